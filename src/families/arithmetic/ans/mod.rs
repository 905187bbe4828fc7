//! Asymmetric numeral systems: the whole message is one number, the state.

mod scheme;
mod stage;
pub mod state;

use scheme::Ans;

use super::table::LENGTH;
use crate::algorithms::ans;
use crate::codec::scheme::prepared;
use crate::codec::{Category, ChoiceOption, Codec, Method, SchemeMethod};
use crate::source::Needs;

const RENORMALISE: ChoiceOption<bool, 2> = ChoiceOption::new(
    "renormalise",
    &["true", "false"],
    [true, false],
    "Shift bits out to keep the state small, or let it grow from 0 as textbooks do.",
);

pub static CODEC: Codec = Codec {
    id: "ans",
    name: "ANS",
    summary: "The message is one growing number, the state",
    how: "A symbol with f of the total's slots, from start on, turns the state x into ⌊x/f⌋·total + start + x mod f. A likely symbol grows it little.",
    options: &[RENORMALISE.spec, LENGTH],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            let length = options.optional_number(&LENGTH);
            prepared(Ans { options: ans::Options { renormalises: options.choice(&RENORMALISE) }, length })
        },
    }),
};
