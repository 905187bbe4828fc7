//! Decodes a member's stream once, for its blocks, its checkpoints and its checksum.

use super::{BlockRow, Checkpoint, Member};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::error::{Error, Result};
use crate::base::histogram;
use crate::base::limits::MAX_BYTES;
use crate::base::wording::grouped;
use crate::families::deflate::census::{BlockCensus, Census};
use crate::families::deflate::inflate::{Inflater, place_of_bit};
use crate::families::deflate::symbols::END_OF_BLOCK;

/// A section is opened in a few frames' time. It grows past this only to finish a block.
const SECTION_BYTES: u64 = 1 << 20;
const SECTION_BLOCKS: usize = 1024;
const SHOWN_PAST_FAULT: u64 = 24;
/// Empty blocks and members take time and memory without making output.
const MAX_PARTS: usize = 1 << 20;

/// Holds a whole file to the limits.
#[derive(Default)]
pub struct Surveyor {
    inflater: Inflater,
    output_bytes: u64,
    parts: usize,
}

impl Surveyor {
    /// Counts a member or a block with its output.
    pub fn admit(&mut self, output_bytes: u64) -> Result<()> {
        (self.output_bytes, self.parts) = (self.output_bytes + output_bytes, self.parts + 1);
        if self.output_bytes > MAX_BYTES as u64 {
            let limit = MAX_BYTES >> 20;
            Err(Error::data(format!(
                "the output would pass the limit of {limit} MiB; for gzip, 'bitlens decompress' has none"
            )))
        } else if self.parts > MAX_PARTS {
            Err(Error::data(format!(
                "the file passes the limit of {} blocks and members",
                grouped(MAX_PARTS)
            )))
        } else {
            Ok(())
        }
    }

    /// Damage is noted in the member. Only a passed limit is an error.
    pub fn read(
        &mut self,
        input: &mut LowFirstReader,
        member: &mut Member,
        mut check: impl FnMut(&[u8]),
    ) -> Result<()> {
        let (mut counts, mut room) = ([0; 256], MAX_BYTES as u64 - self.output_bytes);
        let mut census = Census::new(|bytes: &[u8]| {
            room = room.checked_sub(bytes.len() as u64).ok_or_else(Error::cancelled)?;
            check(bytes);
            counts.iter_mut().zip(histogram::count(bytes)).for_each(|(sum, count)| *sum += u64::from(count));
            Ok(())
        });
        self.inflater.start(&[]);
        let start = input.position();
        loop {
            let (block, output_offset) = (member.blocks.len(), member.output_bytes);
            let is_full = |last: &Checkpoint| {
                output_offset - last.output_offset >= SECTION_BYTES || block - last.block >= SECTION_BLOCKS
            };
            let opening =
                member.sections.last().is_none_or(is_full).then(|| self.inflater.history().to_vec());
            let outcome = self.inflater.read_block(input, &mut census);
            if let Some(read) = census.take_block() {
                self.admit(read.output_bytes)?;
                member.sections.extend(opening.map(|history| Checkpoint { block, output_offset, history }));
                member.output_bytes += read.output_bytes;
                member.blocks.push(row(&read));
            }
            match outcome {
                Ok(false) => continue,
                Ok(true) => member.padding_bits = input.position() - member.blocks[block].end(),
                Err(error) => {
                    let (bit, end) = (member.file_bit(input.position()), 8 * member.stream.end as u64);
                    let good = member.blocks.last().map_or(start, BlockRow::end);
                    member.faulty_bits = Some(good..(input.position() + SHOWN_PAST_FAULT).min(end));
                    (member.fault, member.fault_bit) = (Some(error.at(place_of_bit(bit))), Some(bit));
                }
            }
            break;
        }
        member.counts = (0..=u8::MAX).zip(counts).filter(|&(_, count)| count > 0).collect();
        Ok(())
    }
}

fn row(block: &BlockCensus) -> BlockRow {
    let sum = |counts: &[u32]| counts.iter().copied().map(u64::from).sum();
    BlockRow {
        kind: block.header.kind(),
        start: block.header_bits.start,
        header_bits: block.header_bits.end - block.header_bits.start,
        payload_bits: block.end - block.header_bits.end,
        literals: sum(&block.counts.literal_lengths[..END_OF_BLOCK]),
        matches: sum(&block.counts.distances),
        output_bytes: block.output_bytes,
        lost_bits: block.lost_bits(),
    }
}
