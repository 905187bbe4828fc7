//! Two lines beneath the figure of a step: the message and the coded text, as far as the step has come.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::board::Board;
use super::drawing::{Drawing, LARGE, PageInk, SMALL, columns_width};
use super::shapes::lines::{self, LEADING};
use crate::base::shortened;
use crate::codec::exhibit::{Emphasis, Ink, Line, Span, Tone};
use crate::codec::{Order, Token};

/// The room of each line.
const COLUMNS: usize = 84;
const LONGEST_TOKEN: usize = 24;
/// Lines are broken from a multiple of this many items, so that none is far from its start.
const RESTART: usize = 256;
const NAME_WIDTH: i32 = 76;

/// Nothing is drawn for a table of weights or for a picture.
pub fn draw(board: &Board) -> Drawing {
    let mut drawing = Drawing::default();
    let view = board.view;
    if view.trace.len() == 0 || view.source.raster.is_some() || view.input.message.is_empty() {
        return drawing;
    }
    let mut rows = [("message", message(board)), ("coded", coded(board))];
    if view.is_decoding {
        rows.reverse();
    }
    for (row, (name, line)) in (0..).zip(rows) {
        let y = row * LEADING + LEADING / 2;
        drawing.text_after((0, y), name, SMALL, PageInk::Muted);
        lines::put_line(board, &mut drawing, (NAME_WIDTH, y), &line, LARGE);
    }
    drawing.reach((NAME_WIDTH + columns_width(1, LARGE), 2 * LEADING));
    drawing
}

fn current_token(board: &Board) -> Option<Token> {
    board.analysis.token(board.view.current?)
}

fn message(board: &Board) -> Line {
    let view = board.view;
    let current = current_token(board).map_or(0..0, |token| token.input);
    let symbol = |position: usize| {
        let id = view.input.message.get(position);
        let text = view.input.alphabet.spaced(shortened(&view.input.alphabet.label(id), LONGEST_TOKEN));
        let is_reached = view.trace.index_at_position(position).is_none_or(|token| view.is_done(token));
        let emphasis = match current.contains(&position) {
            true => Emphasis::Lit,
            false if is_reached => Emphasis::Plain,
            false => Emphasis::Pending,
        };
        Span::new(text, Tone::of(Ink::Symbol(id)).with(emphasis))
    };
    let is_known = |position: usize| board.analysis.is_known(position..position + 1, view.written);
    let focus = if view.trace.follows_message() { current.start } else { 0 };
    line_around(focus, view.input.message.len(), symbol, is_known)
}

fn coded(board: &Board) -> Line {
    let view = board.view;
    let analysis = board.analysis;
    let item = |index: usize| {
        let Some(token) = analysis.token(index) else { return Span::plain("") };
        // A token that stands for one symbol by its bits has that symbol as its label.
        let label = analysis.label(&token);
        let is_symbol = token.symbol().is_some_and(|symbol| view.input.alphabet.label(symbol) == label);
        let is_bits = analysis.table().is_some() || is_symbol && analysis.is_entropy_coder();
        let text = if is_bits { analysis.digits(&token) } else { label };
        let ink = token.symbol().map_or(Ink::Plain, Ink::Symbol);
        let emphasis = match view.current == Some(index) {
            true => Emphasis::Lit,
            false => board.token_emphasis(index),
        };
        let gap = if text.is_empty() { "" } else { " " };
        Span::new(shortened(&text, LONGEST_TOKEN) + gap, Tone::of(ink).with(emphasis))
    };
    // A decoder has all of the coded text before it.
    let is_there = |index: usize| view.is_decoding || view.is_done(index);
    let start = if view.trace.order == Order::Backwards { view.trace.len() - 1 } else { 0 };
    line_around(view.current.unwrap_or(start), view.trace.len(), item, is_there)
}

/// Breaks `count` items into lines, and gives the one that holds `focus`. An item that is not there yet
/// keeps its room.
fn line_around(
    focus: usize,
    count: usize,
    item: impl Fn(usize) -> Span,
    is_there: impl Fn(usize) -> bool,
) -> Line {
    let focus = focus.min(count - 1);
    let shown = items_around(focus, count, |index| item(index).text.width());
    let mut line = Line::new();
    if shown.start > 0 {
        line.push(Span::muted("… "));
    }
    for index in shown.clone() {
        let span = item(index);
        line.push(if is_there(index) { span } else { Span::plain(" ".repeat(span.text.width())) });
    }
    if shown.end < count && is_there(shown.end) {
        line.push(Span::muted(" …"));
    }
    line
}

fn items_around(focus: usize, count: usize, width: impl Fn(usize) -> usize) -> Range<usize> {
    let mut start = focus - focus % RESTART;
    let end = count.min(start + RESTART);
    let mut used = 0;
    for index in start..end {
        used += width(index);
        if used > COLUMNS && index > focus {
            return start..index;
        }
        if used > COLUMNS {
            start = index;
            used = width(index);
        }
    }
    start..end
}
