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
        match self.history.undo(self.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.inform("Nothing to undo."),
        }
    }

    pub fn redo(&mut self) {
        match self.history.redo(self.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.inform("Nothing to redo."),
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
