//! Asymmetric numeral systems in their range form, by Jarek Duda (2009 and 2013).
//!
//! The whole message is one number, the state. A symbol with f slots from `start` on turns the state x into
//! ⌊x/f⌋ × total + start + x mod f, which is about x / probability. The new state modulo the total is one of
//! that symbol's slots, so the step can be undone. The state is a stack: **the last symbol in is the first out.**
//!
//! The textbook's state starts at 0 and grows without bound. A *renormalised* one stays in [16 × total,
//! 32 × total), because its low bits are shifted out before each step. That form encodes from the last
//! symbol, so that its decoder can begin with the first.
//!
//! ```
//! use bitlens::algorithms::ans::{self, Options};
//! use bitlens::algorithms::frequencies::Frequencies;
//!
//! let frequencies = Frequencies::new([('a', 3_u32), ('b', 3), ('c', 2)])?;
//! let mut options = Options::default();
//! options.renormalise = false;
//! let steps = ans::encode(&['b', 'a', 'c'], &frequencies, &options).flatten();
//! assert_eq!(steps.map(|step| step.after.to_string()).collect::<Vec<_>>(), ["3", "8", "38"]);
//!
//! let steps = ans::decode(38_u32.into(), [], 3, &frequencies, &options)?.flatten();
//! assert_eq!(steps.map(|step| step.symbol).collect::<String>(), "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use num_bigint::BigUint;
use num_integer::Integer;

use super::Symbol;
use super::frequencies::{Frequencies, Slots};
use crate::base::{Error, Result};

/// The least renormalised state over the total. With 16, rounding costs under a thousandth of a bit a symbol.
pub(crate) const HEADROOM: u32 = 16;

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether bits are shifted out to keep the state small.
    pub renormalise: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { renormalise: true }
    }
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol that is put on the state.
    pub symbol: S,
    /// The state before the turn.
    pub before: BigUint,
    /// Its low bits that are shifted out first, the highest in front.
    pub bits: Vec<bool>,
    /// The state after the turn.
    pub after: BigUint,
}

/// One turn of the decoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The state before the turn.
    pub before: BigUint,
    /// That state modulo the total.
    pub slot: BigUint,
    /// The owner of the slot, which is taken off the state.
    pub symbol: S,
    /// The bits that are then shifted in.
    pub bits: Vec<bool>,
    /// The state after the turn.
    pub after: BigUint,
}

/// The state in which the encoder starts and the decoder must end.
pub fn first_state<S: Symbol>(frequencies: &Frequencies<S>, options: &Options) -> BigUint {
    if options.renormalise { frequencies.total() * HEADROOM } else { BigUint::ZERO }
}

/// The encoder's steps. The coded message is the last state, and the steps' bits from the last step to the first.
pub fn encode<S: Symbol>(
    message: &[S],
    frequencies: &Frequencies<S>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let mut state = first_state(frequencies, options);
    (0..message.len()).map(move |turn| {
        let symbol = message[if options.renormalise { message.len() - 1 - turn } else { turn }];
        push(&mut state, symbol, frequencies, options)
    })
}

/// The decoder's steps for a message of `length` symbols. They come in the opposite order to the encoder's.
pub fn decode<S: Symbol>(
    mut state: BigUint,
    bits: impl IntoIterator<Item = bool>,
    mut length: usize,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> Result<impl Iterator<Item = Result<DecodeStep<S>>>> {
    let first = first_state(frequencies, options);
    if options.renormalise && (state < first || state >= &first * 2_u8) {
        return Err(Error::data(format!("a state must be from {first} to below twice that")));
    }
    let mut bits = bits.into_iter();
    Ok(std::iter::from_fn(move || {
        length = length.checked_sub(1)?;
        let step = pop(&mut state, &mut bits, frequencies, options);
        if step.is_err() {
            length = 0;
        } else if length == 0 && state != first {
            return Some(Err(Error::data(format!("after the last symbol the state is not back at {first}"))));
        }
        Some(step)
    }))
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
    while options.renormalise && *state >= &frequency * (2 * HEADROOM) {
        bits.push(state.is_odd());
        *state >>= 1;
    }
    bits.reverse();
    let (quotient, remainder) = state.div_rem(&frequency);
    *state = quotient * total + start + remainder;
    Ok(Step { symbol, before, bits, after: state.clone() })
}

/// Takes the latest symbol off the state.
pub(crate) fn pop<S: Symbol>(
    state: &mut BigUint,
    coded: &mut impl Iterator<Item = bool>,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> Result<DecodeStep<S>> {
    let before = state.clone();
    let (quotient, slot) = state.div_rem(frequencies.total());
    let (symbol, Slots { start, end, .. }) = frequencies.owner(&slot);
    *state = quotient * (end - start) + &slot - start;
    let mut bits = Vec::new();
    while *state < first_state(frequencies, options) {
        let bit = coded.next().ok_or_else(|| Error::data("the bits end before the message does"))?;
        *state = &*state * 2_u8 + u8::from(bit);
        bits.push(bit);
    }
    Ok(DecodeStep { before, slot, symbol, bits, after: state.clone() })
}
