//! What move-to-front shows: what it does to the entropy, the list with the move, and the working.

use std::sync::{Arc, OnceLock};

use crate::algorithms::mtf::Step;
use crate::base::{Alphabet, SymbolId, grouped};
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::recording::{Presentation, Stage, Unsuited, Working};
use crate::codec::scheme::{Direction, Run, Steps};
use crate::families::sorting::pictures::effect::{
    Effect, JUDGED, MEASURED_EACH_STEP, MEASURED_ONCE, RunsAndEntropy, sample,
};
use crate::families::sorting::pictures::list::{self, ListHistory};
use crate::families::sorting::pictures::names::SymbolNames;

/// How many steps are searched for a move worth showing.
const OPENING_STEPS: usize = 64;
const UNSUITED: &str =
    "Move-to-front suits symbols that come in clusters, as after the BWT. Here it hardly lowers the entropy.";

pub struct ListMoves {
    pub steps: Steps<Step<SymbolId>>,
    pub lists: ListHistory,
    /// The list's alphabet, if it is not the message's.
    bytes: Option<Alphabet>,
    /// The figures of all the symbols, and of all the places.
    whole: OnceLock<[RunsAndEntropy; 2]>,
}

pub fn present(
    first_list: Vec<SymbolId>,
    first: usize,
    bytes: Option<Alphabet>,
    run: Run<Step<SymbolId>>,
) -> Presentation {
    let lists =
        ListHistory::new(first_list, run.steps.iter().map(|step| step.symbol).collect()).numbered_from(first);
    let record = Arc::new(ListMoves { steps: run.steps, lists, bytes, whole: OnceLock::new() });
    let mut unsuited = None;
    if run.direction == Direction::Encoding && JUDGED.contains(&record.steps.len()) {
        let [symbols, places] = record.whole();
        unsuited = (places.entropy > 0.95 * symbols.entropy).then(|| Unsuited::Poor(UNSUITED.into()));
    }
    let stage = Stage::new("list")
        .with_left(&record, ListMoves::effect)
        .with_exhibit(&record, ListMoves::exhibit)
        .with_working(&record, ListMoves::working);
    Presentation::new(&record, ListMoves::caption, vec![stage])
        .unsuited(unsuited)
        .with_tutor(record.clone())
        .with_marker(record)
}

impl ListMoves {
    pub fn names<'a>(&'a self, view: &'a View) -> SymbolNames<'a> {
        SymbolNames { view, alphabet: self.bytes.as_ref().unwrap_or(view.input.alphabet), has_counts: false }
    }

    /// The figures of the symbols and of the places, from at most `most` of the first `count` steps.
    fn measured(&self, count: usize, most: usize) -> [RunsAndEntropy; 2] {
        let steps = sample(count, most).map(|index| self.steps[index]);
        [
            RunsAndEntropy::of(steps.clone().map(|step| step.symbol)),
            RunsAndEntropy::of(steps.map(|step| step.place as u32)),
        ]
    }

    fn whole(&self) -> [RunsAndEntropy; 2] {
        *self.whole.get_or_init(|| self.measured(self.steps.len(), MEASURED_ONCE))
    }

    fn effect<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let is_finished = view.written >= self.steps.len();
        let [symbols, places] =
            if is_finished { self.whole() } else { self.measured(view.written, MEASURED_EACH_STEP) };
        let footer = match is_finished {
            _ if symbols.length < view.written => "of a sample",
            true => "",
            false => "so far",
        };
        let (title, fronts) = if self.lists.first == 0 { ("Zeros", "zeros") } else { ("Ones", "ones") };
        let effect = Effect {
            runs: vec![("symbols", symbols.runs), ("places", places.runs)],
            entropies: vec![("symbols", symbols.entropy), ("places", places.entropy)],
            remarks: vec![
                format!("{title}: {} of {} places.", grouped(places.zeros), grouped(places.length)),
                format!("Any run turns into {fronts}, and the more of those, the lower the entropy."),
            ],
            footer,
        };
        Some(effect.exhibit())
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let first_move =
            self.steps.iter().take(OPENING_STEPS.min(view.written)).position(|step| step.place > 0);
        let token = view.current.or(first_move).unwrap_or(0);
        let place = view.is_done(token).then_some(self.steps.get(token)?.place);
        let shapes = self.lists.shapes(self.names(view), token, place);
        Some(Exhibit::new("The list", shapes).at_token(view, token))
    }

    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        Working::of_tokens(
            "Working",
            &list::columns("symbol", "token", view.is_decoding),
            view,
            move |token| self.lists.values(self.names(view), token.index, self.steps[token.index].place),
        )
        .spare(&["list"])
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let Step { symbol, place } = *self.steps.get(token)?;
        let name = self.names(view).label(symbol);
        let first = self.lists.first;
        let number = first + place;
        let shift = match place {
            0 => "It is at the front already, so the list stays as it is.".to_owned(),
            1 => format!("It moves to the front, and the symbol that was there to place {number}."),
            _ => format!("It moves to the front, and the {} before it move back by one.", grouped(place)),
        };
        Some(if view.is_decoding {
            format!("Place {number} of the list holds {name}: write {name}. {shift}")
        } else {
            format!("The list has {name} at place {number}, counted from {first}: write {number}. {shift}")
        })
    }
}
