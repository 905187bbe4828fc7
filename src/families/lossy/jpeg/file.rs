//! Reads the segments of a JPEG file (annex B), and counts what its bytes are spent on.

use indexmap::IndexMap;

use super::frame::{ColourSpace, JpegFrame, ScanOrder};
use super::scan::{Scan, ScanTable};
use super::tables::standard_lengths;
use crate::algorithms::dct::ZIGZAG;
use crate::base::{BitReader, Error, Result, grouped};
use crate::codec::code::lookup::CodeLookup;

/// A progressive scan can pass over all blocks in a few bytes, so the passes are limited, and not the bytes.
const MAX_VISITS: usize = 1 << 25;
const MAX_SCANS: usize = 1000;

pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(&[0xFF, 0xD8, 0xFF])
}

#[derive(Debug)]
pub struct Jpeg {
    pub frame: JpegFrame,
    pub scans: Vec<Scan>,
    pub metadata: JpegMetadata,
    /// What stopped the reading, and the byte of the file.
    pub fault: Option<(Error, usize)>,
}

#[derive(Debug, Default)]
pub struct JpegMetadata {
    pub is_progressive: bool,
    /// Exif's number for how the picture should be turned: 1 is upright.
    pub orientation: Option<u16>,
    pub has_thumbnail: bool,
    /// The bytes outside the scans, by what they are for.
    pub bytes: IndexMap<&'static str, usize>,
}

#[derive(Default)]
struct SegmentReader {
    frame: Option<JpegFrame>,
    scans: Vec<Scan>,
    metadata: JpegMetadata,
    steps: [Option<[u16; 64]>; 4],
    /// The DC tables, and the AC tables.
    codes: [[Option<CodeLookup>; 4]; 2],
    interval: usize,
    adobe_transform: Option<u8>,
    /// The byte that an error is blamed on.
    at: usize,
}

/// It is an error if there is no picture at all. Damage after the frame's header is noted in the result.
pub fn read(file: &[u8]) -> Result<Jpeg> {
    let mut reader = SegmentReader { at: 2, ..SegmentReader::default() };
    let outcome =
        reader.read_segments(file).map_err(|error| error.at(format!("byte {}", grouped(reader.at))));
    let Some(mut frame) = reader.frame else {
        return Err(outcome.err().unwrap_or(Error::data("the file holds no picture")));
    };
    frame.colours = match (frame.components.len(), reader.adobe_transform) {
        (3, Some(0)) => ColourSpace::Rgb,
        (4, Some(2)) => ColourSpace::Ycck,
        _ => frame.colours,
    };
    Ok(Jpeg {
        frame,
        scans: reader.scans,
        metadata: reader.metadata,
        fault: outcome.err().map(|error| (error, reader.at)),
    })
}

/// Why a kind of frame is not read.
fn refusal(marker: u8) -> Option<&'static str> {
    match marker {
        0xC3 => Some("lossless JPEG"),
        0xC5..=0xC7 | 0xDE => Some("hierarchical JPEG"),
        0xC9..=0xCF => Some("JPEG with arithmetic coding"),
        0xF7 => Some("JPEG-LS"),
        _ => None,
    }
}

fn refused(kind: &str) -> Error {
    Error::data(format!(
        "this is {kind}; only baseline and progressive files of 8 bits with Huffman codes are read"
    ))
}

fn field(body: &mut BitReader, width: u32) -> Result<usize> {
    body.take(width)
        .map(|value| value as usize)
        .map_err(|_| Error::data("a segment is too short for its contents"))
}

impl SegmentReader {
    fn read_segments(&mut self, file: &[u8]) -> Result<()> {
        let cut = || Error::data("the file ends too soon");
        loop {
            // Like libjpeg, this passes over stray bytes before a marker.
            let is_marker = |pair: &[u8]| pair[0] == 0xFF && !matches!(pair[1], 0 | 1 | 0xD0..=0xD8 | 0xFF);
            self.at += file[self.at..].windows(2).position(is_marker).ok_or_else(cut)?;
            let marker = file[self.at + 1];
            if marker == 0xD9 {
                self.metadata.bytes.insert("after the end", file.len() - self.at - 2);
                return if self.scans.is_empty() { Err(Error::data("the file has no scan")) } else { Ok(()) };
            } else if let Some(kind) = refusal(marker) {
                return Err(refused(kind));
            }
            let length =
                usize::from(u16::from_be_bytes(*file[self.at + 2..].first_chunk().ok_or_else(cut)?)).max(2);
            let end = self.at + 2 + length;
            let body = file.get(self.at + 4..end).ok_or_else(cut)?;
            let fields = &mut BitReader::of_bytes(body);
            let purpose = match marker {
                0xDB => self.read_steps(fields).map(|()| "quantisation tables")?,
                0xC4 => self.read_codes(fields).map(|()| "Huffman tables")?,
                0xE0..=0xEF | 0xFE => self.read_metadata(marker, body),
                0xC0..=0xC2 => self.read_frame(marker == 0xC2, fields).map(|()| "")?,
                0xDD => field(fields, 16).map(|interval| self.interval = interval).map(|()| "")?,
                0xDA => {
                    self.read_scan(fields, file, end)?;
                    continue;
                }
                _ => "",
            };
            if !purpose.is_empty() {
                *self.metadata.bytes.entry(purpose).or_default() += length + 2;
            }
            self.at = end;
        }
    }

    fn read_metadata(&mut self, marker: u8, body: &[u8]) -> &'static str {
        if let (0xEE, Some(adobe)) = (marker, body.strip_prefix(b"Adobe")) {
            self.adobe_transform = adobe.get(6).copied();
        } else if let (0xE1, Some(tiff)) = (marker, body.strip_prefix(b"Exif\0\0")) {
            self.metadata.orientation = orientation(tiff);
            self.metadata.has_thumbnail = tiff.windows(3).any(has_signature);
            return if self.metadata.has_thumbnail { "Exif, thumbnail" } else { "Exif" };
        }
        "other metadata"
    }

    fn read_steps(&mut self, fields: &mut BitReader) -> Result<()> {
        while !fields.is_finished() {
            let width = if field(fields, 4)? == 0 { 8 } else { 16 };
            let slot = self
                .steps
                .get_mut(field(fields, 4)?)
                .ok_or_else(|| Error::data("a quantisation table's number is past 3"))?;
            let steps = slot.insert([0; 64]);
            for position in ZIGZAG {
                steps[position] = field(fields, width)? as u16;
            }
        }
        Ok(())
    }

    fn read_codes(&mut self, fields: &mut BitReader) -> Result<()> {
        while !fields.is_finished() {
            let class = self.codes.get_mut(field(fields, 4)?);
            let id = field(fields, 4)?;
            let slot = class
                .and_then(|class| class.get_mut(id))
                .ok_or_else(|| Error::data("a Huffman table has no such class or number"))?;
            let mut lengths = Vec::new();
            for length in 1..=16 {
                lengths.resize(lengths.len() + field(fields, 8)?, length);
            }
            let words: Vec<(u16, u8)> = lengths
                .into_iter()
                .map(|length| Ok((field(fields, 8)? as u16, length)))
                .collect::<Result<_>>()?;
            *slot = Some(CodeLookup::canonical(words)?);
        }
        Ok(())
    }

    fn read_frame(&mut self, is_progressive: bool, fields: &mut BitReader) -> Result<()> {
        let precision = field(fields, 8)?;
        let height = field(fields, 16)?;
        let width = field(fields, 16)?;
        let count = field(fields, 8)?;
        if precision != 8 {
            return Err(refused(&format!("{precision}-bit JPEG")));
        } else if self.frame.is_some() {
            return Err(Error::data("a second frame starts"));
        } else if !matches!(count, 1 | 3 | 4) {
            return Err(Error::data(format!("a picture has 1, 3 or 4 components, not {count}")));
        }
        let mut components = Vec::new();
        for _ in 0..count {
            let component @ (_, sampling, table) =
                (field(fields, 8)? as u8, [field(fields, 4)?, field(fields, 4)?], field(fields, 8)?);
            if table > 3 || sampling.iter().any(|factor| !(1..=4).contains(factor)) {
                return Err(Error::data("a component's sampling or table is out of range"));
            }
            components.push(component);
        }
        self.frame = Some(JpegFrame::new(width, height, &components)?);
        self.metadata.is_progressive = is_progressive;
        Ok(())
    }

    fn read_scan(&mut self, fields: &mut BitReader, file: &[u8], start: usize) -> Result<()> {
        let frame =
            self.frame.as_mut().ok_or_else(|| Error::data("a scan comes before the frame's header"))?;
        let mut members: Vec<(usize, [usize; 2])> = Vec::new();
        for _ in 0..field(fields, 8)? {
            let id = field(fields, 8)? as u8;
            let is_meant = |&index: &usize| {
                frame.components[index].id == id && members.iter().all(|member| member.0 != index)
            };
            let index = (0..frame.components.len())
                .find(is_meant)
                .ok_or_else(|| Error::data("a scan names a component that the frame lacks"))?;
            let component = &mut frame.components[index];
            component.steps =
                self.steps[component.table].ok_or_else(|| Error::data("a quantisation table is missing"))?;
            members.push((index, [field(fields, 4)?, field(fields, 4)?]));
        }
        let stated = [field(fields, 8)?, field(fields, 8)?, field(fields, 4)?, field(fields, 4)?];
        let [first, last, earlier_shift, shift] =
            if self.metadata.is_progressive { stated } else { [0, 63, 0, 0] };
        if members.is_empty()
            || first > last
            || last > 63
            || shift > 13
            || self.metadata.is_progressive && last > 0 && (first == 0 || members.len() > 1)
        {
            return Err(Error::data("the scan's header is not valid"));
        }
        let mut tables: Vec<ScanTable> = Vec::new();
        let mut table_of = [[0; 2]; 4];
        let is_needed = [first == 0 && earlier_shift == 0, last > 0];
        for (&(component, ids), class) in members
            .iter()
            .flat_map(|member| [(member, 0), (member, 1)])
            .filter(|&(_, class)| is_needed[class])
        {
            let (is_ac, id) = (class == 1, ids[class]);
            table_of[component][class] = tables
                .iter()
                .position(|table| (table.is_ac, table.id) == (is_ac, id))
                .unwrap_or(tables.len());
            if table_of[component][class] == tables.len() {
                // Frames of a video leave the standard tables out.
                let code = match self.codes[class].get(id) {
                    Some(Some(code)) => code.clone(),
                    _ if id < 2 => CodeLookup::canonical(standard_lengths(is_ac, id))?,
                    _ => return Err(Error::data("a Huffman table is missing")),
                };
                tables.push(ScanTable { is_ac, id, code, counts: Box::new([0; 256]) });
            }
        }
        let order = ScanOrder::new(frame, &members.iter().map(|member| member.0).collect::<Vec<_>>());
        if self.scans.len() == MAX_SCANS
            || order.len() + self.scans.iter().map(|scan| scan.ends.len()).sum::<usize>() > MAX_VISITS
        {
            return Err(Error::data("the file has more scans than the limit allows"));
        }
        let scan = self.scans.push_mut(Scan {
            order,
            tables,
            table_of,
            spectrum: first..=last,
            refines: earlier_shift > 0,
            shift: shift as u8,
            interval: self.interval,
            bytes: Vec::new(),
            stretches: Vec::new(),
            restarts: Vec::new(),
            ends: Vec::new(),
            padding_bits: 0,
        });
        self.at = scan.take_data(file, start);
        *self.metadata.bytes.entry("stuffing, restarts").or_default() += self.at - start - scan.bytes.len();
        scan.read(frame).map_err(|error| {
            self.at = scan.file_byte(scan.bit_count());
            error.at(format!(
                "block {} of {}",
                grouped((scan.ends.len() + 1).min(scan.order.len())),
                grouped(scan.order.len())
            ))
        })
    }
}

/// Tag 0x0112 of the first directory of Exif's TIFF data.
fn orientation(tiff: &[u8]) -> Option<u16> {
    let is_big_endian = tiff.starts_with(b"MM");
    let short = |at: usize| {
        tiff.get(at..)?
            .first_chunk()
            .map(|&pair| if is_big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) })
    };
    let directory = usize::from(short(if is_big_endian { 6 } else { 4 })?);
    let mut entries = (0..usize::from(short(directory)?)).map(|index| directory + 2 + 12 * index);
    short(entries.find(|&entry| short(entry) == Some(0x0112))? + 8)
}
