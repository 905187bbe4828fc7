//! Marks a coded message: the last state or all states of the textbook form, or the bits of the renormalised one.

use std::sync::Arc;

use num_bigint::BigUint;

use super::shifted_bits;
use super::slips::{pushing_sum, slipped_runs, slot_sum, why_not_pushed};
use crate::algorithms::ans::{self, Step};
use crate::base::{Error, Result, SymbolId, counted, quoted, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Grade, Marker, WrittenStep, typed};
use crate::families::arithmetic::ans::record::{AnsTurns, in_sum, token_of_row};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::by_hand::{whole_numbers, wrong_at};

/// A reason lists so many states.
const MAX_LISTED_STATES: usize = 8;
const MAX_SHOWN_BITS: usize = 40;

pub struct StateMarker(pub Arc<AnsTurns>);

impl Marker for StateMarker {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let step = self.0.turn(view, written.token).filter(|_| view.is_decoding)?;
        Some(slot_sum(&self.0, view, &step))
    }

    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        let length = view.input.message.len();
        if length == 0 || view.trace.covered() < length {
            return None;
        }
        let (grade, form) = match (view.is_decoding, self.0.options.renormalises) {
            (true, true) => return None,
            (true, false) => return self.decoded(view, typed).map(Ok),
            (false, true) => {
                (self.bits(view, typed), "string of bits; a state in decimal needs renormalise=false")
            }
            (false, false) => {
                (self.states(view, typed), "state, such as 64, and no list of states, such as 7 31 64")
            }
        };
        Some(grade.ok_or_else(|| Error::data(format!("{} is no {form}", quoted(typed.trim())))))
    }
}

impl StateMarker {
    /// The textbook's encoder, a turn at a time.
    fn turns<'a>(&'a self, view: &'a View) -> impl Iterator<Item = Step<SymbolId>> + 'a {
        let mut state = self.0.first_state();
        let push = move |symbol| ans::push(&mut state, symbol, &self.0.frequencies, &self.0.options).ok();
        view.input.message.iter().map_while(push)
    }

    /// `None` if the text cannot be read.
    fn states(&self, view: &View, text: &str) -> Option<Grade> {
        let length = view.input.message.len();
        let last = self.0.before(view, length)?;
        let lone = whole_numbers::lone_number(text);
        if lone.as_ref() == Some(&last) {
            return Some(Grade::right(length));
        } else if whole_numbers::bits(text).is_some_and(|bits| bits.len() > 1 && bits == format!("{last:b}"))
        {
            return Some(Grade {
                notes: vec![format!("It is read in binary, as {}.", in_sum(&last))],
                ..Grade::right(length)
            });
        }
        let runs = whole_numbers::digit_runs(text)?;
        let list: Vec<BigUint> = runs.iter().map(|run| run.parse().ok()).collect::<Option<_>>()?;
        // `10 416` is one number, unless it starts as the states do.
        let starts_rightly = list[0] == self.0.first_state() || list[0] == self.turns(view).next()?.after;
        match lone.filter(|_| list.len() == 1 || list.len() < length && !starts_rightly) {
            Some(state) => self.lone_state(view, &state, &last),
            None => self.list_of_states(view, list, &last),
        }
    }

    fn list_of_states(&self, view: &View, mut list: Vec<BigUint>, last: &BigUint) -> Option<Grade> {
        let length = view.input.message.len();
        let first = self.0.first_state();
        let whole_list = list.clone();
        // The first symbol may leave the state as it is.
        if list[0] == first && (list.len() > length || self.turns(view).next()?.after != first) {
            list.remove(0);
        } else if list.len() == length + 1 && list[0] != self.turns(view).next()?.after {
            let why = format!("Here x begins as {first}, not as {}.", in_sum(&list[0]));
            return Some(wrong_at(0, length, first.to_string(), in_sum(&list[0]), why));
        }
        // States may be left out on the way to the right end, and the last may be repeated as the result.
        let mut right_states = self.turns(view).map(|step| step.after);
        let mut distinct = list.clone();
        distinct.dedup();
        if list.last() == Some(last) && distinct.iter().all(|state| right_states.any(|right| right == *state))
        {
            return Some(Grade::right(length));
        }
        for (index, step) in self.turns(view).enumerate() {
            let Some(written) = list.get(index) else {
                return self.stopped(view, index, &step, String::new());
            };
            if *written != step.after {
                let mut runs = slipped_runs(&self.0, view).into_iter();
                let why = match runs.find(|run| run.states == list || run.states == whole_list) {
                    Some(run) if !run.is_single => {
                        format!("{} {}", run.why, pushing_sum(&self.0, view, &step)?)
                    }
                    _ => why_not_pushed(&self.0, view, &step, written)?,
                };
                return Some(wrong_at(index, length, in_sum(&step.after), in_sum(written), why));
            }
        }
        let why =
            format!("The message ends after {}, at the state {}.", counted(length, "symbol"), in_sum(last));
        Some(wrong_at(length, length, String::new(), in_sum(list.get(length)?), why))
    }

    fn stopped(&self, view: &View, done: usize, next: &Step<SymbolId>, got: String) -> Option<Grade> {
        let why = format!(
            "The work stops after {}. {}",
            counted(done, "symbol"),
            pushing_sum(&self.0, view, next)?
        );
        Some(wrong_at(done, view.input.message.len(), in_sum(&next.after), got, why))
    }

    /// A wrong last state, without those that led to it.
    fn lone_state(&self, view: &View, written: &BigUint, last: &BigUint) -> Option<Grade> {
        let length = view.input.message.len();
        let got = in_sum(written);
        if let Some((done, next)) =
            self.turns(view).enumerate().skip(1).find(|(_, step)| step.before == *written)
        {
            return self.stopped(view, done, &next, got);
        }
        if let Some(run) =
            slipped_runs(&self.0, view).into_iter().find(|run| run.states.last() == Some(written))
        {
            let (index, step) =
                self.turns(view).enumerate().find(|(index, step)| step.after != run.states[*index])?;
            let opening = if run.is_single { "One slip at this step gives just this number. " } else { "" };
            let why = format!("{opening}{} {}", run.why, pushing_sum(&self.0, view, &step)?);
            return Some(wrong_at(index, length, in_sum(&step.after), in_sum(&run.states[index]), why));
        }
        let first = self.turns(view).next()?;
        if length == 1 {
            return Some(wrong_at(
                0,
                length,
                in_sum(last),
                got,
                why_not_pushed(&self.0, view, &first, written)?,
            ));
        }
        let mut states: Vec<String> =
            self.turns(view).take(MAX_LISTED_STATES).map(|step| in_sum(&step.after)).collect();
        states.extend((length > MAX_LISTED_STATES).then(|| "…".to_owned()));
        let why = format!(
            "The last state alone does not show which step went wrong, so none is counted. The states are {}.",
            states.join(", ")
        );
        Some(wrong_at(0, length, in_sum(last), got, why))
    }

    /// The encoder writes from the right end to the left, so the bits are compared in that order.
    fn bits(&self, view: &View, text: &str) -> Option<Grade> {
        let written = whole_numbers::bits(text)?;
        let step_count = view.trace.len();
        let mut rest = written.as_str();
        for (index, token) in view.trace.iter().rev().enumerate() {
            let right = shifted_bits::bits_of(view, &token);
            let start = if token.index == 0 { 0 } else { rest.len().saturating_sub(right.len()) };
            let got = &rest[start..];
            if got != right {
                let why = shifted_bits::explanation(&self.0, view, &token)?;
                let why = format!("{why} The work starts at the last symbol, whose bits stand last.");
                return Some(wrong_at(index, step_count, right, shortened(got, MAX_SHOWN_BITS), why));
            }
            rest = &rest[..start];
        }
        Some(Grade::right(step_count))
    }

    /// The textbook's decoder finds the last symbol first. A message of another length is left to be compared.
    fn decoded(&self, view: &View, text: &str) -> Option<Grade> {
        let message = view.input.message;
        let length = message.len();
        let written =
            typed::symbols(view.input.alphabet, text.trim()).filter(|written| written.len() == length)?;
        let is_wrong = |row: &usize| written[length - 1 - row] != message.get(length - 1 - row);
        let Some(row) = (0..length).find(is_wrong) else { return Some(Grade::right(length)) };
        let step = self.0.turn(view, token_of_row(view, row)?)?;
        let other = written[length - 1 - row];
        let why = match message.iter().rev().eq(written.iter().copied()) {
            true => "The message is backwards. Its last symbol comes off the state first.".to_owned(),
            false => format!(
                "Symbol {} is not {}. {}",
                length - row,
                named(view, other),
                slot_sum(&self.0, view, &step)
            ),
        };
        let [expected, got] = [step.symbol, other].map(|symbol| view.input.alphabet.label(symbol));
        Some(wrong_at(row, length, expected, got, why))
    }
}
