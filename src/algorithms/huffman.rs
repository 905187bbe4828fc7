//! Huffman's code (David Huffman, 1952): merge the two lightest trees, and repeat until one is left.
//!
//! Each symbol starts as a tree of its own. In the end, its codeword is its path from the root, with 0 for
//! left and 1 for right. No prefix code is shorter. With a radix above 2, a merge takes that many trees.
//!
//! ```
//! use bitlens::algorithms::{huffman, weights};
//!
//! // The merges weigh 2, 4, 6 and 11. Then a is 0, b is 110 and c is 100.
//! let code = huffman::build(&weights::count("abracadabra".chars()), &huffman::Options::default())?.code;
//! let mut digits = Vec::new();
//! for step in huffman::encode("cab".chars(), &code) {
//!     digits.extend(step?.word.digits());
//! }
//! assert_eq!(digits, [1, 0, 0, 0, 1, 1, 0]);
//!
//! let mut message = String::new();
//! for step in huffman::decode(&digits, &code) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::collections::VecDeque;

use super::Symbol;
use super::prefix_code::{PrefixCode, check_radix};
pub use super::prefix_code::{Step, decode, encode};
use super::weights::{Construction, WholeNumber, positive};
use crate::base::Result;

/// The conventions in which lectures differ. None but the radix changes the average length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How many different digits the code has, from 2 to 10.
    pub radix: u8,
    /// Of equally heavy symbols the last in the table is taken first, and not the first.
    pub takes_last_first: bool,
    /// A merged tree is taken before the others of its weight. Taking it after them gives the least variance.
    pub takes_merged_early: bool,
    /// Which of the merged trees goes left.
    pub left: LeftChild,
}

impl Default for Options {
    fn default() -> Self {
        Self { radix: 2, takes_last_first: false, takes_merged_early: false, left: LeftChild::Lighter }
    }
}

/// Which tree of a merge goes left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LeftChild {
    /// The one taken first.
    Lighter,
    /// The one taken last.
    Heavier,
    /// The one that holds the earliest symbol of the table.
    Earlier,
}

/// A tree that waits to be merged.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Subtree<W> {
    /// The number of its root. The n symbols are 0 to n − 1, and the merges make n, n + 1 and so on.
    pub node: usize,
    /// What its symbols weigh together.
    pub weight: W,
    earliest_symbol: usize,
}

/// One merge.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct BuildStep<W> {
    /// The trees that are merged, from left to right.
    pub children: Vec<Subtree<W>>,
    /// The digit of the leftmost. It is 0 unless a radix above 2 leaves the first merge short of trees.
    pub first_digit: u8,
    /// The weight of the new tree.
    pub sum: W,
}

/// Builds the code for symbols with their [weights](super::weights).
pub fn build<S: Symbol, W: WholeNumber>(
    table: &[(S, W)],
    options: &Options,
) -> Result<Construction<S, BuildStep<W>>> {
    check_radix(options.radix)?;
    let (symbols, weights): (Vec<S>, Vec<W>) = positive(table)?.into_iter().unzip();
    let mut forest = Forest::new(weights, options);
    let steps: Vec<BuildStep<W>> = std::iter::from_fn(|| forest.merge(|_, _, _| {})).collect();

    // The last merge made the root, so going backwards meets each node after its parent.
    let mut paths = vec![Vec::new(); symbols.len() + steps.len()];
    for (index, step) in steps.iter().enumerate().rev() {
        let path = std::mem::take(&mut paths[symbols.len() + index]);
        for (digit, child) in (step.first_digit..).zip(&step.children) {
            paths[child.node] = [&path[..], &[digit]].concat();
        }
    }
    Ok(Construction { code: PrefixCode::from_paths(&symbols, &paths)?, symbols, steps })
}

/// How many *dummies*, symbols of weight 0, must join the first merge, for every merge to take `radix` trees.
pub(crate) fn dummy_count(symbols: usize, radix: usize) -> usize {
    // Each merge leaves radix − 1 trees fewer, and all but one must go.
    let must_go = symbols.saturating_sub(1);
    must_go.next_multiple_of(radix - 1) - must_go
}

/// The trees that are left. Merged ones are made in order of weight, so two queues do the work of a heap.
pub(crate) struct Forest<W> {
    options: Options,
    leaves: VecDeque<Subtree<W>>,
    merged: VecDeque<Subtree<W>>,
    /// The trees of the least weight, moved out of both queues, in the order in which they are taken.
    lightest: VecDeque<Subtree<W>>,
    dummies: usize,
    next_node: usize,
}

impl<W: WholeNumber> Forest<W> {
    /// The weights must be above 0.
    pub(crate) fn new(weights: impl IntoIterator<Item = W>, options: &Options) -> Self {
        let leaf = |(node, weight)| Subtree { node, weight, earliest_symbol: node };
        let mut leaves: Vec<Subtree<W>> = weights.into_iter().enumerate().map(leaf).collect();
        if options.takes_last_first {
            leaves.reverse();
        }
        leaves.sort_by(|one, other| one.weight.cmp(&other.weight));
        Self {
            options: *options,
            dummies: dummy_count(leaves.len(), options.radix.into()),
            next_node: leaves.len(),
            leaves: leaves.into(),
            merged: VecDeque::new(),
            lightest: VecDeque::new(),
        }
    }

    /// Merges the lightest trees, or gives `None` if only one is left.
    ///
    /// At a tie, `settle_tie` gets the trees taken so far, the equally heavy candidates, and how many of those
    /// are needed. It may move others to the front.
    pub(crate) fn merge(
        &mut self,
        mut settle_tie: impl FnMut(&[Subtree<W>], &mut VecDeque<Subtree<W>>, usize),
    ) -> Option<BuildStep<W>> {
        let dummies = std::mem::take(&mut self.dummies);
        let count = usize::from(self.options.radix) - dummies;
        let mut children = Vec::with_capacity(count);
        while children.len() < count {
            if self.lightest.is_empty() {
                self.find_lightest()?;
            }
            let needed = self.lightest.len().min(count - children.len());
            if needed < self.lightest.len() {
                settle_tie(&children, &mut self.lightest, needed);
            }
            children.extend(self.lightest.drain(..needed));
        }

        // Dummies are lightest of all, and come after every symbol of the table.
        let mut first_digit = 0;
        match self.options.left {
            LeftChild::Lighter => first_digit = dummies as u8,
            LeftChild::Heavier => children.reverse(),
            LeftChild::Earlier => children.sort_by_key(|child| child.earliest_symbol),
        }
        let sum = children.iter().fold(W::zero(), |sum, child| sum + child.weight.clone());
        let earliest_symbol = children.iter().map(|child| child.earliest_symbol).min()?;
        self.merged.push_back(Subtree { node: self.next_node, weight: sum.clone(), earliest_symbol });
        self.next_node += 1;
        Some(BuildStep { children, first_digit, sum })
    }

    /// Fills `lightest`, or gives `None` if both queues are empty.
    fn find_lightest(&mut self) -> Option<()> {
        let fronts = self.leaves.front().into_iter().chain(self.merged.front());
        let least = fronts.map(|tree| &tree.weight).min()?.clone();
        while let Some(leaf) = self.leaves.pop_front_if(|leaf| leaf.weight == least) {
            self.lightest.push_back(leaf);
        }
        while let Some(tree) = self.merged.pop_front_if(|tree| tree.weight == least) {
            if self.options.takes_merged_early {
                self.lightest.push_front(tree);
            } else {
                self.lightest.push_back(tree);
            }
        }
        Some(())
    }
}
