//! A sentence for each narrowing, each shift and the end, of the encoder and of the decoder.

use super::record::Shifting;
use super::scheme::RegisterStep;
use crate::algorithms::arithmetic_int::{Decoder, RegisterAction, Step};
use crate::algorithms::frequencies::Slots;
use crate::base::bits::digits;
use crate::base::{SymbolId, shortened};
use crate::codec::exhibit::View;
use crate::families::arithmetic::panes::{full_or_short, with_cost, with_sentence};

/// So many bits are spelled out.
const MAX_SHOWN_BITS: usize = 40;

pub fn caption(record: &Shifting, view: &View, index: usize, part: usize) -> Option<String> {
    let actions = record.actions(view, index);
    let step = actions.get(part)?;
    match step.action {
        RegisterAction::Narrow(_) => narrowing(record, view, index, step),
        RegisterAction::Finish if view.is_decoding => Some(last_reading(record, view, index)),
        RegisterAction::Finish => Some(finish(record, index, step)),
        _ => Some(shift(record, &actions[part - 1], step)),
    }
}

fn narrowing(record: &Shifting, view: &View, index: usize, step: &Step<SymbolId>) -> Option<String> {
    let RegisterStep { pending_or_tag: tag, slots: Slots { start, end, total }, .. } = record.steps[index];
    let name = view.input.excerpt(view.trace.get(index)?.input);
    let before = record.registers(index);
    let base = before.low;
    let size = before.size();
    let Step { low, high, .. } = step;
    let sums = format!(
        "low = {base} + ⌊{size} × {start}/{total}⌋ = {low}, high = {base} + ⌊{size} × {end}/{total}⌋ − 1 = {high}."
    );
    let mut caption = if view.is_decoding {
        let slot = Decoder { registers: before, tag: tag.into() }.slot(total);
        let found = format!("slot = ⌊(({tag} − {base} + 1) × {total} − 1) / {size}⌋ = {slot}");
        let short = format!("{found}, in [{start}, {end}): write {name}, and narrow to {low}..{high}.");
        let mut caption = full_or_short(format!("{found}: write {name}. {sums}"), short);
        if index == 0 {
            caption =
                with_sentence(caption, &format!("The tag is the first {} bits.", record.options.precision));
        }
        caption
    } else {
        let full = format!("For {name}, size = {} − {base} + 1 = {size}, {sums}", before.high);
        full_or_short(full, format!("For {name}, {sums}"))
    };
    if record.counts.is_adaptive() {
        let counted = match u64::from(total) < record.quarter() {
            true => format!("Its count becomes {}.", end - start + 1),
            false => "It is counted, and all counts are halved.".into(),
        };
        caption = with_sentence(caption, &counted);
    }
    Some(with_cost(caption, record.ideal_bits(index)))
}

fn shift(record: &Shifting, before: &Step<SymbolId>, step: &Step<SymbolId>) -> String {
    let quarters = |count: u64| match record.has_long_registers() {
        true => format!("2^{}", (count * record.quarter()).ilog2()),
        false => (count * record.quarter()).to_string(),
    };
    let (reason, start) = match step.action {
        RegisterAction::E1 => ("both start with 0", None),
        RegisterAction::E2 => ("both start with 1", Some(quarters(2))),
        _ => ("they start with 01 and 10", Some(quarters(1))),
    };
    let doubled = |value: u64| match &start {
        Some(start) => format!("2 × ({value} − {start})"),
        None => format!("2 × {value}"),
    };
    let Step { action, low, high, .. } = step;
    let sums = format!("low = {} = {low}, high = {} + 1 = {high}", doubled(before.low), doubled(before.high));
    let bits = shortened(&digits(step.bits.clone()), MAX_SHOWN_BITS);
    if let Some((old, new)) = before.tag.zip(step.tag) {
        let tag = format!("tag = {} + {bits} = {new}", doubled(old));
        let short = format!("{action:?}, as {reason}: read {bits}. {tag}; low = {low}, high = {high}.");
        return full_or_short(format!("{action:?}, as {reason}: read {bits}. {sums}, {tag}."), short);
    }
    let (outcome, short_outcome) = match bits.split_at_checked(1) {
        None => (format!("pending is {}", step.pending), format!("pending {}", step.pending)),
        Some((_, "")) => (format!("send {bits}"), format!("send {bits}")),
        Some((first, pending)) => {
            (format!("send {first}, then the pending {pending}"), format!("send {bits}"))
        }
    };
    full_or_short(
        format!("{action:?}, as {reason}: {outcome}. {sums}."),
        format!("{action:?}: {short_outcome}. {sums}."),
    )
}

fn finish(record: &Shifting, index: usize, step: &Step<SymbolId>) -> String {
    let low = step.low;
    let quarter = record.quarter();
    let ending = if record.options.ends_with_low {
        format!("low = {low} is written in {} bits", record.options.precision)
    } else if low < quarter {
        format!("low = {low} < {quarter}, so 01 names a quarter inside")
    } else {
        format!("low = {low} ≥ {quarter}, so 10 names a quarter inside")
    };
    let released = match record.steps[index].pending_or_tag {
        0 => String::new(),
        pending => format!(", with {pending} pending after the first bit"),
    };
    format!("At the end, {ending}{released}. Send {}.", shortened(&digits(step.bits.clone()), MAX_SHOWN_BITS))
}

fn last_reading(record: &Shifting, view: &View, index: usize) -> String {
    let last = index.checked_sub(1).and_then(|last| view.trace.get(last)?.symbol());
    let reason = match record.end {
        Some(end) if last == Some(end) => "That was the end symbol",
        _ => "All symbols are read",
    };
    let RegisterStep { low, high, pending_or_tag: tag, .. } = record.steps[index];
    format!("{reason}. The last bits only kept the tag inside: {low} ≤ {tag} ≤ {high}.")
}
