//! Exercises on the entropy of a table of weights.

use super::weights::{DrawnWeights, Scale, different_count, parts_of};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Gap, Level, Topic};
use crate::study::exercises::random::Random;
use crate::study::problem::Goal;

pub static TOPIC: Topic = Topic {
    name: "entropy",
    summary: "Work out the entropy of a source",
    trap: "counts, with a zero and some equal ones",
    draw,
};

/// The ways to part 64 into seven powers of two. The one whose entropy is 2.625 is left out, since it has two
/// roundings.
const POWERS_OF_TWO: [[usize; 7]; 8] = [
    [32, 16, 8, 4, 2, 1, 1],
    [32, 16, 8, 2, 2, 2, 2],
    [32, 16, 4, 4, 4, 2, 2],
    [32, 8, 8, 8, 4, 2, 2],
    [32, 8, 8, 4, 4, 4, 4],
    [16, 16, 16, 8, 4, 2, 2],
    [16, 16, 16, 4, 4, 4, 4],
    [16, 8, 8, 8, 8, 8, 8],
];

/// Terms are worked out in millionths of a bit, since floats may differ between systems.
const BIT: u64 = 1_000_000;
const HUNDREDTH: u64 = BIT / 100;
const THOUSANDTH: u64 = BIT / 1000;
/// The binary digits that a logarithm has after its point.
const LOGARITHM_DIGITS: u32 = 28;

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let table = match level {
        Level::Plain => powers_of_two(random),
        Level::Exam => DrawnWeights::probabilities(7, random)?,
        Level::Trap => counts_with_zero(random)?,
    };
    let terms = terms(&table.weights());
    let entropy: u64 = terms.iter().sum();
    // A source that is nearly even would have the entropy log2 7 = 2.81, which is a usual slip.
    if entropy > 276 * HUNDREDTH || level != Level::Plain && !has_one_rounding(&terms) {
        return None;
    }
    let gap = Gap::Number {
        label: "Entropy in bits per symbol, to two decimals".to_owned(),
        value: rounded(entropy, HUNDREDTH) as f64 / BIT as f64,
        tolerance: 0.005,
    };
    let task = match level {
        Level::Plain | Level::Exam => "Work out the entropy of this source, in bits per symbol.",
        Level::Trap => "A message has these counts. Work out its entropy, in bits per symbol.",
    };
    let exercise = table.exercise(task, Setup::new("huffman", Goal::Entropy));
    Some(exercise.answered_as("Write one number, rounded to two decimals, such as 1.37.").gap(gap))
}

fn powers_of_two(random: &mut Random) -> DrawnWeights {
    let mut weights = random.pick(&POWERS_OF_TWO).to_vec();
    random.shuffle(&mut weights);
    DrawnWeights::new(weights, Scale::UnitFractions(64))
}

/// Seven counts of five different values, and a zero. Each share of the total is a short decimal.
fn counts_with_zero(random: &mut Random) -> Option<DrawnWeights> {
    let total = *random.pick(&[40, 50]);
    let mut counts = parts_of(total, 7, 1, random);
    if different_count(&counts) != 5 {
        return None;
    }
    counts.push(0);
    random.shuffle(&mut counts);
    Some(DrawnWeights::new(counts, Scale::Counts))
}

/// −p log2 p for each weight above zero.
fn terms(weights: &[u64]) -> Vec<u64> {
    let total: u64 = weights.iter().sum();
    let mut terms = Vec::new();
    for &weight in weights.iter().filter(|&&weight| weight > 0) {
        let information = log2(total) - log2(weight);
        terms.push((information * weight * BIT / total) >> LOGARITHM_DIGITS);
    }
    terms
}

/// Squaring a number doubles its logarithm, and so brings the next binary digit before the point.
fn log2(number: u64) -> u64 {
    let mut logarithm = u64::from(number.ilog2());
    // From 1 to below 2, with its digits after the point.
    let mut rest = (number << LOGARITHM_DIGITS) >> logarithm;
    for _ in 0..LOGARITHM_DIGITS {
        rest = (rest * rest) >> LOGARITHM_DIGITS;
        logarithm *= 2;
        if rest >= 2 << LOGARITHM_DIGITS {
            rest /= 2;
            logarithm += 1;
        }
    }
    logarithm
}

fn rounded(value: u64, unit: u64) -> u64 {
    (value + unit / 2) / unit * unit
}

/// Whether the answer is the same if the sum is cut off and not rounded, or each term is rounded first.
fn has_one_rounding(terms: &[u64]) -> bool {
    let entropy: u64 = terms.iter().sum();
    let answer = rounded(entropy, HUNDREDTH);
    let with_terms_to = |unit: u64| rounded(terms.iter().map(|&term| rounded(term, unit)).sum(), HUNDREDTH);
    entropy % HUNDREDTH < 2 * THOUSANDTH
        && with_terms_to(HUNDREDTH) == answer
        && with_terms_to(THOUSANDTH) == answer
}
