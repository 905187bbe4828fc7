//! Each run as its count and its symbol: `9W3B`.

use super::split::{run_length, zero_count};
use super::text::{TextRule, TextScheme, TextWriter};
use super::text_reader::TextReader;
use crate::base::Result;
use crate::codec::{Codec, Method, OptionSpec, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "rle",
    name: "RLE",
    summary: "Each run as a count and a symbol",
    how: "Write each run of one symbol as its count, then the symbol: 9W3B. Long runs shrink, but a lone symbol doubles.",
    options: &[OptionSpec::number(
        "min-run",
        1..=255,
        &["1", "2", "3", "4"],
        "The shortest run that gets a count. Shorter ones are written out.",
    )],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            Ok(Box::new(TextScheme(Counted { min_run: options.number("min-run").unwrap_or(1) as usize })))
        },
        is_lossless: true,
    }),
};

#[derive(Debug, Clone)]
struct Counted {
    min_run: usize,
}

impl TextRule for Counted {
    const ESCAPES_DIGITS: bool = true;

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let id = input.message.get(start);
        let length = run_length(input.message, start, usize::MAX);
        if length < self.min_run { (1, TokenKind::Literal(id)) } else { (length, TokenKind::Run(id)) }
    }

    #[inline]
    fn write_head(&self, length: usize, kind: TokenKind, out: &mut impl TextWriter) {
        if let TokenKind::Run(_) = kind {
            out.count(length);
        }
    }

    #[inline]
    fn read(&self, text: &mut impl TextReader, out: &mut Output) -> Result<TokenKind> {
        let count = text.count();
        let id = text.symbol(out)?;
        match count {
            None => out.push(id).map(|()| TokenKind::Literal(id)),
            Some(0) => Err(zero_count()),
            Some(count) => out.repeat(id, count).map(|()| TokenKind::Run(id)),
        }
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) => "is written as its count, then its symbol",
            _ => "is in no run long enough for a count, so it is written out",
        }
    }
}
