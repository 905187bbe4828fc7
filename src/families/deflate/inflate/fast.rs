//! The inflater's tuned loop. It reads sound tokens far from the end of the input, and leaves all others to
//! the plain loop.

use super::copying::{Copier, FLUSH_AT, InflateBuffer};
use super::observer::{InflateObserver, ReadMatch};
use crate::base::bits::low_first::Buffered;
use crate::families::deflate::lookup::BlockLookups;

/// The next bits of the input, kept in a register. After a refill all 64 are right, and at least 56 counted.
struct BitRegister<'a> {
    /// The input from the first byte that is not counted.
    rest: &'a [u8],
    bits: u64,
    count: u32,
}

/// A round of the loop refills at most twice.
const ROUND_BYTES: usize = 16;

impl BitRegister<'_> {
    #[inline(always)]
    fn refill(&mut self) {
        let word = self.rest[..8].try_into().unwrap_or_default();
        self.bits |= u64::from_le_bytes(word).wrapping_shl(self.count);
        self.rest = &self.rest[(!self.count >> 3 & 7) as usize..];
        self.count |= 56;
    }

    #[inline(always)]
    fn skip(&mut self, width: u32) {
        self.bits = self.bits.wrapping_shr(width);
        self.count -= width;
    }
}

/// Reads tokens from bit `at` on into the buffer, and returns the bit at which it stopped.
#[inline(always)]
pub fn read_tokens(
    codes: &BlockLookups,
    input: &Buffered,
    at: usize,
    buffer: &mut InflateBuffer,
    buffer_filled: &mut usize,
    observer: &mut impl InflateObserver,
) -> usize {
    let mut register = BitRegister { rest: &input.bytes[at / 8..input.end / 8], bits: 0, count: 0 };
    if register.rest.len() < ROUND_BYTES {
        return at;
    }
    let position = |register: &BitRegister| input.end - 8 * register.rest.len() - register.count as usize;
    register.refill();
    register.skip(at as u32 % 8);
    register.refill();
    let mut filled = *buffer_filled;
    let mut copier = Copier::default();
    // Each entry is looked up as early as possible, so that the processor has it when it is needed.
    let mut entry = codes.literal_lengths.find_short(register.bits);
    'tokens: while register.rest.len() >= ROUND_BYTES && filled < FLUSH_AT {
        if entry.is_literal() {
            // A literal from the table has at most 11 bits.
            for count in 1..=4 {
                buffer[filled] = entry.value() as u8;
                filled += 1;
                register.skip(entry.all_bits());
                observer.literal(entry.value() as u8, input.passed + position(&register) as u64);
                entry = codes.literal_lengths.find_short(register.bits);
                if count == 4 {
                    register.refill();
                    continue 'tokens;
                } else if !entry.is_literal() {
                    break;
                }
            }
            register.refill();
        }
        if !entry.is_span() {
            entry = codes.literal_lengths.find(register.bits);
            if entry.is_literal() {
                continue;
            } else if !entry.is_span() {
                break;
            }
        }
        // A match has at most 48 bits, which leaves enough for the next look-up.
        let distance_bits = register.bits.wrapping_shr(entry.all_bits());
        let mut distance_entry = codes.distances.find_short(distance_bits);
        if !distance_entry.is_span() {
            distance_entry = codes.distances.find(distance_bits);
            if !distance_entry.is_span() {
                break;
            }
        }
        let copy = ReadMatch {
            length: entry.value_in(register.bits),
            distance: distance_entry.value_in(distance_bits),
            first_length: entry.value(),
        };
        if copy.distance > filled {
            break;
        }
        register.skip(entry.all_bits());
        register.skip(distance_entry.all_bits());
        entry = codes.literal_lengths.find_short(register.bits);
        register.refill();
        copier.copy(buffer, filled, copy.distance, copy.length);
        filled += copy.length;
        observer.copy(copy, input.passed + position(&register) as u64);
    }
    *buffer_filled = filled;
    position(&register)
}
