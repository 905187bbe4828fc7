//! A run of a member's blocks as an analysis, which every pane can draw.

use std::ops::Range;

use super::Member;
use crate::analysis::Analysis;
use crate::analysis::definition::Model;
use crate::analysis::figures::Stats;
use crate::analysis::request::Baseline;
use crate::base::bits::Bits;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::error::{Error, Result};
use crate::base::limits::MAX_DETAILED_SYMBOLS;
use crate::base::symbol::{Alphabet, Unit};
use crate::codec::Options;
use crate::codec::cost::Cost;
use crate::codec::stream::model::StreamModel;
use crate::codec::token::{Token, TokenKind};
use crate::codec::trace::Trace;
use crate::families::deflate::block::Block;
use crate::families::deflate::census::Census;
use crate::families::deflate::inflate::Inflater;
use crate::families::deflate::tokens::Tokenizer;
use crate::families::deflate::{self, token_of};
use crate::families::window::Preload;
use crate::source::Source;
use crate::source::input::Input;
use crate::source::message::{Message, MessageBuilder};
use crate::source::weights::Weights;

impl Member {
    /// The section's decoded bytes, and their analysis. Its figures are those of the whole member.
    pub fn open(&self, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let (plain, blocks) = self.decode(section);
        let mut builder = MessageBuilder::open(Unit::Byte, false);
        plain.iter().try_for_each(|&byte| builder.push(&[byte], 0..0))?;
        let (alphabet, message) = builder.finish();

        let (trace, (_, origin)) = (self.tokens(section, &message), self.origin_of(section));
        let history = self.sections.get(section).map_or(&[][..], |checkpoint| &checkpoint.history);
        let input = Input { alphabet: &alphabet, message: &message };
        let options = Options::defaults(&deflate::CODEC);
        let model = Model::Stream(StreamModel {
            scheme: deflate::scheme(&options),
            picture: deflate::picture(input, Preload::of_bytes(history)?, blocks),
            payload: self.bits(origin..origin + trace.bit_count())?,
            trace,
        });
        let (source, stats) = (Source::of_message(alphabet, message), self.stats()?);
        Ok((plain, Analysis { options, source, model, stats, notes: Vec::new(), decoding: None }))
    }

    /// The section's bytes, and its blocks with their places counted from its start.
    fn decode(&self, section: usize) -> (Vec<u8>, Vec<Block>) {
        let (mut plain, mut blocks) = (Vec::new(), Vec::new());
        let mut census = Census::new(|bytes: &[u8]| {
            plain.extend_from_slice(bytes);
            Ok(())
        });
        let (_, origin) = self.origin_of(section);
        self.replay(section, |inflater, input| {
            let outcome = inflater.read_block(input, &mut census);
            blocks.extend(census.take_block().map(|block| Block::from(block.moved_back(origin))));
            outcome
        });
        (plain, blocks)
    }

    /// The first tokens of the section, whose bytes are `message`.
    fn tokens(&self, section: usize, message: &Message) -> Trace {
        let (mut trace, (_, origin)) = (Trace::default(), self.origin_of(section));
        let mut record = Tokenizer::new(|event, end| {
            let start = trace.covered();
            if trace.len() > MAX_DETAILED_SYMBOLS {
                return Err(Error::cancelled());
            }
            let (length, kind) = token_of(event, |_| Ok(message.get(start)))?;
            trace.push(&Token { input: start..start + length, bits: trace.bit_count()..end - origin, kind });
            Ok(())
        });
        self.replay(section, |inflater, input| inflater.read_block(input, &mut record));
        let (end, covered) = (trace.bit_count(), trace.covered());
        if let Some(bits) = self
            .faulty_bits
            .as_ref()
            .filter(|bits| section == self.last_section() && bits.start == origin + end)
        {
            trace.push(&Token {
                input: covered..covered,
                bits: end..bits.end - origin,
                kind: TokenKind::Fault,
            });
        }
        trace
    }

    /// Calls `read_block` for each block of the section. The survey has already noted any error.
    fn replay(
        &self,
        section: usize,
        mut read_block: impl FnMut(&mut Inflater, &mut LowFirstReader) -> Result<bool>,
    ) {
        let (Some(checkpoint), (_, origin)) = (self.sections.get(section), self.origin_of(section)) else {
            return;
        };
        let (mut bytes, mut inflater) =
            (&self.stream.bytes[(origin / 8) as usize..self.stream.end], Inflater::default());
        let input = &mut LowFirstReader::new(&mut bytes, origin / 8);
        inflater.start(&checkpoint.history);
        let start = input.take((origin % 8) as u32);
        let _ = start.and_then(|_| {
            self.blocks_of(section).try_for_each(|_| read_block(&mut inflater, input).map(drop))
        });
    }

    /// Some bits of the stream, in the order that they are read.
    fn bits(&self, bits: Range<u64>) -> Result<Bits> {
        let bytes = self.stream.bytes[(bits.start / 8) as usize..bits.end.div_ceil(8) as usize].to_vec();
        let (whole, mut part) = (Bits::from_bytes(bytes, u64::MAX).mirrored(), Bits::default());
        let mut reader = whole.reader_of(bits.start % 8..bits.start % 8 + bits.end - bits.start);
        while let width @ 1.. = reader.remaining().min(56) as u32 {
            part.push(reader.take(width)?, width);
        }
        Ok(part)
    }

    /// All that is not payload counts as table.
    fn stats(&self) -> Result<Stats> {
        if self.blocks.is_empty() {
            return Ok(Stats::default());
        }
        let mut alphabet = Alphabet::new(Unit::Byte);
        let order = self.counts.iter().map(|&(byte, _)| alphabet.intern(&[byte])).collect::<Result<_>>()?;
        let counts: Vec<u64> = self.counts.iter().map(|&(_, count)| count).collect();
        let cost = Cost::of_stream(
            self.payload_bits(),
            self.header_bits() + self.padding_bits,
            self.output_bytes as usize,
        );
        Ok(Stats::new(
            &Source::new(alphabet, Weights::from_counts(&counts), None, order),
            Baseline::Plain,
            cost,
        ))
    }
}
