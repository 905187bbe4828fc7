//! The picture of practice: the registers, what the question needs, and the ruler of the actions so far.

use super::actions::RegisterRow;
use crate::algorithms::arithmetic_int::RegisterAction;
use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::codec::exhibit::{Exhibit, Line, Ruler, Selection, Shape, Span, Tone, View};
use crate::codec::tutoring::Picking;
use crate::families::arithmetic::by_hand::symbols::{self, Highlight};
use crate::families::arithmetic::integer::picture::{NOTE_COLUMNS, narrowing_sums, ruler_row, ticks};
use crate::families::arithmetic::integer::record::{ActionIndex, PADDING, Shifting};
use crate::families::arithmetic::panes::bits_from;

/// What the student is asked about a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowPart {
    Action,
    Outcome,
    /// All is done.
    Nothing,
}

/// `index` is the number of the row, from 0.
pub fn exhibit<'a>(
    record: &'a Shifting,
    view: &'a View,
    index: usize,
    part: RowPart,
    picking: &Picking,
) -> Option<Exhibit<'a>> {
    let row = RegisterRow::new(record, view, index)?;
    let mut shapes = vec![Shape::Lines(registers(record, &row)), Shape::Gap];
    match (part, row.step.action) {
        (RowPart::Action, _) if view.is_decoding => {
            let first_choice = symbols::choices(view).len();
            shapes.push(Shape::Sums(shift_choices(&row, first_choice, picking)));
            shapes.push(counts(record, view, &row, Highlight::Choices(picking)));
            shapes.push(Shape::Sums(narrowing_sums(view)[..2].to_vec()));
        }
        (RowPart::Action, _) => {
            let mut lines = shift_choices(&row, 0, picking);
            lines.push(choice(3, "narrow", "if no shift fits", picking));
            lines.push(choice(4, "end", "if no symbol is left either", picking));
            shapes.push(Shape::Sums(lines));
        }
        (RowPart::Outcome, RegisterAction::Narrow(symbol)) => {
            let mut sums = narrowing_sums(view);
            sums.retain(|line| line[0].text != "slot");
            shapes.extend([
                counts(record, view, &row, Highlight::Symbol(symbol)),
                Shape::Gap,
                Shape::Sums(sums),
            ]);
        }
        _ => {}
    }
    // A table of many symbols takes the room, and only one shape can scroll.
    let rows_done = index + usize::from(part == RowPart::Nothing && !view.is_decoding);
    if rows_done > 0 && !shapes.iter().any(|shape| matches!(shape, Shape::Table(_))) {
        shapes.extend([Shape::Gap, Shape::Ruler(ruler(record, view, rows_done)).spare()]);
    }
    let footer = if part == RowPart::Nothing { String::new() } else { footer(record, view, &row) };
    Some(Exhibit::new("Registers", shapes).footer(footer))
}

fn registers(record: &Shifting, row: &RegisterRow) -> Vec<Line> {
    let Registers { low, high, precision } = row.before;
    let mut lines = Vec::new();
    for (name, value) in [("low", Some(low)), ("high", Some(high)), ("tag", row.tag)] {
        let Some(value) = value else { continue };
        lines.push(vec![
            Span::new(format!("{name:5}"), Tone::PLAIN.bold()),
            Span::accent(format!("{value:width$}", width = record.register_columns())),
            Span::plain(format!(" = {value:0width$b}", width = precision as usize)),
        ]);
    }
    lines
}

fn choice(index: usize, name: &str, condition: &str, picking: &Picking) -> Line {
    let name = Span::new(name, Tone::PLAIN.bold().with(picking.emphasis(index)));
    let spans = [name, Span::plain(format!("  {condition}"))];
    spans.into_iter().map(|span| span.selecting(Selection::Choice(index))).collect()
}

fn shift_choices(row: &RegisterRow, first: usize, picking: &Picking) -> Vec<Line> {
    let [quarter, half, three_quarters] = [1, 2, 3].map(|count| count * row.before.quarter());
    vec![
        choice(first, "E1", &format!("high < {half}"), picking),
        choice(first + 1, "E2", &format!("low ≥ {half}"), picking),
        choice(first + 2, "E3", &format!("else low ≥ {quarter}, high < {three_quarters}"), picking),
    ]
}

/// The counts with which the next narrowing is done. They are the same whether or not shifts come before it.
fn counts<'a>(record: &'a Shifting, view: &'a View, row: &RegisterRow, highlight: Highlight) -> Shape<'a> {
    let coded = row.at.token + usize::from(row.is_shift());
    let counts = record.counts.after(view.input, coded, view.trace.covered());
    symbols::ranges(view, highlight, move |symbol| {
        let Slots { start, end, .. } = counts.slots(symbol);
        (start < end).then(|| format!("[{start}, {end})"))
    })
}

fn ruler<'a>(record: &'a Shifting, view: &'a View, row_count: usize) -> Ruler<'a> {
    Ruler {
        name: "",
        ticks: ticks(record),
        row_count,
        final_row_count: row_count,
        row: Box::new(|row| ruler_row(record, view, record.at_row(row)).unwrap_or_default()),
        focus: Some(row_count - 1),
        note_columns: NOTE_COLUMNS,
    }
}

fn footer(record: &Shifting, view: &View, row: &RegisterRow) -> String {
    let coded = row.at.token + usize::from(row.is_shift());
    let total = record.counts.after(view.input, coded, view.trace.covered()).slots(0).total;
    if !view.is_decoding {
        return format!("total {total} · pending {}", row.pending);
    }
    let earlier = ActionIndex { part: row.at.part.saturating_sub(1), ..row.at };
    match bits_from(view, record.bits_read(earlier)) {
        unread if unread.is_empty() => format!("total {total} · no bits left: {PADDING}"),
        unread => format!("total {total} · next bits {unread}"),
    }
}
