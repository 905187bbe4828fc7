//! What one run of an encoder or a decoder did. Panes, captions and exports read this, and never a codec.

mod presentation;
mod stage;
mod totals;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub use presentation::{BuildStep, Presentation, Unsuited, WritingParts};
pub use stage::{FieldCodes, Place, Stage};
pub use totals::RunningTotals;

use super::code::table::CodeTable;
use super::exhibit::View;
use super::field::{Field, FieldCutter};
use super::loss::{Coefficients, Loss, Quantised};
use super::notation::form::Form;
use super::notation::printer::{Printer, print_bytes};
use super::notation::spelling::write_digits;
use super::token::Token;
use super::trace::Trace;
pub use super::working::{Value, Working, WorkingKind, WorkingRow};
use crate::algorithms::arithmetic::Interval;
use crate::base::{BitReader, Bits, SymbolId};
use crate::codec::tutoring::{Marker, Tutor};
use crate::source::Input;

/// Says what a recorded token is. `bits` are the token's own.
pub trait TokenText: Send + Sync {
    /// Appends the token's notation.
    fn write(&self, input: Input, token: &Token, bits: BitReader, text: &mut String);

    /// The token in a few columns, to stand beneath its bits.
    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String;

    /// Names the fields of the token's bits.
    fn fields(&self, _input: Input, _token: &Token, _bits: &mut FieldCutter) {}
}

/// The figures that only some codecs have.
#[derive(Default)]
pub struct OwnFigures {
    /// What a lossy codec made of the message.
    pub loss: Option<Arc<Loss>>,
    /// The numbers that a lossy encoder has sent, or its decoder has read.
    pub quantised: Option<Arc<dyn Quantised>>,
    /// Works out what a lossy codec's transform gives before rounding.
    pub coefficients: Option<Box<dyn Fn() -> Coefficients + Send + Sync>>,
    pub interval: Option<LastInterval>,
}

/// The interval that an arithmetic coder ends with.
pub struct LastInterval {
    pub exact: Interval,
    /// `low` and `high`, each in a few columns.
    pub ends: [String; 2],
    /// Whether there were earlier chunks, each with an interval of its own.
    pub follows_others: bool,
}

/// A recording never changes once it is made.
pub struct Recording {
    trace: Trace,
    /// The bits of the recorded tokens. It is empty for a code table, whose codewords give them.
    payload: Bits,
    form: Form,
    tokens: Box<dyn TokenText>,
    presentation: Presentation,
    figures: OwnFigures,
    /// Only the first tokens of a long message were recorded.
    is_cut: bool,
}

impl fmt::Debug for Recording {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Recording of {} tokens", self.trace.len())
    }
}

impl Recording {
    pub fn new(
        trace: Trace,
        payload: Bits,
        form: Form,
        tokens: impl TokenText + 'static,
        presentation: Presentation,
    ) -> Self {
        let tokens = Box::new(tokens);
        let figures = OwnFigures::default();
        Self { trace, payload, form, tokens, presentation, figures, is_cut: false }
    }

    pub fn with_figures(self, figures: OwnFigures) -> Self {
        Self { figures, ..self }
    }

    pub fn cut_if(self, is_cut: bool) -> Self {
        Self { is_cut, ..self }
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    pub fn payload(&self) -> &Bits {
        &self.payload
    }

    pub fn form(&self) -> Form {
        self.form
    }

    pub fn figures(&self) -> &OwnFigures {
        &self.figures
    }

    /// Whether only the first tokens of a long message were recorded.
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// In the order in which they run. There are none if nothing was recorded.
    pub fn stages(&self) -> &[Stage] {
        &self.presentation.stages
    }

    /// Why the message does not suit the codec, if it does not.
    pub fn unsuited(&self) -> Option<&Unsuited> {
        self.presentation.unsuited.as_ref()
    }

    /// Why the output grows, if that is by the code's design.
    pub fn cause_of_growth(&self) -> Option<&'static str> {
        self.presentation.cause_of_growth
    }

    /// The order that the codec puts the symbols in, if it has its own, with the words that lead up to it.
    pub fn symbol_order(&self) -> Option<(&'static str, &[SymbolId])> {
        let (lead, symbols) = self.presentation.symbol_order.as_ref()?;
        Some((lead, symbols))
    }

    /// The steps before the first token. Those of a code table are the table's own.
    pub fn build_steps(&self) -> &[BuildStep] {
        &self.presentation.build_steps
    }

    /// What the parts of a token do, if they write its bits.
    pub fn writing_parts(&self) -> Option<&WritingParts> {
        self.presentation.parts.as_ref()
    }

    /// The bits that a part of a token takes in, if the decoder reads ahead of its tokens.
    pub fn bits_read(&self, view: &View, token: usize, part: usize) -> Option<Range<u64>> {
        self.presentation.bits_read.as_ref()?(view, token, part)
    }

    pub fn has_ideal_bits(&self) -> bool {
        self.presentation.ideal_bits.is_some()
    }

    /// −log2 p of the token's symbol, in a codec that spends fractions of a bit.
    pub fn ideal_bits(&self, token: &Token) -> Option<f64> {
        self.presentation.ideal_bits.as_ref()?(token)
    }

    /// The key and the value of an option without which a decoder would misread this output.
    pub fn decoder_option(&self) -> Option<(&'static str, &'static str)> {
        self.presentation.decoder_option
    }

    pub fn tutor(&self) -> Option<&Arc<dyn Tutor>> {
        self.presentation.tutor.as_ref()
    }

    pub fn marker(&self) -> Option<&dyn Marker> {
        self.presentation.marker.as_deref()
    }

    /// The code table, if a stage gives each symbol one codeword for the whole message.
    pub fn code(&self) -> Option<&Arc<CodeTable>> {
        self.stages().iter().find_map(Stage::code)
    }

    /// The working of the run: the first that a stage has.
    pub fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        self.stages().iter().find_map(|stage| stage.workings(view).next())
    }

    /// One sentence on step `part` of a token.
    pub fn caption(&self, view: &View, token: usize, part: usize) -> Option<String> {
        self.presentation.caption(view, token, part)
    }

    /// The token's bits, as digits.
    pub fn digits(&self, token: &Token) -> String {
        let mut digits = String::new();
        match self.code() {
            Some(code) => digits.extend(token.symbol().and_then(|symbol| code.shown_word(symbol))),
            None => write_digits(self.bits_of(token), &mut digits),
        }
        digits
    }

    /// The token as it is printed, which starts with a line break if the token starts a line.
    pub fn printed(&self, input: Input, token: &Token) -> String {
        let mut text = String::new();
        self.tokens.write(input, token, self.bits_of(token), &mut text);
        text
    }

    pub fn label(&self, input: Input, token: &Token) -> String {
        self.tokens.label(input, token, self.bits_of(token))
    }

    /// The fields of a token's bits. A stage names them where they are its codewords.
    pub fn fields(&self, input: Input, token: &Token) -> Vec<Field<'_>> {
        if let Some(codes) = self.stages().iter().rev().find_map(Stage::field_codes) {
            let fields = codes.fields(token, self.bits_of(token));
            if !fields.is_empty() {
                return fields;
            }
        }
        let mut cutter = FieldCutter::new(token.bits.clone());
        self.tokens.fields(input, token, &mut cutter);
        cutter.fields
    }

    /// Prints the notation of the recorded tokens.
    pub fn print(&self, input: Input, out: &mut dyn fmt::Write) -> fmt::Result {
        if let Some(code) = self.code() {
            return code.write_digits(input.message, out);
        }
        if self.form.spelling.is_bytes() {
            return print_bytes(self.form.spelling, &self.payload, out);
        }
        let mut printer = Printer::new(self.form, out);
        self.trace.iter().try_for_each(|token| printer.print(&self.printed(input, &token)))
    }

    /// The notation of as many of these tokens as fit `max_bytes`, and the index after the last of them.
    pub fn notation_of(&self, input: Input, tokens: Range<usize>, max_bytes: usize) -> (String, usize) {
        let mut text = String::new();
        let mut printer = Printer::new(self.form, &mut text);
        let mut size = 0;
        let mut reached = tokens.start;
        for token in tokens.map_while(|index| self.trace.get(index)) {
            let printed = self.printed(input, &token);
            if size > 0 && size + printed.len() > max_bytes || printer.print(&printed).is_err() {
                break;
            }
            size += printed.len() + self.form.separator.len();
            reached += 1;
        }
        (text, reached)
    }

    fn bits_of(&self, token: &Token) -> BitReader<'_> {
        let end = token.bits.end.min(self.payload.len());
        self.payload.reader_of(token.bits.start.min(end)..end)
    }
}
