//! One problem as it is practised: the question that is due, and how each earlier one went.

use std::ops::Range;
use std::sync::Arc;

use super::so_far::{self, TextSoFar};
use super::tutors::tutor_for;
use crate::analysis::Analysis;
use crate::base::{Error, Monitor, Result};
use crate::codec::exhibit::{Exhibit, Table, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor, typed};
use crate::study::problem::Problem;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Right,
    RightWithHint,
    Shown,
    Wrong,
}

#[derive(Debug, Clone)]
pub struct TakenStep {
    pub outcome: Outcome,
    /// It is empty for a step that was shown.
    pub typed: String,
    /// The right answer, from which the work goes on.
    pub answer: String,
    /// Why the typed answer is wrong or also right, or how the step goes.
    pub remark: String,
}

#[derive(Clone)]
pub struct Session {
    problem: Problem,
    solution: Arc<Analysis>,
    tutor: Arc<dyn Tutor>,
    taken: Vec<TakenStep>,
    has_hint: bool,
}

impl Session {
    /// It is an error if the problem has no step that is worked by hand.
    pub fn new(problem: Problem) -> Result<Self> {
        let solution = Arc::new(problem.solve(&Monitor::default())?);
        Self::of_solved(problem, solution)
    }

    /// As [`Self::new`], for a problem whose run is at hand.
    pub fn of_solved(problem: Problem, solution: Arc<Analysis>) -> Result<Self> {
        let tutor = tutor_for(&problem, &solution)?;
        if tutor.question_count(&solution.view()) == 0 {
            return Err(Error::usage("there is no step to practise"));
        }
        Ok(Self { problem, solution, tutor, taken: Vec::new(), has_hint: false })
    }

    /// The problem, with the choices that the student has made at ties.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The finished run. It holds all that lies ahead.
    pub fn solution(&self) -> &Arc<Analysis> {
        &self.solution
    }

    pub fn step_count(&self) -> usize {
        self.tutor.question_count(&self.solution.view())
    }

    pub fn taken(&self) -> &[TakenStep] {
        &self.taken
    }

    /// `None` when all steps are taken.
    pub fn question(&self) -> Option<Question> {
        let index = self.taken.len();
        (index < self.step_count()).then(|| self.tutor.question(&self.solution.view(), index))
    }

    /// Judges the typed step. Unless it cannot be read, the step is taken, and repaired if it is wrong.
    pub fn answer(&mut self, typed: &str) -> Result<Reply> {
        let Some(mut question) = self.question() else {
            return Ok(Reply::Unreadable("All steps are taken.".to_owned()));
        };
        if typed.is_empty() {
            return Ok(Reply::Unreadable("Type an answer first.".to_owned()));
        }
        let (typed, reply) = self.read(typed);
        if let Reply::AlsoRight { setting, .. } = &reply {
            if let Some((key, value)) = setting {
                self.follow(key, value)?;
            } else if let Some(tutor) = self.tutor.following(&self.solution.view(), self.taken.len(), &typed)
            {
                self.tutor = tutor;
            }
            question = self.question().unwrap_or(question);
        }
        let right = if self.has_hint { Outcome::RightWithHint } else { Outcome::Right };
        let (outcome, remark) = match &reply {
            Reply::Unreadable(_) => return Ok(reply),
            Reply::Right => (right, question.explanation),
            Reply::AlsoRight { remark, .. } => (right, remark.clone()),
            Reply::Wrong(why) => (Outcome::Wrong, why.clone()),
        };
        self.take(TakenStep { outcome, typed, answer: question.answer, remark });
        Ok(reply)
    }

    /// The text as it is meant, and the tutor's reply to that.
    fn read(&self, text: &str) -> (String, Reply) {
        let view = self.solution.view();
        let reply_to = |text: &str| (text.to_owned(), self.tutor.reply(&view, self.taken.len(), text));
        // A lone blank may be a symbol.
        let trimmed = if text.trim().is_empty() { text } else { text.trim() };
        let plain = reply_to(trimmed);
        let may_mean_underscore = text.contains(' ') && typed::has_underscore_for_blank(view.input.alphabet);
        if !may_mean_underscore || matches!(plain.1, Reply::Right | Reply::AlsoRight { .. }) {
            return plain;
        }
        let readings = [text, trimmed].map(|text| reply_to(&text.replace(' ', "_")));
        if let Some(right) = readings.iter().find(|(_, reply)| *reply == Reply::Right) {
            return right.clone();
        }
        // In a token, and beside a `_` that is typed, blanks are gaps.
        let [joined, _] = readings;
        let is_meant = view.is_decoding && !text.contains(['_', '␣']) && matches!(joined.1, Reply::Wrong(_));
        if is_meant { joined } else { plain }
    }

    /// The hint of the question that is due. Asking for it is counted.
    pub fn hint(&mut self) -> Option<String> {
        let hint = self.question()?.hint;
        self.has_hint = true;
        Some(hint)
    }

    /// Takes the step for the student.
    pub fn show_step(&mut self) {
        if let Some(Question { answer, explanation, .. }) = self.question() {
            self.take(TakenStep {
                outcome: Outcome::Shown,
                typed: String::new(),
                answer,
                remark: explanation,
            });
        }
    }

    fn take(&mut self, step: TakenStep) {
        self.taken.push(step);
        self.has_hint = false;
    }

    /// Solves the problem again with the student's choice at a tie.
    fn follow(&mut self, key: &str, value: &str) -> Result<()> {
        let mut problem = self.problem.clone();
        problem.request.options.set(key, value)?;
        let solution = Arc::new(problem.solve(&Monitor::default())?);
        self.tutor = tutor_for(&problem, &solution)?;
        self.solution = solution;
        self.problem = problem;
        Ok(())
    }

    fn progress(&self) -> Progress {
        self.tutor.progress(&self.solution.view(), self.taken.len())
    }

    /// The rows of the working that a step has written in.
    pub fn rows_of(&self, step: usize) -> Range<usize> {
        let view = self.solution.view();
        let (before, after) = (self.tutor.progress(&view, step), self.tutor.progress(&view, step + 1));
        let is_within_row = after.rows == before.rows && after.known_columns != before.known_columns;
        before.rows..after.rows + usize::from(is_within_row)
    }

    pub fn text(&self) -> TextSoFar {
        let mut text = so_far::text(&self.solution, self.progress());
        text.written.extend(self.tutor.begun(&self.solution.view(), self.taken.len()));
        text
    }

    pub fn fixed_codes(&self) -> Vec<(String, String)> {
        self.tutor.fixed_codes(&self.solution.view())
    }

    /// The working so far, with its title.
    pub fn working(&self) -> Option<(&'static str, Table<'static>)> {
        let view = self.solution.view();
        let whole = self.tutor.working(&view).or_else(|| self.solution.recording.working(&view))?;
        Some((whole.title, so_far::working(whole, &view, self.progress(), self.tutor.hidden_columns())))
    }

    /// The view that [`Self::picture`] takes. It stands at the tokens that are done.
    pub fn view(&self) -> View<'_> {
        let written = self.progress().tokens.min(self.solution.token_count());
        View { written, known: self.solution.known_start(written), ..self.solution.view() }
    }

    pub fn picture<'a>(&'a self, view: &'a View, picking: &Picking) -> Option<Exhibit<'a>> {
        self.tutor.picture(view, self.taken.len(), picking)
    }
}
