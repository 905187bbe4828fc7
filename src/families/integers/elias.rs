//! Elias's gamma, delta and omega codes of 1975. Each sends a number's length before the number.

use smallvec::smallvec;

use super::scheme::Numbers;
use super::word::{NumberCode, Part, Parts, read_unary};
use crate::base::{BitReader, Error, Result, counted};
use crate::codec::{Codec, Method, OptionSpec, StreamMethod};
use crate::source::Needs;

pub static CODEC: Codec = Codec {
    id: "elias",
    name: "Elias",
    summary: "A number's length, then its bits",
    how: "A number follows its own length, so its leading 1 need not be sent. Gamma gives the length in unary, delta in gamma, and omega in itself.",
    options: &[
        OptionSpec::choice("kind", &["gamma", "delta", "omega"], "How the length is written."),
        OptionSpec::choice("unary", &["zeros", "ones"], "The bit that a unary count repeats."),
        OptionSpec::choice(
            "from",
            &["1", "0"],
            "The least number. With 0, each is coded plus 1, which makes gamma Exp-Golomb.",
        ),
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Integers,
        prepare: |options, _| {
            let kind = match options.get("kind") {
                Some("delta") => Kind::Delta,
                Some("omega") => Kind::Omega,
                _ => Kind::Gamma,
            };
            let code = Elias { kind, unary_bit: options.is("unary", "ones") };
            Ok(Box::new(Numbers { code, is_from_zero: options.is("from", "0") }))
        },
        is_lossless: true,
    }),
};

#[derive(Debug, Clone, Copy)]
enum Kind {
    Gamma,
    Delta,
    Omega,
}

#[derive(Debug, Clone, Copy)]
struct Elias {
    kind: Kind,
    unary_bit: bool,
}

/// Reads the bits that follow a leading 1.
fn after_leading_one(count: u64, bits: &mut BitReader) -> Result<u64> {
    if count > 32 {
        return Err(Error::data(format!("a number of {} is too large", counted(count + 1, "bit"))));
    }
    Ok(1 << count | bits.take(count as u32)?)
}

impl NumberCode for Elias {
    const LACKS_ZERO: bool = true;

    fn parts(&self, number: u64) -> Parts {
        let rest = number.ilog2();
        let length = u64::from(rest) + 1;
        match self.kind {
            Kind::Gamma => smallvec![
                Part::unary("length", self.unary_bit, rest.into()),
                Part::binary("rest", number, rest)
            ],
            Kind::Delta => smallvec![
                Part::unary("its size", self.unary_bit, length.ilog2().into()),
                Part::binary("length", length, length.ilog2()),
                Part::binary("rest", number, rest)
            ],
            Kind::Omega => {
                let mut parts: Parts = smallvec![Part::binary("end", 0, 1)];
                let mut group = number;
                while group > 1 {
                    parts.push(Part::binary(
                        if group == number { "number" } else { "length" },
                        group,
                        group.ilog2() + 1,
                    ));
                    group = group.ilog2().into();
                }
                parts.reverse();
                parts
            }
        }
    }

    fn read(&self, bits: &mut BitReader) -> Result<u64> {
        if let Kind::Omega = self.kind {
            let mut number = 1;
            while bits.bit()? {
                number = after_leading_one(number, bits)?;
            }
            return Ok(number);
        }
        let gamma = after_leading_one(read_unary(self.unary_bit, bits)?, bits)?;
        if let Kind::Delta = self.kind { after_leading_one(gamma - 1, bits) } else { Ok(gamma) }
    }

    fn reason(&self, number: u64) -> String {
        let length = number.ilog2() + 1;
        match self.kind {
            Kind::Gamma => {
                format!("{number} is {number:b}, with {} after its leading 1", counted(length - 1, "bit"))
            }
            Kind::Delta => format!("{number} is {number:b}, and its length {length} goes first, in gamma"),
            Kind::Omega => format!("{number} is {number:b}, and each group follows its length less 1"),
        }
    }
}
