//! The search for the m with which Golomb's code is shortest.

use std::fmt;

use super::code::NumberCode;
use crate::algorithms::golomb;
use crate::base::{counted, grouped};
use crate::source::Input;

/// The search measures about so many codewords.
const SEARCH_BUDGET: u64 = 1 << 20;

/// It prints as its m, with "about" if not every m was tried.
#[derive(Debug, Clone, Copy)]
pub struct BestDivisor {
    pub m: u32,
    is_certain: bool,
    bits: u128,
    /// What the code's own m takes.
    own_bits: u128,
}

impl BestDivisor {
    /// `None` if the code's own m is as good.
    pub fn note(self) -> Option<String> {
        let [bits, own_bits] = [counted(self.bits, "bit"), grouped(self.own_bits)];
        (self.bits < self.own_bits).then(|| format!("The best m here is {self}: {bits}, against {own_bits}."))
    }
}

impl fmt::Display for BestDivisor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", if self.is_certain { "" } else { "about " }, self.m)
    }
}

/// `None` for Elias's codes.
pub fn search(code: NumberCode, input: Input) -> Option<BestDivisor> {
    let NumberCode::Golomb(options) = code else { return None };
    let numbers: Vec<u32> = input.alphabet.ids().map(|id| input.alphabet.integer(id) as u32).collect();
    let payload_bits = |m: u32| {
        let mut bits = 0;
        for (&number, &count) in numbers.iter().zip(input.message.counts()) {
            let [unary, binary] =
                golomb::encode_number(number, &golomb::Options { m, ..options }).ok()?.parts;
            bits += u128::from(unary.length() + binary.length()) * u128::from(count);
        }
        Some(bits)
    };
    let largest = u64::from(numbers.iter().max()?.saturating_add(1));
    // Every m is tried up to this one, and from there on they grow by a fixed share.
    let dense = (SEARCH_BUDGET / 16 / numbers.len() as u64).clamp(4, 4096);
    let own = payload_bits(options.m)?;
    let (mut best, mut least) = (options.m, own);
    let mut m = 1;
    while m <= largest {
        let bits = payload_bits(m as u32)?;
        if bits < least {
            (best, least) = (m as u32, bits);
        }
        m += 1 + m / dense;
    }
    Some(BestDivisor { m: best, is_certain: largest <= dense, bits: least, own_bits: own })
}
