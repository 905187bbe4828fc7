//! Arithmetic coding in exact numbers, a chunk at a time.
//!
//! A symbol's token has a cost, but no bits of its own. The word of each chunk follows as a token of its own.

mod captions;
mod digits;
pub mod number;
mod picture;
mod record;
mod scheme;
mod stage;
mod sums;
mod tables;
mod tutoring;

use scheme::ExactArithmetic;

use super::end_symbol::END;
use super::stop::{LENGTH, StopOptions};
use super::table::ORDER;
use crate::algorithms::arithmetic::WordRule;
use crate::codec::scheme::prepared;
use crate::codec::{Category, ChoiceOption, Codec, Condition, Method, OptionSpec, SchemeMethod};
use crate::source::Needs;

const WORD: ChoiceOption<WordRule, 3> = ChoiceOption::new(
    "word",
    &["midpoint", "shortest", "inside"],
    [WordRule::Midpoint, WordRule::Shortest, WordRule::Inside],
    "The final word: the midpoint's first bits, the shortest fraction in the interval, or the shortest that stays inside however it goes on.",
).stated(&["The code is the first ⌈−log2 width⌉ + 1 bits of the last interval's midpoint.", "The code is the shortest binary fraction in the last interval.", "The code is the shortest word that stays in the last interval however it goes on."]).only_if(&[Condition::Encoding]);
const CHUNK: OptionSpec = OptionSpec::number(
    "chunk",
    1..=4096,
    &["256", "16", "1024"],
    "The interval starts afresh after so many symbols.",
)
.stated(&["", "The interval starts afresh after each chunk of {}."])
.taught_as(&[16, 1024], &[]);

pub static CODEC: Codec = Codec {
    id: "arithmetic",
    name: "Arithmetic",
    summary: "Each symbol narrows an interval, in exact numbers",
    how: "Each symbol narrows the interval [low, high) to its own range. One binary fraction inside the last interval stands for the whole message.",
    how_to_decode: "Read the word as a fraction. The range that it falls in names a symbol: write it, \
                    narrow the interval to that range, and look again.",
    options: &[WORD.spec, CHUNK, LENGTH, ORDER, END],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            let chunk = options.whole_number(&CHUNK) as usize;
            prepared(ExactArithmetic { rule: options.choice(&WORD), chunk, stop: StopOptions::new(options) })
        },
    }),
};
