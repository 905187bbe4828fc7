//! Two lines beneath a figure: the message and the coded text, as far as the step has come.

use std::ops::Range;

use super::board::Board;
use super::drawing::{Drawing, LARGE, PageInk, SMALL};
use super::shapes::lines::{self, LEADING, columns_of};
use crate::base::{shortened, visible};
use crate::codec::exhibit::{Emphasis, Ink, Line, Selection, Shape, Span, Tone};
use crate::codec::{Order, SolutionStep, Token, TokenKind};

/// The room of each line.
const COLUMNS: usize = 84;
const LONGEST_TOKEN: usize = 24;
/// Lines are broken from a multiple of this many items, so that none is far from its start.
const RESTART: usize = 256;
const NAME_WIDTH: i32 = 76;

/// A line is left out if the figure's own `shapes` show the same. A picture has neither, nor has the
/// finished work on a long message.
pub fn draw(board: &Board, step: Option<SolutionStep>, shapes: &[Shape]) -> Drawing {
    let mut drawing = Drawing::default();
    let view = board.view;
    let has_cards = shapes.iter().any(|shape| matches!(shape, Shape::Cards(_)));
    let is_too_long = step.is_none() && view.trace.len() > RESTART;
    if view.trace.len() == 0 || is_too_long || view.source.raster.is_some() || has_cards {
        return drawing;
    }
    let mut rows = vec![("coded", coded(board, step))];
    // One line of the many numbers that a lossy codec works on tells nothing.
    let is_signal = !board.analysis.is_lossless() && view.input.message.len() > RESTART;
    if !view.input.message.is_empty() && !is_signal && !shapes.iter().any(shows_message) {
        rows.insert(usize::from(view.is_decoding), ("message", message(board)));
    }
    for (row, (name, line)) in (0..).zip(rows) {
        if line.iter().any(|span| !span.text.trim().is_empty()) {
            let y = row * LEADING + LEADING / 2;
            drawing.text_after((0, y), name, SMALL, PageInk::Muted);
            lines::put_line(board, &mut drawing, (NAME_WIDTH, y), &line, LARGE);
        }
    }
    drawing
}

fn shows_message(shape: &Shape) -> bool {
    match shape {
        Shape::Spare(shape) => shows_message(shape),
        Shape::Pixels(_) | Shape::Window(_) => true,
        Shape::Strip(strip) => {
            let last = strip.places.clone().next_back();
            last.is_some_and(|last| matches!((strip.cell)(last).target, Some(Selection::Position(_))))
        }
        _ => false,
    }
}

fn message(board: &Board) -> Line {
    let view = board.view;
    let current = view.current.and_then(|index| view.trace.get(index)).map_or(0..0, |token| token.input);
    let symbol = |position: usize| {
        let id = view.input.message.get(position);
        let text = view.input.alphabet.spaced(shortened(&view.input.alphabet.label(id), LONGEST_TOKEN));
        let is_reached = view.trace.index_at_position(position).is_none_or(|token| view.is_done(token));
        let emphasis = match current.contains(&position) {
            true => Emphasis::Lit,
            false if is_reached => Emphasis::Plain,
            false => Emphasis::Pending,
        };
        vec![Span::new(text, Tone::of(Ink::Symbol(id)).with(emphasis))]
    };
    let is_known = |position: usize| board.analysis.is_known(position..position + 1, view.written);
    line_around(current.start, view.input.message.len(), symbol, is_known)
}

fn coded(board: &Board, step: Option<SolutionStep>) -> Line {
    let view = board.view;
    let item =
        |index: usize| view.trace.get(index).map_or(Line::new(), |token| coded_token(board, step, &token));
    // A decoder has all of the coded text before it. If that is bytes, it has yet to find the tokens in them.
    let is_given = view.is_decoding && !board.analysis.recording.form().spelling.is_bytes();
    let is_there = |index: usize| is_given || view.is_done(index);
    let start = if step.is_some() && view.trace.order == Order::Backwards { view.trace.len() - 1 } else { 0 };
    line_around(view.current.unwrap_or(start), view.trace.len(), item, is_there)
}

fn coded_token(board: &Board, step: Option<SolutionStep>, token: &Token) -> Line {
    let (analysis, view) = (board.analysis, board.view);
    let ink = token.symbol().filter(|_| view.is_done(token.index)).map_or(Ink::Plain, Ink::Symbol);
    let is_current = view.current == Some(token.index);
    let tone = Tone::of(ink).with(if is_current { Emphasis::Lit } else { board.token_emphasis(token.index) });
    let notation = analysis.notation(token);
    let is_number = token.kind == TokenKind::Transformed;
    let is_codeword = analysis.table().is_some() || !is_number && notation == analysis.digits(token);
    let is_signs = notation.chars().all(|sign| "01.- ".contains(sign));
    // An escape is for the program that reads the text back, and a label says the same more plainly.
    let is_typed =
        view.is_decoding && !analysis.recording.form().spelling.is_bytes() && !notation.contains('\\');
    let text = match notation.trim() {
        _ if is_codeword => analysis.digits(token),
        _ if analysis.has_ideal_bits() => notation,
        // A label may name the symbol, which a decoder does not know yet.
        written if !written.is_empty() && (is_signs || is_typed) => visible(written),
        // A step that reads no bits is no part of the coded text.
        _ if view.is_decoding && token.bit_len() == 0 => String::new(),
        _ => analysis.label(token),
    };
    let text = shortened(&text, LONGEST_TOKEN);
    match step {
        Some(SolutionStep::Read(_, depth)) if is_current && !view.is_done(token.index) => {
            let read =
                Span::new(text.chars().take(depth).collect::<String>(), Tone::PLAIN.with(Emphasis::Lit));
            vec![read, Span::new(text.chars().skip(depth).collect::<String>(), Tone::PENDING)]
        }
        _ if is_codeword && let Some(read) = step.and_then(|step| analysis.bits_read_by(step)) => {
            read_ahead(&text, token.bits.start, &read, ink)
        }
        // The bits that the token's later parts write are not there yet.
        _ if is_current
            && view.part.is_some()
            && let Some(settled) = step.and_then(|step| analysis.bits_settled_by(step)) =>
        {
            let written = settled.end.saturating_sub(token.bits.start) as usize;
            let shown: String = text.chars().take(written).collect();
            let blanks = " ".repeat(text.len() - shown.len() + usize::from(!text.is_empty()));
            vec![Span::new(shown, tone), Span::plain(blanks)]
        }
        // A decoder has to find out where the codewords end.
        _ if text.is_empty() || is_codeword && view.is_decoding => vec![Span::new(text, tone)],
        _ => vec![Span::new(text, tone), Span::plain(" ")],
    }
}

/// The digits from bit `first` on, for a decoder that has taken in all before `read`, and now takes those.
fn read_ahead(digits: &str, first: u64, read: &Range<u64>, ink: Ink) -> Line {
    let [old, new] = [read.start, read.end].map(|bit| bit.saturating_sub(first) as usize);
    let part = |from: usize, to: usize| digits.chars().take(to).skip(from).collect::<String>();
    let mut line = vec![
        Span::new(part(0, old), Tone::of(ink)),
        Span::new(part(old, new), Tone::PLAIN.with(Emphasis::Lit)),
        Span::new(part(new, usize::MAX), Tone::PENDING),
    ];
    line.retain(|span| !span.text.is_empty());
    line
}

/// Breaks `count` items into lines, and gives the one that holds `focus`. An item that is not there yet
/// keeps its room.
fn line_around(
    focus: usize,
    count: usize,
    item: impl Fn(usize) -> Line,
    is_there: impl Fn(usize) -> bool,
) -> Line {
    let shown = items_around(focus.min(count - 1), count, |index| columns_of(&item(index)));
    let mut line = Line::new();
    if shown.start > 0 {
        line.push(Span::muted("… "));
    }
    for index in shown.clone() {
        match is_there(index) {
            true => line.extend(item(index)),
            false => line.push(Span::plain(" ".repeat(columns_of(&item(index))))),
        }
    }
    if shown.end < count && is_there(shown.end) {
        line.push(Span::muted(" …"));
    }
    line
}

fn items_around(focus: usize, count: usize, width: impl Fn(usize) -> usize) -> Range<usize> {
    let first = focus - focus % RESTART;
    let end = count.min(first + RESTART);
    let mut start = first;
    let mut used = 0;
    for index in first..end {
        let own = width(index);
        used += own;
        if used > COLUMNS && index > focus {
            return start..index;
        }
        if used > COLUMNS {
            (start, used) = (index, own);
        }
    }
    start..end
}
