//! Writes a message with a code table, and reads it back.
//!
//! With a radix above 2 each digit is held in [`CodeTable::digit_width`] bits, and tokens count digits.

use foldhash::HashMap;

use super::codeword::read_codeword;
use super::lookahead;
use super::lookup::{CodeLookup, PackedWord};
use super::table::CodeTable;
use crate::base::limits::MAX_PAYLOAD_BITS;
use crate::base::{BitReader, Bits, Error, Monitor, Result, STRIDE, SymbolId, grouped};
use crate::codec::output::Output;
use crate::codec::token::TokenKind;
use crate::source::Message;

pub fn encode(code: &CodeTable, message: &Message, monitor: &Monitor) -> Result<Bits> {
    let width = code.digit_width();
    let size = code.digits_in(message) * u64::from(width);
    if size > MAX_PAYLOAD_BITS {
        return Err(Error::data(format!("{} bits are too many to write out", grouped(size))));
    }
    let ids = 0..message.counts().len() as SymbolId;
    let words: Vec<_> = ids.map(|symbol| packed_word(code, symbol)).collect();
    let mut long_words: HashMap<SymbolId, Bits> = HashMap::default();
    let mut out = Bits::default();
    for (position, symbol) in message.iter().enumerate() {
        match words[symbol as usize] {
            Some(word) => out.push(word.bits.into(), word.length.into()),
            None => {
                out.append(long_words.entry(symbol).or_insert_with(|| spelled_word(code, symbol)).reader())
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
    let symbols = code.tree.root().map_or(&[][..], |root| code.tree.symbols_under(root));
    let lookup = CodeLookup::new(symbols.iter().filter_map(|&symbol| packed_word(code, symbol)).collect());
    while !bits.is_finished() {
        // The walk reads a word that is too long for the look-up, or names what is wrong.
        let symbol = lookup.read(bits).or_else(|_| read_codeword(code, bits))?;
        out.push(symbol)?;
        out.token(bits.position() / u64::from(width), TokenKind::Codeword { symbol, updates: 0 });
    }
    Ok(())
}

fn spelled_word(code: &CodeTable, symbol: SymbolId) -> Bits {
    let mut bits = Bits::default();
    for digit in code.word(symbol).unwrap_or_default().bytes() {
        bits.push((digit - b'0').into(), code.digit_width());
    }
    bits
}

/// The symbol's codeword as a number, if it has one of at most 32 bits.
fn packed_word(code: &CodeTable, symbol: SymbolId) -> Option<PackedWord<SymbolId>> {
    let width = code.digit_width();
    let digits = code.length(symbol).filter(|&digits| digits <= u32::BITS / width)?;
    let upwards = code.tree.ancestry(code.tree.node_of(symbol)?);
    let mut bits = 0;
    for (index, node) in (0..digits).zip(upwards) {
        bits |= u32::from(code.tree[node].digit) << (index * width);
    }
    Some(PackedWord { symbol, length: (digits * width) as u8, bits })
}
