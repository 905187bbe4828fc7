//! The middle pane: the range within the registers' span, action by action, the registers, and the rules.

use super::record::{ActionIndex, Shifting, action_name};
use crate::algorithms::arithmetic_int::{RegisterAction, Step};
use crate::base::bits::digits;
use crate::base::{SymbolId, grouped, shortened};
use crate::codec::exhibit::{Exhibit, Ink, Line, Ruler, RulerRow, Shape, Span, Tone, View};
use crate::families::arithmetic::panes::{bits_from, name, next_token, when_it_stops};

/// So many of a shift's bits are named beside its row.
const MAX_NOTED_BITS: usize = 4;
const NOTE_COLUMNS: usize = 9;

const SETTLED: Tone = Tone::of(Ink::Success).bold().underlined();
const STRADDLED: Tone = Tone::of(Ink::Warning).bold().underlined();

pub fn exhibit<'a>(record: &'a Shifting, view: &'a View) -> Option<Exhibit<'a>> {
    let at = record.featured(view);
    let actions = record.actions(view, at.token);
    let (current, shifts_to_come) = actions.get(at.part..)?.split_first()?;
    let row_count = record.shown_rows(view);
    let ruler = Ruler {
        name: "",
        ticks: ticks(record),
        row_count,
        final_row_count: record.rows_of(view, view.trace.len(), None, !view.is_decoding),
        row: Box::new(|row| ruler_row(record, view, record.at_row(row)).unwrap_or_default()),
        focus: Some(record.row_of(at).min(row_count.saturating_sub(1))),
        note_columns: NOTE_COLUMNS,
    };
    // A small pane has room only for the rule of the action that comes next.
    let is_over = view.trace.get(at.token + 1).is_none_or(|next| next.symbol().is_none());
    let is_shift_next = !shifts_to_come.is_empty() || is_over && view.is_decoding;
    let shifting = Shape::Sums(shift_rules(view.is_decoding));
    let narrowing =
        Shape::Sums(if is_over && !view.is_decoding { finish_rule(record) } else { narrowing_rule(view) });
    let [shifting, narrowing] =
        if is_shift_next { [shifting, narrowing.spare()] } else { [shifting.spare(), narrowing] };
    let registers = Shape::Lines(registers(record, current, shifts_to_come));
    let shapes =
        vec![Shape::Ruler(ruler), Shape::Gap, registers, Shape::Gap, shifting, Shape::Gap, narrowing];
    let moment = match current.action {
        RegisterAction::Narrow(symbol) => format!("symbol {}", name(view, symbol).text),
        RegisterAction::Finish => "the end".into(),
        shift => format!("shift {shift:?}"),
    };
    let legend = if view.is_decoding { "the mark is the tag" } else { "" };
    let exhibit = Exhibit::new("Registers", shapes).detail(moment).detail(legend);
    Some(exhibit.footer(footer(record, view, at, current, !shifts_to_come.is_empty())))
}

/// The ends of the span, its half and its quarters.
fn ticks(record: &Shifting) -> Vec<(f64, String)> {
    let whole = format!("2^{}", record.options.precision);
    let mut ticks = Vec::new();
    for (quarters, share) in (0..).zip(["0", "1/4", "1/2", "3/4", &whole]) {
        let name = if record.register_columns() > 4 {
            share.to_owned()
        } else {
            (quarters * record.quarter()).to_string()
        };
        ticks.push((quarters as f64 / 4.0, name));
    }
    ticks
}

fn ruler_row(record: &Shifting, view: &View, at: ActionIndex) -> Option<RulerRow> {
    let Step { action, low, high, pending, tag, bits } = record.action(view, at)?;
    let span = 4.0 * record.quarter() as f64;
    let stretch = |low: u64, high: u64| low as f64 / span..(high + 1) as f64 / span;
    let before = record.registers(at.token);
    let bits = shortened(&digits(bits), MAX_NOTED_BITS);
    let note = match action {
        RegisterAction::Narrow(_) => Span::plain(""),
        _ if view.is_decoding => Span::plain(format!("read {bits}")),
        RegisterAction::E3 => Span::new(format!("pending {pending}"), Tone::of(Ink::Warning)),
        _ => Span::new(format!("send {bits}"), Tone::of(Ink::Success)),
    };
    // The last bits name a quarter of the span, or low itself.
    let (low, high) = match action {
        RegisterAction::Finish if record.options.ends_with_low => (low, low),
        RegisterAction::Finish if low < record.quarter() => (record.quarter(), 2 * record.quarter() - 1),
        RegisterAction::Finish => (2 * record.quarter(), 3 * record.quarter() - 1),
        _ => (low, high),
    };
    Some(RulerRow {
        name: action_name(view, action),
        stretch: stretch(low, high),
        ends: [low, high].map(|end| end.to_string()),
        ink: view.trace.get(at.token)?.symbol().map_or(Ink::Plain, Ink::Symbol),
        around: (at.part == 0).then(|| stretch(before.low, before.high)),
        mark: tag.map(|tag| (tag as f64 + 0.5) / span),
        note,
        token: at.token,
    })
}

/// The registers in binary. Before a shift, each has an arrow from the bit that it takes in.
fn registers(record: &Shifting, current: &Step<SymbolId>, shifts: &[Step<SymbolId>]) -> Vec<Line> {
    let mut registers = vec![("low", current.low, "0".to_owned()), ("high", current.high, "1".to_owned())];
    if let Some(tag) = current.tag {
        registers.push((
            "tag",
            tag,
            shifts.first().map_or(String::new(), |shift| digits(shift.bits.clone())),
        ));
    }
    let mut lines = Vec::new();
    for (name, value, taken_in) in registers {
        let mut line = vec![Span::new(format!("{name:5}"), Tone::PLAIN.bold())];
        if !record.has_long_registers() {
            line.push(Span::accent(format!("{value:width$}", width = record.register_columns())));
            line.push(Span::plain(" = "));
        }
        line.extend(binary(value, record.options.precision, shifts));
        line.push(Span::muted(if shifts.is_empty() { "   ".into() } else { format!(" ←{taken_in}") }));
        lines.push(line);
    }
    lines
}

/// The bits that these shifts will drop stand out.
fn binary(value: u64, precision: u32, shifts: &[Step<SymbolId>]) -> Line {
    let digits = format!("{value:0width$b}", width = precision as usize);
    let straddles = shifts.iter().filter(|shift| shift.action == RegisterAction::E3).count();
    let (settled, rest) = digits.split_at(shifts.len() - straddles);
    let (first, rest) = rest.split_at(rest.len().min(1));
    let (straddled, rest) = rest.split_at(rest.len().min(straddles));
    vec![Span::new(settled, SETTLED), Span::plain(first), Span::new(straddled, STRADDLED), Span::plain(rest)]
}

fn shift_rules(is_decoding: bool) -> Vec<Line> {
    let rows = [
        ("E1", " 0…  0…   1st bit ", "0, pending 1s"),
        ("E2", " 1…  1…   1st bit ", "1, pending 0s"),
        ("E3", " 01… 10…  2nd bit ", "pending + 1"),
    ];
    let sent = |text: &'static str| if is_decoding { "" } else { text };
    let mut lines = vec![vec![Span::muted("   low high drop    "), Span::muted(sent("send"))]];
    for (name, rule, bits) in rows {
        let ink = if name == "E3" { Ink::Warning } else { Ink::Success };
        lines.push(vec![
            Span::new(name, Tone::PLAIN.bold()),
            Span::plain(rule),
            Span::new(sent(bits), Tone::of(ink)),
        ]);
    }
    lines
}

/// high comes first, since it needs the old low.
fn narrowing_rule(view: &View) -> Vec<Line> {
    let rule = |name: &str, letters: &str| vec![Span::new(name, Tone::PLAIN.bold()), Span::plain(letters)];
    let mut lines = vec![rule("size", " = high − low + 1")];
    if view.is_decoding {
        lines.push(rule("slot", " = ⌊((tag − low + 1) × total − 1) / size⌋"));
    } else {
        lines.insert(0, vec![Span::muted("If no shift fits, a symbol narrows")]);
    }
    lines.push(rule("high", " = low + ⌊size × to/total⌋ − 1"));
    lines.push(rule("low ", " = low + ⌊size × from/total⌋"));
    lines
}

fn finish_rule(record: &Shifting) -> Vec<Line> {
    let sent = match record.options.ends_with_low {
        true => "send all bits of low.",
        false => "send 01 if low starts 00, else 10.",
    };
    vec![
        vec![Span::muted("If no shift fits, at the end")],
        vec![Span::plain(sent)],
        vec![Span::plain("The pending bits follow the first,")],
        vec![Span::plain("each as its opposite.")],
    ]
}

/// The pending bits, and what the next step starts from.
fn footer(
    record: &Shifting,
    view: &View,
    at: ActionIndex,
    current: &Step<SymbolId>,
    has_shift: bool,
) -> String {
    let next = next_token(view);
    if view.is_decoding {
        let unread = bits_from(view, record.bits_read(at));
        return match next {
            _ if view.part.is_none() => String::new(),
            _ if has_shift && unread.is_empty() => "past the last bit, read 0".into(),
            _ if has_shift => format!("next bits {unread}"),
            Some(next) => when_it_stops(view, record.end, view.input.message.len() - next.input.start),
            None => String::new(),
        };
    }
    let pending = format!("pending {}", grouped(current.pending));
    match next.map(|next| next.symbol()) {
        _ if view.part.is_none() => String::new(),
        _ if has_shift => format!("{pending} · next: shift"),
        Some(Some(symbol)) => format!("{pending} · next symbol {}", name(view, symbol).text),
        Some(None) => format!("{pending} · next: the end"),
        None => String::new(),
    }
}
