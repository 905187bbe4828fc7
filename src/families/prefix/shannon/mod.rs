//! The Shannon and Shannon–Fano–Elias codes: a codeword is the start of a running sum, written in binary.

mod staircase;
mod sums;
mod tutor;

use sums::{SHOWN_DIGITS, brief, exact, in_binary, step_at};

use super::listing::code_of_words;
use super::options::{BLOCK, ORDER, WALK_FROM_ROOT, ZERO};
use crate::algorithms::shannon::{self, BuildStep};
use crate::base::{Result, counted};
use crate::codec::exhibit::{Align, View};
use crate::codec::recording::{Stage, Value, Working, WorkingRow};
use crate::codec::{CodeTable, Codec, Method, Narrator, Options, Recovery, Storage, TableMethod};
use crate::source::{Fraction, Source, Weight, quotient};

pub static CODEC: Codec = Codec {
    id: "shannon",
    name: "Shannon",
    summary: "Reads each codeword off a running sum of probabilities",
    how: "Sort by falling probability p. A word is the first ⌈−log2 p⌉ bits of the sum of the earlier p. \
          Within 1 bit of the entropy, but seldom the best.",
    how_to_decode: WALK_FROM_ROOT,
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod {
        build: |source, options| build(source, options, START),
        working: |code, view| working(code, view, START),
        picture: Some(|code| {
            Stage::new("sums").with_exhibit(code, |code, view| staircase::exhibit(code, view, START))
        }),
        tutor: |code, _| tutor::tutor(code, START),
        storage: Storage::Words,
        recovery: Recovery::Immediate,
    }),
};

pub static ELIAS_CODEC: Codec = Codec {
    id: "shannon-fano-elias",
    name: "Shannon–Fano–Elias",
    summary: "Names each symbol's interval by its midpoint",
    how: "Each symbol has a share p of the line from 0 to 1. Its codeword is the first ⌈−log2 p⌉ + 1 bits \
          of that share's midpoint. It led to arithmetic coding.",
    how_to_decode: WALK_FROM_ROOT,
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod {
        build: |source, options| build(source, options, MIDPOINT),
        working: |code, view| working(code, view, MIDPOINT),
        picture: Some(|code| {
            Stage::new("sums").with_exhibit(code, |code, view| staircase::exhibit(code, view, MIDPOINT))
        }),
        tutor: |code, _| tutor::tutor(code, MIDPOINT),
        storage: Storage::Words,
        recovery: Recovery::Immediate,
    }),
};

const START: shannon::Options = shannon::Options { takes_midpoint: false };
const MIDPOINT: shannon::Options = shannon::Options { takes_midpoint: true };

const START_OPENING: &str =
    "Sort by falling probability p. Each symbol gets the first ⌈−log2 p⌉ bits of the sum of the p before it.";
const MIDPOINT_OPENING: &str = "Lay the probabilities p end to end from 0 to 1, unsorted. Each symbol gets the \
                                first ⌈−log2 p⌉ + 1 bits of its midpoint.";

fn build(source: &Source, options: &Options, variant: shannon::Options) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let symbols = if variant.takes_midpoint { &source.coded() } else { source.coded_by_weight() };
    let narrator: Narrator = match variant {
        START => |code, source, step| caption(code, source, step, START),
        _ => |code, source, step| caption(code, source, step, MIDPOINT),
    };
    let mut before = Weight::ZERO;
    let words = symbols.iter().map(|&symbol| {
        let weight = source.weights.get(symbol);
        let step = BuildStep::new(&before, weight, source.weights.total(), &variant);
        before += weight;
        (symbol, step.word.0)
    });
    code_of_words(source, options, words, narrator)
}

/// `sum` is the number that is written in binary, which for Shannon–Fano–Elias includes p/2.
fn working<'a>(code: &'a CodeTable, view: &'a View, variant: shannon::Options) -> Working<'a> {
    let source = view.source;
    let mut columns = vec![("symbol", Align::Left), ("p", Align::Right)];
    columns.extend(variant.takes_midpoint.then_some(("before", Align::Right)));
    columns.extend([
        ("sum", Align::Right),
        ("binary", Align::Left),
        ("length", Align::Right),
        ("word", Align::Left),
    ]);
    Working::new("Running sums", &columns, code.steps.len(), move |row| {
        let Some(symbol) = code.step_symbol(row + 1) else { return WorkingRow::default() };
        let step = step_at(&code.tree, code.steps[row], variant);
        let length = step.word.digits().len();
        let number = |number: &Fraction| Value::number(number.clone(), brief(source, number));
        let mut values = vec![Value::symbol(&source.alphabet, symbol), number(&step.probability)];
        values.extend(variant.takes_midpoint.then(|| number(&step.before)));
        values.push(number(&step.point));
        values.push(Value::text(in_binary(&step.point, length.min(SHOWN_DIGITS))));
        values.extend([Value::text(length), Value::optional(code.word(symbol))]);
        WorkingRow { values, token: None }
    })
}

fn caption(code: &CodeTable, source: &Source, step: usize, variant: shannon::Options) -> String {
    let Some((symbol, leaf)) = code.step_symbol(step).zip(code.step_node(step)) else {
        return if variant.takes_midpoint { MIDPOINT_OPENING } else { START_OPENING }.to_owned();
    };
    let BuildStep { probability, before, point, word } = step_at(&code.tree, leaf, variant);
    let p = brief(source, &probability);
    let is_exact = exact(source, &probability).and(exact(source, &point)).is_some();
    let equals = if is_exact { "=" } else { "≈" };
    let result = brief(source, &point);
    let sum = if variant.takes_midpoint {
        let half = Fraction::new_raw(probability.numer().clone(), probability.denom() * 2_u8);
        format!("Its midpoint is {} + {} {equals} {result}", brief(source, &before), brief(source, &half))
    } else if let Some(previous) = code.step_node(step - 1).filter(|_| step > 2) {
        let previous = step_at(&code.tree, previous, variant);
        let [earlier, last] = [previous.before, previous.probability].map(|term| brief(source, &term));
        format!("The p before it sum to {earlier} + {last} {equals} {result}")
    } else {
        format!("The p before it sum to {}{result}", if is_exact || step == 1 { "" } else { "about " })
    };
    let extra = if variant.takes_midpoint { " + 1" } else { "" };
    format!(
        "{} needs ⌈−log2 {p}⌉{extra}{} = {}. {sum}, or {} in binary, which gives {}{}.",
        source.name(symbol),
        logarithm(&probability, extra),
        counted(word.digits().len(), "bit"),
        in_binary(&point, word.digits().len().min(SHOWN_DIGITS)),
        code.word_start(symbol, SHOWN_DIGITS),
        if code.tree.has_swapped_labels() { " with 0 and 1 exchanged" } else { "" }
    )
}

/// Such as " = ⌈2.46⌉". It is empty where two decimals would not show that the logarithm is rounded up.
fn logarithm(probability: &Fraction, extra: &str) -> String {
    let logarithm = format!("{:.2}", -quotient(probability.numer(), probability.denom()).log2());
    if logarithm.ends_with(".00") || logarithm == "inf" {
        String::new()
    } else {
        format!(" = ⌈{logarithm}⌉{extra}")
    }
}
