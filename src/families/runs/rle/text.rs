//! The bits of `count=text`: the bytes of the compact form, `9W3B`.

use super::fields::largest_count;
use super::form::RunForm;
use super::run::SymbolRun;
use crate::base::{Alphabet, Bits, counted, fixed_length};
use crate::families::runs::writer::{push_decimal, spelling};
use crate::source::Input;

pub struct RunText {
    /// The bytes that each symbol is written as.
    spellings: Vec<Vec<u8>>,
}

impl RunText {
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut spellings = Vec::new();
        for symbol in alphabet.ids() {
            spellings.push(spelling(alphabet, symbol, |c| RunForm::Compact.is_special(c)));
        }
        Self { spellings }
    }

    #[inline]
    pub fn write(&self, run: SymbolRun, bits: &mut Bits) {
        if run.has_count {
            push_decimal(run.length as usize, bits);
        }
        for _ in 0..run.symbols_written() {
            for &byte in &self.spellings[run.symbol as usize] {
                bits.push(byte.into(), 8);
            }
        }
    }

    /// Whether some symbol takes more bits here than the input counts for it.
    fn lengthens_a_symbol(&self, input: Input) -> bool {
        let written = |symbol| 8 * self.spellings[symbol as usize].len() as u64;
        input.alphabet.ids().any(|symbol| written(symbol) > input.plain_bits(symbol))
    }
}

/// Adds up the size of the text, and what `count=8` would take in its place.
pub struct SizeComparison {
    min_run: u64,
    as_text: u64,
    as_fields: u64,
}

impl SizeComparison {
    /// `None` if the symbols are not what makes the text long, or if `count=8` could not write them.
    pub fn new(text: &RunText, input: Input, min_run: u8) -> Option<Self> {
        let is_too_narrow =
            input.symbol_width.is_some_and(|width| width < fixed_length(input.alphabet.len()));
        let sizes = Self { min_run: min_run.into(), as_text: 0, as_fields: 0 };
        (text.lengthens_a_symbol(input) && !is_too_narrow).then_some(sizes)
    }

    #[inline]
    pub fn add(&mut self, input: Input, run: SymbolRun, text_bits: u64) {
        let symbol_bits = input.plain_bits(run.symbol);
        let full_runs = run.length / largest_count(8);
        let rest = run.length % largest_count(8);
        self.as_text += text_bits;
        self.as_fields += full_runs * (8 + symbol_bits);
        self.as_fields += if rest >= self.min_run { 8 + symbol_bits } else { rest * symbol_bits };
    }

    pub fn note(self) -> Option<String> {
        let as_text = counted(self.as_text, "bit");
        let as_fields = counted(self.as_fields, "bit");
        (self.as_text > self.as_fields).then(|| {
            format!(
                "Escapes or long symbols make the text {as_text}. With count=8 the runs take {as_fields}."
            )
        })
    }
}
