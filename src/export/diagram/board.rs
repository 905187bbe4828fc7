//! What a drawer is given: the recording at one step, the colours, and the measures of all steps.

use super::look::{Look, PageColours};
use super::measures::{Measures, PartName};
use crate::analysis::Analysis;
use crate::codec::exhibit::{Emphasis, Tone, View};
use crate::export::report::Report;

/// The width that a figure keeps within where it can. Large type is then a sixtieth of a slide's width.
pub const ROOM: i32 = 960;
/// The most rows or cards that `--full` draws.
const MOST_WHEN_FULL: usize = 2048;

/// What a drawing is made for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Only its size counts, so the pixels of pictures are not worked out.
    Measuring,
    Slide,
    /// A figure in a document. That has its own tables, and cannot hold pixels.
    Page,
}

pub struct Board<'a> {
    pub analysis: &'a Analysis,
    pub view: &'a View<'a>,
    pub colours: PageColours<'a>,
    pub purpose: Purpose,
    pub measures: &'a mut Measures,
    /// The shape that is being drawn.
    pub part: PartName,
    /// Whether a shape that is more than text stands above it.
    pub has_picture_above: bool,
    /// Sentences on what there was no room for.
    pub omissions: Vec<String>,
    is_full: bool,
}

impl<'a> Board<'a> {
    pub fn new(report: Report<'a>, view: &'a View, purpose: Purpose, measures: &'a mut Measures) -> Self {
        Self {
            analysis: report.analysis,
            view,
            colours: PageColours::of(report),
            purpose,
            measures,
            part: PartName::default(),
            has_picture_above: false,
            omissions: Vec::new(),
            is_full: report.full,
        }
    }

    pub fn look(&self, tone: Tone) -> Look {
        self.colours.look(tone)
    }

    /// The greatest value that this measure of the shape has in any frame. `index` tells apart measures of
    /// one name, such as the widths of columns.
    pub fn steady(&mut self, name: &'static str, index: usize, own: i32) -> i32 {
        self.measures.greatest(self.part, name, index, own.into()) as i32
    }

    /// As [`Self::steady`], for a number of things.
    pub fn steady_count(&mut self, name: &'static str, own: usize) -> usize {
        self.measures.greatest(self.part, name, 0, own as f64) as usize
    }

    /// The range that holds those of all frames.
    pub fn steady_range(&mut self, name: &'static str, [least, greatest]: [f64; 2]) -> [f64; 2] {
        let least = -self.measures.greatest(self.part, name, 0, -least);
        [least, self.measures.greatest(self.part, name, 1, greatest)]
    }

    /// How many rows to draw, which is `usual` unless the full report is asked for.
    pub fn most(&self, usual: usize) -> usize {
        match self.purpose {
            _ if !self.is_full => usual,
            // More would shrink too far to fit the page.
            Purpose::Page => 3 * usual,
            Purpose::Measuring | Purpose::Slide => MOST_WHEN_FULL,
        }
    }

    pub fn token_emphasis(&self, token: usize) -> Emphasis {
        if self.view.is_done(token) { self.view.emphasis(token) } else { Emphasis::Pending }
    }
}
