//! A code table applied to a message: its cost, and its tokens on demand.

use super::stored;
use crate::base::{Monitor, Result, STRIDE, SymbolId};
use crate::codec::code::table::CodeTable;
use crate::codec::cost::Cost;
use crate::codec::definition::{Options, TableMethod};
use crate::codec::token::{Token, TokenKind};
use crate::source::{Message, Source, Weight, quotient, sum_over_message};

/// Symbols between two checkpoints. No token is stored; each is rebuilt from the one before it.
const CHECKPOINT: usize = 128;

#[derive(Debug)]
pub struct TableModel {
    pub code: CodeTable,
    /// The codeword length of each symbol, 0 for none.
    lengths: Vec<u32>,
    /// The first bit of every [`CHECKPOINT`]th symbol.
    checkpoints: Vec<u64>,
    table_bits: u64,
}

impl TableModel {
    pub fn new(method: &TableMethod, source: &Source, options: &Options, monitor: &Monitor) -> Result<Self> {
        let code = method.code_for(source, options)?;
        let table_bits = stored::write(method.storage, &code, &source.alphabet).len();
        Self::with_code(code, table_bits, source, monitor)
    }

    /// Applies a finished code to a source over the same alphabet.
    pub fn with_code(code: CodeTable, table_bits: u64, source: &Source, monitor: &Monitor) -> Result<Self> {
        let lengths = source.alphabet.ids().map(|id| code.length(id).unwrap_or(0)).collect();
        let mut model = Self { code, lengths, checkpoints: Vec::new(), table_bits };
        if let Some(message) = &source.message {
            let mut bit = 0;
            for start in (0..message.len()).step_by(CHECKPOINT) {
                if start % STRIDE == 0 {
                    monitor.report(start, message.len())?;
                }
                model.checkpoints.push(bit);
                bit += model.bits_of(message.slice(start..message.len().min(start + CHECKPOINT)));
            }
        }
        Ok(model)
    }

    pub fn table_bits(&self) -> u64 {
        self.table_bits
    }

    pub fn cost(&self, source: &Source) -> Cost {
        let coded = || source.coded_by_weight().iter().copied();
        let weighted: Weight = coded().map(|id| source.weights.get(id) * self.length(id)).sum();
        let average = quotient(&weighted, source.weights.total());
        let spread = |id: SymbolId| source.probability(id) * (self.length(id) as f64 - average).powi(2);
        let defined = |figure: f64| (source.distinct > 0).then_some(figure);
        // Counts of single symbols do not say which blocks a message holds.
        let is_countable = source.message.is_some() || source.blocks.is_none();
        // From the longest words up, so that the small terms are not rounded away.
        let lengths = source.ranked.iter().rev().map(|&id| self.length(id)).filter(|&length| length > 0);
        Cost {
            payload_bits: sum_over_message(source, |id| self.length(id)).filter(|_| is_countable),
            table_bits: self.table_bits(),
            average_length: defined(average / source.symbols_per_word()),
            variance: defined(coded().map(spread).sum()),
            kraft_sum: defined(lengths.map(|length| f64::from(self.code.radix).powi(-(length as i32))).sum()),
            larger_radix: Some(self.code.radix).filter(|&radix| radix > 2),
        }
    }

    /// What a reader of the figures should know about the code.
    pub fn notes(&self, source: &Source) -> Vec<String> {
        let code = &self.code;
        let mut notes = Vec::new();
        if let Some((short, long)) = code.tree.clash() {
            let relation = if code.length(short) == code.length(long) { "is also" } else { "starts" };
            let [short, long] =
                [short, long].map(|id| format!("{}={}", source.name(id), code.short_word(id)));
            notes.push(format!("The code is not prefix-free: {short} {relation} {long}."));
        }
        if code.radix > 2 {
            notes.push(format!(
                "Lengths are in base-{} digits; totals and ratios count {:.3} bits for each.",
                code.radix,
                f64::from(code.radix).log2()
            ));
        }
        notes
    }

    pub fn token(&self, message: &Message, position: usize) -> Option<Token> {
        let symbol = (position < message.len()).then(|| message.get(position))?;
        let since = position - position % CHECKPOINT;
        let start = self.checkpoints[since / CHECKPOINT] + self.bits_of(message.slice(since..position));
        let bits = start..start + self.length(symbol);
        Some(Token { input: position..position + 1, bits, kind: TokenKind::Codeword { symbol, updates: 0 } })
    }

    pub fn token_at_bit(&self, message: &Message, bit: u64) -> Option<usize> {
        let checkpoint = self.checkpoints.partition_point(|&start| start <= bit).checked_sub(1)?;
        let mut end = self.checkpoints[checkpoint];
        (checkpoint * CHECKPOINT..message.len()).find(|&position| {
            end += self.length(message.get(position));
            end > bit
        })
    }

    fn length(&self, symbol: SymbolId) -> u64 {
        self.lengths[symbol as usize].into()
    }

    fn bits_of(&self, symbols: impl Iterator<Item = SymbolId>) -> u64 {
        symbols.map(|id| self.length(id)).sum()
    }
}
