//! Writes a message with a code table, and reads it back by walking the tree.
//!
//! With a radix above 2 each digit is held in [`CodeTable::digit_width`] bits, and tokens count digits.

use super::lookahead;
use super::table::CodeTable;
use crate::base::bits::{BitReader, Bits};
use crate::base::error::{Error, Result};
use crate::base::limits::MAX_PAYLOAD_BITS;
use crate::base::monitor::{Monitor, STRIDE};
use crate::base::symbol::SymbolId;
use crate::base::wording::{grouped, shortened};
use crate::codec::output::Output;
use crate::codec::token::TokenKind;
use crate::codec::tree::NodeId;
use crate::source::message::Message;

pub fn encode(code: &CodeTable, message: &Message, monitor: &Monitor) -> Result<Bits> {
    let ids = 0..message.counts().len() as SymbolId;
    let lengths: Vec<u32> = ids.clone().map(|id| code.length(id).unwrap_or(0)).collect();
    let width = code.digit_width();
    let size = code.digits_in(message) * u64::from(width);
    if size > MAX_PAYLOAD_BITS {
        return Err(Error::data(format!("{} bits are too many to write out", grouped(size))));
    }
    let as_number = |id| u64::from_str_radix(&code.word(id)?, 1 << width).ok();
    let words: Vec<Option<u64>> =
        ids.map(|id| as_number(Some(id).filter(|&id| lengths[id as usize] <= 64 / width)?)).collect();
    let mut out = Bits::default();
    for (position, id) in message.iter().enumerate() {
        match words[id as usize] {
            Some(word) => out.push(word, lengths[id as usize] * width),
            None => code
                .word(id)
                .unwrap_or_default()
                .bytes()
                .for_each(|digit| out.push((digit - b'0').into(), width)),
        }
        if position % (STRIDE / 16) == 0 {
            monitor.report(position, message.len())?;
        }
    }
    Ok(out)
}

/// Decodes to the end of `bits`. The output's alphabet must be the code's.
pub fn decode(code: &CodeTable, bits: &mut BitReader, out: &mut Output) -> Result<()> {
    if !code.is_prefix_free() {
        return lookahead::decode(code, bits, out);
    }
    let width = code.digit_width();
    // The tree's nodes are large, so its links are copied to where they stay in the cache.
    let tree = &code.tree;
    let links: Vec<Option<NodeId>> =
        tree.ids().flat_map(|node| (0..1 << width).map(move |digit| tree.child(node, digit))).collect();
    let symbols: Vec<Option<SymbolId>> = tree.ids().map(|node| tree[node].symbol).collect();
    let walk = |bits: &mut BitReader| {
        let mut at = tree.root()?;
        loop {
            let digit = if width == 1 { bits.bit().ok()?.into() } else { bits.take(width).ok()? as usize };
            at = links[(at as usize) << width | digit]?;
            if let Some(symbol) = symbols[at as usize] {
                return Some(symbol);
            }
        }
    };
    while !bits.is_finished() {
        let mut again = bits.clone();
        // Walking again finds the words for what went wrong.
        let symbol = walk(bits).map_or_else(|| read_codeword(code, &mut again), Ok)?;
        out.push(symbol)?;
        out.token(bits.position() / u64::from(width), TokenKind::Codeword { symbol, updates: 0 });
    }
    Ok(())
}

/// Walks down from the root to a symbol.
pub fn read_codeword(code: &CodeTable, bits: &mut BitReader) -> Result<SymbolId> {
    let (tree, start) = (&code.tree, bits.position() / u64::from(code.digit_width()));
    let noun = code.digit_noun();
    let read = |node: NodeId| shortened(&tree.path(node), 40);
    let mut at = tree.root().ok_or_else(|| Error::data("the code has no codewords"))?;
    loop {
        let Ok(digit) = bits.take(code.digit_width()) else {
            let (read, start) = (read(at), grouped(start));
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
