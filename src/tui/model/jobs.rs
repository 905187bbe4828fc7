//! The tasks that change the state, and which of them is under way.

use std::sync::mpsc::Sender;

use super::analyser::AnalyserResult;
use super::subject::Subject;
use super::task::Task;
use super::workers::{Wakeup, Workers};
use crate::base::Result;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Reading,
    Analysing,
    Saving,
    Dialog,
}

pub struct Jobs {
    pub workers: Workers,
    pub reading: Task<Result<Subject>>,
    pub analysing: Task<AnalyserResult>,
    /// A task for each file, since one file does not replace another.
    saving: Vec<Task<Result<String>>>,
    /// A dialog owns its tasks, so that closing it cancels them. The explorer keeps this flag current.
    pub is_dialog_busy: bool,
}

impl Jobs {
    pub fn new(waker: Sender<Wakeup>) -> Self {
        Self::sharing(Workers::new(waker))
    }

    pub fn sharing(workers: Workers) -> Self {
        Self {
            reading: Task::new(&workers),
            analysing: Task::new(&workers),
            saving: Vec::new(),
            is_dialog_busy: false,
            workers,
        }
    }

    /// Writes a file in the background. `write` returns its path.
    pub fn save(&mut self, write: impl FnOnce() -> Result<String> + Send + 'static) {
        let mut task = Task::new(&self.workers);
        task.start(move |_, send| send(write()));
        self.saving.push(task);
    }

    /// The names of the files that have been written since this was last asked.
    pub fn saved(&mut self) -> Vec<Result<String>> {
        let saved = self.saving.iter_mut().flat_map(Task::results).collect();
        self.saving.retain(Task::is_running);
        saved
    }

    /// What is under way, and how far it has come in percent.
    pub fn progress(&self) -> Option<(JobKind, u8)> {
        let all = [
            (JobKind::Reading, self.reading.progress()),
            (JobKind::Analysing, self.analysing.progress()),
            (JobKind::Saving, self.saving.iter().find_map(Task::progress)),
            (JobKind::Dialog, self.is_dialog_busy.then_some(0)),
        ];
        all.into_iter().find_map(|(kind, percent)| Some((kind, percent?)))
    }
}

impl Drop for Jobs {
    /// Quitting waits for the files that are being written.
    fn drop(&mut self) {
        for task in &mut self.saving {
            task.join();
        }
    }
}
