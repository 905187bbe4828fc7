//! The recorded tokens of one run of an encoder or a decoder.

use super::token::{Token, TokenKind};

/// Tokens follow each other without gaps, so each stores only where it ends.
#[derive(Debug, Clone, Copy)]
struct Record {
    input_end: u32,
    /// The steps of this token and all before it.
    step_end: u32,
    bit_end: u64,
    kind: TokenKind,
}

#[derive(Debug, Clone, Default)]
pub struct Trace {
    records: Vec<Record>,
}

impl Trace {
    pub fn push(&mut self, token: &Token) {
        let step_end = (self.step_count() + 1 + token.updates()) as u32;
        self.records.push(Record {
            input_end: token.input.end as u32,
            step_end,
            bit_end: token.bits.end,
            kind: token.kind,
        });
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn get(&self, index: usize) -> Option<Token> {
        let record = self.records.get(index)?;
        let before = index.checked_sub(1).map(|before| &self.records[before]);
        let input_start = before.map_or(0, |before| before.input_end);
        let bit_start = before.map_or(0, |before| before.bit_end);
        let input = input_start as usize..record.input_end as usize;
        Some(Token { input, bits: bit_start..record.bit_end, kind: record.kind })
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Token> + '_ {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// How many symbols of the message the tokens cover.
    pub fn covered(&self) -> usize {
        self.records.last().map_or(0, |record| record.input_end as usize)
    }

    /// How many bits of the output they cover.
    pub fn bit_count(&self) -> u64 {
        self.records.last().map_or(0, |record| record.bit_end)
    }

    pub fn index_at_position(&self, position: usize) -> Option<usize> {
        self.first_past(|record| record.input_end as usize <= position)
    }

    pub fn index_at_bit(&self, bit: u64) -> Option<usize> {
        self.first_past(|record| record.bit_end <= bit)
    }

    pub fn step_count(&self) -> usize {
        self.first_step(self.len())
    }

    /// The step at which token `index` is written.
    pub fn first_step(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.records[before].step_end as usize)
    }

    /// The token that a step belongs to, and which of its parts the step is.
    pub fn step(&self, step: usize) -> Option<(usize, usize)> {
        let index = self.first_past(|record| record.step_end as usize <= step)?;
        Some((index, step - self.first_step(index)))
    }

    fn first_past(&self, is_before: impl Fn(&Record) -> bool) -> Option<usize> {
        Some(self.records.partition_point(is_before)).filter(|&index| index < self.len())
    }
}
