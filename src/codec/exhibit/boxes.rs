//! A word taken apart: each part in a box of its own.

use super::span::Ink;

#[derive(Debug, Clone)]
pub struct NamedBox {
    /// It stands above the content.
    pub name: String,
    pub content: String,
    /// It stands below the content.
    pub remark: String,
    pub ink: Ink,
}
