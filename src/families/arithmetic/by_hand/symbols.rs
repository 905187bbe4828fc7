//! The symbols in practice: their ranges on the screen, and the one that a student picks or types.

use crate::base::{SymbolId, listed, shortened};
use crate::codec::exhibit::{Align, Column, Emphasis, Row, Selection, Shape, Span, Table, Tone, View};
use crate::codec::tutoring::{Picking, Reply, typed};
use crate::families::arithmetic::panes::name;

/// A symbol of a larger alphabet is typed, not picked.
const MAX_CHOICES: usize = 256;
/// So many ranges stand side by side. More make a table, which scrolls.
const MAX_LISTED: usize = 8;

/// What stands out among the symbols.
#[derive(Clone, Copy)]
pub enum Highlight<'p> {
    Nothing,
    /// The symbol of this step, once the student knows it.
    Symbol(SymbolId),
    /// The symbols are the first choices of the question.
    Choices(&'p Picking),
}

/// A symbol in a sentence.
pub fn named(view: &View, symbol: SymbolId) -> String {
    format!("'{}'", name(view, symbol).text)
}

/// Every symbol, as a choice.
pub fn choices(view: &View) -> Vec<String> {
    let alphabet = view.input.alphabet;
    if alphabet.len() > MAX_CHOICES {
        return Vec::new();
    }
    alphabet.ids().map(|symbol| alphabet.label(symbol)).collect()
}

/// `why` gives the reason against another symbol of the alphabet.
pub fn reply(view: &View, text: &str, right: SymbolId, why: impl Fn(SymbolId) -> String) -> Reply {
    match typed::symbol(view.input.alphabet, text) {
        Some(symbol) if symbol == right => Reply::Right,
        Some(symbol) => Reply::Wrong(why(symbol)),
        None => Reply::Unreadable(format!("Write one of the symbols {}.", alphabet(view))),
    }
}

pub fn alphabet(view: &View) -> String {
    let alphabet = view.input.alphabet;
    listed(alphabet.ids().map(|symbol| shortened(&alphabet.label(symbol), 8)), 6)
}

impl Highlight<'_> {
    fn symbol(self) -> Option<SymbolId> {
        match self {
            Self::Nothing => None,
            Self::Symbol(symbol) => Some(symbol),
            Self::Choices(picking) => picking.cursor.map(|choice| choice as SymbolId),
        }
    }

    fn offers_choices(self, view: &View) -> bool {
        matches!(self, Self::Choices(_)) && view.input.alphabet.len() <= MAX_CHOICES
    }
}

/// Each symbol with its range, such as `a [0, 0.5)`.
pub fn ranges<'a>(
    view: &'a View,
    highlight: Highlight,
    range: impl Fn(SymbolId) -> Option<String> + 'a,
) -> Shape<'a> {
    if view.input.alphabet.len() > MAX_LISTED {
        return table(view, highlight, &["[from, to)"], move |symbol| {
            vec![range(symbol).unwrap_or_default()]
        });
    }
    let mut line = Vec::new();
    for symbol in view.input.alphabet.ids() {
        let mut span = name(view, symbol);
        span.text = format!("{} {}", span.text, range(symbol).unwrap_or_else(|| "none".to_owned()));
        span.target = highlight.offers_choices(view).then_some(Selection::Choice(symbol as usize));
        if highlight.symbol() == Some(symbol) {
            span.tone = span.tone.with(Emphasis::Selected);
        }
        line.extend([span, Span::plain("  ")]);
    }
    line.pop();
    Shape::Paragraph(line)
}

/// A row for each symbol, with these cells after its name.
pub fn table<'a>(
    view: &'a View,
    highlight: Highlight,
    headings: &[&'static str],
    cells: impl Fn(SymbolId) -> Vec<String> + 'a,
) -> Shape<'a> {
    let mut columns = vec![Column::fitting("", Align::Left)];
    columns.extend(headings.iter().map(|&heading| Column::fitting(heading, Align::Right)));
    let row_count = view.input.alphabet.len();
    let lit = highlight.symbol().map(|symbol| symbol as usize).filter(|&row| row < row_count);
    let offers_choices = highlight.offers_choices(view);
    let row = move |row: usize| {
        let is_lit = lit == Some(row);
        let mut spans = vec![name(view, row as SymbolId)];
        if is_lit {
            spans[0].tone = spans[0].tone.with(Emphasis::Selected);
        }
        let tone = if is_lit { Tone::PLAIN.bold() } else { Tone::PLAIN };
        spans.extend(cells(row as SymbolId).into_iter().map(|cell| Span::new(cell, tone)));
        Row::of_spans(spans, is_lit, offers_choices.then_some(Selection::Choice(row)))
    };
    Shape::Table(Table::of_columns(columns, row_count, lit, row))
}
