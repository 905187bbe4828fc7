//! Marks a coded message: any number in the last interval, that interval, or the intervals of all steps.
//!
//! Each symbol is one step. A number's first wrong step is the first symbol whose interval does not hold it.

use std::ops::Range;
use std::sync::Arc;

use super::decoding_slips;
use super::intervals::{WrittenInterval, exact_ends, interval_text, step_sums, why_not_next};
use super::points::{Point, best_reading, first_miss, interval_after, plain_bits, why_outside, without_gaps};
use super::slips::slipped_runs;
use crate::algorithms::arithmetic::Interval;
use crate::base::{Error, Result, counted, quoted, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Grade, Marker, WrittenStep};
use crate::families::arithmetic::by_hand::numbers::{self, WrittenNumber};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::by_hand::{MAX_SLIPPED_SYMBOLS, wrong_at};
use crate::families::arithmetic::exact::record::{MAX_SHOWN, Narrowing};
use crate::source::Fraction;

/// So many bits after a word are taken with it. Later ones could not move it out of its interval.
const FOLLOWING_BITS: usize = 64;

pub struct IntervalMarker(pub Arc<Narrowing>);

impl Marker for IntervalMarker {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        decoding_slips::why_not_decoded(&self.0, view, written).filter(|_| view.is_decoding)
    }

    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        let length = view.input.message.len();
        if view.is_decoding || length == 0 || view.trace.covered() < length {
            return None;
        }
        let marking = IntervalMarking { record: &self.0, view, length };
        let form = match marking.chunks().len() {
            1 => "a number such as 0.632, 5/8 or bits, nor an interval such as [0.25, 0.31)".to_owned(),
            count => format!("bits, nor one number for each of the {count} chunks"),
        };
        let unreadable = || Error::data(format!("{} is neither {form}", quoted(typed.trim())));
        Some(marking.answer(typed.trim()).ok_or_else(unreadable))
    }
}

/// Its methods give `None` for an answer that cannot be read.
struct IntervalMarking<'a> {
    record: &'a Narrowing,
    view: &'a View<'a>,
    length: usize,
}

impl IntervalMarking<'_> {
    fn chunks(&self) -> Vec<Range<usize>> {
        let size = self.record.options.chunk;
        (0..self.length).step_by(size).map(|first| first..self.length.min(first + size)).collect()
    }

    fn after(&self, position: usize) -> Option<Interval> {
        interval_after(self.record, self.view, position)
    }

    fn before(&self, position: usize) -> Option<Interval> {
        Some(self.record.before(self.view, position)?.interval)
    }

    fn wrong(&self, position: usize, got: String, why: String) -> Option<Grade> {
        Some(wrong_at(position, self.length, interval_text(&self.after(position)?), got, why))
    }

    fn answer(&self, text: &str) -> Option<Grade> {
        if let Some(bits) = plain_bits(text) {
            return self.words(&bits);
        }
        let numbers = numbers::read(&without_gaps(text))?;
        let chunks = self.chunks();
        if numbers.len() == chunks.len() {
            return first_wrong(
                chunks.into_iter().zip(&numbers).map(|(chunk, number)| self.number(chunk, number)),
            );
        }
        // An end of an interval is never a run of digits without a point.
        let is_word = |number: &WrittenNumber| number.text.len() > 1 && !number.text.contains(['.', '/']);
        match &numbers[..] {
            _ if chunks.len() > 1 => None,
            [_, _] if numbers.iter().any(is_word) && !text.starts_with('[') => {
                first_wrong(numbers.iter().map(|number| self.number(0..self.length, number)))
            }
            _ if numbers.len().is_multiple_of(2) => self.intervals(&numbers),
            _ => self.intervals_with_number(numbers),
        }
    }

    /// The words of all chunks, one after the other.
    fn words(&self, bits: &str) -> Option<Grade> {
        for (index, chunk) in self.chunks().into_iter().enumerate() {
            let own = self.view.trace.get(chunk.end + index)?.bits;
            let room = if chunk.end == self.length { self.after(chunk.end - 1)?.scale.bits() } else { 0 };
            let end = bits.len().min(own.end as usize + room as usize + FOLLOWING_BITS);
            let Some(word) = bits.get(own.start as usize..end).filter(|word| !word.is_empty()) else {
                let why = format!("The bits end before the word of chunk {}.", index + 1);
                return self.wrong(chunk.start, String::new(), why);
            };
            let grade = self.point(chunk, Point::of_bits(word)?, shortened(word, MAX_SHOWN))?;
            if !grade.is_correct() {
                return Some(grade);
            }
        }
        Some(Grade::right(self.length))
    }

    fn number(&self, chunk: Range<usize>, number: &WrittenNumber) -> Option<Grade> {
        let point = best_reading(self.record, self.view, chunk.clone(), Point::readings(number))?;
        self.point(chunk, point, number.shown())
    }

    fn point(&self, chunk: Range<usize>, point: Point, got: String) -> Option<Grade> {
        let mut grade = match first_miss(self.record, self.view, chunk.clone(), &point.value) {
            None => Grade::right(self.length),
            Some((position, _)) => {
                self.wrong(position, got, why_outside(self.record, self.view, chunk, &point)?)?
            }
        };
        grade.notes.extend(point.note);
        Some(grade)
    }

    /// The number stands after the intervals, unless the rest is the last interval with it elsewhere.
    fn intervals_with_number(&self, numbers: Vec<WrittenNumber>) -> Option<Grade> {
        let last = exact_ends(&self.after(self.length - 1)?);
        let leaves_last = |place: &usize| {
            let [first, second] = [1, 2].map(|further| &numbers[(place + further) % 3]);
            WrittenInterval::new(first, second).matches(&last)
        };
        let place = [2, 0, 1].into_iter().filter(|_| numbers.len() == 3).find(leaves_last);
        let mut ends = numbers.clone();
        let number = ends.remove(place.unwrap_or(numbers.len() - 1));
        first_wrong([self.intervals(&ends), self.number(0..self.length, &number)])
    }

    fn intervals(&self, ends: &[WrittenNumber]) -> Option<Grade> {
        let mut list: Vec<_> = ends.chunks(2).map(|pair| WrittenInterval::new(&pair[0], &pair[1])).collect();
        let starts_afresh = list[0].is_exactly(&exact_ends(&Interval::whole()));
        if list.len() > 1 && starts_afresh {
            list.remove(0);
        }
        let last = self.after(self.length - 1)?;
        let written = list.last()?;
        // Steps may be left out on the way to the right end.
        if list.len() < self.length && written.matches(&exact_ends(&last)) {
            return Some(self.right_interval(written, &last));
        } else if list.len() == 1 && self.length > 1 {
            return self.lone_interval(written, &last);
        }
        for (position, written) in list.iter().enumerate() {
            if position == self.length {
                let why = format!("The message ends after {}.", counted(self.length, "symbol"));
                return Some(wrong_at(position, self.length, String::new(), written.shown(), why));
            } else if !written.matches(&exact_ends(&self.after(position)?)) {
                let symbol = self.view.input.message.get(position);
                let why = why_not_next(self.record, self.view, &self.before(position)?, symbol, written)?;
                return self.wrong(position, written.shown(), why);
            }
        }
        if list.len() < self.length {
            self.stopped(list.len(), String::new())
        } else {
            Some(self.right_interval(written, &last))
        }
    }

    fn right_interval(&self, written: &WrittenInterval, last: &Interval) -> Grade {
        let mut grade = Grade::right(self.length);
        if !written.is_exactly(&exact_ends(last)) {
            grade
                .notes
                .push(format!("The ends are taken as rounded. The interval is {}.", interval_text(last)));
        }
        grade
    }

    fn stopped(&self, done: usize, got: String) -> Option<Grade> {
        let symbol = named(self.view, self.view.input.message.get(done));
        let why =
            format!("The work stops after {}. {symbol} narrows the interval again.", counted(done, "symbol"));
        self.wrong(done, got, why)
    }

    /// The first symbol whose interval does not hold this one, or else the last symbol.
    fn first_left_by(&self, written: &WrittenInterval) -> usize {
        let (low, high) = (&written.low.value, &written.high.value);
        let mut position = self.length - 1;
        // Points just within the ends are followed, since a rounded end may stick out.
        for tenths in [1_u8, 9] {
            let above = low.numer() * high.denom() * (10 - tenths) + high.numer() * low.denom() * tenths;
            let inner = Fraction::new_raw(above, low.denom() * high.denom() * 10_u8);
            let miss = first_miss(self.record, self.view, 0..self.length, &inner);
            position = miss.map_or(position, |(missed, _)| missed.min(position));
        }
        position
    }

    /// A wrong last interval, without the steps that led to it.
    fn lone_interval(&self, written: &WrittenInterval, last: &Interval) -> Option<Grade> {
        for done in (1..self.length.min(MAX_SLIPPED_SYMBOLS)).rev() {
            if written.matches(&exact_ends(&self.before(done)?)) {
                return self.stopped(done, written.shown());
            }
        }
        let right = format!("The last interval is {}.", interval_text(last));
        if written.rounds(&exact_ends(last)) {
            return self.wrong(
                self.length - 1,
                written.shown(),
                format!("It is rounded too coarsely. {right}"),
            );
        }
        let runs = slipped_runs(self.view, &self.record.frequencies);
        if let Some(run) = runs.iter().find(|run| written.matches(&run.ends)) {
            return self.wrong(
                run.step.min(self.length - 1),
                written.shown(),
                format!("{} {right}", run.why),
            );
        }
        // With one end right, the slip is taken to be in the other end of the last step.
        let has_right_end = written.ends_match(&exact_ends(last)).contains(&true);
        let position = if has_right_end { self.length - 1 } else { self.first_left_by(written) };
        let symbol = self.view.input.message.get(position);
        let before = self.before(position)?;
        let why = if position + 1 == self.length {
            why_not_next(self.record, self.view, &before, symbol, written)?
        } else {
            let sums = step_sums(self.record, self.view, &before, symbol, [true, true])?;
            format!("{sums} {} does not lie within that. {right}", written.shown())
        };
        self.wrong(position, written.shown(), why)
    }
}

/// The grade of an answer in several parts.
fn first_wrong(grades: impl IntoIterator<Item = Option<Grade>>) -> Option<Grade> {
    let mut notes = Vec::new();
    let mut last = None;
    for grade in grades {
        let mut grade = grade?;
        notes.append(&mut grade.notes);
        let is_correct = grade.is_correct();
        last = Some(grade);
        if !is_correct {
            break;
        }
    }
    Some(Grade { notes, ..last? })
}
