//! What the rest of the program knows of a codec.

use super::options::OptionSpec;
use super::prefix::TableMethod;
use super::stream::StreamMethod;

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
    /// Tokens, written as the message is read.
    Stream(StreamMethod),
}

impl Codec {
    pub fn is_lossless(&self) -> bool {
        match &self.method {
            Method::Table(_) => true,
            Method::Stream(method) => method.is_lossless,
        }
    }
}
