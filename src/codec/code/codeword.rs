//! Reads one codeword, and says what is wrong if the digits hold none.

use super::table::CodeTable;
use crate::base::{BitReader, Error, Result, SymbolId, grouped, shortened};
use crate::codec::tree::NodeId;

/// Walks down from the root to a symbol.
pub fn read_codeword(code: &CodeTable, bits: &mut BitReader) -> Result<SymbolId> {
    let tree = &code.tree;
    let start = bits.position() / u64::from(code.digit_width());
    let noun = code.digit_noun();
    let read = |node: NodeId| shortened(&tree.path(node), 40);
    let mut at = tree.root().ok_or_else(|| Error::data("the code has no codewords"))?;
    loop {
        let Ok(digit) = bits.take(code.digit_width()) else {
            let read = read(at);
            let start = grouped(start);
            return Err(Error::data(format!(
                "the {noun}s end inside a codeword: {read}, from {noun} {start}, is only its start"
            )));
        };
        at = tree.child(at, digit as u8).ok_or_else(|| {
            Error::data(format!(
                "no codeword starts with {}{digit}, read from {noun} {}",
                read(at),
                grouped(start)
            ))
        })?;
        if let Some(symbol) = tree[at].symbol {
            return Ok(symbol);
        }
    }
}
