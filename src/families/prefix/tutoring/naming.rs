//! Reads the names and the weights by which a student points at nodes.

use crate::base::SymbolId;
use crate::codec::tutoring::typed;
use crate::source::typed::number;
use crate::source::{Source, Weight};

/// The signs that may part two names besides blanks. A sign may be a symbol too, so each set is tried in turn.
const GAPS: [&str; 4] = ["", "+", "+,;&", "+,;&…(){}[]"];

/// Each way to cut the text into names and numbers, the most literal first.
pub fn pieces(text: &str) -> Vec<Vec<&str>> {
    let mut ways = Vec::new();
    for gaps in GAPS {
        let pieces = text.split(|c: char| c.is_whitespace() || gaps.contains(c));
        ways.push(pieces.filter(|piece| !["", "and"].contains(piece)).collect());
    }
    ways
}

/// The symbols that a piece names: one, or several side by side.
pub fn symbols_in(source: &Source, piece: &str) -> Option<Vec<SymbolId>> {
    let alphabet = &source.alphabet;
    let symbols =
        typed::symbol(alphabet, piece).map(|one| vec![one]).or_else(|| typed::symbols(alphabet, piece));
    symbols.filter(|symbols| !symbols.is_empty())
}

/// The weight that a piece stands for, in the terms of the table.
pub fn weight_in(source: &Source, piece: &str) -> Option<Weight> {
    let number = number::parse(piece.trim_end_matches([',', ';'])).ok()?;
    let weight = number / source.weights.as_given(&Weight::from(1_u8));
    weight.is_integer().then(|| weight.to_integer())
}
