//! Decides what one symbol is for a given content, and cuts the content into symbols.

use std::borrow::Cow;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::content::Content;
use super::message::{Message, MessageBuilder};
use super::normalising::{Normalising, fold_text};
use super::numbers::{NumberList, RowUse, Wanted};
use super::picture::{Bitmap, Picture, Raster};
use crate::base::{Alphabet, Error, Monitor, Result, STRIDE, Unit, integer_symbol, utf8_length};

/// The kind of symbol that a codec works on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    AnySymbols,
    /// Each symbol is one byte, whose value is `alphabet.bytes(id)[0]`.
    Bytes,
    /// As `Bytes`, but a typed list of numbers is read as those numbers.
    Numbers,
    /// As `Bytes`, with the values 0 and 1.
    Bits,
    /// As `Numbers`, with typed numbers below 2^32. Their values are `alphabet.integer(id)`.
    Integers,
    /// A picture's pixels, or typed numbers of either sign, or else bytes.
    Samples {
        keeps_colour: bool,
        takes_decimals: bool,
    },
}

/// The largest size of a typed sample, without its decimal point. Sums and differences of a few then fit 32 bits.
pub const MAX_SAMPLE: i64 = 99_999_999;

/// One way to cut a content into symbols.
pub enum Cut<'a> {
    Chars(&'a str),
    Graphemes(&'a str),
    Words(&'a str),
    Bytes(&'a [u8]),
    TypedNumbers(NumberList<'a>),
    BytesAsNumbers(&'a [u8]),
    TypedBits(&'a str),
    BitsOfBytes(&'a [u8]),
    Pixels(Bitmap<'a>),
    TypedIntegers(NumberList<'a>),
    Picture(Cow<'a, Picture<u8>>),
    /// A picture file that cannot be read.
    Unreadable(Error),
}

impl<'a> Cut<'a> {
    /// The cut that gives a codec the symbols it needs, as near as possible to the unit that was asked
    /// for (`None` is auto). If that is a unit of text or bytes, a message such as `0110` is not bits.
    pub fn choose(content: &'a Content, asked: Option<Unit>, needs: Needs, notes: &mut Vec<String>) -> Self {
        let bytes = content.bytes();
        match (needs, asked) {
            (Needs::AnySymbols, _) => Self::for_unit(content, asked, notes),
            (Needs::Bits, None | Some(Unit::Bit)) => match content.bitmap(notes) {
                Some(bitmap) => Self::Pixels(bitmap),
                None => Self::for_unit(content, Some(Unit::Bit), notes),
            },
            (Needs::Bits, _) => {
                notes.push("This codec needs bits, so the bits of the message's bytes are read.".into());
                Self::BitsOfBytes(bytes)
            }
            (Needs::Samples { keeps_colour, takes_decimals }, _) if asked != Some(Unit::Byte) => {
                let wanted =
                    Wanted { range: -MAX_SAMPLE..=MAX_SAMPLE, takes_decimals, row_use: RowUse::Grid };
                Self::samples(content, keeps_colour, &wanted, notes)
            }
            (Needs::Integers, None | Some(Unit::Number | Unit::Integer)) => {
                Self::integers(content, &Wanted::whole(0..=u32::MAX.into()), notes)
            }
            (Needs::Numbers, None) | (_, Some(Unit::Number | Unit::Integer)) => Self::numbers(content, notes),
            (Needs::Numbers | Needs::Integers | Needs::Samples { .. }, _) => {
                notes.push("This codec needs numbers, so the message's bytes are the numbers.".into());
                Self::BytesAsNumbers(bytes)
            }
            (Needs::Bytes, Some(Unit::Byte)) => Self::Bytes(bytes),
            (Needs::Bytes, _) => {
                if asked.is_some() || content.text().is_some_and(|text| !text.is_ascii()) {
                    notes.push("This codec needs bytes, so the message is read as its bytes.".into());
                }
                Self::Bytes(bytes)
            }
        }
    }

    fn for_unit(content: &'a Content, unit: Option<Unit>, notes: &mut Vec<String>) -> Self {
        match (unit, content.text()) {
            (None | Some(Unit::Char), Some(text)) => Self::Chars(text),
            (Some(Unit::Grapheme), Some(text)) => Self::Graphemes(text),
            (Some(Unit::Word), Some(text)) => Self::Words(text),
            (None | Some(Unit::Byte), _) => Self::Bytes(content.bytes()),
            (Some(Unit::Char | Unit::Grapheme | Unit::Word), None) => {
                notes.push("The input is not text, so it is read as bytes.".into());
                Self::Bytes(content.bytes())
            }
            (Some(Unit::Number | Unit::Integer), _) => Self::numbers(content, notes),
            (Some(Unit::Bit), Some(text)) if is_typed_bits(text) => Self::TypedBits(text),
            (Some(Unit::Bit), _) => {
                notes.push("The message is not made of 0 and 1, so the bits of its bytes are read.".into());
                Self::BitsOfBytes(content.bytes())
            }
        }
    }

    fn numbers(content: &'a Content, notes: &mut Vec<String>) -> Self {
        match Self::integers(content, &Wanted::whole(0..=255), notes) {
            Self::TypedIntegers(list) => Self::TypedNumbers(list),
            bytes => bytes,
        }
    }

    fn integers(content: &'a Content, wanted: &Wanted, notes: &mut Vec<String>) -> Self {
        let Some(text) = content.text() else {
            notes.push("Each byte of the input is read as a number.".into());
            return Self::BytesAsNumbers(content.bytes());
        };
        match NumberList::read(text, wanted, notes) {
            Ok(list) => Self::TypedIntegers(list),
            Err(cause) => {
                notes.push(format!("{cause}, so the message's bytes are the numbers."));
                Self::BytesAsNumbers(content.bytes())
            }
        }
    }

    fn samples(content: &'a Content, keeps_colour: bool, wanted: &Wanted, notes: &mut Vec<String>) -> Self {
        match content.picture(notes) {
            None => Self::integers(content, wanted, notes),
            Some(Err(error)) => Self::Unreadable(error),
            Some(Ok(picture)) if keeps_colour || picture.raster.channels == 1 => {
                Self::Picture(Cow::Borrowed(picture))
            }
            Some(Ok(picture)) => {
                notes.push("This codec takes the grey value of each pixel.".into());
                Self::Picture(Cow::Owned(picture.grey()))
            }
        }
    }

    /// The rows of a picture or of a typed grid.
    pub fn raster(&self) -> Option<Raster> {
        match self {
            Self::Picture(picture) => Some(picture.raster),
            Self::TypedIntegers(list) => list.raster,
            _ => None,
        }
    }

    /// How many of each number's digits are decimals.
    pub fn decimals(&self) -> u8 {
        if let Self::TypedIntegers(list) = self { list.decimals } else { 0 }
    }

    pub fn unit(&self) -> Unit {
        match self {
            Self::Chars(_) => Unit::Char,
            Self::Graphemes(_) => Unit::Grapheme,
            Self::Words(_) => Unit::Word,
            Self::Bytes(_) => Unit::Byte,
            Self::TypedNumbers(_) | Self::BytesAsNumbers(_) | Self::Picture(_) | Self::Unreadable(_) => {
                Unit::Number
            }
            Self::TypedIntegers(_) => Unit::Integer,
            Self::TypedBits(_) | Self::BitsOfBytes(_) | Self::Pixels(_) => Unit::Bit,
        }
    }

    /// Whether the symbols come from the bytes, whatever characters those spell.
    pub fn reads_bytes(&self) -> bool {
        matches!(self, Self::Bytes(_) | Self::BytesAsNumbers(_) | Self::BitsOfBytes(_))
    }

    /// The same cut of other bytes. Only for a cut that [`Self::reads_bytes`].
    pub fn of_bytes<'b>(&self, bytes: &'b [u8]) -> Cut<'b> {
        match self {
            Self::BytesAsNumbers(_) => Cut::BytesAsNumbers(bytes),
            Self::BitsOfBytes(_) => Cut::BitsOfBytes(bytes),
            _ => Cut::Bytes(bytes),
        }
    }

    /// Adds every symbol to `builder`.
    pub fn run(
        self,
        normalising: Normalising,
        builder: &mut MessageBuilder,
        monitor: &Monitor,
    ) -> Result<()> {
        let span = |(start, piece): (usize, &str)| start..start + piece.len();
        let mut cutter = Cutter { builder, monitor, normalising, are_characters: false };
        match self {
            // Where a table has longer names, as in `x1=3, x2=5`, those are the symbols of the text.
            Self::Chars(text) if cutter.builder.alphabet().needs_lengths() => {
                let names = cutter.builder.alphabet().clone();
                cutter.text(text, name_spans(text, &names, normalising.folds_case))
            }
            Self::Chars(text) if normalising.is_none() && text.is_ascii() => cutter.bytes(text.as_bytes()),
            Self::Chars(text) => Cutter { are_characters: true, ..cutter }.text(text, char_spans(text)),
            Self::Graphemes(text) => cutter.text(text, text.grapheme_indices(true).map(span)),
            Self::Words(text) => cutter.text(text, text.split_word_bound_indices().map(span)),
            Self::Bytes(bytes) | Self::BytesAsNumbers(bytes) => cutter.bytes(bytes),
            Self::TypedNumbers(list) | Self::TypedIntegers(list) => {
                for (index, (value, cell)) in list.values().enumerate() {
                    if index % STRIDE == 0 {
                        monitor.report(cell.span.start, list.text().len())?;
                    }
                    builder.push(&integer_symbol(value), cell.span)?;
                }
                Ok(())
            }
            Self::Picture(picture) => cutter.bytes(&picture.values),
            Self::Unreadable(error) => Err(error),
            Self::TypedBits(text) => {
                for (at, byte) in text.bytes().enumerate() {
                    monitor.report_sometimes(at, text.len())?;
                    match byte {
                        b'0' | b'1' => builder.push(&[byte - b'0'], at..at + 1)?,
                        b'\n' => builder.end_row(),
                        _ => {}
                    }
                }
                Ok(())
            }
            Self::BitsOfBytes(bytes) => {
                for index in 0..bytes.len() * 8 {
                    monitor.report_sometimes(index, bytes.len() * 8)?;
                    let at = index / 8;
                    builder.push(&[bytes[at] >> (7 - index % 8) & 1], at..at + 1)?;
                }
                Ok(())
            }
            Self::Pixels(bitmap) => {
                for (index, (offset, value)) in bitmap.pixels.enumerate() {
                    monitor.report_sometimes(index, bitmap.width * bitmap.height)?;
                    builder.push(&[value], offset..offset + 1)?;
                    if (index + 1).is_multiple_of(bitmap.width) {
                        builder.end_row();
                    }
                }
                Ok(())
            }
        }
    }
}

struct Cutter<'a> {
    builder: &'a mut MessageBuilder,
    monitor: &'a Monitor,
    normalising: Normalising,
    /// A character that becomes several gives several symbols.
    are_characters: bool,
}

impl Cutter<'_> {
    fn text(&mut self, text: &str, spans: impl Iterator<Item = Range<usize>>) -> Result<()> {
        let mut folded = String::new();
        for (index, span) in spans.enumerate() {
            if index % STRIDE == 0 {
                self.monitor.report(span.start, text.len())?;
            }
            if self.normalising.is_none() {
                self.builder.push(&text.as_bytes()[span.clone()], span)?;
                continue;
            }
            folded.clear();
            self.normalising.apply(&text[span.clone()], &mut folded);
            for symbol in folded.split_inclusive(|_| self.are_characters) {
                self.builder.push(symbol.as_bytes(), span.clone())?;
            }
        }
        Ok(())
    }

    fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        for (offset, piece) in (0..).step_by(STRIDE).zip(bytes.chunks(STRIDE)) {
            self.monitor.report(offset, bytes.len())?;
            self.builder.push_bytes(piece, offset)?;
        }
        Ok(())
    }
}

/// Lower case, one character for one.
pub fn fold(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn char_spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let lead = *text.as_bytes().get(start)?;
        let span = if lead.is_ascii() { start..start + 1 } else { start..start + utf8_length(lead) };
        start = span.end;
        Some(span)
    })
}

/// Takes the longest name at each position, or one character where no name starts.
fn name_spans(text: &str, names: &Alphabet, fold_case: bool) -> impl Iterator<Item = Range<usize>> {
    let mut lengths: Vec<usize> = names.ids().map(|id| names.bytes(id).len()).collect();
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    lengths.dedup();
    let is_name = move |piece: &str| {
        let piece = if fold_case { &fold_text(piece) } else { piece };
        names.find(piece.as_bytes()).is_some()
    };
    let mut start = 0;
    std::iter::from_fn(move || {
        let one_char = utf8_length(*text.as_bytes().get(start)?);
        let longest = lengths.iter().find(|&&length| text.get(start..start + length).is_some_and(is_name));
        let span = start..start + longest.unwrap_or(&one_char);
        start = span.end;
        Some(span)
    })
}

/// Whether the text is zeros and ones, with blanks or dots between them.
pub fn is_typed_bits(text: &str) -> bool {
    let is_digit = |c: char| matches!(c, '0' | '1');
    text.chars().all(|c| is_digit(c) || c == '.' || c.is_whitespace())
        && (text.is_empty() || text.contains(is_digit))
}

/// Cuts an option's text into symbols of the message's unit.
pub fn cut_option(text: &str, unit: Unit, fold_case: bool) -> Result<(Alphabet, Message)> {
    let content = Content::from(text.to_owned());
    let mut builder = MessageBuilder::open(unit, false);
    let cut = Cut::for_unit(&content, Some(unit), &mut Vec::new());
    cut.run(Normalising::folding(fold_case), &mut builder, &Monitor::default())?;
    Ok(builder.finish())
}
