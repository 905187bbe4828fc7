//! One row of a comparison.

use super::input::CommonInput;
use crate::analysis::{Baseline, Request, Stats};
use crate::base::{Error, Monitor, Result, Unit};
use crate::codec::{Codec, Cost, Output, Role, pack, prepare, unpack};
use crate::source::{Message, Source};

#[derive(Debug, Clone, Default)]
pub struct CodecResult {
    /// `None` for the row of a compressed file as it is.
    pub codec: Option<&'static Codec>,
    /// Of the symbols that the codec reads. In bits, whatever the radix, so that rows can be compared.
    pub stats: Stats,
    /// Set if the codec writes digits of a radix above 2.
    pub larger_radix: Option<u8>,
    /// Set if the codec takes the input for typed bits or numbers, or for pixels, and so has fewer symbols.
    pub own_unit: Option<Unit>,
    /// Whether decoding gave the codec's symbols back; `None` if there were none to decode.
    pub round_trip: Option<bool>,
    /// Whether anything of the input is missing after decoding.
    pub loses: bool,
    /// Why the figures or the round trip are missing.
    pub problem: Option<Error>,
}

/// What a compressed file spends on the bytes that are compared.
pub struct FileFigures {
    pub payload_bits: u64,
    /// Headers, tables and framing.
    pub other_bits: u64,
    pub checksum_ok: Option<bool>,
}

impl CodecResult {
    pub(super) fn measure(request: &Request, input: &CommonInput, monitor: &Monitor) -> Self {
        let mut row = Self { codec: Some(request.options.codec()), ..Self::default() };
        row.problem = row.fill(request, input, monitor).err();
        row
    }

    /// The row of a compressed file, whose contents are the source.
    pub fn of_file(source: &Source, figures: &FileFigures) -> Self {
        let cost = Cost::of_stream(figures.payload_bits, figures.other_bits, source.message_len());
        Self {
            stats: Stats::new(source, Baseline::Plain, cost),
            round_trip: figures.checksum_ok,
            loses: figures.checksum_ok == Some(false),
            ..Self::default()
        }
    }

    pub fn name(&self) -> &'static str {
        self.codec.map_or("this file", |codec| codec.id)
    }

    /// Whether the codec is meant to give its symbols back.
    pub fn is_lossless(&self) -> bool {
        self.codec.is_none_or(Codec::is_lossless)
    }

    /// The payload and the table; with probabilities alone, the average length and nothing.
    pub fn sizes(&self) -> (f64, f64) {
        let payload = self.stats.payload_bits.map(|bits| bits as f64).or(self.stats.average_length);
        (payload.unwrap_or(0.0), self.stats.table_bits.unwrap_or(0) as f64)
    }

    fn fill(&mut self, request: &Request, input: &CommonInput, monitor: &Monitor) -> Result<()> {
        let source = Source::read(request, &mut Vec::new(), monitor)?;
        let unit = source.alphabet.unit();
        let options = request.options_for(unit)?;
        self.own_unit = input.own_unit(&source);
        // A code table's figures come from its weights, even where its payload is too long to write.
        let has_table = options.codec().table_method().is_some();
        if has_table {
            let cost = prepare(&options, unit)?.record(&source, 0, monitor)?.cost;
            self.stats = Stats::new(&source, request.baseline, cost.in_bits());
            self.larger_radix = cost.larger_radix;
        }
        let packet = pack(&source, &options, monitor)?;
        if !has_table {
            let cost = Cost::of_stream(packet.payload.len(), packet.table.len(), source.message_len());
            self.stats = Stats::new(&source, request.baseline, cost);
        }
        input.add_context(&mut self.stats, &source);
        let Some(message) = &source.message else { return Ok(()) };

        let mut decoded = Output::open(source.alphabet.unit_in_table()).watched_by(monitor);
        let outcome = unpack(&packet, &options, &mut decoded);
        let is_same = outcome.is_ok() && holds_message(&decoded, &source, message)?;
        self.round_trip = Some(is_same);
        // Only a reading of its own, or a text that is fitted to a table or an end symbol, can leave something out.
        let is_fitted = unit.is_text() && (request.weights.is_some() || request.has_code());
        let may_differ = self.own_unit.is_some() || is_fitted || options.is_changed(Role::End);
        self.loses = !is_same || may_differ && input.differs_from(&decoded);
        outcome
    }
}

fn holds_message(decoded: &Output, source: &Source, message: &Message) -> Result<bool> {
    if decoded.len() != message.len() {
        return Ok(false);
    }
    let alphabet = decoded.alphabet();
    let source_ids: Vec<_> = alphabet.ids().map(|id| source.alphabet.find(alphabet.bytes(id))).collect();
    for position in 0..message.len() {
        decoded.monitor().check_sometimes(position)?;
        if source_ids[decoded.get(position) as usize] != Some(message.get(position)) {
            return Ok(false);
        }
    }
    Ok(true)
}
