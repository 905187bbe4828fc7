//! Decodes a text whose tokens are pasted cells, or have signs between their fields.
//!
//! The text as it stands wins if it decodes, since its signs may be symbols of the message. A note then gives
//! the other reading, but only if each cell is one token. If it does not decode, it is rewritten. So it is if the
//! message's symbols are given, and only the cells keep to them.

use super::conventions::{self, Choice, MAX_TRIED_OUTPUT};
use crate::analysis::definition::Analysis;
use crate::analysis::notation::{output_for, read_into};
use crate::base::{Result, quoted};
use crate::codec::notation::pasted::{PastedNotation, is_fenced, may_be_pasted, rewritings};
use crate::codec::{Convention, Form, Options, Output, TokenShape, prepare};

/// A rewriting takes several times the memory of its text.
const MAX_REWRITTEN_BYTES: usize = 4 << 20;
/// The search for a note may decode the text many times.
const MAX_NOTED_BYTES: usize = 16 << 10;
/// Longer cells are no single tokens, so they are not decoded just for a note.
const MAX_MEAN_CELL_BYTES: usize = 24;

/// How a typed text is to be read.
pub fn choose(analysis: &Analysis, options: &Options, typed: &str) -> Result<Choice> {
    let as_typed = conventions::choose(analysis, options, typed);
    let form = analysis.recording.form();
    if typed.len() > MAX_REWRITTEN_BYTES || !may_be_pasted(typed, form) {
        return as_typed;
    }
    let search = CellSearch { analysis, options, typed, form };
    let Ok(mut as_typed) = as_typed else {
        return search.best_reading(None).map_or(as_typed, Ok);
    };
    let trial = search.decode(&as_typed, typed, false);
    if trial.has_failed() {
        return Ok(search.best_reading(Some(trial.out.len())).unwrap_or(as_typed));
    }
    // Among digits no sign can be a symbol, so there is no second reading.
    if trial.is_complete && typed.len() <= MAX_NOTED_BYTES && form.shape != TokenShape::Digits {
        let likely = search.likely_reading();
        let is_meant = |reading: &CellReading| search.fits(&reading.trial.out) && !search.fits(&trial.out);
        let note = match likely {
            Some(reading) if is_meant(&reading) => return Ok(reading.into_choice()),
            _ => search.note_on_cells(likely, &trial.out.spell(), &as_typed.notes),
        };
        as_typed.notes.extend(note);
    }
    Ok(as_typed)
}

/// What a decoder has made of a text.
struct TrialDecoding {
    out: Output,
    is_complete: bool,
}

impl TrialDecoding {
    /// A text that is only too long to be tried to its end has not failed.
    fn has_failed(&self) -> bool {
        !self.is_complete && !self.out.has_overflowed()
    }
}

/// A rewriting, and what it decodes to.
struct CellReading {
    pasted: PastedNotation,
    /// How the rewritten text is read.
    choice: Choice,
    trial: TrialDecoding,
}

impl CellReading {
    fn has_token_in_each_cell(&self, form: Form) -> bool {
        let cells = self.pasted.cell_ends.len();
        let out = &self.trial.out;
        if form.can_be_cut {
            return cells == out.open_token().0 - 1;
        }
        // Such a decoder reads all its symbols at once, and perhaps one number with them.
        cells == 1 || cells > 2 && (cells == out.len() || cells == out.len() + 1)
    }

    /// The way to read the text that was typed.
    fn into_choice(self) -> Choice {
        let mut choice = self.choice;
        let mut cells = self.pasted.rewritten;
        choice.is_pasted = true;
        choice.notes.insert(0, format!("It is read {}.", cells.note.take().unwrap_or_default()));
        match &mut choice.rewritten {
            Some(later) => later.trace_back_through(&cells),
            None => choice.rewritten = Some(cells),
        }
        choice
    }
}

struct CellSearch<'a> {
    analysis: &'a Analysis,
    options: &'a Options,
    typed: &'a str,
    form: Form,
}

impl CellSearch<'_> {
    fn decode(&self, choice: &Choice, text: &str, keeps_tokens: bool) -> TrialDecoding {
        let mut out = output_for(self.analysis, &choice.options).limited_to(MAX_TRIED_OUTPUT);
        if keeps_tokens {
            out = out.tracing(usize::MAX / 2);
        }
        let is_complete = read_into(self.analysis, &choice.options, choice.text(text), &mut out).is_ok();
        TrialDecoding { out, is_complete }
    }

    /// `None` if the rewriting cannot be meant.
    fn read(&self, pasted: PastedNotation) -> Option<CellReading> {
        let text = &pasted.rewritten.text;
        if text.trim().is_empty() {
            return None;
        }
        let choice = conventions::choose(self.analysis, self.options, text).ok()?;
        // Cells that are joined without a gap can run together: `3` and `2a` are not `32a`.
        let are_joined = self.joins_cells() && self.form.can_be_cut;
        let mut trial = self.decode(&choice, text, are_joined);
        if are_joined {
            let token_ends: Vec<u64> = trial.out.take_tokens().ends().collect();
            let reached = token_ends.last().copied().unwrap_or(0);
            let is_in_token =
                |&end: &u32| u64::from(end) < reached && token_ends.binary_search(&end.into()).is_err();
            if pasted.cell_ends.iter().any(is_in_token) {
                return None;
            }
        }
        Some(CellReading { pasted, choice, trial })
    }

    /// Whether every decoded symbol is known from the message or the weights that came with the notation.
    fn fits(&self, out: &Output) -> bool {
        let weights = self.analysis.on_demand.request.as_ref().and_then(|request| request.weights.as_ref());
        let entries = weights.map_or(&[][..], |table| &table.entries);
        let is_known = |symbol: &[u8]| {
            self.analysis.source.alphabet.find(symbol).is_some()
                || entries.iter().any(|(name, _)| name.as_bytes() == symbol)
        };
        out.len() > 0 && out.alphabet().ids().all(|id| is_known(out.alphabet().bytes(id)))
    }

    fn has_text(&self) -> bool {
        matches!(self.form.shape, TokenShape::Text { .. })
    }

    fn joins_cells(&self) -> bool {
        self.has_text() && self.form.separator.is_empty()
    }

    fn rewritings(&self) -> Vec<PastedNotation> {
        rewritings(self.typed, self.form, &|c| self.analysis.source.signs.digit(c).is_some())
    }

    /// The first rewriting that decodes. If none does, the one that gets furthest, so that the error names
    /// the real fault. `reached` is how many symbols the text gives as it stands.
    fn best_reading(&self, reached: Option<usize>) -> Option<Choice> {
        let mut working = None;
        let mut furthest: Option<CellReading> = None;
        for pasted in self.rewritings() {
            let Some(reading) = self.read(pasted) else { continue };
            if reading.trial.has_failed() {
                if furthest.as_ref().is_none_or(|known| reading.trial.out.len() > known.trial.out.len()) {
                    furthest = Some(reading);
                }
            } else if !self.has_text() || reading.has_token_in_each_cell(self.form) {
                return Some(reading.into_choice());
            } else if working.is_none() && !(self.joins_cells() && reading.pasted.drops_signs) {
                // A later rewriting may fit better. One that drops what may be symbols has to fit.
                working = Some(reading);
            }
        }
        // Digits are all scanned before any is decoded, so a wrong one stops either reading at once.
        let gets_further = |reading: &CellReading| {
            self.form.shape == TokenShape::Digits || Some(reading.trial.out.len()) > reached
        };
        working.or(furthest.filter(gets_further)).map(CellReading::into_choice)
    }

    /// The reading in which each cell is a token, or else that of the text within a code fence.
    fn likely_reading(&self) -> Option<CellReading> {
        let is_fenced = is_fenced(self.typed);
        let mut within_fence = None;
        for pasted in self.rewritings() {
            let cells = pasted.cell_ends.len();
            let has_short_cells = cells > 1 && pasted.rewritten.text.len() <= cells * MAX_MEAN_CELL_BYTES;
            if !has_short_cells && !is_fenced {
                continue;
            }
            let Some(reading) = self.read(pasted).filter(|reading| reading.trial.is_complete) else {
                continue;
            };
            if reading.has_token_in_each_cell(self.form) {
                return Some(reading);
            }
            if is_fenced && !reading.pasted.drops_signs {
                within_fence = Some(reading);
            }
        }
        within_fence
    }

    /// Gives the reading as cells, unless that is the same message or a note has it already.
    fn note_on_cells(&self, likely: Option<CellReading>, message: &[u8], notes: &[String]) -> Option<String> {
        let (manner, reading) = match likely {
            Some(reading) => (reading.pasted.rewritten.note.clone()?, reading),
            None => self.reading_with_other_option()?,
        };
        let other = reading.trial.out.spell();
        let shown = format!("as {}.", quoted(&String::from_utf8_lossy(&other)));
        if other == message || notes.iter().any(|note| note.ends_with(&shown)) {
            return None;
        }
        Some(format!("It also reads {manner}, {shown}"))
    }

    /// The cells may be tokens of another convention, as in `(3,a)|(2,b)`.
    fn reading_with_other_option(&self) -> Option<(String, CellReading)> {
        for convention in self.analysis.prepared.as_ref()?.other_readings(self.typed) {
            let Convention::Option(key, value) = convention else { continue };
            let mut options = self.options.clone();
            options.set(key, &value).ok()?;
            let form = prepare(&options, self.analysis.source.alphabet.unit()).ok()?.form();
            if form == self.form {
                continue;
            }
            if let Some(reading) = (CellSearch { options: &options, form, ..*self }).likely_reading() {
                return Some((format!("as pasted cells with {key}={value}"), reading));
            }
        }
        None
    }
}
