//! Reads a scan's data from one restart marker to the next.
//!
//! Each interval can be decoded on its own, so damage costs only the intervals that it hits. A marker's number
//! says which interval follows it. Where that is not the one due, the choice is libjpeg's.

use super::markers::{JpegMarker, START_OF_SCAN};
use super::metadata::JpegMetadata;
use super::scan::{Scan, ScanDamage};
use crate::base::limits::too_many;
use crate::base::{Error, Monitor, Result, grouped};
use crate::families::lossy::jpeg::frame::JpegFrame;

const MAX_DAMAGED_INTERVALS: usize = 1 << 16;

/// What stands where a restart marker is due.
enum Restart {
    Due(JpegMarker),
    /// The one that is due, behind others that were passed over.
    Late(JpegMarker),
    /// One of the next two, so this interval is missing.
    Early(JpegMarker),
    /// Its number is too far off to tell anything, so it is taken for the one due.
    Misnumbered(JpegMarker),
    EndOfScan,
}

fn find_restart(file: &[u8], from: usize, due: usize) -> Restart {
    let mut is_first = true;
    let mut next = JpegMarker::find(file, from);
    while let Some(marker) = next {
        let ahead = marker.restart_number().map(|number| (number + 8 - due) % 8);
        next = match ahead {
            Some(0) if is_first => return Restart::Due(marker),
            Some(0) => return Restart::Late(marker),
            Some(1 | 2) => return Restart::Early(marker),
            Some(3..=5) => return Restart::Misnumbered(marker),
            // One of the last two.
            Some(_) => JpegMarker::find(file, marker.end()),
            None => restart_behind(file, marker, due),
        };
        is_first = false;
    }
    Restart::EndOfScan
}

/// Damage can make any marker. The scan goes on if its restart markers do, before another scan starts.
fn restart_behind(file: &[u8], mut marker: JpegMarker, due: usize) -> Option<JpegMarker> {
    while marker.code != START_OF_SCAN || !marker.is_confirmed(file) {
        if let Some(number) = marker.restart_number() {
            return (number == due || number == (due + 1) % 8).then_some(marker);
        }
        marker = JpegMarker::find(file, marker.end())?;
    }
    None
}

pub struct IntervalReader<'a> {
    pub file: &'a [u8],
    /// The first byte that has not been used.
    pub at: usize,
    pub scan: &'a mut Scan,
    pub frame: &'a mut JpegFrame,
    pub metadata: &'a mut JpegMetadata,
    /// Data after an interval's last block is always damage.
    pub is_strict: bool,
    pub monitor: &'a Monitor,
    /// How many intervals of earlier scans are damaged.
    pub earlier_damage: usize,
    /// The bytes of the restart markers and the stuffed zeros so far.
    pub stuffing: usize,
}

impl IntervalReader<'_> {
    /// Damage is noted in the scan. It is an error only if there is too much to go on.
    pub fn read(&mut self) -> Result<()> {
        self.read_interval(0);
        for interval in 1..self.scan.interval_count() {
            if self.earlier_damage + self.scan.damage.len() >= MAX_DAMAGED_INTERVALS {
                let error = too_many("damaged restart intervals", MAX_DAMAGED_INTERVALS);
                self.lose_the_rest(interval, error.clone());
                return Err(error);
            }
            let follows_damage = self.follows_damage(interval);
            let due = (interval - 1) % 8;
            let marker = match find_restart(self.file, self.at, due) {
                // What lies before the marker is the rest of the damaged interval.
                Restart::Due(marker) | Restart::Late(marker) if follows_damage => marker,
                Restart::Due(marker) => {
                    self.metadata.add_spare(self.at..marker.at);
                    marker
                }
                Restart::Late(marker) => {
                    self.note_wrong_marker(interval - 1, marker, "a stray marker comes after it");
                    marker
                }
                Restart::Misnumbered(marker) => {
                    self.note_wrong_marker(interval, marker, "its marker has the wrong number");
                    marker
                }
                Restart::Early(marker) => {
                    self.at = marker.at;
                    self.lose_from(
                        interval,
                        self.scan.blocks_of(interval).start,
                        Error::data("its marker is missing"),
                    );
                    continue;
                }
                Restart::EndOfScan => {
                    self.lose_the_rest(interval, Error::data("the scan's data ends too soon"));
                    break;
                }
            };
            self.stuffing += 2;
            self.at = marker.end();
            self.read_interval(interval);
        }
        Ok(())
    }

    fn read_interval(&mut self, interval: usize) {
        let blocks = self.scan.blocks_of(interval);
        let file_start = self.at;
        let start = self.scan.bytes.len();
        let first_bit = 8 * start as u32;
        if let Some(last) = self.scan.ends.last_mut() {
            self.scan.padding_bits += u64::from(first_bit - *last);
            *last = first_bit;
        }
        // The blocks that were lost before this interval have no bits.
        self.scan.ends.resize(blocks.start, first_bit);

        self.take_data();
        let bytes = std::mem::take(&mut self.scan.bytes);
        let outcome = self.scan.read_blocks(blocks, &bytes, self.frame, self.monitor);
        self.scan.bytes = bytes;

        if let Err(error) = outcome.and_then(|()| self.check_leftovers()) {
            self.at = self.scan.file_byte(self.scan.bit_count());
            self.lose_from(interval, self.scan.ends.len(), error);
        }

        // Only the bytes of the blocks are kept.
        let end = self.scan.bit_count().div_ceil(8) as usize;
        self.scan.bytes.truncate(end);
        while self.scan.stretches.last().is_some_and(|&(byte, _)| byte > end) {
            self.scan.stretches.pop();
        }
        self.at = self.scan.file_byte(8 * end as u64);
        self.stuffing += (self.at - file_start) - (end - start);
    }

    /// Adds the data up to the next marker to the scan's bytes. FF 00 stands for FF.
    fn take_data(&mut self) {
        let (file, scan) = (self.file, &mut *self.scan);
        let mut at = self.at;
        loop {
            scan.stretches.push((scan.bytes.len(), at));
            let length = file[at..].iter().position(|&byte| byte == 0xFF).unwrap_or(file.len() - at);
            scan.bytes.extend_from_slice(&file[at..at + length]);
            at += length;
            at += file[at..].iter().take_while(|&&byte| byte == 0xFF).count();
            if file.get(at) != Some(&0) {
                return;
            }
            scan.bytes.push(0xFF);
            at += 1;
        }
    }

    /// Bytes after the last block are spare if that block is padded as an encoder does it, with all ones or
    /// all zeros. If it is not, a changed bit has made the blocks end early.
    fn check_leftovers(&mut self) -> Result<()> {
        let bits = self.scan.bit_count();
        let (used, leftovers) = self.scan.bytes.split_at(bits.div_ceil(8) as usize);
        // Some cameras fill up with zeros, or leave a byte or two.
        if leftovers.iter().skip(2).all(|&byte| byte == 0) {
            return Ok(());
        }
        let all_ones = (1 << (bits.wrapping_neg() % 8)) - 1;
        let padding = used.last().map_or(0, |last| last & all_ones);
        self.scan.has_leftovers = true;
        if self.is_strict || (padding != all_ones && padding != 0) {
            return Err(Error::data(
                "data is left over after the last block, so some before it were misread",
            ));
        }
        Ok(())
    }

    fn follows_damage(&self, interval: usize) -> bool {
        self.scan.damage.last().is_some_and(|damage| damage.intervals.end == interval)
    }

    fn note_wrong_marker(&mut self, interval: usize, marker: JpegMarker, cause: &str) {
        let first = self.scan.blocks_of(interval).start;
        let error = self.placed(Error::data(cause), interval, marker.at);
        let intervals = interval..interval + 1;
        self.scan.damage.push(ScanDamage { intervals, lost: first..first, byte: marker.at, error });
    }

    /// Notes that the interval's blocks from this one on could not be read.
    fn lose_from(&mut self, interval: usize, block: usize, cause: Error) {
        let lost = block..self.scan.blocks_of(interval).end;
        if let Some(known) = self.scan.damage.last_mut().filter(|damage| damage.intervals.contains(&interval))
        {
            known.lost = lost;
            return;
        }
        let number = grouped(lost.end.min(block + 1));
        let cause = cause.at(format!("block {number} of {}", grouped(self.scan.order.len())));
        let error = self.placed(cause, interval, self.at);
        self.scan.damage.push(ScanDamage { intervals: interval..interval + 1, lost, byte: self.at, error });
    }

    /// Notes that this interval and all after it are missing.
    fn lose_the_rest(&mut self, interval: usize, cause: Error) {
        let first = self.scan.blocks_of(interval).start;
        // In a cut file they are lost with the interval that the cut is in.
        let is_same_loss = self.scan.damage.last().is_some_and(|damage| damage.lost.contains(&(first - 1)));
        if !is_same_loss {
            self.lose_from(interval, first, cause);
        }
        let intervals = self.scan.interval_count();
        if let Some(damage) = self.scan.damage.last_mut() {
            damage.intervals.end = intervals;
            damage.lost.end = self.scan.order.len();
        }
    }

    fn placed(&self, mut error: Error, interval: usize, byte: usize) -> Error {
        if self.scan.interval > 0 {
            error = error.at(format!("restart interval {}", grouped(interval + 1)));
        }
        error.at(format!("byte {}", grouped(byte)))
    }
}
