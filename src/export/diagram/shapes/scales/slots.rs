//! A strip of slots: a box for each with its owner, its number above, and beneath the number that falls on it.

use crate::codec::exhibit::{Emphasis, SlotStrip, Span};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{
    Drawing, Font, HUGE, Justify, LARGE, PageInk, SMALL, columns_width, text_width,
};
use crate::export::diagram::shapes::lines::put_in_box;

/// The first box starts here, after the rows' names.
const LEFT: i32 = 64;
const BOX_TOP: i32 = 24;
const BOX_HEIGHT: i32 = 40;
/// A few slots are spread over this width.
const USUAL_WIDTH: i32 = 640;
const WIDEST_BOX: i32 = 80;
/// The owners of so many slots are measured.
const MEASURED_SLOTS: usize = 64;

pub fn draw(board: &mut Board, strip: &SlotStrip) -> Drawing {
    let owners =
        strip.slots_around_lit(MEASURED_SLOTS).map(|slot| text_width(&(strip.owner)(slot).text, HUGE));
    let widest_owner = board.steady("owner", 0, owners.fold(0, i32::max));
    let least_width = widest_owner.max(text_width(&(strip.count - 1).to_string(), SMALL)) + 4;
    let width = ((USUAL_WIDTH as usize / strip.count) as i32).min(WIDEST_BOX).max(least_width);
    let number_width = columns_width(strip.number_columns, LARGE);
    let shown = strip.slots_around_lit(((ROOM - LEFT) / width).max(1) as usize);
    let (slot_y, owner_y, number_y) = (BOX_TOP / 2, BOX_TOP + BOX_HEIGHT / 2, BOX_TOP + BOX_HEIGHT + 15);
    let mut drawing = Drawing::default();
    drawing.text_after((0, slot_y), "slot", SMALL, PageInk::Muted);
    drawing.text_after((0, owner_y), "symbol", SMALL, PageInk::Muted);
    drawing.text_after((0, number_y), strip.number_name, SMALL, PageInk::Muted);
    for (index, slot) in (0..).zip(shown.clone()) {
        let left = LEFT + index * width;
        let centre = left + width / 2;
        let is_lit = slot == strip.lit;
        let font = |size| {
            if is_lit { Font::new(size, PageInk::Text).bold() } else { Font::new(size, PageInk::Muted) }
        };
        let Span { text, tone, .. } = (strip.owner)(slot);
        let owner = Span::new(text, tone.with(if is_lit { Emphasis::Selected } else { Emphasis::Lit }));
        put_in_box(board, &mut drawing, (left, BOX_TOP), (width, BOX_HEIGHT), &owner, HUGE);
        drawing.write((centre, slot_y), Justify::Middle, &slot.to_string(), font(SMALL));
        // Every slot has its number beneath it only if the longest fits.
        if is_lit || number_width + 6 <= width {
            drawing.write((centre, number_y), Justify::Middle, &(strip.number)(slot), font(LARGE));
        }
    }
    drawing.reach((LEFT + shown.len() as i32 * width + number_width / 2, 0));
    if shown.len() < strip.count {
        board.omissions.push(format!(
            "Slots {} to {} of {} are drawn.",
            shown.start,
            shown.end - 1,
            strip.count
        ));
    }
    drawing
}
