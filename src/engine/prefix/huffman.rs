//! Huffman's code: merge the two lightest nodes until one is left.
//!
//! Textbooks differ only in how they break ties and which child goes left, so those are options.

use std::collections::VecDeque;

use super::stored::Storage;
use super::table::{CodeTable, Draft, Growth, leaf};
use super::tree::{Node, NodeId, Tree, TreeBuilder};
use super::{ORDER, TableMethod, ZERO};
use crate::engine::codec::{Codec, Method};
use crate::engine::error::Result;
use crate::engine::options::{OptionSpec, Options};
use crate::engine::source::Source;
use crate::engine::wording::grouped;

pub static CODEC: Codec = Codec {
    id: "huffman",
    name: "Huffman",
    summary: "Merges the two lightest nodes; the best prefix code",
    how: "Merge the two lightest nodes into one, and repeat until one tree is left. A symbol's codeword is \
          its path from the root. No prefix code is shorter.",
    options: &[
        ORDER,
        OptionSpec::choice(
            "ties",
            &["first", "last"],
            "Which of equally heavy symbols is taken first, in table order.",
        ),
        OptionSpec::choice(
            "merged",
            &["late", "early"],
            "A merged node is taken after everything else of its weight (least variance), or before.",
        ),
        OptionSpec::choice(
            "left",
            &["lighter", "heavier", "earlier"],
            "The left child: the node taken first, the one taken last, or the one holding the earliest symbol.",
        ),
        ZERO,
    ],
    method: Method::Table(TableMethod { build, storage: Storage::Shape }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let mut builder = TreeBuilder::default();
    // Leaves are numbered in table order, so a smaller id is an earlier symbol.
    let mut earliest: Vec<NodeId> =
        source.coded().iter().map(|&id| builder.add(leaf(source, id, 0))).collect();
    let mut forest = Forest::new(builder.draft(), options);
    let mut steps = Vec::new();
    let root = loop {
        let tree = builder.draft();
        let mut taken: Vec<NodeId> = (0..2).filter_map(|_| forest.take_lightest(tree)).collect();
        if let [root] = taken[..] {
            break root;
        }
        if options.is("left", "heavier") {
            taken.reverse();
        } else if options.is("left", "earlier") {
            taken.sort_by_key(|&node| earliest[node as usize]);
        }
        earliest.extend(taken.iter().map(|&node| earliest[node as usize]).min());
        let weight = taken.iter().map(|&node| &tree[node].weight).sum();
        let merged = builder.add(Node::new(None, weight, steps.len() + 1));
        (0..).zip(taken).for_each(|(digit, child)| builder.attach(merged, digit, child));
        forest.add_merged(builder.draft(), merged);
        steps.push(merged);
    };
    Ok(Draft { builder, root, growth: Growth::Merging, steps, narrator }.finish(options))
}

/// The nodes that wait to be merged, the next to be taken in front. Merged nodes are made in order of
/// weight, so two queues do the work of a heap; equally heavy ones share a group.
struct Forest {
    leaves: VecDeque<NodeId>,
    merged: VecDeque<VecDeque<NodeId>>,
    merged_early: bool,
}

impl Forest {
    fn new(tree: &Tree, options: &Options) -> Self {
        let mut leaves: Vec<NodeId> = tree.ids().collect();
        if options.is("ties", "last") {
            leaves.reverse();
        }
        leaves.sort_by_key(|&node| &tree[node].weight);
        Self { leaves: leaves.into(), merged: VecDeque::new(), merged_early: options.is("merged", "early") }
    }

    fn take_lightest(&mut self, tree: &Tree) -> Option<NodeId> {
        let Some(group) = self.merged.front_mut() else { return self.leaves.pop_front() };
        let leaf_goes_first = self.leaves.front().is_some_and(|&leaf| {
            let order = tree[leaf].weight.cmp(&tree[group[0]].weight);
            if self.merged_early { order.is_lt() } else { order.is_le() }
        });
        if leaf_goes_first {
            return self.leaves.pop_front();
        }
        let node = group.pop_front();
        self.merged.pop_front_if(|group| group.is_empty());
        node
    }

    fn add_merged(&mut self, tree: &Tree, node: NodeId) {
        match self.merged.back_mut().filter(|group| tree[group[0]].weight == tree[node].weight) {
            Some(group) if self.merged_early => group.push_front(node),
            Some(group) => group.push_back(node),
            None => self.merged.push_back([node].into()),
        }
    }
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let Some(node) = code.step_node(step) else {
        return format!("Each of the {} symbols starts as a tree of its own.", grouped(source.distinct));
    };
    let merged = &code.tree[node];
    let parts: Vec<String> = merged.children.iter().map(|&child| code.describe(source, child)).collect();
    let root = if merged.parent.is_none() { "the root, " } else { "" };
    format!(
        "Merge the two lightest, {}, into {root}{}.",
        parts.join(" and "),
        source.weights.brief(&merged.weight, 16)
    )
}
