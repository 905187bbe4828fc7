//! bzip2 as a codec. Its payload is a whole `.bz2` file, and its notation that file in hex.

use super::block::Block;
use super::stream::{self, END_BITS, HEADER_BITS, MAX_CAPACITY, StreamReader};
use super::tokens::{Piece, for_each_token};
use crate::base::{BitReader, Bits, Result, hex};
use crate::codec::{
    Codec, Emitter, Method, OptionSpec, Options, Output, Rewritten, Scanner, Scheme, Stages, StreamMethod,
    Token, Trace,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "bzip2",
    name: "bzip2",
    summary: "Block sorting, then Huffman codes: the real format",
    how: "Shorten runs, sort the rotations, move to front, count the zeros, and give every 50 symbols the best of up to six Huffman tables.",
    options: &[OptionSpec::number("level", 1..=9, &["9", "1"], "The size of a block, in 100,000 bytes.")],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Bytes,
        prepare: |options, _| Ok(Box::new(Bzip2::new(options))),
        is_lossless: true,
    }),
};

#[derive(Debug)]
pub struct Bzip2 {
    pub level: u8,
}

impl Bzip2 {
    pub fn new(options: &Options) -> Self {
        Self { level: options.number("level").unwrap_or(9) as u8 }
    }
}

/// A block is read back for its tokens, so that they are the same as a decoder's.
fn emit_block(bits: &Bits, out: &mut Emitter) -> Result<()> {
    let block = Block::read(&mut bits.reader(), MAX_CAPACITY)?;
    let length = block.restore(MAX_CAPACITY)?.len();
    let mut unwritten = bits.reader();
    for_each_token(&block, |width, is_last, kind| {
        out.bits().append(unwritten.limited_to(width));
        unwritten.skip(width)?;
        out.token(if is_last { length } else { 0 }, kind)
    })
}

impl Scheme for Bzip2 {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let mut bytes = input.message.iter().map(|id| input.value(id));
        let fill = |buffer: &mut [u8]| {
            Ok(buffer.iter_mut().zip(&mut bytes).map(|(slot, byte)| *slot = byte).count())
        };
        let mut written = 0;
        stream::write(self.level, fill, |bits| {
            written += bits.len();
            let piece = match bits.len() {
                HEADER_BITS => Piece::StreamHeader,
                END_BITS => Piece::StreamEnd,
                _ => return emit_block(&bits, out),
            };
            out.bits().append(bits.reader());
            out.token(0, piece.kind())
        })?;
        if !written.is_multiple_of(8) {
            out.bits().push_run(false, 8 - written % 8);
            out.token(0, Piece::Padding.kind())?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        while !payload.is_finished() {
            let mut stream = StreamReader::start(payload)?;
            let mut end = payload.position();
            out.token(end, Piece::StreamHeader.kind());
            while let Some(block) = stream.next_block(payload)? {
                let bytes = block.restore(stream.capacity)?;
                out.check_room(bytes.len() as u64)?;
                for_each_token(&block, |width, is_last, kind| {
                    for &byte in if is_last { &bytes[..] } else { &[] } {
                        out.push_integer(byte.into())?;
                    }
                    end += width;
                    out.token(end, kind);
                    Ok(())
                })?;
            }
            out.token(end + END_BITS, Piece::StreamEnd.kind());
            if end + END_BITS < payload.position() {
                out.token(payload.position(), Piece::Padding.kind());
            }
        }
        Ok(())
    }

    fn write_token(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        *text += &Piece::of(token.kind).name();
    }

    fn digit_bits(&self) -> Option<u32> {
        Some(4)
    }

    fn writes_bytes(&self) -> bool {
        true
    }

    fn decodes_in_part(&self) -> bool {
        false
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        self.decode(&mut Bits::default().reader(), &mut notation.hex()?.reader(), out)
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        Ok(hex::bytes_with_ends(typed).ok().map(|bytes| Rewritten::of_bytes(bytes, None)))
    }

    fn stages(&self, _: Input, trace: &Trace, payload: &Bits) -> Result<Stages> {
        super::stage::stages(trace, payload, 0)
    }
}
