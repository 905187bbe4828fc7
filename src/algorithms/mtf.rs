//! Move-to-front coding, after Ryabko (1980) and Bentley, Sleator, Tarjan and Wei (1986).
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

use super::Symbol;
use crate::base::{Error, Result, counted};

/// One turn of the encoder's loop, or of the decoder's.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol of the message.
    pub symbol: S,
    /// Where it stood in the list before it moved, from 0.
    pub place: usize,
}

/// Gives each symbol's place. `list` is the list to start with, and a symbol that it lacks gives an error.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    list: &[S],
) -> impl Iterator<Item = Result<Step<S>, Error>> {
    let mut list = list.to_vec();
    message.into_iter().enumerate().map(move |(count, symbol)| {
        let Some(place) = list.iter().position(|&other| other == symbol) else {
            return Err(Error::data(format!("symbol {}, {symbol:?}, is not in the list", count + 1)));
        };
        move_to_front(&mut list, place);
        Ok(Step { symbol, place })
    })
}

/// Gives the symbol at each place. A place beyond the list gives an error.
pub fn decode<S: Symbol>(
    places: impl IntoIterator<Item = usize>,
    list: &[S],
) -> impl Iterator<Item = Result<Step<S>, Error>> {
    let mut list = list.to_vec();
    places.into_iter().enumerate().map(move |(count, place)| {
        decode_step(&mut list, place as u64).map_err(|error| error.at(format!("token {}", count + 1)))
    })
}

/// One turn of the decoder's loop.
pub(crate) fn decode_step<S: Symbol>(list: &mut [S], place: u64) -> Result<Step<S>> {
    if place >= list.len() as u64 {
        return Err(Error::data(format!("a list of {} has no place {place}", counted(list.len(), "symbol"))));
    }
    let place = place as usize;
    Ok(Step { symbol: move_to_front(list, place), place })
}

/// The symbols before `place` each move back by one. Returns the symbol that is now in front.
#[inline]
pub(crate) fn move_to_front<S: Copy>(list: &mut [S], place: usize) -> S {
    let symbol = list[place];
    list.copy_within(..place, 1);
    list[0] = symbol;
    symbol
}
