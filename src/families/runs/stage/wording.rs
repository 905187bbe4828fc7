//! What the stage has to know of a run-length codec.

use crate::base::{BitReader, SymbolId};
use crate::codec::{FieldCutter, Token};
use crate::families::runs::rule::{RunRule, SUITED_SYMBOLS};
use crate::families::runs::writer::{RunNotation, spelling};
use crate::source::Input;

pub trait RunWording: Clone + Send + Sync + 'static {
    fn notation_of(&self, input: Input, token: &Token, bits: BitReader) -> String;

    fn cut_fields(&self, input: Input, token: &Token, bits: &mut FieldCutter);

    /// How the token is written, to follow its subject in a caption.
    fn how_written(&self, input: Input, token: &Token) -> String;

    /// The bits of a run of this length under one count. `None` if it gets none.
    fn bits_of_run(&self, input: Input, symbol: SymbolId, length: usize) -> Option<u64>;

    /// The input that the codec is made for.
    fn suited_input(&self) -> &'static str {
        SUITED_SYMBOLS
    }

    /// Whether runs of this symbol are counted.
    fn counts_runs_of(&self, _: Input, _symbol: SymbolId) -> bool {
        true
    }

    /// Whether a new run starts here, whatever the symbol before is.
    fn breaks_run(&self, _: Input, _position: usize) -> bool {
        false
    }

    /// If the token's count is not written as it is, the sums that lead to what is written, and back.
    fn sums(&self, _: Input, _token: &Token) -> Option<[String; 2]> {
        None
    }

    /// Whether the bits are a count and a symbol that the notation does not show. The working then does.
    fn has_binary_fields(&self) -> bool {
        false
    }

    /// How many of such a token's bits are its count.
    fn count_bits(&self, _token: &Token) -> u32 {
        0
    }
}

impl<R: RunRule> RunWording for R {
    fn notation_of(&self, input: Input, _: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        self.notation().write(input.alphabet.unit(), bits, &mut text);
        text
    }

    fn cut_fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        self.fields(input, token, bits);
    }

    fn how_written(&self, input: Input, token: &Token) -> String {
        self.how(input, token)
    }

    fn bits_of_run(&self, input: Input, symbol: SymbolId, length: usize) -> Option<u64> {
        let bytes = match self.notation() {
            RunNotation::Text => spelling(input.alphabet, symbol, |c| self.is_special(c)).len(),
            RunNotation::Hex | RunNotation::Decimal => 1,
        };
        self.run_bits(length, 8 * bytes as u64)
    }

    fn suited_input(&self) -> &'static str {
        self.suits()
    }

    fn counts_runs_of(&self, input: Input, symbol: SymbolId) -> bool {
        self.has_runs_of(input, symbol)
    }

    fn breaks_run(&self, input: Input, position: usize) -> bool {
        self.starts_line(input, position)
    }

    fn sums(&self, input: Input, token: &Token) -> Option<[String; 2]> {
        self.count_sums(input, token)
    }
}
