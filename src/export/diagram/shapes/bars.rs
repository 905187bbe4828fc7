//! Sizes in bits as bars on one scale.

use crate::base::counted;
use crate::codec::exhibit::Bar;
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{Drawing, LARGE, PageInk, text_width};

const LONGEST: f64 = 380.0;
const HEIGHT: i32 = 18;
const PITCH: i32 = 26;

pub fn draw(board: &mut Board, bars: &[Bar]) -> Drawing {
    let mut drawing = Drawing::default();
    let names = bars.iter().map(|bar| text_width(bar.name, LARGE)).fold(0, i32::max);
    let left = board.steady("names", 0, names) + 12;
    let largest = bars.iter().map(|bar| bar.bits).fold(1, u64::max);
    let [_, largest] = board.steady_range("bits", [0.0, largest as f64]);
    for (row, bar) in (0..).zip(bars) {
        let y = row * PITCH + PITCH / 2;
        let length = (bar.bits as f64 / largest * LONGEST).round() as i32;
        let colour = board.look(bar.tone).colour;
        drawing.text_after((0, y), bar.name, LARGE, PageInk::Muted);
        drawing.rectangle((left, y - HEIGHT / 2), (length.max(1), HEIGHT), colour, colour.tint(55));
        drawing.text_after((left + length + 10, y), &counted(bar.bits, "bit"), LARGE, PageInk::Text);
    }
    drawing
}
