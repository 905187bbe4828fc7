//! Judges an entropy, and finds the slip that gives a wrong one.

use std::f64::consts::{LN_2, LOG10_2};

use super::verdict::Verdict;
use crate::analysis::Analysis;
use crate::base::{Error, Result, SymbolId, quoted};
use crate::codec::tutoring::{Grade, Mistake};
use crate::source::measures::entropy;
use crate::source::typed::number;
use crate::source::{Source, quotient};
use crate::study::problem::{ENTROPY_DECIMALS, Problem};

/// Half of the last decimal, and a little for the floats.
pub const TOLERANCE: f64 = 0.005_000_1;
/// A number that is no further off is taken to be wrongly rounded.
const NEAR: f64 = 0.015;

/// The answer is one number, and so one step.
pub fn judge(problem: &Problem, solution: &Analysis, typed: &str) -> Result<Verdict> {
    let Some(got) = typed_number(typed) else {
        return Err(Error::data(format!("{} is not one number, such as 1.37", quoted(typed.trim()))));
    };
    let expected = problem.answer(solution);
    let grade = match slip(&solution.source, got) {
        None => Grade::right(1),
        Some(why) => Grade::wrong(1, Mistake { step: 1, expected, got: typed.trim().to_owned(), why }),
    };
    Ok(Verdict::new(grade, None))
}

/// The number at the end of a text such as `H(X) ≈ 2,25 bits/symbol`.
pub fn typed_number(text: &str) -> Option<f64> {
    let text = text.rsplit(['=', '≈', '≃', '≅']).next()?;
    let is_digit = |sign: char| sign.is_ascii_digit();
    // A unit may hold a digit, as in `bits (log2)`.
    let text = text
        .rfind("bit")
        .map(|unit| &text[..unit])
        .filter(|number| number.contains(is_digit))
        .unwrap_or(text);
    let mut start = text.find(is_digit)?;
    let end = text.rfind(is_digit)? + 1;
    if text[..start].ends_with(['.', ',']) && !text[..start - 1].ends_with(char::is_alphabetic) {
        start -= 1;
    }
    let size = number::parse(&text[start..end]).ok()?;
    let size = quotient(size.numer(), size.denom());
    Some(if text[..start].trim_end().ends_with(['-', '−', '–']) { -size } else { size })
}

/// −p log2 p, which is 0 for a symbol that never occurs.
pub fn term(source: &Source, symbol: SymbolId) -> f64 {
    let p = source.probability(symbol);
    if p > 0.0 { p * (1.0 / p).log2() } else { 0.0 }
}

/// Why this number is not the entropy. `None` if it is.
pub fn slip(source: &Source, got: f64) -> Option<String> {
    let entropy = entropy(source).unwrap_or(0.0);
    let is = |value: f64| (got - value).abs() <= TOLERANCE;
    if is(entropy) {
        return None;
    }
    let rounded = format!("{entropy:.ENTROPY_DECIMALS$}");
    let has_one_decimal = (got * 10.0 - (entropy * 10.0).round()).abs() < 1e-9;
    if (got - entropy).abs() <= NEAR || has_one_decimal {
        return Some(format!(
            "That is close, but the sum is {entropy:.4}, which to two decimals is {rounded}."
        ));
    }
    let result = format!("−∑ p log2 p is {rounded}.");
    let total = source.weights.approximate(source.weights.total());
    if source.weights.are_counts() && (got - entropy * total).abs() <= (TOLERANCE * total).max(0.5) {
        return Some(format!(
            "That is for all {total} symbols together. The entropy is the mean for one: {rounded}."
        ));
    }
    for (value, cause) in wrong_sums(source, entropy) {
        if is(value) {
            return Some(format!("{cause} {result}"));
        }
        if is(-value) {
            return Some(format!("{cause} The sign is lost too. {result}"));
        }
    }
    if is(-entropy) {
        return Some(format!(
            "The sign is lost: each log2 p is negative, and the minus makes it positive. {result}"
        ));
    }
    let terms: Vec<String> =
        source.coded().iter().take(9).map(|&id| format!("{:.3}", term(source, id))).collect();
    Some(match source.distinct <= 8 {
        true => format!("The terms −p log2 p are {}, which makes {rounded}.", terms.join(" + ")),
        false => result,
    })
}

/// What each of the usual slips gives, with its cause.
fn wrong_sums(source: &Source, entropy: f64) -> Vec<(f64, String)> {
    let symbols = source.coded_by_weight();
    let mut sums = vec![
        (entropy * LN_2, "That is with the natural logarithm, and bits need base 2.".to_owned()),
        (entropy * LOG10_2, "That is with the decimal logarithm, and bits need base 2.".to_owned()),
    ];
    for count in [symbols.len(), source.order.len()] {
        let cause = format!("That is log2 {count}, the entropy of {count} symbols that are equally likely.");
        sums.push(((count as f64).log2(), cause));
    }

    let mut different = symbols.to_vec();
    different.dedup_by_key(|symbol| source.weights.get(*symbol));
    let once_each = different.iter().map(|&symbol| term(source, symbol)).sum();
    sums.push((
        once_each,
        "Equally frequent symbols are counted once here, but each adds a term of its own.".to_owned(),
    ));

    let information: f64 = symbols.iter().map(|&symbol| -source.probability(symbol).log2()).sum();
    let count = symbols.len() as f64;
    sums.push((
        information,
        "That is the sum of the −log2 p, but each must be multiplied by its p.".to_owned(),
    ));
    sums.push((
        information / count,
        "That counts each symbol's −log2 p once, but it must be weighted by its p.".to_owned(),
    ));
    sums.push((
        entropy / count,
        "That is the mean of the terms. They hold their p already, so just add them.".to_owned(),
    ));
    for &symbol in &different {
        let cause = format!("That is what the terms come to without that of {}.", source.name(symbol));
        sums.push((entropy - term(source, symbol), cause));
    }
    sums
}
