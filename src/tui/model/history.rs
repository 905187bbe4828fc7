//! Undo and redo, over edits and loads alike, so that nothing typed is lost.

use std::collections::BTreeMap;

use super::subject::Subject;
use crate::base::limits::MAX_BYTES;

const MAX_ENTRIES: usize = 1000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// Keystrokes of one kind in a row are undone together.
    Insertion,
    Deletion,
    /// A paste, a cleared text, new weights.
    Whole,
    /// A sample, a file or its stream, which may have brought its own codec.
    Load,
}

#[derive(Debug, Clone)]
pub struct Snapshot {
    pub subject: Subject,
    pub cursor: usize,
}

#[derive(Debug, Default)]
pub struct History {
    past: Vec<(Change, Snapshot)>,
    future: Vec<(Change, Snapshot)>,
    open: Option<Change>,
}

impl History {
    /// Call with the state before `change`.
    pub fn record(&mut self, change: Change, before: Snapshot) {
        self.future.clear();
        let continues = self.open == Some(change) && matches!(change, Change::Insertion | Change::Deletion);
        self.open = Some(change);
        if !continues {
            self.past.push((change, before));
            self.trim();
        }
    }

    /// Makes the next keystroke a step of its own.
    pub fn close_group(&mut self) {
        self.open = None;
    }

    pub fn undo(&mut self, now: Snapshot) -> Option<Snapshot> {
        self.close_group();
        Self::shift(&mut self.past, &mut self.future, now)
    }

    pub fn redo(&mut self, now: Snapshot) -> Option<Snapshot> {
        self.close_group();
        Self::shift(&mut self.future, &mut self.past, now)
    }

    fn shift(
        from: &mut Vec<(Change, Snapshot)>,
        to: &mut Vec<(Change, Snapshot)>,
        now: Snapshot,
    ) -> Option<Snapshot> {
        let (change, mut snapshot) = from.pop()?;
        if change != Change::Load {
            snapshot.subject.request.options = now.subject.request.options.clone();
            snapshot.subject.request.unit = now.subject.request.unit;
        }
        to.push((change, now));
        Some(snapshot)
    }

    fn bytes_held(&self) -> usize {
        let buffers: BTreeMap<_, _> =
            self.past.iter().flat_map(|(_, snapshot)| snapshot.subject.buffers()).collect();
        buffers.values().sum()
    }

    /// Large files go first, since they can be opened again.
    fn trim(&mut self) {
        let is_large = |(_, snapshot): &(Change, Snapshot)| snapshot.subject.editable_text().is_none();
        while self.bytes_held() > 3 * MAX_BYTES {
            self.past.remove(self.past.iter().position(is_large).unwrap_or(0));
        }
        if self.past.len() > MAX_ENTRIES {
            self.past.remove(0);
        }
    }
}
