//! The tree that an adaptive code starts from.

use super::live_tree::{Key, LiveTree};
use super::swapping::SwappingTree;
use crate::base::{Alphabet, Error, Result, SymbolId, counted, symbol_label};
use crate::codec::Literals;

const BYTE_VALUES: usize = 256;

/// The tree before the first symbol.
#[derive(Debug, Clone, Copy)]
pub enum Start {
    /// A leaf of weight 1 for each symbol of the alphabet, or for each byte.
    Level { all_bytes: bool, halve_at: Option<u64> },
    /// The escape leaf alone. A new symbol follows its codeword as a literal.
    Escape { tree: fn() -> Box<dyn LiveTree>, literals: Literals },
}

impl Start {
    pub fn tree(self, alphabet: &Alphabet) -> Result<Box<dyn LiveTree>> {
        let (count, halve_at) = match self {
            Self::Escape { tree, .. } => return Ok(tree()),
            Self::Level { all_bytes: true, halve_at } => (BYTE_VALUES, halve_at),
            Self::Level { halve_at, .. } => (alphabet.len(), halve_at),
        };
        match halve_at {
            _ if count == 0 => Err(Error::data("the alphabet is empty")),
            // Halving rebuilds the tree, which a large one can afford only once in many symbols.
            Some(limit) if count > BYTE_VALUES && limit < 2 * count as u64 => Err(Error::usage(format!(
                "halve-at={limit} is too small for {}, which each weigh at least 1; use {} or more",
                counted(count, "symbol"),
                2 * count
            ))),
            _ => Ok(Box::new(SwappingTree::level(count, halve_at))),
        }
    }

    pub fn has_all_bytes(self) -> bool {
        matches!(self, Self::Level { all_bytes: true, .. })
    }

    #[inline]
    pub fn key(self, alphabet: &Alphabet, symbol: SymbolId) -> Key {
        if self.has_all_bytes() { alphabet.bytes(symbol)[0].into() } else { symbol }
    }

    /// `None` for a byte that the message lacks.
    pub fn symbol(self, alphabet: &Alphabet, key: Key) -> Option<SymbolId> {
        if self.has_all_bytes() { alphabet.find(&[key as u8]) } else { Some(key) }
    }

    pub fn label(self, alphabet: &Alphabet, key: Key) -> String {
        if self.has_all_bytes() { symbol_label(&[key as u8], alphabet.unit()) } else { alphabet.label(key) }
    }

    pub fn literals(self) -> Option<Literals> {
        match self {
            Self::Level { .. } => None,
            Self::Escape { literals, .. } => Some(literals),
        }
    }
}
