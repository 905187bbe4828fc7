//! Move-to-front coding (Boris Ryabko, 1980; Bentley, Sleator, Tarjan and Wei, 1986).
//!
//! Both sides keep the alphabet as a list. Each symbol is sent as its place in the list, and then moves to the
//! front. So recent symbols get small numbers, and a run becomes zeros.
//!
//! ```
//! use bitlens::algorithms::mtf;
//!
//! let mut places = Vec::new();
//! for step in mtf::encode("nnbaaa".chars(), &['a', 'b', 'n']) {
//!     places.push(step?.place);
//! }
//! assert_eq!(places, [2, 0, 2, 2, 0, 0]);
//!
//! let mut message = String::new();
//! for step in mtf::decode(places, &['a', 'b', 'n']) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "nnbaaa");
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::{Symbol, indexes_of};
use crate::base::{Error, Result, counted, for_each};

/// One turn of the encoder's loop, or of the decoder's.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol of the message.
    pub symbol: S,
    /// Where it stood in the list before it moved, from 0.
    pub place: usize,
}

/// Gives each symbol's place. The list starts as the alphabet, and a symbol that it lacks is an error.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    alphabet: &[S],
) -> impl Iterator<Item = Result<Step<S>>> {
    for_each("symbol", message, first_list(alphabet), |symbol, list| encode_step(list, symbol))
}

/// Gives the symbol at each place. A place beyond the list is an error.
pub fn decode<S: Symbol>(
    places: impl IntoIterator<Item = usize>,
    alphabet: &[S],
) -> impl Iterator<Item = Result<Step<S>>> {
    for_each("token", places, first_list(alphabet), |place, list| decode_step(list, place as u64))
}

fn first_list<S: Symbol>(alphabet: &[S]) -> Result<Vec<S>> {
    indexes_of(alphabet)?;
    Ok(alphabet.to_vec())
}

/// One turn of the encoder's loop.
#[inline]
pub(crate) fn encode_step<S: Symbol>(list: &mut [S], symbol: S) -> Result<Step<S>> {
    let Some(place) = list.iter().position(|&other| other == symbol) else {
        return Err(Error::data(format!("{symbol:?} is not in the alphabet")));
    };
    move_to_front(list, place);
    Ok(Step { symbol, place })
}

/// One turn of the decoder's loop.
#[inline]
pub(crate) fn decode_step<S: Symbol>(list: &mut [S], place: u64) -> Result<Step<S>> {
    let place = check_place(place, list.len())?;
    Ok(Step { symbol: move_to_front(list, place), place })
}

#[inline]
pub(crate) fn check_place(place: u64, length: usize) -> Result<usize> {
    if place >= length as u64 {
        return Err(Error::data(format!("a list of {} has no place {place}", counted(length, "symbol"))));
    }
    Ok(place as usize)
}

/// The symbols before `place` each move back by one. Returns the symbol that is now in front.
#[inline]
pub(crate) fn move_to_front<S: Copy>(list: &mut [S], place: usize) -> S {
    let symbol = list[place];
    list.copy_within(..place, 1);
    list[0] = symbol;
    symbol
}
