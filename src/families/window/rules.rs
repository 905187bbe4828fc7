//! The options that the window codecs share, and what they mean to a decoder.

use super::preload::Preload;
use crate::base::{BitReader, Bits, Error, MAX_DISTINCT, Result, Unit, counted, grouped, value_width};
use crate::codec::Convention;
use crate::codec::Match;
use crate::codec::field::FieldCutter;
use crate::codec::{OptionSpec, Options, Output, Role, Scanner};

/// Every offset, and 0, must fit an alphabet, so that offsets can be given a code.
const LARGEST_WINDOW: u64 = MAX_DISTINCT as u64 - 1;
pub const LONGEST_MATCH: u64 = 65_535;

pub const WINDOW: OptionSpec = OptionSpec::number(
    "window",
    1..=LARGEST_WINDOW,
    &["4095", "7", "15", "31", "255", "32767"],
    "The size of the search buffer: how many symbols back a match may start.",
);

pub const MAX_MATCH: OptionSpec = OptionSpec::number(
    "max-match",
    1..=LONGEST_MATCH,
    &["31", "3", "7", "15", "255"],
    "The longest match, which sets the size of the look-ahead.",
);

const MATCH_HELP: &str = "Which of equally long matches is taken.";
pub const FARTHEST_FIRST: OptionSpec = OptionSpec::choice("match", &["farthest", "nearest"], MATCH_HELP);
pub const NEAREST_FIRST: OptionSpec = OptionSpec::choice("match", &["nearest", "farthest"], MATCH_HELP);

pub const OVERLAP: OptionSpec = OptionSpec::choice(
    "overlap",
    &["true", "false"],
    "Whether a match may run on into the look-ahead, and so be longer than its offset.",
);

pub const OFFSET: OptionSpec = OptionSpec::choice(
    "offset",
    &["back", "place"],
    "A token says how far back the match starts, or its place from the search buffer's left end.",
);
pub const PRELOAD: OptionSpec = OptionSpec::text(
    "preload",
    "",
    "Text that is in the search buffer before the message starts. The decoder needs it too.",
)
.with_role(Role::Preload);

/// Which matches an encoder looks for.
#[derive(Debug, Clone, Copy)]
pub struct Search {
    pub window: usize,
    pub min_match: usize,
    pub max_match: usize,
    pub prefers_farthest: bool,
    pub allows_overlap: bool,
    /// A token gives the match's place from the search buffer's left end, and not its distance.
    pub counts_places: bool,
}

impl Search {
    /// The number that a token gives for the offset.
    pub fn written_offset(self, copy: Match) -> u32 {
        if self.counts_places && copy.length > 0 { self.window as u32 - copy.offset } else { copy.offset }
    }

    /// The distance that a token's number stands for.
    pub fn distance(self, written: u32, length: u32) -> Result<u32> {
        if !self.counts_places || length == 0 {
            return Ok(written);
        }
        let outside =
            || Error::data(format!("place {written} is outside a search buffer of window={}", self.window));
        (self.window as u32).checked_sub(written).filter(|&distance| distance > 0).ok_or_else(outside)
    }
}

#[derive(Debug)]
pub struct Rules {
    pub search: Search,
    pub preload: Preload,
}

/// One of the two numbers in a token.
#[derive(Debug, Clone, Copy)]
pub struct NumberField {
    name: &'static str,
    option: &'static str,
    pub largest: u32,
}

impl NumberField {
    /// A typed token may pass the options, and then takes the bits that it needs.
    #[inline]
    pub fn write(self, value: u32, out: &mut Bits) {
        out.push(value.into(), self.width(value));
    }

    #[inline]
    pub fn width(self, value: u32) -> u32 {
        value_width(self.largest.max(value).into())
    }

    #[inline]
    pub fn read(self, bits: &mut BitReader) -> Result<u32> {
        let Self { name, option, largest } = self;
        match bits.take(value_width(largest.into()))? as u32 {
            value if value <= largest => Ok(value),
            value => Err(Error::data(format!("{name} {value} is more than {option}={largest} allows"))),
        }
    }
}

impl Rules {
    pub fn new(options: &Options, unit: Unit) -> Result<Self> {
        let number = |key| options.number(key).unwrap_or(1) as usize;
        let search = Search {
            window: number("window"),
            min_match: number("min-match"),
            max_match: number("max-match"),
            prefers_farthest: options.is("match", "farthest"),
            allows_overlap: options.is("overlap", "true"),
            counts_places: options.is(OFFSET.key, "place"),
        };
        Ok(Self { search, preload: Preload::new(options.role(Role::Preload).unwrap_or_default(), unit)? })
    }

    pub fn offsets(&self) -> NumberField {
        NumberField { name: "offset", option: WINDOW.key, largest: self.search.window as u32 }
    }

    pub fn lengths(&self) -> NumberField {
        NumberField { name: "length", option: MAX_MATCH.key, largest: self.search.max_match as u32 }
    }

    pub fn other_readings(&self) -> Vec<Convention> {
        Vec::from_iter((!self.search.counts_places).then(|| Convention::with(OFFSET.key, "place")))
    }

    /// Names the two numbers that a match is written as.
    pub fn cut_match(&self, copy: Match, bits: &mut FieldCutter) {
        bits.take("offset", self.offsets().width(self.search.written_offset(copy)));
        bits.take("length", self.lengths().width(copy.length));
    }

    /// Decodes a match.
    pub fn copy(&self, offset: u32, length: u32, out: &mut Output) -> Result<()> {
        let offset = offset as usize;
        let length = length as usize;
        let behind = self.preload.len() + out.len();
        if length == 0 {
            return Ok(());
        }
        if offset == 0 {
            return Err(Error::data(format!("length {} needs an offset of at least 1", grouped(length))));
        }
        if offset > behind {
            return Err(Error::data(format!(
                "offset {} points before the start, with {} so far",
                grouped(offset),
                counted(behind, "symbol")
            )));
        }
        let first_back = offset.saturating_sub(out.len());
        let preloaded = first_back.min(length);
        for index in 0..preloaded {
            let id = out.id_of(self.preload.bytes(first_back - index))?;
            out.push(id)?;
        }
        out.copy(out.len().saturating_sub(offset), (length - preloaded) as u64)
    }
}

/// Reads `offset,length`. Neither is held to the options, because notes seldom state their window.
pub fn read_pair(notation: &mut Scanner) -> Result<(u32, u32)> {
    let number = |notation: &mut Scanner, what: &str| {
        u32::try_from(notation.number_field(what)?)
            .map_err(|_| Error::data(format!("{what} this large passes the limit of 256 MiB")))
    };
    let offset = number(notation, "an offset")?;
    notation.comma()?;
    Ok((offset, number(notation, "a length")?))
}
