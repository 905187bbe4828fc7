//! The shapes that give numbers a place on a line: a ruler, and a strip of slots.

use std::ops::Range;

use super::span::{Ink, Span};

/// Stretches of one fixed scale, a row for each. Places on it run from 0 to 1.
pub struct Ruler<'a> {
    /// What the scale measures, unless that is plain.
    pub name: &'static str,
    /// The places that are named above the first row, from left to right.
    pub ticks: Vec<(f64, String)>,
    pub row_count: usize,
    /// How many rows there are once all steps are done. They have their room from the start.
    pub final_row_count: usize,
    pub row: Box<dyn Fn(usize) -> RulerRow + 'a>,
    pub focus: Option<usize>,
    /// The room that is kept for the notes.
    pub note_columns: usize,
}

pub struct RulerRow {
    pub name: Span,
    pub stretch: Range<f64>,
    /// The numbers at the stretch's ends.
    pub ends: [String; 2],
    pub ink: Ink,
    /// A longer stretch that it was cut from.
    pub around: Option<Range<f64>>,
    /// A point within the stretch.
    pub mark: Option<f64>,
    /// It stands after the scale.
    pub note: Span,
    pub token: usize,
}

impl Default for RulerRow {
    fn default() -> Self {
        Self {
            name: Span::plain(""),
            stretch: 0.0..0.0,
            ends: Default::default(),
            ink: Ink::Plain,
            around: None,
            mark: None,
            note: Span::plain(""),
            token: 0,
        }
    }
}

/// Numbered slots, each with its owner. Numbers are dealt out to them in turn, and one is picked out.
pub struct SlotStrip<'a> {
    pub count: usize,
    /// Only the visible slots are asked for.
    pub owner: Box<dyn Fn(usize) -> Span + 'a>,
    pub lit: usize,
    /// What the numbers are called.
    pub number_name: &'static str,
    /// The number that falls on a slot, in the round that holds the lit one.
    pub number: Box<dyn Fn(usize) -> String + 'a>,
    /// The room that the longest number of any step needs.
    pub number_columns: usize,
}

impl SlotStrip<'_> {
    /// At most `room` slots, with the lit one in their middle where it can be.
    pub fn slots_around_lit(&self, room: usize) -> Range<usize> {
        let first = self.lit.saturating_sub(room / 2).min(self.count.saturating_sub(room));
        first..self.count.min(first + room)
    }
}
