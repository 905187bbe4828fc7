//! The middle pane: the state's place among the slots, the sums of the turn, and how the state has grown.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::record::{AnsTurns, brief, featured, focus, in_sum, row_count, row_of, token_of_row};
use super::sums::{self, TurnSums};
use crate::algorithms::ans::{HEADROOM, Step};
use crate::algorithms::frequencies::Slots;
use crate::base::bits::digits;
use crate::base::{SymbolId, counted, shortened};
use crate::codec::exhibit::{Exhibit, Ink, Line, Ruler, RulerRow, Shape, SlotStrip, Span, Tone, View};
use crate::codec::{Order, Token};
use crate::families::arithmetic::panes::{bits_from, log2, name, next_token, remark, rule, worked};

pub const ENCODING_RULE: &str = "⌊x/f⌋ × total + start + x mod f";
pub const DECODING_RULE: &str = "⌊x/total⌋ × f + slot − start";
const SHIFTED: Tone = Tone::of(Ink::Success).bold();
/// So many of a turn's bits are named beside its row.
const MAX_NOTED_BITS: usize = 6;
/// A state of more bits is not spelled in binary.
const MAX_SPELLED_BITS: u64 = 32;

pub fn exhibit<'a>(record: &'a AnsTurns, view: &'a View) -> Option<Exhibit<'a>> {
    let token = featured(view)?;
    let turn = record.turn(view, token.index);
    // The state that holds the symbol is the encoder's after its turn, and the decoder's before it.
    let state = match &turn {
        Some(step) if view.is_decoding => step.before.clone(),
        Some(step) => step.after.clone(),
        None => record.before(view, token.index)?,
    };
    let mut shapes =
        Vec::from_iter(slot_strip(record, view, &state).map(|strip| Shape::Slots(strip).spare()));
    shapes.push(Shape::Gap);
    let sums = match &turn {
        Some(step) if view.is_decoding => decoding(record, view, step)?,
        Some(step) => encoding(record, step)?,
        None if view.is_decoding => decoding_rules(record),
        None => last_state(record, &state, &token),
    };
    shapes.extend([Shape::Sums(sums), Shape::Gap, Shape::Ruler(growth(record, view, &token)).spare()]);
    let mut exhibit = Exhibit::new("State", shapes).footer(footer(record, view));
    if let Some(step) = turn {
        let Slots { start, end, .. } = record.frequencies.slots(step.symbol).ok()?;
        let name = name(view, step.symbol).text;
        exhibit = exhibit.detail(format!("{name}: f = {}, start = {}", brief(&(end - start)), brief(start)));
    }
    Some(exhibit)
}

/// `None` if there are too many slots to number.
fn slot_strip<'a>(record: &'a AnsTurns, view: &'a View, state: &BigUint) -> Option<SlotStrip<'a>> {
    let total = record.frequencies.total();
    let slot = state % total;
    let first_state = state - &slot;
    Some(SlotStrip {
        count: total.to_u32()? as usize,
        owner: Box::new(|slot| name(view, record.frequencies.owner(&slot.into()).0)),
        lit: slot.to_usize()?,
        number_name: "x",
        number: Box::new(move |slot| brief(&(&first_state + slot))),
        number_columns: brief(&(record.largest_state() + total)).chars().count(),
    })
}

/// The state in binary, with a bar in front of the bits that are shifted.
fn split_binary(kept: &BigUint, bits: &[bool]) -> Line {
    vec![Span::plain(format!("{kept:b}|")), Span::new(digits(bits.to_vec()), SHIFTED), Span::plain("₂")]
}

/// L is the first state, and the least.
fn bounds(record: &AnsTurns) -> Line {
    remark(format!("L ≤ x < 2L, L = {HEADROOM} × total = {}", record.first_state()))
}

fn encoding(record: &AnsTurns, step: &Step<SymbolId>) -> Option<Vec<Line>> {
    let sums = sums::encoding(record, step)?;
    let mut lines = Vec::new();
    if record.options.renormalises {
        lines.extend([bounds(record), remark("While x ≥ 2L×f/total, send last bit")]);
        lines.extend(shifting_out(record, step, &sums)?);
    }
    lines.push(rule("x", ENCODING_RULE));
    if !record.options.renormalises && !record.has_many_slots() {
        lines.push(remark(format!("  = {}", sums.numbers)));
    }
    lines.push(worked("x", &sums.divided, &in_sum(&step.after)));
    Some(lines)
}

/// The bound with its numbers put in, and what it leaves of the state.
fn shifting_out(record: &AnsTurns, step: &Step<SymbolId>, sums: &TurnSums) -> Option<[Line; 2]> {
    let Slots { start, end, total } = record.frequencies.slots(step.symbol).ok()?;
    let numbers = match record.has_many_slots() {
        true => String::new(),
        false => format!("{} × {}/{total} = ", record.largest_state(), end - start),
    };
    let mut outcome = vec![Span::plain(format!("  {}", step.before))];
    if step.bits.is_empty() {
        outcome.push(Span::plain(" is less, so send none"));
    } else {
        if !record.has_many_slots() {
            outcome.push(Span::plain(" = "));
            outcome.extend(split_binary(&sums.kept, &step.bits));
        }
        outcome.push(Span::accent(format!(", keep {}", sums.kept)));
    }
    Some([remark(format!("  that is, x ≥ {numbers}{}", sums.bound)), outcome])
}

fn shifting_in_rule() -> Line {
    remark(format!("While x < L = {HEADROOM}×total, read a bit"))
}

fn decoding(record: &AnsTurns, view: &View, step: &Step<SymbolId>) -> Option<Vec<Line>> {
    let sums = sums::decoding(record, step)?;
    let found = vec![
        Span::plain(format!("     = {} mod {}", in_sum(&step.before), in_sum(record.frequencies.total()))),
        Span::accent(format!(" = {}", in_sum(&step.slot))),
        Span::plain(", so "),
        name(view, step.symbol),
    ];
    let mut lines = vec![rule("slot", "x mod total"), found];
    lines.extend([rule("x", DECODING_RULE), worked("x", &sums.numbers, &in_sum(&sums.kept))]);
    if record.options.renormalises {
        let mut shifting = vec![Span::plain(format!("  {}", sums.kept))];
        if step.bits.is_empty() {
            shifting.push(Span::plain(format!(" ≥ {}, so read none", sums.bound)));
        } else {
            shifting.push(Span::plain(format!(" < {}, so ", sums.bound)));
            if record.has_many_slots() {
                shifting.push(Span::plain("x"));
            } else {
                shifting.extend(split_binary(&sums.kept, &step.bits));
            }
            shifting.push(Span::accent(format!(" = {}", step.after)));
        }
        lines.extend([shifting_in_rule(), shifting]);
    }
    Some(lines)
}

/// Before the first symbol, the rules stand where they will, with no numbers yet.
fn decoding_rules(record: &AnsTurns) -> Vec<Line> {
    let mut lines = vec![rule("slot", "x mod total"), remark(""), rule("x", DECODING_RULE), remark("")];
    if record.options.renormalises {
        let least = format!("  L = {HEADROOM} × {} = {}", record.frequencies.total(), record.first_state());
        lines.extend([shifting_in_rule(), remark(least)]);
    }
    lines
}

/// It has as many rows as a turn.
fn last_state(record: &AnsTurns, state: &BigUint, token: &Token) -> Vec<Line> {
    let size = counted(token.bit_len(), "bit");
    if !record.options.renormalises {
        let bits =
            if state.bits() <= MAX_SPELLED_BITS { format!("= {state:b}₂") } else { format!("of {size}") };
        return vec![
            remark("The last state is the message:"),
            rule("x", &in_sum(state)),
            remark(format!("  {bits}")),
        ];
    }
    let first = record.first_state();
    let above = state - &first;
    vec![
        bounds(record),
        remark("The last state is sent first,"),
        remark(format!("in {size}:")),
        rule("sent", "x − L"),
        worked("sent", &format!("{state} − {first}"), &above.to_string()),
        remark(format!("     = {above:0width$b}₂", width = token.bit_len() as usize)),
    ]
}

/// A row for each turn, on a scale of log2 x. There a symbol's stretch is about as long as its cost.
fn growth<'a>(record: &'a AnsTurns, view: &'a View, token: &Token) -> Ruler<'a> {
    let largest = record.largest_state();
    let smallest = if record.options.renormalises { HEADROOM.into() } else { record.first_state() };
    let origin = log2(&smallest);
    let length = (log2(&largest) - origin).max(1.0);
    let place = move |state: &BigUint| ((log2(state) - origin) / length).clamp(0.0, 1.0);
    let mut ticks = vec![smallest, largest];
    if record.options.renormalises {
        ticks.insert(1, record.first_state());
    }
    let row = move |row: usize| {
        let index = token_of_row(view, row)?;
        let Step { symbol, before, bits, after, .. } = record.turn(view, index)?;
        let (whole, with_symbol) = if view.is_decoding { (after, before) } else { (before, after) };
        let kept = whole >> bits.len();
        let verb = if view.is_decoding { "read" } else { "send" };
        let note = if bits.is_empty() {
            String::new()
        } else {
            format!("{verb} {}", shortened(&digits(bits), MAX_NOTED_BITS))
        };
        Some(RulerRow {
            name: name(view, symbol),
            stretch: place(&kept)..place(&with_symbol),
            ends: [&kept, &with_symbol].map(brief),
            ink: Ink::Symbol(symbol),
            note: Span::new(note, Tone::of(Ink::Success)),
            token: index,
            ..RulerRow::default()
        })
    };
    Ruler {
        name: "x, on a log scale",
        ticks: ticks.iter().map(|state| (place(state), brief(state))).collect(),
        row_count: row_count(view),
        final_row_count: view.trace.covered(),
        row: Box::new(move |index| row(index).unwrap_or_default()),
        focus: focus(view, token),
        note_columns: if record.options.renormalises { MAX_NOTED_BITS + 6 } else { 0 },
    }
}

/// What the next step starts from.
fn footer(record: &AnsTurns, view: &View) -> String {
    let Some(next) = next_token(view) else { return String::new() };
    if view.is_decoding {
        let left = format!("{} left", counted(view.trace.covered() - row_of(view, &next), "symbol"));
        let unread =
            if record.options.renormalises { bits_from(view, next.bits.start) } else { String::new() };
        return if unread.is_empty() { left } else { format!("next bits {unread}") };
    }
    match next.symbol() {
        Some(symbol) if view.trace.order == Order::Backwards => {
            format!("next symbol {}, backwards", name(view, symbol).text)
        }
        Some(symbol) => format!("next symbol {}", name(view, symbol).text),
        None if record.options.renormalises => {
            format!("next: send x − L in {}", counted(next.bit_len(), "bit"))
        }
        None => "next: send x".into(),
    }
}
