//! Shows a compressed file's own stream, a section at a time.
//!
//! The section's bytes are also the subject's message, so any codec can be tried on them.

use std::sync::Arc;

use super::State;
use crate::analysis::CodedText;
use crate::codec::exhibit::Selection;
use crate::tui::model::action::ArchivePosition;
use crate::tui::model::history::ChangeKind;
use crate::tui::model::inspection::Inspection;

impl State {
    pub fn inspection(&self) -> Option<&Inspection> {
        self.subject.inspection.as_ref().filter(|inspection| inspection.is_shown)
    }

    /// Comes back from a codec to the file's own stream.
    pub fn resume_inspecting(&mut self) {
        let mut subject = self.subject.clone();
        let Some(inspection) = &mut subject.inspection else { return };
        inspection.is_shown = true;
        let own_options = Inspection::options_for(&inspection.analysis);
        if let Some(CodedText::Typed(_)) = subject.coded.take() {
            self.remember(ChangeKind::Load);
        }
        self.keep_options(std::mem::replace(&mut subject.request.options, own_options));
        self.replace_subject(subject);
    }

    /// Hides the file's own stream and resets its display settings. The caller starts the next analysis.
    pub fn hide_inspection(&mut self) {
        if let Some(inspection) = self.subject.inspection.as_mut().filter(|inspection| inspection.is_shown) {
            inspection.is_shown = false;
            self.form = 0;
            self.had_picture = false;
            self.show_heat = false;
            self.jobs.reading.cancel();
        }
    }

    /// Codes the decoded bytes with the chosen codec instead.
    pub fn stop_inspecting(&mut self) {
        if self.inspection().is_some() {
            self.analyse();
        }
    }

    /// Selects a member or a block, after decoding its section if that is not on screen.
    pub fn visit(&mut self, stop: ArchivePosition) {
        // The file may have been replaced since the frame that was clicked was drawn.
        let Some(inspection) = self.inspection().filter(|inspection| inspection.has(stop)) else { return };
        let section = inspection.archive.members[stop.member].section_of(stop.block.unwrap_or(0));
        if (stop.member, section) == (inspection.member, inspection.section) {
            let token = stop.block.and_then(|block| inspection.first_token_of(block));
            self.jobs.reading.cancel();
            self.stepping = Default::default();
            return self.select(token.map_or(Selection::Nothing, Selection::Token));
        }
        let archive = Arc::clone(&inspection.archive);
        let subject = self.subject.clone();
        self.read_in_background(
            move || subject.at_section(archive, stop.member, section),
            move |state, subject| {
                let display_settings = (state.form, state.show_heat, state.zoomed, state.focus);
                if state.subject.typed_weights.is_some() {
                    state.remember(ChangeKind::Load);
                }
                state.replace_subject(subject);
                (state.form, state.show_heat, state.zoomed, state.focus) = display_settings;
                state.visit(stop);
            },
        );
    }
}
