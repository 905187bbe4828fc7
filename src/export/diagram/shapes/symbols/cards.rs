//! Cards in rows. Each has its symbols in boxes, a bracket, what is written, and a remark.

use crate::base::{grouped, shortened};
use crate::codec::exhibit::{Card, Cards, Emphasis, Span, Tone};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, HUGE, LARGE, PageInk, SMALL, THICK, THIN, text_width};
use crate::export::diagram::shapes::lines::{put_in_box, put_line};
use crate::export::diagram::shapes::paging;

/// Rows are filled from a multiple of this many cards, so that none is far from its start.
const RESTART: usize = 128;
const MOST_ROWS: usize = 4;
const CELL_HEIGHT: i32 = 30;
const NARROWEST_CELL: i32 = 20;
/// The room for a card's symbols, beside their count.
const WIDEST: i32 = ROOM - 70;
const LONGEST_SYMBOL: usize = 26;
const LONGEST_LABEL: usize = 76;
const GAP: i32 = 14;
const PITCH: i32 = 112;

pub fn draw(board: &mut Board, cards: &Cards) -> Drawing {
    let focus = cards.focus.unwrap_or(0);
    let first = focus - focus % board.most(RESTART);
    // Each card with its index, its row and its left edge.
    let mut placed = Vec::new();
    let (mut row, mut x) = (0, 1);
    let mut focus_row = 0;
    for index in first..cards.count.min(first + board.most(RESTART)) {
        let card = draw_card(board, &(cards.card)(index));
        if x > 1 && x + card.width > ROOM {
            (row, x) = (row + 1, 1);
        }
        if index == focus {
            focus_row = row;
        }
        let next = x + card.width + GAP;
        placed.push((index, row, x, card));
        x = next;
    }
    let rows = paging::around(focus_row, row + 1, board.most(MOST_ROWS));
    placed.retain(|(_, row, ..)| rows.contains(row));
    if let Some((start, end)) = placed.first().zip(placed.last()) {
        board.omissions.extend(paging::omission(&(start.0..end.0 + 1), cards.count, "token"));
    }
    let mut drawing = Drawing::default();
    for (_, row, x, card) in placed {
        drawing.place(card, (x, 1 + (row - rows.start) as i32 * PITCH));
    }
    drawing
}

fn draw_card(board: &Board, card: &Card) -> Drawing {
    let symbols = draw_symbols(board, card);
    let label = shortened(&card.label, LONGEST_LABEL);
    let label_width = text_width(&label, HUGE);
    let remark_width = text_width(&card.remark.text, LARGE);
    let width = symbols.width.max(label_width).max(remark_width);

    let mut drawing = Drawing { width, height: PITCH - 2 * GAP + 10, shapes: Vec::new() };
    let left = (width - symbols.width) / 2;
    drawing.place(symbols, (left, 0));
    if card.emphasis == Emphasis::Pending {
        return drawing;
    }
    let thickness = if card.emphasis == Emphasis::Selected { THICK } else { THIN };
    let (high, low) = (CELL_HEIGHT + 4, CELL_HEIGHT + 10);
    let bracket = vec![(1, high), (1, low), (width - 1, low), (width - 1, high)];
    drawing.line(bracket, board.look(card.remark.tone).colour, thickness);
    let label = [Span::new(label, Tone::PLAIN.bold().with(card.emphasis))];
    put_line(board, &mut drawing, ((width - label_width) / 2, CELL_HEIGHT + 27), &label, HUGE);
    let remark = std::slice::from_ref(&card.remark);
    put_line(board, &mut drawing, ((width - remark_width) / 2, CELL_HEIGHT + 52), remark, LARGE);
    drawing
}

fn draw_symbols(board: &Board, card: &Card) -> Drawing {
    let mut drawing = Drawing::default();
    let mut count = 0;
    for symbol in &card.symbols {
        let label = shortened(symbol.text.trim_start(), LONGEST_SYMBOL);
        let width = (text_width(&label, LARGE) + 8).max(NARROWEST_CELL);
        let x = drawing.width;
        if count > 0 && x + width > WIDEST {
            break;
        }
        let span = Span::new(label, symbol.tone.with(card.emphasis.min(Emphasis::Lit)));
        put_in_box(board, &mut drawing, (x, 0), (width, CELL_HEIGHT), &span, LARGE);
        count += 1;
    }
    if count < card.length {
        let rest = format!("… ({})", grouped(card.length));
        drawing.text_after((drawing.width + 4, CELL_HEIGHT / 2), &rest, SMALL, PageInk::Muted);
    }
    drawing
}
