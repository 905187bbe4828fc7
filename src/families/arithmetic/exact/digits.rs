//! An interval's numbers in a few columns. Its ends soon share many digits, and those are left out.

use num_bigint::BigUint;
use num_traits::{Pow, Zero};

use super::number::{leading_zeros, show};
use crate::algorithms::arithmetic::Interval;

/// Ends with at most so many decimals are written exactly, and so are fractions with a denominator this short.
const MAX_EXACT_DECIMALS: u32 = 10;
const MAX_FRACTION_BITS: u64 = 12;
/// A larger denominator is not tried as a short decimal.
const MAX_TRIED_BITS: u64 = 400;
/// So many digits of a longer number are shown. The width has three or more among them.
const SHOWN: usize = 5;

/// Which digits of the numbers in and around an interval are shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ShownDigits {
    All,
    /// The last few up to this decimal place.
    UpTo(usize),
}

impl ShownDigits {
    pub fn of(interval: &Interval) -> Self {
        let Interval { low, width, scale } = interval;
        let is_short = |above: &BigUint| (above * 10_u64.pow(MAX_EXACT_DECIMALS) % scale).is_zero();
        if scale.bits() <= MAX_FRACTION_BITS
            || scale.bits() <= MAX_TRIED_BITS && is_short(low) && is_short(width)
        {
            return Self::All;
        }
        match leading_zeros(width, scale) + SHOWN - 1 {
            // A number that starts with its "0." has one digit less, to be about as long as the others.
            ..=SHOWN => Self::UpTo(SHOWN - 1),
            place => Self::UpTo(place),
        }
    }

    /// Such as `0.85`, `0.0227…`, or `…28341` where the first digits are left out.
    pub fn show(self, above: &BigUint, below: &BigUint) -> String {
        match self {
            Self::UpTo(place) if !above.is_zero() && above != below => {
                let digits = above * BigUint::from(10_u8).pow(place) / below % 10_u32.pow(SHOWN as u32);
                if place > SHOWN { format!("…{digits:0SHOWN$}") } else { format!("0.{digits:0place$}…") }
            }
            _ => show(above, below, MAX_EXACT_DECIMALS as usize),
        }
    }

    /// `low` and `high` of an interval.
    pub fn ends(self, interval: &Interval) -> [String; 2] {
        let high = &interval.low + &interval.width;
        [self.show(&interval.low, &interval.scale), self.show(&high, &interval.scale)]
    }

    /// Such as "decimals 31 to 35", if the first ones are left out.
    pub fn places(self) -> Option<String> {
        match self {
            Self::UpTo(place) if place > SHOWN => Some(format!("decimals {} to {place}", place + 1 - SHOWN)),
            _ => None,
        }
    }
}
