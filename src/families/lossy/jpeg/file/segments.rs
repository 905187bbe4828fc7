//! Walks through the segments of a JPEG file (annex B).

use super::contents::Jpeg;
use super::frame_header::{CodingProcess, StatedFrame};
use super::intervals::IntervalReader;
use super::markers::{
    COMMENT, END_OF_IMAGE, HUFFMAN_TABLES, JpegMarker, QUANTISATION_TABLES, RESTART_INTERVAL, START_OF_IMAGE,
    START_OF_SCAN, field,
};
use super::metadata::JpegMetadata;
use super::progression::Progression;
use super::scan::Scan;
use super::scan_header::ScanHeader;
use crate::base::{BitReader, Error, Monitor, Result, grouped};
use crate::families::lossy::jpeg::frame::JpegFrame;

/// It is an error if there is no picture at all. Damage after the frame's header is noted in the result.
pub fn read(file: &[u8]) -> Result<Jpeg> {
    SegmentReader { file, ..SegmentReader::default() }.read()
}

/// For the codec's own data, in which bytes after the last block are never spare.
///
/// If the monitor is cancelled, the blocks that are left count as lost.
pub fn read_strictly(file: &[u8], monitor: &Monitor) -> Result<Jpeg> {
    SegmentReader { file, is_strict: true, monitor: monitor.clone(), ..SegmentReader::default() }.read()
}

#[derive(Default)]
struct SegmentReader<'a> {
    file: &'a [u8],
    is_strict: bool,
    monitor: Monitor,
    /// The first byte that has not been used. An error is blamed on it.
    at: usize,
    stated: Option<StatedFrame>,
    /// It is made at the first scan, when it is known how much data there is for it.
    frame: Option<JpegFrame>,
    scans: Vec<Scan>,
    progression: Progression,
    metadata: JpegMetadata,
    /// The units between two restarts; 0 for none.
    interval: usize,
    fault: Option<(Error, usize)>,
}

fn ends_too_soon() -> Error {
    Error::data("the file ends too soon")
}

impl SegmentReader<'_> {
    fn read(mut self) -> Result<Jpeg> {
        self.at = self.file.len().min(2);
        if let Err(error) = self.read_segments() {
            self.note_fault(error, self.at);
        }
        // A small picture without a scan still has headers to show.
        let without_scan = || self.stated.as_ref()?.empty_frame(0, 0, &[0]).ok();
        let (Some(mut frame), Some(stated)) = (self.frame.take().or_else(without_scan), self.stated) else {
            return Err(self.fault.map_or(Error::data("the file holds no picture"), |(error, _)| error));
        };
        frame.colours = self.metadata.colour_space(&stated.ids());
        self.metadata.process = stated.process;
        self.metadata.stated_height = stated.height;
        Ok(Jpeg { frame, scans: self.scans, metadata: self.metadata, fault: self.fault })
    }

    fn note_fault(&mut self, error: Error, byte: usize) {
        self.fault.get_or_insert_with(|| (error.at(format!("byte {}", grouped(byte))), byte));
    }

    fn read_segments(&mut self) -> Result<()> {
        while let Some(marker) = self.next_marker() {
            self.pass_over_to(marker.at);
            match marker.code {
                END_OF_IMAGE if self.scans.is_empty() => return Err(Error::data("the file has no scan")),
                END_OF_IMAGE => {
                    self.metadata.add_appended(&self.file[marker.end()..]);
                    return Ok(());
                }
                START_OF_IMAGE => return self.end_without_marker(marker.at),
                START_OF_SCAN => self.read_segment(marker)?,
                _ => match self.read_segment(marker) {
                    // The picture needs no more segments, so this one is other data.
                    Err(_) if self.progression.is_complete() => {
                        self.metadata.add_appended(&self.file[marker.at..]);
                        return Ok(());
                    }
                    outcome => outcome?,
                },
            }
        }
        self.end_without_marker(self.file.len())
    }

    /// Like libjpeg, this passes over other bytes, and over restart markers outside a scan.
    fn next_marker(&self) -> Option<JpegMarker> {
        // Spare bytes and the rest of a damaged scan may look like a marker by chance.
        let is_wary = self.progression.is_complete() || self.follows_damage();
        let mut marker = JpegMarker::find(self.file, self.at)?;
        loop {
            let is_taken = match marker.code {
                _ if marker.restart_number().is_some() => false,
                START_OF_IMAGE => !self.scans.is_empty() && marker.is_confirmed(self.file),
                _ => !is_wary || marker.is_confirmed(self.file),
            };
            if is_taken {
                return Some(marker);
            }
            marker = JpegMarker::find(self.file, marker.end())?;
        }
    }

    fn follows_damage(&self) -> bool {
        self.scans.last().is_some_and(|scan| !scan.damage.is_empty())
    }

    fn pass_over_to(&mut self, byte: usize) {
        if !self.follows_damage() {
            self.metadata.add_spare(self.at..byte);
        }
        self.at = byte;
    }

    /// The file ends at this byte, or another picture starts there.
    fn end_without_marker(&mut self, byte: usize) -> Result<()> {
        if !self.progression.is_complete() {
            return Err(ends_too_soon());
        }
        self.pass_over_to(byte);
        self.metadata.lacks_end_marker = true;
        self.metadata.add_appended(&self.file[byte..]);
        Ok(())
    }

    fn read_segment(&mut self, marker: JpegMarker) -> Result<()> {
        let process = CodingProcess::of_marker(marker.code)?;
        let body = marker.body(self.file).ok_or_else(ends_too_soon)?;
        let size = 4 + body.len();
        let fields = &mut BitReader::of_bytes(body);
        match marker.code {
            _ if let Some(process) = process => self.read_frame(process, fields)?,
            QUANTISATION_TABLES => {
                self.metadata.tables.read_quantisation(fields)?;
                self.metadata.count("quantisation tables", size);
            }
            HUFFMAN_TABLES => {
                self.metadata.tables.read_huffman(fields)?;
                self.metadata.count("Huffman tables", size);
            }
            0xE0..=0xEF | COMMENT => {
                let purpose = self.metadata.read_segment(marker.code, body, self.scans.is_empty());
                self.metadata.count(purpose, size);
            }
            RESTART_INTERVAL => self.interval = field(fields, 16)?,
            START_OF_SCAN => return self.read_scan(fields, marker.at + size),
            _ => {}
        }
        self.at += size;
        Ok(())
    }

    fn read_frame(&mut self, process: CodingProcess, fields: &mut BitReader) -> Result<()> {
        if self.stated.is_some() {
            return Err(Error::data("a second frame starts"));
        }
        let stated = StatedFrame::read(process, fields)?;
        self.progression = Progression::new(stated.components.len());
        self.stated = Some(stated);
        Ok(())
    }

    /// The scan's data starts at byte `start`.
    fn read_scan(&mut self, fields: &mut BitReader, start: usize) -> Result<()> {
        let Some(stated) = &self.stated else {
            return Err(Error::data("a scan comes before the frame's header"));
        };
        let header = ScanHeader::read(fields, stated)?;
        let frame = match &mut self.frame {
            Some(frame) => frame,
            None => {
                let data = &self.file[start..];
                let scan_bytes = bytes_before_next_scan(data, stated.least_bytes(&header.components));
                let frame = stated.empty_frame(data.len(), scan_bytes, &header.components)?;
                if frame.raster.height < stated.height {
                    let byte = start + scan_bytes;
                    self.fault = Some((stated.too_short().at(format!("byte {}", grouped(byte))), byte));
                }
                self.frame.insert(frame)
            }
        };
        for &index in &header.components {
            let component = &mut frame.components[index];
            component.steps = self.metadata.tables.steps_of(index, component.table)?;
        }
        let mut scan = header.empty_scan(frame, &self.metadata.tables, self.interval)?;
        self.progression.add(&header, scan.order.len())?;

        let mut intervals = IntervalReader {
            file: self.file,
            at: start,
            scan: &mut scan,
            frame,
            metadata: &mut self.metadata,
            is_strict: self.is_strict,
            monitor: &self.monitor,
            earlier_damage: self.scans.iter().map(|scan| scan.damage.len()).sum(),
            stuffing: 0,
        };
        let outcome = intervals.read();
        let IntervalReader { at, stuffing, .. } = intervals;
        self.at = at;
        self.metadata.count("stuffing, restarts", stuffing);
        if let Some(damage) = scan.damage.first() {
            self.fault.get_or_insert_with(|| (damage.error.clone(), damage.byte));
        }
        self.scans.push(scan);
        outcome
    }
}

/// It stops counting at `enough`.
fn bytes_before_next_scan(data: &[u8], enough: usize) -> usize {
    let searched = &data[..data.len().min(enough)];
    let mut from = 0;
    while let Some(marker) = JpegMarker::find(searched, from) {
        if marker.code == START_OF_SCAN && marker.is_confirmed(data) {
            return marker.at;
        }
        from = marker.end();
    }
    searched.len()
}
