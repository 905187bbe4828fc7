//! The encoder. It looks codewords up two at a time, and writes eight at once where they fit a word.

use super::{LANES, LONGEST, MOST_BYTES, lane_length, size_width, stored};
use crate::engine::kernels::lengths::{canonical_words, limited_lengths};
use crate::engine::kernels::packer::{MOST_BITS, Packer, SLACK};
use crate::engine::kernels::{histogram, with_best_instructions};

/// One or two codewords, above a byte that holds their length.
type Word = u32;

/// Above this many bits for eight bytes, they miss a word too often for the test to pay.
const MOST_HOPEFUL_BITS: usize = 49;

pub struct Encoder {
    /// Indexed by two bytes, the first one lowest. Only the block's own bytes are filled in.
    pairs: Box<[[Word; 256]; 256]>,
    out: Vec<u8>,
}

impl Default for Encoder {
    fn default() -> Self {
        let pairs = vec![[0; 256]; 256].try_into().expect("there are 256 rows");
        Self { pairs, out: vec![0; stored::MOST_BYTES + MOST_BYTES * LONGEST / 8 + 3 * LANES + SLACK] }
    }
}

impl Encoder {
    /// Codes from 1 to [`MOST_BYTES`] bytes.
    pub fn encode(&mut self, block: &[u8]) -> &[u8] {
        let length = with_best_instructions(
            #[inline(always)]
            || self.write(block),
        );
        &self.out[..length]
    }

    #[inline(always)]
    fn write(&mut self, block: &[u8]) -> usize {
        if block[1..] == block[..block.len() - 1] {
            self.out[0] = block[0];
            return 1;
        }
        let (counts, mut lengths) = (histogram::count(block), [0; 256]);
        limited_lengths(&counts, LONGEST, &mut lengths);
        let words = canonical_words(&lengths);
        let singles: [Word; 256] =
            std::array::from_fn(|byte| Word::from(words[byte]) << 8 | Word::from(lengths[byte]));
        let bits: u32 = counts.iter().zip(lengths).map(|(count, length)| count * u32::from(length)).sum();
        let most_joined = if bits as usize * 8 <= MOST_HOPEFUL_BITS * block.len() { MOST_BITS } else { 0 };

        let mut out = Packer::new(&mut self.out);
        stored::write(&lengths, &mut out);
        let lane = Lane { singles: &singles, most_joined };
        let sizes = if fill_pairs(&mut self.pairs, &singles, block.len()) {
            let pairs = self.pairs.as_flattened();
            lane.write_all(block, &mut out, |pair| pairs[usize::from(u16::from_le_bytes(pair))])
        } else {
            lane.write_all(block, &mut out, |[a, b]| paired(singles[usize::from(a)], singles[usize::from(b)]))
        };
        out.pad();
        sizes[..LANES - 1].iter().for_each(|&size| out.put(size as u64, size_width(block.len())));
        out.pad()
    }
}

#[inline(always)]
fn paired(first: Word, second: Word) -> Word {
    (first & !0xFF).wrapping_shl(second) + (first & 0xFF) + second
}

/// Returns false, with nothing done, if the block is too short to repay the work.
#[inline(always)]
fn fill_pairs(pairs: &mut [[Word; 256]; 256], singles: &[Word; 256], block_length: usize) -> bool {
    let is_used = |word: &Word| *word != 0;
    let (lowest, highest) = (singles.iter().position(is_used), singles.iter().rposition(is_used));
    let span = lowest.unwrap_or(0) / 16 * 16..(highest.unwrap_or(0) / 16 + 1) * 16;
    if singles.iter().filter(|word| is_used(word)).count() * span.len() > block_length {
        return false;
    }
    for (row, &second) in pairs.iter_mut().zip(singles).filter(|(_, word)| is_used(word)) {
        for (pair, &first) in row[span.clone()].iter_mut().zip(&singles[span.clone()]) {
            *pair = paired(first, second);
        }
    }
    true
}

struct Lane<'a> {
    singles: &'a [Word; 256],
    most_joined: u32,
}

impl Lane<'_> {
    /// Returns the bits of each lane.
    #[inline(always)]
    fn write_all(&self, block: &[u8], out: &mut Packer, pair: impl Fn([u8; 2]) -> Word) -> [usize; LANES] {
        let (mut sizes, length) = ([0; LANES], lane_length(block.len()));
        for (lane, size) in sizes.iter_mut().enumerate() {
            let (start, end) =
                (out.position(), if lane + 1 < LANES { (lane + 1) * length } else { block.len() });
            self.write(&block[lane * length..end], out, &pair);
            *size = out.position() - start;
        }
        sizes
    }

    #[inline(always)]
    fn write(&self, bytes: &[u8], out: &mut Packer, pair: impl Fn([u8; 2]) -> Word) {
        let joined = |first: Word, second: Word| {
            let value = u64::from(first >> 8).wrapping_shl(second) | u64::from(second >> 8);
            (value, (first + second) & 0xFF)
        };
        let (eights, rest) = bytes.as_chunks::<8>();
        for eight in eights {
            let pairs = eight.as_chunks::<2>().0;
            let (front, front_width) = joined(pair(pairs[0]), pair(pairs[1]));
            let (back, back_width) = joined(pair(pairs[2]), pair(pairs[3]));
            if front_width + back_width <= self.most_joined {
                out.put(front.wrapping_shl(back_width) | back, front_width + back_width);
            } else {
                out.put(front, front_width);
                out.put(back, back_width);
            }
        }
        for word in rest.iter().map(|&byte| self.singles[usize::from(byte)]) {
            out.put((word >> 8).into(), word & 0xFF);
        }
    }
}
