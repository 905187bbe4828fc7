//! Writes a message with a code table, and reads it back by walking the tree.
//!
//! With a radix above 2 each digit is held in [`CodeTable::digit_width`] bits, and tokens count digits.

use super::codeword::read_codeword;
use super::lookahead;
use super::table::CodeTable;
use crate::base::limits::MAX_PAYLOAD_BITS;
use crate::base::{BitReader, Bits, Error, Monitor, Result, STRIDE, SymbolId, grouped};
use crate::codec::output::Output;
use crate::codec::token::TokenKind;
use crate::codec::tree::NodeId;
use crate::source::Message;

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
            None => {
                for digit in code.word(id).unwrap_or_default().bytes() {
                    out.push((digit - b'0').into(), width);
                }
            }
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
    // The codeword that each value of the next byte starts with, and its bits. Most need no walk then.
    let first_word = |byte: u8| {
        let bytes = [byte];
        let mut bits = BitReader::of_bytes(&bytes);
        walk(&mut bits).map(|symbol| (symbol, bits.position()))
    };
    let short_words: Vec<_> = (0..=u8::MAX).map(first_word).collect();
    while !bits.is_finished() {
        let mut again = bits.clone();
        let symbol = match short_words[(bits.peek() >> 56) as usize] {
            Some((symbol, length)) if length <= bits.remaining() => bits.skip(length).map(|()| symbol)?,
            // Walking again finds the words for what went wrong.
            _ => walk(bits).map_or_else(|| read_codeword(code, &mut again), Ok)?,
        };
        out.push(symbol)?;
        out.token(bits.position() / u64::from(width), TokenKind::Codeword { symbol, updates: 0 });
    }
    Ok(())
}
