//! Rebuilds a code tree along the digits of an answer, settling each tie and label when a digit first asks for it.
//!
//! However ties fall, merging joins the same pairs of weights. So every legal tree is the codec's own with nodes of
//! equal weight exchanged, and with any labels. Where groups are cut, only leaves are exchanged.

use std::cmp::Reverse;

use super::coded::{CodedByHand, Words};
use crate::base::{Monitor, Result, SymbolId};
use crate::codec::{Growth, NodeId, Tree};

/// The search gives up after so many branches, and keeps so many codes.
const MAX_TRIES: usize = 20_000;
const MAX_CODES: usize = 4;

/// The legal codes that agree longest with the digits, the best first.
pub fn closest_codes(coded: &CodedByHand, monitor: &Monitor) -> Result<Vec<Words>> {
    let tree = &coded.code.tree;
    let Some(root) = tree.root() else { return Ok(Vec::new()) };
    let mut search =
        Labelling { coded, tree, root, monitor, branches: Vec::new(), tries: 0, found: Vec::new() };
    search.follow(0, 0, root)?;
    let found = std::mem::take(&mut search.found);
    Ok(found.into_iter().filter_map(|(_, branches)| search.completed(branches)).collect())
}

/// A branch of the student's tree.
#[derive(Clone, Copy)]
struct Branch {
    parent: NodeId,
    digit: u8,
    /// The child that the parent has in the codec's own tree, and the node that takes its place.
    place: NodeId,
    node: NodeId,
}

struct Labelling<'a> {
    coded: &'a CodedByHand<'a>,
    tree: &'a Tree,
    root: NodeId,
    monitor: &'a Monitor,
    branches: Vec<Branch>,
    tries: usize,
    /// The branches so far, at the dead ends that have got through most symbols.
    found: Vec<(usize, Vec<Branch>)>,
}

impl Labelling<'_> {
    /// Goes on from `node`, with so many symbols and digits behind. It recurses once for each new branch.
    fn follow(&mut self, mut done: usize, mut read: usize, mut node: NodeId) -> Result<()> {
        let message = &self.coded.message;
        while let (Some(&symbol), Some(digit)) = (message.get(done), self.coded.digits.as_bytes().get(read)) {
            let digit = digit - b'0';
            let Some(branch) =
                self.branches.iter().find(|known| known.parent == node && known.digit == digit)
            else {
                for branch in self.open_branches(&self.branches, node, digit, Some(symbol)) {
                    self.tries += 1;
                    if self.tries > MAX_TRIES || self.is_solved() {
                        break;
                    }
                    self.monitor.check()?;
                    self.branches.push(branch);
                    self.follow(done, read, node)?;
                    self.branches.pop();
                }
                break;
            };
            read += 1;
            node = branch.node;
            match self.tree[node].symbol {
                Some(found) if found == symbol => {
                    done += 1;
                    node = self.root;
                }
                Some(_) => break,
                None => {}
            }
        }
        let is_whole = done == message.len() && read == self.coded.digits.len();
        self.keep(done + usize::from(is_whole));
        Ok(())
    }

    fn is_solved(&self) -> bool {
        self.found.first().is_some_and(|&(reach, _)| reach > self.coded.message.len())
    }

    fn keep(&mut self, reach: usize) {
        if self.found.len() < MAX_CODES || self.found.last().is_some_and(|&(worst, _)| reach > worst) {
            self.found.push((reach, self.branches.clone()));
            self.found.sort_by_key(|&(reach, _)| Reverse(reach));
            self.found.truncate(MAX_CODES);
        }
    }

    /// The different branches that this digit may lead along. If a `symbol` is given, no other leaf is offered.
    fn open_branches(
        &self,
        known: &[Branch],
        parent: NodeId,
        digit: u8,
        symbol: Option<SymbolId>,
    ) -> Vec<Branch> {
        let tree = self.tree;
        let is_leaf = |node: NodeId| tree[node].symbol.is_some();
        let mut open: Vec<Branch> = Vec::new();
        for place in tree.branches(parent).filter(|&place| known.iter().all(|branch| branch.place != place)) {
            for node in tree.ids().filter(|&node| tree[node].weight == tree[place].weight) {
                let may_move = self.coded.code.growth == Growth::Merging || is_leaf(place) && is_leaf(node);
                let is_free = node != self.root && known.iter().all(|branch| branch.node != node);
                let is_wanted = !is_leaf(node) || symbol.is_none() || tree[node].symbol == symbol;
                let is_new = open.iter().all(|branch| !self.are_alike(branch.node, node));
                if (node == place || may_move) && is_free && is_wanted && is_new {
                    open.push(Branch { parent, digit, place, node });
                }
            }
        }
        open
    }

    /// Whether it makes no difference which of the two is taken.
    fn are_alike(&self, one: NodeId, other: NodeId) -> bool {
        let weights = |node: NodeId| self.tree.branches(node).map(|child| &self.tree[child].weight);
        let are_forks = self.tree[one].symbol.is_none() && self.tree[other].symbol.is_none();
        one == other
            || self.coded.code.growth == Growth::Merging && are_forks && weights(one).eq(weights(other))
    }

    /// Settles what no digit has asked for, and reads the words off the tree.
    fn completed(&self, mut branches: Vec<Branch>) -> Option<Words> {
        let mut words = Vec::new();
        let mut pending = vec![(self.root, String::new())];
        while let Some((parent, path)) = pending.pop() {
            if let Some(symbol) = self.tree[parent].symbol {
                words.push((symbol, path));
                continue;
            }
            for digit in 0..self.coded.code.radix {
                let known =
                    branches.iter().find(|branch| branch.parent == parent && branch.digit == digit).copied();
                let branch =
                    known.or_else(|| self.open_branches(&branches, parent, digit, None).first().copied());
                let Some(branch) = branch else { continue };
                branches.extend(known.is_none().then_some(branch));
                pending.push((branch.node, format!("{path}{digit}")));
            }
        }
        words.sort();
        (words.len() == self.coded.source.distinct).then_some(words)
    }
}
