//! One number as the answer: how it can be read, and which symbol's interval it leaves first.

use std::ops::Range;

use num_bigint::BigUint;

use super::intervals::{exact_ends, interval_text};
use super::slips::{SlippedRun, slipped_runs};
use crate::algorithms::arithmetic::{Interval, WordRule, rescale};
use crate::base::{SymbolId, shortened};
use crate::codec::exhibit::View;
use crate::families::arithmetic::by_hand::numbers::{WrittenNumber, after_point, compare};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::by_hand::whole_numbers;
use crate::families::arithmetic::exact::number::{self, decimal};
use crate::families::arithmetic::exact::record::{MAX_SHOWN, Narrowing};
use crate::source::Fraction;

/// A number lies in an interval of this width by chance so seldom that it is worth a remark.
const NARROW: u32 = 200;
/// In a wider interval than this, the shortest number is one that anybody might write.
const FAIRLY_NARROW: u32 = 20;

/// One way to read what is written.
#[derive(Clone)]
pub struct Point {
    pub value: Fraction,
    /// As a sentence names it.
    pub name: String,
    /// Whether more digits could follow, so that it may have been cut short.
    has_digits: bool,
    /// What is assumed in reading it so.
    pub note: Option<String>,
}

/// The digits of an answer that is written as bits, without a point.
pub fn plain_bits(text: &str) -> Option<String> {
    let pieces = text.split(|c: char| c.is_whitespace() || ";([{<'\"".contains(c));
    let has_point =
        pieces.into_iter().any(|piece| number::parse(piece.trim_end_matches(['.', ','])).is_some());
    let is_interval = text.starts_with('[') && text.ends_with(')');
    // `0,1,1` starts like a decimal.
    let is_list = text.split(',').count() > 3 && text.split(',').all(|bit| bit.len() == 1);
    whole_numbers::bits(text).filter(|_| is_list || !has_point && !is_interval)
}

/// A number whose digits are set apart in groups, such as `0.0111 011`, in one piece. Any other text as it is.
pub fn without_gaps(text: &str) -> String {
    let mut groups = text.split(' ');
    let has_point = groups.next().is_some_and(|first| first.len() > 4 && first.starts_with("0."));
    let is_grouped =
        has_point && !text.ends_with(" 1") && groups.all(|group| group.chars().all(|c| c.is_ascii_digit()));
    if is_grouped { text.replace(' ', "") } else { text.to_owned() }
}

impl Point {
    pub fn of_bits(bits: &str) -> Option<Self> {
        let value = after_point(bits, 2)?;
        let in_decimal = decimal(value.numer(), value.denom(), 8);
        let name = format!("0.{}₂ = {}", shortened(bits, MAX_SHOWN), shortened(&in_decimal, 12));
        Some(Self { value, name, has_digits: true, note: None })
    }

    /// `0.101` may be decimal or binary. A whole number gives the digits after the point.
    pub fn readings(number: &WrittenNumber) -> Vec<Self> {
        let text = number.text.as_str();
        let has_digits = !number.is_fraction();
        let plain = Self { value: number.value.clone(), name: number.shown(), has_digits, note: None };
        let digits = text.strip_prefix("0.").or_else(|| text.strip_prefix('.'));
        let binary = |digits: &str| whole_numbers::bits(digits).and_then(|bits| Self::of_bits(&bits));
        match digits.map(|digits| (binary(digits), digits.ends_with(['b', '₂']))) {
            Some((Some(binary), true)) => vec![binary],
            Some((Some(binary), false)) => {
                let note = format!("{} is read in binary: {}.", plain.name, binary.name);
                vec![plain, Self { note: Some(note), ..binary }]
            }
            None if has_digits && !text.contains('.') => {
                let name = format!("0.{}", number.shown());
                let note = Some(format!("{} is read as {name}.", plain.name));
                let in_decimal = || Some(Self { value: after_point(text, 10)?, name, has_digits, note });
                Vec::from_iter(binary(text).or_else(in_decimal))
            }
            _ => vec![plain],
        }
    }

    /// Whether it lies below the interval only because its digits stop too soon.
    fn is_cut_short(&self, low: &Fraction) -> bool {
        let next = Fraction::new_raw(self.value.numer() + 1_u8, self.value.denom().clone());
        self.has_digits && compare(&self.value, low).is_lt() && compare(low, &next).is_lt()
    }
}

/// The first of these positions whose interval does not hold the number, and the symbol that it has there instead.
pub fn first_miss(
    record: &Narrowing,
    view: &View,
    positions: Range<usize>,
    number: &Fraction,
) -> Option<(usize, Option<SymbolId>)> {
    let (mut above, mut below) = number.clone().into_raw();
    if above >= below {
        return Some((positions.start, None));
    }
    for position in positions {
        let symbol = rescale(&mut above, &mut below, &record.frequencies);
        if symbol != view.input.message.get(position) {
            return Some((position, Some(symbol)));
        }
    }
    None
}

/// The reading that stays inside for the most symbols. Of equals, it is the first.
pub fn best_reading(
    record: &Narrowing,
    view: &View,
    positions: Range<usize>,
    readings: Vec<Point>,
) -> Option<Point> {
    let reach = |point: &Point| {
        first_miss(record, view, positions.clone(), &point.value).map_or(usize::MAX, |(position, _)| position)
    };
    readings.into_iter().rev().max_by_key(reach)
}

/// The interval after the symbol at this position.
pub fn interval_after(record: &Narrowing, view: &View, position: usize) -> Option<Interval> {
    Some(record.before(view, position + position / record.options.chunk + 1)?.interval)
}

/// Why the number is not in the last interval of these positions. `None` if it is.
pub fn why_outside(
    record: &Narrowing,
    view: &View,
    positions: Range<usize>,
    point: &Point,
) -> Option<String> {
    let (position, other) = first_miss(record, view, positions.clone(), &point.value)?;
    let last = interval_after(record, view, positions.end - 1)?;
    let [low, high] = exact_ends(&last);
    let (name, last_text) = (&point.name, interval_text(&last));
    if compare(&point.value, &high).is_eq() {
        return Some(format!(
            "{name} is the wrong end of the interval: {last_text} holds its low, but not its high."
        ));
    }
    if compare(&point.value, &Fraction::new_raw(last.width, last.scale)).is_eq() {
        return Some(format!(
            "{name} is the width of the last interval, {last_text}, but not a number in it."
        ));
    }
    let missed = interval_text(&interval_after(record, view, position)?);
    let symbol = named(view, view.input.message.get(position));
    let mut why = format!("{name} is not in {missed}, the interval after {symbol}");
    let is_whole_message = positions.len() == view.input.message.len();
    let runs = if is_whole_message { slipped_runs(view, &record.frequencies) } else { Vec::new() };
    let is_chosen = |run: &&SlippedRun| is_chosen_from(point, run);
    let lies_in = |run: &&SlippedRun| run.is_thorough && is_narrow(run, NARROW) && holds(run, point);
    if let Some(run) = runs.iter().find(is_chosen).or_else(|| runs.iter().find(lies_in)) {
        why += &format!(". {}", run.why);
    } else if point.is_cut_short(&low) {
        why += ". It is the last low cut short, with too few digits to reach it.";
    } else {
        why += &other
            .map_or(".".to_owned(), |other| format!(". It lies in the part of {}.", named(view, other)));
    }
    Some(why)
}

fn holds(run: &SlippedRun, point: &Point) -> bool {
    compare(&run.ends[0], &point.value).is_le() && compare(&point.value, &run.ends[1]).is_lt()
}

/// Whether its width is at most 1 / `parts`.
fn is_narrow(run: &SlippedRun, parts: u32) -> bool {
    let width = &run.ends[1] - &run.ends[0];
    width.numer() * parts <= *width.denom()
}

/// Whether it is one of the numbers that people choose from this run's interval.
fn is_chosen_from(point: &Point, run: &SlippedRun) -> bool {
    let [low, high] = &run.ends;
    let is = |number: &Fraction| compare(&point.value, number).is_eq();
    if run.is_single || !holds(run, point) && !is(low) {
        return false;
    }
    let scale = low.denom() * high.denom();
    let start = low.numer() * high.denom();
    let width = high.numer() * low.denom() - &start;
    if is(low) || is(&Fraction::new_raw(&start * 2_u8 + &width, &scale * 2_u8)) {
        return true;
    }
    if high.numer() > high.denom() || !is_narrow(run, FAIRLY_NARROW) {
        return false;
    }
    let interval = Interval { low: start, width, scale };
    let is_word = |rule| {
        let (word, length) = interval.binary_fraction(rule);
        is(&Fraction::new_raw(word, BigUint::from(1_u8) << length))
    };
    let is_tag =
        interval.tag().strip_prefix("0.").and_then(|tag| after_point(tag, 10)).is_some_and(|tag| is(&tag));
    is_tag || [WordRule::Midpoint, WordRule::Shortest, WordRule::Inside].into_iter().any(is_word)
}
