//! One coded stream of a file: its blocks, grouped into sections that can be decoded on their own.

use std::fmt::Debug;
use std::ops::Range;

use super::block::{BlockFigures, ratio};
use crate::analysis::{Analysis, Baseline, Stats};
use crate::base::{Alphabet, Error, Result, Unit, grouped};
use crate::codec::Cost;
use crate::source::{Source, Weights};

#[derive(Debug, Default)]
pub struct Member {
    pub name: String,
    pub method: String,
    /// Why there is no stream to show.
    pub skipped: Option<String>,
    /// It is skipped only because it was not asked for.
    pub is_deferred: bool,
    /// What a skipped member takes in the file.
    pub skipped_bytes: u64,
    /// For a skipped member, as its header states.
    pub output_bytes: u64,
    /// `None` if it could not be verified.
    pub checksum_ok: Option<bool>,
    pub fault: Option<Error>,
    /// The bit of the file at which decoding went wrong.
    pub fault_bit: Option<u64>,
    /// The section with the first damage, if decoding went on after it.
    pub fault_section: Option<usize>,
    pub blocks: Vec<BlockFigures>,
    pub padding_bits: u64,
    pub sections: Vec<Section>,
    /// Empty if the stream is in one piece, and its bits are numbered as the file's.
    pub fragments: Vec<Fragment>,
    pub decoder: Option<Box<dyn SectionDecoder>>,
}

/// Where a section starts in the member's blocks, in its output and in its stream.
#[derive(Debug, Default, Clone, Copy)]
pub struct Section {
    pub first_block: usize,
    pub first_byte: u64,
    pub first_bit: u64,
}

/// Where a piece of a scattered stream starts in the stream and in the file.
#[derive(Debug)]
pub struct Fragment {
    pub stream_bit: u64,
    pub file_bit: u64,
}

/// What an inspector keeps of a member in order to decode any section again.
pub trait SectionDecoder: Debug + Send + Sync {
    /// The section's decoded bytes, and their analysis. Its figures are those of the whole member.
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)>;
}

impl Member {
    pub fn open(&self, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let decoder = self.decoder.as_ref().ok_or_else(|| Error::data("this member cannot be shown"))?;
        decoder.open(self, section)
    }

    /// The figures of a whole picture or sound, which has so many pixels or samples.
    pub fn lossy_stats(&self, source: &Source, samples: u64, file_bytes: usize) -> Stats {
        let input = 8 * u128::from(self.output_bytes);
        let payload = u128::from(self.stream_bits());
        let total = 8 * file_bytes as u128;
        let over = |above: u128, below: u128| (below > 0).then(|| above as f64 / below as f64);
        Stats {
            symbols: Some(samples.into()),
            distinct: source.distinct,
            input_bits: Some(input),
            payload_bits: Some(payload),
            table_bits: Some(total.saturating_sub(payload)),
            total_bits: Some(total),
            ratio: over(payload, input),
            total_ratio: over(total, input),
            factor: over(input, payload),
            average_length: over(payload, samples.into()),
            ..Stats::default()
        }
    }

    /// The figures of the whole member, given its bytes' counts. Headers and padding count as its table.
    pub fn stats(&self, byte_counts: &[(u8, u64)]) -> Result<Stats> {
        if self.blocks.is_empty() {
            return Ok(Stats::default());
        }
        let mut alphabet = Alphabet::new(Unit::Byte);
        let order = byte_counts.iter().map(|&(byte, _)| alphabet.intern(&[byte])).collect::<Result<_>>()?;
        let counts: Vec<u64> = byte_counts.iter().map(|&(_, count)| count).collect();
        let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);
        let cost = Cost::of_stream(
            self.payload_bits(),
            self.header_bits() + self.padding_bits,
            self.output_bytes as usize,
        );
        Ok(Stats::new(&source, Baseline::Plain, cost))
    }

    pub fn header_bits(&self) -> u64 {
        self.blocks.iter().map(|block| block.header_bits).sum()
    }

    pub fn payload_bits(&self) -> u64 {
        self.blocks.iter().map(|block| block.payload_bits).sum()
    }

    /// Headers, payload and padding: all of the stream that decodes.
    pub fn stream_bits(&self) -> u64 {
        let Some((first, last)) = self.blocks.first().zip(self.blocks.last()) else { return 0 };
        last.end() - first.start + self.padding_bits
    }

    pub fn coded_bytes(&self) -> u64 {
        self.skipped_bytes + self.stream_bits().div_ceil(8)
    }

    pub fn ratio(&self) -> Option<f64> {
        if self.skipped.is_some() { None } else { ratio(self.stream_bits(), self.output_bytes) }
    }

    /// Where a bit of the stream lies in the file.
    pub fn file_bit(&self, bit: u64) -> u64 {
        let started = self.fragments.partition_point(|fragment| fragment.stream_bit <= bit);
        let Some(fragment) = self.fragments[..started].last() else { return bit };
        bit - fragment.stream_bit + fragment.file_bit
    }

    /// The byte of the file that holds this bit of the stream, for an error.
    pub fn place(&self, bit: u64) -> String {
        format!("byte {}", grouped(self.file_bit(bit) / 8))
    }

    /// Runs the check of the data, unless decoding has already failed. The stream ends at bit `end`.
    pub fn verify(&mut self, end: u64, check: impl FnOnce() -> Result<()>) {
        if self.fault.is_none() {
            self.fault = check().err().map(|error| error.at(self.place(end)));
        }
        self.checksum_ok = Some(self.fault.is_none());
    }

    /// A member that was not decoded has one empty section.
    pub fn section(&self, index: usize) -> Section {
        self.sections.get(index).copied().unwrap_or_default()
    }

    pub fn last_section(&self) -> usize {
        self.sections.len().saturating_sub(1)
    }

    /// The section with the first bits that do not decode, or else the first.
    pub fn section_to_open(&self) -> usize {
        match self.fault_bit {
            Some(_) => self.fault_section.unwrap_or(self.last_section()),
            None => 0,
        }
    }

    pub fn section_of(&self, block: usize) -> usize {
        self.sections.partition_point(|section| section.first_block <= block).saturating_sub(1)
    }

    pub fn blocks_of(&self, section: usize) -> Range<usize> {
        let end = self.sections.get(section + 1).map_or(self.blocks.len(), |next| next.first_block);
        self.section(section).first_block..end
    }
}

pub fn source_of_bytes(bytes: &[u8]) -> Result<Source> {
    Source::of_values(Unit::Byte, bytes.iter().map(|&byte| byte.into()))
}
