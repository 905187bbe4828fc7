//! The decode view: the editor holds a coded text, and the panes show how it is decoded.

use std::sync::Arc;

use super::{Notice, State};
use crate::analysis::decoding::{Coded, Decoding};
use crate::base::limits::MAX_EDITABLE_BYTES;
use crate::tui::model::history::Change;
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;

impl State {
    pub fn is_decoding(&self) -> bool {
        self.subject.coded.is_some()
    }

    /// What the editor holds, if it can be edited: the message, or the coded text.
    pub fn editable_text(&self) -> Option<&str> {
        match &self.subject.coded {
            None => self.subject.editable_text(),
            Some(Coded::Typed(text)) => Some(&text[..]).filter(|text| text.len() <= MAX_EDITABLE_BYTES),
            Some(Coded::Own) => Some(self.analysis.decoding.as_ref().map_or("", |own| &own.text)),
        }
    }

    /// The decoding of the editor's text, unless that is still being worked out.
    pub fn decoding(&self) -> Option<&Decoding> {
        let is_current = |decoding: &&Decoding| match &self.subject.coded {
            Some(Coded::Typed(text)) => Arc::ptr_eq(text, &decoding.text),
            coded => coded.is_some(),
        };
        self.analysis.decoding.as_ref().filter(is_current)
    }

    pub fn toggle_decoding(&mut self) {
        if self.is_decoding() {
            return self.stop_decoding();
        }
        let is_current =
            self.failure.is_none() && self.inspection().is_none() && self.jobs.progress().is_none();
        self.encoded = is_current.then(|| Arc::clone(&self.analysis));
        self.subject.coded = Some(Coded::Own);
        (self.focus, self.cursor, self.replace_on_typing) = (PaneId::Input, 0, true);
        self.notice = Some(Notice::Introduction);
        self.select(Selection::Nothing);
        self.analyse_coded();
    }

    pub fn stop_decoding(&mut self) {
        match self.subject.coded {
            None => return,
            Some(Coded::Own) => self.notice = None,
            Some(Coded::Typed(_)) => {
                self.remember(Change::Whole);
                self.inform("Back at the message. Ctrl-Z returns to the coded text that you typed.");
            }
        }
        self.subject.coded = None;
        (self.typing, self.cursor, self.replace_on_typing) = (false, 0, self.subject.sample.is_some());
        self.select(Selection::Nothing);
        self.analyse_coded();
    }
}
