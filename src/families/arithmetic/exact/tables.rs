//! The tables: each symbol's range, and the working, in full and as a narrow pane has it.

use num_bigint::BigUint;

use super::digits::ShownDigits;
use super::record::{Narrowing, VALUE_COLUMNS, brief, ends, value_text};
use super::scheme::Narrowed;
use crate::algorithms::arithmetic::WordRule;
use crate::algorithms::frequencies::Slots;
use crate::codec::exhibit::{Align, Column, Exhibit, Row, Selection, Shape, Span, Table, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::arithmetic::panes::{
    column, cost_cell, ideal_bits, log2, name, next_token, shown_token, spare_if, symbol_table,
};
use crate::families::arithmetic::replay::usual_rows;
use crate::source::Fraction;

/// With ends of so many columns, a small window still has room for the costs.
const MAX_END_BESIDE_COST: usize = 8;
const LEAST_END_COLUMNS: usize = 5;
/// Three probabilities of so many columns fit the left pane of a small window.
const MAX_SHORT_PROBABILITY: usize = 4;

/// The left pane.
pub fn ranges<'a>(record: &'a Narrowing, view: &'a View) -> Option<Exhibit<'a>> {
    let source = view.source;
    let likeliest = source.ranked.first().copied();
    let highest = likeliest.map_or(1.0, |id| source.probability(id));
    let widest = record.probability(&(record.frequencies.total() - 1_u8)).chars().count();
    // Ends such as 14/44 and 15/44 fit a small window only if they share their denominator.
    let is_joined = matches!(record.denominator(), Some(10..100));
    let probability = column("p", Align::Left, 1);
    let columns = if is_joined {
        let is_long =
            likeliest.and_then(|id| record.range(id)).is_some_and(|[.., p]| p.len() > MAX_SHORT_PROBABILITY);
        vec![spare_if(is_long, probability, 1), column("[from, to)", Align::Right, 1)]
    } else {
        // A range ends where the next one starts.
        let to = spare_if(widest > MAX_SHORT_PROBABILITY, column("to", Align::Left, widest), 1);
        vec![probability, column("from", Align::Left, widest + 1), to]
    };
    let row = move |symbol| {
        let cells = match (record.range(symbol), record.frequencies.slots(symbol)) {
            (Some([.., p]), Ok(Slots { start, end, total })) if is_joined => {
                vec![p, format!("[{start}, {end})/{total}")]
            }
            (Some([from, to, p]), _) => vec![p, from, to],
            (None, _) => {
                let mut cells = vec![String::new(); if is_joined { 2 } else { 3 }];
                cells[0] = "0".into();
                cells
            }
        };
        (cells, source.probability(symbol) / highest)
    };
    let featured = view.trace.get(record.featured(view))?.symbol();
    Some(Exhibit::new("Ranges", vec![Shape::Table(symbol_table(view, featured, columns, row))]))
}

/// How many symbols are done. Each has a row.
fn row_count(view: &View) -> usize {
    view.trace.get(view.written).map_or(view.trace.covered(), |next| next.input.start)
}

fn token_of_row(record: &Narrowing, row: usize) -> usize {
    row + row / record.options.chunk
}

/// The right pane.
pub fn steps<'a>(record: &'a Narrowing, view: &'a View) -> Option<Exhibit<'a>> {
    let symbol = column("", Align::Left, 1);
    let cost = Column::fitting("cost", Align::Right);
    let columns = if view.is_decoding {
        vec![column("value", Align::Left, VALUE_COLUMNS), symbol, cost]
    } else {
        let widest = record.end_columns(view).max(LEAST_END_COLUMNS);
        // The middle pane has the ends too, so long ones give way to the cost.
        let is_long = widest > MAX_END_BESIDE_COST;
        let [low, high] =
            ["low", "high"].map(|heading| spare_if(is_long, column(heading, Align::Left, widest), 1));
        vec![symbol, low, high, cost]
    };
    let row = move |row: usize| {
        let index = token_of_row(record, row);
        let spans = step_cells(record, view, index).unwrap_or_default();
        Row::of_spans(spans, shown_token(view) == Some(index), Some(Selection::Token(index)))
    };
    let featured = view.trace.get(record.featured(view))?;
    let table = Table::of_columns(columns, row_count(view), featured.input.end.checked_sub(1), row);
    // The costs of a chunk's symbols add up to −log2 of its width.
    let last = record.tokens_of_chunk(featured.index).end - 1;
    let reached = record.before(view, last.min(view.written))?.interval;
    let cost = log2(&reached.scale) - log2(&reached.width);
    let mut shapes = vec![Shape::Table(table)];
    if !view.is_decoding && ShownDigits::of(&reached).places().is_some() {
        shapes.push(Shape::Paragraph(vec![Span::muted("… = first decimals")]));
    }
    if let Some(word) = next_token(view).filter(|next| next.symbol().is_none() && !view.is_decoding) {
        shapes.push(Shape::Paragraph(vec![Span::plain(next_word(record.rule_of(view, &word)))]));
    }
    let name = if view.input.message.len() > record.options.chunk { "chunk" } else { "Σ cost" };
    Some(Exhibit::new("Working", shapes).footer(format!("{name} {cost:.2} bits")))
}

fn next_word(rule: WordRule) -> &'static str {
    match rule {
        WordRule::Midpoint => "Next: the midpoint's first ⌈−log2 width⌉ + 1 bits.",
        WordRule::Shortest => "Next: the shortest binary fraction in the interval.",
        WordRule::Inside => "Next: the fewest bits that stay inside, whatever bits follow.",
    }
}

fn step_cells(record: &Narrowing, view: &View, index: usize) -> Option<Vec<Span>> {
    let symbol = view.trace.get(index)?.symbol()?;
    let cost = cost_cell(ideal_bits(&record.frequencies, symbol));
    let Narrowed { mut interval, value } = record.before(view, index)?;
    if let Some((above, below)) = &value {
        return Some(vec![Span::plain(value_text(above, below)), name(view, symbol), cost]);
    }
    interval.narrow(record.frequencies.slots(symbol).ok()?);
    let [low, high] = ShownDigits::of(&interval).ends(&interval).map(Span::plain);
    Some(vec![name(view, symbol), low, high, cost])
}

pub fn working<'a>(record: &'a Narrowing, view: &'a View) -> Working<'a> {
    let keys: &[&str] = match view.is_decoding {
        true => &["value", "symbol", "from", "to"],
        false => &["symbol", "from", "to", "width", "low", "high"],
    };
    let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Left)).collect();
    let row = move |row: usize| {
        let index = token_of_row(record, row);
        WorkingRow { values: values(record, view, index).unwrap_or_default(), token: Some(index) }
    };
    let given =
        record.number(view, 0).filter(|_| view.is_decoding).map_or(0, |(number, _)| number.denom().bits());
    let size =
        |row: usize| given + (row % record.options.chunk + 1) as u64 * record.frequencies.total().bits();
    let usual_rows = usual_rows((0..row_count(view)).map(size));
    Working { usual_rows, ..Working::new("Intervals", &columns, row_count(view), row) }
}

fn values(record: &Narrowing, view: &View, index: usize) -> Option<Vec<Value>> {
    let symbol = view.trace.get(index)?.symbol()?;
    let name = Value::symbol(view.input.alphabet, symbol);
    let cell = |above: &BigUint, below: &BigUint, shown: String| {
        Value::number(Fraction::new_raw(above.clone(), below.clone()), shown)
    };
    let slots @ Slots { start, end, total } = record.frequencies.slots(symbol).ok()?;
    let [from, to] = [start, end].map(|slot| cell(slot, total, record.probability(slot)));
    let Narrowed { mut interval, value } = record.before(view, index)?;
    if let Some((above, below)) = &value {
        return Some(vec![cell(above, below, value_text(above, below)), name, from, to]);
    }
    let width = cell(&interval.width, &interval.scale, brief(&interval.width, &interval.scale, 4));
    interval.narrow(slots);
    let [low, high] = ends(&interval);
    let low = cell(&interval.low, &interval.scale, low);
    let high = cell(&(&interval.low + &interval.width), &interval.scale, high);
    Some(vec![name, from, to, width, low, high])
}
