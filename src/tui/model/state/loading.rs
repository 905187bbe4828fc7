//! Replaces the subject by a sample, or by a file that is read in the background.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Notice, State, Stepping};
use crate::base::{Result, Unit};
use crate::codec::exhibit::Selection;
use crate::input::samples::{self, Sample};
use crate::tui::model::history::ChangeKind;
use crate::tui::model::subject::Subject;

impl State {
    pub fn set_unit(&mut self, unit: Option<Unit>) {
        self.subject.request.unit = unit;
        self.notice = Some(Notice::Introduction);
        if self.subject.needs_rereading() {
            let subject = self.subject.clone();
            self.read_in_background(move || subject.reread(), Self::take_in_same_view);
        } else {
            self.jobs.reading.cancel();
            self.analyse();
        }
    }

    pub fn load_sample(&mut self, sample: &'static Sample) {
        match self.subject.with_sample(sample) {
            Ok(subject) => {
                self.remember(ChangeKind::Load);
                self.saved_options.clear();
                self.replace_subject(subject);
            }
            Err(error) => self.show_error(&error),
        }
    }

    /// Loads the sample that shows the codec at its best.
    pub fn load_best_sample(&mut self) {
        if let Some(sample) = samples::best_for(self.codec()) {
            self.load_sample(sample);
        }
    }

    pub fn open_file(&mut self, path: PathBuf) {
        self.load(move |subject| subject.with_file(&path), Self::take_with_same_codec);
    }

    pub fn open_weights(&mut self, path: PathBuf) {
        self.load(move |subject| subject.with_weight_file(&path), Self::take_in_same_view);
    }

    /// Reads a new subject in the background. Taking it can be undone.
    fn load(
        &mut self,
        read: impl FnOnce(Subject) -> Result<Subject> + Send + 'static,
        take: fn(&mut Self, Subject),
    ) {
        let subject = self.subject.clone();
        let on_read = move |state: &mut Self, subject| {
            state.remember(ChangeKind::Load);
            take(state, subject);
        };
        self.read_in_background(move || read(subject), on_read);
    }

    pub fn read_in_background(
        &mut self,
        read: impl FnOnce() -> Result<Subject> + Send + 'static,
        on_read: impl FnOnce(&mut Self, Subject) + 'static,
    ) {
        self.on_read = Some(Box::new(on_read));
        self.jobs.reading.start(move |_, send| send(read()));
    }

    /// Applies what the background tasks have finished.
    pub fn collect_results(&mut self) {
        while let Some(read) = self.jobs.reading.next_result() {
            match (read, self.on_read.take()) {
                (Ok(subject), Some(on_read)) => on_read(self, subject),
                (Ok(_), None) => {}
                (Err(error), _) => self.show_error(&error),
            }
        }
        while let Some(outcome) = self.jobs.analysing.next_result() {
            self.show_analysis(outcome);
        }
        self.collect_pinned_results();
        for saved in self.jobs.saved() {
            match saved {
                Ok(name) => self.inform(format!("Saved {name}.")),
                Err(error) => self.show_error(&error),
            }
        }
    }

    /// The decode view may have been opened or closed while the file was read.
    fn take_in_same_view(&mut self, mut subject: Subject) {
        subject.coded = self.subject.coded.clone();
        self.take_with_same_codec(subject);
    }

    /// The codec may have been switched while the file was read.
    fn take_with_same_codec(&mut self, mut subject: Subject) {
        if subject.inspection.is_none() {
            subject.request.options = self.subject.request.options.clone();
        }
        self.replace_subject(subject);
    }

    pub fn replace_subject(&mut self, subject: Subject) {
        self.hide_inspection();
        self.subject = subject;
        self.show_new_subject();
    }

    /// Empties the panes, and starts afresh on `self.subject`.
    pub fn show_new_subject(&mut self) {
        self.show_blank();
        self.cursor = 0;
        self.offered_table = None;
        self.typing &= self.editable_text().is_some();
        self.replace_on_typing = self.subject.sample.is_some();
        self.notice = Some(Notice::Introduction);
        let Some(inspection) = self.inspection() else { return self.analyse() };
        // A compressed file's stream comes with its analysis.
        self.analysis = Arc::clone(&inspection.analysis);
        self.jobs.analysing.cancel();
        self.encoded = None;
        self.failure = None;
        self.stepping = Stepping::default();
        self.typing = false;
        self.show_stage(self.analysis.stages().len().saturating_sub(1));
        self.follow_picture();
        if self.analysis.stages().iter().any(|stage| stage.is_shown_first) {
            self.form = 0;
        }
        self.show_heat = self.analysis.is_lossless();
        let last = self.analysis.token_count().saturating_sub(1);
        if self.analysis.token(last).is_some_and(|token| token.is_fault()) {
            self.select(Selection::Token(last));
        }
    }
}
