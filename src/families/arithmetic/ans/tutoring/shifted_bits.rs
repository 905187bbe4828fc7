//! The bits of the renormalised form: those that a turn shifts out, and those of the last state.

use crate::algorithms::ans::Step;
use crate::base::bits::digits;
use crate::base::{SymbolId, counted};
use crate::codec::exhibit::View;
use crate::codec::{Token, write_digits};
use crate::families::arithmetic::ans::record::AnsTurns;
use crate::families::arithmetic::ans::sums::{self, TurnSums};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::panes::with_sentence;

pub fn bits_of(view: &View, token: &Token) -> String {
    let mut bits = String::new();
    write_digits(view.payload.reader_of(token.bits.clone()), &mut bits);
    bits
}

/// Why a token has its bits. It does not tell the state after the turn.
pub fn explanation(record: &AnsTurns, view: &View, token: &Token) -> Option<String> {
    let bits = bits_of(view, token);
    let Some(step) = record.turn(view, token.index) else {
        let (state, first) = (record.before(view, token.index)?, record.first_state());
        let size = counted(bits.len(), "bit");
        return Some(format!("x − L = {state} − {first} = {}, which is {bits} in {size}.", &state - &first));
    };
    let TurnSums { kept, bound, .. } = sums::encoding(record, &step)?;
    let (name, before) = (named(view, step.symbol), &step.before);
    Some(match bits.is_empty() {
        true => format!("For {name}, {before} is below {bound} already, so no bit is sent."),
        false => format!(
            "For {name}, x must get below {bound}. {before} is {before:b}₂, so send {bits} and keep {kept}."
        ),
    })
}

/// Why these are not the token's bits.
pub fn why_not(record: &AnsTurns, view: &View, token: &Token, written: &str) -> Option<String> {
    let explanation = explanation(record, view, token)?;
    Some(match record.turn(view, token.index).and_then(|step| slip(&step, written)) {
        Some(slip) => with_sentence(slip.to_owned(), &explanation),
        None => explanation,
    })
}

fn slip(step: &Step<SymbolId>, written: &str) -> Option<&'static str> {
    if written == digits(step.bits.iter().rev().copied()) {
        Some("The bits keep the order that they have in x.")
    } else if !format!("{:b}", step.before).ends_with(written) {
        None
    } else if written.len() < step.bits.len() {
        Some("That leaves x too large.")
    } else {
        Some("That is more than is needed.")
    }
}
