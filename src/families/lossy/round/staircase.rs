//! The quantiser as a staircase: all values on one tread are sent as the same number.

use crate::codec::exhibit::{Ink, Marking, Plot, Series};

/// More treads could not be told apart.
const MAX_TREADS: i64 = 16;

/// Each point is what is rounded, and its number. The first `done` are drawn, and `current` is marked.
pub fn plot(step: u32, points: &[(i64, i64)], done: usize, current: Option<usize>, x_name: &str) -> Plot {
    let numbers = || points.iter().map(|&(_, number)| number);
    let mut least = numbers().min().unwrap_or(0);
    let mut greatest = numbers().max().unwrap_or(0);
    if greatest - least >= MAX_TREADS {
        let mut sorted: Vec<i64> = numbers().collect();
        sorted.sort_unstable();
        // The stairs stay around the median, unless the current number lies beyond them.
        let median = sorted[sorted.len() / 2];
        let own = current.map(|index| points[index].1).filter(|own| (own - median).abs() >= MAX_TREADS / 2);
        let middle = own.unwrap_or(median);
        least = least.max(middle - MAX_TREADS / 2);
        greatest = greatest.min(middle + MAX_TREADS / 2);
    }
    let mut stairs = Vec::new();
    for number in least..=greatest {
        for side in [-0.5, 0.5] {
            stairs.push(((number as f64 + side) * f64::from(step), number as f64));
        }
    }
    let point = |&(value, number): &(i64, i64)| (value as f64, number as f64);
    let on_stairs = points[..done].iter().filter(|(_, number)| (least..=greatest).contains(number));
    let mut series = vec![
        Series::new("sent", Ink::Muted, Marking::Line, stairs),
        Series::new("", Ink::Accent, Marking::Dots, on_stairs.map(point)),
    ];
    series.extend(
        current.map(|index| Series::new("now", Ink::Warning, Marking::Dots, [point(&points[index])])),
    );
    Plot { series, x_name: x_name.into() }
}
