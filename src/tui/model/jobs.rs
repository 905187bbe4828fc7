//! The tasks that change the state, and which of them is under way.

use std::path::PathBuf;
use std::sync::mpsc::Sender;

use super::analyser::AnalyserResult;
use super::subject::Subject;
use super::task::{Task, Wakeup};
use crate::base::Result;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Reading,
    Analysing,
    Saving,
    Dialog,
}

pub struct Jobs {
    pub waker: Sender<Wakeup>,
    pub reading: Task<Result<Subject>>,
    pub analysing: Task<AnalyserResult>,
    pub saving: Task<Result<PathBuf>>,
    /// A dialog owns its tasks, so that closing it cancels them. The explorer keeps this flag current.
    pub is_dialog_busy: bool,
}

impl Jobs {
    pub fn new(waker: Sender<Wakeup>) -> Self {
        Self {
            reading: Task::new(&waker),
            analysing: Task::new(&waker),
            saving: Task::new(&waker),
            is_dialog_busy: false,
            waker,
        }
    }

    /// What is under way, and how far it has come in percent.
    pub fn progress(&self) -> Option<(JobKind, u8)> {
        let all = [
            (JobKind::Reading, self.reading.progress()),
            (JobKind::Analysing, self.analysing.progress()),
            (JobKind::Saving, self.saving.progress()),
            (JobKind::Dialog, self.is_dialog_busy.then_some(0)),
        ];
        all.into_iter().find_map(|(kind, percent)| Some((kind, percent?)))
    }
}

impl Drop for Jobs {
    /// Quitting waits for a file that is being written.
    fn drop(&mut self) {
        self.saving.join();
    }
}
