//! The slips that run through the whole of an answer on a list. Each is tried by making it.

use super::haar_sums::{JOINING_SLIPS, SPLITTING_SLIPS};
use super::lines::SplitLine;
use crate::base::counted;
use crate::families::lossy::typed_numbers::all_agree;

type PairRule = fn(f64, f64) -> [f64; 2];

const SPLIT: PairRule = |a, b| [(a + b) / 2.0, (a - b) / 2.0];

/// The averages and the differences of one level. A value without a partner is passed on.
fn split(values: &[f64], rule: PairRule) -> (Vec<f64>, Vec<f64>) {
    let mut averages = Vec::new();
    let mut differences = Vec::new();
    for pair in values.chunks(2) {
        let [average, difference] = rule(pair[0], pair[pair.len() - 1]);
        averages.push(if pair.len() == 2 { average } else { pair[0] });
        differences.extend((pair.len() == 2).then_some(difference));
    }
    (averages, differences)
}

fn transformed(values: &[f64], levels: usize, rule: PairRule) -> Vec<f64> {
    if levels == 0 {
        return values.to_vec();
    }
    let (averages, differences) = split(values, rule);
    [transformed(&averages, levels - 1, rule), differences].concat()
}

/// Each level splits the differences again, and perhaps the averages too.
fn with_differences_split(values: &[f64], levels: usize, splits_averages: bool) -> Vec<f64> {
    if levels == 0 {
        return values.to_vec();
    }
    let (averages, differences) = split(values, SPLIT);
    let averages =
        if splits_averages { with_differences_split(&averages, levels - 1, true) } else { averages };
    [averages, with_differences_split(&differences, levels - 1, splits_averages)].concat()
}

/// Each level takes the pairs of the whole row.
fn with_whole_row_split(values: &[f64], levels: usize) -> Vec<f64> {
    let mut row = values.to_vec();
    for _ in 0..levels {
        row = transformed(&row, 1, SPLIT);
    }
    row
}

/// Why Haar's transform of a list has come out so. `lines` are its levels.
pub fn in_splitting(lines: &[SplitLine], written: &[f64]) -> Option<String> {
    let values = &lines.first()?.values;
    let levels = lines.len();
    let is = |numbers: Vec<f64>| all_agree(written, &numbers);
    if is(transformed(values, levels, SPLIT)) {
        return None;
    }
    if let Some(&(_, cause)) =
        SPLITTING_SLIPS.iter().find(|&&(rule, _)| is(transformed(values, levels, rule)))
    {
        return Some(cause.to_owned());
    }
    if let Some(done) = (1..levels).find(|&done| is(transformed(values, done, SPLIT))) {
        let left = counted(lines[done].values.len(), "average");
        return Some(format!("This stops after level {done}, with {left} still to be split."));
    }
    let splits_differences = is(with_differences_split(values, levels, true))
        || is(with_differences_split(values, levels, false))
        || is(with_whole_row_split(values, levels));
    splits_differences.then(|| {
        "This goes on with the differences. They stay as they are, and only the averages are split again."
            .to_owned()
    })
}

/// Why the right coefficients stand in a wrong order, if they are all there.
pub fn in_ordering(lines: &[SplitLine], written: &[f64], right: &[f64]) -> Option<&'static str> {
    let sorted = |numbers: &[f64]| {
        let mut numbers: Vec<f64> = numbers.iter().map(|number| number + 0.0).collect();
        numbers.sort_by(f64::total_cmp);
        numbers
    };
    if !all_agree(&sorted(written), &sorted(right)) {
        return None;
    }
    let averages = &lines.last()?.averages[..];
    let finest_first: Vec<f64> = lines.iter().flat_map(|line| line.differences.clone()).collect();
    let orders = [[averages, &finest_first].concat(), [&finest_first, averages].concat()];
    Some(match lines.len() > 1 && orders.iter().any(|order| all_agree(written, order)) {
        true => "The numbers are right, but the levels are in the wrong order.",
        false => "The numbers are right, but their order is not.",
    })
}

/// Why a list has been restored so. `lines` are its levels, the coarsest first.
pub fn in_joining(lines: &[SplitLine], written: &[f64]) -> Option<String> {
    let restored = |rule: PairRule| {
        let mut averages = lines[0].averages.clone();
        for line in lines {
            let lone = averages.get(line.differences.len()).copied();
            let pairs = averages
                .iter()
                .zip(&line.differences)
                .flat_map(|(&average, &difference)| rule(average, difference));
            averages = pairs.chain(lone).collect();
        }
        averages
    };
    lines.first()?;
    JOINING_SLIPS
        .iter()
        .find(|&&(rule, _)| all_agree(written, &restored(rule)))
        .map(|&(_, cause)| cause.to_owned())
}
