//! Looks inside gzip, zlib, zip and PNG files.
//!
//! One pass surveys every block and verifies the checksums, and keeps no output. The explorer then
//! decodes one section of a member again, from a checkpoint, to show its tokens.

mod containers;
mod section;
mod survey;

use std::ops::Range;
use std::sync::Arc;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::families::deflate::symbols::BlockKind;
use crate::format::Container;

#[derive(Debug)]
pub struct Archive {
    pub container: Container,
    pub file_bytes: usize,
    pub members: Vec<Member>,
    /// What is wrong with the file apart from its members.
    pub fault: Option<Error>,
}

#[derive(Debug, Default)]
pub struct Member {
    pub name: String,
    pub method: String,
    /// Why there is no DEFLATE stream to show.
    pub skipped: Option<String>,
    /// For a skipped member, as its header states.
    pub output_bytes: u64,
    /// What a skipped member takes in the file.
    skipped_bytes: u64,
    /// `None` if it could not be verified.
    pub checksum_ok: Option<bool>,
    pub fault: Option<Error>,
    /// The bit of the file at which decoding went wrong.
    pub fault_bit: Option<u64>,
    /// The bits of the stream from the last whole token to a little past that one.
    faulty_bits: Option<Range<u64>>,
    pub blocks: Vec<BlockRow>,
    pub padding_bits: u64,
    /// How often each byte that occurs does.
    counts: Vec<(u8, u64)>,
    stream: Stream,
    sections: Vec<Checkpoint>,
}

#[derive(Debug, Clone)]
pub struct BlockRow {
    pub kind: BlockKind,
    /// A bit of the member's stream; see [`Member::file_bit`].
    pub start: u64,
    pub header_bits: u64,
    /// With the codeword that ends the block.
    pub payload_bits: u64,
    pub literals: u64,
    pub matches: u64,
    pub output_bytes: u64,
    /// What Huffman's own would save on the literal/length, the distance and the code-length code.
    pub lost_bits: [u64; 3],
}

/// The bytes that a member's bits are counted in: the file, or a PNG's data joined.
#[derive(Debug, Default)]
struct Stream {
    bytes: Arc<Vec<u8>>,
    end: usize,
    /// Where each joined part starts here and in the file. Empty if this is the file.
    parts: Vec<(usize, usize)>,
}

/// Where a section starts, and all that is needed to decode from there.
#[derive(Debug)]
struct Checkpoint {
    block: usize,
    output_offset: u64,
    history: Vec<u8>,
}

impl Archive {
    pub fn read(file: &Arc<Vec<u8>>) -> Result<Self> {
        containers::read(file)
    }

    /// `None` if the file is of another kind. A zlib header may be chance, so that stream must be sound.
    pub fn recognise(file: &Arc<Vec<u8>>) -> Option<Result<Self>> {
        match Container::of(file)? {
            Container::Blz | Container::Z => None,
            Container::Zlib => Some(Self::read(file)).filter(|read| {
                !read
                    .as_ref()
                    .is_ok_and(|read| read.fault.is_some() || read.members[0].checksum_ok != Some(true))
            }),
            Container::Gzip | Container::Zip | Container::Png => Some(Self::read(file)),
        }
    }

    pub fn first_fault(&self) -> Option<Error> {
        let in_member = |member: &Member| Some(member.fault.clone()?.at(quoted(&member.name)));
        self.members.iter().find_map(in_member).or_else(|| self.fault.clone())
    }

    pub fn output_bytes(&self) -> u64 {
        self.members
            .iter()
            .filter(|member| member.checksum_ok.is_some() || member.skipped.is_none())
            .map(|member| member.output_bytes)
            .sum()
    }

    /// The bytes of headers, names, checksums and whatever else lies around the streams.
    pub fn framing_bytes(&self) -> u64 {
        (self.file_bytes as u64).saturating_sub(self.members.iter().map(Member::coded_bytes).sum())
    }
}

impl Member {
    pub fn header_bits(&self) -> u64 {
        self.blocks.iter().map(|block| block.header_bits).sum()
    }

    pub fn payload_bits(&self) -> u64 {
        self.blocks.iter().map(|block| block.payload_bits).sum()
    }

    /// Headers, payload and padding: all of the stream that decodes.
    pub fn stream_bits(&self) -> u64 {
        self.blocks
            .first()
            .zip(self.blocks.last())
            .map_or(0, |(first, last)| last.end() - first.start + self.padding_bits)
    }

    pub fn coded_bytes(&self) -> u64 {
        self.skipped_bytes + self.stream_bits().div_ceil(8)
    }

    pub fn last_section(&self) -> usize {
        self.sections.len().saturating_sub(1)
    }

    pub fn ratio(&self) -> Option<f64> {
        ratio(self.stream_bits(), self.output_bytes).filter(|_| self.skipped.is_none())
    }

    pub fn file_bit(&self, bit: u64) -> u64 {
        let parts = &self.stream.parts;
        let part = parts[..parts.partition_point(|part| part.0 as u64 <= bit / 8)].last();
        part.map_or(bit, |&(here, there)| bit + 8 * (there - here) as u64)
    }

    pub fn section_of(&self, block: usize) -> usize {
        self.sections.partition_point(|section| section.block <= block).saturating_sub(1)
    }

    pub fn blocks_of(&self, section: usize) -> Range<usize> {
        let start =
            |section: usize| self.sections.get(section).map_or(self.blocks.len(), |section| section.block);
        start(section)..start(section + 1)
    }

    /// The byte of the output and the bit of the stream at which a section starts.
    pub fn origin_of(&self, section: usize) -> (u64, u64) {
        let blockless = (0, self.faulty_bits.as_ref().map_or(0, |bits| bits.start));
        self.sections
            .get(section)
            .map_or(blockless, |section| (section.output_offset, self.blocks[section.block].start))
    }
}

impl BlockRow {
    pub fn end(&self) -> u64 {
        self.start + self.header_bits + self.payload_bits
    }

    pub fn ratio(&self) -> Option<f64> {
        ratio(self.header_bits + self.payload_bits, self.output_bytes)
    }
}

fn ratio(bits: u64, bytes: u64) -> Option<f64> {
    (bytes > 0).then(|| bits as f64 / (8 * bytes) as f64)
}
