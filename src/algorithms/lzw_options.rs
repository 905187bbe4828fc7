//! How LZW numbers its entries: the symbols come first, then the reserved indexes, and then the learned phrases.

use super::Symbol;
use super::dictionary::{Dictionary, WhenFull};
use crate::base::{Error, Result, counted, index_width};

/// The conventions in which lectures and formats differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The index of the alphabet's first symbol.
    pub first_index: u32,
    /// How many indexes are kept after the symbols. The first two, if kept, are the clear and the end code.
    pub reserved: u32,
    /// Send the clear code first and after each reset, and the end code last. This reserves at least two.
    pub sends_marks: bool,
    /// The bits of every index, which also bound the dictionary. `None` is as many as the largest needs.
    pub width: Option<u32>,
    /// The most entries, symbols and reserved indexes included. The default is 65,536.
    pub max_entries: u32,
    /// The default is to reset.
    pub when_full: WhenFull,
}

impl Default for Options {
    fn default() -> Self {
        let when_full = WhenFull::Reset;
        Self { first_index: 0, reserved: 0, sends_marks: false, width: None, max_entries: 1 << 16, when_full }
    }
}

impl Options {
    fn reserved_count(&self) -> u32 {
        if self.sends_marks { self.reserved.max(2) } else { self.reserved }
    }

    /// The end code is the index after it.
    pub(crate) fn clear_code<S>(&self, alphabet: &[S]) -> Option<u32> {
        self.first_index.checked_add(alphabet.len() as u32).filter(|_| self.reserved_count() >= 2)
    }

    /// The bits of an index, while all are below `end`.
    pub(super) fn width_below(&self, end: u32) -> u32 {
        self.width.unwrap_or_else(|| index_width(end.into()).max(1))
    }

    pub(crate) fn dictionary<S: Symbol>(&self, alphabet: &[S]) -> Result<Dictionary<S>> {
        let given = self.first_index..self.first_index.saturating_add(alphabet.len() as u32);
        let start = given.end.saturating_add(self.reserved_count());
        let mut end = self.first_index.saturating_add(self.max_entries);
        if start == u32::MAX {
            return Err(Error::usage("the dictionary's first indexes do not fit 32 bits"));
        }
        if let Some(width) = self.width {
            let needed = index_width(start.into());
            if width < needed {
                let cause = format!("the dictionary starts with indexes up to {}", start - 1);
                let bits = counted(needed, "bit");
                return Err(Error::usage(format!("width={width} is too narrow: {cause}, which take {bits}")));
            }
            end = end.min(2_u32.saturating_pow(width));
        }
        Ok(Dictionary::new(given, alphabet, start..end, self.when_full))
    }
}
