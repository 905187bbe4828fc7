//! A sentence for each narrowing, each shift and the end, of the encoder and of the decoder.

use super::record::{ActionIndex, Shifting};
use super::scheme::RegisterStep;
use crate::algorithms::arithmetic_int::{Decoder, RegisterAction, Step};
use crate::algorithms::frequencies::Slots;
use crate::base::bits::digits;
use crate::base::{SymbolId, counted, shortened};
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
        _ => {
            let is_padded = record.is_padded(view, ActionIndex { token: index, part });
            Some(shift(record, &actions[part - 1], step, is_padded))
        }
    }
}

fn narrowing(record: &Shifting, view: &View, index: usize, step: &Step<SymbolId>) -> Option<String> {
    let RegisterStep { pending_or_tag: tag, slots: Slots { start, end, total }, .. } = record.steps[index];
    let name = view.input.excerpt(view.trace.get(index)?.input);
    let before = record.registers(index);
    let base = before.low;
    let size = before.size();
    let Step { low, high, .. } = step;
    let sums = |size: &str| {
        format!(
            "low = {base} + ⌊{size} × {start}/{total}⌋ = {low}, high = {base} + ⌊{size} × {end}/{total}⌋ − 1 = {high}."
        )
    };
    let mut caption = if view.is_decoding {
        let slot = Decoder { registers: before, tag: tag.into() }.slot(total);
        let opening = if index == 0 { first_tag(record, view) } else { String::new() };
        let found =
            format!("{opening}size = {size}, slot = ⌊(({tag} − {base} + 1) × {total} − 1) / size⌋ = {slot}");
        let full = format!("{found}: write {name}. {}", sums("size"));
        let short = format!("{found}, in [{start}, {end}): write {name}, and narrow to {low}..{high}.");
        full_or_short(full, full_or_short(short, format!("{found}: write {name}.")))
    } else {
        let full =
            format!("For {name}, size = {} − {base} + 1 = {size}, {}", before.high, sums(&size.to_string()));
        full_or_short(full, format!("For {name}, size = {size}, {}", sums("size")))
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

/// How the tag is filled before the first symbol.
fn first_tag(record: &Shifting, view: &View) -> String {
    let precision = u64::from(record.options.precision);
    let all = counted(view.payload.len(), "bit");
    match precision.checked_sub(view.payload.len()) {
        None => format!("The tag takes the first {precision} bits. "),
        Some(0) => format!("The tag takes all {all}. "),
        Some(_) => format!("The tag takes all {all}, padded with 0s. "),
    }
}

fn shift(record: &Shifting, before: &Step<SymbolId>, step: &Step<SymbolId>, is_padded: bool) -> String {
    let (reason, start) = match step.action {
        RegisterAction::E1 => ("both start with 0", None),
        RegisterAction::E2 => ("both start with 1", Some(record.quarters(2))),
        _ => ("they start with 01 and 10", Some(record.quarters(1))),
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
        let taken = if is_padded { "pad with 0".into() } else { format!("read {bits}") };
        let short = format!("{action:?}, as {reason}: {taken}. {tag}; low = {low}, high = {high}.");
        return full_or_short(format!("{action:?}, as {reason}: {taken}. {sums}, {tag}."), short);
    }
    let (outcome, short_outcome) = match bits.split_at_checked(1) {
        None => (format!("owe a bit, so pending is {}", step.pending), format!("pending {}", step.pending)),
        Some((_, "")) => (format!("send {bits}"), format!("send {bits}")),
        Some((first, pending)) => (
            format!("send {first}, then its opposite for each pending bit: {pending}"),
            format!("send {first} and the owed {pending}"),
        ),
    };
    let full = format!("{action:?}, as {reason}: {outcome}. {sums}.");
    let short = format!("{action:?}, as {reason}: {short_outcome}. {sums}.");
    full_or_short(full, full_or_short(short, format!("{action:?}: {short_outcome}. {sums}.")))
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
