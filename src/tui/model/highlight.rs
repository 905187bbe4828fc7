//! The highlight that every pane derives from the one selection.

use crate::analysis::Analysis;
use crate::base::SymbolId;
use crate::codec::exhibit::Selection;
use crate::codec::{NodeId, Token, Tree};

/// The token that a place in the message or in the output belongs to.
pub fn token_index(selection: Selection, analysis: &Analysis) -> Option<usize> {
    match selection {
        Selection::Position(position) => analysis.token_at_position(position),
        Selection::Token(index) => Some(index),
        Selection::Bit(bit) => analysis.token_at_bit(bit),
        Selection::Nothing | Selection::Symbol(_) | Selection::Node(_) => None,
    }
}

#[derive(Debug, Clone, Default)]
pub struct Highlight {
    pub position: Option<usize>,
    /// The token at that position, and its index.
    pub token: Option<(usize, Token)>,
    pub bit: Option<u64>,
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
            Selection::Nothing | Selection::Token(_) => {}
            Selection::Position(position) => {
                lit.position = (position < analysis.source.message_len()).then_some(position);
            }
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

    /// The same choice in another analysis of the same or a similar input.
    pub fn carried(&self, selection: Selection, from: &Analysis, to: &Analysis) -> Selection {
        let (before, after) = (&from.source, &to.source);
        if let Some(position) = self.position {
            let span = before.message.as_ref().and_then(|message| message.span(position));
            let by_span =
                span.zip(after.message.as_ref()).map(|(span, message)| message.positions_in(span).start);
            let same_cut = before.message_len() == after.message_len();
            let scaled = position as u128 * after.message_len() as u128 / before.message_len().max(1) as u128;
            return Selection::Position(by_span.filter(|_| !same_cut).unwrap_or(scaled as usize));
        }
        let translate = |symbol: &SymbolId| after.alphabet.find(before.alphabet.bytes(*symbol));
        if let (Selection::Node(node), Some(old), Some(new)) = (selection, from.table(), to.table())
            && self.symbol.is_none()
            && self.node.is_some()
        {
            // The smallest subtree that holds the same symbols.
            let symbols = old.tree.symbols_under(node).iter().filter_map(translate);
            let leaves = symbols.filter_map(|symbol| new.tree.node_of(symbol));
            let common =
                leaves.reduce(|a, b| new.tree.ancestry(a).find(|&up| new.tree.contains(up, b)).unwrap_or(a));
            return common.map_or(Selection::Nothing, Selection::Node);
        }
        let symbol = self.leading_symbol(from.table().map(|table| &table.tree));
        symbol.as_ref().and_then(translate).map_or(Selection::Nothing, Selection::Symbol)
    }
}
