//! The usual slips in a turn of ANS. Each is made on purpose, to see whether it gives a student's answer.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::algorithms::ans::Step;
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::SymbolId;
use crate::base::bits::digits;
use crate::codec::exhibit::View;
use crate::families::arithmetic::ans::record::{AnsTurns, in_sum};
use crate::families::arithmetic::ans::sums;
use crate::families::arithmetic::by_hand::MAX_SLIPPED_SYMBOLS;
use crate::families::arithmetic::by_hand::orders::{self, other_orders};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::panes::with_sentence;

/// Whole messages are tried with slips only if the total has at most so many bits.
const MAX_TOTAL_BITS: u64 = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum PushingSlip {
    NoStart,
    NoRemainder,
    Exchanged,
    EndForStart,
    RoundedUp,
    RemainderOfTotal,
}

const PUSHING_SLIPS: [PushingSlip; 6] = [
    PushingSlip::NoStart,
    PushingSlip::NoRemainder,
    PushingSlip::Exchanged,
    PushingSlip::EndForStart,
    PushingSlip::RoundedUp,
    PushingSlip::RemainderOfTotal,
];

impl PushingSlip {
    fn reason(self) -> &'static str {
        match self {
            Self::NoStart => "The symbol's start is not added.",
            Self::NoRemainder => "The remainder x mod f is not added.",
            Self::Exchanged => {
                "Quotient and remainder are exchanged: it is ⌊x/f⌋ that is multiplied by the total."
            }
            Self::EndForStart => "start is the sum of the counts before the symbol, without its own.",
            Self::RoundedUp => "x/f is rounded up, but ⌊ ⌋ rounds down.",
            Self::RemainderOfTotal => "The remainder is that of x by f, not by the total.",
        }
    }
}

/// One turn of the textbook form, with the slip if there is one.
fn pushed(
    state: &BigUint,
    Slots { start, end, total }: Slots<&BigUint>,
    slip: Option<PushingSlip>,
) -> BigUint {
    let frequency = end - start;
    let (quotient, remainder) = state.div_rem(&frequency);
    match slip {
        None => quotient * total + start + remainder,
        Some(PushingSlip::NoStart) => quotient * total + remainder,
        Some(PushingSlip::NoRemainder) => quotient * total + start,
        Some(PushingSlip::Exchanged) => remainder * total + start + quotient,
        Some(PushingSlip::EndForStart) => quotient * total + end + remainder,
        Some(PushingSlip::RoundedUp) => state.div_ceil(&frequency) * total + start + remainder,
        Some(PushingSlip::RemainderOfTotal) => quotient * total + start + state % total,
    }
}

/// The encoder's turn with its numbers put in.
pub fn pushing_sum(record: &AnsTurns, view: &View, step: &Step<SymbolId>) -> Option<String> {
    let numbers = sums::encoding(record, step)?.numbers;
    Some(format!("For {}, x = {numbers} = {}.", named(view, step.symbol), in_sum(&step.after)))
}

/// Why this is not the state after an encoder's turn.
pub fn why_not_pushed(
    record: &AnsTurns,
    view: &View,
    step: &Step<SymbolId>,
    written: &BigUint,
) -> Option<String> {
    let slots = record.frequencies.slots(step.symbol).ok()?;
    let kept = &step.before >> step.bits.len();
    let sum = pushing_sum(record, view, step)?;
    let slip = PUSHING_SLIPS.into_iter().find(|&slip| pushed(&kept, slots, Some(slip)) == *written);
    Some(match slip {
        _ if pushed(&step.before, slots, None) == *written => {
            with_sentence("The bits that were sent have left x.".to_owned(), &sum)
        }
        Some(slip) => with_sentence(slip.reason().to_owned(), &sum),
        None => sum,
    })
}

/// The states of a working with one kind of slip, one after each symbol.
pub struct SlippedStates {
    pub states: Vec<BigUint>,
    pub why: String,
    /// Whether the slip is made at a single step.
    pub is_single: bool,
}

fn run(
    mut state: BigUint,
    message: &[SymbolId],
    frequencies: &Frequencies<SymbolId>,
    slip_at: impl Fn(usize) -> Option<PushingSlip>,
) -> Vec<BigUint> {
    let mut states = Vec::new();
    for (index, slots) in message.iter().filter_map(|&symbol| frequencies.slots(symbol).ok()).enumerate() {
        state = pushed(&state, slots, slip_at(index));
        states.push(state.clone());
    }
    states
}

/// Every slip on the whole message of the textbook form, the likeliest first. There are none for a long message.
pub fn slipped_runs(record: &AnsTurns, view: &View) -> Vec<SlippedStates> {
    let frequencies = &record.frequencies;
    if view.input.message.len() > MAX_SLIPPED_SYMBOLS || frequencies.total().bits() > MAX_TOTAL_BITS {
        return Vec::new();
    }
    let message: Vec<SymbolId> = view.input.message.iter().collect();
    let first = record.first_state();
    let mut runs = Vec::new();
    let mut add =
        |states: Vec<BigUint>, why: String| runs.push(SlippedStates { states, why, is_single: false });
    let backwards: Vec<SymbolId> = message.iter().rev().copied().collect();
    let why = "This comes out in the other direction. Here the symbols go from first to last.";
    add(run(first.clone(), &backwards, frequencies, |_| None), why.to_owned());
    for slip in PUSHING_SLIPS {
        add(run(first.clone(), &message, frequencies, |_| Some(slip)), slip.reason().to_owned());
    }
    for order in other_orders(view.input, |symbol| view.input.weights.get(symbol).clone()) {
        add(
            run(first.clone(), &message, &order.frequencies, |_| None),
            orders::reason(view.input, &order, "slots"),
        );
    }
    for other in [0_u8.into(), 1_u8.into(), frequencies.total().clone()] {
        let why = format!("This comes out from the state {other}. Here x begins as {first}.");
        add(run(other, &message, frequencies, |_| None), why);
    }
    for slip in PUSHING_SLIPS {
        for step in 0..message.len() {
            let states = run(first.clone(), &message, frequencies, |index| (index == step).then_some(slip));
            runs.push(SlippedStates { states, why: slip.reason().to_owned(), is_single: true });
        }
    }
    runs
}

/// Why this is not the state after a decoder's turn.
pub fn why_not_popped(record: &AnsTurns, step: &Step<SymbolId>, written: &BigUint) -> Option<String> {
    let Slots { start, end, total } = record.frequencies.slots(step.symbol).ok()?;
    let kept = &step.after >> step.bits.len();
    let quotient = &step.before / total;
    let slip = if *written == kept {
        format!("x is still below L = {}, so bits are read into it.", record.first_state())
    } else if *written == &kept + start {
        "The symbol's start is not subtracted.".to_owned()
    } else if *written == &quotient * (end - start) {
        "slot − start is not added.".to_owned()
    } else if *written == quotient + &step.slot - start {
        "The quotient is not multiplied by f.".to_owned()
    } else {
        return popping_sum(record, step);
    };
    Some(with_sentence(slip, &popping_sum(record, step)?))
}

/// The decoder's turn with its numbers put in, once its symbol is found.
pub fn popping_sum(record: &AnsTurns, step: &Step<SymbolId>) -> Option<String> {
    let sums = sums::decoding(record, step)?;
    let sum = format!("x = {} = {}.", sums.numbers, in_sum(&sums.kept));
    if step.bits.is_empty() {
        return Some(sum);
    }
    Some(format!("{sum} Reading {} makes it {}.", digits(step.bits.iter().copied()), step.after))
}

/// How a decoder finds its symbol.
pub fn slot_sum(record: &AnsTurns, view: &View, step: &Step<SymbolId>) -> String {
    let [before, total, slot] = [&step.before, record.frequencies.total(), &step.slot].map(in_sum);
    format!("The slot is {before} mod {total} = {slot}, and belongs to {}.", named(view, step.symbol))
}
