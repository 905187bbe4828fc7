//! Walks through the construction and then the encoding, by hand or playing.

use std::time::{Duration, Instant};

use super::State;
use crate::codec::step::Step;
use crate::tui::model::action::StepMove;
use crate::tui::model::selection::Selection;

/// Steps that build or change the code have a sentence to read; encoding steps repeat one pattern.
const BUILD_PACE: Duration = Duration::from_millis(1400);
const ENCODE_PACE: Duration = Duration::from_millis(600);

#[derive(Debug, Clone, Copy, Default)]
pub struct Stepping {
    /// `None` is rest: the finished code, and all of the output.
    pub index: Option<usize>,
    /// While playing, when the next step is due.
    pub next_due: Option<Instant>,
    /// The analysis that is being waited for has the same steps, and opens at the current one.
    pub outlasts_analysis: bool,
}

impl State {
    pub fn step(&self) -> Option<Step> {
        self.stepping.index.map(|index| self.analysis.step(index))
    }

    pub fn take_step(&mut self, direction: StepMove) {
        let built = self.analysis.build_steps();
        let index = match (direction, self.stepping.index) {
            (StepMove::First, _) | (StepMove::Forward, None) => 0,
            (StepMove::Last, _) => usize::MAX,
            (StepMove::Forward, Some(index)) => index + 1,
            (StepMove::Back, Some(index)) => index.saturating_sub(1),
            // Rest shows the finished code, so one step back undoes its last move.
            (StepMove::Back, None) => {
                built.checked_sub(2).filter(|_| !self.is_decoding()).unwrap_or(usize::MAX)
            }
        };
        self.stepping.next_due = None;
        self.go_to_step(index);
    }

    pub fn toggle_playing(&mut self) {
        if self.stepping.next_due.take().is_none() {
            let resumed = self.stepping.index.filter(|index| index + 1 < self.analysis.step_count());
            self.play_step(resumed.map_or(0, |index| index + 1));
        }
    }

    /// Takes the next step if it is due at `now`.
    pub fn keep_playing(&mut self, now: Instant) {
        if let (Some(index), Some(_)) =
            (self.stepping.index, self.stepping.next_due.take_if(|due| *due <= now))
        {
            self.play_step(index + 1);
        }
    }

    fn play_step(&mut self, index: usize) {
        self.go_to_step(index);
        let pace = if matches!(self.step(), Some(Step::Encode(_) | Step::Read(..))) {
            ENCODE_PACE
        } else {
            BUILD_PACE
        };
        self.stepping.next_due = (index + 1 < self.analysis.step_count()).then(|| Instant::now() + pace);
    }

    pub fn go_to_step(&mut self, index: usize) {
        let Some(last) = self.analysis.step_count().checked_sub(1) else {
            return self.inform("There are no steps yet: type something first.");
        };
        self.stepping.index = Some(index.min(last));
        self.notice = None;
        let selection = match self.analysis.step(index.min(last)) {
            Step::Build(step) => {
                self.analysis.table().and_then(|table| table.step_node(step)).map(Selection::Node)
            }
            step @ Step::Read(..) => self.analysis.node_read(step).map(Selection::Node),
            Step::Encode(index) | Step::Update(index, _) => {
                self.analysis.token(index).map(|_| Selection::Token(index))
            }
        };
        self.select(selection.unwrap_or_default());
    }

    /// Selects by hand. During the encoding, a chosen symbol or bit becomes the current step.
    pub fn choose(&mut self, selection: Selection) {
        self.stepping.next_due = None;
        self.select(selection);
        if let (Some(Step::Encode(_) | Step::Update(..) | Step::Read(..)), Some((index, _))) =
            (self.step(), self.highlight().token)
        {
            self.stepping.index = Some(self.analysis.step_of_token(index));
            self.follow_moment();
        }
    }
}
