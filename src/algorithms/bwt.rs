//! Block sorting (Michael Burrows and David Wheeler, 1994): sort all rotations, and keep their last column.
//!
//! A row's last symbol comes just before its first ones in the message. So symbols that precede the same text
//! come together, and the column is easier to compress. With the row of the message itself, it can be undone:
//! sorting the last column gives the first, and equal symbols stand in the same order in both.
//!
//! ```
//! use bitlens::algorithms::bwt;
//!
//! let sorted = bwt::encode(b"banana")?;
//! assert_eq!(sorted.column, b"nnbaaa");
//! assert_eq!(sorted.row, 3);
//!
//! let mut message = Vec::new();
//! for step in bwt::decode(b"nnbaaa", 3) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, b"banana");
//!
//! // Many lectures end the message in a mark, and some sort that after all letters.
//! let mut options = bwt::Options::default();
//! options.greatest = Some(b'$');
//! assert_eq!(bwt::encode_with_options(b"cocoa$", &options)?.column, b"oo$cca");
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::{Symbol, check_output};
use crate::base::{Error, Result, counted, grouped, turns};

/// Comparing whole rotations takes quadratic time on a message that repeats itself.
const MAX_COMPARED: usize = 1 << 16;

/// The conventions in which lectures differ. By default, all symbols sort in their own order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options<S> {
    /// A symbol that sorts before all others, as the end mark `$` does in most lectures.
    pub least: Option<S>,
    /// A symbol that sorts after all others.
    pub greatest: Option<S>,
}

impl<S> Default for Options<S> {
    fn default() -> Self {
        Self { least: None, greatest: None }
    }
}

impl<S: Symbol> Options<S> {
    /// What a symbol is sorted by: its group, and within that its own order.
    pub(crate) fn sort_key(&self, symbol: S) -> (u8, S) {
        if Some(symbol) == self.least {
            (0, symbol)
        } else if Some(symbol) == self.greatest {
            (2, symbol)
        } else {
            (1, symbol)
        }
    }

    fn sort_keys(&self, symbols: &[S]) -> Vec<(u8, S)> {
        symbols.iter().map(|&symbol| self.sort_key(symbol)).collect()
    }
}

/// The sorted rotations of a message. `column` and `row` are all that a decoder needs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SortedRotations<S> {
    /// The last symbol of each row.
    pub column: Vec<S>,
    /// The row of the message itself, from 0. Of equal rows, it is the first.
    pub row: usize,
    /// Where each row starts in the message.
    pub(crate) starts: Vec<u32>,
}

/// One sorted row.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The row is the message from this position on, and then the part before it.
    pub start: usize,
    /// The symbol that ends the row.
    pub last: S,
}

/// One step of the decoder's walk.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The row that the walk is in, from 0.
    pub row: usize,
    /// The symbol that starts this row, and is the next of the message.
    pub symbol: S,
    /// The row that this symbol ends, where the walk goes on.
    pub next_row: usize,
}

impl<S: Symbol> SortedRotations<S> {
    /// The rows, from the least to the greatest.
    pub fn steps(&self) -> impl Iterator<Item = Step<S>> {
        self.starts.iter().zip(&self.column).map(|(&start, &last)| Step { start: start as usize, last })
    }
}

/// Sorts the rotations by comparing them. That is slow, so more than 65,536 symbols give an error. The codec
/// `bwt` sorts in linear time, and takes more.
pub fn encode<S: Symbol>(message: &[S]) -> Result<SortedRotations<S>> {
    encode_with_options(message, &Options::default())
}

/// As [`encode`], with a mark that sorts first or last.
pub fn encode_with_options<S: Symbol>(message: &[S], options: &Options<S>) -> Result<SortedRotations<S>> {
    if message.len() > MAX_COMPARED {
        return Err(Error::data(format!("the plain sort takes at most {} symbols", grouped(MAX_COMPARED))));
    }
    Ok(last_column(message, sort_rotations(&options.sort_keys(message))))
}

/// `starts` must be what [`sort_rotations`] gives.
pub(crate) fn last_column<S: Symbol>(message: &[S], starts: Vec<u32>) -> SortedRotations<S> {
    let row = starts.iter().position(|&start| start == 0).unwrap_or(0);
    let column = starts.iter().map(|&start| message[last_position(start, message.len())]).collect();
    SortedRotations { column, row, starts }
}

/// Where each rotation starts, in sorted order. Equal rotations stand in the order of their starts.
fn sort_rotations<S: Symbol>(message: &[S]) -> Vec<u32> {
    // Every rotation is a slice of the message written twice.
    let twice = message.repeat(2);
    let mut starts: Vec<u32> = (0..message.len() as u32).collect();
    starts.sort_by_key(|&start| &twice[start as usize..][..message.len()]);
    starts
}

/// The position of the last symbol of the rotation that starts here.
#[inline]
pub(crate) fn last_position(start: u32, length: usize) -> usize {
    if start == 0 { length - 1 } else { start as usize - 1 }
}

/// Walks from the message's row through all rows, which gives the message from its first symbol to its last.
/// It is an error if there is no such row, or if no message has this column.
pub fn decode<S: Symbol>(column: &[S], row: usize) -> impl Iterator<Item = Result<DecodeStep<S>>> {
    decode_with_options(column, row, &Options::default())
}

/// As [`decode`], with a mark that sorts first or last.
pub fn decode_with_options<'a, S: Symbol>(
    column: &'a [S],
    row: usize,
    options: &Options<S>,
) -> impl Iterator<Item = Result<DecodeStep<S>>> + use<'a, S> {
    let check = check_output::<S>(column.len());
    let round = check.and_then(|()| round_of_rows(&next_rows(&options.sort_keys(column)), row));
    let steps = round.and_then(|round| walk(column, round));
    turns(steps, |steps| Ok(steps.next()))
}

/// For each row, the row that ends in its first symbol, and so starts one symbol later in the message.
fn next_rows<S: Symbol>(column: &[S]) -> Vec<u32> {
    // The sort is stable: the k-th a of the first column is the k-th a of the last.
    let mut rows: Vec<u32> = (0..column.len() as u32).collect();
    rows.sort_by_key(|&row| column[row as usize]);
    rows
}

/// The rows that the walk is in, until it is back at its first.
fn round_of_rows(next: &[u32], first_row: usize) -> Result<Vec<u32>> {
    if next.is_empty() && first_row == 0 {
        return Ok(Vec::new());
    }
    if first_row >= next.len() {
        return Err(Error::data(format!("there is no row {first_row} among {}", counted(next.len(), "row"))));
    }
    let mut rows = vec![first_row as u32];
    let mut row = next[first_row];
    while row != rows[0] {
        rows.push(row);
        row = next[row as usize];
    }
    Ok(rows)
}

/// The decoder's loop. `round` must be what [`round_of_rows`] gives.
pub(crate) fn walk<S: Symbol>(column: &[S], round: Vec<u32>) -> Result<impl Iterator<Item = DecodeStep<S>>> {
    check_round(column, round.len())?;
    let mut place = 0;
    Ok((0..column.len()).map(move |_| {
        let row = round[place] as usize;
        place = if place + 1 < round.len() { place + 1 } else { 0 };
        let next_row = round[place] as usize;
        DecodeStep { row, symbol: column[next_row], next_row }
    }))
}

/// The walk must visit every row. Only if the message is a shorter one k times over does it visit one row in k,
/// and then the column is runs of k equal symbols.
fn check_round<S: Symbol>(column: &[S], period: usize) -> Result<()> {
    let length = column.len();
    let is_alike = |rows: &[S]| rows.iter().all(|&last| last == rows[0]);
    if period == length || (length.is_multiple_of(period) && column.chunks(length / period).all(is_alike)) {
        return Ok(());
    }
    Err(Error::data(format!(
        "no message has this last column: the walk is back at its row after {period} of {length} symbols"
    )))
}
