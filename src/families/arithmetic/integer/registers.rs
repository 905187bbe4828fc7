//! Arithmetic coding in two registers, as Witten, Neal and Cleary gave it in 1987.

use crate::base::{BitReader, Bits, Error, Result};
use crate::families::arithmetic::counts::Slots;

/// Both ends are included.
#[derive(Debug, Clone, Copy)]
pub struct Registers {
    pub low: u64,
    pub high: u64,
    pub precision: u32,
}

/// What was shifted out of the registers after a symbol.
#[derive(Debug, Clone, Copy)]
pub struct Shifts {
    /// How many leading bits `low` and `high` shared.
    pub settled: u32,
    /// How often the interval then straddled the middle half.
    pub straddles: u32,
}

impl Registers {
    pub fn new(precision: u32) -> Self {
        Self { low: 0, high: (1 << precision) - 1, precision }
    }

    /// The largest total of counts with which no share can shrink to nothing.
    pub fn max_total(precision: u32) -> u32 {
        1 << (precision - 2)
    }

    #[inline(always)]
    pub fn size(self) -> u64 {
        self.high - self.low + 1
    }

    #[inline(always)]
    pub fn narrow(&mut self, Slots { start, end, total }: Slots) {
        let size = self.size();
        self.high = self.low + size * u64::from(end) / u64::from(total) - 1;
        self.low += size * u64::from(start) / u64::from(total);
    }

    /// Doubles the interval until it is wider than a quarter. All doublings are made at once.
    #[inline(always)]
    pub fn widen(&mut self) -> Shifts {
        let unused = 64 - self.precision;
        // In the highest places, with the bits that will be shifted in beneath.
        let low = self.low << unused;
        let high = !(!self.high << unused);
        let settled = (low ^ high).leading_zeros();
        // A straddle is a low of 01… with a high of 10…, and removes the second bit of both.
        let straddles = ((low & !high) << (settled + 1)).leading_ones();
        let shift = settled + straddles;
        let half = 1 << 63;
        self.low = ((low << shift) & !half) >> unused;
        self.high = (!(!high << shift) | half) >> unused;
        Shifts { settled, straddles }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Encoder {
    pub registers: Registers,
    /// Bits that will be the opposite of the next settled one.
    pub pending: u64,
}

impl Encoder {
    pub fn new(precision: u32) -> Self {
        Self { registers: Registers::new(precision), pending: 0 }
    }

    #[inline(always)]
    pub fn put(&mut self, slots: Slots, out: &mut Bits) {
        self.registers.narrow(slots);
        let Registers { low, precision, .. } = self.registers;
        let Shifts { settled, straddles } = self.registers.widen();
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
        let is_upper = self.registers.low >= Registers::max_total(self.registers.precision).into();
        self.send(if is_upper { 0b10 } else { 0b01 }, 2, out);
    }

    pub fn finish_with_low(mut self, out: &mut Bits) {
        self.send(self.registers.low, self.registers.precision, out);
    }
}

pub struct Decoder<'a> {
    registers: Registers,
    /// How far the number that the bits spell lies above `low`.
    offset: u64,
    bits: BitReader<'a>,
    /// How many bits the encoder had written at this point, and how many it had shifted out.
    pub written: u64,
    shifted: u64,
    pub available: u64,
}

impl<'a> Decoder<'a> {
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

    /// Follows the encoder past the symbol with these slots.
    #[inline(always)]
    pub fn take(&mut self, slots: Slots) -> Result<()> {
        let low = self.registers.low;
        self.registers.narrow(slots);
        self.offset -= self.registers.low - low;
        let Shifts { settled, straddles } = self.registers.widen();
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
