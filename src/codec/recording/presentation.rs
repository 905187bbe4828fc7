//! What a family makes of its recorded steps: stages to look at, and a sentence for each step.

use std::ops::Range;
use std::sync::Arc;

use super::stage::Stage;
use crate::base::SymbolId;
use crate::codec::exhibit::{Selection, View};
use crate::codec::token::Token;
use crate::codec::tutoring::{Marker, Tutor};

type Caption = Box<dyn Fn(&View, usize, usize) -> Option<String> + Send + Sync>;
type IdealBits = Box<dyn Fn(&Token) -> Option<f64> + Send + Sync>;
type BitsWritten = Box<dyn Fn(&View, &Token, usize) -> u64 + Send + Sync>;
pub(super) type BitsRead = Box<dyn Fn(&View, usize, usize) -> Option<Range<u64>> + Send + Sync>;

/// Why the input does not suit the codec. The sentence says what would, and names no key.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Unsuited {
    /// The codec does badly on it, but the steps are worth seeing.
    Poor(String),
    /// The steps would only mislead, so the explorer shows the sentence in their place.
    Pointless(String),
}

/// One of the steps that come before the first token, such as a stage of a transform.
#[derive(Debug, Clone, Default)]
pub struct BuildStep {
    pub caption: String,
    /// The index of the stage that shows it.
    pub stage: usize,
    pub selection: Selection,
    /// The bits of the output that it settles. All before them are settled already.
    pub bits: Range<u64>,
}

/// The parts of a token after its first, where they write its bits and do not update a model.
pub struct WritingParts {
    /// What one of them is called.
    pub noun: &'static str,
    /// How many of a token's bits an encoder has written after this part.
    pub bits_written: BitsWritten,
}

/// The default has nothing to show.
#[derive(Default)]
pub struct Presentation {
    pub(super) stages: Vec<Stage>,
    pub(super) unsuited: Option<Unsuited>,
    pub(super) cause_of_growth: Option<&'static str>,
    pub(super) decoder_option: Option<(&'static str, &'static str)>,
    pub(super) symbol_order: Option<(&'static str, Vec<SymbolId>)>,
    caption: Option<Caption>,
    pub(super) build_steps: Vec<BuildStep>,
    pub(super) ideal_bits: Option<IdealBits>,
    pub(super) parts: Option<WritingParts>,
    pub(super) bits_read: Option<BitsRead>,
    pub(super) tutor: Option<Arc<dyn Tutor>>,
    pub(super) marker: Option<Arc<dyn Marker>>,
}

impl Presentation {
    /// `caption` gives one sentence of at most about 135 columns on a part of a token. Only a token
    /// with updates has parts after 0.
    pub fn new<R: Send + Sync + 'static>(
        record: &Arc<R>,
        caption: fn(&R, &View, usize, usize) -> Option<String>,
        stages: Vec<Stage>,
    ) -> Self {
        let record = Arc::clone(record);
        let caption: Caption = Box::new(move |view, token, part| caption(&record, view, token, part));
        Self { stages, caption: Some(caption), ..Self::default() }
    }

    /// The first of the steps is the state before anything is done. They suit only a short input.
    pub fn with_build_steps(self, build_steps: Vec<BuildStep>) -> Self {
        Self { build_steps, ..self }
    }

    /// For a codec that spends fractions of a bit. `ideal_bits` gives −log2 p of a token that has a symbol.
    pub fn with_ideal_bits<R: Send + Sync + 'static>(
        self,
        record: &Arc<R>,
        ideal_bits: fn(&R, &Token) -> Option<f64>,
    ) -> Self {
        let record = Arc::clone(record);
        Self { ideal_bits: Some(Box::new(move |token| ideal_bits(&record, token))), ..self }
    }

    /// Says that a token's updates are [`WritingParts`].
    pub fn with_parts<R: Send + Sync + 'static>(
        self,
        noun: &'static str,
        record: &Arc<R>,
        bits_written: fn(&R, &View, &Token, usize) -> u64,
    ) -> Self {
        let record = Arc::clone(record);
        let bits_written: BitsWritten =
            Box::new(move |view, token, part| bits_written(&record, view, token, part));
        Self { parts: Some(WritingParts { noun, bits_written }), ..self }
    }

    /// For a decoder that reads ahead of its tokens. `bits_read` gives the bits that a part of a token takes in,
    /// which may be none, or lie past the end. All before them are read already.
    pub fn with_reading_ahead<R: Send + Sync + 'static>(
        self,
        record: &Arc<R>,
        bits_read: fn(&R, &View, usize, usize) -> Option<Range<u64>>,
    ) -> Self {
        let record = Arc::clone(record);
        let bits_read: BitsRead = Box::new(move |view, token, part| bits_read(&record, view, token, part));
        Self { bits_read: Some(bits_read), ..self }
    }

    /// It takes an `Unsuited` or an `Option` of one.
    pub fn unsuited(self, unsuited: impl Into<Option<Unsuited>>) -> Self {
        Self { unsuited: unsuited.into(), ..self }
    }

    /// For a code that is not made to save bits. The clause says why its output is larger than the input.
    pub fn growing_because(self, cause: &'static str) -> Self {
        Self { cause_of_growth: Some(cause), ..self }
    }

    /// The key and the value of an option without which a decoder would misread this output.
    pub fn decoded_with(self, decoder_option: Option<(&'static str, &'static str)>) -> Self {
        Self { decoder_option, ..self }
    }

    /// For a codec that puts the symbols in an order of its own. A question lists them after the words `lead`.
    pub fn with_symbol_order(self, lead: &'static str, symbols: Vec<SymbolId>) -> Self {
        Self { symbol_order: Some((lead, symbols)), ..self }
    }

    /// For a codec that asks its own questions in practice.
    pub fn with_tutor(self, tutor: Arc<dyn Tutor>) -> Self {
        Self { tutor: Some(tutor), ..self }
    }

    /// For a codec that knows its usual slips.
    pub fn with_marker(self, marker: Arc<dyn Marker>) -> Self {
        Self { marker: Some(marker), ..self }
    }

    pub(super) fn caption(&self, view: &View, token: usize, part: usize) -> Option<String> {
        self.caption.as_ref()?(view, token, part)
    }
}
