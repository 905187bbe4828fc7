//! A list of small numbers, each in as few bits as the largest needs.
//!
//! A text with 300 distinct characters costs 9 bits a symbol here and 16 in a plain array, which
//! is what keeps a large input within three times its size.

use super::bits::value_width;

#[derive(Debug, Clone)]
pub struct CompactList {
    /// Ends in a spare word, for a value that straddles two.
    words: Vec<u64>,
    width: usize,
    len: usize,
}

impl CompactList {
    pub fn with_width(width: usize) -> Self {
        Self { words: vec![0; 2], width, len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        debug_assert!(index < self.len);
        if self.width == 8 {
            (self.words[index / 8] >> (index % 8 * 8) & 0xFF) as u32
        } else {
            self.read(index, self.width)
        }
    }

    #[inline(always)]
    pub fn push(&mut self, value: u32) {
        if value >> self.width != 0 {
            self.widen(value_width(value.into()) as usize);
        }
        let word = self.len * self.width / 64;
        let offset = self.len * self.width % 64;
        self.words[word] |= u64::from(value) << offset;
        if offset + self.width >= 64 {
            self.words[word + 1] = u64::from(value) >> 1 >> (63 - offset);
            self.words.push(0);
        }
        self.len += 1;
    }

    /// Appends eight values at once, if they make a whole word. Returns whether they did.
    #[inline(always)]
    pub fn push_word(&mut self, values: [u32; 8]) -> bool {
        let is_word = self.width == 8
            && self.len.is_multiple_of(8)
            && values.iter().fold(0, |all, value| all | value) < 256;
        if is_word {
            self.words[self.len / 8] = u64::from_le_bytes(values.map(|value| value as u8));
            self.words.push(0);
            self.len += 8;
        }
        is_word
    }

    #[inline]
    fn pair(&self, word: usize) -> u128 {
        u128::from(self.words[word]) | u128::from(self.words[word + 1]) << 64
    }

    #[inline]
    fn read(&self, index: usize, width: usize) -> u32 {
        let bit = index * width;
        let straddles = bit % 64 + width > 64;
        let shifted = if straddles {
            (self.pair(bit / 64) >> (bit % 64)) as u32
        } else {
            (self.words[bit / 64] >> (bit % 64)) as u32
        };
        shifted & ((1 << width) - 1)
    }

    /// Works from the end, so that no second copy is ever held.
    #[cold]
    fn widen(&mut self, width: usize) {
        self.words.resize(self.len * width / 64 + 2, 0);
        for index in (0..self.len).rev() {
            let value = self.read(index, self.width);
            let bit = index * width;
            let cleared = self.pair(bit / 64) & !(((1 << width) - 1) << (bit % 64));
            let pair = cleared | u128::from(value) << (bit % 64);
            self.words[bit / 64] = pair as u64;
            self.words[bit / 64 + 1] = (pair >> 64) as u64;
        }
        self.width = width;
    }
}
