//! Reads a student's row and last column.

use std::cmp::Reverse;

use crate::base::{Alphabet, SymbolId};
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::codec::tutoring::typed::unbracketed;
use crate::families::sorting::bwt::pair::{RowAndColumn, split_own};

/// What may stand between the two, besides the signs of a pair.
const GAPS: [char; 12] = [' ', ',', ';', ':', '-', '–', '—', '/', '|', '(', ')', '.'];
const MAX_WORDS: usize = 8;

pub struct TypedTransform {
    /// The row's number. `None` if it is left out.
    pub number: Option<u64>,
    pub column: Vec<TypedSymbol>,
}

/// Of the ways to read the text, the one that comes nearest to the right column.
pub fn read(alphabet: &Alphabet, typed: &str, right: &[SymbolId]) -> Option<TypedTransform> {
    let mut cuts: Vec<(&str, &str)> = Vec::from_iter(split_own(typed.trim_start()));
    let pair = RowAndColumn::find(typed, alphabet.unit());
    cuts.extend(pair.as_ref().map(RowAndColumn::parts));
    let bare = unbracketed(typed).trim_matches(GAPS);
    let is_digit = |sign: char| sign.is_ascii_digit();
    let after_row = bare.trim_start_matches(is_digit);
    cuts.push((&bare[..bare.len() - after_row.len()], after_row.trim_matches(GAPS)));
    let before_row = bare.trim_end_matches(is_digit);
    cuts.push((&bare[before_row.len()..], before_row.trim_matches(GAPS)));
    // In a sentence, the column is the word of its length.
    let numbers: Vec<&str> =
        typed.split(|sign| !is_digit(sign)).filter(|number| !number.is_empty()).collect();
    if let [row] = numbers[..] {
        let words =
            typed.split(GAPS).filter(|word| word.chars().count() == right.len() && !word.contains(is_digit));
        cuts.extend(words.take(MAX_WORDS).map(|word| (row, word)));
    }
    cuts.push(("", typed));

    let mut readings = Vec::new();
    for (row, column) in cuts {
        // A number too large to read is no row either.
        let number = (!row.is_empty()).then(|| row.parse().unwrap_or(u64::MAX));
        readings.push(TypedTransform { number, column: symbols::read(alphabet, column, right) });
    }
    readings.retain(|reading| reading.column.iter().any(|symbol| symbol.id.is_some()));
    readings.into_iter().min_by_key(|TypedTransform { number, column }| {
        let strange = column.iter().filter(|symbol| symbol.id.is_none()).count();
        (Reverse(symbols::are(column, right)), strange, column.len() != right.len(), number.is_none())
    })
}
