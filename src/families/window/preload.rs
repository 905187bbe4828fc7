//! The text that stands in the window before the message starts.

use crate::algorithms::sliding_window::CopyBuffer;
use crate::base::{Alphabet, Result, SymbolId, Unit};
use crate::codec::Output;
use crate::source::units::cut_option;

/// Stands for a symbol that the message lacks, and so matches nothing in it.
pub const FOREIGN: SymbolId = SymbolId::MAX;

#[derive(Debug, Clone)]
pub struct Preload {
    alphabet: Alphabet,
    ids: Vec<SymbolId>,
}

impl Default for Preload {
    fn default() -> Self {
        Self { alphabet: Alphabet::new(Unit::Byte), ids: Vec::new() }
    }
}

impl Preload {
    pub fn new(text: &str, unit: Unit) -> Result<Self> {
        let (alphabet, message) = cut_option(text, unit, false)?;
        Ok(Self { alphabet, ids: message.iter().collect() })
    }

    pub fn of_bytes(bytes: &[u8]) -> Result<Self> {
        let mut alphabet = Alphabet::new(Unit::Byte);
        Ok(Self { ids: bytes.iter().map(|&byte| alphabet.intern(&[byte])).collect::<Result<_>>()?, alphabet })
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// The symbol that stands `back` places before the message, counted from 1.
    pub fn bytes(&self, back: usize) -> &[u8] {
        self.alphabet.bytes(self.ids[self.len() - back])
    }

    /// The text in the ids of the message's alphabet.
    pub(super) fn ids_in(&self, alphabet: &Alphabet) -> Vec<SymbolId> {
        self.ids.iter().map(|&id| alphabet.find(self.alphabet.bytes(id)).unwrap_or(FOREIGN)).collect()
    }

    /// What a decoder copies from.
    pub(super) fn before<'a>(&'a self, out: &'a mut Output) -> impl CopyBuffer<SymbolId> {
        PreloadedOutput { preload: self, out }
    }
}

struct PreloadedOutput<'a> {
    preload: &'a Preload,
    out: &'a mut Output,
}

impl CopyBuffer<SymbolId> for PreloadedOutput<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.preload.len() + self.out.len()
    }

    #[inline]
    fn symbol_back(&mut self, distance: usize) -> Result<SymbolId> {
        let Self { preload, out } = self;
        match out.len().checked_sub(distance) {
            Some(position) => Ok(out.get(position)),
            None => out.id_of(preload.bytes(distance - out.len())),
        }
    }

    #[inline]
    fn check_room(&self, count: usize) -> Result<()> {
        self.out.check_room(count as u64)
    }

    #[inline]
    fn append(&mut self, symbol: SymbolId) -> Result<()> {
        self.out.push(symbol)
    }
}
