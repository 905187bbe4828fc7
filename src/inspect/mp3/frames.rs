//! Walks through the frames of a file, and gathers their main data and their granules.

use indexmap::IndexMap;

use super::granule::Granule;
use super::header::{self, Mp3Header};
use super::side;
use crate::base::{Error, MAX_DISTINCT, Result, grouped};

#[derive(Debug, Default)]
pub struct Mp3Frames {
    pub first: Option<Mp3Header>,
    pub count: usize,
    /// The lowest and the highest bit rate.
    pub bit_rates: [usize; 2],
    /// The name in a first frame that holds no sound but a table of contents.
    pub contents_frame: Option<&'static str>,
    pub main_data: Vec<u8>,
    /// Where each frame's main data starts there and in the file.
    pub stretches: Vec<(usize, usize)>,
    pub granules: Vec<Granule>,
    /// The bytes outside the main data, by what they are for.
    pub bytes: IndexMap<&'static str, usize>,
    /// The first thing that is wrong, and its byte.
    pub fault: Option<(Error, usize)>,
}

impl Mp3Frames {
    pub fn read(file: &[u8]) -> Result<Self> {
        let mut frames = Self { bit_rates: [usize::MAX, 0], ..Self::default() };
        let end = header::end_of_frames(file);
        frames.spend("tags", file.len() - end);
        let file = &file[..end];
        let mut at = 0;
        while at < end {
            let expected = Mp3Header::at(file, at)
                .filter(|header| frames.first.is_none_or(|first| header.is_like(first)));
            at += match (header::tag_at(file, at), expected) {
                (Some(length), _) => frames.spend("tags", length.min(end - at)),
                (_, Some(header)) if header.layer != 3 => {
                    return Err(Error::data(format!(
                        "this is MPEG audio of Layer {}; only Layer III is read",
                        "I".repeat(header.layer)
                    )));
                }
                (_, Some(header)) if at + header.frame_bytes() <= end => {
                    frames.add(header, &file[at..at + header.frame_bytes()], at)
                }
                (_, Some(_)) => {
                    frames.blame(Error::data("the file ends inside this frame"), at);
                    frames.spend("not read", end - at)
                }
                (None, None) => {
                    let resumes = |&start: &usize| {
                        Mp3Header::confirmed_at(file, start, 2).is_some()
                            || header::tag_at(file, start).is_some()
                    };
                    let next = (at + 1..end).find(resumes).unwrap_or(end);
                    if frames.count > 0 && file[at..next].iter().any(|&byte| byte != 0) {
                        frames.blame(Error::data("no frame starts here"), at);
                    }
                    frames.spend("not read", next - at)
                }
            };
            if frames.granules.len() > MAX_DISTINCT {
                return Err(Error::data(format!(
                    "the file has more than {} granules, which is the limit",
                    grouped(MAX_DISTINCT)
                )));
            }
        }
        match frames.first {
            Some(_) => Ok(frames),
            None => Err(Error::data(
                "no frame of Layer III is found; the file is cut, in the free format, or other audio",
            )),
        }
    }

    fn spend(&mut self, purpose: &'static str, bytes: usize) -> usize {
        *self.bytes.entry(purpose).or_default() += bytes;
        bytes
    }

    pub fn blame(&mut self, error: Error, byte: usize) {
        if self.fault.as_ref().is_none_or(|&(_, earlier)| byte < earlier) {
            self.fault = Some((error.at(format!("byte {}", grouped(byte))), byte));
        }
    }

    /// Returns the frame's length.
    fn add(&mut self, header: Mp3Header, frame: &[u8], at: usize) -> usize {
        let side_start = header::BYTES + if header.has_checksum { 2 } else { 0 };
        let data_start = (side_start + header.side_bytes()).min(frame.len());
        if self.first.is_none() {
            self.first = Some(header);
            let tags = [
                ("Xing", header::BYTES + header.side_bytes()),
                ("Info", header::BYTES + header.side_bytes()),
                ("VBRI", 36),
            ];
            self.contents_frame = tags
                .into_iter()
                .find(|&(name, offset)| frame.get(offset..offset + 4) == Some(name.as_bytes()))
                .map(|(name, _)| name);
            if self.contents_frame.is_some() {
                return self.spend("Xing frame", frame.len());
            }
        }
        self.count += 1;
        self.bit_rates = [self.bit_rates[0].min(header.bit_rate), self.bit_rates[1].max(header.bit_rate)];
        self.spend("frame headers", side_start);
        self.spend("side information", data_start - side_start);
        let own_start = self.main_data.len();
        self.stretches.push((own_start, at + data_start));
        self.main_data.extend_from_slice(&frame[data_start..]);
        if let Err(error) = self.add_granules(header, &frame[..data_start], side_start, own_start) {
            self.blame(error.at(format!("frame {}", grouped(self.count))), at);
        }
        frame.len()
    }

    fn add_granules(
        &mut self,
        header: Mp3Header,
        head: &[u8],
        side_start: usize,
        own_start: usize,
    ) -> Result<()> {
        if header.has_checksum
            && header::checksum(head[2..4].iter().chain(&head[side_start..]).copied()).to_be_bytes()
                != head[4..6]
        {
            return Err(Error::data("its checksum does not hold"));
        }
        let (back, sides) = side::read(header, &head[side_start..])?;
        let first_byte = own_start
            .checked_sub(back)
            .ok_or_else(|| Error::data("its data starts in the reservoir of frames that are missing"))?;
        let mut start = 8 * first_byte as u64;
        let length: u64 = sides.iter().map(|side| u64::from(side.bits)).sum();
        if self
            .granules
            .last()
            .is_some_and(|last| length > 0 && start < last.start + u64::from(last.side.bits))
        {
            return Err(Error::data("its data starts inside that of the frame before"));
        } else if start + length > 8 * self.main_data.len() as u64 {
            return Err(Error::data("its granules are longer than its data"));
        }
        for (offset, side) in sides.into_iter().enumerate() {
            let channel = offset % header.channels();
            let borrowed = own_start.saturating_sub((start / 8) as usize) as u16;
            let index = (offset / header.channels()) as u8;
            self.granules.push(Granule {
                frame: self.count as u32,
                index,
                channel: channel as u8,
                channel_name: header.channel_name(channel),
                side,
                start,
                borrowed,
            });
            start += u64::from(side.bits);
        }
        Ok(())
    }

    /// The stretches that some bits of the main data lie in: each as its offset among them, and its bit in the file.
    pub fn in_file(&self, bits: std::ops::Range<u64>) -> impl Iterator<Item = (u64, u64)> {
        let first = self.stretches.partition_point(|&(start, _)| 8 * start as u64 <= bits.start) - 1;
        let stretches =
            self.stretches[first..].iter().map(|&(start, in_file)| (8 * start as u64, 8 * in_file as u64));
        stretches.take_while(move |&(start, _)| start <= bits.start || start < bits.end).map(
            move |(start, in_file)| {
                (start.saturating_sub(bits.start), in_file + bits.start.saturating_sub(start))
            },
        )
    }
}
