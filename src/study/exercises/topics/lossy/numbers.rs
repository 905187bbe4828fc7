//! Lists of whole numbers that may be negative.

use std::ops::RangeInclusive;

use crate::study::exercises::random::Random;

pub fn signed(range: RangeInclusive<i32>, random: &mut Random) -> i32 {
    range.start() + random.below(range.end().abs_diff(*range.start()) as usize + 1) as i32
}

pub fn spaced(values: &[i32]) -> String {
    let values: Vec<String> = values.iter().map(i32::to_string).collect();
    values.join(" ")
}
