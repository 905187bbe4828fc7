//! Arithmetic coding in integers (Ian Witten, Radford Neal and John Cleary, 1987).
//!
//! The interval is kept in two registers, `low` and `high`, and both ends are included. A symbol narrows it to
//! its share, rounded down. Then it is doubled until it is wider than a quarter of the registers' range. The
//! decoder does the same with a third register, the *tag*, into which it shifts the bits.
//!
//! ```
//! use bitlens::algorithms::arithmetic_int::{self, RegisterAction};
//! use bitlens::algorithms::frequencies::Frequencies;
//!
//! let frequencies = Frequencies::new([('a', 5_u32), ('b', 2), ('c', 3)])?;
//! let mut options = arithmetic_int::Options::default();
//! options.precision = 6;
//! let mut bits = Vec::new();
//! for step in arithmetic_int::encode("b".chars(), &frequencies, &options) {
//!     bits.extend(step?.bits);
//! }
//! // b narrows 0..=63 to 32..=43. E2 sends 1, E1 sends 0, and the last bits are 01.
//! assert_eq!(bits, [true, false, false, true]);
//!
//! let mut message = String::new();
//! for step in arithmetic_int::decode(&bits, 1, &frequencies, &options) {
//!     if let RegisterAction::Narrow(symbol) = step?.action {
//!         message.push(symbol);
//!     }
//! }
//! assert_eq!(message, "b");
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::frequencies::{Frequencies, Slots};
pub use super::registers::RegisterAction;
use super::registers::Registers;
use super::{BigUint, Symbol, check_output};
use crate::base::{Error, Result, turns};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

/// Narrows by each symbol, and doubles as often as it can. The coded message is the bits of all steps.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let mut message = message.into_iter().zip(1_u64..);
    let mut is_finished = false;
    let registers = Registers::checked(options.precision, frequencies);
    turns(registers.map(|registers| Encoder { registers, pending: 0 }), move |encoder| {
        if is_finished {
            Ok(None)
        } else if let Some(step) = encoder.shift() {
            Ok(Some(step))
        } else if let Some((symbol, number)) = message.next() {
            let slots = frequencies.slots(symbol).map_err(|error| error.at(format!("symbol {number}")))?;
            encoder.registers.narrow(small(slots));
            Ok(Some(encoder.step(RegisterAction::Narrow(symbol), Vec::new())))
        } else {
            is_finished = true;
            Ok(Some(encoder.finish(options.ends_with_low)))
        }
    })
}

/// Finds `length` symbols. Zeros follow the last bit, and it is an error if the tag holds nothing else.
/// With an end symbol `length` is only a limit, and the caller stops at that symbol.
pub fn decode<S: Symbol>(
    bits: &[bool],
    length: usize,
    frequencies: &Frequencies<S>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let mut unread = bits.iter().copied();
    let mut symbols = 0..length;
    let mut shifts = 0;
    let registers = check_output::<S>(length).and(Registers::checked(options.precision, frequencies));
    turns(registers.map(|registers| Decoder::new(registers, &mut unread)), move |decoder| {
        if let Some(step) = decoder.shift(&mut unread) {
            shifts += 1;
            Ok(Some(step))
        } else if symbols.next().is_none() {
            Ok(None)
        } else if shifts > bits.len() {
            Err(Error::data("the bits end before the message does"))
        } else {
            let slot = decoder.slot(as_u32(frequencies.total()));
            let (symbol, slots) = frequencies.owner(&slot.into());
            decoder.registers.narrow(small(slots));
            Ok(Some(decoder.step(RegisterAction::Narrow(symbol), Vec::new())))
        }
    })
}

pub(crate) struct Encoder {
    pub registers: Registers,
    pub pending: usize,
}

impl Encoder {
    /// Doubles the interval once, if it lies in one half.
    pub fn shift<S>(&mut self) -> Option<Step<S>> {
        let (action, _) = self.registers.shift()?;
        let mut bits = Vec::new();
        match action {
            RegisterAction::E1 => self.send(false, &mut bits),
            RegisterAction::E2 => self.send(true, &mut bits),
            _ => self.pending += 1,
        }
        Some(self.step(action, bits))
    }

    pub fn finish<S>(&mut self, ends_with_low: bool) -> Step<S> {
        let Registers { low, precision, .. } = self.registers;
        // The interval holds the second quarter, 01, or else the third, 10.
        let quarter = if low < self.registers.quarter() { 0b01 } else { 0b10 };
        let (value, width) = if ends_with_low { (low, precision) } else { (quarter, 2) };
        let mut bits = Vec::new();
        for digit in (0..width).rev() {
            self.send(value >> digit & 1 == 1, &mut bits);
        }
        self.step(RegisterAction::Finish, bits)
    }

    /// A bit, and then its opposite for each that is pending.
    fn send(&mut self, bit: bool, bits: &mut Vec<bool>) {
        bits.push(bit);
        bits.resize(bits.len() + self.pending, !bit);
        self.pending = 0;
    }

    pub fn step<S>(&self, action: RegisterAction<S>, bits: Vec<bool>) -> Step<S> {
        let Registers { low, high, .. } = self.registers;
        Step { action, low, high, pending: self.pending, tag: None, bits }
    }
}

pub(crate) struct Decoder {
    pub registers: Registers,
    pub tag: u64,
}

impl Decoder {
    fn new(registers: Registers, bits: &mut impl Iterator<Item = bool>) -> Self {
        let mut tag = 0;
        for _ in 0..registers.precision {
            tag = 2 * tag + u64::from(bits.next().unwrap_or(false));
        }
        Self { registers, tag }
    }

    /// The slot that the tag points to. Its owner is the next symbol.
    pub fn slot(&self, total: u32) -> u64 {
        ((self.tag - self.registers.low + 1) * u64::from(total) - 1) / self.registers.size()
    }

    /// Doubles the interval and the tag once, if they lie in one half.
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

fn small(Slots { start, end, total }: Slots<&BigUint>) -> Slots {
    Slots { start: as_u32(start), end: as_u32(end), total: as_u32(total) }
}

/// [`Registers::checked`] has seen that the total fits.
fn as_u32(number: &BigUint) -> u32 {
    number.try_into().unwrap_or(u32::MAX)
}
