//! A `.bz2` file: each stream is a member, and each block a section.

use std::sync::Arc;

use smallvec::smallvec;

use super::archive::{Archive, Inspector};
use super::block::{BlockFigures, BlockLabels};
use super::member::{Member, Section, SectionDecoder, source_of_bytes};
use crate::analysis::Analysis;
use crate::base::{BitReader, Bits, Error, MAX_BYTES, MAX_DISTINCT, Result, histogram};
use crate::codec::field::excess_bits;
use crate::codec::scheme::{Direction, recording};
use crate::codec::{Options, TokenList};
use crate::families::sorting::bzip2::block::Bzip2Block;
use crate::families::sorting::bzip2::parts::parts_of;
use crate::families::sorting::bzip2::recorded::{BlockStart, RecordedBlock};
use crate::families::sorting::bzip2::stream::{Bzip2Reader, MAX_CAPACITY, has_signature};
use crate::families::sorting::bzip2::{self, Bzip2};

/// A text may start with `BZh1`, so the mark of a block or of the end must follow.
pub static INSPECTOR: Inspector = Inspector::new(
    "bzip2",
    |file| has_signature(file) && matches!(file[4..], [] | [0x31] | [0x31, 0x41, ..] | [0x17, ..]),
    read,
);

static LABELS: BlockLabels = BlockLabels {
    counts: &[("symbol", "symbols"), ("table", "tables")],
    parts: &["selectors", "code tables", "zero runs", "places"],
    codes: &["tables"],
};

#[derive(Debug)]
struct Bzip2Stream {
    file: Arc<Vec<u8>>,
    byte_counts: Vec<(u8, u64)>,
}

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let mut bits = BitReader::of_bytes(file);
    let mut output_bytes = 0;
    let mut pieces = 0;
    // Zeros may pad a file.
    let end = 8 * file.iter().rposition(|&byte| byte != 0).map_or(0, |last| last as u64 + 1);
    while bits.position() < end {
        let mut member = Member {
            name: format!("stream {}", archive.members.len() + 1),
            method: "bzip2".into(),
            ..Member::default()
        };
        let mut stream = match Bzip2Reader::start(&mut bits) {
            Ok(stream) => stream,
            Err(error) => {
                archive.fault = Some(error.at(member.place(bits.position())));
                return Ok(());
            }
        };
        let mut counts = [0; 256];
        loop {
            pieces += 1;
            if output_bytes > MAX_BYTES || pieces > MAX_DISTINCT {
                return Err(Error::data(
                    "the file holds more than 256 MiB or a million blocks, which is the limit",
                ));
            }
            match add_block(&mut stream, &mut bits, &mut member) {
                Ok(Some(bytes)) => {
                    output_bytes += bytes.len();
                    for (sum, count) in counts.iter_mut().zip(histogram::count(&bytes)) {
                        *sum += u64::from(count);
                    }
                }
                Ok(None) => break,
                Err(error) => {
                    member.fault = Some(error.at(member.place(bits.position())));
                    member.fault_bit = Some(bits.position());
                    break;
                }
            }
        }
        member.checksum_ok = Some(member.fault.is_none());
        let byte_counts = (0..=255).zip(counts).filter(|&(_, count)| count > 0).collect();
        member.decoder = Some(Box::new(Bzip2Stream { file: Arc::clone(file), byte_counts }));
        archive.members.push(member);
        if archive.members.last().is_some_and(|member| member.fault.is_some()) {
            break;
        }
    }
    Ok(())
}

/// Returns the block's bytes, or `None` at the end of the stream.
fn add_block(stream: &mut Bzip2Reader, bits: &mut BitReader, member: &mut Member) -> Result<Option<Vec<u8>>> {
    let start = bits.clone();
    let Some(block) = stream.next_block(bits)? else { return Ok(None) };
    let end = bits.position();
    let bytes = block.restore(stream.capacity).inspect_err(|_| *bits = start.clone())?.bytes;
    let header_bits: u64 = block.header_bits.iter().sum();
    let payload_bits = end - start.position() - header_bits;
    let mut run_bits = 0;
    let mut lost = 0;
    for (counts, lengths) in block.counts().iter().zip(&block.tables) {
        run_bits += counts[0] * u64::from(lengths[0]) + counts[1] * u64::from(lengths[1]);
        lost += excess_bits(counts.iter().copied().zip(lengths.iter().copied()));
    }
    member.sections.push(Section {
        first_block: member.blocks.len(),
        first_byte: member.output_bytes,
        first_bit: start.position(),
    });
    member.output_bytes += bytes.len() as u64;
    member.blocks.push(BlockFigures {
        kind: "sorted",
        start: start.position(),
        header_bits,
        payload_bits,
        output_bytes: bytes.len() as u64,
        labels: &LABELS,
        counts: smallvec![block.symbols.len() as u64, block.tables.len() as u64],
        lost_bits: smallvec![lost],
        part_bits: smallvec![
            block.header_bits[4],
            block.header_bits[5..].iter().sum(),
            run_bits,
            payload_bits - run_bits
        ],
    });
    Ok(Some(bytes))
}

impl SectionDecoder for Bzip2Stream {
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let mut payload = Bits::default();
        let mut tokens = TokenList::default();
        let mut steps = Vec::new();
        let mut blocks = Vec::new();
        let mut bytes = Vec::new();
        if let Some(listed) = member.blocks.get(section) {
            let mut bits = BitReader::of_bytes(&self.file).limited_to(listed.end());
            bits.skip(listed.start)?;
            payload.append(bits);
            let block = Bzip2Block::read(&mut payload.reader(), MAX_CAPACITY)?;
            let restored = block.restore(MAX_CAPACITY)?;
            let start = BlockStart { index: section, ..BlockStart::default() };
            let recorded = RecordedBlock::of_restored(block, &restored, start);
            for (part, width) in parts_of(&recorded.block) {
                tokens.push_about(recorded.extents(steps.len()), tokens.bit_count() + width, part.kind());
                steps.push(part);
            }
            bytes = restored.bytes;
            tokens.advance(bytes.len());
            blocks.push(recorded);
        }
        let scheme = Arc::new(Bzip2::new(&Options::defaults(&bzip2::CODEC)));
        let source = source_of_bytes(&bytes)?;
        let recording =
            recording(scheme, source.input_or_empty(), Direction::Decoding, tokens, payload, steps, blocks)?;
        let analysis = Analysis::of_file(&bzip2::CODEC, source, recording, member.stats(&self.byte_counts)?);
        Ok((bytes, analysis))
    }
}
