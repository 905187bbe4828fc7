//! Brings the analysis up to date with the subject, between two frames or in the background.

use std::sync::Arc;

use super::{ShownTree, State, Stepping};
use crate::base::Monitor;
use crate::codec::exhibit::Selection;
use crate::tui::model::analyser::{Analyser, AnalyserResult, blank_analysis};
use crate::tui::model::anchor::Anchor;
use crate::tui::model::task::MAX_INLINE_TIME;

/// A longer message's recording may take hundreds of megabytes, so two are never held at once.
const MAX_KEPT_SYMBOLS: usize = 1 << 20;

impl State {
    pub fn analyse(&mut self) {
        self.encoded = None;
        self.analyse_coded();
        self.analyse_pinned();
    }

    /// As [`Self::analyse`], when only the decode view has changed.
    pub fn analyse_coded(&mut self) {
        self.hide_inspection();
        self.stepping = Stepping::default();
        self.wanted_bookmark = None;
        self.jobs.analysing.cancel();
        let analyser = self.analyser();
        if analyser.is_small()
            && self.jobs.workers.are_idle()
            && let Some(outcome) = analyser.run(&Monitor::giving_up_after(MAX_INLINE_TIME))
        {
            return self.show_analysis(outcome);
        }
        if self.has_large_analysis() {
            let anchor = Anchor::of(&self.highlight(), &self.analysis);
            self.show_blank();
            self.released_selection = Some(anchor);
        }
        self.jobs.analysing.start(move |monitor, send| {
            if let Some(outcome) = analyser.run(monitor) {
                send(outcome);
            }
        });
    }

    pub fn analyser(&self) -> Analyser {
        Analyser {
            request: self.subject.request.clone(),
            coded: self.subject.coded.clone(),
            encoded: self.encoded.clone(),
        }
    }

    /// Whether the analysis will make room for the next before that starts. A code table records little.
    pub fn has_large_analysis(&self) -> bool {
        let is_code_table = self.analysis.table().is_some() && self.analysis.is_lossless();
        self.analysis.source.message_len() > MAX_KEPT_SYMBOLS && !is_code_table
    }

    /// Whether it has done so, and the next is not ready yet.
    pub fn has_released_analysis(&self) -> bool {
        self.released_selection.is_some()
    }

    /// Puts the analysis of no input in place of the last one.
    pub fn show_blank(&mut self) {
        if let Ok(blank) = blank_analysis(&self.subject.request) {
            self.analysis = Arc::new(blank);
            self.shown = ShownTree::default();
            self.generation += 1;
        }
        self.released_selection = None;
        self.select(Selection::Nothing);
    }

    pub fn show_analysis(&mut self, outcome: AnalyserResult) {
        if outcome.failure.is_some() && self.subject.has_sample_weights && self.subject.sample.is_none() {
            self.subject.drop_weights();
            self.inform("The sample's weights do not fit this message, so its own counts are used.");
            return self.analyse();
        }
        let anchor =
            self.released_selection.take().unwrap_or_else(|| Anchor::of(&self.highlight(), &self.analysis));
        let selection = anchor.selection_in(&outcome.analysis);
        self.analysis = outcome.analysis;
        self.encoded = outcome.encoded;
        self.failure = outcome.failure;
        self.shown = ShownTree::default();
        self.generation += 1;
        self.follow_picture();
        self.offered_table = self.table_in_message();
        let stepping = std::mem::take(&mut self.stepping);
        match stepping.index {
            Some(index) if stepping.keeps_index => self.go_to_step(index),
            _ if self.typing => self.place_cursor(self.cursor),
            _ => self.select(selection),
        }
    }
}
