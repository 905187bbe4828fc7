//! Golomb's code of 1966: a quotient in unary, and a remainder in truncated binary.

use smallvec::smallvec;

use super::scheme::Numbers;
use super::word::{NumberCode, Part, Parts, read_unary};
use crate::base::{BitReader, Result, counted, grouped};
use crate::codec::{Codec, Method, OptionSpec, StreamMethod};
use crate::source::{Input, Needs};

/// The search for the best m measures about so many codewords.
const SEARCH_BUDGET: u64 = 1 << 20;

pub static CODEC: Codec = Codec {
    id: "golomb",
    name: "Golomb",
    summary: "A quotient in unary, then the remainder",
    how: "Divide by m. The quotient is written in unary, and the remainder in truncated binary. m = 1 is unary, and a power of two is Rice's code.",
    options: &[
        OptionSpec::number(
            "m",
            1..=u32::MAX as u64,
            &["4", "1", "2", "3", "5", "8", "16", "32", "64"],
            "The divisor.",
        ),
        OptionSpec::choice("unary", &["ones", "zeros"], "The bit that the quotient repeats."),
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Integers,
        prepare: |options, _| {
            let code = Golomb { m: options.number("m").unwrap_or(1), unary_bit: options.is("unary", "ones") };
            Ok(Box::new(Numbers { code, is_from_zero: false }))
        },
        is_lossless: true,
    }),
};

#[derive(Debug, Clone, Copy)]
struct Golomb {
    m: u64,
    unary_bit: bool,
}

impl Golomb {
    /// The width of a short remainder, and how many remainders are short. The others take one bit more.
    fn short_remainders(self) -> (u32, u64) {
        (self.m.ilog2(), (2 << self.m.ilog2()) - self.m)
    }

    fn payload_bits(self, numbers: &[(u64, u64)]) -> u128 {
        let (width, short) = self.short_remainders();
        let length =
            |number: u64| number / self.m + 1 + u64::from(width) + u64::from(number % self.m >= short);
        numbers.iter().map(|&(number, count)| u128::from(length(number)) * u128::from(count)).sum()
    }
}

impl NumberCode for Golomb {
    const LACKS_ZERO: bool = false;

    fn parts(&self, number: u64) -> Parts {
        let (width, short) = self.short_remainders();
        let remainder = match number % self.m {
            remainder if remainder < short => Part::binary("remainder", remainder, width),
            remainder => Part::binary("remainder", remainder + short, width + 1),
        };
        smallvec![Part::unary("quotient", self.unary_bit, number / self.m), remainder]
    }

    fn read(&self, bits: &mut BitReader) -> Result<u64> {
        let quotient = read_unary(self.unary_bit, bits)?;
        let (width, short) = self.short_remainders();
        let mut remainder = bits.take(width)?;
        if remainder >= short {
            remainder = (remainder << 1 | bits.take(1)?) - short;
        }
        Ok(quotient.saturating_mul(self.m).saturating_add(remainder))
    }

    fn reason(&self, number: u64) -> String {
        let (_, short) = self.short_remainders();
        let remainder = number % self.m;
        let raised = if remainder >= short {
            format!(", and a remainder from {short} on is sent plus {short}")
        } else {
            String::new()
        };
        format!("{number} = {}·{} + {remainder}{raised}", number / self.m, self.m)
    }

    fn advice(&self, input: Input) -> Option<(String, Option<String>)> {
        let counts = (0..).zip(input.message.counts());
        let numbers: Vec<(u64, u64)> =
            counts.map(|(id, &count)| (input.alphabet.integer(id) as u64, count)).collect();
        let largest = (numbers.iter().map(|&(number, _)| number).max()? + 1).min(u32::MAX.into());
        // Every m is tried up to this one, and from there on they grow by a fixed share.
        let dense = (SEARCH_BUDGET / 16 / numbers.len() as u64).clamp(4, 4096);
        let candidates =
            std::iter::successors(Some(1), |m| Some(m + 1 + m / dense)).take_while(|&m| m <= largest);
        let measured =
            [self.m].into_iter().chain(candidates).map(|m| (m, Self { m, ..*self }.payload_bits(&numbers)));
        let (best, bits) = measured.min_by_key(|&(_, bits)| bits)?;
        let about = if largest > dense { "about " } else { "" };
        let own = grouped(self.payload_bits(&numbers));
        let note = (best != self.m)
            .then(|| format!("The best m here is {about}{best}: {}, against {own}.", counted(bits, "bit")));
        Some((format!("best m: {about}{best}"), note))
    }
}
