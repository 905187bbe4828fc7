//! The usual slips in working the registers. Each is made on purpose, to see whether it gives a student's answer.

use RegisterSlip::*;

use crate::algorithms::arithmetic_int::{Options, RegisterAction};
use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::base::SymbolId;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RegisterSlip {
    PendingForgotten,
    PendingAlike,
    PendingFirst,
    OnePending,
    NoE3,
    HighTooLarge,
    SizeTooSmall,
    RoundedToNearest,
    NewLowForHigh,
    NoOldLow,
    HighNotFilled,
}

pub const SENDING_SLIPS: [RegisterSlip; 4] = [PendingForgotten, PendingAlike, PendingFirst, OnePending];
pub const NARROWING_SLIPS: [RegisterSlip; 5] =
    [HighTooLarge, SizeTooSmall, RoundedToNearest, NewLowForHigh, NoOldLow];

/// The likeliest come first.
pub fn all() -> Vec<RegisterSlip> {
    [&SENDING_SLIPS[..], &[NoE3], &NARROWING_SLIPS, &[HighNotFilled]].concat()
}

impl RegisterSlip {
    pub fn reason(self) -> &'static str {
        match self {
            PendingForgotten => {
                "The pending bits are forgotten: each E3 owes one, after the next bit that is sent."
            }
            PendingAlike => {
                "The pending bits have the wrong value: each is the opposite of the bit before them."
            }
            PendingFirst => "The pending bits are in the wrong place: they follow the next bit that is sent.",
            OnePending => "Only one pending bit is sent, but each E3 owes one.",
            NoE3 => {
                "E3 is left out: an interval in the middle half is doubled too, and a bit is then pending."
            }
            HighTooLarge => "high is off by one: it belongs to the interval, so its formula ends in − 1.",
            SizeTooSmall => "size is off by one: both ends count, so it is high − low + 1.",
            RoundedToNearest => "The quotients are rounded to the nearest whole number, but ⌊ ⌋ rounds down.",
            NewLowForHigh => "The new low is used for high, whose formula takes the old one.",
            NoOldLow => "The old low is not added to the new ends.",
            HighNotFilled => "high is off by one: a shift makes it 2 × high + 1.",
        }
    }
}

/// low and high after a symbol. `None` if the slip leaves no number for high.
pub fn narrowed(before: Registers, slots: Slots, slip: Option<RegisterSlip>) -> Option<[u64; 2]> {
    let size = before.size() - u64::from(slip == Some(SizeTooSmall));
    let total = u64::from(slots.total);
    let half = if slip == Some(RoundedToNearest) { total / 2 } else { 0 };
    let [start, end] = [slots.start, slots.end].map(|slot| (size * u64::from(slot) + half) / total);
    let old_low = if slip == Some(NoOldLow) { 0 } else { before.low };
    let low = old_low + start;
    let above_high = end + if slip == Some(NewLowForHigh) { low } else { old_low };
    Some([low, above_high.checked_sub(u64::from(slip != Some(HighTooLarge)))?])
}

/// The bits of a shift or of the ending, with the pending ones after the first.
pub fn with_pending(bits: &str, pending: usize, slip: Option<RegisterSlip>) -> String {
    let (first, others) = bits.split_at(1);
    let opposite = if first == "0" { "1" } else { "0" };
    match slip {
        Some(PendingForgotten) => bits.to_owned(),
        Some(PendingAlike) => format!("{first}{}{others}", first.repeat(pending)),
        Some(PendingFirst) => format!("{}{bits}", opposite.repeat(pending)),
        Some(OnePending) => format!("{first}{}{others}", opposite.repeat(pending.min(1))),
        _ => format!("{first}{}{others}", opposite.repeat(pending)),
    }
}

/// The last bits, without the pending ones.
pub fn ending(registers: Registers, options: &Options) -> String {
    match (options.ends_with_low, registers.low < registers.quarter()) {
        (true, _) => format!("{:0width$b}", registers.low, width = registers.precision as usize),
        (false, true) => "01".to_owned(),
        (false, false) => "10".to_owned(),
    }
}

/// All the bits of a message whose symbols have these slots. `None` if the slip spoils the registers.
pub fn coded(message: &[Slots], options: &Options, slip: Option<RegisterSlip>) -> Option<String> {
    let mut registers = Registers::new(options.precision);
    let mut pending = 0;
    let mut bits = String::new();
    for &slots in message {
        [registers.low, registers.high] = narrowed(registers, slots, slip)?;
        loop {
            // A student goes on with a high that is a little too large, but notices anything worse.
            let is_spoiled = registers.high < registers.low || registers.high >= 6 * registers.quarter();
            let is_endless = bits.len() + pending > (message.len() + 1) * options.precision as usize;
            if is_spoiled || is_endless {
                return None;
            }
            let mut shifted = registers;
            match shifted.shift::<SymbolId>() {
                Some((RegisterAction::E1, _)) => {
                    bits += &with_pending("0", std::mem::take(&mut pending), slip)
                }
                Some((RegisterAction::E2, _)) => {
                    bits += &with_pending("1", std::mem::take(&mut pending), slip)
                }
                Some(_) if slip != Some(NoE3) => pending += 1,
                _ => break,
            }
            registers = shifted;
            registers.high -= u64::from(slip == Some(HighNotFilled));
        }
    }
    Some(bits + &with_pending(&ending(registers, options), pending, slip))
}
