//! The list of move-to-front at any step, as a picture and as a row of the working.

use super::names::SymbolNames;
use crate::base::SymbolId;
use crate::codec::exhibit::{Align, Emphasis, ListMove, Shape, Span, Tone};
use crate::codec::recording::Value;

const MIN_SPACING: usize = 1024;
/// No picture shows more of the list than this, beyond the place of the move.
const MAX_SHOWN: usize = 256;

/// The symbols that have moved, and the list at every so many of them.
pub struct ListHistory {
    symbols: Vec<SymbolId>,
    checkpoints: Vec<Vec<SymbolId>>,
    spacing: usize,
    /// The number that is written for the front place.
    pub first: usize,
}

/// The list once these symbols have moved: those, the latest first, and then the others in their order.
fn list_after<'a>(list: &'a [SymbolId], moved: &'a [SymbolId]) -> impl Iterator<Item = SymbolId> {
    let mut is_listed = vec![false; list.len().max(256)];
    let is_new = move |&symbol: &SymbolId| !std::mem::replace(&mut is_listed[symbol as usize], true);
    moved.iter().rev().chain(list).copied().filter(is_new)
}

/// The working's columns, in the order in which they are filled.
pub fn columns(symbol: &'static str, place: &'static str, is_decoding: bool) -> [(&'static str, Align); 3] {
    let mut columns = [(symbol, Align::Left), ("list", Align::Left), (place, Align::Right)];
    if is_decoding {
        columns.reverse();
    }
    columns
}

impl ListHistory {
    /// The list holds bytes, or all ids of an alphabet.
    pub fn new(list: Vec<SymbolId>, symbols: Vec<SymbolId>) -> Self {
        let spacing = list.len().max(MIN_SPACING);
        let mut checkpoints = vec![list];
        for (index, stretch) in symbols.chunks_exact(spacing).enumerate() {
            let list = list_after(&checkpoints[index], stretch).collect();
            checkpoints.push(list);
        }
        Self { symbols, checkpoints, spacing, first: 0 }
    }

    pub fn numbered_from(self, first: usize) -> Self {
        Self { first, ..self }
    }

    pub fn len(&self) -> usize {
        self.checkpoints[0].len()
    }

    /// The list before a step, or after the last.
    pub fn before(&self, step: usize) -> impl Iterator<Item = SymbolId> {
        list_after(&self.checkpoints[step / self.spacing], &self.symbols[step - step % self.spacing..step])
    }

    /// The list at a step with the move from `place`, and the rule beneath it.
    pub fn shapes<'a>(&self, names: SymbolNames<'a>, step: usize, place: Option<usize>) -> Vec<Shape<'a>> {
        let list: Vec<SymbolId> = self.before(step).take(place.unwrap_or(0) + MAX_SHOWN).collect();
        let entry = move |index: usize| {
            let mut span = list.get(index).map_or(Span::plain(""), |&symbol| names.span(symbol));
            if place == Some(index) {
                span.tone = span.tone.with(Emphasis::Lit);
            }
            span
        };
        let picture = ListMove { length: self.len(), entry: Box::new(entry), place, first: self.first };
        let written = if names.view.is_decoding { "the symbol at that place" } else { "the symbol's place" };
        let rule = format!("Write {written}, counted from {}. Then move it to the front.", self.first);
        vec![Shape::ListMove(picture), Shape::Gap, Shape::Paragraph(vec![Span::muted(rule)]).spare()]
    }

    /// A step's values for [`columns`].
    pub fn values(&self, names: SymbolNames, step: usize, place: usize) -> Vec<Value> {
        // One more than a working keeps, so that it knows of the rest.
        let list: Vec<SymbolId> = self.before(step).take(MAX_SHOWN + 1).collect();
        let mut values = vec![
            names.value(self.symbols[step]),
            names.list(&list),
            Value::text(self.first + place).in_tone(Tone::ACCENT),
        ];
        if names.view.is_decoding {
            values.reverse();
        }
        values
    }
}
