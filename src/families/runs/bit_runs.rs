//! Only the lengths of the runs, which take turns, zeros first: `8 7 6`.

use crate::codec::field::FieldCutter;
use std::ops::Range;

use super::bytes::{ByteReader, ByteRule, ByteScheme};
use super::split::run_length;
use crate::base::{BitReader, Bits, Result};
use crate::codec::{Codec, Method, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "bit-runs",
    name: "Bit runs",
    summary: "The lengths of zeros and ones in turn",
    how: "Runs of 0 and 1 take turns, so only their lengths are written, zeros first, a byte each. A run past 255 is split by an empty one.",
    options: &[],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Bits,
        prepare: |_, _| Ok(Box::new(ByteScheme(Alternating))),
        is_lossless: true,
    }),
};

/// An empty run belongs to the token of the run after it, so that every token stands for some input.
#[derive(Debug, Clone)]
struct Alternating;

/// Whether it is the other bit's turn where this run starts.
#[inline]
fn is_out_of_turn(input: Input, start: usize) -> bool {
    let id = input.message.get(start);
    start.checked_sub(1).map_or_else(|| input.value(id) == 1, |before| input.message.get(before) == id)
}

impl ByteRule for Alternating {
    const IS_HEX: bool = false;

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        (run_length(input.message, start, u8::MAX.into()), TokenKind::Run(input.message.get(start)))
    }

    #[inline]
    fn write(&self, input: Input, span: Range<usize>, _: TokenKind, out: &mut Bits) {
        out.push(span.len() as u64, if is_out_of_turn(input, span.start) { 16 } else { 8 });
    }

    fn read(&self, _: Option<&mut BitReader>, bytes: &mut impl ByteReader, out: &mut Output) -> Result<()> {
        let mut bit = 0;
        while bytes.has_more() {
            if let length @ 1.. = bytes.byte("a run's length")? {
                let id = out.id_of(&[bit])?;
                out.repeat(id, length.into())?;
                out.token(bytes.position(), TokenKind::Run(id));
            }
            bit ^= 1;
        }
        Ok(())
    }

    fn fields(&self, _: &Token, bits: &mut FieldCutter) {
        bits.take_all_but("empty run", 8);
        bits.take_rest("length");
    }

    fn how(&self, input: Input, token: &Token) -> &'static str {
        match (is_out_of_turn(input, token.input.start), token.input.start) {
            (false, _) => "has its turn, so its length alone is written",
            (true, 0) => "comes first, so an empty run of zeros leads it",
            (true, _) => "goes on from the last one, so an empty run parts them",
        }
    }
}
