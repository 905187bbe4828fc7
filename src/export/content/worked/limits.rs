//! How much of a long list a worked solution holds, unless `--full` is given.

use crate::export::report::Report;

/// A longer message is no exercise for pen and paper.
pub const MAX_BY_HAND: usize = 128;

/// A table of so many rows is whole, whatever the message.
const SHORT_TABLE: usize = 64;

/// A step may take several rows: an integer coder has one for each bit.
const MAX_ROWS_BY_HAND: usize = 640;

/// These are enough to show how the work goes on.
const OPENING_ROWS: usize = 20;

/// How many of a table's rows are written.
pub fn shown_rows(report: Report, row_count: usize) -> usize {
    let is_exercise = report.analysis.source.message_len() <= MAX_BY_HAND;
    let most = if is_exercise { MAX_ROWS_BY_HAND } else { SHORT_TABLE };
    if report.full || row_count <= most { row_count } else { OPENING_ROWS }
}

/// The most symbols for which a table has a row and a column each.
pub fn max_laid_out(report: Report) -> usize {
    if report.full { 64 } else { 32 }
}
