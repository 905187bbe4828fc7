//! What an adaptive code shows: its tree at any moment.

use super::captions;
use super::history::TreeHistory;
use crate::codec::Stage;
use crate::codec::exhibit::{Moment, Snapshot, View};

impl Stage for TreeHistory {
    fn name(&self) -> &'static str {
        "tree"
    }

    fn tree(&self, view: &View, moment: Moment) -> Option<Snapshot> {
        Some(self.snapshot(view.input.alphabet, view.trace, moment))
    }

    fn caption(&self, view: &View, index: usize, part: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let record = self.record(view.input.alphabet, view.trace, index);
        let name = view.input.excerpt(token.input.clone());
        Some(match part.checked_sub(1).and_then(|event| record.events.get(event)) {
            Some(event) => captions::update(self, view.input.alphabet, &name, &record, event),
            None => captions::sending(&name, &token, &record),
        })
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let record = self.record(view.input.alphabet, view.trace, index);
        captions::receiving(view, &view.trace.get(index)?, &record)
    }
}
