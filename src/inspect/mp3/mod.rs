//! An MP3 file: Layer III of MPEG-1, 2 and 2.5. It is one member, and each granule of each channel is a block.
//!
//! The member's stream is the granules in a row, without what the bit reservoir leaves between them. Reading
//! stops at the quantised lines: no sound is made.

mod blocks;
pub mod codes;
mod frames;
mod granule;
mod scan;
mod side;
mod stage;
mod summary;

use std::sync::Arc;

use blocks::SECTION_GRANULES;
use frames::Mp3Frames;
use granule::GranuleEnd;
use scan::ScannedSound;
use serde_json::{Value, json};
use side::LINES;
use stage::{Granules, table_name};

use super::archive::{Archive, Extras, Inspector, Listing};
use super::member::{Member, SectionDecoder};
use crate::analysis::Analysis;
use crate::base::{Bits, Result, Unit};
use crate::codec::recording::Recording;
use crate::codec::{Category, Description, TokenKind, TokenList};
use crate::families::lossy::scheme::FORM;
use crate::format::{self, mp3};
use crate::source::Source;

pub static INSPECTOR: Inspector = Inspector {
    is_lossy: true,
    search: Some(|file| mp3::search(file)),
    ..Inspector::new("mp3", has_signature, read)
};

/// A `.blz` file stores an MP3 file's frames as they are, since they do not shrink.
fn has_signature(file: &[u8]) -> bool {
    format::identify(file).is_none() && mp3::has_signature(file)
}

const MP3: Description = Description {
    id: "mp3",
    name: "MP3",
    how: "A granule is a spectrum of 576 rounded lines. Large ones go in pairs, in three regions with a Huffman table each, and then small ones in fours.",
    how_to_decode: "Read a granule's lines with the Huffman tables that its side information names, and \
                    scale them. Filters then turn that spectrum into sound.",
    category: Category::Lossy,
};

#[derive(Debug, Clone)]
struct Sound {
    frames: Arc<Mp3Frames>,
}

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let ScannedSound { frames, mut member, summary } = scan::scan(file)?;
    let mut parts: Vec<_> = summary.bytes.iter().map(|(&name, &bytes)| (name, 8 * bytes as u64)).collect();
    parts.push(("unused reservoir", 8 * frames.main_data.len() as u64 - member.stream_bits()));
    let sound = Sound { frames: Arc::new(frames) };
    archive.extras = Extras {
        remarks: summary.remarks(),
        facts: summary.facts(),
        parts,
        listing: Some(Box::new(sound.clone())),
        ..Extras::default()
    };
    member.decoder = Some(Box::new(sound));
    archive.members.push(member);
    Ok(())
}

impl Listing for Sound {
    fn key(&self) -> &'static str {
        "granules"
    }

    fn items(&self) -> Box<dyn Iterator<Item = Value> + '_> {
        Box::new(self.frames.granules(0..self.frames.granule_count).map(|granule| {
            let decoded = granule.decode(&self.frames.main_data);
            let regions = decoded.regions.iter().map(|region| {
                json!({ "table": table_name(region.table), "start": region.lines.start, "end": region.lines.end, "bits": region.bits.end - region.bits.start })
            });
            json!({
                "frame": granule.frame - 1,
                "granule": granule.index,
                "channel": granule.channel,
                "sample_rate": granule.sample_rate,
                "window": granule.side.window.name(),
                "bits": granule.side.bits,
                "ends_exactly": decoded.end == GranuleEnd::Exact,
                "regions": regions.collect::<Value>(),
                "lines": decoded.lines[..],
            })
        }))
    }
}

impl SectionDecoder for Sound {
    /// The bytes are the lines as a list of numbers.
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let range = section * SECTION_GRANULES..(section + 1) * SECTION_GRANULES;
        let granules = Arc::new(Granules::new(&self.frames, range, member.section(section).first_block));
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
        let stats = member.lossy_stats(&source, member.output_bytes / 2, self.frames.file.len());
        Ok((text.into_bytes(), Analysis::of_format(MP3, source, recording, stats)))
    }
}
