//! A row of cells as boxes, with brackets above it, and underlines and an arrow below.
//!
//! If all cells fit, they stay where they are and the divider moves. Otherwise it is the other way round.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::lines::{cut, put_in_box};
use crate::codec::exhibit::{Anchor, Arrow, Bracket, Marks, Span, Strip, Stroke, Underline};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{
    Drawing, Font, HUGE, Justify, LARGE, PageInk, THICK, THIN, columns_width, text_width,
};

const CELL_HEIGHT: i32 = 36;
const LONGEST_CELL: usize = 14;
/// The cells on each side of the anchor that are measured. No more can be in view.
const MEASURED: isize = 64;
/// The room for an ellipsis.
const MARGIN: i32 = 18;
const BRACKET_HEIGHT: i32 = 36;
const UNDERLINE_PITCH: i32 = 8;
/// From the cells down to the long stretch of an arrow.
const ARROW_DEPTH: i32 = 44;

/// Which cells are drawn, and where.
struct StripLayout {
    /// The place in each slot. `None` stands for cells that are left out.
    slots: Vec<Option<isize>>,
    left: i32,
    top: i32,
    cell_width: i32,
    font_size: i32,
}

pub fn draw(board: &mut Board, strip: &Strip) -> Drawing {
    let (anchor, marks) = match &strip.anchor {
        Anchor::Before(place) => (*place, None),
        Anchor::Divider(place, marks) => (*place, marks.as_deref()),
    };
    let layout = StripLayout::new(board, strip, anchor, marks);
    let mut drawing = Drawing::default();
    let (top, bottom) = (layout.top, layout.top + CELL_HEIGHT);
    let middle = top.midpoint(bottom);
    let end = layout.x_of(layout.slots.len());
    for (slot, place) in layout.slots.iter().enumerate() {
        let x = layout.x_of(slot);
        match place {
            Some(place) if strip.places.contains(place) => {
                let size = (layout.cell_width, CELL_HEIGHT);
                put_in_box(board, &mut drawing, (x, top), size, &cell(strip, *place), layout.font_size);
            }
            Some(_) => {}
            None => drawing.text((x + layout.cell_width / 2, middle), "…", LARGE, PageInk::Muted),
        }
    }
    let mut shown = layout.slots.iter().flatten();
    if shown.clone().next().is_some_and(|&first| first > strip.places.start) {
        drawing.text((MARGIN / 2, middle), "…", LARGE, PageInk::Muted);
    }
    if shown.next_back().is_some_and(|&last| last + 1 < strip.places.end) {
        drawing.text((end + MARGIN / 2, middle), "…", LARGE, PageInk::Muted);
    }
    let divider = layout.x_before(anchor);
    if matches!(strip.anchor, Anchor::Divider(..)) {
        drawing.line(vec![(divider, top - 5), (divider, bottom + 5)], PageInk::Text, THICK);
    }
    drawing.reach((end + layout.left, bottom + 5));
    if let Some(marks) = marks {
        layout.draw_bracket(&mut drawing, &marks.before, divider, Justify::End);
        layout.draw_bracket(&mut drawing, &marks.after, divider, Justify::Start);
        for underline in &marks.underlines {
            layout.draw_underline(board, &mut drawing, underline);
        }
        if let Some(arrow) = &marks.arrow {
            layout.draw_arrow(board, &mut drawing, arrow, anchor);
        }
        drawing.reach((0, bottom + ARROW_DEPTH + 26));
    }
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
    fn new(board: &mut Board, strip: &Strip, anchor: isize, marks: Option<&Marks>) -> Self {
        let arrow = marks.and_then(|marks| marks.arrow.as_ref());
        let mut longest = 1;
        for centre in [anchor].into_iter().chain(arrow.map(|arrow| arrow.from.start)) {
            for place in strip.places.start.max(centre - MEASURED)..strip.places.end.min(centre + MEASURED) {
                longest = longest.max(cell(strip, place).text.width());
            }
        }
        let longest = board.steady_count("longest cell", longest);
        let ends = [strip.places.start, strip.places.end].map(|end| end as f64);
        let [first, end] = board.steady_range("places", ends).map(|end| end as isize);
        let top = if marks.is_some() { BRACKET_HEIGHT } else { 5 };

        let roomy = (columns_width(longest, HUGE) + 14).max(32);
        let tight = columns_width(longest, LARGE) + 8;
        let each = ROOM / (end - first).clamp(1, ROOM as isize) as i32;
        if each >= tight {
            let cell_width = each.min(roomy);
            let font_size = if cell_width >= columns_width(longest, HUGE) + 10 { HUGE } else { LARGE };
            return Self { slots: (first..end).map(Some).collect(), left: 1, top, cell_width, font_size };
        }

        let cell_width = tight + 6;
        let count = ((ROOM - 2 * MARGIN) / cell_width) as isize;
        let before = if matches!(strip.anchor, Anchor::Before(_)) { count * 3 / 4 } else { count * 3 / 5 };
        let start = (anchor - before).max(first);
        let mut slots: Vec<Option<isize>> = (start..start + count).map(Some).collect();
        // If the arrow starts too far back, the cells between are left out.
        if let Some(Arrow { from, .. }) = arrow.filter(|arrow| arrow.from.start < start) {
            let fold = (before * 2 / 3) as usize;
            let context = if from.len() + 2 <= fold { 2 } else { 0 };
            for (slot, place) in slots[..fold].iter_mut().zip((from.start - context).max(first)..) {
                *slot = Some(place);
            }
            slots[fold] = None;
        }
        Self { slots, left: MARGIN, top, cell_width, font_size: LARGE }
    }

    fn x_of(&self, slot: usize) -> i32 {
        self.left + slot as i32 * self.cell_width
    }

    /// The left edge of a place, or of the next one that is in view.
    fn x_before(&self, place: isize) -> i32 {
        let slot = self.slots.iter().position(|slot| slot.is_some_and(|shown| shown >= place));
        self.x_of(slot.unwrap_or(self.slots.len()))
    }

    /// The left and the right edge of those places that are in view.
    fn edges(&self, places: &Range<isize>) -> Option<(i32, i32)> {
        let is_within = |slot: &Option<isize>| slot.is_some_and(|place| places.contains(&place));
        let first = self.slots.iter().position(is_within)?;
        let last = self.slots.iter().rposition(is_within)?;
        Some((self.x_of(first), self.x_of(last + 1)))
    }

    /// A bracket is closed where its end is in sight. `side` is the end at which it meets the divider.
    fn draw_bracket(&self, drawing: &mut Drawing, bracket: &Bracket, divider: i32, side: Justify) {
        let Some((left, right)) = self.edges(&bracket.places) else { return };
        let (left, right) = (left + 3, right - 3);
        let (high, low) = (self.top - 12, self.top - 5);
        let mut points = vec![(left, high), (right, high)];
        if self.slots.contains(&Some(bracket.places.start)) {
            points.insert(0, (left, low));
        }
        if self.slots.contains(&Some(bracket.places.end - 1)) {
            points.push((right, low));
        }
        drawing.line(points, PageInk::Muted, THIN);

        // A name that is wider than its bracket reaches away from the divider.
        let room = if side == Justify::End { divider } else { self.x_of(self.slots.len()) - divider };
        let Some(name) = bracket.names.iter().find(|name| text_width(name, LARGE) + 6 <= room) else {
            return;
        };
        let y = high - 13;
        match side {
            _ if text_width(name, LARGE) <= right - left => {
                drawing.text((left.midpoint(right), y), name, LARGE, PageInk::Muted)
            }
            Justify::End => drawing.text_before((right, y), name, LARGE, PageInk::Muted),
            _ => drawing.text_after((left, y), name, LARGE, PageInk::Muted),
        }
    }

    fn draw_underline(&self, board: &Board, drawing: &mut Drawing, underline: &Underline) {
        let Some((left, right)) = self.edges(&underline.places) else { return };
        let ink = board.look(underline.tone).colour;
        let y = self.top + CELL_HEIGHT + (underline.row + 1) * UNDERLINE_PITCH;
        let ends = vec![(left + 3, y), (right - 3, y)];
        match underline.stroke {
            Stroke::Solid => drawing.line(ends, ink, 4.0),
            Stroke::Dashed => drawing.dashed_line(ends, ink, THICK),
            Stroke::Pointer => {
                let tip = self.top + CELL_HEIGHT + 5;
                for x in (left + self.cell_width / 2..right).step_by(self.cell_width as usize) {
                    drawing.arrow(vec![(x, tip + 22), (x, tip)], ink, 2.0);
                }
            }
        }
    }

    /// From the first of the earlier cells to the first after the divider.
    fn draw_arrow(&self, board: &Board, drawing: &mut Drawing, arrow: &Arrow, divided: isize) {
        let look = board.look(arrow.label.tone);
        let [from, to] = [arrow.from.start, divided].map(|place| self.x_before(place) + self.cell_width / 2);
        let bottom = self.top + CELL_HEIGHT;
        let low = bottom + ARROW_DEPTH;
        let points = vec![
            (from, bottom + UNDERLINE_PITCH),
            (from, low),
            (to, low),
            (to, bottom + 2 * UNDERLINE_PITCH + 4),
        ];
        drawing.arrow(points, look.colour, 2.0);
        let half = text_width(&arrow.label.text, LARGE) / 2;
        let font = Font::new(LARGE, look.colour).bold();
        drawing.write((from.midpoint(to).max(half), low + 14), Justify::Middle, &arrow.label.text, font);
    }
}
