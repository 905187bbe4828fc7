//! The picture of practice: the ranges, the intervals so far, and the numbers that the next step starts from.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{Pow, Zero};

use crate::algorithms::arithmetic::Interval;
use crate::algorithms::frequencies::Slots;
use crate::base::SymbolId;
use crate::codec::exhibit::{Exhibit, IntervalRow, Intervals, Line, Shape, Span, Tone, View};
use crate::families::arithmetic::by_hand::symbols::{self, Highlight};
use crate::families::arithmetic::exact::digits::ShownDigits;
use crate::families::arithmetic::exact::number::{leading_zeros, show};
use crate::families::arithmetic::exact::record::{Narrowing, share};
use crate::source::quotient;

/// A number has so many digits more than it takes to tell the width from 0, since a student works on with it.
const SPARE_DIGITS: usize = 7;
/// With more decimals, the picture says how to get shorter numbers.
const MANY_DECIMALS: usize = 16;

/// So many decimals are enough to work on with this interval.
pub fn decimals_for(interval: &Interval) -> usize {
    leading_zeros(&interval.width, &interval.scale) + SPARE_DIGITS
}

/// An answer with so many decimals is never rounded too early.
pub fn asked_decimals(interval: &Interval) -> usize {
    leading_zeros(&interval.width, &interval.scale) + 3
}

/// A short decimal or a short fraction. Any other number has all of so many decimals.
pub fn in_full(above: &BigUint, below: &BigUint, decimals: usize) -> String {
    let short = show(above, below, decimals);
    if !short.contains('…') {
        return short;
    }
    let (digits, rest) = (above * BigUint::from(10_u8).pow(decimals)).div_rem(below);
    let digits = digits.to_string();
    format!("0.{}{digits}{}", "0".repeat(decimals - digits.len()), if rest.is_zero() { "" } else { "…" })
}

/// `token` is the one whose bar is the last. If `is_found`, a decoder has found its symbol, and has yet to rescale.
pub fn exhibit<'a>(
    record: &'a Narrowing,
    view: &'a View,
    token: usize,
    is_found: bool,
    highlight: Highlight,
) -> Option<Exhibit<'a>> {
    let first = record.tokens_of_chunk(token).start;
    let row_count = token - first + 1;
    let intervals = Intervals {
        shares: &record.shares,
        row_count,
        final_row_count: row_count,
        end_columns: 1,
        row: Box::new(move |row| {
            bar(record, view, first + row, is_found || first + row < token).unwrap_or_default()
        }),
        focus: Some(row_count - 1),
    };
    let state = record.before(view, token)?;
    let decimals = decimals_for(&state.interval);
    let Interval { low, width, scale } = &state.interval;
    let numbers = match &state.value {
        Some((above, below)) => vec![number_line("value", in_full(above, below, SPARE_DIGITS))],
        None => vec![
            number_line("low  ", in_full(low, scale, decimals)),
            number_line("high ", in_full(&(low + width), scale, decimals)),
        ],
    };
    let ranges = symbols::ranges(view, highlight, |symbol| range_text(record, symbol));
    let mut shapes = vec![Shape::Sums(numbers), Shape::Gap];
    if matches!(ranges, Shape::Paragraph(_)) {
        shapes.extend([ranges, Shape::Gap, Shape::Intervals(intervals)]);
    } else {
        shapes.push(ranges);
    }
    let is_long = !view.is_decoding && decimals > MANY_DECIMALS;
    Some(Exhibit::new("Intervals", shapes).footer(if is_long {
        "a small chunk keeps numbers short"
    } else {
        ""
    }))
}

/// The ends are exact, since the student multiplies by them.
fn range_text(record: &Narrowing, symbol: SymbolId) -> Option<String> {
    let Slots { start, end, total } = record.frequencies.slots(symbol).ok()?;
    let [from, to] = [start, end].map(|slots| match record.probability(slots) {
        shown if shown.contains('…') => format!("{slots}/{total}"),
        shown => shown,
    });
    Some(format!("[{from}, {to})"))
}

fn number_line(name: &str, number: String) -> Line {
    vec![Span::new(name, Tone::PLAIN.bold()), Span::plain(" = "), Span::accent(number)]
}

/// The cuts have no numbers, since one pair of them is the answer. So is the share that holds a decoder's mark.
fn bar(record: &Narrowing, view: &View, token: usize, is_done: bool) -> Option<IntervalRow> {
    let state = record.before(view, token)?;
    let interval = if view.is_decoding { Interval::whole() } else { state.interval };
    let [low, high] = ShownDigits::of(&interval).ends(&interval);
    let symbol = view.trace.get(token)?.symbol();
    let mut row = IntervalRow { low, high, token, is_cut: symbol.is_some(), ..IntervalRow::default() };
    if is_done {
        row.chosen = share(view.input, &record.frequencies, symbol?);
        row.mark = state.value.map(|(above, below)| (quotient(&above, &below), String::new()));
    }
    Some(row)
}
