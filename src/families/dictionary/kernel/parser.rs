//! Cuts bytes into LZW's phrases.
//!
//! A phrase is known by its slot in the hash table rather than by its index. The next slot then follows
//! from arithmetic alone, and need not wait for the table to be read.

use std::ops::Range;

/// Phrase 0 is none, and the single bytes follow it.
const FIRST_SLOT: usize = 257;
const SLOTS_PER_ENTRY: usize = 4;

pub struct Parser {
    /// For each slot, the phrase that it extends above the byte that extends it; 0 if it is free.
    keys: Vec<u32>,
    indexes: Vec<u16>,
    learned: Range<u32>,
    next: u32,
    /// The phrase that is being read.
    phrase: u32,
}

impl Parser {
    /// `learned` holds the indexes of new phrases, and ends at or below 2^16.
    pub fn new(learned: Range<u32>) -> Self {
        let slots = (learned.len().max(1) * SLOTS_PER_ENTRY).next_power_of_two();
        let mut indexes = vec![0; FIRST_SLOT + slots];
        (0..256).zip(&mut indexes[1..]).for_each(|(byte, index)| *index = byte);
        Self { keys: vec![0; slots], indexes, next: learned.start, learned, phrase: 0 }
    }

    /// Gives `write` the index of each finished phrase, and the dictionary's size before it learns from
    /// that phrase. If the dictionary is full then, it starts afresh.
    #[inline(always)]
    pub fn feed(&mut self, mut bytes: &[u8], write: &mut impl FnMut(u32, u32)) {
        if self.phrase == 0 {
            self.phrase = bytes.split_off_first().map_or(0, |&byte| u32::from(byte) + 1);
        }
        let (keys, indexes) = (&mut self.keys[..], &mut self.indexes[..]);
        let (shift, mask) = (32 - keys.len().ilog2(), keys.len() - 1);
        let (mut phrase, mut next) = (self.phrase, self.next);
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
                (keys[slot], indexes[FIRST_SLOT + slot]) = (key, next as u16);
                next += 1;
            } else {
                keys.fill(0);
                next = self.learned.start;
            }
            phrase = u32::from(byte) + 1;
        }
        (self.phrase, self.next) = (phrase, next);
    }

    pub fn finish(self, write: &mut impl FnMut(u32, u32)) {
        if self.phrase != 0 {
            write(self.indexes[self.phrase as usize].into(), self.next);
        }
    }
}
