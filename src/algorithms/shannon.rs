//! Shannon's code (Claude Shannon, 1948): a codeword is the start of a running sum, written in binary.
//!
//! Lay the probabilities end to end from 0 to 1, the greatest first. A symbol of probability p gets the first
//! ⌈−log2 p⌉ bits of the point where its interval starts. The Shannon–Fano–Elias code takes the interval's
//! midpoint and one bit more, and so needs no sorting. Arithmetic coding grew from it.
//!
//! ```
//! use bitlens::algorithms::shannon;
//!
//! // b starts at 0, a at 1/2 and c at 3/4, so they are 0, 10 and 11.
//! let code = shannon::build(&[('a', 1_u64), ('b', 2), ('c', 1)], &shannon::Options::default())?.code;
//! let mut digits = Vec::new();
//! for step in shannon::encode("cab".chars(), &code) {
//!     digits.extend(step?.word.digits());
//! }
//! assert_eq!(digits, [1, 1, 1, 0, 0]);
//!
//! let mut message = String::new();
//! for step in shannon::decode(&digits, &code) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use num_bigint::BigUint;
use num_rational::Ratio;

use super::Symbol;
use super::prefix_code::{Codeword, PrefixCode};
pub use super::prefix_code::{Step, decode, encode};
use super::weights::{Construction, WholeNumber, positive};
use crate::base::Result;

/// Which of the two codes is built.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The Shannon–Fano–Elias code, in table order.
    pub takes_midpoint: bool,
}

/// One symbol gets its codeword.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct BuildStep {
    /// The symbol's p.
    pub probability: Ratio<BigUint>,
    /// The sum of the p before it.
    pub before: Ratio<BigUint>,
    /// The number that is written in binary: `before`, or `before` + p/2.
    pub point: Ratio<BigUint>,
    /// Its first bits.
    pub word: Codeword,
}

/// Builds the code for symbols with their [weights](super::weights).
pub fn build<S: Symbol, W: WholeNumber>(
    table: &[(S, W)],
    options: &Options,
) -> Result<Construction<S, BuildStep>> {
    let mut table = positive(table)?;
    if !options.takes_midpoint {
        table.sort_by(|one, other| other.1.cmp(&one.1));
    }
    let (symbols, weights): (Vec<S>, Vec<BigUint>) =
        table.into_iter().map(|(symbol, weight)| (symbol, weight.into())).unzip();
    let total = weights.iter().sum();
    let mut code = PrefixCode::empty();
    let mut steps = Vec::new();
    let mut before = BigUint::ZERO;
    for (&symbol, weight) in symbols.iter().zip(&weights) {
        let step = BuildStep::new(&before, weight, &total, options);
        code.insert(symbol, step.word.digits())?;
        let [probability, start, point] = [step.probability, step.before, step.point].map(|p| p.reduced());
        steps.push(BuildStep { probability, before: start, point, word: step.word });
        before += weight;
    }
    Ok(Construction { symbols, steps, code })
}

impl BuildStep {
    /// The step for a symbol of this weight. Its fractions are not reduced, since that takes long.
    pub(crate) fn new(before: &BigUint, weight: &BigUint, total: &BigUint, options: &Options) -> Self {
        let probability = Ratio::new_raw(weight.clone(), total.clone());
        let start = Ratio::new_raw(before.clone(), total.clone());
        // ⌈−log2 p⌉ is the fewest doublings that take the weight to the total.
        let mut length = total.bits() - weight.bits();
        if weight << length < *total {
            length += 1;
        }
        let mut point = start.clone();
        if options.takes_midpoint {
            point = Ratio::new_raw(before * 2_u8 + weight, total * 2_u8);
            length += 1;
        }
        let is_lone = weight == total;
        let word = if is_lone { Codeword(vec![0]) } else { first_bits(&point, length) };
        Self { probability, before: start, point, word }
    }
}

/// The first bits after the binary point are those of ⌊number × 2^count⌋.
pub(crate) fn first_bits(number: &Ratio<BigUint>, count: u64) -> Codeword {
    let scaled = (number.numer() << count) / number.denom();
    Codeword((0..count).rev().map(|index| u8::from(scaled.bit(index))).collect())
}
