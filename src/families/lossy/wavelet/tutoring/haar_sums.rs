//! Haar's sums: one for each pair.

use std::f64::consts::SQRT_2;

use super::lines::{Slot, SplitLine};
use super::sums::{Digits, HandSum};

/// A way to turn a pair into two numbers, and a sentence on how it differs from Haar's.
pub type PairSlip = (fn(f64, f64) -> [f64; 2], &'static str);

pub const SPLITTING_SLIPS: [PairSlip; 10] = [
    (
        |a, b| [(a + b) / 2.0, (b - a) / 2.0],
        "That takes b − a, and the difference is the first less the second.",
    ),
    (|a, b| [(a + b) / 2.0, a - b], "The difference is halved too, like the sum."),
    (|a, b| [a + b, (a - b) / 2.0], "The sum is halved too, to give the average."),
    (|a, b| [a + b, a - b], "The sum and the difference are both halved."),
    (|a, b| [(a + b) / 2.0, b - a], "That takes b − a whole. The difference is a − b, halved."),
    (|a, b| [a + b, b - a], "That takes a + b and b − a. Take a + b and a − b, and halve both."),
    (|a, b| [(a + b) / 2.0, (a - b).abs() / 2.0], "A difference keeps its sign."),
    (|a, b| [(a + b) / SQRT_2, (a - b) / SQRT_2], "That divides by √2, and here the divisor is 2."),
    (|a, b| [((a + b) / 2.0).trunc(), ((a - b) / 2.0).trunc()], "The fractions are kept, not cut off."),
    (|a, b| [(a - b) / 2.0, (a + b) / 2.0], "The average comes first, and then the difference."),
];

pub const JOINING_SLIPS: [PairSlip; 3] = [
    (|s, d| [s - d, s + d], "The difference is added for the first value, and taken off for the second."),
    (|s, d| [(s + d) / 2.0, (s - d) / 2.0], "The encoder has halved already, so nothing is halved here."),
    (
        |s, d| [s + d / 2.0, s - d / 2.0],
        "The difference is halved already, so all of it is added and taken off.",
    ),
];

fn made(slips: &[PairSlip], one: f64, other: f64) -> Vec<(Vec<f64>, &'static str)> {
    slips.iter().map(|&(slip, sentence)| (slip(one, other).to_vec(), sentence)).collect()
}

pub fn splits(line: &SplitLine, digits: Digits) -> Vec<HandSum> {
    let mut sums = Vec::new();
    for (index, (&average, &difference)) in line.averages.iter().zip(&line.differences).enumerate() {
        let (a, b) = (line.values[2 * index], line.values[2 * index + 1]);
        let sum = |sign: char, result: f64| {
            format!("({} {sign} {}) / 2 {}", digits.of(a), digits.term(b), digits.result(result))
        };
        sums.push(HandSum {
            given: vec![Slot::Value(2 * index), Slot::Value(2 * index + 1)],
            found: vec![Slot::Average(index), Slot::Difference(index)],
            prompt: format!("What are the average and the difference of {} and {}?", digits.of(a), digits.of(b)),
            form: "the average, a blank, and the difference",
            hint: "Add the two and halve. Then take the second from the first and halve that too, keeping sign and fraction.",
            results: vec![average, difference],
            workings: vec![format!("the average is {}", sum('+', average)), format!("the difference is {}", sum('−', difference))],
            slips: made(&SPLITTING_SLIPS, a, b),
            ..HandSum::default()
        });
    }
    sums
}

pub fn joins(line: &SplitLine, digits: Digits) -> Vec<HandSum> {
    let mut sums = Vec::new();
    for (index, (&average, &difference)) in line.averages.iter().zip(&line.differences).enumerate() {
        let (a, b) = (line.values[2 * index], line.values[2 * index + 1]);
        let sum = |sign: char, result: f64| {
            format!("{} {sign} {} {}", digits.of(average), digits.term(difference), digits.result(result))
        };
        sums.push(HandSum {
            given: vec![Slot::Average(index), Slot::Difference(index)],
            found: vec![Slot::Value(2 * index), Slot::Value(2 * index + 1)],
            prompt: format!("Which pair has the average {} and the difference {}?", digits.of(average), digits.of(difference)),
            form: "the two values, with a blank between them",
            hint: "The difference says how far the first value lies above the average. The second lies as far below.",
            results: vec![a, b],
            workings: vec![format!("the first value is {}", sum('+', a)), format!("the second value is {}", sum('−', b))],
            slips: made(&JOINING_SLIPS, average, difference),
            ..HandSum::default()
        });
    }
    sums
}
