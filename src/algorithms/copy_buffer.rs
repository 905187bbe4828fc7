//! The text that the decoders of LZ77 and LZSS write to and copy from.

use super::Symbol;
use crate::base::{Error, MAX_BYTES, Result};

/// The preload and all that has been decoded. It is a `Vec` on the pages, and packed for a real file.
pub(crate) trait CopyBuffer<S> {
    fn len(&self) -> usize;

    /// The last symbol is 1 back.
    fn symbol_back(&mut self, distance: usize) -> Result<S>;

    /// Fails if so many more symbols would pass the limit on output.
    fn check_room(&self, count: usize) -> Result<()>;

    fn append(&mut self, symbol: S) -> Result<()>;
}

impl<S: Symbol> CopyBuffer<S> for Vec<S> {
    fn len(&self) -> usize {
        self.len()
    }

    fn symbol_back(&mut self, distance: usize) -> Result<S> {
        Ok(self[self.len() - distance])
    }

    fn check_room(&self, count: usize) -> Result<()> {
        if self.len().saturating_add(count) > MAX_BYTES / size_of::<S>().max(1) {
            return Err(Error::data("the output would pass the limit of 256 MiB"));
        }
        Ok(())
    }

    fn append(&mut self, symbol: S) -> Result<()> {
        self.push(symbol);
        Ok(())
    }
}

/// Runs `turn` on each token, up to the first error, which is given the token's number.
pub(super) fn decode_each<S: Symbol, T, Step>(
    tokens: impl IntoIterator<Item = T>,
    preload: &[S],
    turn: impl Fn(T, &mut Vec<S>) -> Result<Step>,
) -> impl Iterator<Item = Result<Step>> {
    let mut text = preload.to_vec();
    let mut has_failed = false;
    tokens.into_iter().zip(1_u64..).map_while(move |(token, number)| {
        if has_failed {
            return None;
        }
        let step = turn(token, &mut text).map_err(|error| error.at(format!("token {number}")));
        has_failed = step.is_err();
        Some(step)
    })
}
