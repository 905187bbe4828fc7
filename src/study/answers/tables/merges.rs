//! Finds the first merge of a typed code that Huffman's rule does not make.
//!
//! The weights that each merge takes are the same however the ties fall. So the code is right if, for one merge
//! after the other, its tree has a fork with finished branches of just those weights.

use std::collections::BTreeMap;

use super::typed_table::TypedTable;
use crate::algorithms::huffman::{self, Forest};
use crate::codec::tutoring::Mistake;
use crate::codec::{CodeTable, NodeId};
use crate::families::prefix::huffman::tutor::wrong_merge;
use crate::source::{Source, Weight};

/// The weights that each merge takes, lightest first.
fn right_merges(source: &Source, radix: u8) -> Vec<Vec<Weight>> {
    let weights = source.coded().into_iter().map(|symbol| source.weights.get(symbol).clone());
    let mut forest = Forest::new(weights, &huffman::Options { radix, ..huffman::Options::default() });
    let mut merges = Vec::new();
    while let Some(merge) = forest.merge(|_, _, _| {}) {
        merges.push(merge.children.into_iter().map(|child| child.weight).collect());
    }
    merges
}

/// The least sum of weight times length.
pub fn least_cost(source: &Source, radix: u8) -> Weight {
    right_merges(source, radix).iter().flatten().sum()
}

/// A typed tree, as it is put together from the leaves up.
struct Assembly<'a> {
    code: &'a CodeTable,
    is_made: Vec<bool>,
    /// The forks whose branches are all made, by the weights of those.
    ready: BTreeMap<Vec<Weight>, Vec<NodeId>>,
}

impl Assembly<'_> {
    fn make(&mut self, node: NodeId) {
        let tree = &self.code.tree;
        self.is_made[node as usize] = true;
        // A fork at which a codeword ends comes from no merge.
        let Some(fork) = tree[node].parent.filter(|&fork| tree[fork].symbol.is_none()) else { return };
        if tree.branches(fork).all(|child| self.is_made[child as usize]) {
            let mut weights: Vec<Weight> =
                tree.branches(fork).map(|child| tree[child].weight.clone()).collect();
            weights.sort_unstable();
            self.ready.entry(weights).or_default().push(fork);
        }
    }

    /// The trees that are made, and not yet part of another.
    fn waiting(&self) -> Vec<NodeId> {
        let tree = &self.code.tree;
        let is_made = |node: NodeId| self.is_made[node as usize];
        tree.ids().filter(|&node| is_made(node) && !tree[node].parent.is_some_and(is_made)).collect()
    }
}

pub fn first_mistake(source: &Source, radix: u8, table: &TypedTable) -> Option<Mistake> {
    let code = &table.code(source, radix);
    let tree = &code.tree;
    let mut assembly = Assembly { code, is_made: vec![false; tree.len()], ready: BTreeMap::new() };
    for leaf in tree.ids().filter(|&node| tree[node].children.is_empty() && tree.symbols_at(node).len() == 1)
    {
        assembly.make(leaf);
    }
    let merges = right_merges(source, radix);
    let terms = |weights: &[Weight]| {
        let terms: Vec<String> = weights.iter().map(|weight| source.weights.brief(weight, 16)).collect();
        terms.join(" + ")
    };
    let mut newest = None;
    for (step, weights) in (1..).zip(&merges) {
        // The last merge has to make the root.
        let is_in_turn = |fork: &mut NodeId| step < merges.len() || tree[*fork].parent.is_none();
        if let Some(fork) = assembly.ready.get_mut(weights).and_then(|forks| forks.pop_if(is_in_turn)) {
            assembly.make(fork);
            newest = Some(fork);
            continue;
        }
        let expected = terms(weights);
        let mut mistake =
            Mistake { step, why: format!("Merge {step} is {expected}."), expected, got: String::new() };
        // Of the merges that the code could make now, the lightest is taken to be the student's.
        if let Some((got, fork)) = assembly.ready.iter().find_map(|(got, forks)| Some((got, *forks.first()?)))
        {
            mistake.got = terms(got);
            let chosen: Vec<NodeId> = tree.branches(fork).collect();
            if chosen.len() == weights.len() {
                let why = wrong_merge(code, source, &assembly.waiting(), &chosen, newest);
                mistake.why = format!("The code merges {}. {why}", mistake.got);
            }
        }
        return Some(mistake);
    }
    None
}
