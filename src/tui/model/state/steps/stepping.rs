//! Walks through the construction and then the encoding, by hand or playing.

use std::time::{Duration, Instant};

use crate::codec::SolutionStep;
use crate::codec::exhibit::Selection;
use crate::tui::model::action::StepMove;
use crate::tui::model::state::State;

/// A step that builds or changes the code is shown longer, because its caption is new each time.
const BUILD_STEP_TIME: Duration = Duration::from_millis(1400);
const ENCODE_STEP_TIME: Duration = Duration::from_millis(600);

impl State {
    pub fn step(&self) -> Option<SolutionStep> {
        self.stepping.index.map(|index| self.analysis.step(index))
    }

    pub fn take_step(&mut self, direction: StepMove) {
        let build_steps = self.analysis.build_steps();
        let index = match (direction, self.stepping.index) {
            (StepMove::First, _) | (StepMove::Forward, None) => 0,
            (StepMove::Forward, Some(index)) => index + 1,
            (StepMove::Back, Some(index)) => index.saturating_sub(1),
            // The finished code is on screen, so one step back is the last but one of its construction.
            (StepMove::Back, None) if build_steps >= 2 && !self.is_decoding() => build_steps - 2,
            (StepMove::Last, _) | (StepMove::Back, None) => usize::MAX,
        };
        self.stepping.next_due = None;
        self.go_to_step(index);
    }

    pub fn toggle_playing(&mut self) {
        match self.stepping.index {
            _ if self.stepping.next_due.is_some() => self.stepping.next_due = None,
            Some(index) if index + 1 < self.analysis.step_count() => self.play_step(index + 1),
            _ => self.play_step(0),
        }
    }

    /// Takes the next step if it is due at `now`.
    pub fn keep_playing(&mut self, now: Instant) {
        let is_due = self.stepping.next_due.take_if(|due| *due <= now).is_some();
        if is_due && let Some(index) = self.stepping.index {
            self.play_step(index + 1);
        }
    }

    fn play_step(&mut self, index: usize) {
        self.go_to_step(index);
        let time = match self.step() {
            Some(SolutionStep::Encode(_) | SolutionStep::Read(..)) => ENCODE_STEP_TIME,
            _ => BUILD_STEP_TIME,
        };
        self.stepping.next_due = (index + 1 < self.analysis.step_count()).then(|| Instant::now() + time);
    }

    /// An index past the end goes to the last step.
    pub fn go_to_step(&mut self, index: usize) {
        let Some(last) = self.analysis.step_count().checked_sub(1) else { return };
        let index = index.min(last);
        self.stepping.index = Some(index);
        self.notice = None;
        if let Some(own) = self.analysis.build_step(self.analysis.step(index)) {
            let (stage, selection) = (own.stage, own.selection);
            self.show_stage(stage);
            return self.select(selection);
        }
        let selection = match self.analysis.step(index) {
            SolutionStep::Build(step) => {
                self.analysis.table().and_then(|table| table.step_node(step)).map(Selection::Node)
            }
            step @ SolutionStep::Read(..) => self.analysis.node_read(step).map(Selection::Node),
            SolutionStep::Encode(index) | SolutionStep::Update(index, _) => {
                self.analysis.token(index).map(|_| Selection::Token(index))
            }
        };
        self.select(selection.unwrap_or_default());
    }

    /// During the encoding, a chosen symbol or bit becomes the current step.
    pub fn select_by_hand(&mut self, selection: Selection) {
        self.stepping.next_due = None;
        self.select(selection);
        let is_past_construction = !matches!(self.step(), None | Some(SolutionStep::Build(_)));
        if is_past_construction && let Some((index, _)) = self.highlight().token {
            self.stepping.index = Some(self.analysis.step_of_token(index));
            self.follow_moment();
        }
    }
}
