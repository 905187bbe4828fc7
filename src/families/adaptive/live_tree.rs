//! The tree that a coder works with: what its leaves stand for, and how it is updated.

use super::sliding::SlidingTree;
use crate::algorithms::adaptive_tree::{AdaptiveTree, TreeChange, read_codeword};
use crate::algorithms::{fgk, vitter};
use crate::base::{Alphabet, BitReader, Result, SymbolId, symbol_label};
use crate::codec::Literals;

/// Which symbols have a leaf. The tree knows each by a key: its id, or among all bytes its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LeafSet {
    Alphabet,
    AllBytes,
    /// Those seen so far. A new one is spelled out after the escape leaf's codeword.
    Seen(Literals),
}

impl LeafSet {
    pub fn label(self, alphabet: &Alphabet, key: u32) -> String {
        if self == Self::AllBytes { symbol_label(&[key as u8], alphabet.unit()) } else { alphabet.label(key) }
    }

    /// `None` for a byte that the message lacks.
    pub fn symbol(self, alphabet: &Alphabet, key: u32) -> Option<SymbolId> {
        if self == Self::AllBytes { alphabet.find(&[key as u8]) } else { Some(key) }
    }
}

#[derive(Debug, Clone, Copy)]
pub enum UpdateRule {
    Fgk(fgk::Options),
    Vitter,
}

impl UpdateRule {
    #[inline]
    pub fn update(self, tree: &mut AdaptiveTree, key: u32, observe: impl FnMut(&AdaptiveTree, TreeChange)) {
        match self {
            Self::Fgk(options) => fgk::update(tree, key, &options, observe),
            Self::Vitter => vitter::update(tree, key, observe),
        }
    }
}

#[derive(Debug, Clone)]
pub enum LiveTree {
    Plain(AdaptiveTree, UpdateRule),
    Sliding(SlidingTree),
}

impl LiveTree {
    /// The weight of the key's leaf, if it has one.
    #[inline]
    pub fn weight(&self, key: u32) -> Option<u64> {
        match self {
            Self::Plain(tree, _) => Some(tree.nodes[tree.leaf_of(key)?].weight),
            Self::Sliding(tree) => Some(tree.node(tree.leaf_of(key)?).weight),
        }
    }

    #[inline]
    pub fn codeword(&self, key: u32) -> (u64, u32) {
        match self {
            Self::Plain(tree, _) => tree.codeword(key),
            Self::Sliding(tree) => tree.codeword(key),
        }
    }

    /// `None` is the escape leaf.
    #[inline]
    pub fn read(&self, bits: &mut BitReader) -> Result<Option<u32>> {
        match self {
            Self::Plain(tree, _) => read_codeword(|slot| tree.nodes[slot].kind, || bits.bit().ok()),
            Self::Sliding(tree) => read_codeword(|slot| tree.node(slot).kind, || bits.bit().ok()),
        }
    }

    #[inline]
    pub fn update(&mut self, key: u32, mut observe: impl FnMut(TreeChange)) {
        match self {
            Self::Plain(tree, rule) => rule.update(tree, key, |_, change| observe(change)),
            Self::Sliding(tree) => tree.update(key, observe),
        }
    }

    pub fn into_plain(self) -> (AdaptiveTree, UpdateRule) {
        match self {
            Self::Plain(tree, rule) => (tree, rule),
            Self::Sliding(tree) => (tree.to_plain(), UpdateRule::Vitter),
        }
    }
}
