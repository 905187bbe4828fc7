//! What each step of a stream says, in a word and in a sentence.

use std::ops::Range;

use super::block;
use super::header::{BlockBody, DynamicHeader};
use super::steps::DeflateStep;
use super::symbols::BlockKind;
use crate::base::{Bits, counted, grouped};
use crate::codec::{Field, Token, write_digits};
use crate::source::Input;

pub fn label(input: Input, token: &Token, step: DeflateStep) -> String {
    match step {
        DeflateStep::BlockStart { kind, .. } => kind.name().into(),
        DeflateStep::StoredLength(length) => counted(length, "byte"),
        DeflateStep::CodeSizes([literals, distances, lengths]) => format!("{literals},{distances},{lengths}"),
        DeflateStep::LengthCode => "code-length code".into(),
        DeflateStep::Lengths { count: 1, length, .. } => length.to_string(),
        DeflateStep::Lengths { count, length, .. } => format!("{length}×{count}"),
        DeflateStep::Literal(_) => input.excerpt(token.input.clone()),
        DeflateStep::Match { length, distance } => format!("({distance},{length})"),
        DeflateStep::EndOfBlock => "end".into(),
        DeflateStep::Padding => "pad".into(),
        DeflateStep::Fault => "✗ damaged".into(),
    }
}

/// `body` is that of the token's block.
pub fn caption(input: Input, body: Option<&BlockBody>, token: &Token, step: DeflateStep) -> String {
    let text = input.excerpt(token.input.clone());
    let bits = counted(token.bit_len(), "bit");
    match (step, body) {
        (DeflateStep::BlockStart { kind, is_last }, _) => {
            let how = match kind {
                BlockKind::Stored => "its bytes follow as they are",
                BlockKind::Fixed => "it uses the codes that RFC 1951 lays down, and sends no table",
                BlockKind::Dynamic => "it brings Huffman codes of its own",
            };
            format!("{} block is {}: {how}.", if is_last { "The last" } else { "The next" }, kind.name())
        }
        (DeflateStep::StoredLength(length), _) => {
            let length = grouped(length);
            format!("After padding to a byte come the block's length, {length}, and its complement.")
        }
        (DeflateStep::CodeSizes([literals, distances, lengths]), _) => format!(
            "The header gives codeword lengths for {literals} literal/length, {distances} distance and {lengths} code-length symbols."
        ),
        (DeflateStep::Lengths { first, count, length }, Some(BlockBody::Dynamic(header))) => {
            let symbols = symbols_given(header, first, count);
            let who = if count == 1 {
                format!("{symbols} has")
            } else {
                format!("the {count} symbols from {symbols} have")
            };
            match length {
                0 => format!("The header says that {who} no codeword."),
                _ => format!("The header says that {who} a codeword of {}.", counted(length, "bit")),
            }
        }
        (DeflateStep::LengthCode | DeflateStep::Lengths { .. }, _) => {
            "Three bits each give the lengths of the code in which all other lengths are written.".into()
        }
        (DeflateStep::Literal(_), Some(BlockBody::Stored { .. })) => {
            format!("{text} is stored as it is, lowest bit first.")
        }
        (DeflateStep::Literal(_), _) => format!("{text} is a literal, in {bits}."),
        (DeflateStep::Match { length, distance }, _) => {
            format!("{text} copies {} from {} back, in {bits}.", counted(length, "byte"), grouped(distance))
        }
        (DeflateStep::EndOfBlock, _) => "The codeword of symbol 256 ends the block.".into(),
        (DeflateStep::Padding, _) => "These bits only fill the last byte.".into(),
        (DeflateStep::Fault, _) => "Decoding goes wrong in these bits.".into(),
    }
}

/// The symbols that a step of the header gives lengths for, such as "a to c".
pub fn symbols_given(header: &DynamicHeader, first: u16, count: u8) -> String {
    let name = |symbol: u16| match usize::from(symbol).checked_sub(header.given[0]) {
        Some(distance) => format!("distance {}", block::distance(distance).name),
        None => block::literal_length(symbol.into()).name,
    };
    if count == 1 {
        name(first)
    } else {
        format!("{} to {}", name(first), name(first + u16::from(count) - 1))
    }
}

pub struct SpelledCodeword {
    digits: String,
    symbol: String,
    /// The extra bits, and the sum by which they pick a value from the symbol's span.
    extra: Option<(String, String)>,
}

impl SpelledCodeword {
    pub fn clause(&self) -> String {
        let Self { digits, symbol, extra } = self;
        match extra {
            Some((extra, sum)) => format!("{digits} is {symbol}, extra {extra} (lowest first): {sum}"),
            None => format!("{digits} is {symbol}"),
        }
    }

    pub fn symbol_with_sum(&self) -> String {
        match &self.extra {
            Some((_, sum)) => format!("{}: {sum}", self.symbol),
            None => self.symbol.clone(),
        }
    }
}

/// The codewords among the fields of a step.
pub fn spell(payload: &Bits, fields: &[Field], step: DeflateStep) -> Vec<SpelledCodeword> {
    let values = match step {
        DeflateStep::Match { length, distance } => [length, distance],
        DeflateStep::Lengths { count, .. } => [count.into(), 0],
        _ => [0, 0],
    };
    let mut words = Vec::new();
    for field in fields {
        let digits = digits(payload, field.bits.clone());
        if let Some((code, symbol)) = field.codeword {
            words.push(SpelledCodeword { digits, symbol: code.source.name(symbol), extra: None });
        } else {
            let last = words.len() - 1;
            let added = digits.bytes().rev().fold(0, |sum, digit| 2 * sum + u16::from(digit == b'1'));
            words[last].extra =
                Some((digits, format!("{} + {added} = {}", values[last] - added, values[last])));
        }
    }
    words
}

pub fn digits(payload: &Bits, bits: Range<u64>) -> String {
    let mut digits = String::new();
    write_digits(payload.reader_of(bits), &mut digits);
    digits
}
