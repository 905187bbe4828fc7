//! The encoder's inner loop for processors with AVX-512: 64 codewords are looked up and joined at once.

use std::arch::x86_64::*;

use super::encode::Singles;
use crate::base::bits::packer::{MAX_BITS, Packer};

pub fn is_available() -> bool {
    is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("movbe")
}

/// Writes the codewords of all whole groups of 64 bytes, and takes those from `bytes`.
#[allow(unsafe_code)]
pub fn write_groups<'a>(singles: &Singles, bytes: &mut &[u8], out: Packer<'a>) -> Packer<'a> {
    assert!(is_available());
    let (groups, rest) = bytes.as_chunks();
    *bytes = rest;
    // SAFETY: the processor has just reported every feature that the function is built for.
    unsafe { write(singles, groups, out) }
}

#[allow(unsafe_code)]
fn vectors<const BYTES: usize, const COUNT: usize>(bytes: [u8; BYTES]) -> [__m512i; COUNT] {
    const { assert!(BYTES == 64 * COUNT) };
    // SAFETY: the sizes are equal, and any bits are a vector.
    unsafe { std::mem::transmute_copy(&bytes) }
}

#[allow(unsafe_code)]
fn numbers(vector: __m512i) -> [u64; 8] {
    // SAFETY: the sizes are equal, and any bits are a number.
    unsafe { std::mem::transmute(vector) }
}

#[target_feature(enable = "avx512vbmi,avx512bw,bmi2,movbe")]
fn write<'a>(singles: &Singles, groups: &[[u8; 64]], out: Packer<'a>) -> Packer<'a> {
    let mut out = out;
    let low_bytes: [_; 4] = vectors(singles.words.map(|word| word as u8));
    let high_bytes: [_; 4] = vectors(singles.words.map(|word| (word >> 8) as u8));
    let all_lengths: [_; 4] = vectors(singles.lengths);
    let (byte_of_16, byte_of_32) = (_mm512_set1_epi16(0xFF), _mm512_set1_epi32(0xFF));
    let (half_of_32, half_of_64) = (_mm512_set1_epi32(0xFFFF), _mm512_set1_epi64(0xFFFF_FFFF));
    let (and, or) = (|a, b| _mm512_and_si512(a, b), |a, b| _mm512_or_si512(a, b));
    for &group in groups {
        let [bytes] = vectors(group);
        let look_up = |[a, b, c, d]: [__m512i; 4]| {
            let (below, above) =
                (_mm512_permutex2var_epi8(a, bytes, b), _mm512_permutex2var_epi8(c, bytes, d));
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), below, above)
        };
        let (low, high, lengths) = (look_up(low_bytes), look_up(high_bytes), look_up(all_lengths));
        // Of each four bytes, `even` has the words of the first and third, and `odd` those of the others.
        let even = or(and(low, byte_of_16), _mm512_slli_epi16::<8>(high));
        let odd = or(_mm512_srli_epi16::<8>(low), _mm512_andnot_si512(byte_of_16, high));
        let (second, fourth) =
            (and(_mm512_srli_epi32::<8>(lengths), byte_of_32), _mm512_srli_epi32::<24>(lengths));
        let first_pairs = or(_mm512_sllv_epi32(and(even, half_of_32), second), and(odd, half_of_32));
        let last_pairs =
            or(_mm512_sllv_epi32(_mm512_srli_epi32::<16>(even), fourth), _mm512_srli_epi32::<16>(odd));
        let last_widths = _mm512_add_epi32(and(_mm512_srli_epi32::<16>(lengths), byte_of_32), fourth);
        // Of each eight bytes, the first four make the front and the others the back.
        let fronts = or(
            _mm512_sllv_epi64(and(first_pairs, half_of_64), and(last_widths, half_of_64)),
            and(last_pairs, half_of_64),
        );
        let upper = |pairs| _mm512_srli_epi64::<32>(pairs);
        let backs = or(_mm512_sllv_epi64(upper(first_pairs), upper(last_widths)), upper(last_pairs));
        let sums = |lengths| _mm512_sad_epu8(lengths, _mm512_setzero_si512());
        let (widths, back_widths) = (sums(lengths), sums(upper(lengths)));
        if _mm512_cmpgt_epu64_mask(widths, _mm512_set1_epi64(MAX_BITS.into())) == 0 {
            // Kept in memory, since loading a number costs less than taking it out of a vector.
            let [eights, widths] = &std::hint::black_box(
                [or(_mm512_sllv_epi64(fronts, back_widths), backs), widths].map(numbers),
            );
            (0..8).for_each(|at| out.put(eights[at], widths[at] as u32));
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
