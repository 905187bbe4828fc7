//! Why a place is wrong, or the symbol that was read at it. Each slip is tried by making it.

use super::stage::ListMoves;
use crate::algorithms::mtf::{Step, move_to_front};
use crate::base::{Result, SymbolId, quoted};
use crate::codec::exhibit::View;
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::codec::tutoring::{Grade, Marker, Mistake, WrittenStep, typed};

/// A slip is followed through so many later steps, and not at all in a list or a message that is far too long.
const MAX_FOLLOWED: usize = 64;
const MAX_WORK: usize = 1 << 22;
const LISTED: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ListSlip {
    /// From 1 in place of 0, or the other way round.
    CountsFromOther,
    NeverMoves,
    Exchanges,
    MovesFirst,
    CountsFromBack,
    /// Only the move before this step is left out.
    ForgetsLastMove,
}

const SLIPS: [ListSlip; 6] = [
    ListSlip::CountsFromOther,
    ListSlip::NeverMoves,
    ListSlip::Exchanges,
    ListSlip::MovesFirst,
    ListSlip::CountsFromBack,
    ListSlip::ForgetsLastMove,
];

impl ListMoves {
    pub fn name(&self, view: &View, symbol: SymbolId) -> String {
        quoted(&self.names(view).label(symbol))
    }

    /// The right step, with the start of the list.
    pub fn explanation(&self, view: &View, index: usize) -> String {
        let Step { symbol, place } = self.steps[index];
        let list = self.names(view).text(self.lists.before(index), LISTED);
        let name = self.name(view, symbol);
        let place = self.lists.first + place;
        match view.is_decoding {
            true => format!("The list is {list}, and place {place} holds {name}."),
            false => format!("The list is {list}, so {name} is at place {place}."),
        }
    }

    /// How much the numbers of a student who counts from the other front are too high.
    fn other_numbering(&self) -> isize {
        if self.lists.first == 0 { 1 } else { -1 }
    }

    /// What a student with this slip writes for the steps before `end`: places, or a decoder's symbols. The first
    /// wrong step is `wrong`.
    fn with_slip(&self, view: &View, slip: ListSlip, wrong: usize, end: usize) -> Vec<i64> {
        let mut list: Vec<SymbolId> = self.lists.before(0).collect();
        let last = list.len() - 1;
        let shift = self.other_numbering();
        let mut written = Vec::new();
        for (index, step) in self.steps[..end].iter().enumerate() {
            let place = match (view.is_decoding, slip) {
                (false, _) => list.iter().position(|&symbol| symbol == step.symbol),
                (true, ListSlip::CountsFromOther) => {
                    step.place.checked_add_signed(-shift).filter(|&place| place <= last)
                }
                (true, ListSlip::CountsFromBack) => Some(last - step.place),
                (true, _) => Some(step.place),
            };
            let Some(place) = place else { break };
            written.push(match (view.is_decoding, slip) {
                (true, _) => list[place].into(),
                (false, ListSlip::CountsFromOther) => (place as isize + shift) as i64,
                (false, ListSlip::CountsFromBack) => (last - place) as i64,
                (false, ListSlip::MovesFirst) => 0,
                (false, _) => place as i64,
            });
            match slip {
                ListSlip::NeverMoves => {}
                ListSlip::ForgetsLastMove if index + 1 == wrong => {}
                ListSlip::Exchanges => list.swap(0, place),
                _ => _ = move_to_front(&mut list, place),
            }
        }
        written
    }

    /// Of the slips that give the answer up to its wrong step, the one that agrees longest after that.
    fn likeliest_slip(&self, view: &View, wrong: usize, rest: &[i64]) -> Option<ListSlip> {
        let end = self.steps.len().min(wrong + MAX_FOLLOWED);
        if end.saturating_mul(self.lists.len()) > MAX_WORK {
            return None;
        }
        let right =
            |step: &Step<SymbolId>| if view.is_decoding { step.symbol.into() } else { step.place as i64 };
        let answer: Vec<i64> = self.steps[..wrong].iter().map(right).chain(rest.iter().copied()).collect();
        if answer.get(wrong) == Some(&right(&self.steps[wrong])) {
            return None;
        }
        let mut best = None;
        let mut longest = wrong;
        for slip in SLIPS {
            let written = self.with_slip(view, slip, wrong, end);
            let agreed = written.iter().zip(&answer).take_while(|(one, other)| one == other).count();
            // One place that is off by one, or 0, shows no habit if the next are right.
            let is_habit =
                matches!(slip, ListSlip::CountsFromOther | ListSlip::CountsFromBack | ListSlip::MovesFirst);
            if agreed > longest && !(is_habit && agreed == wrong + 1 && answer.len() > agreed) {
                best = Some(slip);
                longest = agreed;
            }
        }
        best
    }

    fn cause(&self, view: &View, slip: ListSlip, index: usize) -> String {
        let first = self.lists.first;
        match slip {
            ListSlip::CountsFromOther => {
                format!("That counts the places from {}, and here the front is place {first}.", 1 - first)
            }
            ListSlip::CountsFromBack => {
                format!("That counts the places from the back, and the front is place {first}.")
            }
            ListSlip::NeverMoves => {
                "That uses the first list, but each symbol has moved to the front since.".to_owned()
            }
            ListSlip::Exchanges => {
                "That exchanges a symbol with the front one. It moves there, and those before it shift back."
                    .to_owned()
            }
            ListSlip::MovesFirst => {
                format!("{first} is its place after the move, and the place before it is sent.")
            }
            ListSlip::ForgetsLastMove => {
                format!(
                    "That uses the list before {} moved to the front.",
                    self.name(view, self.steps[index - 1].symbol)
                )
            }
        }
    }

    /// The reason for one wrong step, where the list is in sight and all earlier steps are repaired.
    pub fn step_slip(&self, view: &View, index: usize, written: Step<SymbolId>) -> String {
        let right = self.steps[index];
        // The place that was used, and the one that the right list has.
        let (used, true_place) =
            if view.is_decoding { (right.place, written.place) } else { (written.place, right.place) };
        let symbol = if view.is_decoding { written.symbol } else { right.symbol };
        let stood_there = |step: usize| self.lists.before(step).nth(used) == Some(symbol);
        let slip = if true_place.checked_add_signed(self.other_numbering()) == Some(used) {
            Some(ListSlip::CountsFromOther)
        } else if used == 0 && !view.is_decoding {
            Some(ListSlip::MovesFirst)
        } else if stood_there(0) {
            Some(ListSlip::NeverMoves)
        } else if index > 0 && stood_there(index - 1) {
            Some(ListSlip::ForgetsLastMove)
        } else {
            None
        };
        let number = self.lists.first + written.place;
        let cause = match slip {
            Some(slip) => self.cause(view, slip, index),
            None if view.is_decoding => {
                format!("{} is at place {number}.", self.name(view, written.symbol))
            }
            None => format!("Place {number} holds {}.", self.name(view, written.symbol)),
        };
        format!("{cause} {}", self.explanation(view, index))
    }
}

impl Marker for ListMoves {
    /// Where no place has two digits, the places may be written without blanks.
    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        let digits = typed.trim();
        let are_run_together = digits.len() > 1 && digits.bytes().all(|digit| digit.is_ascii_digit());
        if view.is_decoding || self.lists.len() > 10 || !are_run_together {
            return None;
        }
        let right: String = self.steps.iter().map(|step| step.place.to_string()).collect();
        if digits == right {
            return Some(Ok(Grade::right(right.len())));
        }
        let token = digits.bytes().zip(right.bytes()).take_while(|(one, other)| one == other).count();
        let [expected, got] =
            [&right, digits].map(|places| places.get(token..=token).unwrap_or_default().to_owned());
        let rest: Vec<String> = digits[token..].chars().map(String::from).collect();
        let why =
            self.slip(view, &WrittenStep { token, got: &got, rest: &rest.join(" ") }).unwrap_or_else(|| {
                format!(
                    "The answer has {} places, and needs {}: one for each symbol.",
                    digits.len(),
                    right.len()
                )
            });
        Some(Ok(Grade::wrong(right.len(), Mistake { step: token + 1, expected, got, why })))
    }

    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let index = written.token;
        let later = self.steps.get(index..).filter(|later| !later.is_empty())?;
        let rest: Vec<i64> = if view.is_decoding {
            let right: Vec<SymbolId> = later.iter().map(|step| step.symbol).collect();
            let symbols = symbols::read(self.names(view).alphabet, written.rest, &right);
            symbols.iter().map_while(|TypedSymbol { id, .. }| id.map(i64::from)).collect()
        } else {
            let numbers = written.rest.split_whitespace().map_while(typed::integer);
            numbers.map(|number| number.saturating_sub(self.lists.first as i64)).collect()
        };
        rest.first()?;
        let explanation = self.explanation(view, index);
        Some(match self.likeliest_slip(view, index, &rest) {
            Some(slip) => format!("{} {explanation}", self.cause(view, slip, index)),
            None => explanation,
        })
    }
}
