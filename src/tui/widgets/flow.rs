//! Wraps a long run of items into rows, looking only at the rows on screen.

use std::ops::Range;

use crate::tui::model::{Move, editor};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wrap {
    /// Not after this item, unless its word is wider than the row.
    Avoid,
    Allow,
    Force,
}

#[derive(Debug, Clone, Copy)]
pub struct FlowItem {
    /// Where the next item starts. Always further on.
    pub next: u64,
    pub width: i32,
    pub wrap: Wrap,
}

/// Items addressed by any growing number: a byte, a position or a bit.
pub trait Flow {
    fn end(&self) -> u64;
    fn row_width(&self) -> i32;
    fn item(&self, at: u64) -> FlowItem;
    /// A nearby place at or before `at` from which rows can be laid out.
    fn restart(&self, at: u64) -> u64;

    /// The start of the item that holds `at`.
    fn snap(&self, at: u64) -> u64 {
        at
    }

    fn row_end(&self, start: u64) -> u64 {
        let mut at = start;
        let mut used = 0;
        let mut last_gap = None;
        while at < self.end() {
            let item = self.item(at);
            used += item.width;
            if used > self.row_width() && at > start {
                return last_gap.unwrap_or(at);
            }
            at = item.next;
            match item.wrap {
                Wrap::Force => break,
                Wrap::Allow => last_gap = Some(at),
                Wrap::Avoid => {}
            }
        }
        at
    }

    fn rows_from(&self, top: u64, count: usize) -> Vec<Range<u64>> {
        let row = |start: u64| (start < self.end()).then(|| start..self.row_end(start));
        let mut start = top;
        std::iter::from_fn(|| row(start).inspect(|row| start = row.end)).take(count).collect()
    }

    /// The start of the row `count` rows above the one that holds `at`.
    fn row_above(&self, mut at: u64, mut count: usize) -> u64 {
        loop {
            let holds_at =
                |&start: &u64| Some(self.row_end(start)).filter(|&next| next <= at && next < self.end());
            let starts: Vec<u64> = std::iter::successors(Some(self.restart(at)), holds_at).collect();
            if count < starts.len() || starts[0] == 0 {
                return starts[(starts.len() - 1).saturating_sub(count)];
            }
            at = starts[0] - 1;
            count -= starts.len();
        }
    }

    /// The items of a row, each with its column.
    fn columns(&self, row: Range<u64>) -> Vec<(u64, i32, FlowItem)> {
        let mut at = row.start;
        let mut x = 0;
        let mut placed = Vec::new();
        while at < row.end {
            let item = self.item(at);
            placed.push((at, x, item));
            at = item.next;
            x += item.width;
        }
        placed
    }
}

/// From the start of the first row to the end of the last.
pub fn span_of(rows: &[Range<u64>]) -> Range<u64> {
    rows.first().zip(rows.last()).map_or(0..0, |(first, last)| first.start..last.end)
}

#[derive(Debug, Default)]
pub struct FlowWindow {
    top: u64,
    page: usize,
    row_width: i32,
    end: u64,
}

impl FlowWindow {
    /// The rows to show, scrolled no further than needed to bring in `wanted`.
    pub fn rows(&mut self, flow: &dyn Flow, room: i32, wanted: Option<u64>) -> Vec<Range<u64>> {
        self.page = room.max(1) as usize;
        let Some(last) = flow.end().checked_sub(1) else { return Vec::new() };
        self.top = flow.snap(self.top.min(last));
        // After an edit or a resize, the old top may lie in the middle of a row.
        if (self.row_width, self.end) != (flow.row_width(), flow.end()) {
            self.row_width = flow.row_width();
            self.end = flow.end();
            self.top = flow.row_above(self.top, 0);
        }
        let rows = flow.rows_from(self.top, self.page);
        let shown_end = rows.last().map_or(0, |row| row.end);
        self.top = match wanted.map(|at| at.min(last)) {
            Some(at) if at < self.top => flow.row_above(at, 0),
            Some(at) if at >= shown_end => flow.row_above(at, self.page - 1),
            _ if rows.len() < self.page && self.top > 0 => flow.row_above(last, self.page - 1),
            _ => return rows,
        };
        let mut rows = flow.rows_from(self.top, self.page);
        // Rows laid out from another restart may break differently and push the wanted one out.
        while wanted.is_some_and(|at| rows.last().is_some_and(|row| row.end <= at.min(last))) {
            self.top = rows[0].end;
            rows = flow.rows_from(self.top, self.page);
        }
        rows
    }

    /// Scrolls the row that holds `at`, or else the first, to the top.
    pub fn start_at(&mut self, flow: &dyn Flow, at: Option<u64>) {
        self.top = at.filter(|&at| at < flow.end()).map_or(0, |at| flow.row_above(at, 0));
    }

    /// The width that the last frame had.
    pub fn row_width(&self) -> i32 {
        self.row_width.max(1)
    }

    pub fn scroll(&mut self, flow: &dyn Flow, rows: isize) {
        let Some(last) = flow.end().checked_sub(1) else { return };
        let top = flow.snap(self.top.min(last));
        let count = rows.unsigned_abs().min(self.page);
        self.top = match rows {
            ..0 => flow.row_above(top, count),
            _ => flow.rows_from(top, count + 1).last().map_or(top, |row| row.start),
        };
    }

    /// Where any move takes the cursor of the `text` that flows here.
    pub fn move_cursor(&self, flow: &dyn Flow, text: &str, cursor: usize, direction: Move) -> Option<usize> {
        let by_rows = || self.travel(flow, cursor as u64, direction).map(|at| at as usize);
        editor::move_cursor(text, cursor, direction).or_else(by_rows)
    }

    /// Where a move by rows, or within a row, leads from `at`. The column is kept.
    pub fn travel(&self, flow: &dyn Flow, at: u64, direction: Move) -> Option<u64> {
        let last = flow.end().checked_sub(1)?;
        let at = at.min(last);
        let shown = flow
            .rows_from(flow.snap(self.top.min(last)), self.page)
            .into_iter()
            .find(|row| row.contains(&at));
        let start = shown.map_or_else(|| flow.row_above(at, 0), |row| row.start);
        let here = flow.columns(start..flow.row_end(start));
        let target = match (direction, direction.rows(self.page)) {
            (Move::First, _) => return Some(0),
            (Move::Last, _) => return Some(last),
            (Move::RowStart, _) => return Some(start),
            (Move::RowEnd, _) => return here.last().map(|&(at, ..)| at),
            (_, Some(rows @ ..0)) => flow.row_above(start.saturating_sub(1), rows.unsigned_abs() - 1),
            (_, Some(rows)) => flow.rows_from(start, rows as usize + 1).last()?.start,
            (_, None) => return None,
        };
        let column = here.iter().rfind(|&&(start, ..)| start <= at).map_or(0, |&(_, x, _)| x);
        flow.columns(target..flow.row_end(target)).iter().rfind(|&&(_, x, _)| x <= column).map(|&(at, ..)| at)
    }
}
