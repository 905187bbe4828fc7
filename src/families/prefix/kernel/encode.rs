//! The encoder. Without AVX-512 it looks codewords up two at a time,
//! and writes eight at once where they fit a word.

use super::{LANES, LONGEST, MAX_BYTES, lane_length, size_width, stored};
use crate::base::arrays::zeros;
use crate::base::bits::packer::{MAX_BITS, Packer, SLACK};
use crate::base::cpu::with_best_instructions;
use crate::base::histogram;
use crate::families::prefix::lengths::{canonical_words, limited_lengths};

/// Above this many bits for eight bytes, they miss a word too often for the test to pay.
const MAX_HOPEFUL_BITS: usize = 49;

/// Some codewords, and their length.
type Run = (u64, u32);

/// Words and lengths lie apart, because a second load costs less than the shift that would part them.
pub(super) struct Singles {
    pub words: [u16; 256],
    pub lengths: [u8; 256],
}

/// Indexed by two bytes, the first one lowest. Only the block's own bytes are filled in.
struct Pairs {
    words: Box<[u32; 1 << 16]>,
    lengths: Box<[u8; 1 << 16]>,
}

pub struct Encoder {
    /// Whether AVX-512 takes the place of the pairs. The bytes written are the same.
    pub has_vectors: bool,
    pairs: Pairs,
    out: Vec<u8>,
}

impl Default for Encoder {
    fn default() -> Self {
        let pairs = Pairs { words: zeros(), lengths: zeros() };
        #[cfg(target_arch = "x86_64")]
        let has_vectors = super::encode_x86::is_available();
        #[cfg(not(target_arch = "x86_64"))]
        let has_vectors = false;
        Self {
            has_vectors,
            pairs,
            out: vec![0; stored::MAX_BYTES + MAX_BYTES * LONGEST / 8 + 3 * LANES + SLACK],
        }
    }
}

impl Encoder {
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
        if block[1..] == block[..block.len() - 1] {
            self.out[0] = block[0];
            return 1;
        }
        let (counts, mut lengths) = (histogram::count(block), [0; 256]);
        limited_lengths(&counts, LONGEST, &mut lengths);
        let singles = &Singles { words: canonical_words(&lengths), lengths };
        let bits: u32 = counts.iter().zip(lengths).map(|(count, length)| count * u32::from(length)).sum();
        let most_joined = if bits as usize * 8 <= MAX_HOPEFUL_BITS * block.len() { MAX_BITS } else { 0 };
        let pairs = (!self.has_vectors && self.pairs.fill(singles, block.len()))
            .then_some((&*self.pairs.words, &*self.pairs.lengths));

        let (mut out, mut sizes, length) = (Packer::new(&mut self.out), [0; LANES], lane_length(block.len()));
        stored::write(&lengths, &mut out);
        for (lane, size) in sizes.iter_mut().enumerate() {
            let mut bytes =
                &block[lane * length..if lane + 1 < LANES { (lane + 1) * length } else { block.len() }];
            let start = out.position();
            #[cfg(target_arch = "x86_64")]
            if self.has_vectors {
                out = super::encode_x86::write_groups(singles, &mut bytes, out);
            }
            let (eights, rest) = std::mem::take(&mut bytes).as_chunks();
            out = match pairs {
                Some((words, lengths)) => write_eights(eights, out, most_joined, move |&pair| {
                    let index = usize::from(u16::from_le_bytes(pair));
                    (words[index].into(), lengths[index].into())
                }),
                None => write_eights(eights, out, most_joined, move |pair| {
                    joined(singles.get(pair[0]), singles.get(pair[1]))
                }),
            };
            rest.iter().map(|&byte| singles.get(byte)).for_each(|(word, length)| out.put(word, length));
            *size = out.position() - start;
        }
        out.pad();
        sizes[..LANES - 1].iter().for_each(|&size| out.put(size as u64, size_width(block.len())));
        out.pad()
    }
}

impl Singles {
    #[inline(always)]
    fn get(&self, byte: u8) -> Run {
        (self.words[usize::from(byte)].into(), self.lengths[usize::from(byte)].into())
    }
}

impl Pairs {
    /// Returns false, with nothing done, if the block is too short to repay the work.
    #[inline(always)]
    fn fill(&mut self, Singles { words, lengths }: &Singles, block_length: usize) -> bool {
        let is_used = |part: &[u8; 32]| *part != [0; 32];
        let parts = lengths.as_chunks().0;
        let span = parts.iter().position(is_used).unwrap_or(0) * 32
            ..parts.iter().rposition(is_used).unwrap_or(0) * 32 + 32;
        if lengths.iter().map(|&length| u16::from(length > 0)).sum::<u16>() as usize * span.len()
            > block_length
        {
            return false;
        }
        for second in span.clone().filter(|&second| lengths[second] > 0) {
            let (row, word, length) =
                (256 * second + span.start.., u32::from(words[second]), lengths[second]);
            for (pair, &first) in self.words[row.clone()].iter_mut().zip(&words[span.clone()]) {
                *pair = u32::from(first) << length | word;
            }
            self.lengths[row]
                .iter_mut()
                .zip(&lengths[span.clone()])
                .for_each(|(pair, first)| *pair = first + length);
        }
        true
    }
}

#[inline(always)]
fn joined(first: Run, second: Run) -> Run {
    (first.0.wrapping_shl(second.1) | second.0, first.1 + second.1)
}

/// The packer is moved in and out, so that it lives in registers meanwhile.
#[inline(always)]
fn write_eights<'a>(
    eights: &[[u8; 8]],
    out: Packer<'a>,
    most_joined: u32,
    pair: impl Fn(&[u8; 2]) -> Run,
) -> Packer<'a> {
    with_best_instructions(
        #[inline(always)]
        move || {
            let mut out = out;
            for eight in eights {
                let pairs = eight.as_chunks().0;
                let (front, back) =
                    (joined(pair(&pairs[0]), pair(&pairs[1])), joined(pair(&pairs[2]), pair(&pairs[3])));
                if front.1 + back.1 > most_joined {
                    out.put(front.0, front.1);
                } else {
                    out.hold(front.0, front.1);
                }
                out.put(back.0, back.1);
            }
            out
        },
    )
}
