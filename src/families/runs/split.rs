//! Finds where runs and stretches of single symbols end.

use crate::base::{Error, Result};
use crate::codec::TokenKind;
use crate::source::Message;

/// The largest count that fits a byte beside its sign.
pub const MAX_SIGNED_COUNT: usize = 127;

/// How often the symbol at `start` stands there in a row, counting no further than `most`.
#[inline]
pub fn run_length(message: &Message, start: usize, most: usize) -> usize {
    let symbol = message.get(start);
    let end = message.len().min(start.saturating_add(most));
    (start + 1..end).find(|&position| message.get(position) != symbol).unwrap_or(end) - start
}

/// A run of two or more, or else the single symbols up to the next such run.
#[inline]
pub fn run_or_singles(message: &Message, start: usize, most: usize) -> (usize, TokenKind) {
    match run_length(message, start, most) {
        1 => {
            let end = message.len().min(start + most);
            let next_run = (start + 1..end).find(|&position| run_length(message, position, 2) == 2);
            (next_run.unwrap_or(end) - start, TokenKind::Literals)
        }
        length => (length, TokenKind::Run(message.get(start))),
    }
}

/// Checks a count that was read beside a sign.
#[inline]
pub fn signed_count(count: u64) -> Result<u64> {
    match count {
        0 => Err(zero_count()),
        _ if count > MAX_SIGNED_COUNT as u64 => Err(past_limit("the count", count, MAX_SIGNED_COUNT as u64)),
        _ => Ok(count),
    }
}

pub fn zero_count() -> Error {
    Error::data("the count is 0, but a token stands for at least 1 symbol")
}

pub fn past_limit(what: &str, number: u64, limit: u64) -> Error {
    // A number too large to read arrives as the largest one, which is not what was typed.
    let typed = if number == u64::MAX { String::new() } else { format!(" {number}") };
    Error::data(format!("{what}{typed} is past the limit of {limit}"))
}

pub fn singles_cut(announced: u64, found: u64) -> Error {
    Error::data(format!("it is cut short after {found} of the {announced} that its count announces"))
}
