//! The tuned twin of [`crate::algorithms::arithmetic_int`]. It makes all the shifts after a symbol at once.

use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::base::{BitReader, Bits, Error, Result};

/// Doubles the interval until it is wider than a quarter. Counts the shifts E1 and E2, and the E3 after them.
#[inline(always)]
fn widen(registers: &mut Registers) -> (u32, u32) {
    let unused = 64 - registers.precision;
    // In the highest digits, with the bits that will be shifted in beneath.
    let low = registers.low << unused;
    let high = !(!registers.high << unused);
    let settled = (low ^ high).leading_zeros();
    // A straddle is a low of 01… with a high of 10…, and removes the second bit of both.
    let straddles = ((low & !high) << (settled + 1)).leading_ones();
    let shift = settled + straddles;
    let half = 1 << 63;
    registers.low = ((low << shift) & !half) >> unused;
    registers.high = (!(!high << shift) | half) >> unused;
    (settled, straddles)
}

#[derive(Debug, Clone, Copy)]
pub struct RegisterEncoder {
    pub(super) registers: Registers,
    /// Bits that will be the opposite of the next settled one.
    pub pending: u64,
}

impl RegisterEncoder {
    pub fn new(precision: u32) -> Self {
        Self { registers: Registers::new(precision), pending: 0 }
    }

    #[inline(always)]
    pub fn put(&mut self, slots: Slots, out: &mut Bits) {
        self.registers.narrow(slots);
        let Registers { low, precision, .. } = self.registers;
        let (settled, straddles) = widen(&mut self.registers);
        if settled > 0 {
            self.send(low >> (precision - settled), settled, out);
        }
        self.pending += u64::from(straddles);
    }

    /// Writes the first of these bits, then the pending ones, then the rest.
    #[inline(always)]
    fn send(&mut self, bits: u64, count: u32, out: &mut Bits) {
        let pending = std::mem::take(&mut self.pending);
        if pending <= 24 {
            // Adding 011…1 turns a first bit of 1 into 100…0, and is itself what a first bit of 0 needs.
            return out.push(bits + (((1 << pending) - 1) << (count - 1)), count + pending as u32);
        }
        let first = bits >> (count - 1) == 1;
        out.push_bit(first);
        out.push_run(!first, pending);
        out.push(bits & ((1 << (count - 1)) - 1), count - 1);
    }

    /// Two bits name a quarter that lies within the interval.
    pub fn finish_with_quarter(mut self, out: &mut Bits) {
        let is_upper = self.registers.low >= self.registers.quarter();
        self.send(if is_upper { 0b10 } else { 0b01 }, 2, out);
    }

    pub fn finish_with_low(mut self, out: &mut Bits) {
        self.send(self.registers.low, self.registers.precision, out);
    }
}

pub struct RegisterDecoder<'a> {
    pub(super) registers: Registers,
    /// How far the tag lies above `low`.
    pub(super) offset: u64,
    bits: BitReader<'a>,
    /// How many bits the encoder had written at this point, and how many it had shifted out.
    pub written: u64,
    pub(super) shifted: u64,
    pub available: u64,
}

impl<'a> RegisterDecoder<'a> {
    pub fn new(precision: u32, mut bits: BitReader<'a>) -> Self {
        let available = bits.remaining();
        Self {
            registers: Registers::new(precision),
            offset: bits.take_padded(precision),
            bits,
            written: 0,
            shifted: 0,
            available,
        }
    }

    /// The slot that the next symbol owns.
    #[inline(always)]
    pub fn slot(&self, total: u32) -> u32 {
        (((self.offset + 1) * u64::from(total) - 1) / self.registers.size()) as u32
    }

    /// Whether that slot is `slot` or a later one. It needs no division by the size.
    #[inline(always)]
    pub fn is_past(&self, slot: u32, total: u32) -> bool {
        self.offset >= self.registers.size() * u64::from(slot) / u64::from(total)
    }

    /// Whether the bits have nothing more to say, given where their last 1 ends. Either all have left the tag,
    /// or the tag is `low` and zeros follow, which gives the first symbol for ever.
    #[inline(always)]
    pub fn has_only_zeros(&self, ones_end: u64) -> bool {
        let taken = self.shifted + u64::from(self.registers.precision);
        self.shifted > self.available || self.offset == 0 && taken >= ones_end
    }

    /// Follows the encoder past the symbol with these slots.
    #[inline(always)]
    pub fn take(&mut self, slots: Slots) -> Result<()> {
        let low = self.registers.low;
        self.registers.narrow(slots);
        self.offset -= self.registers.low - low;
        let (settled, straddles) = widen(&mut self.registers);
        self.offset = self.offset << (settled + straddles) | self.bits.take_padded(settled + straddles);
        if settled > 0 {
            self.written = self.shifted + u64::from(settled);
        }
        self.shifted += u64::from(settled + straddles);
        if self.written > self.available {
            Err(Error::data("the bits end before the message does"))
        } else {
            Ok(())
        }
    }
}
