//! What is counted while a file is read, and how a report says it.

use indexmap::IndexMap;
use serde_json::Value;

use super::blocks::SECTION_GRANULES;
use super::granule::{Granule, GranuleEnd};
use super::side::LINES;
use crate::base::{counted, grouped, listed};
use crate::format::mp3::header::Mp3Header;

/// How many frames or formats a sentence names.
const MAX_NAMED: usize = 6;
/// So many granules with bits show how the encoder ends them.
const TELLING_GRANULES: usize = 8;

#[derive(Debug, Default)]
pub struct SoundSummary {
    pub first: Option<Mp3Header>,
    pub frames: usize,
    /// The name in a first frame that holds no sound but a table of contents.
    pub contents_frame: Option<&'static str>,
    /// The numbers of the frames whose data is in frames that the file lacks.
    pub frames_without_data: Vec<u32>,
    pub other_layer_frames: usize,
    /// How many there are of each kind.
    pub tags: IndexMap<&'static str, usize>,
    pub junk_bytes: usize,
    pub first_junk: Option<usize>,
    /// A block is a section, and not a granule.
    pub lists_sections: bool,
    /// The bytes outside the main data, by what they are for.
    pub bytes: IndexMap<&'static str, usize>,
    /// By sample rate and number of channels, in the order of their first frames.
    pub formats: IndexMap<(usize, usize), FormatUse>,
    pub granules: GranuleCounts,
}

/// The frames of one sample rate and number of channels.
#[derive(Debug)]
pub struct FormatUse {
    first: Mp3Header,
    first_number: usize,
    frames: usize,
    lowest_bit_rate: usize,
    highest_bit_rate: usize,
}

#[derive(Debug, Default)]
pub struct GranuleCounts {
    all: usize,
    with_bits: usize,
    borrowing: usize,
    stuffed: usize,
    inside_quadruple: usize,
    damaged: usize,
}

impl FormatUse {
    fn new(first: Mp3Header, first_number: usize) -> Self {
        Self {
            first,
            first_number,
            frames: 0,
            lowest_bit_rate: first.bit_rate,
            highest_bit_rate: first.bit_rate,
        }
    }

    fn seconds(&self) -> f64 {
        self.frames as f64 * (self.first.granules() * LINES) as f64 / self.first.sample_rate as f64
    }

    fn description(&self) -> String {
        let version = ["1", "2", "2.5"][self.first.version];
        let mut bit_rate = self.lowest_bit_rate.to_string();
        if self.highest_bit_rate > self.lowest_bit_rate {
            bit_rate += &format!(" to {}", self.highest_bit_rate);
        }
        format!(
            "MPEG-{version} Layer III, {} Hz, {}, {bit_rate} kbit/s: {:.1} s in {}.",
            grouped(self.first.sample_rate),
            self.first.mode_name(),
            self.seconds(),
            counted(self.frames, "frame")
        )
    }
}

impl GranuleCounts {
    fn inexact(&self) -> usize {
        self.stuffed + self.inside_quadruple + self.damaged
    }

    fn description(&self) -> String {
        let mut text = format!(
            "{} of {} start in the bit reservoir.",
            grouped(self.borrowing),
            counted(self.all, "granule")
        );
        if self.inexact() == 0 {
            text += " All end exactly where the side information says.";
        }
        if self.stuffed > 0 {
            text += &format!(" In {}, stuffing bits follow the last line.", grouped(self.stuffed));
        }
        if self.inside_quadruple > 0 {
            let count = grouped(self.inside_quadruple);
            text += &format!(" In {count}, the bits end inside the last quadruple, which is dropped.");
        }
        if self.damaged > 0 {
            text += &format!(" In {}, the codewords are damaged.", grouped(self.damaged));
        }
        text
    }
}

impl SoundSummary {
    pub fn spend(&mut self, part: &'static str, bytes: usize) {
        *self.bytes.entry(part).or_default() += bytes;
    }

    pub fn add_frame(&mut self, header: Mp3Header) {
        self.frames += 1;
        self.spend("frame headers", header.side_start());
        self.spend("side information", header.side_bytes());
        let key = (header.sample_rate, header.channels());
        let format = self.formats.entry(key).or_insert_with(|| FormatUse::new(header, self.frames));
        format.frames += 1;
        format.lowest_bit_rate = format.lowest_bit_rate.min(header.bit_rate);
        format.highest_bit_rate = format.highest_bit_rate.max(header.bit_rate);
    }

    pub fn add_granule(&mut self, granule: &Granule, end: &GranuleEnd) {
        let counts = &mut self.granules;
        counts.all += 1;
        counts.with_bits += usize::from(granule.side.bits > 0);
        counts.borrowing += usize::from(granule.borrowed > 0);
        match end {
            GranuleEnd::Exact => {}
            GranuleEnd::Stuffed => counts.stuffed += 1,
            GranuleEnd::InsideQuadruple => counts.inside_quadruple += 1,
            GranuleEnd::Damaged(_) => counts.damaged += 1,
        }
    }

    /// Whether the granules so far show an encoder that ends each one exactly.
    pub fn is_encoder_exact(&self) -> bool {
        self.granules.with_bits >= TELLING_GRANULES && self.granules.inexact() == 0
    }

    pub fn remarks(&self) -> Vec<String> {
        let mut remarks = self.format_remarks();
        if let Some(remark) = self.missing_data_remark() {
            remarks.push(remark);
        }
        if self.granules.all > 0 {
            remarks.push(self.granules.description());
        }
        if let Some(name) = self.contents_frame {
            remarks.push(format!("One more frame holds no sound, but the {name} table of contents."));
        }
        if self.other_layer_frames > 0 {
            remarks
                .push(format!("Not read: {} of Layer I or II.", counted(self.other_layer_frames, "frame")));
        }
        if !self.tags.is_empty() {
            let tags = self.tags.iter().map(|(name, &count)| counted(count, name));
            remarks.push(format!("The file has {}.", listed(tags, usize::MAX)));
        }
        if let Some(first) = self.first_junk {
            let junk = counted(self.junk_bytes, "byte");
            remarks
                .push(format!("Skipped: {junk} in no frame or tag, the first at byte {}.", grouped(first)));
        }
        if self.lists_sections {
            remarks
                .push(format!("The file is so long that each block stands for {SECTION_GRANULES} granules."));
        }
        remarks
    }

    fn format_remarks(&self) -> Vec<String> {
        if self.formats.len() < 2 {
            return self.formats.values().map(FormatUse::description).collect();
        }
        let seconds: f64 = self.formats.values().map(FormatUse::seconds).sum();
        let frames = counted(self.frames, "frame");
        let mut remarks =
            vec![format!("The sample rate or the channels change: {seconds:.1} s in {frames}.")];
        for format in self.formats.values() {
            remarks.push(format!(
                "First at frame {}: {}",
                grouped(format.first_number),
                format.description()
            ));
        }
        remarks
    }

    fn missing_data_remark(&self) -> Option<String> {
        let numbers = listed(self.frames_without_data.iter().map(grouped), MAX_NAMED);
        let subject = match self.frames_without_data.len() {
            0 => return None,
            1 => format!("Frame {numbers} is not decoded: its"),
            _ => format!("Frames {numbers} are not decoded: their"),
        };
        Some(format!(
            "{subject} data starts in the reservoir of frames that are missing, as where a file was cut."
        ))
    }

    pub fn facts(&self) -> Vec<(&'static str, Value)> {
        // In JSON, frames are numbered from 0.
        let without_data: Value = self.frames_without_data.iter().map(|number| number - 1).collect();
        vec![
            ("sample_rate", self.first.map(|first| first.sample_rate).into()),
            ("channels", self.first.map(Mp3Header::channels).into()),
            ("frames", self.frames.into()),
            ("inexact_granules", self.granules.inexact().into()),
            ("frames_without_data", without_data),
        ]
    }
}
