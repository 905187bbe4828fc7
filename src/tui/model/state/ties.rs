//! Finds the ties in a construction, and picks another candidate at one.

use super::State;
use crate::codec::{Growth, NodeId, Role, SolutionStep};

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
        } else {
            self.inform(self.why_no_tie());
        }
    }

    fn why_no_tie(&self) -> String {
        let is_listed = self.analysis.table().is_some_and(|table| table.growth == Growth::Listing);
        if self.analysis.option_values().all(|(spec, _)| spec.role != Some(Role::Picks)) {
            format!("{} has no ties to pick. Huffman and Shannon–Fano do.", self.analysis.description.name)
        } else if is_listed && self.analysis.source.distinct > 1 {
            "These codewords follow from their lengths alone, so no step has a tie.".to_owned()
        } else {
            "No step has a tie: with these weights, only the labels 0 and 1 can be chosen.".to_owned()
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
