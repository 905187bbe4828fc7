//! A row of cells as boxes. If all fit, they stay where they are.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::lines::{cut, put_in_box};
use crate::codec::exhibit::{Span, Strip};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, HUGE, LARGE, PageInk, columns_width};

const CELL_HEIGHT: i32 = 36;
const LONGEST_CELL: usize = 14;
/// The cells on each side of the anchor that are measured. No more can be in view.
const MEASURED: isize = 64;
/// The room for an ellipsis.
const MARGIN: i32 = 18;
const TOP: i32 = 5;

/// Which cells are drawn, and where.
struct StripLayout {
    places: Range<isize>,
    left: i32,
    cell_width: i32,
    font_size: i32,
}

pub fn draw(board: &mut Board, strip: &Strip) -> Drawing {
    let layout = StripLayout::new(board, strip);
    let mut drawing = Drawing::default();
    let bottom = TOP + CELL_HEIGHT;
    let middle = TOP.midpoint(bottom);
    let end = layout.x_of(layout.places.end);
    for place in layout.places.clone().filter(|place| strip.places.contains(place)) {
        let size = (layout.cell_width, CELL_HEIGHT);
        put_in_box(
            board,
            &mut drawing,
            (layout.x_of(place), TOP),
            size,
            &cell(strip, place),
            layout.font_size,
        );
    }
    if layout.places.start > strip.places.start {
        drawing.text((MARGIN / 2, middle), "…", LARGE, PageInk::Muted);
    }
    if layout.places.end < strip.places.end {
        drawing.text((end + MARGIN / 2, middle), "…", LARGE, PageInk::Muted);
    }
    drawing.reach((end + layout.left, bottom + 5));
    drawing
}

fn cell(strip: &Strip, place: isize) -> Span {
    let span = (strip.cell)(place);
    let text: String = cut(&[Span::plain(span.text.trim_matches(' '))], LONGEST_CELL)
        .into_iter()
        .map(|part| part.text)
        .collect();
    Span { text, ..span }
}

impl StripLayout {
    fn new(board: &mut Board, strip: &Strip) -> Self {
        let anchor = strip.anchor;
        let mut longest = 1;
        for place in strip.places.start.max(anchor - MEASURED)..strip.places.end.min(anchor + MEASURED) {
            longest = longest.max(cell(strip, place).text.width());
        }
        let longest = board.steady_count("longest cell", longest);
        let ends = [strip.places.start, strip.places.end].map(|end| end as f64);
        let [first, end] = board.steady_range("places", ends).map(|end| end as isize);

        let roomy = (columns_width(longest, HUGE) + 14).max(32);
        let tight = columns_width(longest, LARGE) + 8;
        let each = ROOM / (end - first).clamp(1, ROOM as isize) as i32;
        if each >= tight {
            let cell_width = each.min(roomy);
            let font_size = if cell_width >= columns_width(longest, HUGE) + 10 { HUGE } else { LARGE };
            return Self { places: first..end, left: 1, cell_width, font_size };
        }

        let cell_width = tight + 6;
        let count = ((ROOM - 2 * MARGIN) / cell_width) as isize;
        let start = (anchor - count * 3 / 4).max(first);
        Self { places: start..start + count, left: MARGIN, cell_width, font_size: LARGE }
    }

    /// The left edge of a place.
    fn x_of(&self, place: isize) -> i32 {
        self.left + (place - self.places.start) as i32 * self.cell_width
    }
}
