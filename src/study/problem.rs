//! Something to work by hand: what is given, and what is asked.

use std::sync::Arc;

use crate::analysis::{Analysis, CodedText, PrintedNotation, Request, decoding, readings};
use crate::base::{Monitor, Result};

/// The decimals to which an entropy is asked.
pub const ENTROPY_DECIMALS: usize = 2;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Goal {
    /// The coded message.
    Encode,
    /// The message of this coded text.
    Decode(String),
    /// A codeword for each symbol.
    BuildCode,
    /// The codewords that a typed code leaves open.
    CompleteCode,
    /// The entropy of the weights or the message.
    Entropy,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    pub request: Request,
    pub goal: Goal,
    /// The keys of the options that the problem states. The others may be another lecture's.
    pub fixed: Vec<&'static str>,
}

impl Problem {
    /// A problem that states all its options.
    pub fn with_all_fixed(request: Request, goal: Goal) -> Self {
        let fixed = request.options.iter().map(|(spec, _)| spec.key).collect();
        Self { request, goal, fixed }
    }

    /// The problem of coding the request's message. It states the options that are not at their defaults.
    pub fn of_coding(request: Request) -> Self {
        let fixed = request.options.changed().map(|(spec, _)| spec.key).collect();
        Self { request, goal: Goal::Encode, fixed }
    }

    /// States the option with this key, even at its default.
    pub fn fix(&mut self, key: &str) {
        let specs = self.request.options.codec().options.iter();
        self.fixed.extend(specs.map(|spec| spec.key).find(|&known| known == key));
    }

    /// The run that solves it.
    pub fn solve(&self, monitor: &Monitor) -> Result<Analysis> {
        let Goal::Decode(text) = &self.goal else {
            return Analysis::new(&self.request, monitor);
        };
        let decoder = readings::decoder_for(&self.request)?;
        let coded = CodedText::Typed(Arc::new(text.clone()));
        decoding::analyse(&decoder, &coded, self.request.baseline, monitor)
    }

    /// The answer as a key or a summary gives it. Where any number in an interval is right, that is the interval.
    pub fn answer_to_read(&self, solution: &Analysis) -> String {
        match (&self.goal, &solution.recording.figures().interval) {
            (Goal::Encode, Some(interval)) => format!("[{}, {})", interval.ends[0], interval.ends[1]),
            _ => self.answer(solution),
        }
    }

    /// The right answer as it is written, from the run that [`Self::solve`] gives.
    pub fn answer(&self, solution: &Analysis) -> String {
        let source = &solution.source;
        match self.goal {
            Goal::Encode => PrintedNotation(solution).to_string(),
            Goal::Decode(_) => {
                let symbols = source.input_or_empty().message.iter();
                String::from_utf8_lossy(&source.alphabet.spell(symbols)).into_owned()
            }
            Goal::BuildCode | Goal::CompleteCode => {
                let is_asked = |id| self.goal == Goal::BuildCode || source.completed.contains(&id);
                let entry = |id| Some(format!("{}={}", source.name(id), solution.table()?.shown_word(id)?));
                let asked = source.order.iter().copied().filter(|&id| is_asked(id));
                asked.filter_map(entry).collect::<Vec<_>>().join(", ")
            }
            Goal::Entropy => format!("{:.ENTROPY_DECIMALS$}", solution.stats.entropy.unwrap_or(0.0)),
        }
    }
}
