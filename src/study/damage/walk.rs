//! A decoder for code tables that never gives up: bits that are no codeword become one unknown symbol.

use crate::algorithms::code_tree::read_word;
use crate::analysis::Analysis;
use crate::base::{BitReader, Result, SymbolId};
use crate::codec::code::coder;
use crate::codec::{CodeTable, Codec, Output, Recovery, TokenKind};
use crate::source::Source;

/// What stands for bits that are no codeword. No real symbol is empty.
pub const UNKNOWN: &[u8] = b"";

pub fn recovery(codec: &Codec) -> Recovery {
    codec.table_method().map_or(Recovery::Immediate, |method| method.recovery)
}

/// An empty output that knows what the decoder is sent beforehand.
pub fn output(analysis: &Analysis) -> Result<Output> {
    if analysis.table().is_none() {
        return Ok(Output::open(analysis.source.alphabet.unit_in_table()));
    }
    let mut alphabet = analysis.source.singles().alphabet.clone();
    alphabet.intern(UNKNOWN)?;
    if let Some(blocks) = &analysis.source.blocks {
        // A block that only a typed code knows stays one symbol.
        let known = &analysis.source.alphabet;
        let whole = known.ids().filter(|&block| blocks.parts(block).len() == 0);
        for block in whole {
            alphabet.intern(known.bytes(block))?;
        }
    }
    Ok(Output::over(alphabet))
}

pub fn decode(code: &CodeTable, analysis: &Analysis, bits: &mut BitReader, out: &mut Output) -> Result<()> {
    let source = &analysis.source;
    if !code.is_prefix_free() {
        return decode_looking_ahead(code, source, bits, out);
    }
    let Some(root) = code.tree.root() else { return Ok(()) };
    let recovery = recovery(analysis.options()?.codec());
    let unknown = out.id_of(UNKNOWN)?;
    // In a fixed code all words have one length, and in a comma code one last bit, so any leaf gives it.
    let leaf = code.tree.ids().map(|node| &code.tree[node]).find(|node| node.symbol.is_some());
    let starts_afresh = |read: u64, last: u8| match (recovery, leaf) {
        (Recovery::Length, Some(leaf)) => read >= leaf.depth.into(),
        (Recovery::Comma, Some(leaf)) => last == leaf.digit,
        _ => true,
    };
    while !bits.is_finished() {
        let start = bits.position();
        let digits = std::iter::from_fn(|| bits.bit().ok().map(u8::from));
        match read_word(&code.tree, root, digits) {
            Ok(symbol) => write(source, symbol, out)?,
            Err(dead_end) => {
                let mut last = dead_end.digit;
                while last.is_some_and(|last| !starts_afresh(bits.position() - start, last)) {
                    last = bits.bit().ok().map(u8::from);
                }
                out.push(unknown)?;
            }
        }
        out.token(bits.position(), TokenKind::Literals);
    }
    Ok(())
}

/// A code that is not prefix-free has no place to start afresh, so its decoder stops where it is stuck.
fn decode_looking_ahead(
    code: &CodeTable,
    source: &Source,
    bits: &mut BitReader,
    out: &mut Output,
) -> Result<()> {
    let mut read = Output::over(source.alphabet.clone()).watched_by(out.monitor());
    let mut end = 0;
    let outcome = coder::decode(code, bits, &mut read);
    for symbol in read.symbols() {
        write(source, symbol, out)?;
        end += u64::from(code.length(symbol).unwrap_or(0));
        out.token(end, TokenKind::Literals);
    }
    outcome
}

/// Damage is counted in single symbols, so a block is written as those.
fn write(source: &Source, symbol: SymbolId, out: &mut Output) -> Result<()> {
    let Some(blocks) = &source.blocks else { return out.push(symbol) };
    if blocks.parts(symbol).len() == 0 {
        let id = out.id_of(source.alphabet.bytes(symbol))?;
        return out.push(id);
    }
    blocks.parts(symbol).try_for_each(|id| out.push(id))
}
