//! Decodes one section of a stream again, as an analysis that every pane can draw.

use std::ops::Range;
use std::sync::Arc;

use crate::analysis::Analysis;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Bits, MAX_DETAILED_SYMBOLS, Result};
use crate::codec::scheme::{Direction, recording};
use crate::codec::{Options, TokenList};
use crate::families::deflate::inflate::Inflater;
use crate::families::deflate::steps::{DeflateStep, read_block};
use crate::families::deflate::{self, Deflate, RecordedBlocks};
use crate::families::window::Preload;
use crate::inspect::member::{Member, SectionDecoder, source_of_bytes};

#[derive(Debug, Default)]
pub struct ScannedStream {
    /// What the member's bits are numbered in. The stream does not reach past byte `end`.
    pub bytes: Arc<Vec<u8>>,
    pub end: usize,
    /// For each section, the earlier output that its matches may copy.
    pub histories: Vec<Vec<u8>>,
    /// Each byte that occurs in the output, with its count.
    pub byte_counts: Vec<(u8, u64)>,
    /// From the last whole token to a little past the fault.
    pub faulty_bits: Option<Range<u64>>,
}

/// What the inflater makes of one section. Its bits are numbered from the section's start.
#[derive(Default)]
struct InflatedSection {
    plain: Vec<u8>,
    blocks: RecordedBlocks,
    /// The first steps, and the bit at which each ends.
    steps: Vec<DeflateStep>,
    ends: Vec<u64>,
}

impl SectionDecoder for ScannedStream {
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let origin = member.section(section).first_bit;
        let InflatedSection { plain, blocks, mut steps, mut ends } = self.inflate(member, section)?;
        if let Some(faulty) = &self.faulty_bits
            && section == member.last_section()
            && faulty.start == origin + ends.last().unwrap_or(&0)
        {
            steps.push(DeflateStep::Fault);
            ends.push(faulty.end - origin);
        }
        let source = source_of_bytes(&plain)?;
        let input = source.input_or_empty();
        let mut tokens = TokenList::default();
        for (step, end) in steps.iter().zip(ends) {
            let kind = step.token_kind(|_| Ok(input.message.get(tokens.covered())))?;
            tokens.push(step.byte_count(), end, kind);
        }
        let payload = self.bits(origin..origin + tokens.bit_count());
        let scheme = Arc::new(Deflate(deflate::compressor(&Options::defaults(&deflate::CODEC))));
        let recording = recording(scheme, input, Direction::Decoding, tokens, payload, steps, blocks)?;
        let stats = member.stats(&self.byte_counts)?;
        Ok((plain, Analysis::of_file(&deflate::CODEC, source, recording, stats)))
    }
}

impl ScannedStream {
    /// Reads the section's blocks up to any damage, which the scan has already noted.
    fn inflate(&self, member: &Member, section: usize) -> Result<InflatedSection> {
        let Some(history) = self.histories.get(section) else { return Ok(InflatedSection::default()) };
        let start = member.section(section);
        let origin = start.first_bit;
        let mut bytes = &self.bytes[(origin / 8) as usize..self.end];
        let mut input = LowFirstReader::new(&mut bytes, origin / 8);
        input.take((origin % 8) as u32)?;
        let mut inflater = Inflater::default();
        inflater.start(history);
        let blocks = RecordedBlocks::after(start.first_block, Preload::of_bytes(history)?);
        let mut found = InflatedSection { blocks, ..InflatedSection::default() };
        for _ in member.blocks_of(section) {
            let report = |step, end| {
                if found.steps.len() <= MAX_DETAILED_SYMBOLS {
                    found.steps.push(step);
                    found.ends.push(end - origin);
                }
                Ok(())
            };
            let sink = |bytes: &[u8]| {
                found.plain.extend_from_slice(bytes);
                Ok(())
            };
            // Only the last block can be damaged.
            let (block, _) = read_block(&mut inflater, &mut input, report, sink);
            found.blocks.add(block.map(|block| block.moved_back(origin)));
        }
        Ok(found)
    }

    /// Some bits of the stream, in the order that they are read.
    fn bits(&self, range: Range<u64>) -> Bits {
        let bytes = self.bytes[(range.start / 8) as usize..range.end.div_ceil(8) as usize].to_vec();
        let whole_bytes = Bits::from_bytes(bytes, u64::MAX).mirrored();
        let skipped = range.start % 8;
        let mut bits = Bits::default();
        bits.append(whole_bytes.reader_of(skipped..skipped + range.end - range.start));
        bits
    }
}
