//! LZW over bytes with a dictionary that starts afresh when full. The bits are exactly those of the
//! `lzw` codec, which is the plain twin.

mod parser;

pub use parser::Parser;

use crate::base::cpu::with_best_instructions;
use crate::base::{Error, Packer, Result, SLACK, grouped, peek, value_width};

const ROOTS: usize = 256;
const MAX_ENTRIES: usize = 1 << 16;
/// A phrase of up to this length is copied in one move.
const SHORT_PHRASE: usize = 16;

pub struct Lzw {
    entries: usize,
    min_width: u32,
    buffer: Vec<u8>,
    /// Where each phrase stands in the buffer, and its length.
    phrases: Vec<(u32, u32)>,
}

impl Lzw {
    /// `None` unless the dictionary can learn a phrase, and its indexes fit 16 bits.
    pub fn new(entries: usize, fixed_width: Option<u32>) -> Option<Self> {
        let entries = match fixed_width {
            Some(17..) => return None,
            Some(width) => entries.min(1 << width),
            None => entries,
        };
        let lzw = Self { entries, min_width: fixed_width.unwrap_or(0), buffer: vec![], phrases: vec![] };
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
                let mut parser = Parser::new(ROOTS as u32..self.entries.min(ROOTS + block.len()) as u32);
                parser.feed(block, &mut write);
                parser.finish(&mut write);
                out.pad()
            },
        );
        &self.buffer[..length]
    }

    pub fn decode(&mut self, block: &[u8], length: usize) -> Result<&[u8]> {
        // The single bytes stand in front of the output, so that they are copied like any phrase.
        self.buffer.resize(self.buffer.len().max(ROOTS + length + SHORT_PHRASE), 0);
        self.buffer[..ROOTS].copy_from_slice(&std::array::from_fn::<u8, ROOTS, _>(|byte| byte as u8));
        if self.phrases.is_empty() {
            self.phrases = (0..=self.entries as u32).map(|start| (start, 1)).collect();
        }
        with_best_instructions(
            #[inline(always)]
            || self.expand(block, ROOTS + length),
        )?;
        Ok(&self.buffer[ROOTS..ROOTS + length])
    }

    #[inline(always)]
    fn expand(&mut self, block: &[u8], end: usize) -> Result<()> {
        let buffer = &mut self.buffer[..end + SHORT_PHRASE];
        let phrases = &mut self.phrases[..];
        let mut at = ROOTS;
        let mut position = 0;
        let mut size = ROOTS;
        while at < end {
            let width = width(size, self.min_width);
            let index = (peek(block, position) >> (64 - width)) as usize;
            let Some(&(start, length)) = phrases[..size].get(index) else {
                let bit = grouped(position);
                return Err(Error::data(format!("index {index}, at bit {bit}, is not defined")));
            };
            let start = start as usize;
            let length = length as usize;
            if length <= SHORT_PHRASE && start + length <= at {
                buffer.copy_within(start..start + SHORT_PHRASE, at);
            } else if at + length <= end {
                // The newest phrase ends in the first byte of this copy, so its last byte is copied last.
                buffer.copy_within(start..start + length - 1, at);
                buffer[at + length - 1] = buffer[start + length - 1];
            }
            // The new entry is this phrase and the byte that will follow it.
            phrases[size] = (at as u32, length as u32 + 1);
            size = if size < self.entries { size + 1 } else { ROOTS };
            at += length;
            position += width as usize;
        }
        let fits = at == end && position.div_ceil(8) == block.len();
        if fits { Ok(()) } else { Err(Error::data("the indexes do not end where the block does")) }
    }
}

/// The bits of an index into a dictionary of this size.
#[inline(always)]
fn width(size: usize, min_width: u32) -> u32 {
    value_width(size as u64 - 1).max(min_width)
}
