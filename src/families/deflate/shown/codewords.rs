//! A step's codewords, each with the extra bits that follow it.

use std::ops::Range;

use crate::base::{BitReader, Bits};
use crate::codec::{Field, write_digits};
use crate::families::deflate::steps::DeflateStep;

pub struct SpelledCodeword {
    pub digits: String,
    pub symbol: String,
    /// The length, the distance or the count that it comes to.
    pub value: u16,
    pub extra: Option<ExtraBits>,
}

/// They pick a value from the span of their codeword's symbol.
pub struct ExtraBits {
    /// As they are read, the lowest first.
    pub digits: String,
    pub base: u16,
    pub added: u16,
}

impl SpelledCodeword {
    /// Such as `L11–12: 11 + 1 = 12`.
    pub fn symbol_with_sum(&self) -> String {
        match &self.extra {
            Some(ExtraBits { base, added, .. }) => {
                format!("{}: {base} + {added} = {}", self.symbol, self.value)
            }
            None => self.symbol.clone(),
        }
    }

    /// Such as `length 13 = base 13 + 0 is 0001010·0`.
    pub fn written(&self, name: &str) -> String {
        let Self { digits, value, .. } = self;
        match &self.extra {
            Some(ExtraBits { digits: extra, base, added }) => {
                format!("{name} {value} = base {base} + {added} is {digits}·{extra}")
            }
            None => format!("{name} {value} is {digits}"),
        }
    }

    /// Such as `0001010·0 is length 13 = base 13 + 0`.
    pub fn read(&self, name: &str) -> String {
        let Self { digits, value, .. } = self;
        match &self.extra {
            Some(ExtraBits { digits: extra, base, added }) => {
                format!("{digits}·{extra} is {name} {value} = base {base} + {added}")
            }
            None => format!("{digits} is {name} {value}"),
        }
    }
}

/// A remark on the order of the extra bits, if that makes a difference.
pub fn order_of_extra_bits(words: &[SpelledCodeword]) -> &'static str {
    let is_lopsided = |extra: &ExtraBits| extra.digits.chars().ne(extra.digits.chars().rev());
    if words.iter().flat_map(|word| &word.extra).any(is_lopsided) { " (lowest extra bit first)" } else { "" }
}

/// The codewords among the fields of a step.
pub fn spell(payload: &Bits, fields: &[Field], step: DeflateStep) -> Vec<SpelledCodeword> {
    let values = match step {
        DeflateStep::Match { length, distance } => [length, distance],
        DeflateStep::Lengths { count, .. } => [count.into(), 0],
        _ => [0, 0],
    };
    let mut words: Vec<SpelledCodeword> = Vec::new();
    for field in fields {
        let digits = digits(payload, field.bits.clone());
        if let Some((code, symbol)) = field.codeword {
            let value = values[words.len()];
            words.push(SpelledCodeword { digits, symbol: code.source.name(symbol), value, extra: None });
        } else if let Some(word) = words.last_mut() {
            let added = lowest_first(&mut payload.reader_of(field.bits.clone()), field.width());
            word.extra = Some(ExtraBits { digits, base: word.value - added, added });
        }
    }
    words
}

/// Reads a number of at most 16 bits.
pub fn lowest_first(bits: &mut BitReader, width: u64) -> u16 {
    let mut number = 0;
    for place in 0..width {
        number |= u16::from(bits.bit().unwrap_or_default()) << place;
    }
    number
}

pub fn digits(payload: &Bits, bits: Range<u64>) -> String {
    let mut digits = String::new();
    write_digits(payload.reader_of(bits), &mut digits);
    digits
}
