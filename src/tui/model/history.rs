//! Undo and redo, over edits and loads alike, so that nothing typed is lost.

use std::collections::BTreeMap;

use super::subject::Subject;
use crate::base::MAX_BYTES;

const MAX_RECORDS: usize = 1000;
const MAX_BYTES_HELD: usize = 3 * MAX_BYTES;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChangeKind {
    /// Keystrokes of one kind in a row are undone together.
    Insertion,
    Deletion,
    /// A paste, a cleared text, new weights.
    Whole,
    /// A sample, a file or its stream, which may have brought its own codec.
    Load,
}

#[derive(Debug, Clone)]
pub struct SavedSubject {
    pub subject: Subject,
    pub cursor: usize,
}

#[derive(Debug)]
struct HistoryRecord {
    change: ChangeKind,
    snapshot: SavedSubject,
    /// The size of its buffers, some of which other records may share.
    bytes: usize,
}

impl HistoryRecord {
    fn new(change: ChangeKind, snapshot: SavedSubject) -> Self {
        let mut sizes = BTreeMap::new();
        snapshot.subject.list_buffers(&mut sizes);
        Self { change, snapshot, bytes: sizes.values().sum() }
    }
}

#[derive(Debug, Default)]
pub struct History {
    past: Vec<HistoryRecord>,
    future: Vec<HistoryRecord>,
    /// The kind of the last change, while more keystrokes can join it.
    group: Option<ChangeKind>,
}

impl History {
    /// Call with the state before `change`.
    pub fn record(&mut self, change: ChangeKind, before: SavedSubject) {
        self.future.clear();
        let continues =
            self.group == Some(change) && matches!(change, ChangeKind::Insertion | ChangeKind::Deletion);
        self.group = Some(change);
        if !continues {
            self.past.push(HistoryRecord::new(change, before));
            self.trim();
        }
    }

    /// Makes the next keystroke a step of its own.
    pub fn close_group(&mut self) {
        self.group = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, now: SavedSubject) -> Option<SavedSubject> {
        self.close_group();
        shift(&mut self.past, &mut self.future, now)
    }

    pub fn redo(&mut self, now: SavedSubject) -> Option<SavedSubject> {
        self.close_group();
        shift(&mut self.future, &mut self.past, now)
    }

    fn bytes_held(&self) -> usize {
        let mut sizes = BTreeMap::new();
        for record in &self.past {
            record.snapshot.subject.list_buffers(&mut sizes);
        }
        sizes.values().sum()
    }

    /// Large files are dropped first, since they can be opened again.
    fn trim(&mut self) {
        let is_large = |record: &HistoryRecord| record.snapshot.subject.editable_text().is_none();
        let may_be_full = self.past.iter().map(|record| record.bytes).sum::<usize>() > MAX_BYTES_HELD;
        while may_be_full && self.bytes_held() > MAX_BYTES_HELD {
            self.past.remove(self.past.iter().position(is_large).unwrap_or(0));
        }
        if self.past.len() > MAX_RECORDS {
            self.past.remove(0);
        }
    }
}

/// Takes the top snapshot of `from`, and puts `now` on `to`. Only a load brings its codec and unit back.
fn shift(
    from: &mut Vec<HistoryRecord>,
    to: &mut Vec<HistoryRecord>,
    now: SavedSubject,
) -> Option<SavedSubject> {
    let HistoryRecord { change, mut snapshot, .. } = from.pop()?;
    if change != ChangeKind::Load {
        snapshot.subject.request.options = now.subject.request.options.clone();
        snapshot.subject.request.unit = now.subject.request.unit;
    }
    to.push(HistoryRecord::new(change, now));
    Some(snapshot)
}
