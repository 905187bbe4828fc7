//! The tables: each symbol's slots, and the states in the order computed, in full and as a narrow pane has them.

use num_bigint::BigUint;

use super::record::{AnsTurns, MAX_WORKED_BITS, brief, featured, focus, row_count, token_of_row};
use crate::algorithms::ans::Step;
use crate::algorithms::frequencies::Slots;
use crate::base::bits::digits;
use crate::base::grouped;
use crate::codec::Order;
use crate::codec::exhibit::{Align, Column, Exhibit, Ink, Row, Selection, Shape, Span, Table, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::arithmetic::panes::{
    column, cost_cell, ideal_bits, name, shown_token, spare_if, symbol_table,
};
use crate::families::arithmetic::replay::usual_rows;

/// The left pane.
pub fn slots<'a>(record: &'a AnsTurns, view: &'a View) -> Option<Exhibit<'a>> {
    let source = view.source;
    let highest = source.ranked.first().map_or(1.0, |&id| source.probability(id));
    let total = brief(record.frequencies.total());
    let widest = total.chars().count();
    let last = column("last", Align::Right, widest).spare(1);
    let columns = vec![column("f", Align::Right, widest), column("start", Align::Right, widest), last];
    let row = move |symbol| match record.frequencies.slots(symbol) {
        Ok(Slots { start, end, .. }) => {
            let numbers = [&(end - start), start, &(end - 1_u8)].map(brief);
            (numbers.into(), source.probability(symbol) / highest)
        }
        Err(_) => (vec!["0".into(), String::new(), String::new()], 0.0),
    };
    let table = symbol_table(view, featured(view)?.symbol(), columns, row);
    Some(Exhibit::new("Slots", vec![Shape::Table(table)]).footer(format!("total {total}")))
}

/// The right pane. The state before a turn may give way, since the row above has it too.
pub fn states<'a>(record: &'a AnsTurns, view: &'a View) -> Option<Exhibit<'a>> {
    let widest = brief(&record.largest_state()).chars().count();
    let mut columns = vec![
        column("", Align::Left, 1),
        column("before", Align::Right, widest).spare(2),
        column("after", Align::Right, widest),
        Column::fitting("cost", Align::Right),
    ];
    if record.options.renormalises {
        let bits = Column::fitting(if view.is_decoding { "read" } else { "send" }, Align::Left);
        columns.insert(3, spare_if(record.has_many_slots(), bits, 1));
    }
    let row = move |row: usize| {
        let Some(index) = token_of_row(view, row) else { return Row::default() };
        let Some(Step { symbol, before, bits, after, .. }) = record.turn(view, index) else {
            return Row::default();
        };
        let cost = cost_cell(ideal_bits(&record.frequencies, symbol));
        let mut spans =
            vec![name(view, symbol), Span::plain(brief(&before)), Span::plain(brief(&after)), cost];
        if record.options.renormalises {
            spans.insert(3, Span::new(digits(bits), Tone::of(Ink::Success)));
        }
        Row::of_spans(spans, shown_token(view) == Some(index), Some(Selection::Token(index)))
    };
    let table = Table::of_columns(columns, row_count(view), focus(view, &featured(view)?), row);
    let order = if view.trace.order == Order::Backwards { "last symbol first" } else { "" };
    Some(Exhibit::new("States", vec![Shape::Table(table)]).footer(order))
}

pub fn working<'a>(record: &'a AnsTurns, view: &'a View) -> Working<'a> {
    let [f, start, before, slot, after] =
        ["f", "start", "before", "slot", "after"].map(|key| (key, Align::Right));
    let [symbol, bits] = ["symbol", "bits"].map(|key| (key, Align::Left));
    let columns = match view.is_decoding {
        true => [before, slot, symbol, f, start, after, bits],
        false => [symbol, f, start, before, after, slot, bits],
    };
    let row = move |row: usize| {
        let token = token_of_row(view, row);
        WorkingRow { values: token.and_then(|token| values(record, view, token)).unwrap_or_default(), token }
    };
    let mut working = Working::new("States", &columns, row_count(view), row);
    if !record.options.renormalises {
        // The state's size changes about evenly from the first row to the last.
        let length = view.trace.covered();
        let symbols = |row: usize| if view.trace.order == Order::Backwards { length - row } else { row };
        working.usual_rows =
            usual_rows((0..length).map(|row| view.payload.len() * symbols(row) as u64 / length as u64));
    }
    working
}

fn values(record: &AnsTurns, view: &View, index: usize) -> Option<Vec<Value>> {
    let Step { symbol, before, slot, bits, after } = record.turn(view, index)?;
    let Slots { start, end, .. } = record.frequencies.slots(symbol).ok()?;
    let [f, start, before, slot, after] = [&(end - start), start, &before, &slot, &after].map(cell);
    let symbol = Value::symbol(view.input.alphabet, symbol);
    let bits = Value::text(digits(bits));
    Some(match view.is_decoding {
        true => vec![before, slot, symbol, f, start, after, bits],
        false => vec![symbol, f, start, before, after, slot, bits],
    })
}

fn cell(number: &BigUint) -> Value {
    let shown = if number.bits() <= MAX_WORKED_BITS {
        number.to_string()
    } else {
        format!("{} ({} bits)", brief(number), grouped(number.bits()))
    };
    Value::number(number.clone().into(), shown)
}
