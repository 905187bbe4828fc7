//! Reads one codeword of a code table, and says what is wrong if the digits hold none.

use super::table::CodeTable;
use crate::algorithms::code_tree::{CodeTree, read_word};
use crate::base::{BitReader, Error, Result, SymbolId};
use crate::codec::tree::{NodeId, Tree};

impl CodeTree<SymbolId> for Tree {
    fn child(&self, node: NodeId, digit: u8) -> Option<NodeId> {
        Tree::child(self, node, digit)
    }

    fn symbol(&self, node: NodeId) -> Option<SymbolId> {
        self[node].symbol
    }
}

pub fn read_codeword(code: &CodeTable, bits: &mut BitReader) -> Result<SymbolId> {
    let width = code.digit_width();
    let start = bits.position();
    let root = code.tree.root().ok_or_else(|| Error::data("the code has no codewords"))?;
    let digits = std::iter::from_fn(|| match width {
        1 => bits.bit().ok().map(u8::from),
        _ => bits.take(width).ok().map(|digit| digit as u8),
    });
    read_word(&code.tree, root, digits).map_err(|dead_end| {
        dead_end.error(&code.tree.path(dead_end.node), code.digit_noun(), start / u64::from(width))
    })
}
