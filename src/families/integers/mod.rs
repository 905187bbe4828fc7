//! Codes for whole numbers, which need no table: Elias's and Golomb's.

mod best_divisor;
mod by_hand;
mod code;
mod elias_words;
mod explanation;
mod golomb_words;
mod picture;
mod record;
mod scheme;
mod sides;
mod stage;
mod tally;
mod working;

use code::NumberCode;

use crate::algorithms::elias::{self, EliasCode};
use crate::algorithms::golomb;
use crate::codec::scheme::prepared;
use crate::codec::{Category, ChoiceOption, Codec, Method, OptionSpec, SchemeMethod};
use crate::source::Needs;

pub static CODECS: &[&Codec] = &[&ELIAS, &GOLOMB];

const KIND: ChoiceOption<EliasCode, 3> = ChoiceOption::new(
    "kind",
    &["gamma", "delta", "omega"],
    [EliasCode::Gamma, EliasCode::Delta, EliasCode::Omega],
    "How the length is written.",
)
.stated(&["Use the {} code."]);
const ELIAS_UNARY: ChoiceOption<bool, 2> =
    ChoiceOption::new("unary", &["zeros", "ones"], [false, true], "The bit that a unary count repeats.")
        .stated(&[
            "Write a unary count as zeros and a closing 1.",
            "Write a unary count as ones and a closing 0.",
        ]);
const FROM_ZERO: ChoiceOption<bool, 2> = ChoiceOption::new(
    "from",
    &["1", "0"],
    [false, true],
    "The least number. With 0, each is coded plus 1, which makes gamma Exp-Golomb.",
)
.stated(&["", "The numbers start at 0, so each is coded plus 1."]);

static ELIAS: Codec = Codec {
    id: "elias",
    name: "Elias",
    summary: "A number's length, then its bits",
    how: "Send how many binary digits the number has, then those after its leading 1. Gamma sends that length in unary, delta in gamma, and omega in omega.",
    how_to_decode: "Read the length first: in unary for gamma, in gamma for delta, in groups for omega. \
                    It tells how many binary digits the number has.",
    options: &[KIND.spec, ELIAS_UNARY.spec, FROM_ZERO.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::Integers,
        prepare: |options, _| {
            prepared(NumberCode::Elias(elias::Options {
                code: options.choice(&KIND),
                unary_bit: options.choice(&ELIAS_UNARY),
                from_zero: options.choice(&FROM_ZERO),
            }))
        },
    }),
};

const M: OptionSpec = OptionSpec::number(
    "m",
    1..=u32::MAX as u64,
    &["4", "1", "2", "3", "5", "8", "16", "32", "64"],
    "The divisor.",
)
.stated(&["The divisor is m = {}."])
.taught_as(&[1, 2, 3, 5, 6, 7, 8, 9, 10, 12, 16, 32, 64], &[]);
const GOLOMB_UNARY: ChoiceOption<bool, 2> =
    ChoiceOption::new("unary", &["ones", "zeros"], [true, false], "The bit that the quotient repeats.")
        .stated(&[
            "Write a unary count as ones and a closing 0.",
            "Write a unary count as zeros and a closing 1.",
        ]);
const FROM_ONE: ChoiceOption<bool, 2> =
    ChoiceOption::new("from", &["0", "1"], [false, true], "The least number. With 1, each is coded less 1.")
        .stated(&["", "The numbers start at 1, so each is coded less 1."]);

static GOLOMB: Codec = Codec {
    id: "golomb",
    name: "Golomb",
    summary: "A quotient in unary, then the remainder",
    how: "Divide by m. The quotient is written in unary, and the remainder in truncated binary. m = 1 is unary, and a power of two is Rice's code.",
    how_to_decode: "Count the unary bits to get the quotient q. Read the remainder r in truncated \
                    binary. The value is q × m + r.",
    options: &[M, GOLOMB_UNARY.spec, FROM_ONE.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::Integers,
        prepare: |options, _| {
            prepared(NumberCode::Golomb(golomb::Options {
                m: options.whole_number(&M) as u32,
                unary_bit: options.choice(&GOLOMB_UNARY),
                from_one: options.choice(&FROM_ONE),
            }))
        },
    }),
};
