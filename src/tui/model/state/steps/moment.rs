//! Which moment of a changing tree is shown.

use std::cell::OnceCell;

use crate::codec::SolutionStep;
use crate::codec::exhibit::{Moment, Selection, Snapshot};
use crate::tui::model::highlight::token_index;
use crate::tui::model::state::{ShownTree, State};

impl State {
    /// The tree of the moment, for a codec whose tree changes.
    pub fn changing_tree(&self) -> Option<&Snapshot> {
        self.shown.snapshot.get_or_init(|| self.analysis.changing_tree(self.shown.moment)).as_ref()
    }

    /// Follows the step, or else the selected token. A node or a symbol is chosen within the tree that
    /// is shown, so the moment stays.
    pub fn follow_moment(&mut self) {
        let moment = match (self.step(), self.selection) {
            (Some(SolutionStep::Encode(index)), _) => Moment::Before(index),
            (Some(SolutionStep::Update(index, part)), _) => Moment::During(index, part),
            (_, Selection::Node(_) | Selection::Symbol(_)) => return,
            // While typing, the tree is shown after the symbol that was just typed.
            (_, selection) => token_index(selection, &self.analysis)
                .map_or(Moment::Final, |index| Moment::Before(index + usize::from(self.typing))),
        };
        if moment != self.shown.moment {
            self.shown = ShownTree { moment, snapshot: OnceCell::new() };
        }
    }
}
