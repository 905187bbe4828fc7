//! The list of move-to-front at any step, and how it is drawn, for `mtf` and `bzip2`.

use super::cells;
use crate::base::{Alphabet, SymbolId};
use crate::codec::exhibit::{Emphasis, Line, Span, View};

/// How many of the list's first symbols are drawn.
const SHOWN: usize = 24;
const MIN_SPACING: usize = 1024;

/// The symbols that have moved, and the list at every so many of them.
pub struct ListHistory {
    symbols: Vec<SymbolId>,
    checkpoints: Vec<Vec<SymbolId>>,
    spacing: usize,
}

/// The list once these symbols have moved: those, the latest first, and then the others in their order.
fn list_after<'a>(list: &'a [SymbolId], moved: &'a [SymbolId]) -> impl Iterator<Item = SymbolId> {
    let mut is_listed = vec![false; list.len().max(256)];
    let is_new = move |&symbol: &SymbolId| !std::mem::replace(&mut is_listed[symbol as usize], true);
    moved.iter().rev().chain(list).copied().filter(is_new)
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
        Self { symbols, checkpoints, spacing }
    }

    pub fn before(&self, step: usize) -> impl Iterator<Item = SymbolId> {
        list_after(&self.checkpoints[step / self.spacing], &self.symbols[step - step % self.spacing..step])
    }

    /// The list before and after a step, with the symbol that moves from `place` lit.
    pub fn lines(&self, view: &View, alphabet: &Alphabet, step: usize, place: usize) -> Vec<Line> {
        let line = |name: &str, list: Vec<SymbolId>, lit: usize| {
            let mut line = vec![Span::muted(name)];
            // A far place is brought in sight by leaving out those before it.
            let skipped = if lit > 8 { 4..lit - 1 } else { 0..0 };
            for place in (0..skipped.start).chain(skipped.end..list.len()).take(SHOWN) {
                let mut span = cells::span(view, alphabet, list[place]);
                span.tone = span.tone.with(if place == lit { Emphasis::Lit } else { Emphasis::Plain });
                line.extend([Span::muted(if place > 0 && place == skipped.end { " … " } else { " " }), span]);
            }
            line
        };
        vec![
            line("before", self.before(step).collect(), place),
            line("after ", self.before(step + 1).collect(), 0),
        ]
    }
}
