//! Decodes a message with some of its bits flipped.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use super::received::Received;
use super::walk;
use crate::analysis::Analysis;
use crate::base::{Bits, Error, MAX_BYTES, Monitor, Result, counted, grouped};
use crate::codec::{Output, Packet, Trace, pack, unpack};

/// The symbols for which a damaged decoder's tokens are worth keeping.
pub const DETAILED_SYMBOLS: usize = 1 << 20;

/// A damaged count or length may make the output this many times the original, and some bytes more.
const MAX_GROWTH: u64 = 4;
const SPARE_BYTES: u64 = 64 << 10;

/// A message as it was sent, ready to be damaged.
pub struct Trial {
    pub analysis: Arc<Analysis>,
    packet: Packet,
    /// What the undamaged bits decode to. For a lossy codec that is not quite the message.
    pub original: Received,
}

/// What a decoder made of damaged bits.
pub struct FlipOutcome {
    pub flips: BTreeSet<u64>,
    pub decoded: Received,
    /// The symbols of the original between the longest start and end that it shares with the result.
    pub damaged: Range<usize>,
    /// The symbols of the result that stand in their place.
    pub replacement: Range<usize>,
    /// The decoder's first tokens.
    pub trace: Trace,
    /// Where and why the decoder gave up, if it did.
    pub stop: Option<Error>,
}

impl Trial {
    pub fn new(analysis: Arc<Analysis>, monitor: &Monitor) -> Result<Self> {
        check(&analysis)?;
        let packet = pack(&analysis.source, analysis.options()?, monitor)?;
        let mut out = walk::output(&analysis)?.watched_by(monitor);
        decode(&analysis, &packet, &mut out).map_err(|error| error.at("the undamaged bits do not decode"))?;
        Ok(Self { original: Received::new(out), analysis, packet })
    }

    pub fn bits(&self) -> &Bits {
        &self.packet.payload
    }

    /// Decodes with these bits flipped, and records the tokens of the first `detail` symbols.
    pub fn flip(&self, flips: &BTreeSet<u64>, detail: usize, monitor: &Monitor) -> Result<FlipOutcome> {
        if let Some(bit) = flips.last().filter(|&&bit| bit >= self.bits().len()) {
            let size = counted(self.bits().len(), "bit");
            let bit = grouped(bit);
            return Err(Error::data(format!(
                "there is no bit {bit}: the coded message has {size}, counted from 0"
            )));
        }
        let mut packet = self.packet.clone();
        for &bit in flips.iter() {
            packet.payload.flip(bit);
        }
        let mut out =
            walk::output(&self.analysis)?.limited_to(self.max_bytes()).tracing(detail).watched_by(monitor);
        let stop = decode(&self.analysis, &packet, &mut out).err();
        monitor.check()?;
        let trace = out.take_tokens().into();
        let decoded = Received::new(out);
        let (damaged, replacement) = self.original.difference(&decoded);
        Ok(FlipOutcome { flips: flips.clone(), decoded, damaged, replacement, trace, stop })
    }

    fn max_bytes(&self) -> usize {
        let source = &self.analysis.source;
        // A code table writes at most a symbol for each bit.
        let Some(message) = source.message.as_ref().filter(|_| self.analysis.table().is_none()) else {
            return MAX_BYTES;
        };
        let bits: u64 =
            (0..).zip(message.counts()).map(|(id, count)| source.alphabet.plain_bits(id) * count).sum();
        (bits / 8 * MAX_GROWTH + SPARE_BYTES).min(MAX_BYTES as u64) as usize
    }

    /// The bit from which the decoder is right to the end, if it reads an undamaged token there.
    pub fn back_in_step(&self, outcome: &FlipOutcome) -> Option<u64> {
        let token = outcome.trace.get(outcome.trace.index_at_position(outcome.replacement.end)?)?;
        let is_past_flips = outcome.flips.last().is_some_and(|&bit| bit < token.bits.start);
        (is_past_flips && token.input.start == outcome.replacement.end).then_some(token.bits.start)
    }
}

/// Fails where there is nothing to flip.
pub(super) fn check(analysis: &Analysis) -> Result<()> {
    if analysis.source.message.is_none() {
        return Err(Error::usage("damage needs a message to code, and a table alone has no bits to flip"));
    }
    match analysis.table().map(|code| code.radix) {
        Some(radix @ 3..) => {
            Err(Error::usage(format!("only bits can be flipped, and this code has radix {radix}")))
        }
        _ => Ok(()),
    }
}

fn decode(analysis: &Analysis, packet: &Packet, out: &mut Output) -> Result<()> {
    match analysis.table() {
        Some(code) => walk::decode(code, analysis, &mut packet.payload.reader(), out),
        None => unpack(packet, analysis.options()?, out),
    }
}
