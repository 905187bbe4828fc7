//! The figures of one block, in terms that suit any format.

use smallvec::SmallVec;

#[derive(Debug)]
pub struct BlockFigures {
    pub kind: &'static str,
    /// A bit of the member's stream.
    pub start: u64,
    pub header_bits: u64,
    pub payload_bits: u64,
    pub output_bytes: u64,
    pub labels: &'static BlockLabels,
    /// How many the block has of each of `labels.counts`.
    pub counts: SmallVec<[u64; 3]>,
    /// What an optimal code would save on each of `labels.codes`.
    pub lost_bits: SmallVec<[u64; 3]>,
    /// The payload bits of each of `labels.parts`. What is left of the block counts as its header.
    pub part_bits: SmallVec<[u64; 4]>,
}

/// What a format calls the figures of its blocks.
#[derive(Debug)]
pub struct BlockLabels {
    /// The singular and the plural. The plural is also the heading and the JSON key.
    pub counts: &'static [(&'static str, &'static str)],
    /// What the payload is spent on.
    pub parts: &'static [&'static str],
    /// As JSON keys.
    pub codes: &'static [&'static str],
}

impl BlockFigures {
    pub fn end(&self) -> u64 {
        self.start + self.header_bits + self.payload_bits
    }

    pub fn ratio(&self) -> Option<f64> {
        ratio(self.header_bits + self.payload_bits, self.output_bytes)
    }
}

pub fn ratio(coded_bits: u64, output_bytes: u64) -> Option<f64> {
    (output_bytes > 0).then(|| coded_bits as f64 / (8 * output_bytes) as f64)
}
