//! Reads a file from start to end: follows the bit reservoir, decodes every granule once, and notes damage.

use std::ops::Range;
use std::sync::Arc;

use super::blocks::{BlockLister, MAX_SINGLE_GRANULES};
use super::frames::{FramePlace, Mp3Frames};
use super::granule::{Granule, GranuleEnd, Spectrum};
use super::side;
use super::summary::SoundSummary;
use crate::base::{Error, Result, grouped};
use crate::format::mp3::header::{self, Mp3Header};
use crate::format::mp3::pieces::{Piece, Pieces};
use crate::format::mp3::tags::TagKind;
use crate::inspect::member::Member;

/// The part for bytes that are no frame and no tag.
const NOT_READ: &str = "not read";
const RIFF: &str = "RIFF chunks";

pub struct ScannedSound {
    pub frames: Mp3Frames,
    pub member: Member,
    pub summary: SoundSummary,
}

/// How likely it is, from what lies before the next frame, that the reservoir holds another file's bytes.
#[derive(Clone, Copy, PartialEq)]
enum StreamBoundary {
    /// A frame.
    Unmarked,
    /// Junk or an ID3v2 tag, which a broadcast has inside one stream.
    Possible,
    /// A tag that ends a file. The two files may still be parts of one stream.
    Likely,
}

struct SoundScanner {
    frames: Mp3Frames,
    blocks: BlockLister,
    summary: SoundSummary,
    /// The first byte of the main data that a later frame can use.
    free_from: usize,
    boundary: StreamBoundary,
    last_header: Option<Mp3Header>,
    /// The part that zeros count with: that of the tag or chunk which they pad.
    padded_part: &'static str,
    /// The first junk since the last frame. It is damage only if more frames follow.
    junk_start: Option<usize>,
    other_layer: Option<usize>,
}

pub fn scan(file: &Arc<Vec<u8>>) -> Result<ScannedSound> {
    let lists_sections = has_many_granules(file);
    let mut scanner = SoundScanner {
        frames: Mp3Frames {
            file: Arc::clone(file),
            main_data: Vec::new(),
            places: Vec::new(),
            granule_count: 0,
        },
        blocks: BlockLister::new(lists_sections),
        summary: SoundSummary { lists_sections, ..SoundSummary::default() },
        free_from: 0,
        boundary: StreamBoundary::Unmarked,
        last_header: None,
        padded_part: NOT_READ,
        junk_start: None,
        other_layer: None,
    };
    for (piece, range) in Pieces::new(file) {
        scanner.add_piece(piece, range, file);
    }
    let SoundScanner { frames, blocks, summary, other_layer, .. } = scanner;
    match (summary.first, other_layer, &blocks.member.fault) {
        (Some(_), ..) => Ok(ScannedSound { frames, member: blocks.member, summary }),
        (None, Some(layer), _) => Err(Error::data(format!(
            "this is MPEG audio of Layer {}; only Layer III is read",
            "I".repeat(layer)
        ))),
        (None, None, Some(fault)) => Err(Error::data(format!("no frame of Layer III is found; {fault}"))),
        (None, None, None) => Err(Error::data(
            "no frame of Layer III is found; the file is cut, in the free format, or other audio",
        )),
    }
}

fn has_many_granules(file: &[u8]) -> bool {
    // The shortest frame has 24 bytes for two granules.
    if file.len() / 12 <= MAX_SINGLE_GRANULES {
        return false;
    }
    let mut granules = 0;
    for (piece, _) in Pieces::new(file) {
        if let Piece::Frame(header) = piece {
            granules += header.granules() * header.channels();
        }
    }
    // A first frame that holds the table of contents has no granules.
    granules > MAX_SINGLE_GRANULES + 4
}

impl SoundScanner {
    fn add_piece(&mut self, piece: Piece, range: Range<usize>, file: &[u8]) {
        let part = match piece {
            Piece::Frame(header) if header.layer == 3 => {
                self.padded_part = if self.summary.bytes.contains_key(RIFF) { RIFF } else { NOT_READ };
                return self.add_frame(header, &file[range.clone()], range.start);
            }
            Piece::Frame(header) => {
                self.other_layer = Some(header.layer);
                self.summary.other_layer_frames += 1;
                "Layer I or II"
            }
            Piece::CutFrame => {
                let is_last = range.end == file.len();
                let cause =
                    if is_last { "the file ends inside this frame" } else { "this frame is cut short" };
                self.blame(Error::data(cause), range.start);
                self.empty_reservoir();
                NOT_READ
            }
            Piece::Tag(kind) => {
                *self.summary.tags.entry(kind.name()).or_default() += 1;
                kind.name()
            }
            Piece::CutTag(kind) => {
                let cause = format!("this {} is longer than the rest of the file", kind.name());
                self.blame(Error::data(cause), range.start);
                NOT_READ
            }
            Piece::Riff => RIFF,
            Piece::Zeros => self.padded_part,
            Piece::Junk => {
                self.junk_start.get_or_insert(range.start);
                self.summary.junk_bytes += range.len();
                self.summary.first_junk.get_or_insert(range.start);
                NOT_READ
            }
        };
        self.summary.spend(part, range.len());
        self.padded_part = part;
        if matches!(piece, Piece::Tag(kind) if kind != TagKind::Id3v2) {
            self.boundary = StreamBoundary::Likely;
        } else if self.boundary == StreamBoundary::Unmarked {
            self.boundary = StreamBoundary::Possible;
        }
    }

    /// Keeps the fault that is first in the file.
    fn blame(&mut self, error: Error, byte: usize) {
        let member = &mut self.blocks.member;
        let bit = 8 * byte as u64;
        if member.fault_bit.is_none_or(|earlier| bit < earlier) {
            member.fault = Some(error.at(format!("byte {}", grouped(byte))));
            member.fault_bit = Some(bit);
            member.fault_section = Some(member.last_section());
        }
    }

    fn empty_reservoir(&mut self) {
        self.free_from = self.frames.main_data.len();
    }

    fn add_frame(&mut self, header: Mp3Header, frame: &[u8], file_byte: usize) {
        if let Some(junk) = self.junk_start.take().filter(|_| self.summary.frames > 0) {
            self.blame(Error::data("no frame starts here"), junk);
        }
        if self.summary.first.is_none() {
            self.summary.first = Some(header);
            self.summary.contents_frame = contents_name(header, frame);
            if self.summary.contents_frame.is_some() {
                return self.summary.spend("Xing frame", frame.len());
            }
        }
        self.summary.add_frame(header);
        if self.last_header.replace(header).is_some_and(|last| !last.is_like(header)) {
            self.empty_reservoir();
        }
        let place = FramePlace {
            number: self.summary.frames as u32,
            file_byte: file_byte as u32,
            data_byte: self.frames.main_data.len() as u32,
            first_granule: self.frames.granule_count as u32,
        };
        self.blocks.add_stretch(self.frames.main_data.len(), file_byte + header.data_start());
        self.frames.main_data.extend_from_slice(&frame[header.data_start()..]);
        if let Err(error) = self.add_granules(header, frame, place) {
            self.blame(error.at(format!("frame {}", grouped(place.number))), file_byte);
        }
        self.boundary = StreamBoundary::Unmarked;
    }

    fn add_granules(&mut self, header: Mp3Header, frame: &[u8], place: FramePlace) -> Result<()> {
        if !header.checksum_holds(frame) {
            return Err(Error::data("its checksum does not hold"));
        }
        let side = side::read(header, frame)?;
        let own_start = place.data_byte as usize;
        let length: u64 = side.granules.iter().map(|granule| u64::from(granule.bits)).sum();
        let room = side.back + frame.len() - header.data_start();
        if length > 8 * room as u64 {
            return Err(Error::data("its granules are longer than its data"));
        }
        let reservoir = own_start - self.free_from;
        if length > 0 && side.back > reservoir {
            self.add_frame_without_data(place);
            return Ok(());
        }
        let granules = place.granules(header, &side);
        let spectra: Vec<Spectrum> =
            granules.iter().map(|granule| granule.decode(&self.frames.main_data)).collect();
        // Within one stream, a frame's data usually starts just where that of the frame before ends.
        let leaves_gap = length > 0 && side.back > 0 && side.back < reservoir;
        let is_join = match self.boundary {
            StreamBoundary::Unmarked => leaves_gap && self.starts_with_noise(&granules, &spectra),
            StreamBoundary::Possible => self.starts_with_noise(&granules, &spectra),
            StreamBoundary::Likely => leaves_gap || self.starts_with_noise(&granules, &spectra),
        };
        if is_join {
            self.add_frame_without_data(place);
            return Ok(());
        }
        if length > 0 {
            self.free_from = own_start - side.back + length.div_ceil(8) as usize;
        }
        self.frames.places.push(place);
        self.frames.granule_count += granules.len();
        for (granule, spectrum) in granules.iter().zip(spectra) {
            self.add_granule(granule, spectrum);
        }
        Ok(())
    }

    /// Where cut files are joined, the reservoir holds the other file's bytes, which decode to noise.
    fn starts_with_noise(&self, granules: &[Granule], spectra: &[Spectrum]) -> bool {
        for (granule, spectrum) in granules.iter().zip(spectra) {
            let is_noise = match spectrum.end {
                GranuleEnd::Exact => false,
                // Some encoders end their granules so all the time.
                GranuleEnd::Stuffed | GranuleEnd::InsideQuadruple => self.summary.is_encoder_exact(),
                GranuleEnd::Damaged(_) => true,
            };
            if is_noise && granule.borrowed > 0 {
                return true;
            }
        }
        false
    }

    /// A stream starts with the first of a row of such frames, so no later frame finds its data before that one.
    fn add_frame_without_data(&mut self, place: FramePlace) {
        if self.summary.frames_without_data.last() != Some(&(place.number - 1)) {
            self.free_from = place.data_byte as usize;
        }
        self.summary.frames_without_data.push(place.number);
    }

    fn add_granule(&mut self, granule: &Granule, spectrum: Spectrum) {
        let file_bit = self.blocks.add_granule(granule, &spectrum);
        self.summary.add_granule(granule, &spectrum.end);
        if let GranuleEnd::Damaged(fault) = spectrum.end {
            let place = format!("frame {}, granule {}", grouped(granule.frame), granule.index + 1);
            self.blame(fault.at(place), (file_bit / 8) as usize);
        }
    }
}

/// The name in a first frame that holds no sound but a table of contents.
fn contents_name(header: Mp3Header, frame: &[u8]) -> Option<&'static str> {
    let after_side = header::BYTES + header.side_bytes();
    for (name, offset) in [("Xing", after_side), ("Info", after_side), ("VBRI", 36)] {
        if frame.get(offset..offset + 4) == Some(name.as_bytes()) {
            return Some(name);
        }
    }
    None
}
