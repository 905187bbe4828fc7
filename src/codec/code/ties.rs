//! The steps where a construction could have gone another way.
//!
//! At a tie, some of several equally heavy candidates are taken: into a merge, or into the first part of
//! a cut. The rule takes those in front, and a pick names others by their positions.

use smallvec::SmallVec;

use super::pick::Pick;
use crate::base::listed;
use crate::codec::tree::{NodeId, Tree};

const MAX_NAMED: usize = 4;

#[derive(Debug, Clone)]
pub struct Tie {
    step: usize,
    count: usize,
    /// The first few candidates: nodes at a merge, symbols at a cut.
    named: SmallVec<[u32; MAX_NAMED]>,
    /// How many candidates the rule takes.
    size: usize,
    /// How many the other cut takes, where two are equally good.
    other_size: Option<usize>,
    picked: Option<Pick>,
}

impl Tie {
    pub fn new(
        step: usize,
        candidates: impl ExactSizeIterator<Item = u32>,
        size: usize,
        other_size: Option<usize>,
    ) -> Self {
        let count = candidates.len();
        Self { step, count, named: candidates.take(MAX_NAMED).collect(), size, other_size, picked: None }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn first_candidate(&self) -> u32 {
        self.named[0]
    }

    pub fn has_two_cuts(&self) -> bool {
        self.other_size.is_some()
    }

    /// The word that opens a caption's sentence on the tie.
    pub fn heading(&self) -> &'static str {
        if self.picked.is_some() { "Tie, picked by hand" } else { "Tie" }
    }

    /// "a, b, c and 5 more".
    pub fn candidates(&self, name: impl Fn(u32) -> String) -> String {
        let most = if self.count > MAX_NAMED { MAX_NAMED - 1 } else { MAX_NAMED };
        listed((0..self.count).map(|position| name(self.named[position])), most)
    }

    pub fn allows(&self, choice: &Pick) -> bool {
        choice.is_among(self.count) && [Some(self.size), self.other_size].contains(&Some(choice.size()))
    }

    /// The choice after the one made; `None` is the rule's. The other cut comes first, as the likelier wish.
    fn next_choice(&self) -> Option<Pick> {
        let after_rule = || Pick::first(self.size).successor(self.count);
        match &self.picked {
            None => self.other_size.map(Pick::first).or_else(after_rule),
            Some(picked) if picked.size() == self.size => picked.successor(self.count),
            Some(picked) => picked.successor(self.count).or_else(after_rule),
        }
    }
}

/// In the order of their steps.
#[derive(Debug, Clone, Default)]
pub struct Ties(Vec<Tie>);

impl Ties {
    /// Records a tie. Returns the wanted choice, if it fits and is not what the rule takes anyway.
    pub fn settle(&mut self, tie: Tie, wanted: Option<Pick>) -> Option<&Pick> {
        let picked = wanted.filter(|choice| tie.allows(choice) && *choice != Pick::first(tie.size));
        self.0.push(Tie { picked, ..tie });
        self.0.last()?.picked.as_ref()
    }

    pub fn at(&self, step: usize) -> Option<&Tie> {
        self.0.binary_search_by_key(&step, |tie| tie.step).ok().map(|index| &self.0[index])
    }

    pub fn is_tie(&self, step: usize) -> bool {
        self.at(step).is_some()
    }

    /// The step of the next tie, or after the last one, of the first.
    pub fn next_after(&self, step: usize) -> Option<usize> {
        self.0.get(self.0.partition_point(|tie| tie.step <= step)).or(self.0.first()).map(|tie| tie.step)
    }

    /// Whether the node is one of those that tie for the merge at this step.
    pub fn is_candidate(&self, tree: &Tree, step: usize, node: NodeId) -> bool {
        let waits = |parent: NodeId| (tree[node].born + 1..=tree[parent].born).contains(&(step as u32));
        tree[node].parent.is_some_and(waits)
            && self.at(step).is_some_and(|tie| tree[tie.first_candidate()].weight == tree[node].weight)
    }

    /// The value of `picks` that makes the next choice at this step. Later picks were made for another
    /// tree, so they are dropped.
    pub fn picks_with_next(&self, step: usize) -> Option<String> {
        let next = self.at(step)?.next_choice();
        let earlier = self.picked().take_while(|&(earlier, _)| earlier < step);
        Some(written(earlier.chain(next.as_ref().map(|choice| (step, choice)))))
    }

    pub fn picked(&self) -> impl Iterator<Item = (usize, &Pick)> {
        self.0.iter().filter_map(|tie| Some((tie.step, tie.picked.as_ref()?)))
    }
}

pub fn written<'a>(picks: impl Iterator<Item = (usize, &'a Pick)>) -> String {
    picks.map(|(step, choice)| format!("{step}:{choice}")).collect::<Vec<_>>().join(",")
}
