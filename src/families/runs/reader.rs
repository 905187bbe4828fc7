//! One way to read a run codec's output, whether it comes as the payload or as the notation.

use std::ops::RangeInclusive;

use super::writer::RunNotation;
use crate::base::{BitReader, Error, Result, SymbolId, Unit, quoted, symbol_label, utf8_length};
use crate::codec::{Output, Scanner, uses_quotes};
use crate::source::is_separator;

/// What people put between the tokens of a text.
pub const GAPS: [char; 5] = [' ', ',', '\n', '\r', '\t'];

pub enum CodedData<'a, 'b> {
    Bits { table: BitReader<'a>, payload: BitReader<'a> },
    Typed(&'a mut Scanner<'b>, RunNotation),
}

pub struct RunReader<'a, 'b> {
    pub data: CodedData<'a, 'b>,
    /// The last length that the table has stated.
    pub stated_length: Option<u64>,
    /// The bytes that were typed as numbers for the open token, or those of the payload's last symbol.
    pub bytes: Vec<u8>,
}

impl<'a, 'b> RunReader<'a, 'b> {
    pub fn new(data: CodedData<'a, 'b>) -> Self {
        Self { data, stated_length: None, bytes: Vec::new() }
    }

    /// Takes the next length from the table, if it has one more.
    pub fn read_length(&mut self) -> Result<()> {
        if let CodedData::Bits { table, .. } = &mut self.data
            && !table.is_finished()
        {
            self.stated_length = Some(table.gamma().map_err(|error| error.at("the table"))?);
        }
        Ok(())
    }

    #[inline]
    pub fn has_more(&mut self) -> bool {
        match &mut self.data {
            CodedData::Bits { payload, .. } => !payload.is_finished(),
            CodedData::Typed(text, RunNotation::Text) => !text.is_finished(),
            CodedData::Typed(text, _) => text.next_token(),
        }
    }

    /// How much has been read: bits of the payload, or bytes of a typed text.
    #[inline]
    pub fn position(&self) -> u64 {
        match &self.data {
            CodedData::Bits { payload, .. } => payload.position(),
            CodedData::Typed(text, _) => text.position(),
        }
    }

    /// Whether a line of the notation ends before the next byte.
    pub fn is_at_line_end(&self) -> bool {
        matches!(&self.data, CodedData::Typed(text, _) if Scanner::clone(text).take_while(is_separator).contains('\n'))
    }

    /// A byte of the payload, or one that is typed in hex or decimal. `what` names it, should it be missing.
    #[inline]
    pub fn byte(&mut self, what: &str) -> Result<u8> {
        match &mut self.data {
            CodedData::Bits { payload, .. } => match payload.take(8) {
                Ok(byte) => Ok(byte as u8),
                Err(_) => Err(self.expected(what)),
            },
            CodedData::Typed(text, notation) => {
                let byte = typed_byte(text, *notation, what)?;
                self.bytes.push(byte);
                Ok(byte)
            }
        }
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        match &self.data {
            CodedData::Bits { payload, .. } => {
                (payload.remaining() >= 8).then(|| (payload.peek() >> 56) as u8)
            }
            CodedData::Typed(text, _) => text.rest().bytes().next(),
        }
    }

    /// Takes `mark` if it comes next.
    #[inline]
    pub fn eat(&mut self, mark: char) -> bool {
        match &mut self.data {
            CodedData::Bits { payload, .. } => {
                let ahead = payload.peek().to_be_bytes();
                mark.encode_utf8(&mut [0; 4]).bytes().zip(ahead).all(|(wanted, found)| wanted == found)
                    && payload.skip(8 * mark.len_utf8() as u64).is_ok()
            }
            CodedData::Typed(text, _) => text.eat(mark),
        }
    }

    /// Takes the next character if it is one of these from ASCII.
    #[inline]
    pub fn take_in(&mut self, wanted: RangeInclusive<u8>) -> Option<u8> {
        self.peek().filter(|&byte| wanted.contains(&byte) && self.eat(byte.into()))
    }

    pub fn skip_gaps(&mut self) {
        while GAPS.iter().any(|&gap| self.eat(gap)) {}
    }

    /// The digits that come next, if any. Too many make the largest number, which every limit refuses.
    #[inline]
    pub fn count(&mut self) -> Option<u64> {
        let mut count = u64::from(self.take_in(b'0'..=b'9')? - b'0');
        while let Some(digit) = self.take_in(b'0'..=b'9') {
            count = count.saturating_mul(10).saturating_add((digit - b'0').into());
        }
        Some(count)
    }

    /// One symbol of a text.
    #[inline]
    pub fn symbol(&mut self, out: &mut Output) -> Result<SymbolId> {
        let unit = out.unit();
        if let CodedData::Typed(text, _) = &mut self.data {
            return out.id_of(&text.symbol(unit)?);
        }
        self.bytes.clear();
        if uses_quotes(unit) && self.eat('"') {
            while !self.eat('"') {
                self.character(unit)?;
            }
        } else {
            self.character(unit)?;
        }
        match unit {
            _ if self.bytes.is_empty() => Err(Error::data("there is no symbol between the quotes")),
            Unit::Number | Unit::Bit => out.id_of(&[value(&self.bytes, unit)?]),
            _ => out.id_of(&self.bytes),
        }
    }

    #[inline]
    fn character(&mut self, unit: Unit) -> Result<()> {
        let lead = match self.byte("a symbol")? {
            b'\\' => self.byte("a character after the backslash")?,
            plain => plain,
        };
        self.bytes.push(lead);
        for _ in 1..if unit.is_text() { utf8_length(lead) } else { 1 } {
            let tail = self.byte("the rest of a character")?;
            self.bytes.push(tail);
        }
        Ok(())
    }

    /// Says what stands here in place of `what`.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        match (&self.data, self.peek()) {
            (CodedData::Typed(text, _), _) => text.expected(what),
            (_, Some(byte)) => {
                Error::data(format!("expected {what}, not {}", quoted(&symbol_label(&[byte], Unit::Byte))))
            }
            (_, None) => Error::data(format!("it is cut short where {what} should follow")),
        }
    }
}

fn typed_byte(text: &mut Scanner, notation: RunNotation, what: &str) -> Result<u8> {
    text.next_token();
    if notation == RunNotation::Decimal {
        let number = text.number(what)?;
        return u8::try_from(number).map_err(|_| past_limit("the number", number, u8::MAX.into()));
    }
    let mut byte = 0;
    for place in ["in hex", "with a second hex digit"] {
        let digit = text.peek().and_then(|c| c.to_digit(16));
        byte = byte << 4 | digit.ok_or_else(|| text.expected(&format!("{what} {place}")))? as u8;
        text.advance();
    }
    Ok(byte)
}

/// The number or bit that these digits spell.
fn value(digits: &[u8], unit: Unit) -> Result<u8> {
    let digits = String::from_utf8_lossy(digits);
    let value = digits.parse().ok().filter(|&value| unit == Unit::Number || value < 2);
    value.ok_or_else(|| Error::data(format!("{} is not one {}", quoted(&digits), unit.noun())))
}

#[inline]
pub fn check_count(count: u64, max_count: u64) -> Result<u64> {
    match count {
        0 => Err(Error::data("the count is 0, but a token stands for at least 1 symbol")),
        _ if count > max_count => Err(past_limit("the count", count, max_count)),
        _ => Ok(count),
    }
}

fn past_limit(what: &str, number: u64, limit: u64) -> Error {
    // A number too large to read arrives as the largest one, which is not what was typed.
    let typed = if number == u64::MAX { String::new() } else { format!(" {number}") };
    Error::data(format!("{what}{typed} is past the limit of {limit}"))
}
