//! Leads through the tour. Each stop is a state of its own, while the user's state waits untouched.

use crate::analysis::CodedText;
use crate::base::Result;
use crate::codec::Options;
use crate::families::registry;
use crate::input::tour::{self, TourStop};
use crate::tui::model::action::TourMove;
use crate::tui::model::jobs::Jobs;
use crate::tui::model::launch::Bookmark;
use crate::tui::model::{Launch, PaneId, State, Subject};

#[derive(Default)]
pub struct Tour {
    /// What the user was doing before the tour.
    waiting: Option<State>,
    /// The stop at which the tour was left, and goes on.
    resumes_at: usize,
}

impl Tour {
    pub fn waiting(&self) -> Option<&State> {
        self.waiting.as_ref()
    }

    /// Replaces `state` by that of another stop, or by the user's own.
    pub fn go(&mut self, direction: TourMove, state: &mut State) -> Result<()> {
        let last = tour::stops().len() - 1;
        match (direction, state.tour_stop) {
            (_, None) => {
                state.stepping.next_due = None;
                let first = state_at(self.resumes_at, state)?;
                self.waiting = Some(std::mem::replace(state, first));
            }
            (TourMove::Back, Some(stop)) => *state = state_at(stop.saturating_sub(1), state)?,
            (TourMove::Next, Some(stop)) if stop < last => *state = state_at(stop + 1, state)?,
            (TourMove::Next | TourMove::Toggle, Some(stop)) => {
                self.resumes_at = if stop < last { stop } else { 0 };
                if let Some(waiting) = self.waiting.take() {
                    *state = waiting;
                }
                // Its tasks may have ended meanwhile.
                state.collect_results();
            }
        }
        state.follow_bookmark()
    }
}

/// The state that a stop opens with. It shares the threads of the one `before`.
fn state_at(index: usize, before: &State) -> Result<State> {
    let stop = &tour::stops()[index];
    let subject = Subject::new(launch_of(stop)?)?;
    let mut state = State::new(subject, Jobs::sharing(before.jobs.workers.clone()))?;
    state.tour_stop = Some(index);
    // A small window shows only the pane that has the focus.
    state.focus = PaneId::Model;
    let coded = stop.decode.then_some(CodedText::Own);
    let pinned = stop.pinned.as_deref().map(registry::find).transpose()?.map(Options::defaults);
    state.wanted_bookmark = Some(Bookmark { pinned, coded, stage: stop.stage.clone(), step: stop.step });
    Ok(state)
}

fn launch_of(stop: &TourStop) -> Result<Launch> {
    let mut launch = Launch::of_sample(stop.sample()?)?;
    if let Some(id) = stop.codec.as_deref().filter(|&id| id != launch.request.options.codec().id) {
        launch.request.options = Options::defaults(registry::find(id)?);
    }
    Ok(launch)
}
