//! The Shannon–Fano code (Robert Fano, 1949): sort by falling weight, and cut where the sums differ least.
//!
//! The left part's codewords go on with 0 and the right part's with 1. Each part is cut again, until all
//! symbols stand alone. The code is good, but not always as short as Huffman's.
//!
//! ```
//! use bitlens::algorithms::shannon_fano::{self, Options};
//!
//! // The first cut is between a b (22) and c d e (17). Then a is 00, b is 01 and c is 10.
//! let code = shannon_fano::build(&[('a', 15_u64), ('b', 7), ('c', 6), ('d', 6), ('e', 5)], &Options::default())?.code;
//! let mut digits = Vec::new();
//! for step in shannon_fano::encode("cab".chars(), &code) {
//!     digits.extend(step?.word.digits());
//! }
//! assert_eq!(digits, [1, 0, 0, 0, 0, 1]);
//!
//! let mut message = String::new();
//! for step in shannon_fano::decode(&digits, &code) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::cmp::Ordering;
use std::ops::Range;

use super::Symbol;
use super::prefix_code::PrefixCode;
pub use super::prefix_code::{Step, decode, encode};
use super::weights::{Construction, WholeNumber, positive};
use crate::base::Result;

/// The convention in which lectures differ.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Of two equally good cuts the later is made, and not the earlier.
    pub cuts_late: bool,
}

/// One cut. A left part is finished before the right one is begun.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct BuildStep<W> {
    /// The part that gets 0, as positions among the sorted symbols.
    pub left: Range<usize>,
    /// The part that gets 1.
    pub right: Range<usize>,
    /// What the left part weighs.
    pub left_sum: W,
    /// What the right part weighs.
    pub right_sum: W,
}

/// Builds the code for symbols with their [weights](super::weights).
pub fn build<S: Symbol, W: WholeNumber>(
    table: &[(S, W)],
    options: &Options,
) -> Result<Construction<S, BuildStep<W>>> {
    let mut sorted = positive(table)?;
    sorted.sort_by(|one, other| other.1.cmp(&one.1));
    let (symbols, weights): (Vec<S>, Vec<W>) = sorted.into_iter().unzip();
    let mut groups = Groups::new(weights, options);
    let steps: Vec<BuildStep<W>> = std::iter::from_fn(|| groups.cut(|_, best, _| best)).collect();

    let mut paths = vec![Vec::new(); symbols.len()];
    for step in &steps {
        for path in &mut paths[step.left.clone()] {
            path.push(0);
        }
        for path in &mut paths[step.right.clone()] {
            path.push(1);
        }
    }
    Ok(Construction { code: PrefixCode::from_paths(&symbols, &paths)?, symbols, steps })
}

/// The groups that are still to be cut.
pub(crate) struct Groups<W> {
    /// The weight of the first 0, 1, 2 … symbols.
    sums: Vec<W>,
    /// The next one is last.
    uncut: Vec<Range<usize>>,
    cuts_late: bool,
}

impl<W: WholeNumber> Groups<W> {
    /// The weights must fall, and be above 0.
    pub(crate) fn new(weights: impl IntoIterator<Item = W>, options: &Options) -> Self {
        let mut sums = vec![W::zero()];
        for weight in weights {
            sums.push(sums[sums.len() - 1].clone() + weight);
        }
        let all = 0..sums.len() - 1;
        let uncut = if all.len() > 1 { vec![all] } else { Vec::new() };
        Self { sums, uncut, cuts_late: options.cuts_late }
    }

    /// Cuts the next group, or gives `None` if all symbols stand alone.
    ///
    /// `choose` gets the group, the rule's cut and one that is as good, which may be the same. It returns one
    /// of the two. A cut is the position at which the right part starts.
    pub(crate) fn cut(
        &mut self,
        choose: impl FnOnce(Range<usize>, usize, usize) -> usize,
    ) -> Option<BuildStep<W>> {
        let group = self.uncut.pop()?;
        let (early, late) = self.best_cuts(&group);
        let (best, other) = if self.cuts_late { (late, early) } else { (early, late) };
        let cut = choose(group.clone(), best, other);
        let left = group.start..cut;
        let right = cut..group.end;
        for part in [&right, &left] {
            if part.len() > 1 {
                self.uncut.push(part.clone());
            }
        }
        Some(BuildStep { left_sum: self.sum(left.clone()), right_sum: self.sum(right.clone()), left, right })
    }

    /// The first and the last cut at which the two sums differ least.
    fn best_cuts(&self, group: &Range<usize>) -> (usize, usize) {
        // A binary search finds the middle symbol: the first with which the left part is at least half.
        let start = &self.sums[group.start];
        let end = &self.sums[group.end];
        let is_under_half = |sum: &W| sum.clone() - start.clone() < end.clone() - sum.clone();
        let middle = group.start + self.sums[group.start + 1..group.end].partition_point(is_under_half);
        // It joins the lighter side.
        match self.sum(group.start..middle).cmp(&self.sum(middle + 1..group.end)) {
            Ordering::Less => (middle + 1, middle + 1),
            Ordering::Equal => (middle, middle + 1),
            Ordering::Greater => (middle, middle),
        }
    }

    fn sum(&self, part: Range<usize>) -> W {
        self.sums[part.end].clone() - self.sums[part.start].clone()
    }
}
