//! A finished code: its tree, and the steps that built it.

use std::fmt;

use super::ties::Ties;
use crate::base::{SymbolId, index_width};
use crate::codec::tree::{Node, NodeId, Tree, TreeBuilder};
use crate::source::typed::code::Signs;
use crate::source::{Message, Source};

/// The largest alphabet whose working is written out at each step, which takes n² in all.
pub const MAX_WORKED_SYMBOLS: usize = 64;

/// Stands for a fork's weight while some of its terms are still to come.
const UNSUMMED: &str = "…";

/// The way a tree takes shape, which decides how an unfinished one is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    /// A forest of leaves is merged into one tree.
    Merging,
    /// Groups of symbols are cut in two, from the root down.
    Cutting,
    /// Codewords are assigned one by one.
    Listing,
}

/// Says what a construction step does. Captions are made on demand: a large code has a million.
pub type Narrator = fn(&CodeTable, &Source, usize) -> String;

#[derive(Debug, Clone)]
pub struct CodeTable {
    pub tree: Tree,
    pub growth: Growth,
    /// The node that each step after the opening one makes, cuts or reaches.
    pub steps: Vec<NodeId>,
    pub narrator: Narrator,
    pub ties: Ties,
    /// How many different digits the codewords may use.
    pub radix: u8,
    /// What the user writes for the digits.
    pub signs: Signs,
    /// What the user should know of how the options were applied.
    pub notes: Vec<String>,
    /// The merging that came before the words were assigned, and found their lengths.
    pub merged: Option<Box<CodeTable>>,
}

/// What the lengths of a code with this radix are counted in.
pub fn digit_noun(radix: u8) -> &'static str {
    if radix > 2 { "digit" } else { "bit" }
}

/// The leaf for a symbol.
pub fn leaf(source: &Source, symbol: SymbolId, born: usize) -> Node {
    Node::new(Some(symbol), source.weights.get(symbol).clone(), born)
}

impl CodeTable {
    pub fn empty() -> Self {
        Self::given(Tree::default())
    }

    /// A code that was not built here, and so has no steps.
    pub fn given(tree: Tree) -> Self {
        Self {
            tree,
            growth: Growth::Listing,
            steps: Vec::new(),
            narrator: |_, _, _| String::new(),
            ties: Ties::default(),
            radix: 2,
            signs: Signs::default(),
            merged: None,
            notes: Vec::new(),
        }
    }

    /// The code for a source of one symbol. It needs no choice, yet an empty word could not be counted.
    pub fn lone(source: &Source) -> Self {
        let symbol = source.coded_by_weight()[0];
        let mut builder = TreeBuilder::default();
        let root = builder.add(Node::default());
        let end = builder.add_word(root, [0], leaf(source, symbol, 1));
        builder.sum_weights();
        let narrator: Narrator = |_, source, step| match step {
            0 => format!("There is only one symbol, {}.", source.name(source.coded_by_weight()[0])),
            _ => "A lone symbol gets 0, because an empty codeword could not be counted.".to_owned(),
        };
        Self { steps: vec![end], narrator, ..Self::given(builder.finish(root)) }
    }

    pub fn is_prefix_free(&self) -> bool {
        self.tree.is_prefix_free()
    }

    /// The bits that hold one digit of a packed message.
    pub fn digit_width(&self) -> u32 {
        index_width(self.radix.into())
    }

    /// What lengths are counted in: "bit", or "digit" with a radix above 2.
    pub fn digit_noun(&self) -> &'static str {
        digit_noun(self.radix)
    }

    pub fn length(&self, symbol: SymbolId) -> Option<u32> {
        self.tree.node_of(symbol).map(|node| self.tree[node].depth)
    }

    pub fn word(&self, symbol: SymbolId) -> Option<String> {
        self.tree.node_of(symbol).map(|node| self.tree.path(node))
    }

    /// The codeword in the user's signs.
    pub fn shown_word(&self, symbol: SymbolId) -> Option<String> {
        self.word(symbol).map(|word| self.signs.write(&word))
    }

    /// How many digits the message's codewords come to.
    pub fn digits_in(&self, message: &Message) -> u64 {
        (0..).zip(message.counts()).map(|(id, count)| count * u64::from(self.length(id).unwrap_or(0))).sum()
    }

    /// The codeword as a sentence holds it.
    pub fn short_word(&self, symbol: SymbolId) -> String {
        self.word_start(symbol, 40)
    }

    /// The codeword, with an ellipsis after `most` digits. It walks down from the root, so that the
    /// digits left out cost nothing.
    pub fn word_start(&self, symbol: SymbolId, most: usize) -> String {
        let tree = &self.tree;
        let Some(leaf) = tree.node_of(symbol) else { return String::new() };
        let towards_leaf =
            |&node: &NodeId| tree[node].children.iter().copied().find(|&child| tree.contains(child, leaf));
        let path = std::iter::successors(tree.root(), towards_leaf).skip(1).take(most);
        let ellipsis = (tree[leaf].depth as usize > most).then_some('…');
        self.signs
            .write(&path.map(|node| char::from(b'0' + tree[node].digit)).chain(ellipsis).collect::<String>())
    }

    /// The number of construction steps, the opening one included.
    pub fn step_count(&self) -> usize {
        self.tree.root().map_or(0, |_| self.steps.len() + 1)
    }

    /// The node that a step is about; `None` for the opening one.
    pub fn step_node(&self, step: usize) -> Option<NodeId> {
        self.steps.get(step.checked_sub(1)?).copied()
    }

    /// The symbol that a step gives its codeword to.
    pub fn step_symbol(&self, step: usize) -> Option<SymbolId> {
        let node = self.step_node(step)?;
        // Symbols with the same typed word get it at consecutive steps.
        self.tree.symbols_at(node).get(step.checked_sub(self.tree[node].born as usize)?).copied()
    }

    /// What a fork shows in place of its weight at a step where its branches do not add up to that yet.
    pub fn pending_sum(&self, fork: NodeId, step: usize) -> Option<&'static str> {
        let fork = &self.tree[fork];
        (self.growth == Growth::Listing && fork.symbol.is_none() && fork.grown as usize > step)
            .then_some(UNSUMMED)
    }

    pub fn caption(&self, source: &Source, step: usize) -> String {
        (self.narrator)(self, source, step)
    }

    /// A node as a caption names it: `a (4)` or `{e f} (5)`.
    pub fn describe(&self, source: &Source, node: NodeId) -> String {
        let names: Vec<String> =
            self.tree.symbols_at(node).iter().take(5).map(|&id| source.name(id)).collect();
        let name = if names.is_empty() { self.tree.members(source, node) } else { names.join(" ") };
        format!("{name} ({})", source.weights.brief(&self.tree.shown_weight(node), 16))
    }

    /// Writes the message's codewords, unbroken.
    pub fn write_digits(&self, message: &Message, out: &mut dyn fmt::Write) -> fmt::Result {
        // Longer words are rare, and a comma code's would fill the memory.
        const KEPT_LENGTH: u32 = 128;
        let short = |id: SymbolId| {
            self.length(id).filter(|&length| length <= KEPT_LENGTH).and_then(|_| self.shown_word(id))
        };
        let words: Vec<Option<String>> = (0..message.counts().len() as SymbolId).map(short).collect();
        message.iter().try_for_each(|id| match &words[id as usize] {
            Some(word) => out.write_str(word),
            None => out.write_str(&self.shown_word(id).unwrap_or_default()),
        })
    }
}
