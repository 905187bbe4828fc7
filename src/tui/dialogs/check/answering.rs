//! Judges a coded or decoded message as it is typed: between two frames if it is small, else in the background.

use std::sync::{Arc, OnceLock};

use super::sheet;
use crate::analysis::Analysis;
use crate::base::{ErrorKind, Monitor, Result};
use crate::codec::Options;
use crate::codec::exhibit::{Line, Tone};
use crate::export::reports::answer::AnswerReport;
use crate::export::reports::check::finding::MARGIN;
use crate::source::Content;
use crate::study::problem::Problem;
use crate::tui::model::task::MAX_INLINE_TIME;
use crate::tui::model::{State, Task};
use crate::tui::widgets::spans::paragraph;

/// The bytes of the message and of the answer together.
const MAX_INLINE_SIZE: usize = 1 << 10;

struct AnswerJudge {
    problem: Problem,
    /// Worked out when it is first needed, and then kept.
    solution: OnceLock<Arc<Analysis>>,
}

impl AnswerJudge {
    fn is_small(&self, typed: &str) -> bool {
        let message = self.problem.request.content.as_ref().map_or(&[][..], Content::bytes);
        let symbols = self.solution.get().map_or(0, |solution| solution.source.message_len());
        message.len().max(symbols) + typed.len() <= MAX_INLINE_SIZE
    }

    fn run(&self, typed: &str, monitor: &Monitor) -> Result<AnswerReport> {
        let solution = match self.solution.get() {
            Some(solution) => solution,
            None => {
                let solution = Arc::new(self.problem.solve(monitor)?);
                self.solution.get_or_init(|| solution)
            }
        };
        AnswerReport::new(&self.problem, solution, typed, monitor)
    }
}

pub struct Answering {
    judge: Arc<AnswerJudge>,
    task: Task<Result<AnswerReport>>,
    /// It stays while a half-typed token cannot be read.
    last: Option<AnswerReport>,
    pub problem: Option<String>,
}

impl Answering {
    /// `solution` spares solving the problem again.
    pub fn new(problem: Problem, solution: Option<Arc<Analysis>>, state: &State) -> Self {
        let solution = solution.map_or_else(OnceLock::new, OnceLock::from);
        let judge = Arc::new(AnswerJudge { problem, solution });
        Self { judge, task: Task::new(&state.jobs.workers), last: None, problem: None }
    }

    pub fn is_for(&self, problem: &Problem) -> bool {
        self.judge.problem == *problem
    }

    pub fn start(&mut self, typed: &str) {
        // If the last answer took too long to be judged at once, this one would too.
        let is_slow = self.is_busy();
        self.task.cancel();
        if typed.trim().is_empty() {
            self.last = None;
            self.problem = None;
            return;
        }
        if !is_slow && self.judge.is_small(typed) {
            match self.judge.run(typed, &Monitor::giving_up_after(MAX_INLINE_TIME)) {
                Err(error) if error.kind() == ErrorKind::Cancelled => {}
                result => return self.store(result),
            }
        }
        let judge = Arc::clone(&self.judge);
        let typed = typed.to_owned();
        self.task.start(move |monitor, send| send(judge.run(&typed, monitor)));
    }

    /// Takes the task's result, and returns whether there was one.
    pub fn collect(&mut self) -> bool {
        let Some(result) = self.task.next_result() else { return false };
        self.task.join();
        self.store(result);
        true
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running()
    }

    /// The options that reproduce the answer as it is now, if it is right only under them.
    pub fn other_conventions(&self) -> Option<&Options> {
        let report = self.last.as_ref().filter(|_| self.problem.is_none() && !self.is_busy())?;
        report.other_options().filter(|_| report.verdict.grade.is_correct())
    }

    /// The verdict as lines, or else the `prompt`.
    pub fn lay_out(&self, prompt: &str, width: i32) -> Vec<Line> {
        let Some(report) = &self.last else { return paragraph(Line::new(), prompt, Tone::MUTED, width) };
        let groups = match report.progress() {
            Some(finding) => vec![vec![finding]],
            None => report.findings((width as usize).saturating_sub(MARGIN), sheet::describe_settings),
        };
        sheet::plain_findings(groups, width)
    }

    fn store(&mut self, result: Result<AnswerReport>) {
        self.problem = result.as_ref().err().map(ToString::to_string);
        if let Ok(report) = result {
            self.last = Some(report);
        }
    }
}
