//! The output around the current token as a signal in time: a column for each bit, high for 1.

use crate::codec::exhibit::{Emphasis, Selection};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, fitted};

pub const ROWS: i32 = 2;

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let canvas = &mut canvas.part(1, 0, canvas.width() - 2, ROWS);
    let analysis = scene.analysis;
    let width = canvas.width().max(1) as u64;
    let current = analysis.token(scene.current_token().unwrap_or(0)).map_or(0..0, |token| token.bits);
    // The signal holds still until the current token passes the right edge.
    let start = if current.end <= width { 0 } else { current.start.saturating_sub(width / 3) };
    let start = start.min(analysis.bit_count().saturating_sub(width));
    let mut bit = start;
    while bit < start + width
        && let Some(index) = analysis.token_at_bit(bit)
        && let Some((token, input)) = analysis.token(index).zip(scene.source.input())
    {
        // A decoder has not come to the later signs yet.
        if scene.state.is_decoding() && !scene.is_done(index) {
            break;
        }
        let x = (token.bits.start as i64 - start as i64).max(-(1 << 20)) as i32;
        let length = token.bit_len() as i32;
        let emphasis = scene.token_emphasis(index, &token);
        let colour = scene.token_colour(&token);
        let signal = analysis.digits(&token).replace('1', "▇").replace('0', "▁");
        canvas.put(x, 0, &signal, scene.theme.emphasised(colour, emphasis.min(Emphasis::Plain)));
        let name = fitted(&input.excerpt(token.input), length);
        canvas.put(x, 1, &name, scene.theme.emphasised(colour, emphasis));
        let select = canvas.selecting(Selection::Token(index));
        canvas.part(x, 0, length, ROWS).on_click_anywhere(select);
        bit = token.bits.end;
    }
}
