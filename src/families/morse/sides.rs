//! The side panes: what the time is spent on, and the signs of the message's letters.

use super::signs::{WORD_GAP, characters, signs_for};
use super::stage::Signals;
use super::timing::{Element, duration, time_spent};
use crate::base::{SymbolId, grouped, shortened};
use crate::codec::exhibit::{
    Align, Cell, Column, Emphasis, Exhibit, Ink, Row, Selection, Shape, Span, Table, Tone, View,
};

/// Only so many of the latest tokens are timed.
const MAX_TIMED: usize = 1024;
/// From so many units on, a narrow pane has no room for the products beside their sums.
const LONG_SIGNAL: u64 = 1000;
/// The bars of the signs are drawn against the longest, which is that of 0.
const LONGEST_DURATION: f64 = 19.0;
const SIGN_ROOM: usize = 24;

fn name_of(element: Element) -> &'static str {
    match element {
        Element::Dot => "dots",
        Element::Dash => "dashes",
        Element::MarkGap => " inner",
        Element::LetterGap => " letter",
        Element::WordGap => " word",
    }
}

pub fn time<'a>(_: &'a Signals, view: &'a View) -> Option<Exhibit<'a>> {
    let first = view.written.saturating_sub(MAX_TIMED);
    let start = view.trace.get(first)?.bits.start;
    let end =
        view.written.checked_sub(1).and_then(|last| view.trace.get(last)).map_or(0, |last| last.bits.end);
    let spent = time_spent(view.payload.reader_of(start..end));
    let longest = spent.iter().map(|each| each.units).fold(1, u64::max);

    let mut rows = Vec::new();
    for (element, each) in Element::ALL.into_iter().zip(spent) {
        if element == Element::MarkGap {
            rows.push(([Span::muted("gaps:"), Span::plain(""), Span::plain("")], 0, Tone::PLAIN));
        }
        let is_mark = matches!(element, Element::Dot | Element::Dash);
        let product = Span::muted(format!("{}×{}", each.count, element.units()));
        let texts = [Span::plain(name_of(element)), product, Span::plain(grouped(each.units))];
        rows.push((texts, each.units, if is_mark { Tone::ACCENT } else { Tone::MUTED }));
    }
    let total = Span::new(grouped(end - start), Tone::PLAIN.bold());
    rows.push(([Span::new("all", Tone::PLAIN.bold()), Span::plain(""), total], 0, Tone::PLAIN));

    let products = Column::fitting("n×len", Align::Right);
    let columns = vec![
        Column::fitting("", Align::Left),
        if view.trace.bit_count() < LONG_SIGNAL { products } else { products.spare(0) },
        Column::fitting("sum", Align::Right),
        Column::of_bars().spare(1),
    ];
    let table = Table::of_columns(columns, rows.len(), None, move |row| {
        let (texts, units, tone) = rows[row].clone();
        let mut cells = Vec::from(texts.map(Cell::Text));
        cells.push(Cell::Bar(units as f64 / longest as f64, tone));
        Row { cells, ..Row::default() }
    });
    let extent = match first {
        0 if view.written < view.trace.len() => "so far".to_owned(),
        0 => String::new(),
        _ => format!("last {}", grouped(MAX_TIMED)),
    };
    Some(Exhibit::new("Time in units", vec![Shape::Table(table)]).footer(extent))
}

pub fn signs<'a>(signals: &'a Signals, view: &'a View) -> Option<Exhibit<'a>> {
    let symbols = signals.known_symbols(view);
    let columns = vec![
        Column::fitting("sym", Align::Left),
        Column::fitting("sign", Align::Left),
        Column::fitting("units", Align::Right),
        Column::of_bars().spare(0),
    ];
    let focus = view.symbol.and_then(|selected| symbols.iter().position(|&symbol| symbol == selected));
    let table = Table::of_columns(columns, symbols.len(), focus, move |row| sign_row(view, symbols[row]));
    Some(Exhibit::new("Signs", vec![Shape::Table(table)]))
}

fn sign_row(view: &View, symbol: SymbolId) -> Row {
    let alphabet = view.input.alphabet;
    let tone = Tone::of(Ink::Symbol(symbol));
    let signs: Vec<&str> = signs_for(alphabet, symbol).iter().map(|sent| sent.sign).collect();
    let (sign, units) = match signs.len() as u64 {
        0 if characters(alphabet, symbol).trim().is_empty() => (Span::muted("gap"), WORD_GAP.into()),
        0 => (Span::muted("none"), 0),
        count => {
            let gaps = (count - 1) * Element::LetterGap.units();
            let units = signs.iter().map(|sign| duration(sign)).sum::<u64>() + gaps;
            (Span::new(shortened(&signs.join(" "), SIGN_ROOM), tone.bold()), units)
        }
    };
    let is_selected = view.symbol == Some(symbol);
    let emphasis = if is_selected { Emphasis::Lit } else { Emphasis::Plain };
    let cells = vec![
        Cell::text(alphabet.label(symbol), tone.bold().with(emphasis)),
        Cell::Text(sign),
        Cell::Text(Span::plain(grouped(units))),
        Cell::Bar(units as f64 / LONGEST_DURATION, tone),
    ];
    Row { cells, pointer: is_selected.then_some(tone), target: Some(Selection::Symbol(symbol)) }
}
