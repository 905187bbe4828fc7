//! The tables: the counts with their running sums, and the working, in full and as a narrow pane has it.

use super::record::{PADDING, Shifting, action_name};
use crate::algorithms::arithmetic_int::RegisterAction;
use crate::algorithms::frequencies::Slots;
use crate::base::bits::digits;
use crate::base::{grouped, shortened};
use crate::codec::exhibit::{Align, Column, Exhibit, Ink, Row, Selection, Shape, Span, Table, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::arithmetic::panes::{column, cost_cell, shown_token, spare_if, symbol_table};

/// So many of an action's bits are shown in the pane.
const MAX_SHOWN_BITS: usize = 10;
/// Three counts of so many digits fit the left pane of a small window.
const MAX_SHORT_COUNT: usize = 3;
/// The longest bar is that of the commonest among so many symbols.
const MEASURED_SYMBOLS: usize = 256;

/// The left pane. Adaptive counts include the symbol of this step, since the next symbol is coded with those.
pub fn counts<'a>(record: &'a Shifting, view: &'a View) -> Option<Exhibit<'a>> {
    let token = view.trace.get(record.featured(view).token)?;
    let counts = record.counts.after(view.input, token.input.end.min(view.written), view.trace.covered());
    let total = counts.slots(0).total;
    let count_of = |Slots { start, end, .. }| end - start;
    let symbols = view.input.alphabet.ids().take(MEASURED_SYMBOLS);
    let highest = symbols.map(|symbol| count_of(counts.slots(symbol))).fold(1, u32::max);
    let mut largest_total = u64::from(total);
    if record.counts.is_adaptive() {
        largest_total = record.quarter().min((view.input.alphabet.len() + view.trace.covered()) as u64);
    }
    let widest = largest_total.to_string().len();
    let [count, from, to] = ["n", "from", "to"].map(|heading| column(heading, Align::Right, widest));
    let is_long = widest > MAX_SHORT_COUNT;
    let columns = vec![count, from, spare_if(is_long, to, 1)];
    let row = move |symbol| {
        let slots = counts.slots(symbol);
        let numbers = [count_of(slots), slots.start, slots.end].map(|number| number.to_string());
        (numbers.into(), f64::from(count_of(slots)) / f64::from(highest))
    };
    let table = symbol_table(view, token.symbol(), columns, row);
    let title = if record.counts.is_adaptive() { "Counts so far" } else { "Counts" };
    Some(Exhibit::new(title, vec![Shape::Table(table)]).footer(format!("total {}", grouped(total))))
}

/// The right pane. Long registers are the first to give way, since the middle pane has them too.
pub fn steps<'a>(record: &'a Shifting, view: &'a View) -> Option<Exhibit<'a>> {
    let is_long = record.has_long_registers();
    let register = |heading| spare_if(is_long, column(heading, Align::Right, record.register_columns()), 3);
    let mut columns = vec![column("", Align::Left, 3), register("low"), register("high")];
    if view.is_decoding {
        columns.extend([register("tag"), spare_if(!is_long, column("read", Align::Left, PADDING.len()), 1)]);
    } else {
        columns.push(Column::fitting("pending", Align::Right).spare(1));
        columns.push(Column::fitting("send", Align::Left));
    }
    columns.push(spare_if(!is_long, Column::fitting("cost", Align::Right), 2));
    let featured = record.featured(view);
    let row = move |row: usize| {
        let at = record.at_row(row);
        let Some(step) = record.action(view, at) else { return Row::default() };
        let is_narrowing = matches!(step.action, RegisterAction::Narrow(_));
        let pending = || Span::new(step.pending.to_string(), Tone::of(Ink::Warning));
        let bits = match record.is_padded(view, at) {
            true => Span::muted(PADDING),
            false => Span::new(shortened(&digits(step.bits.clone()), MAX_SHOWN_BITS), Tone::of(Ink::Success)),
        };
        let spans = vec![
            action_name(view, step.action),
            Span::plain(step.low),
            Span::plain(step.high),
            step.tag.map_or_else(pending, Span::plain),
            bits,
            cost_cell(is_narrowing.then(|| record.ideal_bits(at.token))),
        ];
        Row::of_spans(spans, shown_token(view).is_some() && at == featured, Some(Selection::Token(at.token)))
    };
    let row_count = record.shown_rows(view);
    let focus = record.row_of(featured).min(row_count.saturating_sub(1));
    Some(Exhibit::new("Working", vec![Shape::Table(Table::of_columns(columns, row_count, Some(focus), row))]))
}

pub fn working<'a>(record: &'a Shifting, view: &'a View) -> Working<'a> {
    let [symbol, action, bits] = ["symbol", "action", "bits"].map(|key| (key, Align::Left));
    let [low, high, tag, pending] = ["low", "high", "tag", "pending"].map(|key| (key, Align::Right));
    let columns = [symbol, action, low, high, if view.is_decoding { tag } else { pending }, bits];
    let row = move |row: usize| {
        let at = record.at_row(row);
        let Some(step) = record.action(view, at) else { return WorkingRow::default() };
        let (symbol, action) = match step.action {
            RegisterAction::Narrow(symbol) => {
                (Value::symbol(view.input.alphabet, symbol), Value::text("narrow"))
            }
            RegisterAction::Finish => (Value::empty(), Value::text("end")),
            shift => (Value::empty(), Value::text(format!("{shift:?}"))),
        };
        let other = Value::text(step.tag.unwrap_or(step.pending as u64));
        let bits = Value::text(digits(step.bits));
        let values = vec![symbol, action, Value::text(step.low), Value::text(step.high), other, bits];
        WorkingRow { values, token: Some(at.token) }
    };
    Working::new("Registers", &columns, record.rows_of(view, view.written, view.part, false), row)
}
