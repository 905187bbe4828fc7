//! A tree of phrases. A node stands for the symbols on the way down to it, and has any number of children.

use super::selection::Selection;
use super::span::Span;

#[derive(Default)]
pub struct TrieFigure {
    /// The most important come first, and so each after its parent. A small pane shows only the first.
    pub nodes: Vec<TrieNode>,
    /// So many of the first nodes form the path that must be seen.
    pub path_length: usize,
    /// Whether there are more nodes than these.
    pub is_part: bool,
}

pub struct TrieNode {
    /// Its parent's place in the list.
    pub parent: Option<usize>,
    /// Siblings stand in this order.
    pub order: usize,
    /// It is empty for a root that all phrases share.
    pub symbol: Span,
    pub index: u32,
    pub state: NodeState,
    /// Whether it has a parent that is not in the list.
    pub has_unlisted_parent: bool,
    pub has_unlisted_children: bool,
    pub target: Option<Selection>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NodeState {
    /// It belongs to another step. Its room is kept, so that no node moves. Such nodes end the list.
    Absent,
    Plain,
    /// On the way to the match.
    Passed,
    Matched,
    New,
    /// Matched in the very step that makes it.
    MatchedWhileNew,
    /// It is begun, and its symbol is not known yet.
    Open,
    Dropped,
}

impl NodeState {
    pub fn is_lit(self) -> bool {
        matches!(self, Self::Passed | Self::Matched | Self::MatchedWhileNew)
    }

    pub fn is_new(self) -> bool {
        matches!(self, Self::New | Self::MatchedWhileNew)
    }
}

impl TrieNode {
    /// It follows the label of a new node.
    pub const NEW_MARK: &'static str = "*";

    /// What follows the symbol in its label, as in `b:4`.
    pub fn index_label(&self) -> String {
        let colon = if self.symbol.text.is_empty() { "" } else { ":" };
        format!("{colon}{}", self.index)
    }
}
