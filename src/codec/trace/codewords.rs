//! The tokens of a message in which each symbol has one codeword. None is stored.

use std::ops::Range;
use std::sync::Arc;

use crate::base::{Monitor, Result, STRIDE};
use crate::codec::token::{Token, TokenKind};
use crate::source::Message;

/// Symbols between two checkpoints. A token is rebuilt from the checkpoint before it.
const CHECKPOINT: usize = 128;

#[derive(Debug, Clone)]
pub struct Codewords {
    message: Arc<Message>,
    /// The codeword length of each symbol, 0 for none.
    lengths: Vec<u32>,
    /// The first bit of every [`CHECKPOINT`]th symbol.
    checkpoints: Vec<u64>,
}

impl Codewords {
    pub fn new(message: Arc<Message>, lengths: Vec<u32>, monitor: &Monitor) -> Result<Self> {
        let length = message.len();
        let mut codewords = Self { message, lengths, checkpoints: Vec::new() };
        let mut bit = 0;
        for start in (0..length).step_by(CHECKPOINT) {
            if start % STRIDE == 0 {
                monitor.report(start, length)?;
            }
            codewords.checkpoints.push(bit);
            bit += codewords.bits_of(start..length.min(start + CHECKPOINT));
        }
        Ok(codewords)
    }

    pub(super) fn len(&self) -> usize {
        self.message.len()
    }

    pub(super) fn get(&self, position: usize) -> Option<Token> {
        if position >= self.len() {
            return None;
        }
        let checkpoint = position / CHECKPOINT;
        let start = self.checkpoints[checkpoint] + self.bits_of(checkpoint * CHECKPOINT..position);
        let input = position..position + 1;
        let bits = start..start + self.bits_of(input.clone());
        let kind = TokenKind::Codeword { symbol: self.message.get(position), updates: 0 };
        Some(Token { index: position, input, area: None, bits, kind })
    }

    pub(super) fn index_at_bit(&self, bit: u64) -> Option<usize> {
        let checkpoint = self.checkpoints.partition_point(|&start| start <= bit).checked_sub(1)?;
        let mut end = self.checkpoints[checkpoint];
        for position in checkpoint * CHECKPOINT..self.len() {
            end += self.bits_of(position..position + 1);
            if end > bit {
                return Some(position);
            }
        }
        None
    }

    fn bits_of(&self, positions: Range<usize>) -> u64 {
        self.message.slice(positions).map(|symbol| u64::from(self.lengths[symbol as usize])).sum()
    }
}
