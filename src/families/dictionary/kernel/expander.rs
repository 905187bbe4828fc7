//! Turns LZW's indexes back into bytes, 16 at a time.
//!
//! The page stores a phrase as a prefix and one symbol. Here it is a prefix and up to 16 bytes, so most phrases
//! are written in one move. Nothing is copied from earlier output, which in a long file is gone.

use std::ops::Range;

use crate::base::zeros;

pub const MAX_ENTRIES: usize = 1 << 16;
const CHUNK: usize = 16;
/// The room that the longest phrase needs in an output.
pub const PHRASE_ROOM: usize = MAX_ENTRIES + CHUNK;

#[derive(Clone, Copy, Default)]
#[repr(C)]
struct ChunkedPhrase {
    /// The last 1 to 16 bytes.
    tail: [u8; CHUNK],
    length: u32,
    /// The index of the phrase before the tail, which is whole chunks.
    head: u16,
    first: u8,
}

/// A phrase for every index, and a spare one. The fixed size spares the checks of bounds.
pub struct ChunkedPhrases(Box<[ChunkedPhrase; MAX_ENTRIES + 1]>);

impl Default for ChunkedPhrases {
    fn default() -> Self {
        let mut phrases: Box<[ChunkedPhrase; _]> = zeros();
        for byte in 0..=255 {
            phrases[usize::from(byte)] =
                ChunkedPhrase { tail: [byte; CHUNK], length: 1, head: 0, first: byte };
        }
        Self(phrases)
    }
}

/// It borrows its phrases, so that the rest stays in registers.
pub struct Expander<'a> {
    phrases: &'a mut [ChunkedPhrase; MAX_ENTRIES + 1],
    learnable: Range<usize>,
    /// Whether a full dictionary starts afresh, or stays as it is.
    resets: bool,
    /// How many indexes the encoder had defined when it sent the next one.
    pub size: usize,
    /// The entry that waits for its last byte, and that byte's position in it.
    open: (usize, usize),
}

impl<'a> Expander<'a> {
    /// `learnable` holds the indexes of new phrases.
    #[inline(always)]
    pub fn new(phrases: &'a mut ChunkedPhrases, learnable: Range<usize>, resets: bool) -> Self {
        let learnable = learnable.start..learnable.end.min(MAX_ENTRIES);
        Self { phrases: &mut phrases.0, size: learnable.start, open: (MAX_ENTRIES, 0), learnable, resets }
    }

    /// The open entry is then beyond `size`, where completing it does no harm.
    #[inline(always)]
    pub fn reset(&mut self) {
        self.size = self.learnable.start;
    }

    /// Writes a phrase at the start of `out`, which has [`PHRASE_ROOM`], and returns its length. `None` if the
    /// index is not defined.
    #[inline(always)]
    pub fn expand(&mut self, index: u16, out: &mut [u8]) -> Option<usize> {
        let mut link = usize::from(index);
        if link >= self.size {
            return None;
        }
        // The first byte completes the open entry, which may be this very phrase.
        let (entry, position) = self.open;
        self.phrases[entry].tail[position % CHUNK] = self.phrases[link].first;
        let length = self.phrases[link].length as usize;
        // The next entry is this phrase and one more byte.
        self.phrases[self.size] = self.phrases[link];
        self.phrases[self.size].length += 1;
        if length < CHUNK {
            out[..CHUNK].copy_from_slice(&self.phrases[link].tail);
        } else {
            std::hint::cold_path();
            for chunk in out[..length.next_multiple_of(CHUNK)].as_chunks_mut().0.iter_mut().rev() {
                *chunk = self.phrases[link].tail;
                link = self.phrases[link].head.into();
            }
            if length.is_multiple_of(CHUNK) {
                self.phrases[self.size].head = index;
            }
        }
        self.open = (self.size, length);
        if self.size < self.learnable.end {
            self.size += 1;
        } else if self.resets {
            self.reset();
        }
        Some(length)
    }
}
