//! bzip2 as a codec. Its payload is a whole `.bz2` file, and its notation that file in hex.

use super::block::RestoredBlock;
use super::parts::{StreamPart, parts_of};
use super::recorded::{BlockStart, RecordedBlock};
use super::stream::{self, Bzip2Reader, END_BITS, SortedBlock};
use super::{runs, stages};
use crate::base::{BitReader, Bits, Result, hex};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, Codec, Condition, Extent, Form, Method, OptionSpec, Options, Rewritten, Scanner, SchemeMethod,
    SideInformation, Spelling, Token, Uses,
};
use crate::families::sorting::rotations::Rotations;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "bzip2",
    name: "bzip2",
    summary: "Block sorting, then Huffman codes: the real format",
    how: "Shorten runs, sort the rotations, move to front, count the zeros, and give every 50 symbols the best of up to six Huffman tables.",
    how_to_decode: "Read the Huffman codewords, expand the zeros, and undo move-to-front to get the last \
                    column. Walk it back to the text, and expand the runs.",
    options: &[LEVEL],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::Bytes,
        prepare: |options, _| prepared(Bzip2::new(options)),
    }),
};

const LEVEL: OptionSpec =
    OptionSpec::number("level", 1..=9, &["9", "1"], "The size of a block, in 100,000 bytes.")
        .stated(&["A block holds up to {}00,000 bytes."])
        .only_if(&[Condition::Encoding]);

#[derive(Debug)]
pub struct Bzip2 {
    pub level: u8,
}

impl Bzip2 {
    pub fn new(options: &Options) -> Self {
        Self { level: options.whole_number(&LEVEL) as u8 }
    }
}

type Bzip2Blocks = Vec<RecordedBlock>;

/// Returns where the next block starts.
fn emit_block(
    bits: &Bits,
    SortedBlock { block, text, starts }: SortedBlock,
    start: BlockStart,
    out: &mut Emitter<StreamPart, Bzip2Blocks>,
) -> Result<BlockStart> {
    let length = runs::expand(&text).len();
    let mut token = start.token;
    let mut unwritten = bits.reader();
    if out.wants_steps() {
        out.open_group(block.header_bits.len() + block.symbols.len());
        let recorded = RecordedBlock::new(block, text, Rotations::of_starts(starts), start);
        for (part, width) in parts_of(&recorded.block) {
            out.bits().append(unwritten.limited_to(width));
            unwritten.skip(width)?;
            out.emit_about(recorded.extents(token), part.kind(), part)?;
            token += 1;
        }
        out.model.push(recorded);
        out.advance(length)?;
    } else {
        out.bits().append(unwritten);
        out.skip(length)?;
    }
    Ok(BlockStart { index: start.index + 1, token, byte: start.byte + length, bit: start.bit + bits.len() })
}

fn write_bytes(bytes: &[u8], out: &mut Receiver<StreamPart, Bzip2Blocks>) -> Result<()> {
    for &byte in bytes {
        out.push_integer(byte.into())?;
    }
    Ok(())
}

/// Writes the block's bytes, with a token for each step of the walk. A count writes the rest of its run.
fn report_walk(
    recorded: &RecordedBlock,
    restored: &RestoredBlock,
    out: &mut Receiver<StreamPart, Bzip2Blocks>,
) -> Result<()> {
    let mut written = 0;
    for (step, row) in restored.walk(recorded.block.row).enumerate() {
        let length = recorded.bytes_of_text(step..step + 1).len();
        write_bytes(&restored.bytes[written..written + length], out)?;
        written += length;
        let part = StreamPart::Walk { row };
        out.report(recorded.bits.end, part.kind(), part);
    }
    Ok(())
}

impl Scheme for Bzip2 {
    type Step = StreamPart;
    type Model = Bzip2Blocks;

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<StreamPart, Bzip2Blocks>) -> Result<()> {
        let mut bytes = input.message.iter().map(|id| input.value(id));
        let fill = |buffer: &mut [u8]| {
            Ok(buffer.iter_mut().zip(&mut bytes).map(|(slot, byte)| *slot = byte).count())
        };
        let mut next = BlockStart::default();
        stream::write(self.level, out.monitor(), fill, |bits, block| {
            if let Some(block) = block {
                next = emit_block(&bits, block, next, out)?;
                return Ok(());
            }
            let part = if next.bit == 0 { StreamPart::StreamHeader } else { StreamPart::StreamEnd };
            next.token += 1;
            next.bit += bits.len();
            out.bits().append(bits.reader());
            out.emit_about([Extent::Symbols(next.byte..next.byte)], part.kind(), part)
        })?;
        if !next.bit.is_multiple_of(8) {
            out.bits().push_run(false, 8 - next.bit % 8);
            out.emit_about(
                [Extent::Symbols(next.byte..next.byte)],
                StreamPart::Padding.kind(),
                StreamPart::Padding,
            )?;
        }
        Ok(())
    }

    fn decode(
        &self,
        _: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<StreamPart, Bzip2Blocks>,
    ) -> Result<()> {
        while !payload.is_finished() {
            let mut stream = Bzip2Reader::start(payload)?;
            let mut end = payload.position();
            out.report(end, StreamPart::StreamHeader.kind(), StreamPart::StreamHeader);
            while let Some(block) = stream.next_block(payload)? {
                let restored = block.restore(stream.capacity)?;
                out.check_room(restored.bytes.len() as u64)?;
                let start = BlockStart {
                    index: out.model.len(),
                    token: out.open_token().0 - 1,
                    byte: out.len(),
                    bit: end,
                };
                let is_recorded = out.wants_steps();
                for (part, width) in parts_of(&block) {
                    // No byte is known before the block's end. Unless the walk is shown, that token gives them all.
                    if matches!(part, StreamPart::BlockEnd { .. }) && !is_recorded {
                        write_bytes(&restored.bytes, out)?;
                    }
                    end += width;
                    out.report(end, part.kind(), part);
                }
                if is_recorded {
                    let recorded = RecordedBlock::of_restored(block, &restored, start);
                    report_walk(&recorded, &restored, out)?;
                    out.model.push(recorded);
                }
            }
            out.report(end + END_BITS, StreamPart::StreamEnd.kind(), StreamPart::StreamEnd);
            if end + END_BITS < payload.position() {
                out.report(payload.position(), StreamPart::Padding.kind(), StreamPart::Padding);
            }
        }
        Ok(())
    }
}

impl Notation for Bzip2 {
    fn form(&self) -> Form {
        Form::new(Spelling::Bytes, "").whole()
    }

    fn write_token(&self, _: Input, _: &Token, part: &StreamPart, _: BitReader, text: &mut String) {
        *text += &part.name();
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<StreamPart, Bzip2Blocks>,
    ) -> Result<()> {
        self.decode(&mut Bits::default().reader(), &mut notation.hex()?.reader(), out)
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        Ok(hex::bytes_with_ends(typed).ok().map(|bytes| Rewritten::of_bytes(bytes, None)))
    }
}

impl Presenter for Bzip2 {
    fn present(&self, input: Input, run: Run<StreamPart, Bzip2Blocks>) -> Result<Presentation> {
        stages::present(input, run)
    }
}
