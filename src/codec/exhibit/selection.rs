//! What the user can point at.

use crate::base::SymbolId;
use crate::codec::tree::NodeId;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Selection {
    #[default]
    Nothing,
    /// One occurrence: a place in the message.
    Position(usize),
    /// The token of this index.
    Token(usize),
    /// A token, and one of the numbers that it is made of.
    Cell(usize, usize),
    /// A place in the output.
    Bit(u64),
    Symbol(SymbolId),
    Node(NodeId),
    /// In practice, one of the choices that a question offers.
    Choice(usize),
}
