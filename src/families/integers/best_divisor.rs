//! The search for the m with which Golomb's code is shortest.

use super::code::NumberCode;
use crate::algorithms::golomb;
use crate::base::{counted, grouped};
use crate::source::Input;

/// The search measures about so many codewords.
const SEARCH_BUDGET: u64 = 1 << 20;

/// The best m in a few words, and a note unless it is the code's own. `None` for Elias's codes.
pub fn advice(code: NumberCode, input: Input) -> Option<(String, Option<String>)> {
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
    let about = if largest > dense { "about " } else { "" };
    let note =
        format!("The best m here is {about}{best}: {}, against {}.", counted(least, "bit"), grouped(own));
    Some((format!("best m: {about}{best}"), (least < own).then_some(note)))
}
