//! Cuts bytes into LZW's phrases.
//!
//! A phrase's id is its slot in the hash table, not its index. The next slot to probe can then be computed
//! without waiting for the table to be read.

use std::ops::Range;

/// The id of slot 0. Id 0 is no phrase, and ids 1 to 256 are the single bytes.
const FIRST_SLOT: usize = 257;
const SLOTS_PER_ENTRY: usize = 4;

pub struct PhraseParser {
    /// For each slot, `prefix << 8 | byte`, where `prefix` is the id of the phrase without its last byte.
    /// A free slot has 0.
    keys: Vec<u32>,
    /// For each id, the index that is sent.
    indexes: Vec<u16>,
    learned: Range<u32>,
    next: u32,
    /// The id of the phrase that is being read.
    phrase: u32,
}

impl PhraseParser {
    /// `learned` holds the indexes of new phrases, and ends at or below 2^16.
    pub fn new(learned: Range<u32>) -> Self {
        let slots = (learned.len().max(1) * SLOTS_PER_ENTRY).next_power_of_two();
        let mut indexes = vec![0; FIRST_SLOT + slots];
        for byte in 0..256 {
            indexes[1 + byte] = byte as u16;
        }
        Self { keys: vec![0; slots], indexes, next: learned.start, learned, phrase: 0 }
    }

    /// Gives `write` the index of each finished phrase, and the dictionary's size before it learns from
    /// that phrase. If the dictionary is full then, it starts afresh.
    #[inline(always)]
    pub fn feed(&mut self, mut bytes: &[u8], write: &mut impl FnMut(u32, u32)) {
        if self.phrase == 0 {
            self.phrase = bytes.split_off_first().map_or(0, |&byte| u32::from(byte) + 1);
        }
        let keys = &mut self.keys[..];
        let indexes = &mut self.indexes[..];
        let shift = 32 - keys.len().ilog2();
        let mask = keys.len() - 1;
        // Local copies stay in registers.
        let mut phrase = self.phrase;
        let mut next = self.next;
        for &byte in bytes {
            let key = phrase << 8 | u32::from(byte);
            let mut slot = (key.wrapping_mul(0x9E37_79B1) >> shift) as usize;
            while keys[slot] != key && keys[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            if keys[slot] == key {
                phrase = (FIRST_SLOT + slot) as u32;
                continue;
            }
            write(indexes[phrase as usize].into(), next);
            if next < self.learned.end {
                keys[slot] = key;
                indexes[FIRST_SLOT + slot] = next as u16;
                next += 1;
            } else {
                keys.fill(0);
                next = self.learned.start;
            }
            phrase = u32::from(byte) + 1;
        }
        self.phrase = phrase;
        self.next = next;
    }

    pub fn finish(self, write: &mut impl FnMut(u32, u32)) {
        if self.phrase != 0 {
            write(self.indexes[self.phrase as usize].into(), self.next);
        }
    }
}
