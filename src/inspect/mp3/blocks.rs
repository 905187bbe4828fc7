//! Lists the decoded granules as the blocks of a member, and says where their bits lie in the file.

use std::collections::VecDeque;

use smallvec::smallvec;

use super::codes::TABLE_A;
use super::granule::{Granule, Spectrum};
use super::side::{LINES, MAX_BACK};
use crate::inspect::block::{BlockFigures, BlockLabels};
use crate::inspect::member::{Fragment, Member, Section};

pub const SECTION_GRANULES: usize = 512;
/// Past so many granules, about two hours of stereo, a block is a whole section. That bounds the memory.
pub const MAX_SINGLE_GRANULES: usize = 1 << 20;
/// A line stands for one sample, which takes 16 bits on a CD.
const GRANULE_BYTES: u64 = 2 * LINES as u64;

static LABELS: BlockLabels = BlockLabels {
    counts: &[("pair", "pairs"), ("quadruple", "quadruples")],
    parts: &["scale factors", "codewords", "signs, escapes", "stuffing"],
    codes: &[],
};

pub struct BlockLister {
    pub member: Member,
    lists_sections: bool,
    granules: usize,
    /// For the frames that the reservoir can still reach: the first bit of each in the main data and in the file.
    stretches: VecDeque<(u64, u64)>,
}

impl BlockLister {
    pub fn new(lists_sections: bool) -> Self {
        let member = Member { name: "sound".into(), method: "Layer III".into(), ..Member::default() };
        Self { member, lists_sections, granules: 0, stretches: VecDeque::new() }
    }

    /// Notes where the next frame's main data lies.
    pub fn add_stretch(&mut self, data_byte: usize, file_byte: usize) {
        let reach = 8 * data_byte.saturating_sub(MAX_BACK) as u64;
        self.stretches.push_back((8 * data_byte as u64, 8 * file_byte as u64));
        while self.stretches.get(1).is_some_and(|&(start, _)| start <= reach) {
            self.stretches.pop_front();
        }
    }

    /// Returns the bit of the file at which the granule starts.
    pub fn add_granule(&mut self, granule: &Granule, spectrum: &Spectrum) -> u64 {
        let start = self.member.blocks.last().map_or(0, BlockFigures::end);
        let file_bit = self.add_fragments(granule, start);
        let member = &mut self.member;
        let starts_section = self.granules.is_multiple_of(SECTION_GRANULES);
        if starts_section {
            let first_block = member.blocks.len();
            member.sections.push(Section { first_block, first_byte: member.output_bytes, first_bit: start });
        }
        let figures = figures_of(granule, spectrum, start);
        match member.blocks.last_mut() {
            Some(block) if self.lists_sections && !starts_section => add_to(block, &figures),
            _ if self.lists_sections => member.blocks.push(BlockFigures { kind: "granules", ..figures }),
            _ => member.blocks.push(figures),
        }
        member.output_bytes += GRANULE_BYTES;
        self.granules += 1;
        file_bit
    }

    /// A granule may be spread over the main data of several frames.
    fn add_fragments(&mut self, granule: &Granule, stream_start: u64) -> u64 {
        let end = granule.start + u64::from(granule.side.bits);
        let first = self.stretches.partition_point(|&(start, _)| start <= granule.start) - 1;
        let (data_bit, file_bit) = self.stretches[first];
        let first_file_bit = file_bit + granule.start - data_bit;
        let fragments = &mut self.member.fragments;
        add_fragment(fragments, Fragment { stream_bit: stream_start, file_bit: first_file_bit });
        for &(data_bit, file_bit) in self.stretches.range(first + 1..) {
            if data_bit < end {
                add_fragment(
                    fragments,
                    Fragment { stream_bit: stream_start + data_bit - granule.start, file_bit },
                );
            }
        }
        first_file_bit
    }
}

/// Keeps only the fragments that have bits, and that do not simply go on from the one before.
fn add_fragment(fragments: &mut Vec<Fragment>, next: Fragment) {
    match fragments.last_mut() {
        Some(last) if last.stream_bit == next.stream_bit => *last = next,
        Some(last) if last.file_bit + (next.stream_bit - last.stream_bit) == next.file_bit => {}
        _ => fragments.push(next),
    }
}

fn figures_of(granule: &Granule, spectrum: &Spectrum, start: u64) -> BlockFigures {
    let words = &spectrum.words;
    let length = u64::from(granule.side.bits);
    let header_bits = length.min(granule.side.scale_factor_bits.into());
    let word_bits: u64 = words.iter().map(|word| word.bits.end - word.bits.start).sum();
    let end = words.last().map_or(header_bits, |word| word.end);
    let pairs = words.partition_point(|word| word.table < TABLE_A);
    BlockFigures {
        kind: granule.side.window.name(),
        start,
        header_bits,
        payload_bits: length - header_bits,
        output_bytes: GRANULE_BYTES,
        labels: &LABELS,
        counts: smallvec![pairs as u64, (words.len() - pairs) as u64],
        lost_bits: smallvec![],
        part_bits: smallvec![header_bits, word_bits, end - header_bits - word_bits, length - end],
    }
}

fn add_to(block: &mut BlockFigures, more: &BlockFigures) {
    block.header_bits += more.header_bits;
    block.payload_bits += more.payload_bits;
    block.output_bytes += more.output_bytes;
    for (sum, count) in block.counts.iter_mut().zip(&more.counts) {
        *sum += count;
    }
    for (sum, bits) in block.part_bits.iter_mut().zip(&more.part_bits) {
        *sum += bits;
    }
}
