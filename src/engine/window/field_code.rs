//! A prefix code for one field of the tokens, such as their offsets.

use crate::engine::prefix::table::CodeTable;
use crate::engine::source::Source;
use crate::engine::symbol::{Alphabet, SymbolId};
use crate::engine::token::Piece;

#[derive(Debug)]
pub struct FieldCode {
    pub name: &'static str,
    /// The values that the field takes, and how often.
    pub source: Source,
    pub code: CodeTable,
    /// A token's value in this field, spelled as in `source`. It is given the message's alphabet.
    pub value_of: fn(Piece, &Alphabet) -> Option<Vec<u8>>,
}

impl FieldCode {
    /// The symbol of this code that a token uses, if it has the field.
    pub fn symbol_of(&self, piece: Piece, alphabet: &Alphabet) -> Option<SymbolId> {
        self.source.alphabet.find(&(self.value_of)(piece, alphabet)?)
    }
}
