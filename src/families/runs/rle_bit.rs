//! Each byte holds a run of bits, or seven bits as they are.

use crate::codec::field::FieldCutter;
use std::ops::Range;

use super::bytes::{ByteReader, ByteRule, ByteScheme};
use super::split::run_length;
use crate::base::{BitReader, Bits, Error, MAX_BYTES, Result, counted, grouped};
use crate::codec::{Codec, Method, OptionSpec, Output, Role, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

const RAW: u8 = 0x80;
/// How many bits a raw byte holds, and so the shortest run that loses nothing by its own byte.
const RAW_BITS: usize = 7;
const COUNT_WIDTH: u32 = 6;
const LONGEST: usize = 1 << COUNT_WIDTH;

pub static CODEC: Codec = Codec {
    id: "rle-bit",
    name: "Bit RLE",
    summary: "Each byte is a run of bits, or seven raw bits",
    how: "00nnnnnn is a run of n+1 zeros and 01nnnnnn of ones, 7 to 64 long. Where no such run starts, a 1 leads seven bits as they are.",
    options: &[OptionSpec::number(
        "length",
        0..=MAX_BYTES as u64 * 8,
        &["all"],
        "For decoding hex: how many bits the message has, so that the last byte's padding is dropped.",
    )
    .with_role(Role::Length)],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Bits,
        prepare: |options, _| Ok(Box::new(ByteScheme(PackedBits { length: options.number("length") }))),
        is_lossless: true,
    }),
};

#[derive(Debug, Clone)]
struct PackedBits {
    length: Option<u64>,
}

impl ByteRule for PackedBits {
    const IS_HEX: bool = true;

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        match run_length(input.message, start, LONGEST) {
            length @ RAW_BITS.. => (length, TokenKind::Run(input.message.get(start))),
            _ => (RAW_BITS.min(input.message.len() - start), TokenKind::Literals),
        }
    }

    #[inline]
    fn write(&self, input: Input, span: Range<usize>, kind: TokenKind, out: &mut Bits) {
        let length = span.len();
        // Every bit passes here, and an alphabet of two needs only one look-up.
        let first = input.value(0);
        let byte = match kind {
            TokenKind::Run(id) => input.value(id) << COUNT_WIDTH | (length - 1) as u8,
            _ => {
                let bits = input.message.slice(span).fold(0, |bits, id| bits << 1 | (id as u8 ^ first));
                RAW | bits << (RAW_BITS - length)
            }
        };
        out.push(byte.into(), 8);
    }

    fn write_table(&self, input: Input, table: &mut Bits) {
        table.push_gamma(input.message.len() as u64);
    }

    fn read(
        &self,
        table: Option<&mut BitReader>,
        bytes: &mut impl ByteReader,
        out: &mut Output,
    ) -> Result<()> {
        let stated = table.map(|table| table.gamma().map_err(|error| error.at("the bit count")));
        let length = stated.transpose()?.or(self.length);
        while bytes.has_more() {
            let byte = bytes.byte("a byte")?;
            let room = length.map_or(u64::MAX, |length| length - out.len() as u64);
            let is_raw = byte & RAW != 0;
            // Of a raw byte, all but the first bit may be padding.
            let least = if is_raw { 1 } else { u64::from(byte) % LONGEST as u64 + 1 };
            if let Some(length) = length.filter(|_| least > room) {
                return Err(Error::data(format!("it goes past the length of {}", counted(length, "bit"))));
            }
            let kind = if is_raw {
                for place in (0..RAW_BITS).rev().take(room.min(RAW_BITS as u64) as usize) {
                    let id = out.id_of(&[byte >> place & 1])?;
                    out.push(id)?;
                }
                TokenKind::Literals
            } else {
                let id = out.id_of(&[byte >> COUNT_WIDTH])?;
                out.repeat(id, least)?;
                TokenKind::Run(id)
            };
            out.token(bytes.position(), kind);
        }
        match length.filter(|&length| length > out.len() as u64) {
            Some(length) => Err(Error::data(format!(
                "the bytes end after {}, but the length is {}",
                counted(out.len(), "bit"),
                grouped(length)
            ))),
            None => Ok(()),
        }
    }

    fn fields(&self, token: &Token, bits: &mut FieldCutter) {
        bits.take("flag", 1_u64);
        if let TokenKind::Run(_) = token.kind {
            bits.take("bit", 1_u64);
            bits.take_rest("length");
        }
        bits.take_rest("raw bits");
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) => "becomes a 0, its bit, and its length less one",
            _ if token.input.len() < RAW_BITS => {
                "ends the message, so it follows a 1 and is padded with zeros"
            }
            _ => "starts no run of seven, so it is copied after a 1",
        }
    }
}
