//! An interval within [0, 1) in exact numbers, and the binary word that names it.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, Pow};

use crate::base::SymbolId;
use crate::source::Weight;

/// Ends with a larger denominator are not reduced to be shown.
const MAX_EXACT_BITS: u64 = 400;
const MAX_EXACT_PLACES: usize = 20;
/// With a larger denominator, decimals are easier to compare than fractions.
const MAX_FRACTION_BITS: u64 = 12;
const MAX_ROUNDED_PLACES: usize = 12;

/// From `low / scale` up to `(low + width) / scale`.
#[derive(Debug, Clone)]
pub struct Interval {
    pub low: BigUint,
    pub width: BigUint,
    pub scale: BigUint,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WordRule {
    Midpoint,
    Shortest,
    Inside,
}

/// The binary fraction `bits / 2^length`.
pub struct Word {
    pub bits: BigUint,
    pub length: u64,
}

impl Interval {
    pub fn whole() -> Self {
        Self { low: BigUint::ZERO, width: BigUint::one(), scale: BigUint::one() }
    }

    /// Keeps the symbol's share. `starts` ends with the total.
    pub fn narrow(&mut self, starts: &[Weight], symbol: SymbolId) {
        let start = &starts[symbol as usize];
        let total = &starts[starts.len() - 1];
        self.low *= total;
        self.low += &self.width * start;
        self.width *= &starts[symbol as usize + 1] - start;
        self.scale *= total;
    }

    pub fn high(&self) -> BigUint {
        &self.low + &self.width
    }

    pub fn word(&self, rule: WordRule) -> Word {
        let longest = midpoint_length(&self.width, &self.scale);
        if rule == WordRule::Midpoint {
            return Word {
                bits: ((&self.low + self.high()) << (longest - 1)) / &self.scale,
                length: longest,
            };
        }
        // The least fraction of each length that is not below the interval. If one fits, so do all longer.
        let least = |length: u64| (&self.low << length).div_ceil(&self.scale);
        let fits = |length: u64| match rule {
            WordRule::Inside => (least(length) + 1_u8) * &self.scale <= self.high() << length,
            _ => least(length) * &self.scale < self.high() << length,
        };
        let lengths: Vec<u64> = (1..=longest).collect();
        let length = 1 + lengths.partition_point(|&length| !fits(length)) as u64;
        Word { bits: least(length), length }
    }

    /// Where a number lies within the interval, from 0 to 1.
    pub fn place_of(&self, number: &Ratio<BigUint>) -> f64 {
        let scaled = number.numer() * &self.scale;
        let low = &self.low * number.denom();
        if scaled < low {
            0.0
        } else {
            crate::source::quotient(&(scaled - low), &(&self.width * number.denom())).min(1.0)
        }
    }

    /// The two ends, with enough digits to tell them apart.
    pub fn ends(&self) -> [String; 2] {
        [&self.low, &self.high()].map(|end| self.show(end, &self.scale))
    }

    /// A number near the interval: as a decimal if that ends, else as a short fraction, else cut off.
    pub fn show(&self, above: &BigUint, below: &BigUint) -> String {
        let digits = |places: usize| {
            let (digits, rest) = (above * BigUint::from(10_u8).pow(places)).div_rem(below);
            (format!("{digits:0>places$}"), rest == BigUint::ZERO)
        };
        if *above == BigUint::ZERO || above == below {
            return u8::from(above == below).to_string();
        }
        if below.bits() <= MAX_EXACT_BITS {
            if let (digits, true) = digits(MAX_EXACT_PLACES) {
                return format!("0.{}", digits.trim_end_matches('0'));
            }
            if below.bits() <= MAX_FRACTION_BITS {
                return Ratio::new(above.clone(), below.clone()).to_string();
            }
        }
        // A bit is 0.301 decimal digits.
        let places = ((self.scale.bits() - self.width.bits()) * 301 / 1000) as usize + 3;
        let (digits, _) = digits(places);
        match places {
            ..=MAX_ROUNDED_PLACES => format!("0.{digits}…"),
            _ => format!("0.{}…{}…", &digits[..3], &digits[places - 7..]),
        }
    }
}

/// ⌈−log2 (width / scale)⌉ + 1.
pub fn midpoint_length(width: &BigUint, scale: &BigUint) -> u64 {
    let estimate = scale.bits() - width.bits();
    estimate + u64::from(width << estimate < *scale) + 1
}
