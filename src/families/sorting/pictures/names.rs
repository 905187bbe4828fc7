//! Symbols as a picture, a caption or a working shows them.
//!
//! They have an alphabet of their own, since a list or a bzip2 block holds bytes that the message lacks.

use crate::base::{Alphabet, Result, SymbolId, Unit, shortened};
use crate::codec::exhibit::{Span, View, in_a_row};
use crate::codec::recording::Value;

/// How many symbols of a row a working shows. More do not fit a line of a page.
pub const MAX_IN_A_ROW: usize = 64;
/// The columns of a list in a working. Its front is what matters.
const LONGEST_LIST: usize = 30;
const LONGEST_LABEL: usize = 12;

/// Each byte's id is its value.
pub fn all_bytes(unit: Unit) -> Result<Alphabet> {
    let mut alphabet = Alphabet::new(unit);
    for byte in 0..=255 {
        alphabet.intern(&[byte])?;
    }
    Ok(alphabet)
}

/// A byte that counts the rest of a run.
pub fn count_label(count: u8) -> String {
    format!("#{count}")
}

#[derive(Clone, Copy)]
pub struct SymbolNames<'a> {
    pub view: &'a View<'a>,
    pub alphabet: &'a Alphabet,
    /// Whether a byte that the message lacks is the count of a run.
    pub has_counts: bool,
}

impl<'a> SymbolNames<'a> {
    pub fn of_message(view: &'a View) -> Self {
        Self { view, alphabet: view.input.alphabet, has_counts: false }
    }

    /// Whether the symbols need a gap between them.
    pub fn are_apart(self) -> bool {
        self.alphabet.unit().is_number()
    }

    pub fn label(self, symbol: SymbolId) -> String {
        self.span(symbol).text
    }

    /// A symbol in the colour that it has in the message.
    pub fn span(self, symbol: SymbolId) -> Span {
        let bytes = self.alphabet.bytes(symbol);
        let mut span = match self.view.input.alphabet.find(bytes) {
            Some(id) => self.view.symbol_span(id),
            None if self.has_counts => Span::plain(count_label(bytes[0])),
            None => Span::muted(self.alphabet.label(symbol)),
        };
        span.text = shortened(self.alphabet.brief(&span.text), LONGEST_LABEL);
        span
    }

    pub fn value(self, symbol: SymbolId) -> Value {
        Value::symbol(self.alphabet, symbol).shown_as(self.span(symbol))
    }

    /// The first `most` symbols in a row, and an ellipsis if there are more.
    pub fn text(self, mut symbols: impl Iterator<Item = SymbolId>, most: usize) -> String {
        let spans = symbols.by_ref().take(most).map(|symbol| self.span(symbol));
        let mut text: String = in_a_row(spans, self.are_apart()).into_iter().map(|span| span.text).collect();
        if symbols.next().is_some() {
            text.push('…');
        }
        text
    }

    /// A list as a cell of a working. If any entry needs a gap, all get one.
    pub fn list(self, symbols: &[SymbolId]) -> Value {
        let labels: Vec<String> =
            symbols.iter().take(LONGEST_LIST + 1).map(|&symbol| self.label(symbol)).collect();
        let are_apart = self.are_apart() || labels.iter().any(|label| label.chars().count() > 1);
        let gap = if are_apart { " " } else { "" };
        let mut shown = String::new();
        for label in labels {
            if shown.chars().count() + label.chars().count() > LONGEST_LIST {
                shown.push('…');
                break;
            }
            shown += &(label + gap);
        }
        let shown = Span::plain(shown.trim_end());
        Value::symbols(self.alphabet, symbols.iter().copied()).shown_as(shown)
    }

    /// Symbols in a row, as a cell of a working.
    pub fn values(self, symbols: impl Iterator<Item = SymbolId> + Clone) -> Value {
        let shown = Span::plain(self.text(symbols.clone(), MAX_IN_A_ROW));
        Value::symbols(self.alphabet, symbols).shown_as(shown)
    }
}
