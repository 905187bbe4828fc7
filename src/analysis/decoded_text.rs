//! A coded text as a decoder has read it: where each token stands, and where decoding stopped.

use std::ops::Range;
use std::sync::Arc;

use crate::base::Error;
use crate::codec::notation::pasted::is_dressing;
use crate::codec::{NodeId, Tree};
use crate::source::is_separator;
use crate::source::typed::code::Signs;

#[derive(Debug)]
pub struct Decoding {
    pub text: Arc<String>,
    /// The byte of `text` at which each token ends.
    pub ends: Vec<u32>,
    /// Why the text after the last token was not decoded.
    pub failure: Option<Error>,
    /// How far that text leads down a code tree.
    pub stray: Walk,
    /// The decoded message, if it is text.
    pub plain: Option<String>,
    /// The signs that the text has in place of digits, if any.
    pub signs: Signs,
    /// The tokens stand in pasted cells, or have signs between their fields.
    pub is_pasted: bool,
}

impl Decoding {
    /// The bytes of the text that a token was read from, without the gap before it. The index after
    /// the last token has the text that was not decoded.
    pub fn span(&self, index: usize) -> Range<usize> {
        let end_of = |index: usize| self.ends.get(index).map_or(self.text.len(), |&end| end as usize);
        let start = index.checked_sub(1).map_or(0, end_of);
        let end = end_of(index);
        let is_gap = |c| is_separator(c) || self.is_pasted && is_dressing(c) && self.signs.digit(c).is_none();
        let rest = self.text[start..end].trim_start_matches(is_gap);
        if rest.is_empty() { start..end } else { end - rest.len()..end }
    }

    /// The index whose [`Self::span`] holds this byte, or follows it.
    pub fn index_at(&self, byte: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= byte)
    }

    /// Where the digits of a token stand in the text.
    pub fn digit_places(&self, index: usize) -> impl Iterator<Item = usize> {
        let span = self.span(index);
        let is_digit = |c: char| c.is_ascii_digit() || self.signs.digit(c).is_some();
        self.text[span.clone()].match_indices(is_digit).map(move |(place, _)| span.start + place)
    }
}

/// Digits that lead down a code tree and reach no symbol.
#[derive(Debug, Clone, Default)]
pub struct Walk {
    /// The node that each digit leads to.
    pub nodes: Vec<NodeId>,
    /// Whether the digits ran out, rather than the branches.
    pub is_cut: bool,
}

impl Walk {
    /// Empty if the digits do reach a symbol: then something else is wrong with them.
    pub fn astray(tree: &Tree, digits: impl Iterator<Item = u8>) -> Self {
        let mut nodes = Vec::new();
        for digit in digits {
            match nodes.last().copied().or(tree.root()).and_then(|node| tree.child(node, digit)) {
                Some(node) if tree[node].symbol.is_some() => return Self::default(),
                Some(node) => nodes.push(node),
                None => return Self { nodes, is_cut: false },
            }
        }
        Self { is_cut: !nodes.is_empty(), nodes }
    }
}
