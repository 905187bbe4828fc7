//! Exercises on Elias's and Golomb's codes.
//!
//! A level fixes how long each codeword is, or its quotient, so that all its exercises are the same work.

use crate::algorithms::golomb::short_remainders;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub const TOPICS: &[&Topic] = &[&ELIAS, &GOLOMB];

static ELIAS: Topic = Topic {
    name: "elias",
    summary: "Write numbers in Elias's gamma or delta code",
    trap: "delta, with 1 and a power of two",
    draw: elias,
};

static GOLOMB: Topic = Topic {
    name: "golomb",
    summary: "Write numbers in Golomb's code",
    trap: "remainders on both sides of the threshold",
    draw: golomb,
};

const FORM: &str = "Write the codewords in order, with a blank between two.";

fn listed(numbers: &[usize]) -> String {
    let numbers: Vec<String> = numbers.iter().map(usize::to_string).collect();
    numbers.join(" ")
}

fn are_different(numbers: &[usize]) -> bool {
    (1..numbers.len()).all(|index| !numbers[..index].contains(&numbers[index]))
}

fn elias(level: Level, random: &mut Random) -> Option<Exercise> {
    // How many binary digits each number has. None of these is a power of two.
    let lengths: &[usize] = match level {
        Level::Plain => &[2, 3, 4, 4],
        Level::Exam => &[3, 4, 5, 5, 6, 6],
        Level::Trap => &[3, 4, 5, 6],
    };
    let mut numbers = Vec::new();
    for length in lengths {
        let least = 1 << (length - 1);
        numbers.push(random.within(least + 1..=2 * least - 1));
    }
    if level == Level::Trap {
        numbers.extend([1, *random.pick(&[8, 16])]);
    }
    random.shuffle(&mut numbers);
    if !are_different(&numbers) {
        return None;
    }
    let kind = if level == Level::Trap { "delta" } else { "gamma" };
    let text = listed(&numbers);
    let setup = Setup::encoding("elias", &text).set("kind", kind).set("unary", "zeros").set("from", 1);
    let mut exercise = Exercise::new(format!("Write these numbers in Elias's {kind} code."), setup)
        .given_text("Numbers", text)
        .convention("The gamma code of a number with L binary digits is L − 1 zeros, then those L digits.")
        .answered_as(FORM);
    if level == Level::Trap {
        exercise = exercise
            .convention("The delta code is L in the gamma code, then the digits after the leading 1.");
    }
    Some(exercise)
}

fn golomb(level: Level, random: &mut Random) -> Option<Exercise> {
    let (divisors, quotients): (&[usize], &[usize]) = match level {
        Level::Plain => (&[4], &[0, 1, 2, 3]),
        Level::Exam => (&[8], &[0, 1, 1, 2, 3, 4]),
        Level::Trap => (&[5, 6], &[0, 1, 1, 2, 3, 4]),
    };
    let m = *random.pick(divisors);
    let (width, threshold) = short_remainders(m as u32).ok()?;
    let threshold = threshold as usize;
    let mut numbers: Vec<usize> = quotients.iter().map(|quotient| quotient * m + random.below(m)).collect();
    random.shuffle(&mut numbers);
    let has_remainder = |remainder: usize| numbers.iter().any(|number| number % m == remainder);
    let long_count = numbers.iter().filter(|&number| number % m >= threshold).count();
    let suits = match level {
        Level::Plain | Level::Exam => (0..m).filter(|&remainder| has_remainder(remainder)).count() >= 3,
        Level::Trap => long_count == 3 && has_remainder(threshold) && has_remainder(threshold - 1),
    };
    if !suits || !are_different(&numbers) {
        return None;
    }
    let remainder_rule = match level {
        Level::Plain | Level::Exam => format!("Then write the remainder in {width} bits."),
        Level::Trap => format!(
            "Then write the remainder in truncated binary: the smallest take {width} bits and the others {}, \
             in ascending order.",
            width + 1
        ),
    };
    let text = listed(&numbers);
    let setup = Setup::encoding("golomb", &text).set("m", m).set("unary", "ones").set("from", 0);
    let exercise = Exercise::new(format!("Write these numbers in Golomb's code with m = {m}."), setup)
        .given_text("Numbers", text)
        .convention("Divide the number by m, and write the quotient q as q ones and a closing 0.")
        .convention(remainder_rule)
        .answered_as(FORM);
    Some(exercise)
}
