//! A block in the very bits that the explorer shows: the codec's table, then its payload.

use crate::analysis::Request;
use crate::base::{Bits, Error, Monitor, Result, Unit};
use crate::codec::bitstream::pack_within;
use crate::codec::{Options, Output, Packet, unpack};
use crate::families::runs::rle::older_files;
use crate::source::{Content, Source};

/// A unit is stored as its place here.
const UNITS: [Unit; 6] = [Unit::Byte, Unit::Bit, Unit::Number, Unit::Char, Unit::Grapheme, Unit::Word];

/// `None` if the block would not shrink. What is returned has been decoded and compared.
pub fn encode(block: &[u8], options: &Options, unit: Unit) -> Result<Option<Vec<u8>>> {
    let (content, unit) = match str::from_utf8(block) {
        Ok(text) if unit.is_text() => (Content::from(text.to_owned()), unit),
        _ => (Content::from(block.to_vec()), Unit::Byte),
    };
    let request = Request { content: Some(content), unit: Some(unit), ..Request::new(options.clone()) };
    let monitor = Monitor::default();
    let source = Source::read(&request, &mut Vec::new(), &monitor)?;
    let Some(Packet { table, payload }) = pack_within(&source, options, 8 * block.len() as u64, &monitor)?
    else {
        return Ok(None);
    };
    let mut body = vec![UNITS.iter().position(|&unit| unit == source.alphabet.unit()).unwrap_or(0) as u8];
    body.extend((table.len() as u32).to_le_bytes());
    body.extend((payload.len() as u32).to_le_bytes());
    body.extend(table.bytes());
    body.extend(payload.bytes());
    drop(source);
    match decode(&body, options, block.len()) {
        Ok(bytes) if bytes == block => Ok(Some(body)),
        Ok(_) => Err(Error::data("with these options it would not decode to the same bytes")),
        Err(error) => Err(error.at("with these options it would not decode")),
    }
}

pub fn decode(body: &[u8], options: &Options, length: usize) -> Result<Vec<u8>> {
    let (unit, packet) = split(body).ok_or_else(|| Error::data("its table and payload do not fit it"))?;
    let mut out = Output::open(unit).limited_to(length);
    if older_files::names_a_form(options) {
        older_files::unpack(&packet, options, &mut out)?;
    } else {
        unpack(&packet, options, &mut out)?;
    }
    let values = out.symbols().flat_map(|id| out.alphabet().bytes(id));
    if unit != Unit::Bit {
        return Ok(values.copied().collect());
    }
    let mut bits = Bits::default();
    for &bit in values {
        bits.push_bit(bit != 0);
    }
    Ok(bits.bytes().to_vec())
}

fn split(mut body: &[u8]) -> Option<(Unit, Packet)> {
    let unit = *UNITS.get(usize::from(*body.split_off_first()?))?;
    let &[table, payload] = body.split_off(..8)?.as_chunks().0 else { return None };
    let mut take = |length: [u8; 4]| {
        let length = u32::from_le_bytes(length);
        Some(Bits::from_bytes(body.split_off(..length.div_ceil(8) as usize)?.to_vec(), length.into()))
    };
    let packet = Packet { table: take(table)?, payload: take(payload)? };
    body.is_empty().then_some((unit, packet))
}
