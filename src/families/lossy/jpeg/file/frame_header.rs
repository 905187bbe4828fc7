//! The frame's header (section B.2.2), and how much of the picture that it states a file can fill.

use super::markers::field;
use crate::base::{BitReader, Error, Result, counted, grouped};
use crate::families::lossy::jpeg::frame::JpegFrame;
use crate::source::Raster;

/// A picture of so few blocks takes little memory, and is made whatever the file's length.
const FEW_BLOCKS: usize = 1 << 14;
/// A file that cannot fill even one row in so many is refused.
const LEAST_SHARE: usize = 32;

/// How a frame's blocks are sent.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub enum CodingProcess {
    #[default]
    Baseline,
    /// As baseline, but it may have steps of 16 bits and four Huffman tables of each class.
    Extended,
    Progressive,
}

impl CodingProcess {
    /// `None` if the marker starts no frame. It is an error if it starts one that is not read.
    pub fn of_marker(code: u8) -> Result<Option<Self>> {
        match code {
            0xC0 => Ok(Some(Self::Baseline)),
            0xC1 => Ok(Some(Self::Extended)),
            0xC2 => Ok(Some(Self::Progressive)),
            0xC3 => Err(refused("lossless JPEG")),
            0xC5..=0xC7 | 0xDE => Err(refused("hierarchical JPEG")),
            0xC9..=0xCF => Err(refused("JPEG with arithmetic coding")),
            0xF7 => Err(refused("JPEG-LS")),
            _ => Ok(None),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Baseline => "baseline",
            Self::Extended => "extended sequential",
            Self::Progressive => "progressive",
        }
    }

    pub fn is_progressive(self) -> bool {
        self == Self::Progressive
    }
}

fn refused(kind: &str) -> Error {
    Error::data(format!(
        "this is {kind}; only sequential and progressive files of 8 bits with Huffman codes are read"
    ))
}

#[derive(Debug)]
pub struct StatedFrame {
    pub process: CodingProcess,
    pub width: usize,
    pub height: usize,
    /// Each one's id, sampling and quantisation table.
    pub components: Vec<(u8, [usize; 2], usize)>,
}

impl StatedFrame {
    pub fn read(process: CodingProcess, fields: &mut BitReader) -> Result<Self> {
        let precision = field(fields, 8)?;
        let height = field(fields, 16)?;
        let width = field(fields, 16)?;
        let count = field(fields, 8)?;
        if precision != 8 {
            return Err(refused(&format!("{precision}-bit JPEG")));
        } else if !matches!(count, 1 | 3 | 4) {
            return Err(Error::data(format!("a picture has 1, 3 or 4 components, not {count}")));
        }
        let mut components = Vec::new();
        for _ in 0..count {
            let id = field(fields, 8)? as u8;
            let sampling = [field(fields, 4)?, field(fields, 4)?];
            let table = field(fields, 8)?;
            if table > 3 || sampling.iter().any(|factor| !(1..=4).contains(factor)) {
                return Err(Error::data("a component's sampling or table is out of range"));
            }
            components.push((id, sampling, table));
        }
        Raster::checked(width, height, 1)?;
        Ok(Self { process, width, height, components })
    }

    pub fn ids(&self) -> Vec<u8> {
        self.components.iter().map(|&(id, ..)| id).collect()
    }

    /// The pixels across or down in one unit of an interleaved scan.
    fn unit_size(&self, axis: usize) -> usize {
        8 * self.components.iter().map(|(_, sampling, _)| sampling[axis]).max().unwrap_or(1)
    }

    /// The blocks of these components, without those that only fill up a unit.
    fn block_count(&self, components: &[usize]) -> usize {
        let mut count = 0;
        for &component in components {
            let (_, [across, down], _) = self.components[component];
            let columns = (self.width * across).div_ceil(self.unit_size(0));
            let rows = (self.height * down).div_ceil(self.unit_size(1));
            count += columns * rows;
        }
        count
    }

    /// What a flat picture takes. Each block needs a codeword for its DC, and one for its end unless the scan is
    /// progressive.
    pub fn least_bytes(&self, components: &[usize]) -> usize {
        let bits_a_block = if self.process.is_progressive() { 1 } else { 2 };
        (self.block_count(components) * bits_a_block).div_ceil(8)
    }

    /// The most rows of pixels that so many bytes can hold of these components.
    fn rows_in(&self, bytes: usize, components: &[usize]) -> usize {
        let least = self.least_bytes(components);
        (self.height as u64 * bytes.min(least) as u64 / least as u64) as usize
    }

    /// A frame of only the rows that the data can fill, so that a stated size alone takes no memory.
    ///
    /// `bytes` are left in the file. The first scan has `scan_bytes` of them, for `scan_components`.
    pub fn empty_frame(
        &self,
        bytes: usize,
        scan_bytes: usize,
        scan_components: &[usize],
    ) -> Result<JpegFrame> {
        let all: Vec<usize> = (0..self.components.len()).collect();
        if self.block_count(&all) <= FEW_BLOCKS {
            return JpegFrame::new(self.width, self.height, &self.components);
        }
        let rows = self.rows_in(bytes, &all).min(self.rows_in(scan_bytes, scan_components));
        if rows * LEAST_SHARE < self.height {
            return Err(self.too_short());
        }
        let height = self.height.min(rows.next_multiple_of(self.unit_size(1)));
        JpegFrame::new(self.width, height, &self.components)
    }

    pub fn too_short(&self) -> Error {
        let all: Vec<usize> = (0..self.components.len()).collect();
        Error::data(format!(
            "the data ends too soon for {} × {} pixels, which take at least {}",
            grouped(self.width),
            grouped(self.height),
            counted(self.least_bytes(&all), "byte")
        ))
    }
}
