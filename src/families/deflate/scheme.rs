//! The codec: its options, and its tokens as the inflater reports them.

use super::compress::Compressor;
use super::inflate::Inflater;
use super::matcher::Effort;
use super::pasted;
use super::shown::{self, RecordedBlocks};
use super::steps::{DeflateStep, read_block};
use super::symbols::{BlockKind, LEAST_GIVEN};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{BitReader, Bits, Error, Monitor, Result};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, FieldCutter, Form, Method, OptionSpec, Options, Rewritten,
    Scanner, SchemeMethod, SideInformation, Spelling, Token, TokenKind, Uses,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "deflate",
    name: "DEFLATE",
    summary: "LZSS under Huffman codes, as in gzip, zip and PNG",
    how: "Cut the bytes into literals and matches. Each block then writes them with two Huffman codes, fixed \
          or its own, or stores the bytes as they are.",
    how_to_decode: "A block's header gives its codes, unless it is stored. Write a literal as it is. \
                    After a length, read a distance, and copy from so far back.",
    options: &[LEVEL, BLOCKS.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::Bytes,
        prepare: |options, _| prepared(Deflate(compressor(options))),
    }),
};

const LEVEL: OptionSpec =
    OptionSpec::number("level", 1..=9, &["6", "1", "9"], "How hard matches are searched for.")
        .stated(&["Search for matches at level {}."])
        .only_if(&[Condition::Encoding]);

const BLOCKS: ChoiceOption<Option<BlockKind>, 4> = ChoiceOption::new(
    "blocks",
    &["shortest", "dynamic", "fixed", "stored"],
    [None, Some(BlockKind::Dynamic), Some(BlockKind::Fixed), Some(BlockKind::Stored)],
    "Each block takes whichever kind is shortest, or all are of one kind.",
)
.stated(&[
    "Give each block its shortest form.",
    "Give each block codes of its own.",
    "Use the fixed codes.",
    "Store the blocks as they are.",
])
.only_if(&[Condition::Encoding]);

pub fn compressor(options: &Options) -> Compressor {
    let effort = Effort::of_level(options.whole_number(&LEVEL) as usize);
    Compressor { effort, kind: options.choice(&BLOCKS) }
}

/// The payload holds the bits in the order that they are read, and the code tables are part of it.
#[derive(Debug)]
pub struct Deflate(pub Compressor);

type DeflateReceiver<'a> = Receiver<'a, DeflateStep, RecordedBlocks>;

impl Deflate {
    fn compress(&self, input: Input, monitor: &Monitor) -> Result<Vec<u8>> {
        let length = input.message.len();
        let mut done = 0;
        let mut stream = Vec::new();
        let fill = |buffer: &mut [u8]| {
            monitor.report(done, length)?;
            let count = buffer.len().min(length - done);
            for (byte, id) in buffer.iter_mut().zip(input.message.slice(done..done + count)) {
                *byte = input.value(id);
            }
            done += count;
            Ok(count)
        };
        let keep = |bytes: &[u8]| {
            stream.extend_from_slice(bytes);
            Ok(())
        };
        self.0.write_stream(fill, keep, monitor)?;
        Ok(stream)
    }
}

impl Scheme for Deflate {
    type Step = DeflateStep;
    type Model = RecordedBlocks;

    fn uses(&self) -> Uses {
        Uses::default()
    }

    /// The steps are read back from the stream, but only from the blocks that are looked at.
    fn encode(&self, input: Input, out: &mut Emitter<DeflateStep, RecordedBlocks>) -> Result<()> {
        let stream = self.compress(input, out.monitor())?;
        let bits = Bits::from_bytes(stream.clone(), u64::MAX).mirrored();
        let mut unsent = bits.reader();
        let mut position = 0;
        let mut bytes = &stream[..];
        let mut reader = LowFirstReader::new(&mut bytes, 0);
        let mut inflater = Inflater::default();
        while !unsent.is_finished() {
            if !out.wants_steps() {
                out.bits().append(unsent);
                return out.skip(input.message.len() - position);
            }
            let emit = |step: DeflateStep, end: u64| {
                let width = (end - unsent.position()) as u32;
                out.bits().push(unsent.take(width)?, width);
                let kind = step.token_kind(|_| Ok(input.message.get(position)))?;
                position += step.byte_count();
                out.emit(step.byte_count(), kind, step)
            };
            let (block, outcome) = read_block(&mut inflater, &mut reader, emit, |_| Ok(()));
            outcome?;
            out.model.add(block);
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut DeflateReceiver) -> Result<()> {
        let mut stream = Vec::new();
        while let Ok(byte) = payload.take(8) {
            stream.push((byte as u8).reverse_bits());
        }
        inflate(&stream, false, out)
    }
}

impl Notation for Deflate {
    fn form(&self) -> Form {
        Form::new(Spelling::MirroredBytes, "")
    }

    fn write_token(&self, input: Input, token: &Token, step: &DeflateStep, _: BitReader, text: &mut String) {
        text.push_str(&shown::label(input, token, *step));
    }

    fn read(&self, notation: &mut Scanner, _: &SideInformation, out: &mut DeflateReceiver) -> Result<()> {
        let bits = notation.hex()?;
        if bits.len() == 0 {
            return Ok(());
        }
        inflate(bits.bytes(), bits.bytes().ends_with(&pasted::FLUSH), out)
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        pasted::stream_in(typed)
    }
}

impl Presenter for Deflate {
    fn present(&self, input: Input, run: Run<DeflateStep, RecordedBlocks>) -> Result<Presentation> {
        Ok(shown::present(input, run))
    }

    fn fields(&self, input: Input, token: &Token, step: &DeflateStep, bits: &mut FieldCutter) {
        match *step {
            DeflateStep::BlockStart { kind, is_last } => {
                bits.take("is last", 1_u64).showing(u8::from(is_last));
                bits.take_rest("kind").showing(kind.name());
            }
            DeflateStep::StoredLength(length) => {
                bits.take_all_but("padding", 32);
                bits.take("length", 16_u64).showing(length);
                bits.take_rest("its complement");
            }
            DeflateStep::CodeSizes(sizes) => {
                bits.take("HLIT", 5_u64).showing(sizes[0] - LEAST_GIVEN[0]);
                bits.take("HDIST", 5_u64).showing(sizes[1] - LEAST_GIVEN[1]);
                bits.take_rest("HCLEN").showing(sizes[2] - LEAST_GIVEN[2]);
            }
            DeflateStep::LengthCode => _ = bits.take_rest("code lengths"),
            DeflateStep::Padding => _ = bits.take_rest("padding"),
            DeflateStep::Fault => {}
            _ => bits.take_rest("byte").showing(input.excerpt(token.input.clone())),
        }
    }
}

/// A stream that `ends_at_flush` needs no last block.
fn inflate(mut stream: &[u8], ends_at_flush: bool, out: &mut DeflateReceiver) -> Result<()> {
    let mut reader = LowFirstReader::new(&mut stream, 0);
    let mut inflater = Inflater::default();
    loop {
        let is_recorded = out.wants_steps();
        let (block, is_last) =
            read_block(&mut inflater, &mut reader, |step, end| apply(step, end, out), |_| Ok(()));
        if is_recorded {
            out.model.add(block);
        }
        if is_last? || ends_at_flush && !reader.has(1)? {
            break;
        }
    }
    if reader.has(8)? { Err(Error::data("more follows the last block")) } else { Ok(()) }
}

fn apply(step: DeflateStep, end: u64, out: &mut DeflateReceiver) -> Result<()> {
    let kind = step.token_kind(|byte| out.id_of(&[byte]))?;
    match kind {
        TokenKind::Literal(id) => out.push(id)?,
        TokenKind::Match(copy) => {
            let source = out.len() - copy.offset as usize;
            out.copy(source, copy.length.into())?;
        }
        _ => {}
    }
    out.report(end, kind, step);
    Ok(())
}
