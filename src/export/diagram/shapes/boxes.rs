//! Boxes side by side, each under its name and over its remark.

use crate::codec::exhibit::NamedBox;
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{Drawing, Font, Justify, LARGE, PageInk, text_width};

const CONTENT_SIZE: i32 = 28;
const BOX_HEIGHT: i32 = 52;
/// The height of the name, and of the remark.
const LEADING: i32 = 28;
const PADDING: i32 = 14;
const GAP: i32 = 12;

pub fn draw(board: &mut Board, boxes: &[NamedBox]) -> Drawing {
    let mut drawing = Drawing::default();
    let mut left = 1;
    for (index, each) in boxes.iter().enumerate() {
        let words = text_width(&each.name, LARGE).max(text_width(&each.remark, LARGE));
        let own = words.max(text_width(&each.content, CONTENT_SIZE)) + 2 * PADDING;
        let width = board.steady("box", index, own);
        let x = left + width / 2;
        let y = LEADING + BOX_HEIGHT / 2;
        let colour = board.colours.ink(each.ink);
        drawing.write((x, LEADING / 2), Justify::Middle, &each.name, Font::new(LARGE, colour).bold());
        drawing.rounded_box((x, y), (width, BOX_HEIGHT), 6, (colour, colour.tint(10)));
        drawing.write((x, y), Justify::Middle, &each.content, Font::new(CONTENT_SIZE, colour).bold());
        drawing.text((x, LEADING + BOX_HEIGHT + LEADING * 2 / 3), &each.remark, LARGE, PageInk::Text);
        left += width + GAP;
    }
    drawing.reach((0, 2 * LEADING + BOX_HEIGHT));
    drawing
}
