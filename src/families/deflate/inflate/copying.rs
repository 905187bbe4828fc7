//! Copies a match within the inflater's buffer. A match longer than its distance repeats with that period.

use std::ops::Range;

use crate::families::deflate::symbols::MAX_MATCH;

/// Output is flushed once the buffer is filled this far.
pub const FLUSH_AT: usize = 256 << 10;
/// The last round before a flush may write a few literals, a match, and some chunks too many.
pub type InflateBuffer = [u8; FLUSH_AT + MAX_MATCH + 4 * CHUNK];

const CHUNK: usize = 16;
/// A longer match is left to `memmove`, which is slower to start and then quicker.
const MAX_SHORT: usize = 4 * CHUNK;
/// How far back a continued run is copied from, so that the source is still in the cache.
const MAX_REACH: usize = 4 << 10;

/// Remembers the last long matches: these bytes repeat with this period.
#[derive(Default)]
pub struct Copier {
    run: Range<usize>,
    period: usize,
}

impl Copier {
    /// May overwrite up to a chunk after the match.
    #[inline(always)]
    pub fn copy(&mut self, buffer: &mut InflateBuffer, to: usize, distance: usize, length: usize) {
        let from = to - distance;
        // Most matches are short and do not overlap, and a fixed size spares them a loop.
        if length <= distance.min(CHUNK) {
            buffer.copy_within(from..from + CHUNK, to);
        } else {
            self.copy_long(buffer, to, distance, length);
        }
    }

    /// Kept out of the tuned loop, which needs the registers.
    #[inline(never)]
    fn copy_long(&mut self, buffer: &mut InflateBuffer, mut to: usize, distance: usize, length: usize) {
        if length <= MAX_SHORT {
            return copy_in_chunks(buffer, to, distance, length);
        }
        let end = to + length;
        // A match that continues the run can be copied from any number of periods back, without overlap.
        let from = if to == self.run.end && distance == self.period {
            to - (to - self.run.start).min(MAX_REACH).max(distance) / distance * distance
        } else {
            to - distance
        };
        *self = Self { run: from..end, period: distance };
        // Each copy doubles what there is to copy from.
        while to < end {
            let count = (to - from).min(end - to);
            buffer.copy_within(from..from + count, to);
            to += count;
        }
    }
}

#[inline(always)]
fn copy_in_chunks(buffer: &mut InflateBuffer, mut to: usize, distance: usize, length: usize) {
    let mut from = to - distance;
    let end = to + length;
    if distance == 1 {
        let byte = buffer[from];
        return buffer[to..end].fill(byte);
    }
    // A short period is doubled until a chunk no longer overlaps its source.
    while to - from < CHUNK && to < end {
        buffer.copy_within(from..from + CHUNK, to);
        to += to - from;
    }
    while to < end {
        buffer.copy_within(from..from + CHUNK, to);
        from += CHUNK;
        to += CHUNK;
    }
}
