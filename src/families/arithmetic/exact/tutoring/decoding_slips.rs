//! The usual slips in decoding a number, and why a value does not give the symbol that a student wrote.

use num_bigint::BigUint;

use super::slips::MAX_SLIPPED_BITS;
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{WrittenStep, typed};
use crate::families::arithmetic::by_hand::MAX_SLIPPED_SYMBOLS;
use crate::families::arithmetic::by_hand::numbers::compare;
use crate::families::arithmetic::by_hand::orders::{self, other_orders};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::exact::record::{Narrowing, value_text};
use crate::source::Fraction;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RescalingSlip {
    NotDivided,
    NotSubtracted,
    Multiplied,
    DividedByEnd,
}

pub const RESCALING_SLIPS: [RescalingSlip; 4] = [
    RescalingSlip::NotDivided,
    RescalingSlip::NotSubtracted,
    RescalingSlip::Multiplied,
    RescalingSlip::DividedByEnd,
];

impl RescalingSlip {
    pub fn reason(self) -> &'static str {
        match self {
            Self::NotDivided => "The value is not divided by the probability.",
            Self::NotSubtracted => "The start of the range is not subtracted first.",
            Self::Multiplied => "The value is multiplied by the probability, not divided by it.",
            Self::DividedByEnd => "The value is divided by the end of the range, not by its width.",
        }
    }
}

/// The next value, with the slip if there is one. The value lies in these slots.
pub fn rescaled(value: &Fraction, slots: Slots<&BigUint>, slip: Option<RescalingSlip>) -> Fraction {
    let [from, to] = [slots.start, slots.end].map(|end| Fraction::new(end.clone(), slots.total.clone()));
    let probability = &to - &from;
    match slip {
        None => (value - from) / probability,
        Some(RescalingSlip::NotDivided) => value - from,
        Some(RescalingSlip::NotSubtracted) => value / probability,
        Some(RescalingSlip::Multiplied) => (value - from) * probability,
        Some(RescalingSlip::DividedByEnd) => (value - from) / to,
    }
}

/// The value in which the symbol of this token is found.
pub fn value_before(record: &Narrowing, view: &View, token: usize) -> Option<Fraction> {
    let (above, below) = record.before(view, token)?.value?;
    Some(Fraction::new_raw(above, below))
}

/// Why the value of this token does not give that other symbol.
pub fn why_not_symbol(record: &Narrowing, view: &View, token: usize, other: SymbolId) -> Option<String> {
    let symbol = view.trace.get(token)?.symbol()?;
    let value = value_before(record, view, token)?;
    let shown = value_text(value.numer(), value.denom());
    let [from, to, _] = record.range(symbol)?;
    let found = format!("[{from}, {to}), the range of {}", named(view, symbol));
    let other_name = named(view, other);
    let (Ok(slots), Some([other_from, other_to, _])) = (record.frequencies.slots(other), record.range(other))
    else {
        return Some(format!("{other_name} has no range. The value {shown} lies in {found}."));
    };
    let other_range = format!("{other_name} has [{other_from}, {other_to})");
    Some(match compare(&value, &Fraction::new_raw(slots.end.clone(), slots.total.clone())).is_eq() {
        true => format!(
            "{shown} is the wrong end of the interval: {other_range}, without its upper end. It starts {found}."
        ),
        false => format!("{other_range}, but the value {shown} lies in {found}."),
    })
}

/// The reason for a decoded message. A slip is named only if it gives all of that message.
pub fn why_not_decoded(record: &Narrowing, view: &View, written: &WrittenStep) -> Option<String> {
    let alphabet = view.input.alphabet;
    let other = *typed::symbols(alphabet, written.got)?.first()?;
    let why = why_not_symbol(record, view, written.token, other)?;
    let is_on_boundary =
        value_before(record, view, written.token + 1).is_some_and(|next| *next.numer() == BigUint::ZERO);
    let slip = typed::symbols(alphabet, written.rest).and_then(|rest| {
        let start = view.input.message.slice(0..view.trace.get(written.token)?.input.start);
        slip_behind(record, view, &start.chain(rest).collect::<Vec<_>>())
    });
    Some(match slip {
        Some(slip) if !is_on_boundary => format!("{why} {slip}"),
        _ => why,
    })
}

fn slip_behind(record: &Narrowing, view: &View, message: &[SymbolId]) -> Option<String> {
    let number = value_before(record, view, 0)?;
    let size = number.denom().bits() + message.len() as u64 * record.frequencies.total().bits();
    let is_short =
        message.len() <= MAX_SLIPPED_SYMBOLS.min(record.options.chunk) && size <= 2 * MAX_SLIPPED_BITS;
    if !is_short || message.len() != view.input.message.len() {
        return None;
    }
    let gives = |frequencies, slip| gives_message(number.reduced(), frequencies, slip, message);
    if let Some(slip) = RESCALING_SLIPS.into_iter().find(|&slip| gives(&record.frequencies, Some(slip))) {
        return Some(slip.reason().to_owned());
    }
    let orders = other_orders(view.input, |symbol| view.input.weights.get(symbol).clone());
    let order =
        orders.iter().find(|order| gives_message(number.reduced(), &order.frequencies, None, message))?;
    Some(orders::reason(view.input, order, "ranges"))
}

fn gives_message(
    mut value: Fraction,
    frequencies: &Frequencies<SymbolId>,
    slip: Option<RescalingSlip>,
    message: &[SymbolId],
) -> bool {
    for &written in message {
        if value.numer() >= value.denom() {
            return false;
        }
        let (symbol, slots) = frequencies.owner(&(value.numer() * frequencies.total() / value.denom()));
        if symbol != written {
            return false;
        }
        value = rescaled(&value, slots, slip);
    }
    true
}
