//! What the time of a signal is spent on.

use super::signs::{LETTER_GAP, WORD_GAP};
use crate::base::BitReader;

/// A kind of mark or of pause.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Element {
    Dot,
    Dash,
    MarkGap,
    LetterGap,
    WordGap,
}

impl Element {
    pub const ALL: [Self; 5] = [Self::Dot, Self::Dash, Self::MarkGap, Self::LetterGap, Self::WordGap];

    /// How long it lasts.
    pub fn units(self) -> u64 {
        match self {
            Self::Dot | Self::MarkGap => 1,
            Self::Dash => 3,
            Self::LetterGap => LETTER_GAP.into(),
            Self::WordGap => WORD_GAP.into(),
        }
    }

    fn of_run(is_key_down: bool, units: u64) -> Self {
        match (is_key_down, units) {
            (true, 1) => Self::Dot,
            (true, _) => Self::Dash,
            (false, 1) => Self::MarkGap,
            (false, 2 | 3) => Self::LetterGap,
            (false, _) => Self::WordGap,
        }
    }
}

/// How often an element occurs, and its units in all.
#[derive(Debug, Clone, Copy, Default)]
pub struct TimeSpent {
    pub count: u64,
    pub units: u64,
}

/// One for each of [`Element::ALL`].
pub fn time_spent(mut bits: BitReader) -> [TimeSpent; 5] {
    let mut spent = [TimeSpent::default(); 5];
    let mut units = 0;
    while let Ok(level) = bits.bit() {
        units += 1;
        if bits.is_finished() || (bits.peek() >> 63 == 1) != level {
            let element = &mut spent[Element::of_run(level, units) as usize];
            element.count += 1;
            element.units += units;
            units = 0;
        }
    }
    spent
}

/// How long a sign of dots and dashes lasts, without the pause after it.
pub fn duration(sign: &str) -> u64 {
    let marks: u64 = sign.bytes().map(|mark| if mark == b'.' { 1 } else { 3 }).sum();
    marks + sign.len() as u64 - 1
}
