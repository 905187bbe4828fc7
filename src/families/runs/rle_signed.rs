//! Runs under a positive count, and single symbols under a negative one: `-3ABC3D`.

use super::reader::{RunReader, check_count};
use super::rule::{RunRule, SIGNED, count_width, next_token, singles_cut, take_symbols};
use super::scheme::RunScheme;
use super::writer::{RunNotation, RunWriter};
use crate::base::{Result, SymbolId};
use crate::codec::scheme::prepared;
use crate::codec::{Category, Codec, FieldCutter, Method, Output, SchemeMethod, Token, TokenKind};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "rle-signed",
    name: "Signed RLE",
    summary: "A negative count gathers the symbols between runs",
    how: "3D is a run of three Ds. A negative count, as in -3ABC, says that so many single symbols follow. Counts go up to 127.",
    how_to_decode: "After a positive count, write the next symbol so many times: 3D is DDD. After a \
                    negative one, copy so many symbols: -3ABC is ABC.",
    options: &[],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare: |_, _| prepared(RunScheme(SignedRuns)),
    }),
};

#[derive(Debug, Clone)]
struct SignedRuns;

impl RunRule for SignedRuns {
    fn notation(&self) -> RunNotation {
        RunNotation::Text
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        next_token(input, start..input.message.len(), &SIGNED)
    }

    #[inline]
    fn write(&self, mut out: RunWriter<impl Fn(usize) -> SymbolId>) {
        if out.kind == TokenKind::Literals {
            out.mark('-');
        }
        out.count(out.span.len());
        out.symbols();
    }

    fn read(&self, text: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        // Typeset notes have a real minus sign.
        let is_negative = text.eat('-') || text.eat('−');
        let count = text.count().ok_or_else(|| text.expected("a count"))?;
        check_count(count, SIGNED.max_count as u64)?;
        if !is_negative {
            let id = text.symbol(out)?;
            return out.repeat(id, count).map(|()| TokenKind::Run(id));
        }
        for found in 0..count {
            if !text.has_more() {
                return Err(singles_cut(count, found));
            }
            let id = text.symbol(out)?;
            out.push(id)?;
        }
        Ok(TokenKind::Literals)
    }

    fn is_special(&self, c: char) -> bool {
        c.is_ascii_digit()
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        let count = token.input.len();
        if token.kind == TokenKind::Literals {
            bits.take("sign", 8_u32).showing('-');
        }
        bits.take("count", count_width(count)).showing(count);
        take_symbols(input, token, ["symbol", "symbols"], bits);
    }

    fn how(&self, _: Input, token: &Token) -> String {
        match token.kind {
            TokenKind::Run(_) => "is a positive count, then its symbol",
            _ => "follows a negative count",
        }
        .into()
    }

    fn token_layout(&self) -> String {
        "A run of 2 to 127 is its count, then its symbol. Single symbols are gathered after a negative count."
            .into()
    }

    fn example(&self) -> String {
        "a run as in 3X, or single symbols as in -2XY".into()
    }

    fn run_bits(&self, length: usize, symbol_bits: u64) -> Option<u64> {
        (2..=SIGNED.max_count).contains(&length).then_some(u64::from(count_width(length)) + symbol_bits)
    }
}
