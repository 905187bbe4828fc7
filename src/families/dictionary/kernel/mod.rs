//! The tuned twin of the LZW page, over bytes. `.Z` files and `.blz` blocks share its two loops.
//!
//! A block here has a dictionary that starts afresh when full, and exactly the bits of the `lzw` codec.

pub mod expander;
pub mod parser;

use expander::{ChunkedPhrases, Expander, MAX_ENTRIES, PHRASE_ROOM};
use parser::PhraseParser;

use crate::base::cpu::with_best_instructions;
use crate::base::{Error, Packer, Result, SLACK, grouped, peek, value_width};

const ROOTS: usize = 256;

pub struct TunedLzw {
    entries: usize,
    min_width: u32,
    buffer: Vec<u8>,
    /// Only a decoder makes these.
    phrases: Option<ChunkedPhrases>,
}

impl TunedLzw {
    /// `None` unless the dictionary can learn a phrase, and its indexes fit 16 bits.
    pub fn new(entries: usize, fixed_width: Option<u32>) -> Option<Self> {
        let entries = match fixed_width {
            Some(17..) => return None,
            Some(width) => entries.min(1 << width),
            None => entries,
        };
        let lzw = Self { entries, min_width: fixed_width.unwrap_or(0), buffer: vec![], phrases: None };
        (ROOTS + 1..=MAX_ENTRIES).contains(&entries).then_some(lzw)
    }

    pub fn encode(&mut self, block: &[u8]) -> &[u8] {
        self.buffer.resize(self.buffer.len().max(2 * block.len() + SLACK), 0);
        let length = with_best_instructions(
            #[inline(always)]
            || {
                let min_width = self.min_width;
                let mut out = Packer::new(&mut self.buffer);
                let mut write =
                    |index: u32, size: u32| out.put(index.into(), width(size as usize, min_width));
                let mut parser =
                    PhraseParser::new(ROOTS as u32..self.entries.min(ROOTS + block.len()) as u32);
                parser.feed(block, &mut write);
                parser.finish(&mut write);
                out.pad()
            },
        );
        &self.buffer[..length]
    }

    pub fn decode(&mut self, block: &[u8], length: usize) -> Result<&[u8]> {
        self.buffer.resize(self.buffer.len().max(length + PHRASE_ROOM), 0);
        with_best_instructions(
            #[inline(always)]
            || self.expand(block, length),
        )?;
        Ok(&self.buffer[..length])
    }

    #[inline(always)]
    fn expand(&mut self, block: &[u8], length: usize) -> Result<()> {
        let Self { entries, min_width, .. } = *self;
        let buffer = &mut self.buffer[..];
        let mut expander = Expander::new(self.phrases.get_or_insert_default(), ROOTS..entries, true);
        let mut written = 0;
        let mut position = 0;
        while written < length {
            let width = width(expander.size, min_width);
            let index = (peek(block, position) >> (64 - width)) as u16;
            let Some(count) = expander.expand(index, &mut buffer[written..]) else {
                return Err(undefined(index, position));
            };
            written += count;
            position += width as usize;
        }
        let fits = written == length && position.div_ceil(8) == block.len();
        if fits { Ok(()) } else { Err(Error::data("the indexes do not end where the block does")) }
    }
}

#[cold]
fn undefined(index: u16, position: usize) -> Error {
    Error::data(format!("index {index}, at bit {}, is not defined", grouped(position)))
}

/// The bits of an index into a dictionary of this size.
#[inline(always)]
fn width(size: usize, min_width: u32) -> u32 {
    value_width(size as u64 - 1).max(min_width)
}
