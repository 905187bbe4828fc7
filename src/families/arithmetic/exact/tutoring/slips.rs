//! The usual slips in narrowing an interval. Each is made on purpose, to see whether it gives a student's answer.

use num_bigint::BigUint;

use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::{SymbolId, counted};
use crate::codec::exhibit::View;
use crate::families::arithmetic::by_hand::MAX_SLIPPED_SYMBOLS;
use crate::families::arithmetic::by_hand::orders::{self, other_orders};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::source::Fraction;

/// Slips are tried on numbers of at most so many bits.
pub const MAX_SLIPPED_BITS: u64 = 128;

/// low and high, in lowest terms. After a slip they may pass 1.
pub type Ends = [Fraction; 2];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NarrowingSlip {
    Unscaled,
    NoOldLow,
    NewLowForHigh,
    HighForWidth,
    /// Both ends are rounded to so many decimals.
    Rounded(u32),
}

pub const FORMULA_SLIPS: [NarrowingSlip; 4] = [
    NarrowingSlip::Unscaled,
    NarrowingSlip::NoOldLow,
    NarrowingSlip::NewLowForHigh,
    NarrowingSlip::HighForWidth,
];

impl NarrowingSlip {
    pub fn reason(self) -> String {
        match self {
            Self::Unscaled => "The range is not scaled by the width: low = low + width × from.".to_owned(),
            Self::NoOldLow => "The old low is not added: low = low + width × from.".to_owned(),
            Self::NewLowForHigh => {
                "The new low is used for high, which is the old low + width × to.".to_owned()
            }
            Self::HighForWidth => "The range is scaled by high, but the width is high − low.".to_owned(),
            Self::Rounded(decimals) => {
                format!(
                    "Rounding to {} on the way gives this. Keep every digit.",
                    counted(decimals, "decimal")
                )
            }
        }
    }
}

/// One step, with the slip if there is one.
pub fn narrowed([low, high]: &Ends, slots: Slots<&BigUint>, slip: Option<NarrowingSlip>) -> Ends {
    let [from, to] = [slots.start, slots.end].map(|end| Fraction::new(end.clone(), slots.total.clone()));
    let width = high - low;
    let new_low = low + &width * &from;
    let new_high = low + &width * &to;
    match slip {
        None => [new_low, new_high],
        Some(NarrowingSlip::Unscaled) => [low + from, low + to],
        Some(NarrowingSlip::NoOldLow) => [&width * from, width * to],
        Some(NarrowingSlip::NewLowForHigh) => [new_low.clone(), new_low + width * to],
        Some(NarrowingSlip::HighForWidth) => [low + high * from, low + high * to],
        Some(NarrowingSlip::Rounded(decimals)) => [new_low, new_high].map(|end| {
            let scale = BigUint::from(10_u32.pow(decimals));
            let halves = end.numer() * &scale * 2_u8 / end.denom();
            Fraction::new((halves + 1_u8) / 2_u8, scale)
        }),
    }
}

/// Where a working with one kind of slip ends.
pub struct SlippedRun {
    pub ends: Ends,
    /// The first step that differs from the right one, from 0.
    pub step: usize,
    pub why: String,
    /// Whether the slip is made throughout, and moves the interval without making it wider.
    pub is_thorough: bool,
    /// Whether it is made at a single step. There are many such runs, so some are bound to hit a number by chance.
    pub is_single: bool,
}

/// The interval after each symbol.
fn run(
    message: &[SymbolId],
    frequencies: &Frequencies<SymbolId>,
    slip_at: impl Fn(usize) -> Option<NarrowingSlip>,
) -> Vec<Ends> {
    let mut ends = [0_u8, 1].map(|end| Fraction::from_integer(end.into()));
    let mut steps = Vec::new();
    for (index, slots) in message.iter().filter_map(|&symbol| frequencies.slots(symbol).ok()).enumerate() {
        ends = narrowed(&ends, slots, slip_at(index));
        steps.push(ends.clone());
    }
    steps
}

/// Every slip that changes the last interval, the likeliest first. There are none for a long message.
pub fn slipped_runs(view: &View, frequencies: &Frequencies<SymbolId>) -> Vec<SlippedRun> {
    let length = view.input.message.len();
    if length > MAX_SLIPPED_SYMBOLS || length as u64 * frequencies.total().bits() > MAX_SLIPPED_BITS {
        return Vec::new();
    }
    let message: Vec<SymbolId> = view.input.message.iter().collect();
    let right = run(&message, frequencies, |_| None);
    let mut runs = Vec::new();
    let mut add = |mut steps: Vec<Ends>, why: String, is_thorough: bool, is_single: bool| {
        let step = steps.iter().zip(&right).take_while(|(own, right)| own == right).count();
        if let Some(ends) = steps.pop().filter(|ends| Some(ends) != right.last()) {
            runs.push(SlippedRun { ends, step, why, is_thorough, is_single });
        }
    };
    for order in other_orders(view.input, |symbol| view.input.weights.get(symbol).clone()) {
        add(
            run(&message, &order.frequencies, |_| None),
            orders::reason(view.input, &order, "ranges"),
            true,
            false,
        );
    }
    for slip in FORMULA_SLIPS {
        add(run(&message, frequencies, |_| Some(slip)), slip.reason(), false, false);
        // The first interval is often copied from the table, with no formula.
        add(run(&message, frequencies, |index| (index > 0).then_some(slip)), slip.reason(), false, false);
    }
    for left_out in (0..length).rev() {
        let mut shorter = message.clone();
        let symbol = shorter.remove(left_out);
        let why = format!("This comes out if symbol {}, {}, is left out.", left_out + 1, named(view, symbol));
        add(run(&shorter, frequencies, |_| None), why, false, false);
    }
    for slip in (2..=4).rev().map(NarrowingSlip::Rounded) {
        add(run(&message, frequencies, |_| Some(slip)), slip.reason(), false, false);
    }
    let backwards: Vec<SymbolId> = message.iter().rev().copied().collect();
    let why = "This comes out if the message is read backwards. Start with its first symbol.".to_owned();
    add(run(&backwards, frequencies, |_| None), why, true, false);
    for slip in FORMULA_SLIPS {
        for step in 1..length {
            add(
                run(&message, frequencies, |index| (index == step).then_some(slip)),
                slip.reason(),
                false,
                true,
            );
        }
    }
    runs
}
