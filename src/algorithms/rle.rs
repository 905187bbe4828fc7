//! Run-length encoding: a run of one symbol is written as its count and the symbol.
//!
//! The idea has no one inventor; Laemmel described it for pictures in 1951. Long runs shrink, but a lone
//! symbol doubles. So most forms write short runs out as they are, either one symbol at a time, as PCX
//! does, or gathered under a count of their own, as PackBits does.
//!
//! ```
//! use bitlens::algorithms::rle::{self, RunToken};
//!
//! let mut options = rle::Options::default();
//! options.min_run = 2;
//! options.gathers_literals = true;
//! let mut tokens = Vec::new();
//! for step in rle::encode(b"ABCDDD", &options) {
//!     tokens.push(step?.token);
//! }
//! assert_eq!(tokens, [RunToken::Literals(b"ABC".to_vec()), RunToken::Run(3, b'D')]);
//!
//! let mut message = Vec::new();
//! for step in rle::decode(tokens, &options) {
//!     message.extend(step?.symbols);
//! }
//! assert_eq!(message, b"ABCDDD");
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::{Symbol, check_output};
use crate::base::{Error, Result, for_each, turns};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The shortest run that gets a count. By default it is 1, so every run does.
    pub min_run: u8,
    /// The largest count, 2^N − 1 for a count of N bits; a longer run is split. By default there is no limit,
    /// and 0 acts as 1.
    pub max_count: usize,
    /// Whether the symbols between two runs share a token. By default each has its own.
    pub gathers_literals: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { min_run: 1, max_count: usize::MAX, gathers_literals: false }
    }
}

/// What is written for a part of the message.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunToken<S> {
    /// A count, and the symbol that stands so often in a row.
    Run(usize, S),
    /// One symbol as it is.
    Literal(S),
    /// Symbols as they are, under their count.
    Literals(Vec<S>),
}

/// One token, written or read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbols of the message that the token stands for.
    pub symbols: Vec<S>,
    /// The token.
    pub token: RunToken<S>,
}

/// Cuts the message into tokens, from left to right.
pub fn encode<S: Symbol>(message: &[S], options: &Options) -> impl Iterator<Item = Result<Step<S>>> {
    turns(Ok(message), |rest| {
        let Some(&first) = rest.first() else { return Ok(None) };
        let (kind, length) = next_token(rest.iter(), options);
        let symbols = rest[..length].to_vec();
        *rest = &rest[length..];
        let token = match kind {
            RunKind::Run => RunToken::Run(length, first),
            RunKind::Literal => RunToken::Literal(first),
            RunKind::Literals => RunToken::Literals(symbols.clone()),
        };
        Ok(Some(Step { symbols, token }))
    })
}

/// Writes out each token. A count of 0 or past [`Options::max_count`] is an error.
pub fn decode<S: Symbol>(
    tokens: impl IntoIterator<Item = RunToken<S>>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let max_count = options.max_count.max(1);
    for_each("token", tokens, Ok(0_usize), move |token, written| {
        let (pattern, times) = match &token {
            RunToken::Run(count, symbol) => (vec![*symbol], *count),
            RunToken::Literal(symbol) => (vec![*symbol], 1),
            RunToken::Literals(symbols) => (symbols.clone(), 1),
        };
        let count = pattern.len() * times;
        if !(1..=max_count).contains(&count) {
            return Err(Error::data(format!("the count must be from 1 to {max_count}, not {count}")));
        }
        *written = written.saturating_add(count);
        check_output::<S>(*written)?;
        Ok(Step { symbols: pattern.repeat(times), token })
    })
}

/// A [`RunToken`] without its symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RunKind {
    Run,
    Literal,
    Literals,
}

/// One turn of the encoder: which token comes next, and how many of the symbols ahead it stands for.
#[inline]
pub(crate) fn next_token<S: Symbol>(
    mut ahead: impl Iterator<Item = S> + Clone,
    options: &Options,
) -> (RunKind, usize) {
    let min_run = usize::from(options.min_run);
    let run = run_length(ahead.clone(), options.max_count);
    if run >= min_run {
        return (RunKind::Run, run);
    }
    if !options.gathers_literals {
        return (RunKind::Literal, 1);
    }
    // Literals are gathered until the message ends or a run starts that is long enough.
    let mut count = 1;
    ahead.next();
    let is_short_run = |ahead| (1..min_run).contains(&run_length(ahead, min_run));
    while count < options.max_count && is_short_run(ahead.clone()) {
        count += 1;
        ahead.next();
    }
    (RunKind::Literals, count)
}

/// How often the first symbol stands in a row, counting no further than `limit`.
#[inline]
pub(crate) fn run_length<S: Symbol>(mut ahead: impl Iterator<Item = S>, limit: usize) -> usize {
    let Some(first) = ahead.next() else { return 0 };
    let mut length = 1;
    while length < limit && ahead.next() == Some(first) {
        length += 1;
    }
    length
}
