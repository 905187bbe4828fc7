//! The codec: its options, and its tokens as the inflater reports them.

use super::block::Block;
use super::captions;
use super::census::Census;
use super::compress::Compressor;
use super::framing::Framing;
use super::inflate::{Inflater, Observer, Repeat};
use super::matcher::Effort;
use super::pasted;
use super::stages::stages;
use super::symbols::BlockKind;
use super::tokens::{Event, Tokenizer};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{BitReader, Bits, Error, Result};
use crate::codec::Rewritten;
use crate::codec::field::FieldCutter;
use crate::codec::{
    BackReference, Codec, Emitter, Method, OptionSpec, Options, Output, Scanner, Scheme, Stages,
    StreamMethod, Token, TokenKind, Trace,
};
use crate::families::window::Preload;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "deflate",
    name: "DEFLATE",
    summary: "LZSS under Huffman codes, as in gzip, zip and PNG",
    how: "Cut the bytes into literals and matches. Each block then writes them with two Huffman codes, fixed \
          or its own, or stores the bytes as they are.",
    options: &[LEVEL, BLOCKS],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Bytes,
        prepare: |options, _| Ok(scheme(options)),
        is_lossless: true,
    }),
};

const LEVEL: OptionSpec =
    OptionSpec::number("level", 1..=9, &["6", "1", "9"], "How hard matches are searched for.");

const BLOCKS: OptionSpec = OptionSpec::choice(
    "blocks",
    &["shortest", "dynamic", "fixed", "stored"],
    "Each block takes whichever kind is shortest, or all are of one kind.",
);

pub fn scheme(options: &Options) -> Box<dyn Scheme> {
    Box::new(Deflate(compressor(options)))
}

pub fn compressor(options: &Options) -> Compressor {
    let effort = Effort::of_level(options.number(LEVEL.key).unwrap_or(1) as usize);
    Compressor { effort, kind: BlockKind::ALL.into_iter().find(|kind| options.is(BLOCKS.key, kind.name())) }
}

/// The payload holds the bits in the order that they are read, and the code tables are part of it.
#[derive(Debug)]
struct Deflate(Compressor);

impl Scheme for Deflate {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let message = input.message;
        let monitor = out.monitor();
        let mut done = 0;
        let mut stream = Vec::new();
        let fill = |buffer: &mut [u8]| {
            monitor.report(done, message.len())?;
            let values = message.slice(done..message.len()).map(|id| input.value(id));
            let length = buffer.iter_mut().zip(values).map(|(byte, value)| *byte = value).count();
            done += length;
            Ok(length)
        };
        let keep = |bytes: &[u8]| {
            stream.extend_from_slice(bytes);
            Ok(())
        };
        self.0.write_stream(fill, keep, monitor)?;
        let bits = Bits::from_bytes(stream.clone(), u64::MAX).mirrored();
        let mut unread = bits.reader();
        let mut position = 0;
        let mut emit = Tokenizer::new(|event, end| {
            let width = (end - unread.position()) as u32;
            out.bits().push(unread.take(width)?, width);
            let (length, kind) = token_of(event, |_| Ok(message.get(position)))?;
            position += length;
            out.token(length, kind)
        });
        inflate_all(&stream, false, &mut emit)
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let bytes = std::iter::from_fn(|| payload.take(8).ok()).map(|byte| (byte as u8).reverse_bits());
        inflate_all(
            &bytes.collect::<Vec<u8>>(),
            false,
            &mut Tokenizer::new(|event, end| write_out(event, end, out)),
        )
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        text.push_str(&captions::label(input, token));
    }

    fn digit_bits(&self) -> Option<u32> {
        Some(4)
    }

    fn packs_low_bit_first(&self) -> bool {
        true
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let bits = notation.hex()?;
        if bits.len() == 0 {
            return Ok(());
        }
        let ends_at_flush = bits.bytes().ends_with(&pasted::FLUSH);
        inflate_all(bits.bytes(), ends_at_flush, &mut Tokenizer::new(|event, end| write_out(event, end, out)))
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        pasted::stream_in(typed)
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        match Framing::of(token) {
            Some(Framing::Start { .. }) => {
                bits.take("is last", 1_u64);
                bits.take_rest("kind");
            }
            Some(Framing::StoredLength(_)) => {
                bits.take_all_but("padding", 32);
                bits.take("length", 16_u64);
                bits.take_rest("its complement");
            }
            Some(Framing::Given(_)) => {
                bits.take("HLIT", 5_u64);
                bits.take("HDIST", 5_u64);
                bits.take_rest("HCLEN");
            }
            Some(Framing::LengthCode) => bits.take_rest("code lengths"),
            Some(Framing::Padding) => bits.take_rest("padding"),
            _ if token.is_fault() => {}
            _ => bits.take_rest("byte"),
        }
    }

    fn stages(&self, input: Input, _: &Trace, payload: &Bits) -> Result<Stages> {
        let stream = payload.mirrored();
        let mut bytes = stream.bytes();
        let mut reader = LowFirstReader::new(&mut bytes, 0);
        let mut inflater = Inflater::default();
        let mut census = Census::new(|_: &[u8]| Ok(()));
        let mut blocks = Vec::new();
        // The bits may end early, or be wrong from some point on. The blocks up to there are shown.
        loop {
            let goes_on = inflater.read_block(&mut reader, &mut census) == Ok(false);
            blocks.extend(census.take_block().map(Block::from));
            if !goes_on {
                return Ok(stages(input, Preload::default(), blocks, 0));
            }
        }
    }
}

/// The token, and how many bytes it stands for.
pub fn token_of(event: Event, id_of: impl FnOnce(u8) -> Result<u32>) -> Result<(usize, TokenKind)> {
    Ok(match event {
        Event::Framing(framing) => (0, framing.token_kind()),
        Event::Literal(byte) => (1, TokenKind::Literal(id_of(byte)?)),
        Event::Repeat(Repeat { length, distance, .. }) => (
            length,
            TokenKind::Match(BackReference { offset: distance as u32, length: length as u32, next: None }),
        ),
    })
}

fn write_out(event: Event, end: u64, out: &mut Output) -> Result<()> {
    let (length, kind) = token_of(event, |byte| out.id_of(&[byte]))?;
    match kind {
        TokenKind::Literal(id) => out.push(id)?,
        TokenKind::Match(copy) => out.copy(out.len() - copy.offset as usize, length as u64)?,
        _ => {}
    }
    out.token(end, kind);
    Ok(())
}

/// A stream that `ends_at_flush` needs no last block.
fn inflate_all(mut stream: &[u8], ends_at_flush: bool, observer: &mut impl Observer) -> Result<()> {
    let reader = &mut LowFirstReader::new(&mut stream, 0);
    let mut inflater = Inflater::default();
    while !inflater.read_block(reader, observer)? && (!ends_at_flush || reader.has(1)?) {}
    observer.output(&[])?;
    if reader.has(8)? { Err(Error::data("more follows the last block")) } else { Ok(()) }
}
