//! The `.blz` format, which docs/files.md describes.

mod blocks;
mod frames;
mod packet;

use std::io::Read;

use blocks::{BlockDecoder, BlockEncoder};
pub use frames::MAGIC;
use frames::{BlzFrame, FrameReader, FrameWriter};

use super::checksum::CrcAndLength;
use super::definition::{FileEncoder, Format, FormatWriter, Sink, append};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result, Unit, counted, grouped, parallel};
use crate::codec::{Options, Role};
use crate::families::registry;

pub static FORMAT: Format = Format {
    name: "blz",
    has_signature: |start| start.starts_with(&MAGIC),
    suffixes: &[("blz", "")],
    read: Some(|input, sink, _| read(input, sink)),
    writer: Some(&WRITER),
};

pub static WRITER: FormatWriter = FormatWriter {
    about: "The format of bitlens, for any lossless codec",
    suffixes: &["blz"],
    codec: None,
    can_be_joined: true,
    prepare,
};

const SETTINGS: u8 = b'S';
const END: u8 = b'E';

fn prepare(options: Options, unit: Unit) -> Result<FileEncoder> {
    if !options.codec().is_lossless() {
        let name = options.codec().name;
        return Err(Error::usage(format!(
            "{name} does not give back every byte, so it cannot compress a file"
        )));
    }
    Ok(Box::new(move |source, sink| write(source, &options, unit, sink)))
}

/// Returns remarks for the user. Text is cut into symbols of `unit`; anything else into bytes.
pub fn write(source: &mut dyn Read, options: &Options, unit: Unit, sink: Sink) -> Result<Vec<String>> {
    let mut notes = Vec::new();
    // A file may hold the end symbol anywhere, or nowhere.
    if options.is_changed(Role::End) {
        notes.push("A .blz file states its lengths, so no end symbol is used.".into());
    }
    let options = &options.without(Role::Notation).without(Role::End);
    let mut out = FrameWriter::start(sink)?;
    out.write(&BlzFrame { kind: SETTINGS, length: 0, body: settings_text(options).into() })?;

    let block_bytes = BlockEncoder::new(options, unit).block_bytes();
    let mut data = CrcAndLength::default();
    let mut carried = Vec::new();
    let next_block = || {
        let mut block = std::mem::take(&mut carried);
        append(source, block_bytes - block.len(), &mut block)?;
        if unit.is_text() && block.len() == block_bytes {
            carried = block.split_off(whole_characters(&block));
        }
        let start = data.length;
        data.add(&block);
        Ok((!block.is_empty()).then_some((start, block)))
    };
    let new_encoder = || {
        let mut encoder = BlockEncoder::new(options, unit);
        move |(start, block)| {
            encoder.encode(block).map_err(|error| error.at(format!("the block at byte {}", grouped(start))))
        }
    };
    let mut block_count = 0;
    let mut stored_count = 0;
    parallel::in_order(next_block, new_encoder, |frame| {
        let frame = frame?;
        block_count += 1;
        stored_count += u64::from(frame.kind == blocks::STORED);
        out.write(&frame)
    })?;
    out.write(&BlzFrame { kind: END, length: 0, body: end_body(&data) })?;
    notes.extend(note_on_storing(options.codec().name, stored_count, block_count));
    Ok(notes)
}

fn note_on_storing(codec: &str, stored: u64, blocks: u64) -> Option<String> {
    match stored {
        0 => None,
        _ if stored == blocks => Some(format!("{codec} gains nothing here, so the data is stored as it is.")),
        _ => Some(format!(
            "{codec} gains nothing on {} of {}, which are stored.",
            grouped(stored),
            counted(blocks, "block")
        )),
    }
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
    let too_new = |error: Error| Error::data(format!("a newer bitlens may read this: {error}"));
    let mut options = Options::defaults(registry::find(id).map_err(too_new)?);
    for [key, value] in pairs {
        options.set(key, value).map_err(too_new)?;
    }
    Ok(options)
}

/// Reads one file, or several that were joined.
pub fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    while input.has(8)? {
        let place = input.place();
        let mut frames = FrameReader::start(input).map_err(|error| error.at(&place))?;
        let options = frames.read(input).and_then(|frame| match frame.kind {
            SETTINGS => read_settings(&frame.body),
            _ => Err(Error::data("the settings are missing")),
        });
        let options = options.map_err(|error| error.at(format!("the header, at {place}")))?;
        read_blocks(input, frames, &options, sink)?;
    }
    Ok(())
}

fn read_blocks(
    input: &mut LowFirstReader,
    mut frames: FrameReader,
    options: &Options,
    sink: Sink,
) -> Result<()> {
    let mut number = 0_u64;
    let mut end_place = String::new();
    let mut stated_end = Vec::new();
    let next_frame = || {
        number += 1;
        let place = format!("block {}, at {}", grouped(number), input.place());
        let frame = frames.read(input).map_err(|error| error.at(&place))?;
        if frame.kind != END {
            return Ok(Some((place, frame)));
        }
        end_place = place;
        stated_end = frame.body;
        Ok(None)
    };
    let new_decoder = || {
        let mut decoder = BlockDecoder::new(options);
        // Whatever a decoder makes of the settings, the fault is the file's and not the user's.
        move |(place, frame)| decoder.decode(frame).map_err(|error| Error::data(error.to_string()).at(place))
    };
    let mut data = CrcAndLength::default();
    parallel::in_order(next_frame, new_decoder, |bytes| {
        let bytes = bytes?;
        data.add(&bytes);
        sink(&bytes)
    })?;
    if stated_end != end_body(&data) {
        return Err(Error::data("the data differs from what was compressed").at(end_place));
    }
    Ok(())
}
