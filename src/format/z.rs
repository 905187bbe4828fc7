//! The `.Z` files of `compress`: LZW indexes of 9 bits and up, with neither length nor checksum.
//!
//! Indexes come in groups of eight. Where their width changes, the rest of the group is padding.

use std::io::Read;

use super::definition::{FileEncoder, Format, FormatWriter, Sink, fill};
use crate::base::bits::low_first::{LowFirstReader, LowFirstWriter, cut_short};
use crate::base::{Error, Result, Unit, index_width};
use crate::codec::Options;
use crate::families::deflate::inflate::place_of_bit;
use crate::families::dictionary::kernel::expander::{ChunkedPhrases, Expander, PHRASE_ROOM};
use crate::families::dictionary::kernel::parser::PhraseParser;
use crate::families::dictionary::lzw;

pub static FORMAT: Format = Format {
    name: "z",
    has_signature: |start| start.starts_with(&MAGIC),
    suffixes: &[("z", ""), ("taz", "tar")],
    read: Some(|input, sink, _| read(input, sink)),
    writer: Some(&WRITER),
};

static WRITER: FormatWriter = FormatWriter {
    about: "LZW, as the compress program writes it",
    suffixes: &["Z", "taz"],
    can_be_joined: false,
    codec: Some(&lzw::CODEC),
    prepare,
};

pub const MAGIC: [u8; 2] = [0x1F, 0x9D];
/// Readers disagree on files whose indexes stay at 9 bits, so none is written.
pub const WIDTHS: std::ops::RangeInclusive<u32> = 10..=16;

const HAS_CLEAR: u8 = 0x80;
const CLEAR: u32 = 256;
const FIRST_WIDTH: u32 = 9;
const GROUP: u32 = 8;
const CHUNK: usize = 256 << 10;

fn prepare(options: Options, _: Unit) -> Result<FileEncoder> {
    let entries = lzw::page_options(&options).max_entries;
    let has_other_options = options.changed().any(|(spec, _)| spec.key != "max-entries");
    if has_other_options || !entries.is_power_of_two() || !WIDTHS.contains(&entries.ilog2()) {
        return Err(Error::usage(
            "a .Z file takes only the option max-entries, as a power of two from 1024 to 65536",
        ));
    }
    Ok(Box::new(move |source, sink| write(source, entries.ilog2(), sink).map(|()| Vec::new())))
}

pub fn write(source: &mut dyn Read, widest: u32, sink: Sink) -> Result<()> {
    sink(&[MAGIC[0], MAGIC[1], HAS_CLEAR | widest as u8])?;
    let mut parser = PhraseParser::new(CLEAR + 1..1 << widest);
    let mut buffer = vec![0; CHUNK];
    let mut out = LowFirstWriter::default();
    let write =
        |out: &mut LowFirstWriter, index: u32, size: u32| out.put(index.into(), index_width(size.into()));
    while let length @ 1.. = fill(source, &mut buffer)? {
        parser.feed(&buffer[..length], &mut |index, size| {
            write(&mut out, index, size);
            if size == 1 << widest {
                // Every width so far has had whole groups, so this one opens a group.
                for place in 0..GROUP {
                    write(&mut out, if place == 0 { CLEAR } else { 0 }, size);
                }
            }
        });
        sink(&out.bytes)?;
        out.bytes.clear();
    }
    parser.finish(&mut |index, size| write(&mut out, index, size));
    out.pad();
    sink(&out.bytes)
}

pub fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    let mut out = vec![0; CHUNK + PHRASE_ROOM];
    let mut filled = 0;
    let outcome = read_phrases(input, &mut out, &mut filled, sink);
    // What was decoded before a fault is delivered too.
    sink(&out[..filled]).and(outcome.map_err(|error| error.at(place_of_bit(input.position()))))
}

fn read_phrases(input: &mut LowFirstReader, out: &mut [u8], filled: &mut usize, sink: Sink) -> Result<()> {
    let flags = (input.take(24)? >> 16) as u8;
    let widest = u32::from(flags & !HAS_CLEAR);
    let has_clear = flags & HAS_CLEAR != 0;
    if !(FIRST_WIDTH..=*WIDTHS.end()).contains(&widest) {
        return Err(Error::data(format!("the header asks for indexes of {widest} bits, not 9 to 16")));
    }
    let mut phrases = ChunkedPhrases::default();
    let mut expander = Expander::new(&mut phrases, 256 + usize::from(has_clear)..1 << widest, false);
    let mut width = FIRST_WIDTH;
    let mut in_group = 0;
    let mut is_full = false;
    while input.has(width)? {
        if is_full && widest == FIRST_WIDTH {
            return Err(Error::data(
                "programs disagree on how a full 9-bit dictionary goes on, so the rest cannot be trusted",
            ));
        }
        let index = (input.peek()? & ((1 << width) - 1)) as u16;
        let is_clear = has_clear && u32::from(index) == CLEAR;
        is_full = !is_clear && expander.size == 1 << widest;
        if is_clear {
            expander.reset();
        } else {
            let length = expander.expand(index, &mut out[*filled..]);
            *filled += length.ok_or_else(|| Error::data(format!("index {index} is not defined")))?;
        }
        input.take(width)?;
        in_group = (in_group + 1) % GROUP;
        let next_width = index_width(expander.size as u64).max(FIRST_WIDTH);
        if is_clear || next_width != width {
            while in_group != 0 && input.has(width)? {
                input.take(width)?;
                in_group = (in_group + 1) % GROUP;
            }
            width = next_width;
        }
        if *filled >= CHUNK {
            sink(&out[..std::mem::take(filled)])?;
        }
    }
    if input.has(8)? || input.peek()? != 0 { Err(cut_short()) } else { Ok(()) }
}
