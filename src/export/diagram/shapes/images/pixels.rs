//! A message of bits as a black and white picture, with the selected run lit.

use super::scaling::Scaling;
use crate::export::diagram::board::{Board, Purpose, ROOM};
use crate::export::diagram::drawing::{Drawing, HAIRLINE, PageInk, THIN};

const TALLEST: i32 = 320;
const LARGEST_ZOOM: f64 = 24.0;
/// Up to this many pixels are drawn as shapes, and more as an image.
const MOST_SHAPES: usize = 64 * 64;
/// From this zoom on, there are lines between the pixels.
const ZOOM_FOR_GRID: f64 = 8.0;

/// Black and white: as they are, in the selected run, and where the steps have not come yet.
const PLAIN: [u32; 2] = [0x1F2933, 0xFFFFFF];
const LIT: [u32; 2] = [0x005FD7, 0x9FE0FF];
const PENDING: [u32; 2] = [0xB4BBC3, 0xF1F3F5];

pub fn draw(board: &mut Board, width: usize) -> Drawing {
    let view = board.view;
    let input = view.input;
    let height = input.message.len().div_ceil(width);
    let lit = view.selected.and_then(|index| view.trace.get(index)).map_or(0..0, |token| token.input);
    let reached = view.trace.get(view.written).map_or(usize::MAX, |token| token.input.start);
    let colour = |x: usize, y: usize| {
        let position = y * width + x;
        if position >= view.known.min(input.message.len()) {
            return PENDING[1];
        }
        let pair = match position {
            _ if lit.contains(&position) => LIT,
            _ if position >= reached => PENDING,
            _ => PLAIN,
        };
        pair[usize::from(input.value(input.message.get(position)) > 0)]
    };
    let scaling = Scaling::new(width, height, (ROOM, TALLEST), LARGEST_ZOOM);
    if width * height <= MOST_SHAPES {
        return draw_runs(scaling, width, height, &colour);
    }
    if board.purpose == Purpose::Page {
        return Drawing::default();
    }
    scaling.draw(board, &|x, y| {
        let [_, red, green, blue] = colour(x, y).to_be_bytes();
        [red, green, blue]
    })
}

fn draw_runs(scaling: Scaling, width: usize, height: usize, colour: &dyn Fn(usize, usize) -> u32) -> Drawing {
    let mut drawing = Drawing::default();
    let (right, bottom) = scaling.size();
    for y in 0..height {
        let row: Vec<u32> = (0..width).map(|x| colour(x, y)).collect();
        let (high, low) = (scaling.length(y), scaling.length(y + 1));
        let mut x = 0;
        for run in row.chunk_by(u32::eq) {
            let (from, to) = (scaling.length(x), scaling.length(x + run.len()));
            if run[0] != PLAIN[1] {
                drawing.polygon(vec![(from, high), (to, high), (to, low), (from, low)], PageInk::Rgb(run[0]));
            }
            x += run.len();
        }
    }
    if scaling.zoom >= ZOOM_FOR_GRID {
        for x in (1..width).map(|x| scaling.length(x)) {
            drawing.line(vec![(x, 0), (x, bottom)], PageInk::RULE, HAIRLINE);
        }
        for y in (1..height).map(|y| scaling.length(y)) {
            drawing.line(vec![(0, y), (right, y)], PageInk::RULE, HAIRLINE);
        }
    }
    drawing.frame((0, 0), (right, bottom), PageInk::Muted, THIN);
    drawing
}
