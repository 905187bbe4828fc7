//! From a codec's options to the codec that runs, and a message as real bits and back.

use std::sync::Arc;

use super::definition::{Method, Options};
use super::output::Output;
use super::prepared::{Packet, Prepared};
use super::table::prepared::TableCodec;
use crate::base::{Monitor, Result, Unit};
use crate::source::Source;

/// Reads the options once. The unit is that of the symbols to be coded.
pub fn prepare(options: &Options, unit: Unit) -> Result<Arc<dyn Prepared>> {
    match &options.codec().method {
        Method::Table(method) => Ok(Arc::new(TableCodec { method, options: options.clone() })),
        Method::Scheme(method) => (method.prepare)(options, unit),
    }
}

/// Encodes the source's message.
pub fn pack(source: &Source, options: &Options, monitor: &Monitor) -> Result<Packet> {
    pack_within(source, options, u64::MAX, monitor).map(Option::unwrap_or_default)
}

/// `None` if the payload would pass `max_bits`.
pub fn pack_within(
    source: &Source,
    options: &Options,
    max_bits: u64,
    monitor: &Monitor,
) -> Result<Option<Packet>> {
    if source.message_len() == 0 {
        return Ok(Some(Packet::default()));
    }
    prepare(options, source.alphabet.unit())?.pack(source, max_bits, monitor)
}

/// Decodes a packet into `out`, which keeps whatever was decoded before an error.
pub fn unpack(packet: &Packet, options: &Options, out: &mut Output) -> Result<()> {
    if packet.table.len() + packet.payload.len() == 0 {
        return Ok(());
    }
    prepare(options, out.unit())?.unpack(packet, out)
}
