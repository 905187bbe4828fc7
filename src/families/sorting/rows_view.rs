//! Draws rotations as the rows of a table, for `bwt` and `bzip2`. Only visible rows are built.

use crate::codec::exhibit::{Emphasis, Span};

/// How many symbols of a rotation are spelled.
const SHOWN: usize = 28;

pub struct RowText<'a> {
    pub length: usize,
    /// The symbol at a position of the text.
    pub symbol: Box<dyn Fn(usize) -> Span + 'a>,
}

/// A byte that is named by its number stands apart as two digits.
fn in_row(label: String) -> String {
    match label.trim().strip_prefix("0x") {
        Some(digits) if digits.len() == 2 => format!(" {digits} "),
        _ => label,
    }
}

impl RowText<'_> {
    /// The rotation without its last symbol, and that symbol.
    pub fn rotation(&self, start: usize, is_current: bool) -> [Span; 2] {
        let at = |offset: usize| (self.symbol)((start + offset) % self.length);
        let mut body: String =
            (0..(self.length - 1).min(SHOWN)).map(|offset| in_row(at(offset).text)).collect();
        body = body.replace("  ", " ").trim_start().to_owned();
        body.extend((self.length - 1 > SHOWN).then_some('…'));
        let mut last = at(self.length - 1);
        last.tone = last.tone.bold().with(if is_current { Emphasis::Selected } else { Emphasis::Lit });
        [if is_current { Span::accent(body) } else { Span::plain(body) }, last]
    }
}
