//! The encoder's inner loop for processors with AVX-512: 64 codewords are looked up at once, and joined
//! in twos, fours and eights.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use crate::base::cpu::{self, Level};
use crate::base::{MAX_BITS, Packer};

/// Writes all whole groups of 64 bytes, or none below [`Level::Avx512`]. Returns the bytes that are left.
pub fn write_groups<'a>(
    words: &[u16; 256],
    lengths: &[u8; 256],
    bytes: &'a [u8],
    out: &mut Packer,
) -> &'a [u8] {
    if cpu::level() < Level::Avx512 {
        return bytes;
    }
    let (groups, rest) = bytes.as_chunks();
    let packer = std::mem::replace(out, Packer::new(&mut []));
    // SAFETY: the level has just been checked.
    *out = unsafe { write(words, lengths, groups, packer) };
    rest
}

fn vectors<const BYTES: usize, const COUNT: usize>(bytes: [u8; BYTES]) -> [__m512i; COUNT] {
    const { assert!(BYTES == size_of::<[__m512i; COUNT]>()) };
    // SAFETY: the sizes are equal, any bits are a vector, and `transmute_copy` needs no alignment.
    unsafe { std::mem::transmute_copy(&bytes) }
}

fn numbers(vector: __m512i) -> [u64; 8] {
    // SAFETY: `transmute` compiles only if the sizes are equal, and any bits are a number.
    unsafe { std::mem::transmute(vector) }
}

/// The packer is moved in and out, so that it stays in registers during the loop.
///
/// # Safety
///
/// The processor must have [`Level::Avx512`].
#[target_feature(enable = "avx512vbmi,avx512bw,bmi2,movbe")]
fn write<'a>(words: &[u16; 256], lengths: &[u8; 256], groups: &[[u8; 64]], out: Packer<'a>) -> Packer<'a> {
    let mut out = out;
    let low_bytes: [_; 4] = vectors(words.map(|word| word as u8));
    let high_bytes: [_; 4] = vectors(words.map(|word| (word >> 8) as u8));
    let all_lengths: [_; 4] = vectors(*lengths);
    // Masks for the low part of each element.
    let byte_of_16 = _mm512_set1_epi16(0xFF);
    let byte_of_32 = _mm512_set1_epi32(0xFF);
    let half_of_32 = _mm512_set1_epi32(0xFFFF);
    let half_of_64 = _mm512_set1_epi64(0xFFFF_FFFF);
    let and = |a, b| _mm512_and_si512(a, b);
    let or = |a, b| _mm512_or_si512(a, b);
    let lower = |elements| and(elements, half_of_64);
    let upper = |elements| _mm512_srli_epi64::<32>(elements);
    let sum_of_eight = |bytes| _mm512_sad_epu8(bytes, _mm512_setzero_si512());
    for &group in groups {
        let [bytes] = vectors(group);
        // A permutation indexes 128 entries, so a byte's top bit chooses between two of them.
        let look_up = |[a, b, c, d]: [__m512i; 4]| {
            let below = _mm512_permutex2var_epi8(a, bytes, b);
            let above = _mm512_permutex2var_epi8(c, bytes, d);
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), below, above)
        };
        let low = look_up(low_bytes);
        let high = look_up(high_bytes);
        let lengths = look_up(all_lengths);
        // Of each four bytes, `even` has the codewords of the first and third, and `odd` the others.
        let even = or(and(low, byte_of_16), _mm512_slli_epi16::<8>(high));
        let odd = or(_mm512_srli_epi16::<8>(low), _mm512_andnot_si512(byte_of_16, high));
        // Twos: each even codeword is shifted by the length of the odd one that follows it.
        let second = and(_mm512_srli_epi32::<8>(lengths), byte_of_32);
        let fourth = _mm512_srli_epi32::<24>(lengths);
        let first_pairs = or(_mm512_sllv_epi32(and(even, half_of_32), second), and(odd, half_of_32));
        let last_pairs =
            or(_mm512_sllv_epi32(_mm512_srli_epi32::<16>(even), fourth), _mm512_srli_epi32::<16>(odd));
        let last_widths = _mm512_add_epi32(and(_mm512_srli_epi32::<16>(lengths), byte_of_32), fourth);
        // Fours: of each eight bytes, the first four make the front and the others the back.
        let fronts = or(_mm512_sllv_epi64(lower(first_pairs), lower(last_widths)), lower(last_pairs));
        let backs = or(_mm512_sllv_epi64(upper(first_pairs), upper(last_widths)), upper(last_pairs));
        let widths = sum_of_eight(lengths);
        let back_widths = sum_of_eight(upper(lengths));
        // Eights, if all of them fit a word. `black_box` puts the vectors in memory, since loading a
        // number costs less than taking it out of a vector.
        if _mm512_cmpgt_epu64_mask(widths, _mm512_set1_epi64(MAX_BITS.into())) == 0 {
            let eights = or(_mm512_sllv_epi64(fronts, back_widths), backs);
            let [eights, widths] = &std::hint::black_box([eights, widths].map(numbers));
            for at in 0..8 {
                out.put(eights[at], widths[at] as u32);
            }
        } else {
            let [fronts, backs, widths, back_widths] =
                &std::hint::black_box([fronts, backs, widths, back_widths].map(numbers));
            for at in 0..8 {
                out.put(fronts[at], (widths[at] - back_widths[at]) as u32);
                out.put(backs[at], back_widths[at] as u32);
            }
        }
    }
    out
}
