//! Finds the picks and swaps that lead to a given tree.
//!
//! No search is needed. The weights that a step meets are the same however earlier ties fell, so any
//! choice that agrees with the target is as good as any other.

use super::by_hand::ByHand;
use super::huffman::merging::MergeTie;
use super::shannon_fano::cutting::{CutTie, cut_up};
use super::{huffman, shannon_fano};
use crate::codec::code::ties::written;
use crate::codec::{CodeTable, NodeId, Options, Pick, Tree};
use crate::source::Source;

/// The value of `picks` with which the options' codec builds the target's shape, or `None` if no choice
/// of ties does. The target holds the source's symbols. `canonical` and `max-length` are not applied.
pub fn picks_for(source: &Source, options: &Options, target: &Tree) -> Option<String> {
    let id = options.codec().id;
    let plain = ByHand::default();
    let built = if source.distinct == 0 {
        return None;
    } else if id == huffman::CODEC.id {
        let mut guide = MergeGuide { target, images: Vec::new(), origins: vec![None; target.len()] };
        huffman::merging::merge(source, options, &plain, |tie| guide.choose(tie))
    } else if id == shannon_fano::CODEC.id {
        cut_up(source, options, &plain, |cut| choose_cut(target, cut))
    } else {
        return None;
    };
    images(&built.tree, target).map(|_| written(built.ties.picked()))
}

/// The value of `swap` that gives a code, built without it, the target's labels. `None` if the shapes
/// differ, or no swap helps.
pub fn swaps_for(built: &CodeTable, target: &Tree) -> Option<String> {
    let tree = &built.tree;
    let images = images(&built.tree, target)?;
    let wanted = |node: NodeId| target[images[node as usize]].digit;
    let mut swaps = Vec::new();
    let mut digits: Vec<u8> = tree.ids().map(|node| tree[node].digit).collect();
    for step in 1..built.step_count() {
        let children: Vec<NodeId> = tree.branches(built.step_node(step)?).collect();
        if children.iter().any(|&child| tree[child].digit != wanted(child)) {
            swaps.push(step.to_string());
            for &child in &children {
                digits[child as usize] = built.radix - 1 - tree[child].digit;
            }
        }
    }
    let mut edges = tree.ids().filter(|&node| tree[node].parent.is_some() && !tree[node].is_dummy);
    edges.all(|node| digits[node as usize] == wanted(node)).then(|| swaps.join(","))
}

/// For each node its counterpart in the target, if the two trees differ in labels at most.
fn images(tree: &Tree, target: &Tree) -> Option<Vec<NodeId>> {
    let mut images = vec![0; tree.len()];
    for node in tree.preorder().filter(|&node| !tree[node].is_dummy).collect::<Vec<_>>().into_iter().rev() {
        let mut parents = tree.branches(node).map(|child| target[images[child as usize]].parent);
        let image = tree[node].symbol.map_or_else(|| parents.next()?, |symbol| target.node_of(symbol))?;
        if parents.any(|parent| parent != Some(image)) || target[image].symbol != tree[node].symbol {
            return None;
        }
        images[node as usize] = image;
    }
    let size = |tree: &Tree| tree.ids().filter(|&node| !tree[node].is_dummy).count();
    (size(tree) == size(target)).then_some(images)
}

/// Pairs the nodes of a growing forest with the target's.
struct MergeGuide<'a> {
    target: &'a Tree,
    /// For each node made so far, the target's.
    images: Vec<Option<NodeId>>,
    /// For each of the target's nodes, the one made for it.
    origins: Vec<Option<NodeId>>,
}

impl MergeGuide<'_> {
    fn choose(&mut self, tie: &MergeTie) -> Option<Pick> {
        self.catch_up(tie.tree);
        // Of equal nodes, fewer than a merge's worth are left over for a heavier partner. Only the first
        // merge, which dummies may fill, can lie anywhere.
        let reach = if tie.step == 1 { usize::MAX } else { tie.needed };
        let mut anchors = tie.certain.iter().chain(tie.candidates).take(reach);
        let partners = anchors.find_map(|anchor| self.siblings(tie, anchor.node as NodeId))?;
        let is_partner = |&position: &usize| partners.contains(&(tie.candidates[position].node as NodeId));
        Some(Pick::of((0..tie.candidates.len()).filter(is_partner).take(tie.needed)))
    }

    fn catch_up(&mut self, tree: &Tree) {
        for node in tree.ids().skip(self.images.len()) {
            let image = match tree[node].symbol {
                Some(symbol) => self.target.node_of(symbol),
                None => self.fork_above(tree[node].children[0]),
            };
            self.images.push(image);
            if let Some(image) = image {
                self.origins[image as usize] = Some(node);
            }
        }
    }

    fn fork_above(&self, node: NodeId) -> Option<NodeId> {
        self.target[self.images[node as usize]?].parent
    }

    /// The nodes that the target merges with `anchor`, itself included, if this step can do so.
    fn siblings(&self, tie: &MergeTie, anchor: NodeId) -> Option<Vec<NodeId>> {
        let children = self.target.branches(self.fork_above(anchor)?);
        let siblings: Vec<NodeId> =
            children.map(|child| self.origins[child as usize]).collect::<Option<_>>()?;
        let tied = &tie.candidates[0].weight;
        let is_light = siblings.iter().all(|&node| tie.tree[node].weight <= *tied);
        (is_light && siblings.len() == tie.certain.len() + tie.needed).then_some(siblings)
    }
}

fn choose_cut(target: &Tree, cut: &CutTie) -> Option<Pick> {
    // One symbol identifies a part of the target. The lightest is in the second part, unless it is a
    // candidate. Then the heaviest stands for the first part.
    let is_last_certain = cut.candidates.end < cut.group.len();
    let marker = target.node_of(cut.group[if is_last_certain { cut.group.len() - 1 } else { 0 }])?;
    let part = target
        .ancestry(marker)
        .take_while(|&node| target.symbols_under(node).len() < cut.group.len())
        .last()?;
    let goes_first =
        |symbol| target.node_of(symbol).is_some_and(|leaf| target.contains(part, leaf)) != is_last_certain;
    let candidates = &cut.group[cut.candidates.clone()];
    Some(Pick::of((0..candidates.len()).filter(|&position| goes_first(candidates[position]))))
}
