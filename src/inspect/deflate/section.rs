//! Decodes one section of a stream again, as an analysis that every pane can draw.

use std::ops::Range;
use std::sync::Arc;

use crate::analysis::{Analysis, Baseline, Model, Stats};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Alphabet, Bits, Error, MAX_DETAILED_SYMBOLS, Result, Unit};
use crate::codec::{Cost, Options, StreamModel, Token, TokenKind, Trace};
use crate::families::deflate::block::Block;
use crate::families::deflate::census::Census;
use crate::families::deflate::inflate::Inflater;
use crate::families::deflate::tokens::Tokenizer;
use crate::families::deflate::{self, token_of};
use crate::families::window::Preload;
use crate::inspect::member::{Decoder, Member};
use crate::source::{Input, Message, MessageBuilder, Source, Weights};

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
        let mut builder = MessageBuilder::open(Unit::Byte, false);
        for &byte in plain.iter() {
            builder.push(&[byte], 0..0)?;
        }
        let (alphabet, message) = builder.finish();
        let trace = self.tokens(member, section, &message);
        let origin = member.section(section).first_bit;
        let history = self.histories.get(section).map_or(&[][..], Vec::as_slice);
        let stats = self.stats(member)?;

        let input = Input { alphabet: &alphabet, message: &message };
        let options = Options::defaults(&deflate::CODEC);
        let first_block = member.section(section).first_block;
        let model = Model::Stream(StreamModel {
            scheme: deflate::scheme(&options),
            stages: deflate::stages::stages(input, Preload::of_bytes(history)?, blocks, first_block),
            payload: self.bits(origin..origin + trace.bit_count())?,
            trace,
            is_given: true,
        });
        let source = Source::of_message(alphabet, message);
        Ok((
            plain,
            Analysis {
                options,
                source,
                model,
                stats,
                notes: Vec::new(),
                decoding: None,
                on_demand: Default::default(),
            },
        ))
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
    fn tokens(&self, member: &Member, section: usize, message: &Message) -> Trace {
        let origin = member.section(section).first_bit;
        let mut trace = Trace::default();
        let mut record = Tokenizer::new(|event, end| {
            let start = trace.covered();
            if trace.len() > MAX_DETAILED_SYMBOLS {
                return Err(Error::cancelled());
            }
            let (length, kind) = token_of(event, |_| Ok(message.get(start)))?;
            trace.push(&Token { input: start..start + length, bits: trace.bit_count()..end - origin, kind });
            Ok(())
        });
        self.replay(member, section, |inflater, input| inflater.read_block(input, &mut record));
        if let Some(faulty) = &self.faulty_bits
            && section == member.last_section()
            && faulty.start == origin + trace.bit_count()
        {
            let bits = faulty.start - origin..faulty.end - origin;
            trace.push(&Token { input: trace.covered()..trace.covered(), bits, kind: TokenKind::Fault });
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
        let mut reader = whole_bytes.reader_of(skipped..skipped + range.end - range.start);
        let mut bits = Bits::default();
        while let width @ 1.. = reader.remaining().min(56) as u32 {
            bits.push(reader.take(width)?, width);
        }
        Ok(bits)
    }

    /// The figures of the whole member. Headers and padding count as its table.
    fn stats(&self, member: &Member) -> Result<Stats> {
        if member.blocks.is_empty() {
            return Ok(Stats::default());
        }
        let mut alphabet = Alphabet::new(Unit::Byte);
        let order =
            self.byte_counts.iter().map(|&(byte, _)| alphabet.intern(&[byte])).collect::<Result<_>>()?;
        let counts: Vec<u64> = self.byte_counts.iter().map(|&(_, count)| count).collect();
        let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);
        let table_bits = member.header_bits() + member.padding_bits;
        let cost = Cost::of_stream(member.payload_bits(), table_bits, member.output_bytes as usize);
        Ok(Stats::new(&source, Baseline::Plain, cost))
    }
}
