//! Everything that an analysis depends on. Cloning one is cheap, whatever the input's size.

use std::sync::Arc;

use encoding_rs::Encoding;

use crate::base::{MAX_DETAILED_SYMBOLS, Result, Unit};
use crate::codec::{Options, Role};
pub use crate::source::Baseline;
use crate::source::normalising::{Normalising, fold_text};
use crate::source::{Content, Cut, Needs, WeightTable};

#[derive(Debug, Clone, PartialEq)]
pub struct Request {
    pub content: Option<Content>,
    /// The code is built from these instead of the message's counts.
    pub weights: Option<Arc<WeightTable>>,
    /// `None` is auto.
    pub unit: Option<Unit>,
    pub fold_case: bool,
    pub strip_accents: bool,
    pub only_letters: bool,
    /// The bytes that a typed text has for a codec that reads bytes. `None` is UTF-8.
    pub encoding: Option<&'static Encoding>,
    pub baseline: Baseline,
    /// The codec, with its options.
    pub options: Options,
    /// For how many symbols the steps are recorded.
    pub detail: usize,
    /// What was assumed in reading the input. These come first among the analysis's notes.
    pub notes: Vec<String>,
}

impl Request {
    pub fn new(options: Options) -> Self {
        Self {
            content: None,
            weights: None,
            unit: None,
            fold_case: false,
            strip_accents: false,
            only_letters: false,
            encoding: None,
            baseline: Baseline::Plain,
            options,
            detail: MAX_DETAILED_SYMBOLS,
            notes: Vec::new(),
        }
    }

    /// Whether there is a message, a weight table or a typed code to show.
    pub fn has_source(&self) -> bool {
        self.content.is_some() || self.weights.is_some() || self.has_code()
    }

    pub fn normalising(&self) -> Normalising {
        Normalising {
            folds_case: self.fold_case,
            strips_accents: self.strip_accents,
            keeps_only_letters: self.only_letters,
        }
    }

    pub fn has_code(&self) -> bool {
        self.options.role(Role::Code).is_some_and(|code| !code.trim().is_empty())
    }

    /// Whether the codec is set to start with all 256 bytes rather than with the symbols in use.
    pub fn starts_with_all_bytes(&self) -> bool {
        self.options.role(Role::StartingAlphabet) == Some("bytes")
            && self.options.needs(self.unit) == Needs::Bytes
    }

    /// The unit that the codec codes the message in, or would code a text in if there is none.
    pub fn coded_unit(&self) -> Unit {
        let empty = Content::from(String::new());
        match self.options.needs(self.unit) {
            // Known without decoding a picture.
            Needs::Bits => Unit::Bit,
            needs => {
                Cut::choose(self.content.as_ref().unwrap_or(&empty), self.unit, needs, &mut Vec::new()).unit()
            }
        }
    }

    /// The options for coding symbols of this unit. A preloaded text is folded when the message is.
    pub fn options_for(&self, unit: Unit) -> Result<Options> {
        let mut options = self.options.clone();
        if let Some(text) = self.options.role(Role::Preload).filter(|_| self.fold_case && unit.is_text()) {
            options.set_role(Role::Preload, &fold_text(text))?;
        }
        Ok(options)
    }
}
