//! Each token as a card: its symbols in boxes, a bracket, what is written, and a remark.

use super::lines::{cut, put_in_box, put_line};
use super::paging;
use crate::base::{grouped, shortened};
use crate::codec::Token;
use crate::codec::exhibit::{Emphasis, Ink, Span, Tone};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, HUGE, LARGE, PageInk, SMALL, THICK, THIN, text_width};

/// The tokens that are drawn together.
const PAGE: usize = 32;
const CELL_HEIGHT: i32 = 30;
const NARROWEST_CELL: i32 = 22;
/// The room for a card's symbols.
const WIDEST: i32 = 400;
const LONGEST_TEXT: usize = 26;
const GAP: i32 = 14;
const PITCH: i32 = 112;

pub fn draw(board: &mut Board, remark: &dyn Fn(&Token) -> Span) -> Drawing {
    let count = board.analysis.token_count();
    let shown = paging::around(board.view.current.unwrap_or(0), count, board.most(PAGE));
    board.omissions.extend(paging::omission(&shown, count, "token"));
    let mut drawing = Drawing::default();
    let (mut x, mut y) = (1, 1);
    for token in shown.filter_map(|index| board.analysis.token(index)) {
        let card = draw_card(board, &token, &remark(&token));
        if x > 1 && x + card.width > ROOM {
            (x, y) = (1, y + PITCH);
        }
        let next = x + card.width + GAP;
        drawing.place(card, (x, y));
        x = next;
    }
    drawing
}

/// Until its step, a card has only what the coder is given: an encoder's symbols, or a decoder's token.
fn draw_card(board: &Board, token: &Token, remark: &Span) -> Drawing {
    let emphasis = board.token_emphasis(token.index);
    let is_done = emphasis != Emphasis::Pending;
    let symbols = draw_symbols(board, token, emphasis.min(Emphasis::Lit));
    let label = shortened(&board.analysis.label(token), LONGEST_TEXT);
    let (label_width, remark_width) = (text_width(&label, HUGE), text_width(&remark.text, SMALL));
    let width = symbols.width.max(label_width).max(remark_width);

    let mut card = Drawing { width, height: PITCH - 2 * GAP + 6, shapes: Vec::new() };
    if is_done || !board.view.is_decoding {
        let left = (width - symbols.width) / 2;
        card.place(symbols, (left, 0));
    }
    if is_done || board.view.is_decoding {
        let label = [Span::new(label, Tone::PLAIN.bold().with(emphasis))];
        put_line(board, &mut card, ((width - label_width) / 2, CELL_HEIGHT + 27), &label, HUGE);
    }
    if is_done {
        let is_current = emphasis == Emphasis::Selected;
        let (ink, thickness) = if is_current { (PageInk::Text, THICK) } else { (PageInk::Muted, THIN) };
        let (high, low) = (CELL_HEIGHT + 4, CELL_HEIGHT + 10);
        card.line(vec![(1, high), (1, low), (width - 1, low), (width - 1, high)], ink, thickness);
        let remark = cut(std::slice::from_ref(remark), LONGEST_TEXT);
        put_line(board, &mut card, ((width - remark_width) / 2, CELL_HEIGHT + 50), &remark, SMALL);
    }
    card
}

fn draw_symbols(board: &Board, token: &Token, emphasis: Emphasis) -> Drawing {
    let input = board.view.input;
    let mut drawing = Drawing::default();
    for (count, id) in input.message.slice(token.input.clone()).enumerate() {
        let label = shortened(&input.alphabet.label(id), LONGEST_TEXT);
        let width = (text_width(&label, LARGE) + 8).max(NARROWEST_CELL);
        let x = drawing.width;
        if count > 0 && x + width > WIDEST {
            let rest = format!("… ({})", grouped(token.input.len()));
            drawing.text_after((x + 4, CELL_HEIGHT / 2), &rest, SMALL, PageInk::Muted);
            break;
        }
        let span = Span::new(label, Tone::of(Ink::Symbol(id)).with(emphasis));
        put_in_box(board, &mut drawing, (x, 0), (width, CELL_HEIGHT), &span, LARGE);
    }
    drawing
}
