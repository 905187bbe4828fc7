//! The right working, up to the step at which an answer goes wrong.

use crate::analysis::Analysis;
use crate::base::{grouped, shortened};
use crate::codec::exhibit::{Align, Line, Span};
use crate::export::content::{ReportCell, ReportTable};
use crate::export::text::layout::aligned;

/// So many rows are shown, the last of which is the wrong step's.
const MAX_ROWS: usize = 8;

/// A table of at most `width` columns. `None` if the working has no row up to that step.
pub fn lines(run: &Analysis, step: usize, step_count: usize, width: usize) -> Option<Vec<Line>> {
    let (table, left_out) = match run.table() {
        Some(_) => codewords(run, step),
        None => rows_of_working(run, step, step_count, width)?,
    };
    let mut rows = aligned(&table).map(|line| shortened(line.trim_end(), width.saturating_sub(1)));
    let mut lines: Vec<Line> = vec![vec![Span::muted(rows.next()?)]];
    lines.extend((left_out > 0).then(|| vec![Span::muted("   …")]));
    lines.extend(rows.map(|line| vec![Span::plain(line)]));
    (table.row_count() > 0).then_some(lines)
}

/// A code table's own working is its construction, so its steps are listed here.
fn codewords(run: &Analysis, step: usize) -> (ReportTable<'static>, usize) {
    let first = step.saturating_sub(MAX_ROWS);
    let mut rows = Vec::new();
    for token in (first..step).filter_map(|index| run.token(index)) {
        rows.push(cells([grouped(token.index + 1), run.label(&token), run.notation(&token)]));
    }
    let columns = [("step", Align::Right), ("symbol", Align::Left), ("codeword", Align::Left)];
    (ReportTable::whole(&columns, rows), first)
}

fn rows_of_working(
    run: &Analysis,
    step: usize,
    step_count: usize,
    width: usize,
) -> Option<(ReportTable<'static>, usize)> {
    let view = run.view();
    let working = run.recording.working(&view)?;
    let turn_of = |row: usize| (working.row)(row).token.map(|token| view.trace.in_turn(token));
    // A marker may count the rows as its steps, and perhaps an ending after them. Otherwise the steps are
    // the tokens, from the first that has a row.
    let counts_rows =
        step_count != view.trace.len() && (working.row_count..=working.row_count + 1).contains(&step_count);
    let first_turn = (working.row_count > 0).then(|| turn_of(0)).flatten().unwrap_or(0);
    let step_of = |row: usize| match turn_of(row).filter(|_| !counts_rows) {
        Some(turn) => turn.saturating_sub(first_turn) + 1,
        None => row + 1,
    };

    // The rows are in the order of the steps, so the last one is found by halving.
    let (mut end, mut beyond) = (0, working.row_count);
    while end < beyond {
        let middle = end.midpoint(beyond);
        if step_of(middle) <= step { end = middle + 1 } else { beyond = middle }
    }
    if (0..end).all(|row| turn_of(row).is_none()) {
        // Each row holds several steps, as a level of a transform does.
        let rows = (0..working.row_count.min(MAX_ROWS)).map(|row| cells(working.page_row(row, false)));
        return Some((ReportTable::whole(&working.columns, rows.collect()).without_blank_columns(), 0));
    }
    let first = end.saturating_sub(MAX_ROWS);
    let mut columns = vec![("step", Align::Right)];
    columns.extend(&working.columns);
    let mut rows = Vec::new();
    for row in first..end {
        rows.push(cells([grouped(step_of(row))].into_iter().chain(working.page_row(row, false))));
    }
    let table_of =
        |columns: &[_], rows: &[_]| ReportTable::whole(columns, rows.to_vec()).without_blank_columns();
    for spare in working.spare {
        let is_too_wide =
            aligned(&table_of(&columns, &rows)).any(|line| line.trim_end().chars().count() >= width);
        if let Some(place) = columns.iter().rposition(|(key, _)| key == spare).filter(|_| is_too_wide) {
            columns.remove(place);
            for row in &mut rows {
                row.remove(place);
            }
        }
    }
    Some((table_of(&columns, &rows), first))
}

fn cells(texts: impl IntoIterator<Item = String>) -> Vec<ReportCell> {
    texts.into_iter().map(ReportCell::Text).collect()
}
