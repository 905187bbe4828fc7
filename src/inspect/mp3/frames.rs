//! What is kept of a file's frames, in order to decode any granule again.
//!
//! A long file has millions of granules, so none is stored: each is read from its frame's side information
//! when it is wanted.

use std::ops::Range;
use std::sync::Arc;

use super::granule::Granule;
use super::side::{self, FrameSideInfo};
use crate::format::mp3::header::Mp3Header;

/// A frame whose granules can be decoded. A file has at most 256 MiB, so 32 bits hold each of these.
#[derive(Debug, Clone, Copy)]
pub struct FramePlace {
    /// From 1, among all frames.
    pub number: u32,
    pub file_byte: u32,
    /// Where its own bytes start in the main data.
    pub data_byte: u32,
    /// How many granules can be decoded before it.
    pub first_granule: u32,
}

#[derive(Debug)]
pub struct Mp3Frames {
    pub file: Arc<Vec<u8>>,
    /// All frames' bytes after their side information.
    pub main_data: Vec<u8>,
    pub places: Vec<FramePlace>,
    pub granule_count: usize,
}

impl FramePlace {
    /// The frame's granules, with each one's channels in turn.
    pub fn granules(self, header: Mp3Header, side: &FrameSideInfo) -> Vec<Granule> {
        let own_start = u64::from(self.data_byte);
        // A frame of silence has no bits, wherever it says that they start.
        let mut start = 8 * own_start.saturating_sub(side.back as u64);
        let mut granules = Vec::new();
        for (offset, &side) in side.granules.iter().enumerate() {
            let channel = offset % header.channels();
            granules.push(Granule {
                frame: self.number,
                index: (offset / header.channels()) as u8,
                channel: channel as u8,
                channel_name: header.channel_name(channel),
                sample_rate: header.sample_rate,
                side,
                start,
                borrowed: own_start.saturating_sub(start / 8) as u16,
            });
            start += u64::from(side.bits);
        }
        granules
    }
}

impl Mp3Frames {
    /// Those of the range that there are.
    pub fn granules(&self, range: Range<usize>) -> impl Iterator<Item = Granule> {
        let started = self.places.partition_point(|place| place.first_granule as usize <= range.start);
        let places = &self.places[started.saturating_sub(1)..];
        let skipped = places.first().map_or(0, |place| range.start - place.first_granule as usize);
        let granules = places.iter().filter_map(|&place| self.granules_at(place)).flatten();
        granules.skip(skipped).take(range.len())
    }

    fn granules_at(&self, place: FramePlace) -> Option<Vec<Granule>> {
        let frame = &self.file[place.file_byte as usize..];
        let header = Mp3Header::at(frame, 0)?;
        Some(place.granules(header, &side::read(header, frame).ok()?))
    }
}
