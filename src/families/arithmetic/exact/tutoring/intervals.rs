//! An interval as a student writes it, and why it is not the one that a step gives.

use num_bigint::BigUint;

use super::slips::{Ends, FORMULA_SLIPS, MAX_SLIPPED_BITS, narrowed};
use crate::algorithms::arithmetic::Interval;
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::families::arithmetic::by_hand::numbers::{WrittenNumber, compare};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::exact::record::{Narrowing, ends};
use crate::families::arithmetic::exact::sums::{self, NarrowingSums};
use crate::families::arithmetic::panes::with_sentence;
use crate::source::Fraction;

/// The ranges of so many symbols are tried in place of the right one.
const MAX_TRIED_SYMBOLS: usize = 256;

pub struct WrittenInterval {
    pub low: WrittenNumber,
    pub high: WrittenNumber,
}

pub fn interval_text(interval: &Interval) -> String {
    let [low, high] = ends(interval);
    format!("[{low}, {high})")
}

/// They are not reduced.
pub fn exact_ends(interval: &Interval) -> Ends {
    let high = &interval.low + &interval.width;
    [interval.low.clone(), high].map(|end| Fraction::new_raw(end, interval.scale.clone()))
}

impl WrittenInterval {
    /// Some write high first.
    pub fn new(first: &WrittenNumber, second: &WrittenNumber) -> Self {
        let is_in_order = compare(&first.value, &second.value).is_le();
        let (low, high) = if is_in_order { (first, second) } else { (second, first) };
        Self { low: low.clone(), high: high.clone() }
    }

    pub fn shown(&self) -> String {
        format!("[{}, {})", self.low.shown(), self.high.shown())
    }

    /// The power of ten of the last decimal place. The shorter end may have lost its closing zeros.
    fn scale(&self) -> &BigUint {
        self.low.value.denom().max(self.high.value.denom())
    }

    /// Whether each end is the exact one, or as good as that.
    pub fn ends_match(&self, [low, high]: &Ends) -> [bool; 2] {
        let gap = high.numer() * low.denom() - low.numer() * high.denom();
        let width = Fraction::new_raw(gap, low.denom() * high.denom());
        [self.low.stands_for(low, &width, self.scale()), self.high.stands_for(high, &width, self.scale())]
    }

    pub fn matches(&self, ends: &Ends) -> bool {
        self.ends_match(ends) == [true, true]
    }

    pub fn is_exactly(&self, [low, high]: &Ends) -> bool {
        self.low.equals(low) && self.high.equals(high)
    }

    /// Whether it comes from rounding these ends, however coarsely.
    pub fn rounds(&self, [low, high]: &Ends) -> bool {
        self.low.rounds(low, self.scale()) && self.high.rounds(high, self.scale())
    }
}

/// The sums of a step, of those ends that are asked for.
pub fn step_sums(
    record: &Narrowing,
    view: &View,
    before: &Interval,
    symbol: SymbolId,
    shows: [bool; 2],
) -> Option<String> {
    let NarrowingSums { low, high, places } = sums::narrowing(record, before, symbol)?;
    let mut parts = Vec::new();
    for (name, sum, is_shown) in [("low", low, shows[0]), ("high", high, shows[1])] {
        if is_shown {
            parts.push(format!("{name} = {} = {}", sum.numbers, sum.result));
        }
    }
    parts.extend(places.map(|places| format!("in {places}")));
    Some(format!("For {}, {}.", named(view, symbol), parts.join(", ")))
}

/// Why this is not the interval to which the symbol narrows the one before.
pub fn why_not_next(
    record: &Narrowing,
    view: &View,
    before: &Interval,
    symbol: SymbolId,
    written: &WrittenInterval,
) -> Option<String> {
    let mut after = before.clone();
    after.narrow(record.frequencies.slots(symbol).ok()?);
    let right = exact_ends(&after);
    let sums = step_sums(record, view, before, symbol, written.ends_match(&right).map(|is_right| !is_right))?;
    let coarse = "It is rounded too early: the next step needs more digits.";
    let slip = step_slip(record, view, before, symbol, written);
    Some(match slip.or_else(|| written.rounds(&right).then(|| coarse.to_owned())) {
        Some(slip) => with_sentence(slip, &sums),
        None => sums,
    })
}

fn step_slip(
    record: &Narrowing,
    view: &View,
    before: &Interval,
    symbol: SymbolId,
    written: &WrittenInterval,
) -> Option<String> {
    if before.scale.bits() > MAX_SLIPPED_BITS {
        return None;
    }
    let slots = record.frequencies.slots(symbol).ok()?;
    let old = exact_ends(before).map(|end| end.reduced());
    let range = [slots.start, slots.end].map(|end| Fraction::new_raw(end.clone(), slots.total.clone()));
    if written.matches(&range) {
        let name = named(view, symbol);
        return Some(format!(
            "That is the range of {name} in [0, 1). Take that part of the current interval."
        ));
    }
    if let Some(slip) =
        FORMULA_SLIPS.into_iter().find(|&slip| written.matches(&narrowed(&old, slots, Some(slip))))
    {
        return Some(slip.reason());
    }
    let is_written = |other: &SymbolId| {
        record.frequencies.slots(*other).is_ok_and(|slots| written.matches(&narrowed(&old, slots, None)))
    };
    let other = view.input.alphabet.ids().take(MAX_TRIED_SYMBOLS).find(is_written)?;
    Some(format!("That is the part of {}, but the symbol is {}.", named(view, other), named(view, symbol)))
}
