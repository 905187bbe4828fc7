//! An MP3 file: Layer III of MPEG-1, 2 and 2.5. It is one member, and each granule of each channel is a block.
//!
//! The member's stream is the granules in a row, without what the bit reservoir leaves between them. Reading
//! stops at the quantised lines: no sound is made.

pub mod codes;
mod frames;
mod granule;
mod header;
mod side;
mod stage;

use std::sync::Arc;

use codes::TABLE_A;
use frames::Mp3Frames;
use header::Mp3Header;
use serde_json::{Value, json};
use side::LINES;
use smallvec::smallvec;
use stage::{Granules, table_name};

use super::archive::{Archive, Extras, Inspector, Listing};
use super::block::{BlockFigures, BlockLabels};
use super::member::{Fragment, Member, Section, SectionDecoder};
use crate::analysis::Analysis;
use crate::base::{Bits, Result, Unit, counted, grouped};
use crate::codec::recording::Recording;
use crate::codec::{Category, Description, TokenKind, TokenList};
use crate::families::lossy::scheme::FORM;
use crate::source::Source;

pub static INSPECTOR: Inspector = Inspector {
    search: Some(|file| header::is_free_format(file) || has_later_frames(file)),
    ..Inspector::new(
        "mp3",
        |file| header::tag_at(file, 0).is_some() || Mp3Header::confirmed_at(file, 0, 2).is_some(),
        read,
    )
};

/// A recorded stream may start within a frame, and some writers put zeros first.
fn has_later_frames(file: &[u8]) -> bool {
    const SEARCHED_BYTES: usize = 64 << 10;
    (0..file.len().min(SEARCHED_BYTES)).any(|start| Mp3Header::confirmed_at(file, start, 4).is_some())
}

static LABELS: BlockLabels = BlockLabels {
    counts: &[("pair", "pairs"), ("quadruple", "quadruples")],
    parts: &["scale factors", "codewords", "signs, escapes", "stuffing"],
    codes: &[],
};

const MP3: Description = Description {
    id: "mp3",
    name: "MP3",
    how: "A granule is a spectrum of 576 rounded lines. Large ones go in pairs, in three regions with a Huffman table each, and then small ones in fours.",
    category: Category::Lossy,
};

const SECTION_GRANULES: usize = 512;
/// A line stands for one sample, which takes 16 bits on a CD.
const GRANULE_BYTES: u64 = 2 * LINES as u64;

#[derive(Debug, Clone)]
struct Sound {
    frames: Arc<Mp3Frames>,
    file_bytes: usize,
}

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let mut frames = Mp3Frames::read(file)?;
    let mut member = Member { name: "sound".into(), method: "Layer III".into(), ..Member::default() };
    let mut inexact = 0;
    for index in 0..frames.granules.len() {
        let granule = frames.granules[index];
        let decoded = granule.decode(&frames.main_data);
        let start = member.blocks.last().map_or(0, BlockFigures::end);
        let length = u64::from(granule.side.bits);
        member.fragments.extend(
            frames
                .in_file(granule.start..granule.start + length)
                .map(|(offset, file_bit)| Fragment { stream_bit: start + offset, file_bit }),
        );
        if index.is_multiple_of(SECTION_GRANULES) {
            member.sections.push(Section {
                first_block: index,
                first_byte: member.output_bytes,
                first_bit: start,
            });
        }
        let header_bits = length.min(granule.side.scale_factor_bits.into());
        let word_bits: u64 = decoded.words.iter().map(|word| word.bits.end - word.bits.start).sum();
        let end = decoded.words.last().map_or(header_bits, |word| word.end);
        let pairs = decoded.words.iter().filter(|word| word.table < TABLE_A).count();
        member.output_bytes += GRANULE_BYTES;
        member.blocks.push(BlockFigures {
            kind: granule.side.window.name(),
            start,
            header_bits,
            payload_bits: length - header_bits,
            output_bytes: GRANULE_BYTES,
            labels: &LABELS,
            counts: smallvec![pairs as u64, (decoded.words.len() - pairs) as u64],
            lost_bits: smallvec![],
            part_bits: smallvec![header_bits, word_bits, end - header_bits - word_bits, length - end],
        });
        if let Some(fault) = decoded.fault {
            inexact += 1;
            frames.blame(
                fault.at(format!("frame {}, granule {}", grouped(granule.frame), granule.index + 1)),
                (member.file_bit(start) / 8) as usize,
            );
        }
    }
    member.fault = frames.fault.as_ref().map(|(fault, _)| fault.clone());
    member.fault_bit = frames.fault.as_ref().map(|&(_, byte)| 8 * byte as u64);
    let sound = Sound { frames: Arc::new(frames), file_bytes: file.len() };
    archive.extras = sound.extras(&member, inexact).unwrap_or_default();
    member.decoder = Some(Box::new(sound));
    archive.members.push(member);
    Ok(())
}

impl Sound {
    fn extras(&self, member: &Member, inexact: usize) -> Option<Extras> {
        let frames = &*self.frames;
        let first = frames.first?;
        let seconds = (frames.count * first.granules() * LINES) as f64 / first.sample_rate as f64;
        let rate = match frames.bit_rates {
            [lowest, highest] if lowest < highest => format!("{lowest} to {highest}"),
            [_, only] => only.to_string(),
        };
        let version = ["1", "2", "2.5"][first.version];
        let borrowing = frames.granules.iter().filter(|granule| granule.borrowed > 0).count();
        let ending =
            if inexact == 0 { "All end".to_owned() } else { format!("{} do not end", grouped(inexact)) };
        let mut remarks = vec![
            format!(
                "MPEG-{version} Layer III, {} Hz, {}, {rate} kbit/s: {seconds:.1} s in {}.",
                grouped(first.sample_rate),
                first.mode_name(),
                counted(frames.count, "frame")
            ),
            format!(
                "{} of {} start in the bit reservoir. {ending} exactly where the side information says.",
                grouped(borrowing),
                counted(frames.granules.len(), "granule")
            ),
        ];
        remarks.extend(
            frames
                .contents_frame
                .map(|name| format!("One more frame holds no sound, but the {name} table of contents.")),
        );
        let facts = vec![
            ("sample_rate", first.sample_rate.into()),
            ("channels", first.channels().into()),
            ("frames", frames.count.into()),
            ("inexact_granules", inexact.into()),
        ];
        let mut parts: Vec<_> = frames.bytes.iter().map(|(&name, &bytes)| (name, 8 * bytes as u64)).collect();
        parts.push((
            "unused reservoir",
            (8 * frames.main_data.len() as u64).saturating_sub(member.stream_bits()),
        ));
        Some(Extras { remarks, facts, parts, grids: Vec::new(), listing: Some(Box::new(self.clone())) })
    }
}

impl Listing for Sound {
    fn key(&self) -> &'static str {
        "granules"
    }

    fn items(&self) -> Box<dyn Iterator<Item = Value> + '_> {
        Box::new(self.frames.granules.iter().map(|granule| {
            let decoded = granule.decode(&self.frames.main_data);
            let regions = decoded.regions.iter().map(|region| {
                json!({ "table": table_name(region.table), "start": region.lines.start, "end": region.lines.end, "bits": region.bits.end - region.bits.start })
            });
            json!({
                "frame": granule.frame - 1,
                "granule": granule.index,
                "channel": granule.channel,
                "window": granule.side.window.name(),
                "bits": granule.side.bits,
                "ends_exactly": decoded.fault.is_none(),
                "regions": regions.collect::<Value>(),
                "lines": decoded.lines[..],
            })
        }))
    }
}

impl SectionDecoder for Sound {
    /// The bytes are the lines as a list of numbers.
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let granules = Arc::new(Granules::new(&self.frames, member.blocks_of(section)));
        let mut payload = Bits::default();
        let mut tokens = TokenList::default();
        let mut lines = Vec::new();
        for granule in granules.all() {
            payload.append(granule.bits(&self.frames.main_data));
            tokens.push(LINES, payload.len(), TokenKind::Transformed);
            lines.extend(granule.decode(&self.frames.main_data).lines);
        }
        let text: String = lines.iter().map(|line| format!("{line} ")).collect();
        let source = Source::of_values(Unit::Integer, lines.into_iter().map(i64::from))?;
        let presentation = stage::present(&granules);
        let recording = Recording::new(tokens.into(), payload, FORM, granules, presentation);
        let stats = member.lossy_stats(&source, member.output_bytes / 2, self.file_bytes);
        Ok((text.into_bytes(), Analysis::of_format(MP3, source, recording, stats)))
    }
}
