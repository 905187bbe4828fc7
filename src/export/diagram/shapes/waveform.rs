//! The output around the current token as a signal in time, high for 1.

use super::lines::put_line;
use crate::base::shortened;
use crate::codec::exhibit::{Emphasis, Ink, Span, Tone};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, LARGE, PageInk, THIN, columns_width, text_width};

/// The bits that are drawn together.
const PAGE: u64 = 160;
const WIDEST_BIT: i32 = 14;
const HEIGHT: i32 = 24;

pub fn draw(board: &mut Board) -> Drawing {
    let analysis = board.analysis;
    let mut drawing = Drawing::default();
    let current = analysis.token(board.view.current.unwrap_or(0)).map_or(0, |token| token.bits.start);
    let start = current - current % PAGE;
    let end = analysis.bit_count().min(start + PAGE);
    let bit_width = (ROOM / analysis.bit_count().clamp(1, PAGE) as i32).min(WIDEST_BIT);
    let x_of = |bit: u64| (bit.clamp(start, end) - start) as i32 * bit_width;
    drawing.line(vec![(0, HEIGHT), (x_of(end), HEIGHT)], PageInk::Muted, THIN);
    let mut bit = start;
    while bit < end
        && let Some(token) = analysis.token_at_bit(bit).and_then(|index| analysis.token(index))
    {
        let emphasis = board.token_emphasis(token.index);
        let tone = Tone::of(token.symbol().map_or(Ink::Plain, Ink::Symbol)).with(emphasis);
        let colour = board.look(tone).colour;
        let mut at = token.bits.start;
        for run in analysis.digits(&token).as_bytes().chunk_by(u8::eq) {
            let (left, right) = (x_of(at), x_of(at + run.len() as u64));
            if run[0] == b'1' && left < right {
                drawing.polygon(vec![(left, HEIGHT), (left, 0), (right, 0), (right, HEIGHT)], colour);
            }
            at += run.len() as u64;
        }
        let (left, right) = (x_of(token.bits.start), x_of(token.bits.end));
        let letters = ((right - left) / columns_width(1, LARGE)).max(1);
        let name = shortened(&board.view.input.excerpt(token.input.clone()), letters as usize);
        if emphasis != Emphasis::Pending || !board.view.is_decoding {
            let x = (left.midpoint(right) - text_width(&name, LARGE) / 2).max(0);
            put_line(board, &mut drawing, (x, HEIGHT + 15), &[Span::new(name, tone)], LARGE);
        }
        bit = token.bits.end.max(bit + 1);
    }
    drawing.reach((0, HEIGHT + 28));
    drawing
}
