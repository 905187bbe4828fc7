//! A window onto a long list.

use std::ops::Range;

use super::canvas::Canvas;

#[derive(Debug, Default)]
pub struct ListWindow {
    top: usize,
    /// The rows shown in the last frame.
    pub page: usize,
}

impl ListWindow {
    /// The rows to show, scrolled no further than needed to bring in `wanted`.
    pub fn rows(&mut self, count: usize, room: i32, wanted: Option<usize>) -> Range<usize> {
        self.page = room.max(0) as usize;
        if let Some(row) = wanted {
            // After a jump, the neighbours on both sides are of interest.
            if row + 1 < self.top || row > self.top + self.page {
                self.top = row.saturating_sub(self.page / 2);
            }
            self.scroll_to(row);
        }
        self.top = self.top.min(count.saturating_sub(self.page));
        self.top..count.min(self.top + self.page)
    }

    /// Scrolls no further than it must to bring this row in.
    pub fn scroll_to(&mut self, row: usize) {
        self.top = self.top.max((row + 1).saturating_sub(self.page)).min(row);
    }

    pub fn scroll(&mut self, rows: isize) {
        self.top = self.top.saturating_add_signed(rows);
    }
}

/// Tells a pane when the selection or its room has changed, so that it scrolls to the selection only then.
#[derive(Debug, Default)]
pub struct Follower(Option<(u64, i32, i32)>);

impl Follower {
    pub fn should_follow(&mut self, revision: u64, canvas: &Canvas) -> bool {
        let now = (revision, canvas.width(), canvas.height());
        self.0.replace(now) != Some(now)
    }
}

pub fn wide(rows: &Range<usize>) -> Range<u64> {
    rows.start as u64..rows.end as u64
}
