//! Codecs that copy from a sliding window.

use super::codec::Codec;
use super::symbol::SymbolId;

pub static CODECS: &[&Codec] = &[];

/// A copy of `length` symbols from `offset` back, and perhaps one symbol more.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Match {
    pub offset: u32,
    pub length: u32,
    pub next: Option<SymbolId>,
}

#[derive(Debug)]
pub struct WindowModel;
