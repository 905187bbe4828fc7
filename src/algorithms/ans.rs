//! Asymmetric numeral systems in their range form (Jarek Duda, 2009 and 2013).
//!
//! The whole message is one number, the state. A symbol with f slots from `start` on turns the state x into
//! ⌊x/f⌋ × total + start + x mod f, which is about x / probability. The new state modulo the total is one of
//! that symbol's slots, so the step can be undone. The state is a stack: **the last symbol in is the first out.**
//!
//! The textbook's state starts at 0, or at another agreed number, and grows without bound. A *renormalised* one
//! stays in [16 × total, 32 × total), because its low bits are shifted out before each step. That form encodes
//! from the last symbol, so that its decoder can begin with the first.
//!
//! ```
//! use bitlens::algorithms::{ans, frequencies::Frequencies};
//!
//! let frequencies = Frequencies::new([('a', 3_u32), ('b', 3), ('c', 2)])?;
//! let mut options = ans::Options::default();
//! options.renormalises = false;
//! let mut states = Vec::new();
//! for step in ans::encode(&['b', 'a', 'c'], &frequencies, &options) {
//!     states.push(step?.after.to_string());
//! }
//! assert_eq!(states, ["3", "8", "38"]);
//!
//! let mut last_first = String::new();
//! for step in ans::decode(38_u32.into(), &[], 3, &frequencies, &options) {
//!     last_first.push(step?.symbol);
//! }
//! assert_eq!(last_first, "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use num_bigint::BigUint;
use num_integer::Integer;

use super::frequencies::{Frequencies, Slots};
use super::{Symbol, check_output};
use crate::base::{Error, Result, turns};

/// A renormalised state is at least 16 × total. Then rounding costs under a thousandth of a bit a symbol.
pub(crate) const HEADROOM: u32 = 16;

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether bits are shifted out to keep the state small. By default they are.
    pub renormalises: bool,
    /// The first state of the textbook form. The default is 0. The renormalised form has its own.
    pub start: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { renormalises: true, start: 0 }
    }
}

/// One turn of the encoder's loop, or the decoder's turn that undoes it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol that is put on the state, or taken off it.
    pub symbol: S,
    /// The state before the turn.
    pub before: BigUint,
    /// The state with the symbol on it, modulo the total. The symbol owns this slot.
    pub slot: BigUint,
    /// The state's low bits, the highest first. The encoder shifts them out first, and the decoder in last.
    pub bits: Vec<bool>,
    /// The state after the turn.
    pub after: BigUint,
}

/// Puts each symbol on the state. The coded message is the last state, and the bits of the steps from the last
/// step to the first.
pub fn encode<S: Symbol>(
    message: &[S],
    frequencies: &Frequencies<S>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let mut unread = message.iter().enumerate();
    turns(Ok(first_state(frequencies, options)), move |state| {
        let next = if options.renormalises { unread.next_back() } else { unread.next() };
        let Some((index, &symbol)) = next else { return Ok(None) };
        let step = push(state, symbol, frequencies, options);
        step.map(Some).map_err(|error| error.at(format!("symbol {}", index + 1)))
    })
}

/// Takes `length` symbols off the state, in the opposite order to the encoder's. The first state must be left.
pub fn decode<S: Symbol>(
    mut state: BigUint,
    bits: &[bool],
    length: usize,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let first = first_state(frequencies, options);
    let mut check = check_output::<S>(length);
    if options.renormalises && (state < first || state >= &first * 2_u8) {
        check = Err(Error::data(format!("a state must be from {first} to below twice that")));
    }
    let mut bits = bits.iter().copied();
    let mut symbols = 0..length;
    turns(check, move |()| match symbols.next() {
        Some(_) => pop(&mut state, &mut bits, frequencies, options).map(Some),
        None if state == first => Ok(None),
        None => Err(Error::data(format!("after the last symbol the state is not back at {first}"))),
    })
}

/// The state in which the encoder starts and the decoder must end.
pub fn first_state<S: Symbol>(frequencies: &Frequencies<S>, options: &Options) -> BigUint {
    if options.renormalises { frequencies.total() * HEADROOM } else { options.start.into() }
}

/// Puts a symbol on the state.
pub(crate) fn push<S: Symbol>(
    state: &mut BigUint,
    symbol: S,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> Result<Step<S>> {
    let Slots { start, end, total } = frequencies.slots(symbol)?;
    let frequency = end - start;
    let before = state.clone();
    let mut bits = Vec::new();
    // A state below 32 × frequency grows into one below 32 × total.
    while options.renormalises && *state >= &frequency * (2 * HEADROOM) {
        bits.push(state.is_odd());
        *state >>= 1;
    }
    bits.reverse();
    let (quotient, remainder) = state.div_rem(&frequency);
    let slot = start + remainder;
    *state = quotient * total + &slot;
    Ok(Step { symbol, before, slot, bits, after: state.clone() })
}

/// Takes the latest symbol off the state.
pub(crate) fn pop<S: Symbol>(
    state: &mut BigUint,
    coded: &mut impl Iterator<Item = bool>,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> Result<Step<S>> {
    let before = state.clone();
    let (quotient, slot) = state.div_rem(frequencies.total());
    let (symbol, Slots { start, end, .. }) = frequencies.owner(&slot);
    *state = quotient * (end - start) + &slot - start;
    let mut bits = Vec::new();
    while options.renormalises && *state < first_state(frequencies, options) {
        let bit = coded.next().ok_or_else(|| Error::data("the bits end before the message does"))?;
        *state = &*state * 2_u8 + u8::from(bit);
        bits.push(bit);
    }
    Ok(Step { before, slot, symbol, bits, after: state.clone() })
}
