//! The highlight that every pane derives from the one selection.

use crate::analysis::Analysis;
use crate::base::SymbolId;
use crate::codec::exhibit::Selection;
use crate::codec::{NodeId, Token, Tree};

/// The token that a place in the message or in the output belongs to.
pub fn token_index(selection: Selection, analysis: &Analysis) -> Option<usize> {
    match selection {
        Selection::Position(position) => analysis.token_at_position(position),
        Selection::Token(index) | Selection::Cell(index, _) => Some(index),
        Selection::Bit(bit) => analysis.token_at_bit(bit),
        Selection::Nothing | Selection::Symbol(_) | Selection::Node(_) | Selection::Choice(_) => None,
    }
}

#[derive(Debug, Clone, Default)]
pub struct Highlight {
    pub position: Option<usize>,
    /// The token at that position, and its index.
    pub token: Option<(usize, Token)>,
    pub bit: Option<u64>,
    pub cell: Option<usize>,
    pub symbol: Option<SymbolId>,
    /// The end of the lit path. Every symbol below it is lit.
    pub node: Option<NodeId>,
    /// The node that the selected bit leads to.
    pub edge: Option<NodeId>,
}

impl Highlight {
    /// `escape` is the leaf that stands for the symbols which the tree lacks.
    pub fn new(
        selection: Selection,
        analysis: &Analysis,
        tree: Option<&Tree>,
        escape: Option<NodeId>,
    ) -> Self {
        let message = analysis.source.message.as_ref();
        let token = token_index(selection, analysis).and_then(|index| Some((index, analysis.token(index)?)));
        let position = token.as_ref().and_then(|(_, token)| token.input.clone().next());
        let mut lit = Self { position, token, ..Self::default() };
        match selection {
            Selection::Nothing | Selection::Token(_) | Selection::Choice(_) => {}
            Selection::Position(position) => {
                lit.position = (position < analysis.source.message_len()).then_some(position);
            }
            Selection::Cell(_, cell) => lit.cell = lit.token.as_ref().map(|_| cell),
            Selection::Bit(bit) => lit.bit = lit.token.as_ref().map(|_| bit),
            Selection::Symbol(symbol) => {
                lit.symbol = analysis.source.alphabet.ids().contains(&symbol).then_some(symbol)
            }
            Selection::Node(node) => lit.node = tree.filter(|tree| tree.ids().contains(&node)).map(|_| node),
        }
        // A token of several symbols lights itself and what it copies, not one symbol everywhere.
        if lit.token.as_ref().is_none_or(|(_, token)| token.input.len() == 1)
            || matches!(selection, Selection::Position(_))
        {
            lit.symbol =
                lit.symbol.or(message.zip(lit.position).map(|(message, position)| message.get(position)));
        }
        if let Some(tree) = tree {
            lit.symbol = lit.symbol.or(lit.node.and_then(|node| tree[node].symbol));
            lit.node = lit.node.or(lit.symbol.and_then(|symbol| tree.node_of(symbol).or(escape)));
            if let (Some(bit), Some((_, token)), Some(node)) = (lit.bit, &lit.token, lit.node) {
                lit.edge = tree
                    .ancestry(node)
                    .find(|&node| u64::from(tree[node].depth) == bit - token.bits.start + 1);
            }
        }
        lit
    }

    /// The selected symbol, or the leftmost one under the selected node.
    pub fn leading_symbol(&self, tree: Option<&Tree>) -> Option<SymbolId> {
        self.symbol.or_else(|| tree?.symbols_under(self.node?).first().copied())
    }
}
