//! Finds the ties in a construction, and picks another candidate at one.

use crate::codec::{Growth, NodeId, Role, SolutionStep};
use crate::tui::model::state::State;

impl State {
    /// At a tie, takes the next candidate. Anywhere else, goes to the next tie.
    pub fn take_next_tie(&mut self) {
        self.stop_decoding();
        let step = self.stepping.index.unwrap_or(0);
        let ties = self.analysis.table().map(|table| &table.ties);
        self.stepping.next_due = None;
        if let Some(picks) = ties.and_then(|ties| ties.picks_with_next(step))
            && let Ok(shown) = self.analysis.options()
        {
            let mut options = self.options_of(shown.codec());
            if let Err(error) = options.set_role(Role::Picks, &picks) {
                return self.show_error(&error);
            }
            self.apply_options(options);
            self.go_to_step(step);
            self.stepping.keeps_index = true;
        } else if let Some(next) = ties.and_then(|ties| ties.next_after(step)) {
            self.go_to_step(next);
        }
    }

    pub fn is_at_tie(&self) -> bool {
        let Some(SolutionStep::Build(step)) = self.step() else { return false };
        self.analysis.table().is_some_and(|table| table.ties.is_tie(step))
    }

    /// Whether the node ties for the merge of the current step.
    pub fn is_tied(&self, node: NodeId) -> bool {
        let Some(SolutionStep::Build(step)) = self.step() else { return false };
        let Some(table) = self.analysis.table() else { return false };
        table.growth == Growth::Merging && table.ties.is_candidate(&table.tree, step, node)
    }
}
