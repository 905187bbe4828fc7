//! A decoder for code tables that never gives up: bits that are no codeword become one unknown symbol.

use crate::analysis::Analysis;
use crate::base::{BitReader, Result, SymbolId};
use crate::codec::code::coder;
use crate::codec::{CodeTable, Codec, Method, Output, Recovery, TokenKind};
use crate::source::Source;

/// What stands for bits that are no codeword. No real symbol is empty.
pub const UNKNOWN: &[u8] = b"";

pub fn recovery(codec: &Codec) -> Recovery {
    match &codec.method {
        Method::Table(method) => method.recovery,
        Method::Stream(_) => Recovery::Immediate,
    }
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
    let recovery = recovery(analysis.options.codec());
    let unknown = out.id_of(UNKNOWN)?;
    // Where the length or the last bit matters, all codewords agree on it.
    let leaf = code.tree.ids().map(|node| &code.tree[node]).find(|node| node.symbol.is_some());
    let starts_afresh = |read: u64, last: bool| match (recovery, leaf) {
        (Recovery::Length, Some(leaf)) => read >= leaf.depth.into(),
        (Recovery::Comma, Some(leaf)) => u8::from(last) == leaf.digit,
        _ => true,
    };
    while !bits.is_finished() {
        let start = bits.position();
        let mut at = code.tree.root();
        let symbol = loop {
            let Ok(bit) = bits.bit() else { break None };
            at = at.and_then(|node| code.tree.child(node, bit.into()));
            match at.map(|node| code.tree[node].symbol) {
                Some(Some(symbol)) => break Some(symbol),
                None if starts_afresh(bits.position() - start, bit) => break None,
                _ => {}
            }
        };
        match symbol {
            Some(symbol) => write(source, symbol, out)?,
            None => out.push(unknown)?,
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
    let mut read = Output::over(source.alphabet.clone());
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
    match source.blocks.as_ref().map(|blocks| blocks.parts(symbol)) {
        Some(parts) if parts.len() == 0 => {
            out.id_of(source.alphabet.bytes(symbol)).and_then(|id| out.push(id))
        }
        Some(mut parts) => parts.try_for_each(|id| out.push(id)),
        None => out.push(symbol),
    }
}
