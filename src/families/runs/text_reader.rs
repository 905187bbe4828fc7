//! One way to read a text codec's output, whether it comes as the payload or as the notation.

use crate::base::{BitReader, Error, Result, SymbolId, Unit, quoted, symbol_label, utf8_length};
use crate::codec::{Output, Scanner, uses_quotes};

/// What people put between tokens.
pub const GAPS: [char; 5] = [' ', ',', '\n', '\r', '\t'];

pub trait TextReader {
    fn position(&self) -> u64;

    fn is_finished(&self) -> bool;

    /// Takes the next byte if it is one of these ASCII characters.
    fn take_in(&mut self, wanted: std::ops::RangeInclusive<u8>) -> Option<u8>;

    /// Takes `mark` if it comes next.
    fn eat(&mut self, mark: char) -> bool;

    fn symbol(&mut self, out: &mut Output) -> Result<SymbolId>;

    /// Says what stands here in place of `what`.
    fn expected(&self, what: &str) -> Error;

    fn skip_gaps(&mut self) {
        while GAPS.iter().any(|&gap| self.eat(gap)) {}
    }

    /// The digits that come next, if any. Too many make the largest number, which every limit refuses.
    #[inline]
    fn count(&mut self) -> Option<u64> {
        let mut digits =
            std::iter::from_fn(|| self.take_in(b'0'..=b'9')).map(|digit| u64::from(digit - b'0'));
        let first = digits.next()?;
        Some(digits.fold(first, |count, digit| count.saturating_mul(10).saturating_add(digit)))
    }
}

impl TextReader for Scanner<'_> {
    fn position(&self) -> u64 {
        Scanner::position(self)
    }

    fn is_finished(&self) -> bool {
        Scanner::is_finished(self)
    }

    fn take_in(&mut self, wanted: std::ops::RangeInclusive<u8>) -> Option<u8> {
        self.rest().bytes().next().filter(|&byte| wanted.contains(&byte) && Scanner::eat(self, byte.into()))
    }

    fn eat(&mut self, mark: char) -> bool {
        Scanner::eat(self, mark)
    }

    fn symbol(&mut self, out: &mut Output) -> Result<SymbolId> {
        out.id_of(&Scanner::symbol(self, out.unit())?)
    }

    fn expected(&self, what: &str) -> Error {
        Scanner::expected(self, what)
    }
}

pub struct PayloadReader<'a, 'b> {
    bits: &'a mut BitReader<'b>,
    /// The next byte, already taken from `bits`.
    ahead: Option<u8>,
    /// The last symbol read, kept for its capacity.
    spelled: Vec<u8>,
}

impl<'a, 'b> PayloadReader<'a, 'b> {
    pub fn new(bits: &'a mut BitReader<'b>) -> Self {
        let mut reader = Self { bits, ahead: None, spelled: Vec::new() };
        reader.advance();
        reader
    }

    #[inline]
    fn advance(&mut self) -> Option<u8> {
        let next = if self.bits.remaining() < 8 { None } else { self.bits.take(8).ok() };
        std::mem::replace(&mut self.ahead, next.map(|byte| byte as u8))
    }

    #[inline]
    fn byte(&mut self, what: &str) -> Result<u8> {
        self.advance().ok_or_else(|| self.expected(what))
    }

    #[inline]
    fn character(&mut self, unit: Unit) -> Result<()> {
        let lead = match self.byte("a symbol")? {
            b'\\' => self.byte("a character after the backslash")?,
            plain => plain,
        };
        self.spelled.push(lead);
        for _ in 1..if unit.is_text() { utf8_length(lead) } else { 1 } {
            let tail = self.byte("the rest of a character")?;
            self.spelled.push(tail);
        }
        Ok(())
    }

    /// The number or bit that the last symbol's digits spell.
    fn value(&self, unit: Unit) -> Result<u8> {
        let digits = String::from_utf8_lossy(&self.spelled);
        let value = digits.parse().ok().filter(|&value| unit == Unit::Number || value < 2);
        value.ok_or_else(|| Error::data(format!("{} is not one {}", quoted(&digits), unit.noun())))
    }
}

impl TextReader for PayloadReader<'_, '_> {
    fn position(&self) -> u64 {
        self.bits.position() - self.ahead.map_or(0, |_| 8)
    }

    fn is_finished(&self) -> bool {
        self.ahead.is_none() && self.bits.is_finished()
    }

    #[inline]
    fn take_in(&mut self, wanted: std::ops::RangeInclusive<u8>) -> Option<u8> {
        self.ahead.filter(|byte| wanted.contains(byte)).and_then(|_| self.advance())
    }

    #[inline]
    fn eat(&mut self, mark: char) -> bool {
        let mut buffer = [0; 4];
        let bytes = mark.encode_utf8(&mut buffer).as_bytes();
        if self.ahead != Some(bytes[0]) {
            return false;
        }
        let mut rest = self.bits.clone();
        let is_next = bytes[1..].iter().all(|&byte| rest.take(8).ok() == Some(byte.into()));
        if is_next {
            *self.bits = rest;
            self.advance();
        }
        is_next
    }

    #[inline]
    fn symbol(&mut self, out: &mut Output) -> Result<SymbolId> {
        let unit = out.unit();
        self.spelled.clear();
        if uses_quotes(unit) && self.eat('"') {
            while !self.eat('"') {
                self.character(unit)?;
            }
        } else {
            self.character(unit)?;
        }
        match unit {
            _ if self.spelled.is_empty() => Err(Error::data("there is no symbol between the quotes")),
            Unit::Number | Unit::Bit => out.id_of(&[self.value(unit)?]),
            _ => out.id_of(&self.spelled),
        }
    }

    #[cold]
    fn expected(&self, what: &str) -> Error {
        Error::data(match self.ahead {
            Some(byte) => format!("expected {what}, not {}", quoted(&symbol_label(&[byte], Unit::Byte))),
            None => format!("it is cut short where {what} should follow"),
        })
    }
}
