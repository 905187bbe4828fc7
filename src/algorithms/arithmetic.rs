//! Arithmetic coding in exact numbers (Peter Elias, about 1960; Richard Pasco and Jorma Rissanen, 1976).
//!
//! The encoder starts with the interval [0, 1), and each symbol narrows it to that symbol's share. Any number
//! in the last interval stands for the whole message. A likely message leaves a wide interval, which holds a
//! short binary fraction. The decoder finds the share that holds the number, magnifies that share to [0, 1),
//! and repeats. It must be told when to stop: after a length, or after an end symbol that stands nowhere else.
//! The numbers grow with each symbol, so the time is quadratic.
//!
//! ```
//! use bitlens::algorithms::arithmetic::{self, Interval, WordRule};
//! use bitlens::algorithms::{Ratio, frequencies::Frequencies};
//!
//! let frequencies = Frequencies::new([('a', 5_u32), ('b', 3), ('c', 2)])?;
//! let mut interval = Interval::whole();
//! for step in arithmetic::encode("cab".chars(), &frequencies) {
//!     interval = step?.interval;
//! }
//! assert_eq!(format!("[{}, {})", interval.low(), interval.high()), "[17/20, 22/25)");
//! assert_eq!(interval.word(WordRule::Shortest), [true, true, true]); // 0.111 is 7/8.
//! assert_eq!(interval.tag(), "0.85");
//!
//! let mut message = String::new();
//! for step in arithmetic::decode(Ratio::new(7_u32.into(), 8_u32.into()), 3, &frequencies) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;

use super::frequencies::{Frequencies, Slots};
use super::{Symbol, check_output};
use crate::base::{Error, Result, for_each};

/// Which binary fraction is sent for the last interval.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordRule {
    /// The first ⌈−log2 width⌉ + 1 bits of the midpoint.
    #[default]
    Midpoint,
    /// The shortest in the interval.
    Shortest,
    /// The shortest that stays in the interval whatever bits follow it.
    Inside,
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol that is read.
    pub symbol: S,
    /// The interval after it.
    pub interval: Interval,
}

/// One turn of the decoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The number, rescaled to [0, 1). It is not reduced, as that would take longer than decoding.
    pub value: Ratio<BigUint>,
    /// The symbol whose share holds the value.
    pub symbol: S,
}

/// Narrows the interval by each symbol. [`Interval::word`] of the last step gives the bits.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    frequencies: &Frequencies<S>,
) -> impl Iterator<Item = Result<Step<S>>> {
    for_each("symbol", message, Ok(Interval::whole()), |symbol, interval| {
        interval.narrow(frequencies.slots(symbol)?);
        Ok(Step { symbol, interval: interval.clone() })
    })
}

/// Finds the first `length` symbols that a number in [0, 1) stands for. Each is worked out when it is asked for,
/// so with an end symbol `length` is only a limit, and the caller stops at that symbol.
pub fn decode<S: Symbol>(
    number: Ratio<BigUint>,
    length: usize,
    frequencies: &Frequencies<S>,
) -> impl Iterator<Item = Result<DecodeStep<S>>> {
    let (mut numerator, mut denominator) = number.into_raw();
    let mut check = check_output::<S>(length);
    if numerator >= denominator {
        check = Err(Error::data("the number is not below 1"));
    }
    for_each("symbol", 0..length, check, move |_, ()| {
        let value = Ratio::new_raw(numerator.clone(), denominator.clone());
        let symbol = rescale(&mut numerator, &mut denominator, frequencies);
        Ok(DecodeStep { value, symbol })
    })
}

/// Finds the symbol whose share holds the value, and makes the value (value − start) / probability.
pub(crate) fn rescale<S: Symbol>(
    numerator: &mut BigUint,
    denominator: &mut BigUint,
    frequencies: &Frequencies<S>,
) -> S {
    *numerator *= frequencies.total();
    // The slot is ⌊value × total⌋. Dividing only the leading bits is faster, and at most 1 too low.
    let dropped = denominator.bits().saturating_sub(frequencies.total().bits() + 32);
    let estimate = (&*numerator >> dropped) / ((&*denominator >> dropped) + u8::from(dropped > 0));
    let (mut symbol, mut slots) = frequencies.owner(&estimate);
    *numerator -= &*denominator * slots.start;
    loop {
        let share = &*denominator * (slots.end - slots.start);
        if *numerator < share {
            *denominator = share;
            return symbol;
        }
        *numerator -= share;
        (symbol, slots) = frequencies.owner(slots.end);
    }
}

/// The numbers from `low` up to `high`, which is left out.
#[derive(Debug, Clone, PartialEq)]
pub struct Interval {
    /// `low` and `width` are numerators over `scale`, so that a step needs no division.
    pub(crate) low: BigUint,
    pub(crate) width: BigUint,
    pub(crate) scale: BigUint,
}

impl Interval {
    /// [0, 1), the interval of the empty message.
    pub fn whole() -> Self {
        Self { low: BigUint::ZERO, width: 1_u8.into(), scale: 1_u8.into() }
    }

    /// The lower end, in lowest terms.
    pub fn low(&self) -> Ratio<BigUint> {
        Ratio::new(self.low.clone(), self.scale.clone())
    }

    /// The upper end, in lowest terms.
    pub fn high(&self) -> Ratio<BigUint> {
        Ratio::new(&self.low + &self.width, self.scale.clone())
    }

    /// low = low + width × start / total, and high = low + width × end / total.
    pub(crate) fn narrow(&mut self, Slots { start, end, total }: Slots<&BigUint>) {
        let below_share = &self.width * start;
        self.width *= end;
        self.width -= &below_share;
        self.low *= total;
        self.low += &below_share;
        self.scale *= total;
    }

    /// The shortest decimal in the interval, and the least of those, such as `0.45` or `0`.
    pub fn tag(&self) -> String {
        if self.low == BigUint::ZERO {
            return "0".into();
        }
        // Decimals with so many digits lie closer together than the interval is wide, since 10 > 2³.
        let count = (midpoint_length(&self.width, &self.scale) / 3 + 1) as usize;
        let power = BigUint::from(10_u8).pow(count as u32);
        let last_below = |end: &BigUint| {
            let digits = ((end * &power - 1_u8) / &self.scale).to_string();
            ("0".repeat(count - digits.len()) + &digits).into_bytes()
        };
        // The first is just below the interval, and the second is in it.
        let below = last_below(&self.low);
        let inside = last_below(&(&self.low + &self.width));
        // The tag has the digits that they share, and then one more than the lower of them has.
        let mut tag = String::from("0.");
        for (&lower, &upper) in below.iter().zip(&inside) {
            if lower != upper {
                tag.push(char::from(lower + 1));
                break;
            }
            tag.push(char::from(lower));
        }
        tag
    }

    /// The bits after the point of a binary fraction in the interval. There is at least one.
    pub fn word(&self, rule: WordRule) -> Vec<bool> {
        let (numerator, length) = self.binary_fraction(rule);
        (0..length).rev().map(|digit| numerator.bit(digit)).collect()
    }

    /// The word as a numerator and a length: it is numerator / 2^length.
    pub(crate) fn binary_fraction(&self, rule: WordRule) -> (BigUint, u64) {
        let high = &self.low + &self.width;
        let longest = midpoint_length(&self.width, &self.scale);
        if rule == WordRule::Midpoint {
            return (((&self.low + high) << (longest - 1)) / &self.scale, longest);
        }
        // Of each length, only the least fraction that is not below the interval need be tried.
        let least = |length: u64| (&self.low << length).div_ceil(&self.scale);
        let fits = |length: u64| match rule {
            WordRule::Inside => (least(length) + 1_u8) * &self.scale <= &high << length,
            _ => least(length) * &self.scale < &high << length,
        };
        // If one length fits, so do all longer, which allows a binary search.
        let lengths: Vec<u64> = (1..=longest).collect();
        let length = lengths[lengths.partition_point(|&length| !fits(length))];
        (least(length), length)
    }
}

/// ⌈−log2 (width / scale)⌉ + 1.
pub(crate) fn midpoint_length(width: &BigUint, scale: &BigUint) -> u64 {
    let estimate = scale.bits() - width.bits();
    estimate + u64::from(width << estimate < *scale) + 1
}
