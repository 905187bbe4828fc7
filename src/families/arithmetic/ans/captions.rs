//! A sentence for each turn of the encoder and of the decoder, and for the state that is sent.

use super::record::{AnsTurns, in_sum};
use super::sums::{self, TurnSums};
use crate::algorithms::ans::HEADROOM;
use crate::base::bits::digits;
use crate::base::counted;
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::families::arithmetic::panes::{full_or_short, ideal_bits, with_cost, with_sentence};

pub fn caption(record: &AnsTurns, view: &View, index: usize, _: usize) -> Option<String> {
    let token = view.trace.get(index)?;
    let Some(step) = record.turn(view, index) else { return sent_state(record, view, &token) };
    let name = view.input.excerpt(token.input);
    let [before, slot, after] = [&step.before, &step.slot, &step.after].map(in_sum);
    let bits = digits(step.bits.clone());
    if view.is_decoding {
        let TurnSums { kept, bound, numbers, .. } = sums::decoding(record, &step)?;
        let total = in_sum(record.frequencies.total());
        let kept = in_sum(&kept);
        let caption = format!("slot = {before} mod {total} = {slot}: write {name}. x = {numbers} = {kept}.");
        if bits.is_empty() {
            return Some(caption);
        }
        let full = format!("{caption} That is below L = {bound}, so read {bits}: x = {after}.");
        return Some(full_or_short(full, format!("{caption} Read {bits}.")));
    }
    let TurnSums { kept, bound, numbers, .. } = sums::encoding(record, &step)?;
    let sum = format!("x = {numbers} = {after}.");
    let caption = if bits.is_empty() {
        format!("For {name}, {sum}")
    } else {
        let shifting = format!("so send {bits} and keep {kept}. Then {sum}");
        full_or_short(
            format!("For {name}, {before} ≥ {bound} would grow to 2L or more, {shifting}"),
            format!("For {name}, {before} ≥ {bound}, {shifting}"),
        )
    };
    Some(with_cost(caption, ideal_bits(&record.frequencies, step.symbol)?))
}

fn sent_state(record: &AnsTurns, view: &View, token: &Token) -> Option<String> {
    let state = record.before(view, token.index)?;
    let first = record.first_state();
    let x = in_sum(&state);
    let size = counted(token.bit_len(), "bit");
    Some(match (record.options.renormalises, view.is_decoding) {
        (true, false) => with_sentence(
            format!(
                "The last state is sent first, as x − L = {x} − {first} = {} in {size}.",
                &state - &first
            ),
            "A decoder starts from it, and finds the first symbol first.",
        ),
        (true, true) => format!(
            "The state stays in [L, 2L), where L = {HEADROOM} × total = {first}. The first {size} give x − L, so x = {first} + {} = {x}.",
            &state - &first
        ),
        (false, false) => format!("The last state, {x}, is the coded message. It has {size}."),
        (false, true) => {
            format!("The state is {x}. Its symbols come off from the last to the first, and leave {first}.")
        }
    })
}
