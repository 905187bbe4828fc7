//! The encoder. Without AVX-512 it looks codewords up two at a time, and writes eight at once where they
//! fit a word.

use super::header;
use super::layout::{LANES, MAX_BYTES, MAX_LENGTH, lane_length, size_width};
use crate::base::cpu::{self, Level, with_best_instructions};
use crate::base::{MAX_BITS, Packer, SLACK, histogram, zeros};
use crate::families::prefix::lengths::{canonical_words, limited_lengths};

/// If eight codewords average more bits than this, they overflow a word too often, and four are written
/// at a time without trying.
const MAX_AVERAGE_OF_EIGHT: usize = 49;
const MAX_CODED_BYTES: usize = header::MAX_BYTES + MAX_BYTES * MAX_LENGTH / 8 + 3 * LANES;

/// One or more codewords, joined.
#[derive(Clone, Copy)]
struct JoinedWords {
    bits: u64,
    length: u32,
}

impl JoinedWords {
    #[inline(always)]
    fn of(bits: impl Into<u64>, length: u8) -> Self {
        Self { bits: bits.into(), length: length.into() }
    }

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        Self { bits: self.bits.wrapping_shl(next.length) | next.bits, length: self.length + next.length }
    }
}

/// The codewords of two bytes, indexed with the first byte lowest. Only the block's bytes are filled in.
/// There are two arrays because a second load costs less than unpacking one entry.
struct PairTable {
    words: Box<[u32; 1 << 16]>,
    lengths: Box<[u8; 1 << 16]>,
}

pub struct HuffmanEncoder {
    pairs: PairTable,
    out: Vec<u8>,
}

impl Default for HuffmanEncoder {
    fn default() -> Self {
        Self { pairs: PairTable { words: zeros(), lengths: zeros() }, out: vec![0; MAX_CODED_BYTES + SLACK] }
    }
}

impl HuffmanEncoder {
    /// Codes from 1 to [`MAX_BYTES`] bytes.
    pub fn encode(&mut self, block: &[u8]) -> &[u8] {
        let length = with_best_instructions(
            #[inline(always)]
            || self.write(block),
        );
        &self.out[..length]
    }

    #[inline(always)]
    fn write(&mut self, block: &[u8]) -> usize {
        let repeats_one_byte = block[1..] == block[..block.len() - 1];
        if repeats_one_byte {
            self.out[0] = block[0];
            return 1;
        }
        let counts = histogram::count(block);
        let mut lengths = [0; 256];
        limited_lengths(&counts, MAX_LENGTH, &mut lengths);
        let words = canonical_words(&lengths);
        let single = |byte: u8| JoinedWords::of(words[usize::from(byte)], lengths[usize::from(byte)]);
        let bits: u32 = counts.iter().zip(lengths).map(|(count, length)| count * u32::from(length)).sum();
        let max_joined = if bits as usize * 8 <= MAX_AVERAGE_OF_EIGHT * block.len() { MAX_BITS } else { 0 };
        let has_pairs = cpu::level() < Level::Avx512 && self.pairs.fill(&words, &lengths, block.len());

        let mut out = Packer::new(&mut self.out);
        header::write(&lengths, &mut out);
        let mut sizes = [0; LANES];
        let step = lane_length(block.len());
        for (lane, size) in sizes.iter_mut().enumerate() {
            let bytes = &block[lane * step..if lane + 1 < LANES { (lane + 1) * step } else { block.len() }];
            let start = out.position();
            #[cfg(target_arch = "x86_64")]
            let bytes = super::encode_x86::write_groups(&words, &lengths, bytes, &mut out);
            let (eights, rest) = bytes.as_chunks();
            out = if has_pairs {
                let words = &*self.pairs.words;
                let lengths = &*self.pairs.lengths;
                write_eights(eights, out, max_joined, move |&pair| {
                    let index = usize::from(u16::from_le_bytes(pair));
                    JoinedWords::of(words[index], lengths[index])
                })
            } else {
                write_eights(eights, out, max_joined, move |pair| single(pair[0]).then(single(pair[1])))
            };
            for &byte in rest {
                out.put(single(byte).bits, single(byte).length);
            }
            *size = out.position() - start;
        }
        out.pad();
        for &size in &sizes[..LANES - 1] {
            out.put(size as u64, size_width(block.len()));
        }
        out.pad()
    }
}

impl PairTable {
    /// Returns false, with nothing done, if there would be more entries than the block has bytes.
    #[inline(always)]
    fn fill(&mut self, words: &[u16; 256], lengths: &[u8; 256], block_length: usize) -> bool {
        // The range of bytes in use is rounded to 32, so that the rows fill with vector instructions.
        let parts = lengths.as_chunks::<32>().0;
        let start = parts.iter().position(|part| *part != [0; 32]).unwrap_or(0) * 32;
        let end = parts.iter().rposition(|part| *part != [0; 32]).unwrap_or(0) * 32 + 32;
        let used: u16 = lengths.iter().map(|&length| u16::from(length > 0)).sum();
        if usize::from(used) * (end - start) > block_length {
            return false;
        }
        for second in (start..end).filter(|&second| lengths[second] > 0) {
            let row = 256 * second + start;
            let word = u32::from(words[second]);
            let length = lengths[second];
            for (pair, &first) in self.words[row..].iter_mut().zip(&words[start..end]) {
                *pair = u32::from(first) << length | word;
            }
            for (pair, first) in self.lengths[row..].iter_mut().zip(&lengths[start..end]) {
                *pair = first + length;
            }
        }
        true
    }
}

/// The packer is moved in and out, so that it stays in registers during the loop.
#[inline(always)]
fn write_eights<'a>(
    eights: &[[u8; 8]],
    out: Packer<'a>,
    max_joined: u32,
    pair: impl Fn(&[u8; 2]) -> JoinedWords,
) -> Packer<'a> {
    with_best_instructions(
        #[inline(always)]
        move || {
            let mut out = out;
            for eight in eights {
                let pairs = eight.as_chunks().0;
                let front = pair(&pairs[0]).then(pair(&pairs[1]));
                let back = pair(&pairs[2]).then(pair(&pairs[3]));
                if front.length + back.length > max_joined {
                    out.put(front.bits, front.length);
                } else {
                    out.hold(front.bits, front.length);
                }
                out.put(back.bits, back.length);
            }
            out
        },
    )
}
