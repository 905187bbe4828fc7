//! What the decoder shows: the walk that undoes the sorting.
//!
//! Token 0 is all that it reads, and token k + 1 the step of the walk that writes symbol k.

use std::sync::{Arc, OnceLock};

use super::tutoring::WalkedRows;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::recording::{Presentation, Stage};
use crate::families::sorting::pictures::effect::{
    Effect, MEASURED_EACH_STEP, MEASURED_ONCE, RunsAndEntropy, sample,
};
use crate::families::sorting::pictures::names::SymbolNames;
use crate::families::sorting::pictures::walk::{WalkPicture, WalkedColumn};

struct RowWalk {
    walked: Arc<WalkedColumn>,
    /// The number of the first row.
    first: usize,
    /// What a caption adds about the order of the symbols.
    order: &'static str,
    column_figures: OnceLock<RunsAndEntropy>,
    message_figures: OnceLock<RunsAndEntropy>,
}

pub fn present(walked: WalkedColumn, first: usize, order: &'static str) -> Presentation {
    let walked = Arc::new(walked);
    let by_hand = Arc::new(WalkedRows { walked: Arc::clone(&walked), first });
    let record =
        RowWalk { walked, first, order, column_figures: OnceLock::new(), message_figures: OnceLock::new() };
    let record = Arc::new(record);
    let stage = Stage::new("sorted")
        .with_left(&record, RowWalk::effect)
        .with_exhibit(&record, |record, view| Some(record.picture(view).exhibit()))
        .with_working(&record, |record, view| record.picture(view).working())
        .with_working(&record, |record, view| record.picture(view).columns());
    Presentation::new(&record, RowWalk::caption, vec![stage]).with_tutor(by_hand.clone()).with_marker(by_hand)
}

impl RowWalk {
    fn picture<'a>(&'a self, view: &'a View) -> WalkPicture<'a> {
        WalkPicture {
            walked: &self.walked,
            names: SymbolNames::of_message(view),
            first: self.first,
            first_token: 1,
            rows_read: self.walked.column().len(),
            reading: None,
        }
    }

    /// The column's figures are known from the start, and the message's runs as far as it is written.
    fn effect<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let symbols = self.walked.column();
        let of_column = || RunsAndEntropy::of(sample(symbols.len(), MEASURED_ONCE).map(|row| symbols[row]));
        let column = *self.column_figures.get_or_init(of_column);
        let of_message = |most| {
            RunsAndEntropy::of(sample(view.known, most).map(|position| view.input.message.get(position)))
        };
        let is_finished = view.known == view.input.message.len();
        let message = match is_finished {
            true => *self.message_figures.get_or_init(|| of_message(MEASURED_ONCE)),
            false => of_message(MEASURED_EACH_STEP),
        };
        let footer = match is_finished {
            _ if column.length < symbols.len() || message.length < view.known => "of a sample",
            true => "",
            false => "so far",
        };
        let effect = Effect {
            runs: vec![("before", column.runs), ("after", message.runs)],
            entropies: vec![("before", column.entropy), ("after", column.entropy)],
            remarks: vec!["Reordering keeps the entropy.".into()],
            footer,
        };
        Some(effect.exhibit())
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let picture = self.picture(view);
        let Some(step) = token.checked_sub(1) else {
            return Some(format!(
                "Sorting the last column gives the first{}. Number equal symbols from the top. Start in row {}.",
                self.order,
                picture.start()?
            ));
        };
        (step < picture.steps_done()).then(|| picture.caption(step, None))
    }
}
