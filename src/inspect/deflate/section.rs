//! Decodes one section of a stream again, as an analysis that every pane can draw.

use crate::inspect::member::source_of_bytes;
use std::ops::Range;
use std::sync::Arc;

use crate::analysis::Analysis;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Bits, Error, MAX_DETAILED_SYMBOLS, Result};
use crate::codec::{Options, TokenKind, TokenList};
use crate::families::deflate::block::Block;
use crate::families::deflate::census::Census;
use crate::families::deflate::inflate::Inflater;
use crate::families::deflate::tokens::Tokenizer;
use crate::families::deflate::{self, token_of};
use crate::families::window::Preload;
use crate::inspect::member::{Decoder, Member};
use crate::source::Message;

#[derive(Debug, Default)]
pub struct Stream {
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

impl Decoder for Stream {
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let (plain, blocks) = self.decode(member, section);
        let source = source_of_bytes(&plain)?;
        let input = source.input().ok_or_else(|| Error::data("there is no message"))?;
        let trace = self.tokens(member, section, input.message);
        let origin = member.section(section).first_bit;
        let history = self.histories.get(section).map_or(&[][..], Vec::as_slice);
        let first_block = member.section(section).first_block;
        let scheme = deflate::scheme(&Options::defaults(&deflate::CODEC));
        let stages = deflate::stages::stages(input, Preload::of_bytes(history)?, blocks, first_block);
        let payload = self.bits(origin..origin + trace.bit_count())?;
        let model = crate::codec::scheme::legacy::of_file(scheme, input, trace, stages, payload)?;
        let stats = member.stats(&self.byte_counts)?;
        Ok((plain, Analysis::of_file(&deflate::CODEC, source, model, stats)))
    }
}

impl Stream {
    /// The section's bytes, and its blocks with their bits numbered from its start.
    fn decode(&self, member: &Member, section: usize) -> (Vec<u8>, Vec<Block>) {
        let origin = member.section(section).first_bit;
        let mut plain = Vec::new();
        let mut blocks = Vec::new();
        let mut census = Census::new(|bytes: &[u8]| {
            plain.extend_from_slice(bytes);
            Ok(())
        });
        self.replay(member, section, |inflater, input| {
            let outcome = inflater.read_block(input, &mut census);
            blocks.extend(census.take_block().map(|block| Block::from(block.moved_back(origin))));
            outcome
        });
        (plain, blocks)
    }

    /// The first tokens of the section, whose bytes are `message`. A fault is the last of them.
    fn tokens(&self, member: &Member, section: usize, message: &Message) -> TokenList {
        let origin = member.section(section).first_bit;
        let mut trace = TokenList::default();
        let mut record = Tokenizer::new(|event, end| {
            let start = trace.covered();
            if trace.len() > MAX_DETAILED_SYMBOLS {
                return Err(Error::cancelled());
            }
            let (length, kind) = token_of(event, |_| Ok(message.get(start)))?;
            trace.push(length, end - origin, kind);
            Ok(())
        });
        self.replay(member, section, |inflater, input| inflater.read_block(input, &mut record));
        if let Some(faulty) = &self.faulty_bits
            && section == member.last_section()
            && faulty.start == origin + trace.bit_count()
        {
            trace.push(0, faulty.end - origin, TokenKind::Fault);
        }
        trace
    }

    /// Calls `read_block` for each block of the section, up to an error. The scan has already noted that.
    fn replay(
        &self,
        member: &Member,
        section: usize,
        mut read_block: impl FnMut(&mut Inflater, &mut LowFirstReader) -> Result<bool>,
    ) {
        let Some(history) = self.histories.get(section) else { return };
        let origin = member.section(section).first_bit;
        let mut bytes = &self.bytes[(origin / 8) as usize..self.end];
        let input = &mut LowFirstReader::new(&mut bytes, origin / 8);
        let mut inflater = Inflater::default();
        inflater.start(history);
        if input.take((origin % 8) as u32).is_ok() {
            let _ = member.blocks_of(section).try_for_each(|_| read_block(&mut inflater, input).map(drop));
        }
    }

    /// Some bits of the stream, in the order that they are read.
    fn bits(&self, range: Range<u64>) -> Result<Bits> {
        let bytes = self.bytes[(range.start / 8) as usize..range.end.div_ceil(8) as usize].to_vec();
        let whole_bytes = Bits::from_bytes(bytes, u64::MAX).mirrored();
        let skipped = range.start % 8;
        let mut bits = Bits::default();
        bits.append(whole_bytes.reader_of(skipped..skipped + range.end - range.start));
        Ok(bits)
    }
}
