//! Numbers as they are, but each run of zeros as 0 and its length less one.

use super::reader::RunReader;
use super::rule::{RunRule, less_one, next_token};
use super::scheme::RunScheme;
use super::writer::{RunNotation, RunWriter};
use crate::algorithms::rle;
use crate::base::{Result, SymbolId};
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, Codec, FieldCutter, Method, Output, Rewritten, SchemeMethod, Token, TokenKind, plain_numbers,
};
use crate::source::numbers::RowUse;
use crate::source::{Input, Needs};

const ZEROS: rle::Options = rle::Options { min_run: 1, max_count: 256, gathers_literals: false };

pub static CODEC: Codec = Codec {
    id: "zero-runs",
    name: "Zero runs",
    summary: "Only runs of zeros are counted",
    how: "Numbers stay as they are, a byte each, but a run of 1 to 256 zeros becomes a 0 and how many more zeros follow it.",
    how_to_decode: "Copy each number that is not 0. After a 0, read a count n, and write n + 1 zeros.",
    options: &[],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::Numbers,
        prepare: |_, _| prepared(RunScheme(ZeroRuns)),
    }),
};

#[derive(Debug, Clone)]
struct ZeroRuns;

impl RunRule for ZeroRuns {
    fn notation(&self) -> RunNotation {
        RunNotation::Decimal
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        match input.message.get(start) {
            id if input.value(id) == 0 => next_token(input, start..input.message.len(), &ZEROS),
            id => (1, TokenKind::Literal(id)),
        }
    }

    #[inline]
    fn write(&self, mut out: RunWriter<impl Fn(usize) -> SymbolId>) {
        match out.kind {
            // The high byte is the 0.
            TokenKind::Run(_) => out.bits.push(out.span.len() as u64 - 1, 16),
            _ => out.symbols(),
        }
    }

    #[inline]
    fn read(&self, coded: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        let number = coded.byte("a number")?;
        let more = if number == 0 { coded.byte("the count of further zeros")? } else { 0 };
        let id = out.id_of(&[number])?;
        out.repeat(id, u64::from(more) + 1)?;
        Ok(if number == 0 { TokenKind::Run(id) } else { TokenKind::Literal(id) })
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        plain_numbers(typed, RowUse::List)
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        bits.take("number", 8_u64).showing(token.symbol().map_or(0, |number| input.value(number)));
        bits.take_rest("more zeros").showing(token.input.len().saturating_sub(1));
    }

    fn how(&self, _: Input, token: &Token) -> String {
        match token.kind {
            TokenKind::Run(_) => "is a 0 and its length less one",
            _ => "is not zero, so it is copied",
        }
        .into()
    }

    fn token_layout(&self) -> String {
        "A run of up to 256 zeros is a 0 and how many more zeros follow. Any other number is itself.".into()
    }

    fn example(&self) -> String {
        "a number, or a 0 and a count".into()
    }

    fn run_bits(&self, _: usize, symbol_bits: u64) -> Option<u64> {
        Some(symbol_bits + 8)
    }

    fn suits(&self) -> &'static str {
        "numbers with many zeros in a row, as in 7 0 0 0 0 9"
    }

    fn has_runs_of(&self, input: Input, symbol: SymbolId) -> bool {
        input.value(symbol) == 0
    }

    fn count_sums(&self, _: Input, token: &Token) -> Option<[String; 2]> {
        matches!(token.kind, TokenKind::Run(_)).then(|| less_one(token))
    }
}
