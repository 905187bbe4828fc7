//! Asymmetric numeral systems: the whole message is one number, the state.

mod captions;
mod picture;
mod record;
mod scheme;
mod stage;
pub mod state;
mod sums;
mod tables;
mod tutoring;

use scheme::Ans;

use super::stop::LENGTH;
use super::table::ORDER;
use crate::algorithms::ans;
use crate::base::Error;
use crate::codec::scheme::prepared;
use crate::codec::{Category, ChoiceOption, Codec, Condition, Method, OptionSpec, SchemeMethod, Variety};
use crate::source::Needs;

const RENORMALISE: ChoiceOption<bool, 2> = ChoiceOption::new(
    "renormalise",
    &["true", "false"],
    [true, false],
    "Shift bits out to keep the state small, or let it grow as textbooks do.",
).stated(&["Bits are shifted out to keep the state in [16 × total, 32 × total), and the encoder starts from the last symbol.", "The state grows without limit."]);
const START: OptionSpec =
    OptionSpec::number("start", 0..=u64::MAX, &["0", "1"], "With renormalise=false: the first state.")
        .stated(&["The encoder starts from the state {}."])
        .only_if(&[Condition::Changed("renormalise")])
        .varying(Variety::Rule(&["0", "1", "8", "10", "16"]));

pub static CODEC: Codec = Codec {
    id: "ans",
    name: "ANS",
    summary: "The message is one growing number, the state",
    how: "The message is one number x. A symbol with f slots from start on makes it ⌊x/f⌋ × total + start + x mod f, so x mod total tells the symbol again.",
    how_to_decode: "The slot x mod total names a symbol, which has f slots from start on. Write it, and \
                    x becomes f × ⌊x/total⌋ + slot − start.",
    options: &[RENORMALISE.spec, LENGTH, ORDER, START],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            let renormalises = options.choice(&RENORMALISE);
            let start = options.whole_number(&START);
            if renormalises && start > 0 {
                return Err(Error::usage(format!(
                    "start={start} is the first state of the textbook form; set renormalise=false too"
                )));
            }
            let length = options.optional_number(&LENGTH);
            prepared(Ans { options: ans::Options { renormalises, start }, length })
        },
    }),
};
