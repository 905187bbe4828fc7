//! A message that is a list or a grid of the numbers that a codec takes.

use std::ops::RangeInclusive;

use super::layout::{Cell, NumberLayout};
use super::pieces::start_of;
use super::rows::{RowCounter, RowUse};
use super::value::decimals_of;
use crate::base::{counted, grouped, power_of_ten, quoted};
use crate::source::number_list::is_separator;
use crate::source::picture::Raster;

/// More decimals than these are rounded.
pub const MAX_DECIMALS: u8 = 8;
/// How much of a message is looked at for [`unit_hint`].
pub const HINT_BYTES: usize = 4 << 10;

/// The numbers that a codec takes.
#[derive(Debug, Clone)]
pub struct Wanted {
    pub range: RangeInclusive<i64>,
    /// With decimals, the range holds for the number without its point.
    pub takes_decimals: bool,
    pub row_use: RowUse,
}

impl Wanted {
    pub fn whole(range: RangeInclusive<i64>) -> Self {
        Self { range, takes_decimals: false, row_use: RowUse::List }
    }

    /// The cell's value, or why it is not taken.
    #[inline]
    pub fn check(&self, cell: &Cell) -> Result<f64, String> {
        let is_in_range =
            |value: f64| (*self.range.start() as f64..=*self.range.end() as f64).contains(&value);
        match cell.value {
            Some(value) if is_in_range(value) && (self.takes_decimals || value == value as i64 as f64) => {
                Ok(value)
            }
            Some(value) if is_in_range(value) => Err(format!("{} is no whole number", cell.named())),
            Some(_) => {
                let [least, most] = [self.range.start(), self.range.end()].map(grouped);
                Err(format!("{} is not from {least} to {most}", cell.named()))
            }
            None => Err(format!("{} is no number", cell.named())),
        }
    }
}

#[derive(Debug, Clone)]
pub struct NumberList<'a> {
    layout: NumberLayout<'a>,
    /// Each value is a whole number of tenths if this is 1, of hundredths if it is 2, and so on.
    pub decimals: u8,
    /// Set for a grid. One of whole numbers from 0 to 255 is pixels.
    pub raster: Option<Raster>,
    count: usize,
}

impl<'a> NumberList<'a> {
    /// The error says why the text is no such list, as the start of a sentence.
    pub fn read(text: &'a str, wanted: &Wanted, notes: &mut Vec<String>) -> Result<Self, String> {
        let layout = NumberLayout::of(text, wanted.takes_decimals);
        let mut rows = RowCounter::default();
        let mut least = 0.0;
        let mut most = 0.0;
        let mut typed_decimals = 0;
        for cell in layout.cells() {
            let value = wanted.check(&cell)?;
            least = value.min(least);
            most = value.max(most);
            if wanted.takes_decimals {
                typed_decimals = decimals_of(value, MAX_DECIMALS + 1).max(typed_decimals);
            }
            rows.add(&cell);
        }
        rows.end_row();
        let count = rows.cells();
        if count == 0 && !text.chars().all(is_separator) {
            return Err(format!("{} holds no number", quoted(text)));
        }
        // A few numbers after many words are prose, and not a list under its title.
        let words = layout.skipped_words();
        let is_lone_number = count < 2 && !layout.is_assignment();
        if words > 0 && (is_lone_number || words > 2 * count + 4) {
            return Err(format!("The text has {} for {}", counted(words, "word"), counted(count, "number")));
        }

        notes.extend(layout.notes());
        notes.extend(rows.notes(wanted.row_use));
        if wanted.row_use == RowUse::Grid && rows.odd_row().is_none() {
            notes.extend(layout.row_note().map(String::from));
        }
        let decimals = fitting_decimals(typed_decimals, most.max(-least), *wanted.range.end());
        if decimals < typed_decimals {
            notes.push(format!("The numbers are rounded to {}.", counted(decimals, "decimal")));
        }
        let is_clamped = decimals == 0 && least >= 0.0 && most <= 255.0;
        let raster = rows.grid().map(|grid| Raster { is_clamped, decimals, ..grid });
        Ok(Self { layout, decimals, raster, count })
    }

    pub fn text(&self) -> &'a str {
        self.layout.text()
    }

    /// Each number without its decimal point, with its cell.
    pub fn values(&self) -> impl Iterator<Item = (i64, Cell<'a>)> {
        let decimals = self.decimals;
        self.layout.cells().map(move |cell| {
            let value = cell.value.unwrap_or(0.0);
            let shifted = if decimals == 0 { value } else { (value * power_of_ten(decimals)).round() };
            (shifted as i64, cell)
        })
    }
}

/// As many of the wanted decimals as keep the largest number, without its point, within the limit.
pub fn fitting_decimals(wanted: u8, largest: f64, limit: i64) -> u8 {
    let mut decimals = wanted.min(MAX_DECIMALS);
    while decimals > 0 && (largest * power_of_ten(decimals)).round() > limit as f64 {
        decimals -= 1;
    }
    decimals
}

/// Whether the text has far more letters than the names and headings of a list or a table bring. This is
/// asked at every keystroke, and is much quicker than reading it.
pub fn is_prose(text: &str) -> bool {
    let mut digits = 0_u32;
    let mut letters = 0_u32;
    for byte in text.bytes() {
        digits += u32::from(byte.is_ascii_digit());
        // Past ASCII, the first byte of any character counts as a letter.
        letters += u32::from(byte.is_ascii_alphabetic() | (byte >= 0xC0));
    }
    digits < 2 || letters > 20 * digits + 200
}

/// The note for a list of numbers that is about to be coded character by character. It reads only the start.
pub fn unit_hint(text: &str) -> Option<String> {
    let start = start_of(text, HINT_BYTES);
    if is_prose(start) {
        return None;
    }
    let any = Wanted { takes_decimals: true, ..Wanted::whole(i64::MIN..=i64::MAX) };
    let list = NumberList::read(start, &any, &mut Vec::new()).ok()?;
    // `3,14` and `1,000` are more likely one number than two.
    let is_one_number = list.count == 2 && start.trim().chars().all(|c| c.is_ascii_digit() || c == ',');
    if list.count < 2 || is_one_number {
        return None;
    }
    let advice = match NumberList::read(start, &Wanted::whole(0..=255), &mut Vec::new()) {
        Ok(_) => "To code the numbers, add --unit number.".to_owned(),
        Err(cause) => format!("--unit number would code the numbers, but {cause}."),
    };
    Some(format!("Each digit and blank is a symbol here. {advice}"))
}
