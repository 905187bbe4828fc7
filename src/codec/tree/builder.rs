//! Puts a tree together node by node, then works out what its readers ask for.

use super::{Node, NodeId, Tree};

#[derive(Debug, Default)]
pub struct TreeBuilder {
    tree: Tree,
}

impl TreeBuilder {
    /// The tree so far. Only links, weights and symbols are filled in.
    pub fn draft(&self) -> &Tree {
        &self.tree
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.tree.nodes.push(node);
        self.tree.nodes.len() as NodeId - 1
    }

    /// Hangs `child` to the right of the children that `parent` has.
    pub fn attach(&mut self, parent: NodeId, digit: u8, child: NodeId) {
        self.tree.nodes[parent as usize].children.push(child);
        let child = &mut self.tree.nodes[child as usize];
        child.parent = Some(parent);
        child.digit = digit;
    }

    pub fn add_child(&mut self, parent: NodeId, digit: u8, node: Node) -> NodeId {
        let child = self.add(node);
        self.attach(parent, digit, child);
        child
    }

    /// Puts a dummy among the children of `parent`, at this place from the left.
    pub fn add_dummy(&mut self, parent: NodeId, place: usize, digit: u8) {
        self.add_child(parent, digit, Node { is_dummy: true, ..Node::default() });
        self.tree.nodes[parent as usize].children[place..].rotate_right(1);
    }

    /// Follows `digits` down from `from`, adding the nodes that are missing, and puts `leaf`'s symbol
    /// and weight at the end. Children stay in the order of their digits.
    pub fn add_word(&mut self, from: NodeId, digits: impl IntoIterator<Item = u8>, leaf: Node) -> NodeId {
        let mut at = from;
        for digit in digits {
            at = self.tree.child(at, digit).unwrap_or_else(|| {
                let smaller =
                    self.tree[at].children.iter().filter(|&&child| self.tree[child].digit < digit).count();
                let child = self.add_child(at, digit, Node { born: leaf.born, ..Node::default() });
                self.tree.nodes[at as usize].children[smaller..].rotate_right(1);
                child
            });
        }
        let end = &mut self.tree.nodes[at as usize];
        self.tree.twins.extend(end.symbol.and(leaf.symbol).map(|twin| (at, twin)));
        end.symbol = end.symbol.or(leaf.symbol);
        end.weight += leaf.weight;
        at
    }

    /// Adds each node's weight to its parent's. Parents must have been added before their children.
    pub fn sum_weights(&mut self) {
        for index in (0..self.tree.nodes.len()).rev() {
            let (earlier, rest) = self.tree.nodes.split_at_mut(index);
            if let Some(parent) = rest[0].parent {
                earlier[parent as usize].weight += &rest[0].weight;
            }
        }
    }

    /// Gives every edge the opposite label, and leaves the nodes where they are.
    pub fn swap_labels(&mut self, radix: u8) {
        for node in &mut self.tree.nodes {
            node.digit = radix - 1 - node.digit;
        }
        self.tree.labels_swapped ^= true;
    }

    pub fn finish(self, root: NodeId) -> Tree {
        let mut tree = Tree { root: Some(root), ..self.tree };
        let walk: Vec<NodeId> = tree.preorder().collect();
        tree.twins.sort_by_key(|&(node, _)| node);
        for (place, &id) in walk.iter().enumerate() {
            let depth = tree[id].parent.map_or(0, |parent| tree[parent].depth + 1);
            let first = tree.symbols.len() as u32;
            let twins = &tree.twins[tree.twins.partition_point(|&(node, _)| node < id)..];
            let twins = twins.iter().take_while(|&&(node, _)| node == id).map(|&(_, twin)| twin);
            for symbol in tree[id].symbol.into_iter().chain(twins) {
                tree.symbols.push(symbol);
                tree.node_of.resize(tree.node_of.len().max(symbol as usize + 1), None);
                tree.node_of[symbol as usize] = Some(id);
            }
            let node = &mut tree.nodes[id as usize];
            node.depth = depth;
            node.walk = place as u32..place as u32 + 1;
            node.below = first..tree.symbols.len() as u32;
        }
        for &id in walk.iter().rev() {
            let below = tree[id].children.iter().map(|&child| tree[child].grown);
            tree.nodes[id as usize].grown = below.fold(tree[id].born, u32::max);
            if let Some(&last) = tree[id].children.last() {
                let ends = (tree[last].walk.end, tree[last].below.end);
                let node = &mut tree.nodes[id as usize];
                (node.walk.end, node.below.end) = ends;
            }
        }
        tree.clash = walk.iter().find_map(|&id| Some((tree[id].symbol?, *tree.symbols_under(id).get(1)?)));
        tree
    }
}
