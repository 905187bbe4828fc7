//! The decode view: the editor holds a coded text, and the panes show how it is decoded.

use std::sync::Arc;

use super::{Notice, State};
use crate::analysis::{CodedText, Decoding};
use crate::base::MAX_EDITABLE_BYTES;
use crate::codec::exhibit::Selection;
use crate::tui::model::history::ChangeKind;
use crate::tui::model::ids::PaneId;

impl State {
    pub fn is_decoding(&self) -> bool {
        self.subject.coded.is_some()
    }

    /// What the editor holds, if it can be edited: the message, or the coded text.
    pub fn editable_text(&self) -> Option<&str> {
        match &self.subject.coded {
            None => self.subject.editable_text(),
            Some(CodedText::Typed(text)) => (text.len() <= MAX_EDITABLE_BYTES).then_some(text),
            Some(CodedText::Own) => Some(self.analysis.decoding.as_ref().map_or("", |own| &own.text)),
        }
    }

    /// The decoding of the editor's text, unless that is still being worked out.
    pub fn decoding(&self) -> Option<&Decoding> {
        let decoding = self.analysis.decoding.as_ref()?;
        match self.subject.coded.as_ref()? {
            CodedText::Typed(text) if !Arc::ptr_eq(text, &decoding.text) => None,
            _ => Some(decoding),
        }
    }

    pub fn toggle_decoding(&mut self) {
        if self.is_decoding() { self.stop_decoding() } else { self.start_decoding(CodedText::Own) }
    }

    pub fn start_decoding(&mut self, coded: CodedText) {
        let is_file = self.inspection().is_some();
        let is_current = self.failure.is_none() && !is_file && self.jobs.progress().is_none();
        self.encoded = is_current.then(|| Arc::clone(&self.analysis));
        self.replace_on_typing = coded == CodedText::Own;
        self.subject.coded = Some(coded);
        self.focus = PaneId::Input;
        self.cursor = 0;
        self.notice = Some(Notice::Introduction);
        self.select(Selection::Nothing);
        self.analyse_coded();
        if is_file {
            self.inform("This is the file's content coded anew, and not its own bits. 0 goes back to those.");
        }
    }

    pub fn stop_decoding(&mut self) {
        match self.subject.coded {
            None => return,
            Some(CodedText::Own) => self.notice = None,
            Some(CodedText::Typed(_)) => {
                self.remember(ChangeKind::Whole);
                self.inform("Back at the message. Ctrl-Z returns to the coded text that you typed.");
            }
        }
        self.subject.coded = None;
        self.typing = false;
        self.cursor = 0;
        self.replace_on_typing = self.subject.sample.is_some();
        self.select(Selection::Nothing);
        self.analyse_coded();
    }
}
