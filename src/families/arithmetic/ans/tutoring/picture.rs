//! The picture of practice: the state, the rule that the question needs, and each symbol's slots.

use num_bigint::BigUint;

use crate::algorithms::frequencies::Slots;
use crate::codec::exhibit::{Exhibit, Line, Shape, Span, Tone, View};
use crate::families::arithmetic::ans::record::AnsTurns;
use crate::families::arithmetic::by_hand::symbols::{self, Highlight};

/// `state` is `None` while the student has yet to find it.
pub fn exhibit<'a>(
    record: &'a AnsTurns,
    view: &'a View,
    state: Option<&BigUint>,
    rules: Vec<Line>,
    highlight: Highlight,
) -> Exhibit<'a> {
    let mut lines = Vec::new();
    if let Some(state) = state {
        let mut line = vec![Span::new("x", Tone::PLAIN.bold()), Span::plain(" = "), Span::accent(state)];
        if record.options.renormalises && !view.is_decoding {
            line.push(Span::plain(format!(" = {state:b}₂")));
        }
        lines.push(line);
    }
    lines.extend(rules);
    let cells = |symbol| match record.frequencies.slots(symbol) {
        Ok(Slots { start, end, .. }) => {
            [end - start, start.clone(), end - 1_u8].map(|cell| cell.to_string()).into()
        }
        Err(_) => vec!["0".to_owned(), String::new(), String::new()],
    };
    let table = symbols::table(view, highlight, &["f", "start", "last"], cells);
    let mut footer = format!("total {}", record.frequencies.total());
    if record.options.renormalises {
        footer += &format!(" · L = {}", record.first_state());
    }
    Exhibit::new("State", vec![Shape::Sums(lines), Shape::Gap, table]).footer(footer)
}
