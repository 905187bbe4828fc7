//! Each run as its count and its symbol: `9W3B`.

use super::split::{run_length, zero_count};
use super::text::{TextRule, TextScheme, TextWriter};
use super::text_reader::TextReader;
use crate::engine::codec::{Codec, Method};
use crate::engine::error::Result;
use crate::engine::options::OptionSpec;
use crate::engine::output::Output;
use crate::engine::stream::{Input, Needs, StreamMethod};
use crate::engine::token::{Piece, Token};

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

#[derive(Debug)]
struct Counted {
    min_run: usize,
}

impl TextRule for Counted {
    const ESCAPES_DIGITS: bool = true;

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, Piece) {
        let (id, length) = (input.message.get(start), run_length(input.message, start, usize::MAX));
        if length < self.min_run { (1, Piece::Literal(id)) } else { (length, Piece::Run(id)) }
    }

    #[inline]
    fn write_head(&self, length: usize, piece: Piece, out: &mut impl TextWriter) {
        if let Piece::Run(_) = piece {
            out.count(length);
        }
    }

    #[inline]
    fn read(&self, text: &mut impl TextReader, out: &mut Output) -> Result<Piece> {
        let (count, id) = (text.count(), text.symbol(out)?);
        match count {
            None => out.push(id).map(|()| Piece::Literal(id)),
            Some(0) => Err(zero_count()),
            Some(count) => out.repeat(id, count).map(|()| Piece::Run(id)),
        }
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.piece {
            Piece::Run(_) => "is written as its count, then its symbol",
            _ => "is in no run long enough for a count, so it is written out",
        }
    }
}
