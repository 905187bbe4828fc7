//! Asks for each term of an entropy, and then for their sum.

use std::f64::consts::{LN_2, LOG10_2};

use crate::base::SymbolId;
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Ink, Row, Shape, Span, Table, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::source::Source;
use crate::source::measures::entropy;
use crate::study::answers::entropy::{TOLERANCE, slip, term, typed_number};
use crate::study::problem::ENTROPY_DECIMALS;

pub struct EntropyTerms;

/// A probability as it was given, or a count over the total.
fn probability(source: &Source, symbol: SymbolId) -> String {
    let weights = &source.weights;
    let weight = weights.brief(weights.get(symbol), 12);
    match weights.sum_to_one() {
        true => weight,
        false if weights.are_counts() => format!("{weight}/{}", weights.brief(weights.total(), 12)),
        false => format!("{:.4}", source.probability(symbol)),
    }
}

/// Three decimals, with a half rounded up as people do.
fn shown_term(source: &Source, symbol: SymbolId) -> String {
    format!("{:.3}", (term(source, symbol) * 1000.0).round() / 1000.0)
}

fn explain_term(source: &Source, symbol: SymbolId) -> String {
    let p = source.probability(symbol);
    if p == 0.0 {
        return format!("{} never occurs, so it adds 0: p log2 p goes to 0 as p does.", source.name(symbol));
    }
    let written = probability(source, symbol);
    let information = (1.0 / p).log2();
    let term = shown_term(source, symbol);
    format!("−log2({written}) is {information:.3}, and {written} × {information:.3} makes {term}.")
}

fn judge_term(source: &Source, symbol: SymbolId, got: f64) -> Reply {
    let is = |value: f64| (got - value).abs() <= TOLERANCE;
    let term = term(source, symbol);
    if is(term) {
        return Reply::Right;
    }
    let count = source.weights.approximate(source.weights.get(symbol));
    let information = -source.probability(symbol).log2();
    let cause = if is(-term) {
        "The sign is lost: log2 p is negative, and the minus makes it positive. "
    } else if is(term * LN_2) || is(-term * LN_2) {
        "That is with the natural logarithm, and bits need base 2. "
    } else if is(term * LOG10_2) || is(-term * LOG10_2) {
        "That is with the decimal logarithm, and bits need base 2. "
    } else if is(information) {
        "That is −log2 p, which must still be multiplied by p. "
    } else if is(count * information) || is(count * count.log2()) || is(-count * count.log2()) {
        "That takes the count for p, which is the count divided by the total. "
    } else {
        ""
    };
    Reply::Wrong(format!("{cause}{}", explain_term(source, symbol)))
}

impl Tutor for EntropyTerms {
    fn question_count(&self, view: &View) -> usize {
        if view.source.distinct == 0 { 0 } else { view.source.order.len() + 1 }
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let source = view.source;
        let Some(&symbol) = source.order.get(index) else {
            let entropy = entropy(source).unwrap_or(0.0);
            return Question {
                prompt: "What is the entropy, in bits per symbol?".to_owned(),
                form: "two decimals".to_owned(),
                answer: format!("{entropy:.ENTROPY_DECIMALS$}"),
                hint: "Add up all the terms of the working.".to_owned(),
                explanation: format!("The terms add up to {entropy:.ENTROPY_DECIMALS$} bits per symbol."),
                ..Question::default()
            };
        };
        let share = if source.weights.sum_to_one() { "" } else { "p is the symbol's share of the total. " };
        Question {
            prompt: format!("What is the term −p log2 p of {}?", source.name(symbol)),
            form: "three decimals".to_owned(),
            answer: shown_term(source, symbol),
            hint: format!(
                "{share}On a calculator, log2 p is ln p ÷ ln 2. Multiply that by p, and change the sign."
            ),
            explanation: explain_term(source, symbol),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let source = view.source;
        let Some(got) = typed_number(text) else {
            return Reply::Unreadable("Write one number, as a decimal or a fraction.".to_owned());
        };
        match source.order.get(index) {
            Some(&symbol) => judge_term(source, symbol, got),
            None => slip(source, got).map_or(Reply::Right, Reply::Wrong),
        }
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress::of_rows(done).knowing(&["symbol"])
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        let source = view.source;
        let columns = [("symbol", Align::Left), ("p", Align::Right), ("−p log2 p", Align::Right)];
        Some(Working::new("Terms", &columns, source.order.len() + 1, move |row| {
            let values = match source.order.get(row) {
                Some(&symbol) => vec![
                    Value::symbol(&source.alphabet, symbol),
                    Value::text(probability(source, symbol)),
                    Value::text(shown_term(source, symbol)),
                ],
                None => {
                    let sum = format!("{:.ENTROPY_DECIMALS$}", entropy(source).unwrap_or(0.0));
                    vec![Value::text("sum"), Value::empty(), Value::text(sum)]
                }
            };
            WorkingRow { values, token: None }
        }))
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let source = view.source;
        let weights = &source.weights;
        let (title, heading) =
            if weights.sum_to_one() { ("Probabilities", "p") } else { ("Counts", "count") };
        let columns = vec![
            Column::fitting("symbol", Align::Left),
            Column::fitting(heading, Align::Right),
            Column::of_bars(),
        ];
        let greatest = source.probability(*source.ranked.first()?);
        let focus = done.min(source.order.len() - 1);
        let table = Table::of_columns(columns, source.order.len(), Some(focus), move |index| {
            let symbol = source.order[index];
            let cells = vec![
                Cell::Text(view.symbol_span(symbol)),
                Cell::Text(Span::plain(weights.brief(weights.get(symbol), 12))),
                Cell::Bar(source.probability(symbol) / greatest, Tone::of(Ink::Symbol(symbol))),
            ];
            Row { cells, pointer: (index == done).then_some(Tone::ACCENT), target: None }
        });
        Some(
            Exhibit::new(title, vec![Shape::Table(table)])
                .detail(format!("total {}", weights.brief(weights.total(), 12))),
        )
    }
}
