//! Runs under a positive count, and single symbols under a negative one: `-3ABC3D`.

use super::split::MAX_SIGNED_COUNT;
use super::split::{run_or_singles, signed_count, singles_cut};
use super::text::{TextRule, TextScheme, TextWriter};
use super::text_reader::TextReader;
use crate::base::Result;
use crate::codec::{Codec, Method, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "rle-signed",
    name: "Signed RLE",
    summary: "A negative count gathers the symbols between runs",
    how: "3D is a run of three Ds. A negative count, as in -3ABC, says that so many single symbols follow. Counts go up to 127.",
    options: &[],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |_, _| Ok(Box::new(TextScheme(Signed))),
        is_lossless: true,
    }),
};

#[derive(Debug, Clone)]
struct Signed;

impl TextRule for Signed {
    fn mark(&self) -> Option<(char, &'static str)> {
        Some(('-', "sign"))
    }

    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        run_or_singles(input.message, start, MAX_SIGNED_COUNT)
    }

    fn write_head(&self, length: usize, kind: TokenKind, out: &mut impl TextWriter) {
        if kind == TokenKind::Literals {
            out.mark('-');
        }
        out.count(length);
    }

    fn read(&self, text: &mut impl TextReader, out: &mut Output) -> Result<TokenKind> {
        // Typeset notes have a real minus sign.
        let is_negative = text.eat('-') || text.eat('−');
        let count = signed_count(text.count().ok_or_else(|| text.expected("a count"))?)?;
        if !is_negative {
            let id = text.symbol(out)?;
            return out.repeat(id, count).map(|()| TokenKind::Run(id));
        }
        for found in 0..count {
            if text.is_finished() {
                return Err(singles_cut(count, found));
            }
            let id = text.symbol(out)?;
            out.push(id)?;
        }
        Ok(TokenKind::Literals)
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) => "is written as a positive count, then its symbol",
            _ => "with no run is copied after a negative count",
        }
    }
}
