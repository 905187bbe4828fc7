//! The markers that part a file into segments (table B.1): FF, and a byte that says what follows.

use crate::base::{BitReader, Error, Result};

pub const HUFFMAN_TABLES: u8 = 0xC4;
pub const START_OF_IMAGE: u8 = 0xD8;
pub const END_OF_IMAGE: u8 = 0xD9;
pub const START_OF_SCAN: u8 = 0xDA;
pub const QUANTISATION_TABLES: u8 = 0xDB;
pub const RESTART_INTERVAL: u8 = 0xDD;
pub const COMMENT: u8 = 0xFE;

pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(&[0xFF, START_OF_IMAGE, 0xFF])
}

#[derive(Debug, Clone, Copy)]
pub struct JpegMarker {
    /// The byte of the file that holds its FF.
    pub at: usize,
    pub code: u8,
}

impl JpegMarker {
    /// The first marker from this byte on. FF FF is fill, FF 00 is data, and no other code below C0 is in use.
    pub fn find(file: &[u8], from: usize) -> Option<Self> {
        let is_marker = |pair: &[u8]| pair[0] == 0xFF && matches!(pair[1], 0xC0..=0xFE);
        let at = from + file[from..].windows(2).position(is_marker)?;
        Some(Self { at, code: file[at + 1] })
    }

    pub fn end(self) -> usize {
        self.at + 2
    }

    /// Restart markers count from 0 to 7, again and again.
    pub fn restart_number(self) -> Option<usize> {
        matches!(self.code, 0xD0..=0xD7).then(|| usize::from(self.code - 0xD0))
    }

    /// The contents of its segment, after the length. `None` if the file ends before they do.
    pub fn body(self, file: &[u8]) -> Option<&[u8]> {
        let (length, rest) = file[self.end()..].split_first_chunk()?;
        rest.get(..usize::from(u16::from_be_bytes(*length)).saturating_sub(2))
    }

    /// Whether what follows fits the marker, so that it is not two bytes of other data.
    pub fn is_confirmed(self, file: &[u8]) -> bool {
        match (self.code, self.body(file)) {
            (END_OF_IMAGE, _) => true,
            (START_OF_IMAGE, _) => matches!(file[self.end()..], [0xFF, 0xC0..=0xFE, ..]),
            (START_OF_SCAN, Some(body @ [count @ 1..=4, ..])) => body.len() == 4 + 2 * usize::from(*count),
            (START_OF_SCAN, _) | (_, None) => false,
            (_, Some(body)) => matches!(file[self.end() + 2 + body.len()..], [] | [0xFF, 0xC0..=0xFF, ..]),
        }
    }
}

/// The next number in a segment.
pub fn field(body: &mut BitReader, width: u32) -> Result<usize> {
    match body.take(width) {
        Ok(value) => Ok(value as usize),
        Err(_) => Err(Error::data("a segment is too short for its contents")),
    }
}
