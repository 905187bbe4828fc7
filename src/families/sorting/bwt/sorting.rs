//! What the encoder shows: the rotations as they come, and then sorted.
//!
//! Token 0 is the message's row, and token k + 1 the last symbol of row k.

use std::sync::{Arc, OnceLock};

use super::tutoring::SortedRows;
use crate::base::{SymbolId, counted, grouped};
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::families::sorting::moving_list::MovingList;
use crate::families::sorting::pictures::effect::{Effect, JUDGED, MEASURED_ONCE, RunsAndEntropy, sample};
use crate::families::sorting::pictures::names::SymbolNames;
use crate::families::sorting::pictures::rotations::{RotationPicture, SortedText};
use crate::families::sorting::rotations::{Rotations, sorted_symbols};
use crate::source::Input;

/// Longer rotations need all the columns that the side panes can spare.
const LONGEST_NARROW: usize = 12;
/// How many symbols of a row a caption repeats.
const QUOTED: usize = 16;
const UNSUITED: &str = "The BWT suits text whose pieces repeat, as in banana or a page of prose. Here it gathers hardly any runs.";

struct RowSorting {
    rotations: Arc<Rotations>,
    /// The number of the first row.
    first: usize,
    /// What a caption adds about the order of the symbols.
    order: &'static str,
    /// The figures of the message, of its last column, and of that after move-to-front.
    figures: OnceLock<[RunsAndEntropy; 3]>,
}

pub fn present(input: Input, rotations: Rotations, first: usize, order: &'static str) -> Presentation {
    let length = rotations.rows.len();
    let rotations = Arc::new(rotations);
    let by_hand = Arc::new(SortedRows { rotations: Arc::clone(&rotations), first });
    let record = Arc::new(RowSorting { rotations, first, order, figures: OnceLock::new() });
    let stage = |name| {
        let stage = Stage::new(name)
            .with_size(|_| String::new())
            .with_left(&record, RowSorting::effect)
            .with_right(&record, |record, view| Some(record.picture(view).working_pane()));
        if length > LONGEST_NARROW { stage.wide() } else { stage }
    };
    let unsorted = stage("rotations")
        .with_exhibit(&record, |record, view| Some(record.picture(view).unsorted_exhibit()));
    let sorted = stage("sorted")
        .shown_first()
        .with_exhibit(&record, |record, view| Some(record.picture(view).sorted_exhibit()))
        .with_working(&record, |record, view| record.picture(view).working());
    let mut unsuited = None;
    if JUDGED.contains(&length) {
        let [message, column, _] = record.figures(input);
        let gathers_little = 10 * column.runs > 9 * message.runs && 2 * column.runs > length;
        unsuited = gathers_little.then(|| Unsuited::Poor(UNSUITED.into()));
    }
    Presentation::new(&record, RowSorting::caption, vec![unsorted, sorted])
        .unsuited(unsuited)
        .with_tutor(by_hand.clone())
        .with_marker(by_hand)
}

impl SortedText for RowSorting {
    fn rotations(&self) -> &Rotations {
        &self.rotations
    }

    fn symbol_at(&self, view: &View, position: usize) -> SymbolId {
        view.input.message.get(position)
    }

    fn token_of_row(&self, row: usize) -> usize {
        row + 1
    }
}

impl RowSorting {
    fn own_row(&self) -> usize {
        self.rotations.rows[0] as usize
    }

    fn picture<'a>(&'a self, view: &'a View) -> RotationPicture<'a> {
        RotationPicture {
            text: self,
            names: SymbolNames::of_message(view),
            noun: "message",
            first: self.first,
            current: view.current.map(|token| token.checked_sub(1).unwrap_or(self.own_row())),
            rows_done: view.written.saturating_sub(1),
        }
    }

    fn figures(&self, input: Input) -> [RunsAndEntropy; 3] {
        *self.figures.get_or_init(|| {
            let positions = sample(input.message.len(), MEASURED_ONCE);
            let message = RunsAndEntropy::of(positions.clone().map(|position| input.message.get(position)));
            let column: Vec<SymbolId> =
                positions.map(|row| input.message.get(self.rotations.last_in(row))).collect();
            let mut list = MovingList::new(sorted_symbols(input.alphabet));
            let places = column.iter().filter_map(|&symbol| Some(list.encode(symbol).ok()?.place as u32));
            [message, RunsAndEntropy::of(column.iter().copied()), RunsAndEntropy::of(places)]
        })
    }

    fn effect<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let [message, column, places] = self.figures(view.input);
        let effect = Effect {
            runs: vec![("before", message.runs), ("after", column.runs)],
            // The column holds the very symbols of the message, though a sample of it may not.
            entropies: vec![
                ("before", message.entropy),
                ("after", message.entropy),
                ("+ MTF", places.entropy),
            ],
            remarks: vec![
                "BWT keeps the entropy.".into(),
                "It only reorders the symbols. Move-to-front (MTF) then turns their runs into zeros.".into(),
            ],
            footer: if message.length < view.input.message.len() { "of a sample" } else { "" },
        };
        Some(effect.exhibit())
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let Some(row) = token.checked_sub(1) else {
            let row = self.own_row() + self.first;
            return Some(format!(
                "Sort the {}{}. The message is row {row}: write {row}. The last column follows, from the top.",
                counted(self.rotations.rows.len(), "rotation"),
                self.order,
            ));
        };
        let picture = self.picture(view);
        let rotation = picture.names.text(picture.rotation(row), QUOTED);
        let last = picture.names.label(picture.last_symbol(row));
        Some(format!("Row {} is {rotation} and ends in {last}: write {last}.", grouped(row + self.first)))
    }
}
