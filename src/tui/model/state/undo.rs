//! Records changes, and undoes and redoes them.

use super::State;
use crate::tui::model::history::{ChangeKind, SavedSubject};

impl State {
    /// Call before a change that can be undone. It cancels a read, which would overwrite the change.
    pub fn remember(&mut self, change: ChangeKind) {
        self.jobs.reading.cancel();
        self.history.record(change, self.snapshot());
    }

    pub fn undo(&mut self) {
        if let Some(snapshot) = self.history.undo(self.snapshot()) {
            self.restore(snapshot);
        }
    }

    pub fn redo(&mut self) {
        if let Some(snapshot) = self.history.redo(self.snapshot()) {
            self.restore(snapshot);
        }
    }

    fn snapshot(&self) -> SavedSubject {
        SavedSubject { subject: self.subject.clone(), cursor: self.cursor }
    }

    fn restore(&mut self, snapshot: SavedSubject) {
        self.jobs.reading.cancel();
        self.replace_subject(snapshot.subject);
        self.place_cursor(snapshot.cursor);
    }
}
