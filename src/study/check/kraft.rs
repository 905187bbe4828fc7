//! Kraft's sum, exactly: a float cannot tell 1 from 1 − 2^−60.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::source::{Fraction, quotient};

#[derive(Debug, Clone)]
pub struct KraftSum(pub Fraction);

impl KraftSum {
    pub fn of(lengths: impl Iterator<Item = u32>, radix: u8) -> Self {
        let radix = BigUint::from(radix);
        let mut lengths: Vec<u32> = lengths.collect();
        lengths.sort_unstable();
        let mut numerator = BigUint::ZERO;
        let mut depth = 0;
        for same in lengths.chunk_by(u32::eq) {
            numerator = numerator * radix.pow(same[0] - depth) + same.len();
            depth = same[0];
        }
        let mut denominator = radix.pow(depth);
        // Only a radix's primes can cancel, and a general divisor search is slow on long numbers.
        for prime in [2_u8, 3, 5, 7].map(BigUint::from) {
            while denominator.is_multiple_of(&prime) && numerator.is_multiple_of(&prime) {
                numerator /= &prime;
                denominator /= &prime;
            }
        }
        Self(Fraction::new_raw(numerator, denominator))
    }

    pub fn against_one(&self) -> Ordering {
        self.0.numer().cmp(self.0.denom())
    }

    pub fn approximate(&self) -> f64 {
        quotient(self.0.numer(), self.0.denom())
    }
}
