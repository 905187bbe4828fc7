//! Arithmetic coding in integers, with fixed or adaptive counts.

mod captions;
mod model;
mod picture;
mod record;
pub mod registers;
mod scheme;
mod stage;
mod tables;
mod tutoring;

use scheme::IntegerArithmetic;

use super::end_symbol::END;
use super::stop::{LENGTH, StopOptions};
use super::table::ORDER;
use crate::algorithms::arithmetic_int;
use crate::codec::scheme::prepared;
use crate::codec::{Category, ChoiceOption, Codec, Condition, Method, OptionSpec, SchemeMethod};
use crate::source::Needs;

const PRECISION: OptionSpec = OptionSpec::number(
    "precision",
    4..=32,
    &["32", "16", "12", "8"],
    "The bits in a register. Counts are scaled to fit a quarter of its range.",
)
.stated(&["The registers have {} bits."])
.taught_as(&[4, 5, 6, 7, 8, 10, 12, 16], &[]);
const IS_ADAPTIVE: ChoiceOption<bool, 2> = ChoiceOption::new(
    "model",
    &["static", "adaptive"],
    [false, true],
    "Fixed weights, or counts that start at 1 and grow with the message.",
)
.stated(&["", "Every count starts at 1, and grows with the message."]);
const ENDS_WITH_LOW: ChoiceOption<bool, 2> = ChoiceOption::new(
    "finish",
    &["quarter", "low"],
    [false, true],
    "The last bits: two that name a quarter, or all of low.",
)
.stated(&["The code ends with two bits that name a quarter.", "The code ends with all the bits of low."])
.only_if(&[Condition::Encoding]);

pub static CODEC: Codec = Codec {
    id: "arithmetic-int",
    name: "Integer arithmetic",
    summary: "Arithmetic coding in two registers",
    how: "Symbols narrow low and high. A first bit that they share is sent. If they straddle the middle, a bit is pending: the opposite of the next one sent.",
    how_to_decode: "The next bits are a value between low and high. The range that holds it names the \
                    symbol. Narrow and shift as the encoder did, taking new bits in.",
    options: &[PRECISION, IS_ADAPTIVE.spec, ENDS_WITH_LOW.spec, LENGTH, ORDER, END],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            let precision = options.whole_number(&PRECISION) as u32;
            prepared(IntegerArithmetic {
                options: arithmetic_int::Options { precision, ends_with_low: options.choice(&ENDS_WITH_LOW) },
                is_adaptive: options.choice(&IS_ADAPTIVE),
                stop: StopOptions::new(options),
            })
        },
    }),
};
