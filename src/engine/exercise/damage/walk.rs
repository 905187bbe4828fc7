//! A decoder for code tables that never gives up: bits that are no codeword become one unknown symbol.

use crate::engine::analysis::Analysis;
use crate::engine::bits::BitReader;
use crate::engine::error::{Error, Result};
use crate::engine::options::Options;
use crate::engine::output::Output;
use crate::engine::prefix::table::CodeTable;

use crate::engine::prefix::{comma, fixed};
use crate::engine::source::Source;

use crate::engine::token::Piece;
use crate::engine::wording::quoted;

/// What stands for bits that are no codeword. No real symbol is empty.
pub const UNKNOWN: &[u8] = b"";

/// Where a decoder starts afresh once it has left the tree.
#[derive(Clone, Copy)]
pub enum Recovery {
    Immediate,
    /// When it has read this many bits in all.
    Length(u64),
    /// After the next bit of this value.
    Comma(bool),
}

impl Recovery {
    pub fn of(code: &CodeTable, options: &Options) -> Self {
        let first = code.tree.ids().map(|node| &code.tree[node]).find(|node| node.symbol.is_some());
        match (options.codec().id, first) {
            (id, Some(leaf)) if id == fixed::CODEC.id => Self::Length(leaf.depth.into()),
            (id, Some(leaf)) if id == comma::CODEC.id => Self::Comma(leaf.digit == 1),
            _ => Self::Immediate,
        }
    }

    fn is_due(self, read: u64, last: bool) -> bool {
        match self {
            Self::Immediate => true,
            Self::Length(length) => read >= length,
            Self::Comma(comma) => last == comma,
        }
    }
}

pub fn check(code: &CodeTable, source: &Source) -> Result<()> {
    if code.radix > 2 {
        return Err(Error::usage(format!(
            "only bits can be flipped, and this code has radix {}",
            code.radix
        )));
    }
    let is_leaf = |id| code.tree.node_of(id).is_some_and(|node| code.tree.symbols_under(node) == [id]);
    source.coded_by_weight().iter().find(|&&id| !is_leaf(id)).map_or(Ok(()), |&id| {
        Err(Error::data(format!(
            "damage needs a prefix-free code, which is decoded bit by bit, and another codeword starts with that of {}",
            quoted(&source.name(id))
        )))
    })
}

/// An empty output that knows what the decoder is sent beforehand.
pub fn output(analysis: &Analysis) -> Result<Output> {
    if analysis.table().is_none() {
        return Ok(Output::open(analysis.source.alphabet.unit()));
    }
    let mut alphabet = analysis.source.singles().alphabet.clone();
    alphabet.intern(UNKNOWN)?;
    if let Some(blocks) = &analysis.source.blocks {
        // A block that only a typed code knows stays one symbol.
        let known = &analysis.source.alphabet;
        let mut whole = known.ids().filter(|&block| blocks.parts(block).len() == 0);
        whole.try_for_each(|block| alphabet.intern(known.bytes(block)).map(drop))?;
    }
    Ok(Output::over(alphabet))
}

pub fn decode(code: &CodeTable, analysis: &Analysis, bits: &mut BitReader, out: &mut Output) -> Result<()> {
    let source = &analysis.source;
    let (recovery, unknown) = (Recovery::of(code, &analysis.options), out.id_of(UNKNOWN)?);
    while !bits.is_finished() {
        let (start, mut at) = (bits.position(), code.tree.root());
        let symbol = loop {
            let Ok(bit) = bits.bit() else { break None };
            at = at.and_then(|node| code.tree.child(node, bit.into()));
            match at.map(|node| code.tree[node].symbol) {
                Some(Some(symbol)) => break Some(symbol),
                None if recovery.is_due(bits.position() - start, bit) => break None,
                _ => {}
            }
        };
        // Damage is counted in single symbols, so a block is written as those.
        match symbol.zip(source.blocks.as_ref()).map(|(block, blocks)| (block, blocks.parts(block))) {
            Some((block, parts)) if parts.len() == 0 => {
                out.id_of(source.alphabet.bytes(block)).and_then(|id| out.push(id))?
            }
            Some((_, mut parts)) => parts.try_for_each(|id| out.push(id))?,
            None => out.push(symbol.unwrap_or(unknown))?,
        }
        out.token(bits.position(), Piece::Singles);
    }
    Ok(())
}
