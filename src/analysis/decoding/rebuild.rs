//! Makes a source and a model from the tokens that a decoder has read.

use crate::analysis::decoded_text::digit_places;
use crate::analysis::definition::Model;
use crate::base::{Alphabet, Bits, Monitor, Result};
use crate::codec::{Cost, Scheme, StreamModel, TableModel, Trace};
use crate::source::Raster;
use crate::source::{Message, Source};

/// What a decoder made of a text.
pub struct Decoded<'a> {
    pub text: &'a str,
    pub alphabet: &'a Alphabet,
    pub message: Message,
    pub tokens: Trace,
    pub raster: Option<Raster>,
}

pub struct Rebuilt {
    pub source: Source,
    pub model: Model,
    pub cost: Cost,
    /// The byte of the text at which each of the model's tokens ends.
    pub ends: Vec<u32>,
}

impl Decoded<'_> {
    /// `encoded` is the source that the table was built for.
    pub fn under_table(self, table: &TableModel, encoded: &Source, monitor: &Monitor) -> Result<Rebuilt> {
        let ends = ends_of_digits(self.text, self.tokens.iter().map(|token| token.bits.end));
        let source = encoded.with_message(self.message);
        let model = TableModel::with_code(table.code.clone(), table.table_bits(), &source, monitor)?;
        Ok(Rebuilt { cost: model.cost(&source), source, model: Model::Table(model), ends })
    }

    pub fn under_scheme(self, scheme: Box<dyn Scheme>, encoded: &Source) -> Result<Rebuilt> {
        let Self { text, alphabet, message, tokens, raster } = self;
        let mut source = match scheme.uses_weights() {
            true => encoded.with_message(message.clone()),
            false => Source::of_message(alphabet.clone(), message.clone()),
        };
        source.picture_width = encoded.picture_width;
        source.raster = raster.filter(|raster| raster.height > 1 && raster.len() == message.len());
        let input = source.input_of(&message);
        let (model, ends) = match scheme.digit_bits() {
            Some(width) => {
                let bits = bits_of(text, width);
                let bits = if scheme.packs_low_bit_first() { bits.mirrored() } else { bits };
                let grain = if scheme.writes_bytes() { 8 } else { width.into() };
                let digits = |end: u64| end.next_multiple_of(grain) / u64::from(width);
                let ends = ends_of_digits(text, tokens.iter().map(|token| digits(token.bits.end)));
                (StreamModel::from_trace(scheme, input, tokens, bits)?, ends)
            }
            None => {
                scheme.recall(text);
                let model = StreamModel::from_tokens(scheme, input, &tokens)?;
                let ends = ends_in_text(&model.trace, &tokens);
                (model, ends)
            }
        };
        let cost = Cost::of_stream(model.trace.bit_count(), 0, message.len());

        Ok(Rebuilt { source, model: Model::Stream(model), cost, ends })
    }
}

/// For each count, the byte after that many digits of the text.
fn ends_of_digits(text: &str, counts: impl Iterator<Item = u64>) -> Vec<u32> {
    let places: Vec<usize> = digit_places(text).collect();
    counts.map(|count| places[..count as usize].last().map_or(0, |&place| place as u32 + 1)).collect()
}

fn bits_of(text: &str, width: u32) -> Bits {
    let mut bits = Bits::default();
    let digits = digit_places(text).map_while(|at| char::from(text.as_bytes()[at]).to_digit(1 << width));
    for digit in digits {
        bits.push(digit.into(), width);
    }
    bits
}

/// Where each written token ends in the text. A codec may have joined several that were read.
fn ends_in_text(written: &Trace, read: &Trace) -> Vec<u32> {
    let same = |index: usize| {
        let last = written.get(index)?.input.end.checked_sub(1);
        read.get(if written.len() == read.len() { index } else { read.index_at_position(last?)? })
    };
    (0..written.len()).map_while(same).map(|token| token.bits.end as u32).collect()
}
