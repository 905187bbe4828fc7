//! Makes the tree of a code whose words are assigned one by one.

use crate::base::{Error, MAX_BYTES, Result, SymbolId, grouped};
use crate::codec::{CodeTable, Draft, Growth, Narrator, Node, Options, TreeBuilder, leaf};
use crate::source::Source;

/// Each word is a step.
pub fn code_of_words(
    source: &Source,
    options: &Options,
    words: impl Iterator<Item = (SymbolId, Vec<u8>)>,
    narrator: Narrator,
) -> Result<CodeTable> {
    // Unlike a full tree, this one can have thousands of nodes for each symbol.
    let max_nodes = 4 * MAX_BYTES / (size_of::<Node>() + source.weights.total().bits() as usize / 8);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let mut steps = Vec::new();
    for (symbol, digits) in words {
        steps.push(builder.add_word(root, digits, leaf(source, symbol, steps.len() + 1)));
        if builder.draft().len() > max_nodes {
            let limit = grouped(max_nodes);
            return Err(Error::data(format!("the code's tree passes the limit of {limit} nodes")));
        }
    }
    builder.sum_weights();
    Ok(Draft { builder, root, growth: Growth::Listing, steps, narrator }.finish(options))
}
