//! A message as real bits, table and payload, and back, for every kind of codec.

use super::code::coder;
use super::definition::{Method, Options};
use super::output::Output;
use super::stream::{Scheme, model};
use super::table::stored;
use crate::base::{Alphabet, Bits, Error, Monitor, Result, grouped};
use crate::source::Source;

/// All that a decoder gets, besides the codec, its options and the unit.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Packet {
    pub table: Bits,
    pub payload: Bits,
}

/// Encodes the source's message.
pub fn pack(source: &Source, options: &Options, monitor: &Monitor) -> Result<Packet> {
    pack_within(source, options, u64::MAX, monitor).map(Option::unwrap_or_default)
}

/// `None` if the payload would pass `max_bits`. A code table's can be vast, so it is not written first.
pub fn pack_within(
    source: &Source,
    options: &Options,
    max_bits: u64,
    monitor: &Monitor,
) -> Result<Option<Packet>> {
    let Some(input) = source.input().filter(|input| !input.message.is_empty()) else {
        return Ok(Some(Packet::default()));
    };
    match &options.codec().method {
        Method::Table(method) => {
            let code = method.code_for(source, options)?;
            if code.digits_in(input.message) > max_bits {
                return Ok(None);
            }
            let table = stored::write(method.storage, &code, input.alphabet);
            Ok(Some(Packet { table, payload: coder::encode(&code, input.message, monitor)? }))
        }
        Method::Stream(method) => {
            let scheme = (method.prepare)(options, input.alphabet.unit())?;
            let emitted = model::encode(&*scheme, input, usize::MAX, None, monitor)?;
            Ok((emitted.payload_bits <= max_bits)
                .then_some(Packet { table: emitted.table, payload: emitted.payload }))
        }
    }
}

/// Decodes a packet into `out`, which keeps whatever was decoded before an error.
pub fn unpack(packet: &Packet, options: &Options, out: &mut Output) -> Result<()> {
    if packet.table.len() + packet.payload.len() == 0 {
        return Ok(());
    }
    match &options.codec().method {
        Method::Table(method) => {
            let read = stored::read(method, options, out.unit(), &mut packet.table.reader());
            let (alphabet, code) = read.map_err(|error| error.at("the table"))?;
            out.adopt(alphabet);
            coder::decode(&code, &mut packet.payload.reader(), out)
        }
        Method::Stream(method) => unpack_stream(&*(method.prepare)(options, out.unit())?, packet, out),
    }
}

fn unpack_stream(scheme: &dyn Scheme, packet: &Packet, out: &mut Output) -> Result<()> {
    let mut table = packet.table.reader();
    if scheme.shares_alphabet() {
        out.adopt(Alphabet::read_list(out.unit(), &mut table).map_err(|error| error.at("the table"))?);
    }
    scheme.decode(&mut table, &mut packet.payload.reader(), out).map_err(|error| at_open_token(error, out))
}

/// Puts the number and first bit of the token that failed in front of the error.
pub fn at_open_token(error: Error, out: &Output) -> Error {
    let (number, bit) = out.open_token();
    error.at(format!("token {}, at bit {}", grouped(number), grouped(bit)))
}
