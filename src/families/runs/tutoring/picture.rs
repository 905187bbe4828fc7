//! What a student has in sight: the symbols ahead, the codec's rule, and the tokens that are done.

use super::reading::RunsByHand;
use crate::base::{SymbolId, Unit};
use crate::codec::exhibit::{Cards, Exhibit, Line, Shape, Span, View};

/// Symbols are easier to count in groups.
const GROUP: usize = 5;
const MAX_AHEAD: usize = 60;
const MAX_BYTES_NAMED: usize = 8;

pub fn picture<'a>(rule: &impl RunsByHand, view: &'a View) -> Exhibit<'a> {
    let mut shapes = Vec::new();
    if let Some(token) = view.trace.get(view.written).filter(|_| !view.is_decoding) {
        let message = view.input.message;
        let ahead: Vec<SymbolId> =
            message.slice(token.input.start..message.len()).take(MAX_AHEAD + 1).collect();
        shapes.push(Shape::Lines(vec![vec![Span::muted("still to code, in fives")]]));
        shapes.push(Shape::Paragraph(in_groups(view, &ahead)));
        if !rule.is_text() && view.input.alphabet.unit() == Unit::Byte {
            shapes.push(Shape::Paragraph(vec![Span::muted(in_hex(view, &ahead))]));
        }
        shapes.push(Shape::Gap);
    }
    shapes.push(Shape::Paragraph(vec![Span::muted(rule.layout())]));
    if view.written > 0 {
        let cards = Cards {
            count: view.written,
            focus: Some(view.written - 1),
            ..Cards::of_tokens(view, |_| Span::plain(""))
        };
        shapes.extend([Shape::Gap, Shape::Cards(cards).spare()]);
    }
    Exhibit::new("Runs", shapes)
}

fn in_groups(view: &View, symbols: &[SymbolId]) -> Line {
    let alphabet = view.input.alphabet;
    let are_apart =
        alphabet.unit().is_number() || symbols.iter().any(|&id| alphabet.label(id).chars().count() > 1);
    let mut line = Line::new();
    for (place, &symbol) in symbols.iter().take(MAX_AHEAD).enumerate() {
        match (place % GROUP, are_apart) {
            _ if place == 0 => {}
            (0, true) => line.push(Span::muted(" │ ")),
            (0, false) | (_, true) => line.push(Span::plain(" ")),
            (_, false) => {}
        }
        line.push(view.symbol_span(symbol));
    }
    line.extend((symbols.len() > MAX_AHEAD).then(|| Span::muted(" …")));
    line
}

/// Such as "In hex: A = 41, B = 42.".
fn in_hex(view: &View, symbols: &[SymbolId]) -> String {
    let mut named = Vec::new();
    for &symbol in symbols.iter().filter(|&&symbol| view.input.value(symbol).is_ascii()) {
        let name = format!("{} = {:02X}", view.input.alphabet.label(symbol), view.input.value(symbol));
        if !named.contains(&name) && named.len() < MAX_BYTES_NAMED {
            named.push(name);
        }
    }
    if named.is_empty() { String::new() } else { format!("In hex: {}.", named.join(", ")) }
}
