//! Numbers as they are, but each run of zeros as 0 and its length less one.

use crate::codec::field::FieldCutter;
use std::ops::Range;

use super::bytes::{ByteReader, ByteRule, ByteScheme};
use super::split::run_length;
use crate::base::{BitReader, Bits, Result};
use crate::codec::{Codec, Method, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

const LONGEST: usize = 256;

pub static CODEC: Codec = Codec {
    id: "zero-runs",
    name: "Zero runs",
    summary: "Only runs of zeros are counted",
    how: "Numbers stay as they are, a byte each, but a run of 1 to 256 zeros becomes a 0 and how many more zeros follow it.",
    options: &[],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Numbers,
        prepare: |_, _| Ok(Box::new(ByteScheme(Zeros))),
        is_lossless: true,
    }),
};

#[derive(Debug, Clone)]
struct Zeros;

impl ByteRule for Zeros {
    const IS_HEX: bool = false;

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        match input.message.get(start) {
            id if input.value(id) == 0 => (run_length(input.message, start, LONGEST), TokenKind::Run(id)),
            id => (1, TokenKind::Literal(id)),
        }
    }

    #[inline]
    fn write(&self, input: Input, span: Range<usize>, kind: TokenKind, out: &mut Bits) {
        match kind {
            TokenKind::Literal(id) => out.push(input.value(id).into(), 8),
            // The high byte is the 0.
            _ => out.push(span.len() as u64 - 1, 16),
        }
    }

    fn read(&self, _: Option<&mut BitReader>, bytes: &mut impl ByteReader, out: &mut Output) -> Result<()> {
        while bytes.has_more() {
            let number = bytes.byte("a number")?;
            let more = if number == 0 { bytes.byte("the count of further zeros")? } else { 0 };
            let id = out.id_of(&[number])?;
            out.repeat(id, u64::from(more) + 1)?;
            out.token(
                bytes.position(),
                if number == 0 { TokenKind::Run(id) } else { TokenKind::Literal(id) },
            );
        }
        Ok(())
    }

    fn fields(&self, _: &Token, bits: &mut FieldCutter) {
        bits.take("number", 8_u64);
        bits.take_rest("more zeros");
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) => "becomes a 0 and its length less one",
            _ => "is not zero, so it is copied",
        }
    }
}
