//! A count byte whose top bit tells a run from single bytes.

use crate::codec::field::FieldCutter;
use std::ops::Range;

use super::bytes::{ByteReader, ByteRule, ByteScheme};
use super::split::{run_or_singles, signed_count, singles_cut};
use crate::base::{BitReader, Bits, Result};
use crate::codec::{Codec, Method, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

const SINGLES: u8 = 0x80;

pub static CODEC: Codec = Codec {
    id: "rle-byte",
    name: "Byte RLE",
    summary: "A count byte leads a run or some single bytes",
    how: "0nnnnnnn and a byte is a run of 2 to 127. 1nnnnnnn says that n single bytes follow. At best 127 bytes become 2, at worst 128.",
    options: &[],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Bytes,
        prepare: |_, _| Ok(Box::new(ByteScheme(CountBytes))),
        is_lossless: true,
    }),
};

#[derive(Debug, Clone)]
struct CountBytes;

impl ByteRule for CountBytes {
    const IS_HEX: bool = true;

    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        run_or_singles(input.message, start)
    }

    fn write(&self, input: Input, span: Range<usize>, kind: TokenKind, out: &mut Bits) {
        let (flag, copied) = if kind == TokenKind::Literals { (SINGLES, span.len()) } else { (0, 1) };
        out.push(u64::from(flag) | span.len() as u64, 8);
        for id in input.message.slice(span).take(copied) {
            out.push(input.value(id).into(), 8);
        }
    }

    fn read(&self, _: Option<&mut BitReader>, bytes: &mut impl ByteReader, out: &mut Output) -> Result<()> {
        while bytes.has_more() {
            let head = bytes.byte("a count")?;
            let count = signed_count((head & !SINGLES).into())?;
            if head & SINGLES == 0 {
                let id = out.id_of(&[bytes.byte("the run's byte")?])?;
                out.repeat(id, count)?;
                out.token(bytes.position(), TokenKind::Run(id));
                continue;
            }
            for found in 0..count {
                if !bytes.has_more() {
                    return Err(singles_cut(count, found));
                }
                let id = out.id_of(&[bytes.byte("a byte")?])?;
                out.push(id)?;
            }
            out.token(bytes.position(), TokenKind::Literals);
        }
        Ok(())
    }

    fn fields(&self, _: &Token, bits: &mut FieldCutter) {
        bits.take("flag", 1_u64);
        bits.take("count", 7_u64);
        bits.take_rest(if bits.remaining() > 8 { "bytes" } else { "byte" });
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) => "becomes a 0, its count in seven bits, and its byte",
            _ => "with no run is copied after a 1 and a seven-bit count",
        }
    }
}
