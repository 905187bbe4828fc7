//! The running sums as stairs, each with the point that its codeword is read off.

use super::sums::{SHOWN_DIGITS, brief, in_binary, step_at};
use crate::algorithms::shannon::{self, BuildStep};
use crate::codec::CodeTable;
use crate::codec::exhibit::{
    Align, Column, Emphasis, Exhibit, Ink, Selection, Shape, Span, Stair, Staircase, Tone, View,
};
use crate::source::{Fraction, quotient};

/// Later digits of a codeword move its stretch by less than can be seen.
const DRAWN_DIGITS: usize = 32;

pub fn exhibit<'a>(code: &'a CodeTable, view: &'a View, variant: shannon::Options) -> Option<Exhibit<'a>> {
    let column = |heading: &'static str| Column::fitting(heading, Align::Left);
    let (mut columns, point, rule) = match variant.takes_midpoint {
        true => (
            vec![column("before").spare(1), column("mid")],
            "the midpoint: before + p/2",
            "midpoint cut to ⌈−log2 p⌉+1 bits",
        ),
        false => (vec![column("sum")], "the sum of the p before", "sum cut to ⌈−log2 p⌉ bits"),
    };
    columns.extend([column("binary").spare(0), column("word")]);
    // A leaf is born at the step that gives it its word.
    let leaf = view.symbol.and_then(|symbol| code.tree.node_of(symbol));
    let step = leaf.map(|leaf| code.tree[leaf].born as usize).or(view.building);
    let focus = step.and_then(|step| step.checked_sub(1));
    let staircase = Staircase {
        stair_count: code.steps.len(),
        stair: Box::new(move |index| stair(code, view, variant, index, focus == Some(index))),
        columns,
        legend: [point, "numbers that start with the word"],
        focus,
    };
    Some(Exhibit::new("Running sums", vec![Shape::Staircase(staircase)]).footer(rule))
}

fn stair(code: &CodeTable, view: &View, variant: shannon::Options, index: usize, is_lit: bool) -> Stair {
    let leaf = code.steps[index];
    let symbol = code.tree[leaf].symbol.unwrap_or_default();
    let BuildStep { probability, before, point, word } = step_at(&code.tree, leaf, variant);
    let value = |number: &Fraction| quotient(number.numer(), number.denom());
    let tone = Tone::of(Ink::Symbol(symbol));

    let mut start = 0.0;
    let mut width = 1.0;
    for &digit in word.digits().iter().take(DRAWN_DIGITS) {
        width /= 2.0;
        start += f64::from(digit) * width;
    }

    let length = word.digits().len().min(SHOWN_DIGITS);
    let binary = in_binary(&point, length);
    let (kept, dropped) = binary["0.".len()..].split_at(length);
    let mut cells = Vec::new();
    cells.extend(variant.takes_midpoint.then(|| vec![Span::plain(brief(view.source, &before))]));
    cells.push(vec![Span::plain(brief(view.source, &point))]);
    cells.push(vec![Span::muted("0."), Span::new(kept, tone.underlined()), Span::muted(dropped)]);
    cells.push(vec![Span::new(code.word_start(symbol, SHOWN_DIGITS), tone.bold())]);

    let emphasis = if is_lit { Emphasis::Lit } else { Emphasis::Plain };
    let name = Span::new(view.source.alphabet.label(symbol), tone.bold().with(emphasis));
    Stair {
        name: name.selecting(Selection::Symbol(symbol)),
        share: value(&before)..value(&before) + value(&probability),
        point: value(&point),
        stretch: start..start + width,
        cells,
        is_reached: view.building.is_none_or(|step| index < step),
    }
}
