//! The `.blz` format, which docs/files.md describes.
//!
//! A file is a chain of frames. Each one's checksum starts from that of the one before, so a frame that
//! is changed, lost or moved is caught before any of it is decoded.

mod blocks;
mod packet;

use std::io::Read;

use crc32fast::Hasher;

use super::checksum::{CrcAndLength, expect_same};
use super::definition::{Format, Sink, Writer, fill};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result, Unit, counted, grouped};
use crate::codec::Options;
use crate::families::registry;
use blocks::{BlockDecoder, BlockEncoder};

pub static FORMAT: Format = Format {
    name: "blz",
    has_signature: |start| start.starts_with(&MAGIC),
    suffixes: &[("blz", "")],
    read: Some(read),
    writer: Some(&WRITER),
};

pub static WRITER: Writer = Writer {
    about: "The format of bitlens, for any lossless codec",
    suffixes: &["blz"],
    codec: None,
    prepare: |options, unit| Ok(Box::new(move |source, sink| write(source, &options, unit, sink))),
};

pub const MAGIC: [u8; 4] = [0x89, b'B', b'L', b'Z'];
const VERSION: u8 = 1;

const SETTINGS: u8 = b'S';
const END: u8 = b'E';

/// Returns remarks for the user. Text is cut into symbols of `unit`; anything else into bytes.
pub fn write(source: &mut dyn Read, options: &Options, unit: Unit, sink: Sink) -> Result<Vec<String>> {
    let mut encoder = BlockEncoder::new(options, unit)?;
    let settings = settings_text(options);
    let mut out = FrameWriter { sink, check: 0, pending: [&MAGIC[..], &[VERSION]].concat() };
    out.frame(SETTINGS, 0, settings.as_bytes())?;
    let mut buffer = vec![0; encoder.block_bytes()];
    let mut carried = 0;
    let mut data = CrcAndLength::default();
    while let filled @ 1.. = carried + fill(source, &mut buffer[carried..])? {
        let length =
            if unit.is_text() && filled == buffer.len() { whole_characters(&buffer) } else { filled };
        let at_block = |error: Error| error.at(format!("the block at byte {}", grouped(data.length)));
        let (kind, body) = encoder.encode(&buffer[..length]).map_err(at_block)?;
        out.frame(kind, length, body)?;
        data.add(&buffer[..length]);
        buffer.copy_within(length..filled, 0);
        carried = filled - length;
    }
    out.frame(END, 0, &end_body(&data))?;
    Ok(encoder.notes())
}

/// Where to cut so that no UTF-8 character is split.
fn whole_characters(bytes: &[u8]) -> usize {
    (bytes.len() - 4..bytes.len()).rfind(|&at| bytes[at] & 0xC0 != 0x80).unwrap_or(bytes.len())
}

fn end_body(data: &CrcAndLength) -> Vec<u8> {
    [&data.length.to_le_bytes()[..], &data.crc.to_le_bytes()].concat()
}

/// A JSON array: the codec's id, then the key and the value of each option that is not at its default.
fn settings_text(options: &Options) -> String {
    let changed = options.changed().flat_map(|(spec, value)| [spec.key, value]);
    serde_json::Value::from_iter([options.codec().id].into_iter().chain(changed)).to_string()
}

fn read_settings(body: &[u8]) -> Result<Options> {
    let words: Vec<String> = serde_json::from_slice(body).unwrap_or_default();
    let Some((id, (pairs, []))) = words.split_first().map(|(id, rest)| (id, rest.as_chunks::<2>())) else {
        return Err(Error::data("the settings cannot be read"));
    };
    let known = || {
        let mut options = Options::defaults(registry::find(id)?);
        pairs.iter().try_for_each(|[key, value]| options.set(key, value)).map(|()| options)
    };
    known().map_err(|error| Error::data(format!("a newer bitlens may read this: {error}")))
}

struct FrameWriter<'a> {
    sink: Sink<'a>,
    check: u32,
    /// What the next checksum covers besides its frame's body.
    pending: Vec<u8>,
}

impl FrameWriter<'_> {
    fn frame(&mut self, kind: u8, length: usize, body: &[u8]) -> Result<()> {
        self.pending.push(kind);
        self.pending.extend(&length.to_le_bytes()[..3]);
        self.pending.extend(&body.len().to_le_bytes()[..3]);
        self.check = chained(self.check, &self.pending, body);
        [&self.pending, body, &self.check.to_le_bytes()].into_iter().try_for_each(&mut self.sink)?;
        self.pending.clear();
        Ok(())
    }
}

fn chained(check: u32, head: &[u8], body: &[u8]) -> u32 {
    let mut crc = Hasher::new_with_initial(check);
    crc.update(head);
    crc.update(body);
    crc.finalize()
}

/// Reads one file, or several that were joined.
pub fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    while input.has(8)? {
        let place = input.place();
        let mut frames = FrameReader::start(input).map_err(|error| error.at(&place))?;
        let options = frames.next(input).and_then(|(kind, _)| {
            if kind == SETTINGS {
                read_settings(&frames.body)
            } else {
                Err(Error::data("the settings are missing"))
            }
        });
        let mut decoder =
            BlockDecoder::new(options.map_err(|error| error.at(format!("the header, at {place}")))?);
        let mut data = CrcAndLength::default();
        for block in 1_u64.. {
            let place = format!("block {}, at {}", grouped(block), input.place());
            // Whatever a decoder makes of the settings, the fault is the file's and not the user's.
            let at_block = |error: Error| Error::data(error.to_string()).at(&place);
            match frames.next(input).map_err(at_block)? {
                (END, _) if frames.body == end_body(&data) => break,
                (END, _) => return Err(at_block(Error::data("the data differs from what was compressed"))),
                (kind, length) => {
                    let bytes = decoder.decode(kind, &frames.body, length).map_err(at_block)?;
                    data.add(bytes);
                    sink(bytes)?;
                }
            }
        }
    }
    Ok(())
}

struct FrameReader {
    check: u32,
    body: Vec<u8>,
}

impl FrameReader {
    fn start(input: &mut LowFirstReader) -> Result<Self> {
        if !input.peek()?.to_le_bytes().starts_with(&MAGIC) {
            return Err(Error::data("what follows the end of the data is not a .blz file"));
        }
        match (input.take(40)? >> 32) as u8 {
            VERSION => Ok(Self { check: chained(0, &MAGIC, &[VERSION]), body: Vec::new() }),
            0 => Err(Error::data("there is no format version 0: the file is damaged")),
            version => Err(Error::data(format!(
                "the file has format version {version}, and this bitlens reads up to {VERSION}; a newer bitlens is needed"
            ))),
        }
    }

    /// Returns the frame's kind, and the length of its data before coding.
    fn next(&mut self, input: &mut LowFirstReader) -> Result<(u8, usize)> {
        let head = input.take(56)?;
        let length = (head >> 8 & 0xFF_FFFF) as usize;
        let body_length = (head >> 32) as usize;
        if length.max(body_length) > blocks::MAX_BLOCK_BYTES {
            let claimed = counted(length.max(body_length), "byte");
            return Err(Error::data(format!("it claims {claimed}, which no block has: it is damaged")));
        }
        self.body.clear();
        input.append_bytes(body_length, &mut self.body)?;
        self.check = chained(self.check, &head.to_le_bytes()[..7], &self.body);
        expect_same("checksum", input.take(32)? as u32, self.check)?;
        Ok((head as u8, length))
    }
}
