//! Edits the text, and keeps the text cursor and the selection together.

use std::sync::Arc;

use super::State;
use crate::analysis::CodedText;
use crate::base::MAX_BYTES;
use crate::codec::exhibit::Selection;
use crate::tui::model::action::{Action, Edit};
use crate::tui::model::editor;
use crate::tui::model::history::ChangeKind;
use crate::tui::model::ids::PaneId;

impl State {
    pub fn start_typing(&mut self) {
        if let Some(obstacle) = self.obstacle(Action::StartTyping) {
            return self.inform(obstacle.to_string());
        }
        self.stop_inspecting();
        self.wanted_bookmark = None;
        let mut cursor = self.cursor;
        if self.selection != self.selection_at_cursor()
            && let Some(offset) = self.selected_offset()
        {
            // The selection has been moved since typing stopped, so the cursor joins it.
            cursor = offset;
            self.replace_on_typing = false;
        } else if self.highlight().position.is_none() {
            cursor = usize::MAX;
        }
        self.typing = true;
        self.focus = PaneId::Input;
        self.notice = None;
        self.stepping = Default::default();
        self.place_cursor(cursor);
    }

    /// The byte of the editor's text at which the selection starts.
    fn selected_offset(&self) -> Option<usize> {
        let highlight = self.highlight();
        let span = match self.decoding() {
            Some(decoding) => decoding.span(highlight.token?.0),
            None => self.analysis.source.message.as_ref()?.span(highlight.position?)?,
        };
        Some(span.start)
    }

    /// A move by the user, which ends the run of keystrokes that is undone together.
    pub fn move_cursor(&mut self, offset: usize) {
        self.replace_on_typing = false;
        self.history.close_group();
        self.cursor = editor::snap(self.editable_text().unwrap_or_default(), offset);
        self.select(self.selection_at_cursor());
    }

    /// An offset past the end goes to the end. While typing, the selection follows.
    pub fn place_cursor(&mut self, offset: usize) {
        self.cursor = editor::snap(self.editable_text().unwrap_or_default(), offset);
        if self.typing {
            self.select(self.selection_at_cursor());
        }
    }

    /// The symbol under the cursor; at the end of the text, the one just typed.
    fn selection_at_cursor(&self) -> Selection {
        if let Some(decoding) = self.decoding() {
            let index = decoding.index_at(self.cursor);
            let count = self.analysis.token_count();
            return match decoding.stray.nodes.last() {
                Some(&node) if index == count => Selection::Node(node),
                _ if count == 0 => Selection::Nothing,
                _ => Selection::Token(index.min(count - 1)),
            };
        }
        match &self.analysis.source.message {
            Some(message) if !message.is_empty() => {
                let position = message.positions_in(self.cursor..self.cursor).start;
                Selection::Position(position.min(message.len() - 1))
            }
            _ => Selection::Nothing,
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        let change = match edit {
            Edit::Insert(_) => ChangeKind::Insertion,
            Edit::Backspace | Edit::Delete => ChangeKind::Deletion,
            Edit::DeleteWord | Edit::Clear => ChangeKind::Whole,
        };
        let replaces = self.replace_on_typing && change == ChangeKind::Insertion;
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
        let piece = editor::with_line_feeds(piece);
        self.change_text(ChangeKind::Whole, self.replace_on_typing, |text, cursor| {
            editor::insert(text, cursor, &piece)
        });
    }

    fn change_text(
        &mut self,
        change: ChangeKind,
        replaces: bool,
        apply: impl FnOnce(&mut String, &mut usize),
    ) {
        let Some(before) = self.editable_text() else { return };
        let mut text = if replaces { String::new() } else { before.to_owned() };
        let mut cursor = if replaces { 0 } else { self.cursor };
        apply(&mut text, &mut cursor);
        let is_same = text == before;
        self.replace_on_typing = false;
        if is_same {
            return;
        }
        self.remember(change);
        if self.is_decoding() {
            self.subject.coded = Some(CodedText::Typed(Arc::new(text)));
        } else {
            self.subject.set_text(text);
        }
        self.cursor = cursor;
        self.notice = None;
        self.revision += 1;
        if self.editable_text().is_none() {
            self.typing = false;
            self.inform(
                "The text is now larger than 256 KiB and cannot be edited. Ctrl-Z takes the change back.",
            );
        }
        if self.is_decoding() { self.analyse_coded() } else { self.analyse() }
    }
}
