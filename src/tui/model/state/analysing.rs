//! Brings the analysis up to date with the subject, between two frames or in the background.

use super::{ShownTree, State, Stepping};
use crate::base::Monitor;
use crate::tui::model::analyser::{Analyser, AnalyserResult};
use crate::tui::model::task::MAX_INLINE_TIME;

impl State {
    pub fn analyse(&mut self) {
        self.encoded = None;
        self.analyse_coded();
    }

    /// As [`Self::analyse`], when only the decode view has changed.
    pub fn analyse_coded(&mut self) {
        self.hide_inspection();
        self.stepping = Stepping::default();
        self.jobs.analysing.cancel();
        let analyser = Analyser {
            request: self.subject.request.clone(),
            coded: self.subject.coded.clone(),
            encoded: self.encoded.clone(),
        };
        if analyser.is_small()
            && self.jobs.workers.are_idle()
            && let Some(outcome) = analyser.run(&Monitor::giving_up_after(MAX_INLINE_TIME))
        {
            return self.show_analysis(outcome);
        }
        self.jobs.analysing.start(move |monitor, send| {
            if let Some(outcome) = analyser.run(monitor) {
                send(outcome);
            }
        });
    }

    pub fn show_analysis(&mut self, outcome: AnalyserResult) {
        if outcome.failure.is_some() && self.subject.has_sample_weights && self.subject.sample.is_none() {
            self.subject.drop_weights();
            self.inform("The sample's weights do not fit this message, so its own counts are used.");
            return self.analyse();
        }
        let selection = self.highlight().carried(self.selection, &self.analysis, &outcome.analysis);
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
