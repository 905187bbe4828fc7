//! The two numbers that point to a match, in fields of fixed width and in a notation.

use super::options::{MAX_MATCH, WINDOW};
use super::shown::SpentBits;
use crate::algorithms::lz77::{Match, SlidingWindow};
use crate::base::{BitReader, Bits, Error, Result, SymbolId, counted, grouped, value_width};
use crate::codec::{BackReference, FieldCutter, Scanner, TokenKind};

/// A field that is as wide as the largest value that its option allows.
#[derive(Debug, Clone, Copy)]
pub struct NumberField {
    name: &'static str,
    /// The option that states the largest value. With a look-ahead, none does so alone.
    option: Option<&'static str>,
    largest: usize,
}

impl NumberField {
    pub fn offsets(window: &SlidingWindow) -> Self {
        let option = window.look_ahead.is_none().then_some(WINDOW.key);
        Self { name: "offset", option, largest: window.buffer_size() }
    }

    pub fn lengths(window: &SlidingWindow) -> Self {
        let option = window.look_ahead.is_none().then_some(MAX_MATCH.key);
        Self { name: "length", option, largest: window.max_match }
    }

    /// A typed token may pass the options, and then takes the bits that it needs.
    #[inline]
    fn width(self, value: usize) -> u32 {
        value_width(self.largest.max(value) as u64)
    }

    #[inline]
    pub fn write(self, value: usize, out: &mut Bits) {
        out.push(value as u64, self.width(value));
    }

    #[inline]
    pub fn read(self, bits: &mut BitReader) -> Result<usize> {
        let Self { name, option, largest } = self;
        let value = bits.take(self.width(largest))? as usize;
        if value > largest {
            return Err(Error::data(match option {
                Some(option) => format!("{name} {value} is more than {option}={largest} allows"),
                None => format!("{name} {value} is more than the {largest} that the window allows"),
            }));
        }
        Ok(value)
    }

    pub fn cut(self, value: usize, bits: &mut FieldCutter) {
        bits.take(self.name, self.width(value)).showing(value);
    }
}

/// The bits of an offset and a length in their fields.
pub fn pointer_bits(window: &SlidingWindow, offset: usize, length: usize) -> SpentBits {
    SpentBits {
        offsets: NumberField::offsets(window).width(offset).into(),
        lengths: NumberField::lengths(window).width(length).into(),
        ..SpentBits::default()
    }
}

/// One sentence on how wide the two fields are, and why.
pub fn pointer_widths(window: &SlidingWindow) -> String {
    let [offsets, lengths] = [NumberField::offsets(window), NumberField::lengths(window)];
    format!(
        "An offset up to {} takes {}, and a length up to {} takes {}.",
        grouped(offsets.largest),
        counted(offsets.width(0), "bit"),
        grouped(lengths.largest),
        lengths.width(0)
    )
}

/// Reads `offset,length`. Neither is held to the options, because notes seldom state their window.
pub fn read_pair(notation: &mut Scanner) -> Result<(usize, usize)> {
    let offset = read_number(notation, "an offset")?;
    notation.comma()?;
    Ok((offset, read_number(notation, "a length")?))
}

fn read_number(notation: &mut Scanner, what: &str) -> Result<usize> {
    match u32::try_from(notation.number_field(what)?) {
        Ok(number) => Ok(number as usize),
        Err(_) => Err(Error::data(format!("{what} this large passes the limit of 256 MiB"))),
    }
}

/// A match as the panes know it.
#[inline]
pub fn match_kind(found: Match, next: Option<SymbolId>) -> TokenKind {
    TokenKind::Match(BackReference { offset: found.distance as u32, length: found.length as u32, next })
}
