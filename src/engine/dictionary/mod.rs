//! Codecs that build a dictionary of phrases as they go.

use std::ops::Range;

use super::codec::Codec;

pub static CODECS: &[&Codec] = &[];

/// A phrase by its index.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Phrase {
    pub index: u32,
}

impl Phrase {
    /// Where the known part of the phrase stands earlier in the message.
    pub fn copied(self, _input: &Range<usize>) -> Option<Range<usize>> {
        None
    }
}

#[derive(Debug)]
pub struct DictionaryModel;
