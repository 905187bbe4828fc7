//! Arithmetic coding in integers, as Witten, Neal and Cleary gave it in 1987.
//!
//! The interval is kept in two registers, `low` and `high`, and both ends are included. A symbol narrows it to
//! its share, rounded down. Then it is doubled, one [`RegisterAction`] at a time, until it is wider than a quarter of the
//! registers' range. The decoder does the same with a third register, the *tag*, into which it shifts the bits.
//!
//! ```
//! use bitlens::algorithms::arithmetic_int::{self, RegisterAction, Options};
//! use bitlens::algorithms::frequencies::Frequencies;
//!
//! let frequencies = Frequencies::new([('a', 5_u32), ('b', 2), ('c', 3)])?;
//! let mut options = Options::default();
//! options.precision = 6;
//! let steps: Vec<_> = arithmetic_int::encode("bb".chars(), &frequencies, &options)?.flatten().collect();
//! assert_eq!((steps[0].action, steps[0].low, steps[0].high), (RegisterAction::Narrow('b'), 32, 43));
//! assert_eq!((steps[1].action, steps[1].low, steps[1].high), (RegisterAction::E2, 0, 23));
//!
//! let bits = steps.into_iter().flat_map(|step| step.bits);
//! let steps: Vec<_> = arithmetic_int::decode(bits, 2, &frequencies, &options)?.flatten().collect();
//! assert_eq!((steps[0].action, steps[0].tag), (RegisterAction::Narrow('b'), Some(0b100111)));
//! # Ok::<(), bitlens::Error>(())
//! ```

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Symbol;
use super::frequencies::{Frequencies, Slots};
use crate::base::{Error, Result};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The bits in a register, from 4 to 32. The total of the frequencies may be a quarter of their range.
    pub precision: u32,
    /// Whether the last bits are all of `low`, rather than two that name a quarter inside the interval.
    pub ends_with_low: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { precision: 32, ends_with_low: false }
    }
}

/// What a step does to the registers.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum RegisterAction<S> {
    /// The interval narrows to this symbol's share.
    Narrow(S),
    /// The interval lies in the lower half, which is doubled. A 0 is sent.
    E1,
    /// It lies in the upper half, which is doubled. A 1 is sent.
    E2,
    /// It lies in the middle half, which is doubled. A bit is pending: the opposite of the next one sent.
    E3,
    /// The message is over, and the encoder sends its last bits.
    Finish,
}

/// One action of the encoder or the decoder.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// What is done.
    pub action: RegisterAction<S>,
    /// The lower end afterwards.
    pub low: u64,
    /// The upper end afterwards.
    pub high: u64,
    /// How many bits the encoder holds as pending afterwards.
    pub pending: usize,
    /// The decoder's tag afterwards.
    pub tag: Option<u64>,
    /// The bits that the encoder sends, or the one that the decoder shifts into the tag.
    pub bits: Vec<bool>,
}

/// The encoder's steps. The coded message is their bits in turn.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> Result<impl Iterator<Item = Result<Step<S>>>> {
    let mut encoder = Encoder { registers: Registers::checked(frequencies, options)?, pending: 0 };
    let mut message = message.into_iter();
    let mut is_finished = false;
    Ok(std::iter::from_fn(move || {
        if is_finished {
            None
        } else if let Some(step) = encoder.shift() {
            Some(Ok(step))
        } else if let Some(symbol) = message.next() {
            Some(frequencies.slots(symbol).map(|slots| encoder.narrow(symbol, small_slots(slots))))
        } else {
            is_finished = true;
            Some(Ok(encoder.finish(options.ends_with_low)))
        }
    }))
}

/// The decoder's steps for a message of `length` symbols. Zeros follow the last bit, until the tag holds no other.
pub fn decode<S: Symbol>(
    bits: impl IntoIterator<Item = bool>,
    mut length: usize,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> Result<impl Iterator<Item = Result<Step<S>>>> {
    let mut decoder = Decoder { registers: Registers::checked(frequencies, options)?, tag: 0 };
    let mut bits = bits.into_iter().chain(vec![false; options.precision as usize + 1]).peekable();
    for bit in bits.by_ref().take(options.precision as usize) {
        decoder.tag = 2 * decoder.tag + u64::from(bit);
    }
    let total = small(frequencies.total());
    Ok(std::iter::from_fn(move || {
        if let Some(step) = decoder.shift(&mut bits) {
            return Some(Ok(step));
        }
        length = length.checked_sub(1)?;
        if bits.peek().is_none() {
            length = 0;
            return Some(Err(Error::data("the bits end before the message does")));
        }
        let (symbol, slots) = frequencies.owner(&decoder.slot(total).into());
        Some(Ok(decoder.narrow(symbol, small_slots(slots))))
    }))
}

/// The total has been checked to fit.
fn small(number: &BigUint) -> u32 {
    number.to_u32().unwrap_or(u32::MAX)
}

fn small_slots(Slots { start, end, total }: Slots<&BigUint>) -> Slots {
    Slots { start: small(start), end: small(end), total: small(total) }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Registers {
    pub low: u64,
    pub high: u64,
    pub precision: u32,
}

impl Registers {
    pub fn new(precision: u32) -> Self {
        Self { low: 0, high: (1 << precision) - 1, precision }
    }

    /// The interval is always wider than a quarter, so a total up to that leaves every symbol a share.
    fn checked<S: Symbol>(
        frequencies: &Frequencies<S>,
        &Options { precision, .. }: &Options,
    ) -> Result<Self> {
        if !(4..=32).contains(&precision) {
            return Err(Error::usage(format!("the precision must be from 4 to 32, not {precision}")));
        }
        let registers = Self::new(precision);
        if *frequencies.total() > registers.quarter().into() {
            return Err(Error::usage(format!(
                "the total passes {}; raise the precision",
                registers.quarter()
            )));
        }
        Ok(registers)
    }

    pub fn quarter(self) -> u64 {
        1 << (self.precision - 2)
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

    /// Doubles the half that holds the interval, if one does. Tells which half, and where it starts.
    fn shift<S>(&mut self) -> Option<(RegisterAction<S>, u64)> {
        let quarter = self.quarter();
        let (action, start) = if self.high < 2 * quarter {
            (RegisterAction::E1, 0)
        } else if self.low >= 2 * quarter {
            (RegisterAction::E2, 2 * quarter)
        } else if self.low >= quarter && self.high < 3 * quarter {
            (RegisterAction::E3, quarter)
        } else {
            return None;
        };
        self.low = 2 * (self.low - start);
        self.high = 2 * (self.high - start) + 1;
        Some((action, start))
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Encoder {
    pub registers: Registers,
    pub pending: usize,
}

impl Encoder {
    pub fn narrow<S>(&mut self, symbol: S, slots: Slots) -> Step<S> {
        self.registers.narrow(slots);
        self.step(RegisterAction::Narrow(symbol), Vec::new())
    }

    pub fn shift<S>(&mut self) -> Option<Step<S>> {
        let (action, _) = self.registers.shift()?;
        let mut bits = Vec::new();
        match action {
            RegisterAction::E1 => bits = self.send(false),
            RegisterAction::E2 => bits = self.send(true),
            _ => self.pending += 1,
        }
        Some(self.step(action, bits))
    }

    pub fn finish<S>(&mut self, ends_with_low: bool) -> Step<S> {
        let Registers { low, precision, .. } = self.registers;
        // The interval holds the second quarter, 01, or else the third, 10.
        let quarter = if low < self.registers.quarter() { 0b01 } else { 0b10 };
        let (value, width) = if ends_with_low { (low, precision) } else { (quarter, 2) };
        let bits = (0..width).rev().flat_map(|digit| self.send(value >> digit & 1 == 1)).collect();
        self.step(RegisterAction::Finish, bits)
    }

    /// A bit, and then its opposite for each that is pending.
    fn send(&mut self, bit: bool) -> Vec<bool> {
        let mut bits = vec![bit];
        bits.resize(1 + self.pending, !bit);
        self.pending = 0;
        bits
    }

    fn step<S>(&self, action: RegisterAction<S>, bits: Vec<bool>) -> Step<S> {
        let Registers { low, high, .. } = self.registers;
        Step { action, low, high, pending: self.pending, tag: None, bits }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Decoder {
    pub registers: Registers,
    pub tag: u64,
}

impl Decoder {
    /// The slot that the tag points to. Its owner is the next symbol.
    pub fn slot(&self, total: u32) -> u64 {
        ((self.tag - self.registers.low + 1) * u64::from(total) - 1) / self.registers.size()
    }

    pub fn narrow<S>(&mut self, symbol: S, slots: Slots) -> Step<S> {
        self.registers.narrow(slots);
        self.step(RegisterAction::Narrow(symbol), Vec::new())
    }

    pub fn shift<S>(&mut self, bits: &mut impl Iterator<Item = bool>) -> Option<Step<S>> {
        let (action, start) = self.registers.shift()?;
        let bit = bits.next().unwrap_or(false);
        self.tag = 2 * (self.tag - start) + u64::from(bit);
        Some(self.step(action, vec![bit]))
    }

    pub fn step<S>(&self, action: RegisterAction<S>, bits: Vec<bool>) -> Step<S> {
        let Registers { low, high, .. } = self.registers;
        Step { action, low, high, pending: 0, tag: Some(self.tag), bits }
    }
}
