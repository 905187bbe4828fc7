//! The analysis of a picture's or a sound's stream, whose tokens come from the file and from no encoder here.

use std::fmt::Debug;

use super::member::Member;
use crate::analysis::{Analysis, Stats};
use crate::base::{BitReader, Bits, Error, Result};
use crate::codec::{Codec, Emitter, Output, Scanner, Scheme, Stages, Token, TokenList, Trace};
use crate::families::lossy::scheme::{number_of, numbered};
use crate::source::{Input, Source};

/// Names the tokens by their index.
pub trait Names: Debug + Send + Sync + 'static {
    fn label(&self, token: usize) -> String;

    fn notation(&self, token: usize) -> String;
}

#[derive(Debug)]
struct Recorded<N>(N);

pub fn only_inspected() -> Error {
    Error::usage("this stream can only be inspected; choose a codec to code its contents")
}

impl<N: Names> Scheme for Recorded<N> {
    fn encode(&self, _: Input, _: &mut Emitter) -> Result<()> {
        Err(only_inspected())
    }

    fn decode(&self, _: &mut BitReader, _: &mut BitReader, _: &mut Output) -> Result<()> {
        Err(only_inspected())
    }

    fn write_token(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        *text += &self.0.notation(number_of(token));
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn read_notation(&self, _: &mut Scanner, _: &mut Output) -> Result<()> {
        Err(only_inspected())
    }

    fn label(&self, _: Input, token: &Token, _: BitReader) -> String {
        self.0.label(number_of(token))
    }

    fn stages(&self, _: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        Err(only_inspected())
    }
}

/// One section of such a stream.
pub struct Recording<N> {
    pub codec: &'static Codec,
    pub source: Source,
    pub names: N,
    pub stages: Stages,
    pub payload: Bits,
    /// The bit at which each token ends.
    pub ends: Vec<u64>,
}

impl<N: Names> Recording<N> {
    /// The figures are those of the whole file, whose member has `symbols` pixels or samples.
    pub fn analysis(self, member: &Member, symbols: u64, file_bytes: usize) -> Analysis {
        let length = self.source.message_len() as u64;
        let mut trace = TokenList::default();
        for (index, &end) in self.ends.iter().enumerate() {
            let reached = ((index as u64 + 1) * length / self.ends.len() as u64) as usize;
            trace.push(reached - trace.covered(), end, numbered(index));
        }
        let input = 8 * u128::from(member.output_bytes);
        let payload = u128::from(member.stream_bits());
        let total = 8 * file_bytes as u128;
        let over = |above: u128, below: u128| (below > 0).then(|| above as f64 / below as f64);
        let stats = Stats {
            symbols: Some(symbols.into()),
            distinct: self.source.distinct,
            input_bits: Some(input),
            payload_bits: Some(payload),
            table_bits: Some(total.saturating_sub(payload)),
            total_bits: Some(total),
            ratio: over(payload, input),
            total_ratio: over(total, input),
            factor: over(input, payload),
            average_length: over(payload, symbols.into()),
            ..Stats::default()
        };
        let input = self.source.input_or_empty();
        let model = crate::codec::scheme::legacy::of_file(
            Box::new(Recorded(self.names)),
            input,
            trace,
            self.stages,
            self.payload,
        )
        .unwrap();
        Analysis::of_file(self.codec, self.source, model, stats)
    }
}
