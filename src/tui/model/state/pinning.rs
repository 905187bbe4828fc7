//! Keeps a second codec beside the chosen one.
//!
//! The pinned codec has a state of its own, which follows this one's input, step and selection. So every
//! pane can draw it as it draws any other.

use super::{Pinned, State, Stepping};
use crate::analysis::Request;
use crate::codec::exhibit::Selection;
use crate::codec::{Options, SolutionStep};
use crate::tui::model::anchor::Anchor;
use crate::tui::model::jobs::Jobs;
use crate::tui::model::subject::Subject;

impl State {
    /// The pinned codec's options, even while it is not on screen.
    pub fn pinned_options(&self) -> Option<&Options> {
        self.pinned.as_ref().map(|pinned| &pinned.state.subject.request.options)
    }

    /// The pinned codec, while it stands beside this one. A coded text or a file's stream has only one codec.
    pub fn beside(&self) -> Option<&State> {
        let pinned = self.pinned.as_ref()?;
        (!self.is_decoding() && self.inspection().is_none()).then_some(&pinned.state)
    }

    pub fn toggle_pin(&mut self) {
        if self.pinned.is_some() {
            self.unpin();
        } else {
            self.stop_decoding();
            self.pin(self.subject.request.options.clone());
        }
    }

    pub fn pin(&mut self, options: Options) {
        self.notice = None;
        self.zoomed = false;
        let jobs = Jobs::sharing(self.jobs.workers.clone());
        match State::new(self.subject_with(options), jobs) {
            Ok(state) => self.pinned = Some(Box::new(Pinned { state, followed: None })),
            Err(error) => self.show_error(&error),
        }
    }

    pub fn unpin(&mut self) {
        self.pinned = None;
        self.notice = None;
    }

    fn subject_with(&self, options: Options) -> Subject {
        let mut subject = self.subject.clone();
        subject.request.options = options;
        subject.coded = None;
        subject.inspection = None;
        subject.has_sample_weights = false;
        subject
    }

    /// Analyses the pinned codec anew if the input has changed.
    pub(super) fn analyse_pinned(&mut self) {
        let Some(options) = self.pinned_options().cloned() else { return };
        let request = Request { options: options.clone(), ..self.subject.request.clone() };
        let subject = self.subject_with(options);
        if let Some(pinned) = self.pinned.as_mut().filter(|pinned| pinned.state.subject.request != request) {
            pinned.state.subject = subject;
            pinned.state.analyse();
        }
    }

    pub(super) fn collect_pinned_results(&mut self) {
        if let Some(pinned) = &mut self.pinned {
            pinned.state.collect_results();
        }
    }

    /// Whether the pinned codec is still being analysed.
    pub fn is_pinned_busy(&self) -> bool {
        self.pinned.as_ref().is_some_and(|pinned| pinned.state.jobs.analysing.is_running())
    }

    /// Brings the pinned codec to this one's step and selection. It is called before each frame.
    pub fn lead_pinned(&mut self) {
        let Some(mut pinned) = self.pinned.take() else { return };
        let other = &mut pinned.state;
        other.sort_by_weight = self.sort_by_weight;
        other.shows_questions = self.shows_questions;
        other.shows_difference = self.shows_difference;
        other.picture_zoom = self.picture_zoom;
        if other.codec().id == self.codec().id {
            other.form = self.form;
        }
        let now = (self.revision, self.generation, other.generation, self.stepping.index);
        if pinned.followed.replace(now) != Some(now) {
            match self.matching_step(other) {
                Some(index) => other.go_to_step(index),
                None => {
                    other.stepping = Stepping::default();
                    // While typing, a changing tree is shown after the last symbol.
                    other.typing = self.typing;
                    other.select(Anchor::of(&self.highlight(), &self.analysis).selection_in(&other.analysis));
                    other.typing = false;
                }
            }
        }
        self.pinned = Some(pinned);
    }

    /// The other's step at the same merge or cut, or at the same place in the message.
    fn matching_step(&self, other: &State) -> Option<usize> {
        let analysis = &other.analysis;
        let last_built = analysis.build_steps().checked_sub(1);
        match self.step()? {
            // A code that is finished sooner waits, and the last step shows both finished.
            SolutionStep::Build(step) if step + 1 == self.analysis.build_steps() => last_built,
            SolutionStep::Build(step) => last_built.map(|last| step.min(last)),
            step => {
                let place = Anchor::of(&self.highlight(), &self.analysis).selection_in(analysis);
                let token = match place {
                    Selection::Position(position) => analysis.token_at_position(position)?,
                    _ => step.token()?.min(analysis.token_count().checked_sub(1)?),
                };
                let first = analysis.step_of_token(token);
                let updates = analysis.token(token)?.kind.updates() as usize;
                Some(if let SolutionStep::Update(_, part) = step { first + part.min(updates) } else { first })
            }
        }
    }

    /// Takes a choice that was made in the pinned codec's panes, and makes the same one here.
    pub fn select_in_pinned(&mut self, selection: Selection) {
        let Some(mut pinned) = self.pinned.take() else { return };
        let other = &mut pinned.state;
        other.select_by_hand(selection);
        self.select_by_hand(Anchor::of(&other.highlight(), &other.analysis).selection_in(&self.analysis));
        pinned.followed = Some((self.revision, self.generation, other.generation, self.stepping.index));
        self.pinned = Some(pinned);
    }
}
