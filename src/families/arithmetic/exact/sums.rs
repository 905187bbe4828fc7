//! The sums of each step with their numbers put in, for the picture and the caption alike.

use num_bigint::BigUint;

use super::digits::ShownDigits;
use super::record::{Narrowing, brief, ends, value_text, word_digits};
use crate::algorithms::arithmetic::{Interval, WordRule};
use crate::base::SymbolId;
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::families::arithmetic::table::take_number;

/// A word of up to so many bits is worked out as a whole number.
const MAX_WORKED_BITS: u64 = 16;

/// Numbers that are put into a rule, and what they come to.
pub struct WorkedSum {
    pub numbers: String,
    pub result: String,
}

pub struct NarrowingSums {
    pub low: WorkedSum,
    pub high: WorkedSum,
    /// Which decimals they show, if not the first.
    pub places: Option<String>,
}

/// low = low + width × from, and high = low + width × to.
pub fn narrowing(record: &Narrowing, before: &Interval, symbol: SymbolId) -> Option<NarrowingSums> {
    let [from, to, _] = record.range(symbol)?;
    let mut after = before.clone();
    after.narrow(record.frequencies.slots(symbol).ok()?);
    let digits = ShownDigits::of(before);
    let low = digits.show(&before.low, &before.scale);
    let width = digits.show(&before.width, &before.scale);
    // Numbers whose first digits are left out add up only if all show the same decimals.
    let [new_low, new_high] = if digits == ShownDigits::All { ends(&after) } else { digits.ends(&after) };
    Some(NarrowingSums {
        low: WorkedSum { numbers: format!("{low} + {width} × {from}"), result: new_low },
        high: WorkedSum { numbers: format!("{low} + {width} × {to}"), result: new_high },
        places: digits.places(),
    })
}

pub struct RescalingSums {
    /// from ≤ value < to.
    pub comparison: String,
    /// value = (value − from) / p.
    pub value: WorkedSum,
    /// The value before and after the step: as a decimal, and as a fraction too if the ranges are fractions.
    pub in_both_notations: [String; 2],
}

pub fn rescaling(record: &Narrowing, view: &View, token: &Token) -> Option<RescalingSums> {
    let symbol = token.symbol()?;
    let [from, to, probability] = record.range(symbol)?;
    let mut state = record.before(view, token.index)?;
    let before = state.value.clone()?;
    state.advance(symbol, &record.frequencies).ok()?;
    let values = [before, state.value?];
    let [old, new] = values.each_ref().map(|(above, below)| value_text(above, below));
    let compared = record.as_fraction(&values[0].0, &values[0].1).unwrap_or_else(|| old.clone());
    let divisor = if probability.contains('/') { format!("({probability})") } else { probability };
    Some(RescalingSums {
        comparison: format!("{from} ≤ {compared} < {to}"),
        value: WorkedSum { numbers: format!("({old} − {from}) / {divisor}"), result: new },
        in_both_notations: values.map(|(above, below)| in_both_notations(record, &above, &below)),
    })
}

fn in_both_notations(record: &Narrowing, above: &BigUint, below: &BigUint) -> String {
    let decimal = value_text(above, below);
    match record.as_fraction(above, below) {
        Some(fraction) => format!("{decimal} = {fraction}"),
        None => decimal,
    }
}

/// The word's length n = ⌈−log2 width⌉ + 1, and the word ⌊midpoint × 2^n⌋ unless it is long.
pub fn midpoint(view: &View, interval: &Interval, word: &Token) -> (WorkedSum, Option<WorkedSum>) {
    let Interval { low, width, scale } = interval;
    let length = word.bit_len();
    let numbers = format!("⌈−log2 {}⌉ + 1", brief(width, scale, 4));
    let length_sum = WorkedSum { numbers, result: length.to_string() };
    if length > MAX_WORKED_BITS {
        return (length_sum, None);
    }
    let middle = brief(&(low * 2_u8 + width), &(scale * 2_u8), 7);
    let numbers = format!("⌊{middle} × {}⌋", 1_u64 << length);
    let result = format!("{} = {}₂", numerator(view, word), word_digits(view, word));
    (length_sum, Some(WorkedSum { numbers, result }))
}

/// Shows that the word k/2^n lies in the interval, and for [`WordRule::Inside`] that (k + 1)/2^n does too.
/// `None` if the word is long.
pub fn fit(view: &View, interval: &Interval, word: &Token, rule: WordRule) -> Option<String> {
    if word.bit_len() > MAX_WORKED_BITS {
        return None;
    }
    let [low, high] = ends(interval);
    let above = numerator(view, word);
    let below = 1_u64 << word.bit_len();
    Some(match rule {
        WordRule::Inside => format!("{low} ≤ {above}/{below}, {}/{below} ≤ {high}", &above + 1_u8),
        _ => format!("{low} ≤ {above}/{below} < {high}"),
    })
}

fn numerator(view: &View, word: &Token) -> BigUint {
    take_number(&mut view.payload.reader_of(word.bits.clone()), word.bit_len())
}
