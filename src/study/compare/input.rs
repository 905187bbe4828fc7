//! The one input that every row is measured against, whatever symbols its codec cuts it into.

use std::sync::{Mutex, PoisonError};

use crate::analysis::{Baseline, Request, Stats, text_bytes};
use crate::base::{Monitor, Unit};
use crate::codec::{Cost, Options, Output};
use crate::families::registry::default_codec;
use crate::source::{Content, Source};

pub struct CommonInput<'a> {
    /// The bytes that were given, or what the unit and the baseline make of them.
    pub bits: Option<u128>,
    /// What a decoder must give back. `None` if the user has said what the symbols are, or changed them.
    given: Option<&'a [u8]>,
    /// Figures with the conditional entropies, for each way to cut the input. Many rows share one.
    contexts: Mutex<Vec<(Unit, Stats)>>,
}

impl<'a> CommonInput<'a> {
    pub fn of(request: &'a Request, monitor: &Monitor) -> Self {
        let mut given = request.content.as_ref().map(Content::bytes);
        if request.unit.is_some() || request.encoding.is_some() || !request.normalising().is_none() {
            given = None;
        }
        Self { bits: input_bits(request, monitor), given, contexts: Mutex::default() }
    }

    /// The unit of a source that takes the input for typed bits or numbers, or for pixels, without being asked to.
    pub fn own_unit(&self, source: &Source) -> Option<Unit> {
        let unit = source.alphabet.unit();
        let symbols_of_bytes = match unit {
            Unit::Bit => 8 * self.given?.len(),
            Unit::Number | Unit::Integer => self.given?.len(),
            _ => return None,
        };
        (source.message_len() != symbols_of_bytes).then_some(unit)
    }

    /// Whether the symbols, as `decode` prints them, differ from the input. That may be by its blanks or commas.
    pub fn differs_from(&self, decoded: &Output) -> bool {
        let Some(given) = self.given else { return false };
        let printed = decoded.spell();
        // `decode` adds a line end of its own.
        printed != given && Some(&printed[..]) != given.strip_suffix(b"\n")
    }

    /// Adds the conditional entropies of a row's source to its figures.
    pub fn add_context(&self, stats: &mut Stats, source: &Source) {
        let mut known = self.contexts.lock().unwrap_or_else(PoisonError::into_inner);
        let unit = source.alphabet.unit();
        match known.iter().find(|(other, figures)| (*other, figures.symbols) == (unit, stats.symbols)) {
            Some((_, figures)) => {
                stats.entropy_order1 = figures.entropy_order1;
                stats.entropy_order2 = figures.entropy_order2;
            }
            None => {
                *stats = stats.clone().with_context(source);
                known.push((unit, stats.clone()));
            }
        }
    }
}

fn input_bits(request: &Request, monitor: &Monitor) -> Option<u128> {
    let counts_bytes = request.baseline == Baseline::Plain && request.unit.is_none_or(Unit::is_text);
    if counts_bytes && let Ok(Some(bytes)) = text_bytes::of(request) {
        return Some(8 * bytes.len() as u128);
    }
    // A code table takes any symbols as they are. Weights count only where there is no message.
    let weights = request.weights.clone().filter(|_| request.content.is_none());
    let plain = Request { options: Options::defaults(default_codec()), weights, ..request.clone() };
    if !plain.has_source() {
        return None;
    }
    let source = Source::read(&plain, &mut Vec::new(), monitor).ok()?;
    Stats::new(&source, request.baseline, Cost::default()).input_bits
}
