//! Replaces the subject by a sample, or by what a job has read.

use std::path::PathBuf;

use super::{Notice, State};
use crate::base::error::Result;
use crate::base::symbol::Unit;
use crate::input::samples::Sample;
use crate::tui::model::history::Change;
use crate::tui::model::jobs::JobKind;
use crate::tui::model::subject::Subject;

impl State {
    pub fn set_unit(&mut self, unit: Option<Unit>) {
        self.subject.request.unit = unit;
        self.notice = Some(Notice::Introduction);
        if self.subject.needs_rereading() {
            let subject = self.subject.clone();
            self.read_in_background(move || subject.reread(), Self::take_in_same_view);
        } else {
            self.jobs.cancel(JobKind::Reading);
            self.analyse();
        }
    }

    pub fn load_sample(&mut self, sample: &'static Sample) {
        match self.subject.with_sample(sample) {
            Ok(subject) => {
                self.remember(Change::Load);
                self.forget_options();
                self.replace_subject(subject);
            }
            Err(error) => self.complain(&error),
        }
    }

    pub fn open_file(&mut self, path: PathBuf) {
        let subject = self.subject.clone();
        self.read_in_background(
            move || subject.with_file(&path),
            |state, subject| {
                state.remember(Change::Load);
                state.take_with_same_codec(subject);
            },
        );
    }

    pub fn open_weights(&mut self, path: PathBuf) {
        let subject = self.subject.clone();
        self.read_in_background(
            move || subject.with_weight_file(&path),
            |state, subject| {
                state.remember(Change::Load);
                state.take_in_same_view(subject);
            },
        );
    }

    pub fn read_in_background(
        &mut self,
        read: impl FnOnce() -> Result<Subject> + Send + 'static,
        take: impl FnOnce(&mut Self, Subject) + Send + 'static,
    ) {
        self.jobs.start(JobKind::Reading, move |_| {
            let outcome = read();
            Box::new(move |state| match outcome {
                Ok(subject) => take(state, subject),
                Err(error) => state.complain(&error),
            })
        });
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
}
