//! Le Gall's sums: one for each number. A line is mirrored at its ends.

use super::lines::{Slot, SplitLine};
use super::sums::HandSum;
use crate::families::lossy::wording::{added, shown};

const PREDICTING: &str = "An odd value is predicted by the mean of the even ones beside it, rounded down. At the end, one serves for both.";
const UPDATING: &str = "Add the differences on both sides and 2, divide by 4 and round down. At an end, one difference serves for both.";

/// What is added to a number or taken off it, from two others.
struct Correction {
    sources: [Slot; 2],
    /// Before it is rounded down.
    unrounded: f64,
    text: String,
    hint: &'static str,
}

/// The mean of the even values beside an odd one.
fn prediction(line: &SplitLine, index: usize) -> Correction {
    let after = if 2 * index + 2 < line.values.len() { 2 * index + 2 } else { 2 * index };
    let sources = [Slot::Value(2 * index), Slot::Value(after)];
    let [left, right] = sources.map(|slot| line.get(slot));
    let text = format!("⌊({} {}) / 2⌋", shown(left), added(right));
    Correction { sources, unrounded: (left + right) / 2.0, text, hint: PREDICTING }
}

/// A quarter of the differences beside an even value.
fn update(line: &SplitLine, index: usize) -> Correction {
    let sources = [index.saturating_sub(1), index.min(line.differences.len() - 1)].map(Slot::Difference);
    let [before, after] = sources.map(|slot| line.get(slot));
    let text = format!("⌊({} {} + 2) / 4⌋", shown(before), added(after));
    Correction { sources, unrounded: (before + after + 2.0) / 4.0, text, hint: UPDATING }
}

/// The sum that finds one number from another. `sign` is 1 or −1.
fn corrected(line: &SplitLine, from: Slot, sign: f64, correction: Correction, found: Slot) -> HandSum {
    let (start, result) = (line.get(from), line.get(found));
    let Correction { sources, unrounded, text, hint } = correction;
    let name = |slot: Slot| match slot {
        Slot::Value(index) if index % 2 == 0 => "even value",
        Slot::Value(_) => "odd value",
        Slot::Average(_) => "average",
        Slot::Difference(_) => "difference",
    };
    let operator = if sign > 0.0 { '+' } else { '−' };
    HandSum {
        given: vec![from, sources[0], sources[1]],
        found: vec![found],
        prompt: format!("Which {} does the {} {} give?", name(found), name(from), shown(start)),
        form: "a whole number",
        hint,
        results: vec![result],
        workings: vec![format!(
            "the {} is {} {operator} {text} = {}",
            name(found),
            shown(start),
            shown(result)
        )],
        slips: vec![
            (vec![start + sign * unrounded], "The part in ⌊ ⌋ is rounded down to a whole number."),
            (
                vec![start + sign * unrounded.ceil()],
                "The part in ⌊ ⌋ is rounded down, also when it is negative.",
            ),
            (vec![start - sign * unrounded.floor()], "The part in ⌊ ⌋ has got the wrong sign."),
        ],
        ..HandSum::default()
    }
}

pub fn splits(line: &SplitLine) -> Vec<HandSum> {
    let mut sums = Vec::new();
    for index in 0..line.differences.len() {
        sums.push(corrected(
            line,
            Slot::Value(2 * index + 1),
            -1.0,
            prediction(line, index),
            Slot::Difference(index),
        ));
    }
    for index in 0..line.averages.len() {
        sums.push(corrected(line, Slot::Value(2 * index), 1.0, update(line, index), Slot::Average(index)));
    }
    sums
}

pub fn joins(line: &SplitLine) -> Vec<HandSum> {
    let mut sums = Vec::new();
    for index in 0..line.averages.len() {
        sums.push(corrected(line, Slot::Average(index), -1.0, update(line, index), Slot::Value(2 * index)));
    }
    for index in 0..line.differences.len() {
        sums.push(corrected(
            line,
            Slot::Difference(index),
            1.0,
            prediction(line, index),
            Slot::Value(2 * index + 1),
        ));
    }
    sums
}
