//! What a tone looks like on white paper.

use super::drawing::{Font, PageInk};
use crate::base::SymbolId;
use crate::codec::exhibit::{Emphasis, Ink, Tone};
use crate::export::report::Report;

/// The explorer's colours in the same order, a little darker for a white ground.
const SYMBOL_COLOURS: [u32; 10] =
    [0x0B6FDB, 0xC75300, 0x00805A, 0x9C4A9C, 0x967200, 0x007FA6, 0xC9477A, 0x568000, 0x7A4FE0, 0xA34F4F];
/// From few bits to many.
const HEAT_FILLS: [u32; 6] = [0xA9C5FF, 0xB0E3FF, 0xC5E5C5, 0xFFF6B8, 0xFFC78C, 0xFF9B9B];
const SUCCESS: u32 = 0x00805A;
const ERROR: u32 = 0xC62F2F;

#[derive(Clone, Copy)]
pub struct Look {
    /// The tone's own colour, for a line or a rim.
    pub colour: PageInk,
    /// The colour of its text.
    pub ink: PageInk,
    /// What lies behind the text, if it is picked out.
    pub fill: Option<PageInk>,
    pub is_bold: bool,
}

impl Look {
    pub fn font(self, size: i32) -> Font {
        Font { size, ink: self.ink, is_bold: self.is_bold }
    }
}

/// Gives each symbol the colour that it has in the explorer.
#[derive(Clone, Copy, Default)]
pub struct PageColours<'a> {
    /// For each symbol, its place among the colours. Without one, that is its id.
    ranks: &'a [u32],
}

impl<'a> PageColours<'a> {
    pub fn of(report: Report<'a>) -> Self {
        Self { ranks: if report.is_file { &report.analysis.source.rank } else { &[] } }
    }

    pub fn symbol(self, symbol: SymbolId) -> PageInk {
        let place = self.ranks.get(symbol as usize).copied().unwrap_or(symbol);
        PageInk::Rgb(SYMBOL_COLOURS[place as usize % SYMBOL_COLOURS.len()])
    }

    pub fn ink(self, ink: Ink) -> PageInk {
        match ink {
            Ink::Plain | Ink::Heat(_) => PageInk::Text,
            Ink::Muted => PageInk::Muted,
            Ink::Accent => PageInk::Symbol,
            Ink::Success => PageInk::Rgb(SUCCESS),
            Ink::Warning => PageInk::Marked,
            Ink::Error => PageInk::Rgb(ERROR),
            Ink::Symbol(symbol) => self.symbol(symbol),
        }
    }

    /// What is lit stands on a tint of its colour, and what is selected is white on the colour itself.
    pub fn look(self, tone: Tone) -> Look {
        let colour = self.ink(tone.ink);
        let plain = Look { colour, ink: colour, fill: None, is_bold: tone.is_bold };
        match (tone.emphasis, tone.ink) {
            (Emphasis::Pending, _) => {
                Look { colour: PageInk::RULE, ink: PageInk::FAINT, fill: None, is_bold: false }
            }
            (Emphasis::Selected, _) => {
                Look { ink: PageInk::Paper, fill: Some(colour), is_bold: true, ..plain }
            }
            (_, Ink::Heat(level)) => {
                let fill = PageInk::Rgb(HEAT_FILLS[usize::from(level).min(HEAT_FILLS.len() - 1)]);
                Look { colour: fill, fill: Some(fill), ..plain }
            }
            (Emphasis::Lit, _) => Look { fill: Some(colour.tint(16)), is_bold: true, ..plain },
            (Emphasis::Plain, _) => plain,
        }
    }
}
