//! What a token costs, where that is not the number of its bits.
//!
//! An arithmetic coder spends −log2 p on a symbol, but writes bits only when they are settled. Such a token
//! may have no bits at all, and later bits then stand for its symbol too.

use std::ops::Range;

use super::definition::Analysis;
use crate::base::trimmed_decimal;
use crate::codec::Token;

impl Analysis {
    /// Whether symbols cost fractions of a bit, whatever is written for them.
    pub fn has_ideal_bits(&self) -> bool {
        self.recording.has_ideal_bits()
    }

    /// −log2 p of the token's symbol, in a codec that spends just that.
    pub fn ideal_bits(&self, token: &Token) -> Option<f64> {
        self.recording.ideal_bits(token)
    }

    /// The symbols that a token's bits stand for: its own, and those just before it that have no bits.
    pub fn symbols_of_bits(&self, token: &Token) -> Range<usize> {
        let first = self.has_ideal_bits().then(|| self.token(self.first_token_from(token.bits.start)?));
        first.flatten().map_or(token.input.start, |first| first.input.start)..token.input.end
    }

    /// What stands beneath a token's bits.
    pub fn label_of_bits(&self, token: &Token) -> String {
        let symbols = self.symbols_of_bits(token);
        if symbols == token.input { self.label(token) } else { self.source.input_or_empty().excerpt(symbols) }
    }

    /// Such as "c costs −log2 0.2 = 2.32 bits".
    pub fn ideal_cost_in_words(&self, token: &Token) -> Option<String> {
        let bits = self.ideal_bits(token)?;
        let probability = format!("{:.4}", (-bits).exp2());
        let probability = match trimmed_decimal(&probability) {
            "0" => "p",
            digits => digits,
        };
        Some(format!("{} costs −log2 {probability} = {bits:.2} bits", self.label(token)))
    }
}
