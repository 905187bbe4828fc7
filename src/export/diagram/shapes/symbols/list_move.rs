//! A list over itself after a move, with an arrow from each entry's old place to its new one.

use crate::codec::exhibit::{ListMove, Span};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, HUGE, LARGE, PageInk, SMALL, THICK, THIN, text_width};
use crate::export::diagram::shapes::lines::put_in_box;

const NAMES: i32 = 76;
const NUMBERS: i32 = 24;
const CELL_HEIGHT: i32 = 38;
const ARROWS: i32 = 90;
const WIDEST_CELL: i32 = 56;
const MEASURED: usize = 64;

pub fn draw(board: &mut Board, list: &ListMove) -> Drawing {
    let measured = (0..list.length.min(MEASURED)).chain(list.place);
    let widest = measured.map(|place| text_width(&(list.entry)(place).text, HUGE)).fold(0, i32::max);
    let room = ROOM - NAMES;
    let even_share = (room as usize / list.length.max(1)) as i32;
    let width = board.steady("cell", 0, even_share.min(WIDEST_CELL).max(widest + 8).max(28));
    let places = list.shown_places((room / width) as usize);
    let after = NUMBERS + CELL_HEIGHT + ARROWS;
    let centre_of = |place| {
        Some(NAMES + places.iter().position(|&shown| shown == Some(place))? as i32 * width + width / 2)
    };

    let mut drawing = Drawing::default();
    let mut put_row = |name: &str, top: i32, numbers_y: i32, entry: &dyn Fn(usize) -> Span| {
        drawing.text_before((NAMES - 12, top + CELL_HEIGHT / 2), name, LARGE, PageInk::Muted);
        drawing.text_before((NAMES - 12, numbers_y), "place", SMALL, PageInk::Muted);
        for (cell, place) in (0..).zip(&places) {
            let x = NAMES + cell * width;
            let span = place.map_or(Span::muted("…"), entry);
            put_in_box(board, &mut drawing, (x, top), (width, CELL_HEIGHT), &span, HUGE);
            let number = place.map(|place| (list.first + place).to_string()).unwrap_or_default();
            drawing.text((x + width / 2, numbers_y), &number, SMALL, PageInk::Muted);
        }
    };
    put_row(if list.place.is_some() { "before" } else { "list" }, NUMBERS, NUMBERS / 2, &list.entry);
    let Some(moved) = list.place else { return drawing };
    put_row("after", after, after + CELL_HEIGHT + NUMBERS / 2, &|place| list.entry_after(place));

    let shifts = places.iter().flatten().filter(|&&place| place < moved);
    let shifts = shifts.map(|&place| (place, place + 1, PageInk::FAINT, THIN));
    for (from, to, ink, thickness) in shifts.chain([(moved, 0, PageInk::Marked, THICK)]) {
        if let Some((from, to)) = centre_of(from).zip(centre_of(to)) {
            let (high, low) = (NUMBERS + CELL_HEIGHT + 3, after - 3);
            drawing.arrow(vec![(from, high), (from, high + 14), (to, low - 20), (to, low)], ink, thickness);
        }
    }
    drawing
}
