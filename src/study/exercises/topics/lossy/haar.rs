//! Exercises on Haar's transform.
//!
//! The coefficients are drawn, and the values are worked back from them. All are counted in quarters.

use super::numbers::{signed, spaced};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "haar",
    summary: "Take averages and differences, level by level",
    trap: "negative and fractional coefficients",
    draw,
};

const ONE: i32 = 4;

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let coefficients = match level {
        Level::Plain => whole_coefficients(4, 1, random),
        Level::Exam => whole_coefficients(8, -4, random),
        Level::Trap => fractional_coefficients(random),
    };
    let quarters = values_of(&coefficients);
    let are_friendly = quarters.iter().all(|value| (ONE..=30 * ONE).contains(value) && value % ONE == 0);
    if !are_friendly || !suits(level, &coefficients) {
        return None;
    }
    let values: Vec<i32> = quarters.iter().map(|value| value / ONE).collect();
    let text = spaced(&values);
    let setup = Setup::encoding("wavelet", &text).set("step", 0).set("kind", "haar").set("levels", "all");
    let form = match level {
        Level::Plain => "Write the 4 numbers with a blank between two, as in 50 10 2 3.",
        Level::Exam => "Write the 8 numbers with a blank between two, as in 50 -2 3 …",
        Level::Trap => "Write the 8 numbers exactly, with a blank between two, as in 50.25 -2 3.5 …",
    };
    let exercise = Exercise::new("Apply the Haar wavelet transform to these values.", setup)
        .given_text("Values", text)
        .convention("Each pair a, b gives the average (a + b) / 2 and the difference (a − b) / 2.")
        .convention("Repeat this on the averages until one is left.")
        .convention(
            "The result is that last average, and then the differences: those of the last level first, and \
             each level from left to right.",
        )
        .answered_as(form);
    Some(exercise)
}

fn whole_coefficients(count: usize, least: i32, random: &mut Random) -> Vec<i32> {
    let mut coefficients = vec![ONE * signed(6..=20, random)];
    for _ in 1..count {
        coefficients.push(ONE * signed(least..=5, random));
    }
    coefficients
}

/// Quarters at the two last levels, and halves at the first.
fn fractional_coefficients(random: &mut Random) -> Vec<i32> {
    let mut coefficients = vec![signed(6 * ONE..=16 * ONE, random)];
    for _ in 0..3 {
        coefficients.push(signed(-3 * ONE..=3 * ONE, random));
    }
    // A pair is whole only if its average and its difference have the same fraction.
    for average in values_of(&coefficients) {
        coefficients.push(ONE * signed(-4..=3, random) + average.rem_euclid(ONE));
    }
    coefficients
}

fn values_of(coefficients: &[i32]) -> Vec<i32> {
    let mut averages = vec![coefficients[0]];
    while averages.len() < coefficients.len() {
        let differences = &coefficients[averages.len()..];
        let mut finer = Vec::new();
        for (average, difference) in averages.iter().zip(differences) {
            finer.extend([average + difference, average - difference]);
        }
        averages = finer;
    }
    averages
}

/// No difference is 0 and no two are equal, so a slip of sign or of order always shows.
fn suits(level: Level, coefficients: &[i32]) -> bool {
    let count = |is_such: fn(i32) -> bool| coefficients.iter().filter(|&&number| is_such(number)).count();
    let are_different =
        (1..coefficients.len()).all(|index| !coefficients[..index].contains(&coefficients[index]));
    let negative = count(|number| number < 0);
    let is_as_hard = match level {
        Level::Plain => true,
        Level::Exam => negative == 3,
        Level::Trap => {
            let has_negative_fraction = count(|number| number < 0 && number % ONE != 0) > 0;
            negative == 3 && count(|number| number % ONE != 0) == 5 && has_negative_fraction
        }
    };
    are_different && count(|number| number == 0) == 0 && is_as_hard
}
