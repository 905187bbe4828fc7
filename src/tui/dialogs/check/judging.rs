//! Judges what is typed: between two frames if it is small, else in the background.

use std::sync::{Arc, OnceLock};

use crate::analysis::Request;
use crate::base::{Error, ErrorKind, Monitor, Result};
use crate::source::table;
use crate::study::check::{
    Completing, Constraints, Judgement, ReferenceWeights, judge, judge_lengths, look_like_lengths,
};
use crate::tui::model::task::MAX_INLINE_TIME;
use crate::tui::model::{State, Task};

/// The typed bytes and the weighted symbols together.
const MAX_INLINE_SIZE: usize = 1 << 10;

const MESSAGE_LEFT_OUT: &str = "The message does not fit the weights, so the code is judged by the weights alone. To clear the message, close this and press i, then Ctrl-U.";

const LIKE_LENGTHS: &str = "These codewords look like lengths. To find a code with them, choose that task with Ctrl-T; on the command line it is --lengths.";

/// What is asked of the typed table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CheckQuestion {
    Judge,
    Complete,
    Spare,
    Lengths,
}

impl CheckQuestion {
    pub const ALL: [(Self, &str); 4] = [
        (Self::Judge, "judge it"),
        (Self::Complete, "complete it"),
        (Self::Spare, "and keep a word free"),
        (Self::Lengths, "these are lengths"),
    ];
}

struct Judge {
    request: Request,
    /// Read when they are first needed, and then kept.
    weights: OnceLock<Option<ReferenceWeights>>,
}

impl Judge {
    fn is_small(&self, code: &str, bits: &str) -> bool {
        let Some(weights) = self.weights.get() else { return false };
        let symbols = weights.as_ref().map_or(0, |weights| weights.source().distinct);
        code.len() + bits.len() + symbols <= MAX_INLINE_SIZE
    }

    /// A message that does not fit the typed weights is no fault of the code, so it is left out.
    fn read_weights(&self, monitor: &Monitor) -> Result<Option<ReferenceWeights>> {
        match ReferenceWeights::read(&self.request, monitor) {
            Err(error) if error.kind() != ErrorKind::Cancelled && self.request.weights.is_some() => {
                let request =
                    Request { content: None, notes: vec![MESSAGE_LEFT_OUT.into()], ..self.request.clone() };
                ReferenceWeights::read(&request, monitor)
            }
            outcome => outcome,
        }
    }

    fn run(
        &self,
        question: CheckQuestion,
        takes_greatest: bool,
        code: &str,
        bits: &str,
        monitor: &Monitor,
    ) -> Result<Judgement> {
        let weights = match self.weights.get() {
            Some(weights) => weights,
            None => {
                let weights = self.read_weights(monitor)?;
                self.weights.get_or_init(|| weights)
            }
        };
        let bits = if bits.trim().is_empty() { None } else { Some(bits) };
        let completing = Completing {
            adds_missing: matches!(question, CheckQuestion::Complete | CheckQuestion::Spare),
            keeps_spare: question == CheckQuestion::Spare,
        };
        let constraints = Constraints {
            completing,
            takes_greatest,
            shows_steps: true,
            ..Constraints::of(&self.request.options)
        };
        let code = match question {
            CheckQuestion::Lengths => {
                return judge_lengths(&table::lengths(code)?, weights.as_ref(), constraints, bits, monitor);
            }
            CheckQuestion::Complete | CheckQuestion::Spare => table::code_to_complete(code)?,
            CheckQuestion::Judge => table::code(code)?,
        };
        let hint = look_like_lengths(&code).then_some(LIKE_LENGTHS);
        let mut judgement =
            judge(code, weights.as_ref(), constraints, bits, monitor).map_err(|error| match hint {
                Some(hint) if error.kind() == ErrorKind::Data => Error::data(format!("{error}. {hint}")),
                _ => error,
            })?;
        judgement.notes.extend(hint.map(String::from));
        // A prefix code has no dangling suffix to show.
        judgement.suffix_sets.take_if(|_| judgement.clash.is_none());
        Ok(judgement)
    }
}

pub struct Judging {
    judge: Arc<Judge>,
    task: Task<Result<Judgement>>,
    /// It stays while a half-typed entry cannot be parsed.
    pub last: Option<Judgement>,
    pub problem: Option<String>,
    pub question: CheckQuestion,
    pub takes_greatest: bool,
}

impl Judging {
    pub fn new(state: &State) -> Self {
        let judge = Judge { request: state.subject.request.clone(), weights: OnceLock::new() };
        Self {
            judge: Arc::new(judge),
            task: Task::new(&state.jobs.workers),
            last: None,
            problem: None,
            question: CheckQuestion::Judge,
            takes_greatest: false,
        }
    }

    pub fn start(&mut self, code: &str, bits: &str) {
        self.task.cancel();
        if code.trim().is_empty() {
            self.last = None;
            self.problem = None;
            return;
        }
        if self.judge.is_small(code, bits) {
            match self.judge.run(
                self.question,
                self.takes_greatest,
                code,
                bits,
                &Monitor::giving_up_after(MAX_INLINE_TIME),
            ) {
                Err(error) if error.kind() == ErrorKind::Cancelled => {}
                result => return self.store(result),
            }
        }
        let judge = Arc::clone(&self.judge);
        let question = self.question;
        let takes_greatest = self.takes_greatest;
        let code = code.to_owned();
        let bits = bits.to_owned();
        self.task
            .start(move |monitor, send| send(judge.run(question, takes_greatest, &code, &bits, monitor)));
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

    /// The judgement, if it is of the text as it is now.
    pub fn current(&self) -> Option<&Judgement> {
        if self.problem.is_some() || self.is_busy() { None } else { self.last.as_ref() }
    }

    fn store(&mut self, result: Result<Judgement>) {
        self.problem = result.as_ref().err().map(ToString::to_string);
        if let Ok(judgement) = result {
            self.last = Some(judgement);
        }
    }
}
