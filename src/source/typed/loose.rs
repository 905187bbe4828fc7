//! Reads a message that fits its table only without the blanks and commas between its symbols, or only in
//! the other letter case.

use std::collections::HashMap;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::base::{Alphabet, ErrorKind, Monitor, Result, STRIDE, SymbolId, Unit, quoted};
use crate::source::message::MessageBuilder;
use crate::source::normalising::{Normalising, fold_text};

/// How much of a message tells which of two tables it is written in.
const BYTES_TRIED: usize = 4 << 10;

pub struct LooseReader<'a> {
    names: &'a Alphabet,
    normalising: Normalising,
    /// The names in small letters. Empty if the table has a name in both cases, and so tells them apart.
    folded: HashMap<String, SymbolId>,
    /// How many characters the names have, the longest first.
    lengths: Vec<usize>,
}

/// What a piece of the message is.
enum Piece {
    Symbol(SymbolId),
    OtherCase(SymbolId),
    /// A blank or a comma that the table lacks.
    Gap,
    /// What `--letters` and the like drop.
    Dropped,
}

/// What was allowed for in reading a message.
#[derive(Default)]
struct Liberties {
    has_blanks: bool,
    has_commas: bool,
    /// The first symbol in the other case: as it is written, and as the table has it.
    other_case: Option<(String, String)>,
}

impl<'a> LooseReader<'a> {
    /// The names must be text.
    pub fn new(names: &'a Alphabet, normalising: Normalising) -> Self {
        let mut folded: HashMap<_, _> = names.ids().map(|id| (fold_text(&names.text(id)), id)).collect();
        if folded.len() < names.len() {
            folded.clear();
        }
        let mut lengths: Vec<usize> = names.ids().map(|id| names.text(id).chars().count()).collect();
        lengths.push(1);
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { names, normalising, folded, lengths }
    }

    /// The message, and a note on how it was read. The error names the first symbol that fits in no way.
    pub fn read(
        &self,
        text: &str,
        keep_spans: bool,
        monitor: &Monitor,
    ) -> Result<(MessageBuilder, Option<String>)> {
        match self.read_in_case(text, false, keep_spans, monitor) {
            Err(error) if error.kind() == ErrorKind::Data => {
                self.read_in_case(text, true, keep_spans, monitor)
            }
            outcome => outcome,
        }
    }

    /// Where the last symbol ends that can be read from the start of the text.
    pub fn reach(&self, text: &str) -> usize {
        let mut reach = 0;
        for (span, piece) in self.pieces(&text[..text.floor_char_boundary(BYTES_TRIED)], true) {
            match piece {
                Some(Piece::Symbol(_) | Piece::OtherCase(_)) => reach = span.end,
                Some(Piece::Gap | Piece::Dropped) => {}
                None => break,
            }
        }
        reach
    }

    fn read_in_case(
        &self,
        text: &str,
        ignores_case: bool,
        keep_spans: bool,
        monitor: &Monitor,
    ) -> Result<(MessageBuilder, Option<String>)> {
        let mut builder = MessageBuilder::over(self.names.clone(), keep_spans);
        let mut liberties = Liberties::default();
        for (index, (span, piece)) in self.pieces(text, ignores_case).enumerate() {
            if index % STRIDE == 0 {
                monitor.report(span.start, text.len())?;
            }
            let written = &text[span.clone()];
            match piece {
                Some(Piece::Symbol(id)) => builder.push(self.names.bytes(id), span)?,
                Some(Piece::OtherCase(id)) => {
                    liberties.other_case.get_or_insert_with(|| (written.into(), self.names.text(id).into()));
                    builder.push(self.names.bytes(id), span)?;
                }
                Some(Piece::Gap) if written == "," => liberties.has_commas = true,
                Some(Piece::Gap) => liberties.has_blanks = true,
                Some(Piece::Dropped) => {}
                // The builder refuses it, and names it and its place.
                None => builder.push(self.normalising.text(written).as_bytes(), span)?,
            }
        }
        Ok((builder, liberties.note()))
    }

    /// Cuts the text at the longest name that fits. `None` stands for a piece that is no name.
    fn pieces(&self, text: &str, ignores_case: bool) -> impl Iterator<Item = (Range<usize>, Option<Piece>)> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let rest = Some(&text[start..]).filter(|rest| !rest.is_empty())?;
            let (length, piece) = self.first_piece(rest, ignores_case)?;
            start += length;
            Some((start - length..start, piece))
        })
    }

    fn first_piece(&self, text: &str, ignores_case: bool) -> Option<(usize, Option<Piece>)> {
        let shortest = match self.names.unit() {
            Unit::Word => text.split_word_bounds().next()?,
            Unit::Grapheme => text.graphemes(true).next()?,
            _ => &text[..text.ceil_char_boundary(1)],
        };
        if self.names.unit() == Unit::Char {
            for &length in self.lengths.iter().filter(|&&length| length > 1) {
                let end = text.char_indices().nth(length).map_or(text.len(), |(end, _)| end);
                if let Some(piece) = self.symbol(&text[..end], ignores_case) {
                    return Some((end, Some(piece)));
                }
            }
        }
        let is_gap = shortest == "," || shortest.chars().all(char::is_whitespace);
        let piece = match self.symbol(shortest, ignores_case) {
            Some(symbol) => Some(symbol),
            None if self.normalising.text(shortest).is_empty() => Some(Piece::Dropped),
            None => is_gap.then_some(Piece::Gap),
        };
        Some((shortest.len(), piece))
    }

    fn symbol(&self, written: &str, ignores_case: bool) -> Option<Piece> {
        let mut normalised = String::new();
        let name = if self.normalising.is_none() {
            written
        } else {
            self.normalising.apply(written, &mut normalised);
            &normalised
        };
        match self.names.find(name.as_bytes()) {
            Some(id) => Some(Piece::Symbol(id)),
            None if ignores_case => self.folded.get(&fold_text(name)).map(|&id| Piece::OtherCase(id)),
            None => None,
        }
    }
}

impl Liberties {
    fn note(self) -> Option<String> {
        let gaps = match (self.has_blanks, self.has_commas) {
            (true, true) => Some("without its blanks and commas, which the table lacks"),
            (true, false) => Some("without its blanks, which the table lacks"),
            (false, true) => Some("without its commas, which the table lacks"),
            (false, false) => None,
        };
        let case = self.other_case.map(|(written, name)| {
            format!("in the table's letter case: {} as {}", quoted(&written), quoted(&name))
        });
        let manner = match (gaps, case) {
            (Some(gaps), Some(case)) => format!("{gaps}, and {case}"),
            (Some(gaps), None) => gaps.to_owned(),
            (None, case) => case?,
        };
        Some(format!("The message is read {manner}."))
    }
}
