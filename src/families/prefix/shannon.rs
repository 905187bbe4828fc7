//! The Shannon and Shannon–Fano–Elias codes: a codeword is the start of a running sum, written in binary.

use num_integer::Integer;

use super::listing::code_of_words;
use super::options::{BLOCK, ORDER, ZERO};
use crate::algorithms::shannon::{self, BuildStep, first_bits};
use crate::base::{Result, counted};
use crate::codec::exhibit::{Align, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::codec::{
    CodeTable, Codec, Method, Narrator, NodeId, Options, Recovery, Storage, TableMethod, Tree,
};
use crate::source::{Fraction, Source, Weight, Weights, quotient, rounded};

pub static CODEC: Codec = Codec {
    id: "shannon",
    name: "Shannon",
    summary: "Reads each codeword off a running sum of probabilities",
    how: "Sort by falling probability p. Write the sum of the earlier p in binary, and keep its first \
          ⌈−log2 p⌉ bits. Within 1 bit of the entropy, but seldom the best.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod {
        build: |source, options| build(source, options, START),
        working: |code, view| working(code, view, START),
        storage: Storage::Words,
        recovery: Recovery::Immediate,
    }),
};

pub static ELIAS_CODEC: Codec = Codec {
    id: "shannon-fano-elias",
    name: "Shannon–Fano–Elias",
    summary: "Names each symbol's interval by its midpoint",
    how: "Each symbol has a share p of the line from 0 to 1. Its codeword is the first ⌈−log2 p⌉ + 1 bits \
          of that share's midpoint. Arithmetic coding grew from this.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod {
        build: |source, options| build(source, options, MIDPOINT),
        working: |code, view| working(code, view, MIDPOINT),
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

/// The longest codeword whose digits a caption shows twice.
const SHOWN_DIGITS: usize = 20;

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

/// The page's step for a leaf. The symbols before it are those that hang to its left.
fn step_at(tree: &Tree, source: &Source, leaf: NodeId, variant: shannon::Options) -> BuildStep {
    let mut before = Weight::ZERO;
    for node in tree.ancestry(leaf) {
        if let Some(parent) = tree[node].parent.filter(|&parent| tree[parent].children[0] != node) {
            before += &tree[tree[parent].children[0]].weight;
        }
    }
    BuildStep::new(&before, &tree[leaf].weight, source.weights.total(), &variant)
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
        let step = step_at(&code.tree, source, code.steps[row], variant);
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
    let BuildStep { probability, before, point, word } = step_at(&code.tree, source, leaf, variant);
    let p = brief(source, &probability);
    let is_exact = exact(source, &probability).and(exact(source, &point)).is_some();
    let equals = if is_exact { "=" } else { "≈" };
    let result = brief(source, &point);
    let sum = if variant.takes_midpoint {
        let half = Fraction::new_raw(probability.numer().clone(), probability.denom() * 2_u8);
        format!("Its midpoint is {} + {} {equals} {result}", brief(source, &before), brief(source, &half))
    } else if let Some(previous) = code.step_node(step - 1).filter(|_| step > 2) {
        let previous = step_at(&code.tree, source, previous, variant);
        let [earlier, last] = [previous.before, previous.probability].map(|term| brief(source, &term));
        format!("The p before it sum to {earlier} + {last} {equals} {result}")
    } else {
        format!("The p before it sum to {}{result}", if is_exact || step == 1 { "" } else { "about " })
    };
    format!(
        "{} needs ⌈−log2 {p}⌉{} = {}. {sum}, or {} in binary, which gives {}{}.",
        source.name(symbol),
        if variant.takes_midpoint { " + 1" } else { "" },
        counted(word.digits().len(), "bit"),
        in_binary(&point, word.digits().len().min(SHOWN_DIGITS)),
        code.word_start(symbol, SHOWN_DIGITS),
        if code.tree.has_swapped_labels() { " with 0 and 1 exchanged" } else { "" }
    )
}

/// The first `length` bits, and two more if the number goes on.
fn in_binary(number: &Fraction, length: usize) -> String {
    let count = length as u64 + 2;
    let digits = first_bits(number, count).to_string();
    if !(number.numer() << count).is_multiple_of(number.denom()) {
        return format!("0.{digits}…");
    }
    format!("0.{}", &digits[..digits.trim_end_matches('0').len().max(length)])
}

fn brief(source: &Source, number: &Fraction) -> String {
    exact(source, number).unwrap_or_else(|| rounded(quotient(number.numer(), number.denom())))
}

/// Decimals if all shares of the total have short ones, or else a fraction. `None` if that is long.
fn exact(source: &Source, number: &Fraction) -> Option<String> {
    // Reducing a fraction of thousands of bits is slow, and seldom makes it short.
    if number.numer().bits() > 256 {
        return None;
    }
    let number = number.reduced();
    let has_short_decimals = Weight::from(1_000_000_u32).is_multiple_of(source.weights.total());
    let text = match Weights::from_fractions([&number].into_iter()) {
        Ok(alone) if has_short_decimals => alone.exact(alone.total()),
        _ => number.to_string(),
    };
    (text.len() <= 11).then_some(text)
}
