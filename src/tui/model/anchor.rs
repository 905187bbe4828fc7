//! A selection apart from its analysis, so that the next analysis can show the same choice.

use std::ops::Range;

use super::highlight::Highlight;
use crate::analysis::Analysis;
use crate::base::SymbolId;
use crate::codec::Tree;
use crate::codec::exhibit::Selection;

#[derive(Debug)]
pub enum Anchor {
    Nothing,
    /// A place in a message of this length, and the bytes of the content that it was cut from.
    Position {
        position: usize,
        length: usize,
        span: Option<Range<usize>>,
    },
    /// One symbol, or those under a node from left to right.
    Symbols(Vec<Vec<u8>>),
}

impl Anchor {
    pub fn of(highlight: &Highlight, analysis: &Analysis) -> Self {
        let source = &analysis.source;
        if let Some(position) = highlight.position {
            let span = source.message.as_ref().and_then(|message| message.span(position));
            return Self::Position { position, length: source.message_len(), span };
        }
        let symbols = match (&highlight.symbol, highlight.node, analysis.table()) {
            (Some(symbol), ..) => std::slice::from_ref(symbol),
            (None, Some(node), Some(table)) => table.tree.symbols_under(node),
            _ => return Self::Nothing,
        };
        Self::Symbols(symbols.iter().map(|&symbol| source.alphabet.bytes(symbol).to_vec()).collect())
    }

    /// The same choice in an analysis of the same or a similar input.
    pub fn selection_in(self, analysis: &Analysis) -> Selection {
        let source = &analysis.source;
        match self {
            Self::Nothing => Selection::Nothing,
            Self::Position { position, length, span } => {
                let by_span =
                    span.zip(source.message.as_ref()).map(|(span, message)| message.positions_in(span).start);
                let is_same_cut = length == source.message_len();
                let scaled = position as u128 * source.message_len() as u128 / length.max(1) as u128;
                Selection::Position(by_span.filter(|_| !is_same_cut).unwrap_or(scaled as usize))
            }
            Self::Symbols(symbols) => {
                let mut ids = symbols.iter().map(|symbol| source.alphabet.find(symbol));
                match analysis.table() {
                    Some(table) if symbols.len() > 1 => smallest_subtree(&table.tree, ids.flatten()),
                    _ => ids.next().flatten().map_or(Selection::Nothing, Selection::Symbol),
                }
            }
        }
    }
}

fn smallest_subtree(tree: &Tree, symbols: impl Iterator<Item = SymbolId>) -> Selection {
    let leaves = symbols.filter_map(|symbol| tree.node_of(symbol));
    let common = leaves.reduce(|a, b| tree.ancestry(a).find(|&up| tree.contains(up, b)).unwrap_or(a));
    common.map_or(Selection::Nothing, Selection::Node)
}
