//! Decodes each stream of a file once, for its blocks, its sections and its checksum.

use std::sync::Arc;

use smallvec::smallvec;

use super::section::ScannedStream;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, MAX_BYTES, Result, grouped, histogram};
use crate::families::deflate::census::{BlockCensus, Census};
use crate::families::deflate::inflate::{Inflater, place_of_bit};
use crate::families::deflate::symbols::END_OF_BLOCK;
use crate::input::text;
use crate::inspect::block::{BlockFigures, BlockLabels};
use crate::inspect::member::{Member, Section};

/// A section of this size opens without a noticeable delay. It grows past it only to finish a block.
const SECTION_BYTES: u64 = 1 << 20;
const SECTION_BLOCKS: usize = 1024;
const BITS_SHOWN_PAST_FAULT: u64 = 24;
/// Empty blocks and members take time and memory without making output.
const MAX_BLOCKS_AND_MEMBERS: usize = 1 << 20;

static LABELS: BlockLabels = BlockLabels {
    counts: &[("literal", "literals"), ("match", "matches")],
    parts: &["literals", "lengths", "distances", "extra bits"],
    codes: &["literal_length", "distance", "code_length"],
};

#[derive(Default)]
pub struct StreamScanner {
    /// What the streams are read from: the file, or a PNG's `IDAT` chunks joined.
    pub bytes: Arc<Vec<u8>>,
    inflater: Inflater,
    output_bytes: u64,
    blocks_and_members: usize,
}

impl StreamScanner {
    pub fn new(bytes: &Arc<Vec<u8>>) -> Self {
        Self { bytes: Arc::clone(bytes), ..Self::default() }
    }

    /// A member that is empty until [`Self::read_stream`] fills it.
    pub fn new_member(&mut self, name: String) -> Result<Member> {
        self.count_towards_limits(0)?;
        let empty = Box::new(ScannedStream::default());
        Ok(Member { name, method: "deflate".into(), decoder: Some(empty), ..Member::default() })
    }

    /// How much more output the limit allows.
    pub fn room(&self) -> u64 {
        MAX_BYTES as u64 - self.output_bytes
    }

    /// Counts one member or block, with its output.
    pub fn count_towards_limits(&mut self, output_bytes: u64) -> Result<()> {
        self.output_bytes += output_bytes;
        self.blocks_and_members += 1;
        if self.output_bytes > MAX_BYTES as u64 {
            let limit = MAX_BYTES >> 20;
            return Err(Error::data(format!(
                "the output would pass the limit of {limit} MiB; 'bitlens decompress' restores a gzip file of any size"
            )));
        } else if self.blocks_and_members > MAX_BLOCKS_AND_MEMBERS {
            let limit = grouped(MAX_BLOCKS_AND_MEMBERS);
            return Err(Error::data(format!("the file passes the limit of {limit} blocks and members")));
        }
        Ok(())
    }

    /// `input` reaches up to byte `end`. Damage is noted in the member; only a passed limit is an error.
    pub fn read_stream(
        &mut self,
        input: &mut LowFirstReader,
        end: usize,
        member: &mut Member,
        mut update_checksum: impl FnMut(&[u8]),
    ) -> Result<()> {
        let mut byte_counts = [0; 256];
        let mut room = self.room();
        let mut census = Census::new(|bytes: &[u8]| {
            room = room.checked_sub(bytes.len() as u64).ok_or_else(Error::cancelled)?;
            update_checksum(bytes);
            for (sum, count) in byte_counts.iter_mut().zip(histogram::count(bytes)) {
                *sum += u64::from(count);
            }
            Ok(())
        });
        let start = input.position();
        let mut stream = ScannedStream { bytes: Arc::clone(&self.bytes), end, ..ScannedStream::default() };
        stream.histories.push(Vec::new());
        member.sections.push(Section { first_bit: start, ..Section::default() });
        self.inflater.start(&[]);
        let mut outcome = Ok(false);
        while outcome == Ok(false) {
            let next = next_section(member, input.position());
            let history = next.map(|_| self.inflater.history().to_vec());
            outcome = self.inflater.read_block(input, &mut census);
            if let Some(block) = census.take_block() {
                self.count_towards_limits(block.output_bytes)?;
                member.sections.extend(next);
                stream.histories.extend(history);
                member.output_bytes += block.output_bytes;
                member.blocks.push(figures_of(&block));
            }
        }
        let decoded_end = member.blocks.last().map_or(start, BlockFigures::end);
        if let Err(error) = outcome {
            let bit = member.file_bit(input.position());
            member.fault = Some(error.at(place_of_bit(bit)));
            member.fault_bit = Some(bit);
            let shown_end = (input.position() + BITS_SHOWN_PAST_FAULT).min(8 * end as u64);
            stream.faulty_bits = Some(decoded_end..shown_end);
        } else {
            member.padding_bits = input.position() - decoded_end;
        }
        stream.byte_counts = (0..=u8::MAX).zip(byte_counts).filter(|&(_, count)| count > 0).collect();
        member.decoder = Some(Box::new(stream));
        Ok(())
    }
}

/// The section that the block at `bit` starts, if the last one is full.
fn next_section(member: &Member, bit: u64) -> Option<Section> {
    let last = member.sections.last()?;
    let next = Section { first_block: member.blocks.len(), first_byte: member.output_bytes, first_bit: bit };
    let is_full = next.first_byte - last.first_byte >= SECTION_BYTES
        || next.first_block - last.first_block >= SECTION_BLOCKS;
    is_full.then_some(next)
}

fn figures_of(block: &BlockCensus) -> BlockFigures {
    let sum = |counts: &[u32]| counts.iter().copied().map(u64::from).sum();
    BlockFigures {
        kind: block.header.kind().name(),
        start: block.header_bits.start,
        header_bits: block.header_bits.end - block.header_bits.start,
        payload_bits: block.end - block.header_bits.end,
        output_bytes: block.output_bytes,
        labels: &LABELS,
        counts: smallvec![sum(&block.counts.literal_lengths[..END_OF_BLOCK]), sum(&block.counts.distances)],
        lost_bits: block.lost_bits().into(),
        part_bits: block.part_bits().into(),
    }
}

/// Old programs write a member's name in the code page of their machine, which has to be detected.
pub fn decode_name(bytes: &[u8]) -> String {
    if str::from_utf8(bytes).is_err()
        && let Ok(document) = text::read(bytes.to_vec(), &Default::default())
        && let Some(name) = document.content.text()
    {
        return name.to_owned();
    }
    String::from_utf8_lossy(bytes).into_owned()
}
