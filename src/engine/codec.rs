//! What the rest of the program knows of a codec.

use super::options::OptionSpec;
use super::prefix::TableMethod;

#[derive(Debug)]
pub struct Codec {
    /// The name that `--codec` takes.
    pub id: &'static str,
    pub name: &'static str,
    /// A few words for lists.
    pub summary: &'static str,
    /// How it works, short enough for two lines of 80 columns.
    pub how: &'static str,
    pub options: &'static [OptionSpec],
    pub method: Method,
}

#[derive(Debug)]
pub enum Method {
    /// One codeword for each symbol, fixed before the message is read.
    Table(TableMethod),
}
