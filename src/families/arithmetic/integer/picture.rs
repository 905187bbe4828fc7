//! The middle pane: the range within the registers' span, action by action, the registers, and the rules.

use super::record::{ActionIndex, PADDING, Shifting, action_name};
use crate::algorithms::arithmetic_int::{RegisterAction, Step};
use crate::base::bits::digits;
use crate::base::{SymbolId, counted, grouped, shortened};
use crate::codec::exhibit::{Exhibit, Ink, Line, Ruler, RulerRow, Shape, Span, Tone, View};
use crate::families::arithmetic::panes::{bits_from, name, next_token, when_it_stops};

/// So many of a shift's bits are named beside its row.
const MAX_NOTED_BITS: usize = 4;
/// So many pending bits are spelled out in a rule.
const MAX_SPELLED_PENDING: usize = 3;
/// Numbers of so many digits have room at every quarter of the ruler.
const MAX_TICK_DIGITS: usize = 4;
pub const NOTE_COLUMNS: usize = 9;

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
    let shifting = Shape::Sums(shift_rules(view, current.pending, !shifts_to_come.is_empty()));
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

/// The ends of the span, its half and its quarters, as values of a register.
pub fn ticks(record: &Shifting) -> Vec<(f64, String)> {
    let mut ticks = Vec::new();
    for quarters in 0..=4 {
        let has_room = quarters % 2 == 0 || record.register_columns() <= MAX_TICK_DIGITS;
        let name =
            if has_room || record.has_long_registers() { record.quarters(quarters) } else { String::new() };
        ticks.push((quarters as f64 / 4.0, name));
    }
    ticks
}

pub fn ruler_row(record: &Shifting, view: &View, at: ActionIndex) -> Option<RulerRow> {
    let Step { action, low, high, pending, tag, bits } = record.action(view, at)?;
    let span = 4.0 * record.quarter() as f64;
    let stretch = |low: u64, high: u64| low as f64 / span..(high + 1) as f64 / span;
    let before = record.registers(at.token);
    let bits = shortened(&digits(bits), MAX_NOTED_BITS);
    let note = match action {
        RegisterAction::Narrow(_) => Span::plain(""),
        _ if record.is_padded(view, at) => Span::muted(PADDING),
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

/// The registers in decimal and in binary. A narrow pane cuts off the last bits, which decide no shift.
fn registers(record: &Shifting, current: &Step<SymbolId>, shifts: &[Step<SymbolId>]) -> Vec<Line> {
    let mut registers = vec![("low", current.low), ("high", current.high)];
    registers.extend(current.tag.map(|tag| ("tag", tag)));
    let mut lines = Vec::new();
    for (name, value) in registers {
        let mut line = vec![
            Span::new(format!("{name:5}"), Tone::PLAIN.bold()),
            Span::accent(format!("{value:width$}", width = record.register_columns())),
            Span::plain(" = "),
        ];
        line.extend(binary(value, record.options.precision, shifts));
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

/// An encoder's rules show what each shift would send now, with the pending bits paid back.
fn shift_rules(view: &View, pending: usize, is_next: bool) -> Vec<Line> {
    let owed = Tone::of(Ink::Warning);
    let sending = |bit: &str, opposite: &str| {
        let paid_back = match pending {
            ..=MAX_SPELLED_PENDING => opposite.repeat(pending),
            _ => opposite.repeat(MAX_SPELLED_PENDING - 1) + "…",
        };
        vec![Span::new(format!("send {bit}"), Tone::of(Ink::Success)), Span::new(paid_back, owed)]
    };
    let rows = [
        ("E1", " both 0…  drop 1st bit", sending("0", "1")),
        ("E2", " both 1…  drop 1st bit", sending("1", "0")),
        ("E3", " 01…, 10… drop 2nd bit", vec![Span::new("owe a bit", owed)]),
    ];
    let which = if is_next { "Next" } else { "Each" };
    let mut lines = vec![vec![Span::muted(format!("{which} shift ends low in 0, high in 1"))]];
    for (name, rule, sent) in rows {
        let mut line = vec![Span::new(name, Tone::PLAIN.bold()), Span::plain(rule)];
        if !view.is_decoding {
            line.push(Span::plain(", "));
            line.extend(sent);
        }
        lines.push(line);
    }
    lines
}

fn narrowing_rule(view: &View) -> Vec<Line> {
    let mut lines = narrowing_sums(view);
    if !view.is_decoding {
        lines.insert(0, vec![Span::muted("If no shift fits, a symbol narrows")]);
    }
    lines
}

/// high comes first, since it needs the old low.
pub fn narrowing_sums(view: &View) -> Vec<Line> {
    let rule = |name: &str, letters: &str| vec![Span::new(name, Tone::PLAIN.bold()), Span::plain(letters)];
    let mut lines = vec![rule("size", " = high − low + 1")];
    if view.is_decoding {
        lines.push(rule("slot", " = ⌊((tag − low + 1) × total − 1) / size⌋"));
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
    if view.part.is_none() {
        let hint = if record.has_long_registers() { "a lower precision keeps numbers small" } else { "" };
        return hint.into();
    }
    let next = next_token(view);
    if view.is_decoding {
        let unread = bits_from(view, record.bits_read(at));
        return match next {
            _ if has_shift && unread.is_empty() => {
                format!("the tag took all {}: {PADDING}", counted(view.payload.len(), "bit"))
            }
            _ if has_shift => format!("next bits for the tag {unread}"),
            Some(next) => when_it_stops(view, record.end, view.input.message.len() - next.input.start),
            None => String::new(),
        };
    }
    let pending = format!("pending {}", grouped(current.pending));
    match next.map(|next| next.symbol()) {
        _ if has_shift => format!("{pending} · next: shift"),
        Some(Some(symbol)) => format!("{pending} · next symbol {}", name(view, symbol).text),
        Some(None) => format!("{pending} · next: the end"),
        None => String::new(),
    }
}
