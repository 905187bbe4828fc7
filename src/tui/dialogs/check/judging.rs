//! Keeps a verdict up to date with what is typed, without making the keyboard wait.

use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, OnceLock};

use crate::analysis::request::Request;
use crate::base::error::{ErrorKind, Result};
use crate::base::monitor::Monitor;
use crate::source::typed::code::TypedCode;
use crate::study::check::{Judgement, ReferenceWeights, Terms, judge};
use crate::tui::model::jobs::{JobKind, Jobs, PATIENCE};

/// Texts up to this size are judged between two frames.
const INLINE_SIZE: usize = 1 << 10;

/// The weights are read by the first judging that gets that far, and then kept.
#[derive(Clone)]
struct Judge {
    request: Request,
    scales: Arc<OnceLock<Option<ReferenceWeights>>>,
}

impl Judge {
    fn answer(&self, code: &str, bits: &str, monitor: &Monitor) -> Result<Judgement> {
        let code = TypedCode::parse(code)?;
        let scales = match self.scales.get() {
            Some(scales) => scales,
            None => {
                let scales = ReferenceWeights::read(&self.request, monitor)?;
                self.scales.get_or_init(|| scales)
            }
        };
        judge(
            code,
            scales.as_ref(),
            Terms::of(&self.request.options),
            Some(bits).filter(|bits| !bits.trim().is_empty()),
            monitor,
        )
    }
}

pub struct Judging {
    judge: Judge,
    arriving: Option<Receiver<Result<Judgement>>>,
    /// It stays while a half-typed entry makes no sense.
    pub last: Option<Judgement>,
    pub problem: Option<String>,
}

impl Judging {
    pub fn new(request: Request) -> Self {
        Self { judge: Judge { request, scales: Arc::default() }, arriving: None, last: None, problem: None }
    }

    pub fn ask(&mut self, code: &str, bits: &str, jobs: &mut Jobs) {
        jobs.cancel(JobKind::Dialog);
        self.arriving = None;
        if code.trim().is_empty() {
            return (self.last, self.problem) = (None, None);
        }
        let is_small = |scales: &Option<ReferenceWeights>| {
            code.len() + bits.len() + scales.as_ref().map_or(0, |scales| scales.source().distinct)
                <= INLINE_SIZE
        };
        if self.judge.scales.get().is_some_and(is_small) {
            let answer = self.judge.answer(code, bits, &Monitor::giving_up_after(PATIENCE));
            if !answer.as_ref().is_err_and(|error| error.kind() == ErrorKind::Cancelled) {
                return self.adopt(answer);
            }
        }
        let (judge, code, bits) = (self.judge.clone(), code.to_owned(), bits.to_owned());
        let (sender, arriving) = channel();
        self.arriving = Some(arriving);
        jobs.start(JobKind::Dialog, move |monitor| {
            drop(sender.send(judge.answer(&code, &bits, monitor)));
            Box::new(|_| {})
        });
    }

    /// Takes in the job's answer, and returns whether there was one.
    pub fn collect(&mut self) -> bool {
        let answer = self.arriving.as_ref().and_then(|arriving| arriving.try_recv().ok());
        answer.map(|answer| self.adopt(answer)).is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.arriving.is_some()
    }

    /// The verdict, if it is on what was last asked.
    pub fn current(&self) -> Option<&Judgement> {
        self.last.as_ref().filter(|_| self.problem.is_none() && !self.is_busy())
    }

    fn adopt(&mut self, answer: Result<Judgement>) {
        self.arriving = None;
        match answer {
            Ok(judgement) => (self.last, self.problem) = (Some(judgement), None),
            Err(error) => self.problem = Some(error.to_string()),
        }
    }
}
