//! Changes to the message, and how the text cursor and the selection follow each other.

use std::sync::Arc;

use super::State;
use crate::analysis::decoding::Coded;
use crate::base::limits::MAX_BYTES;
use crate::tui::model::action::Edit;
use crate::tui::model::editor;
use crate::tui::model::history::{Change, History, Snapshot};
use crate::tui::model::ids::PaneId;
use crate::tui::model::jobs::JobKind;
use crate::tui::model::selection::Selection;

impl State {
    pub fn start_typing(&mut self) {
        if self.editable_text().is_some() {
            self.stop_inspecting();
        }
        if self.editable_text().is_none() {
            return self.inform(
                "Only text of up to 256 KiB can be edited. Choose a sample with s, and type over it.",
            );
        }
        let lit = self.highlight();
        let (position, message) = (lit.position, self.analysis.source.message.as_ref());
        let span = match self.decoding() {
            Some(decoding) => lit.token.map(|(index, _)| decoding.span(index)),
            None => message.zip(position).and_then(|(message, at)| message.span(at)),
        };
        // The cursor stays where typing stopped, unless the selection has been moved since.
        let moved = span.filter(|_| self.selection != self.selection_at_cursor());
        let text = self.editable_text().unwrap_or_default();
        let resting = if position.is_none() { text.len() } else { self.cursor };
        self.cursor = editor::snap(text, moved.as_ref().map_or(resting, |span| span.start));
        self.replace_on_typing &= moved.is_none();
        (self.typing, self.focus, self.notice) = (true, PaneId::Input, None);
        self.stepping = Default::default();
        self.select_at_cursor();
    }

    pub fn move_cursor(&mut self, offset: usize) {
        self.cursor = editor::snap(self.editable_text().unwrap_or_default(), offset);
        self.replace_on_typing = false;
        self.history.close_group();
        self.select_at_cursor();
    }

    /// For when the text may have changed under the cursor.
    pub fn move_cursor_within_text(&mut self) {
        self.cursor = editor::snap(self.editable_text().unwrap_or_default(), self.cursor);
        self.select_at_cursor();
    }

    fn select_at_cursor(&mut self) {
        self.select(self.selection_at_cursor());
    }

    /// The symbol under the cursor; at the end of the text, the one just typed.
    fn selection_at_cursor(&self) -> Selection {
        if let Some(decoding) = self.decoding() {
            let (index, count) = (decoding.index_at(self.cursor), self.analysis.token_count());
            return match decoding.stray.nodes.last() {
                Some(&node) if index == count => Selection::Node(node),
                _ => {
                    count.checked_sub(1).map_or(Selection::Nothing, |last| Selection::Token(index.min(last)))
                }
            };
        }
        match &self.analysis.source.message {
            Some(message) if !message.is_empty() => Selection::Position(
                message.positions_in(self.cursor..self.cursor).start.min(message.len() - 1),
            ),
            _ => Selection::Nothing,
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        let change = match edit {
            Edit::Insert(_) => Change::Insertion,
            Edit::Backspace | Edit::Delete => Change::Deletion,
            Edit::DeleteWord | Edit::Clear => Change::Whole,
        };
        let replaces = self.replace_on_typing && change == Change::Insertion;
        self.change_text(change, replaces, |text, cursor| editor::apply(text, cursor, edit));
        if matches!(edit, Edit::Insert(c) if c.is_whitespace()) {
            self.history.close_group();
        }
    }

    pub fn paste(&mut self, piece: &str) {
        if piece.len() > MAX_BYTES {
            return self.inform("That paste is larger than the limit of 256 MiB.");
        }
        if !self.typing {
            self.start_typing();
        }
        let piece = editor::pasted(piece);
        self.change_text(Change::Whole, self.replace_on_typing, |text, cursor| {
            editor::insert(text, cursor, &piece)
        });
    }

    fn change_text(&mut self, change: Change, replaces: bool, apply: impl FnOnce(&mut String, &mut usize)) {
        let Some(before) = self.editable_text() else { return };
        let (mut text, mut cursor) =
            if replaces { (String::new(), 0) } else { (before.to_owned(), self.cursor) };
        apply(&mut text, &mut cursor);
        let is_same = text == before;
        self.replace_on_typing = false;
        if is_same {
            return;
        }
        self.remember(change);
        if self.is_decoding() {
            self.subject.coded = Some(Coded::Typed(Arc::new(text)));
        } else {
            self.subject.set_text(text);
        }
        (self.cursor, self.notice) = (cursor, None);
        self.revision += 1;
        if self.editable_text().is_none() {
            self.typing = false;
            self.inform(
                "The text is now larger than 256 KiB and cannot be edited. Ctrl-Z takes the change back.",
            );
        }
        if self.is_decoding() { self.analyse_coded() } else { self.analyse() }
    }

    pub fn undo(&mut self) {
        self.travel_in_history(History::undo, "Nothing to undo.");
    }

    pub fn redo(&mut self) {
        self.travel_in_history(History::redo, "Nothing to redo.");
    }

    fn travel_in_history(
        &mut self,
        travel: fn(&mut History, Snapshot) -> Option<Snapshot>,
        at_the_end: &str,
    ) {
        let now = self.snapshot();
        let Some(Snapshot { subject, cursor }) = travel(&mut self.history, now) else {
            return self.inform(at_the_end);
        };
        self.jobs.cancel(JobKind::Reading);
        self.replace_subject(subject);
        self.cursor = editor::snap(self.editable_text().unwrap_or_default(), cursor);
        if self.typing {
            self.select_at_cursor();
        }
    }
}
