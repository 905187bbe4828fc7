//! Exercises on arithmetic coding in exact numbers. Probabilities are tenths, so a symbol adds one decimal.

use super::counts::{LetterCounts, weights_flag};
use super::words;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Gap, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "arithmetic",
    summary: "Find a word's interval in arithmetic coding",
    trap: "unsorted ranges, and a rare letter twice",
    draw,
};

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let word = words::word(if level == Level::Plain { 3 } else { 5 }, random);
    let mut counts = LetterCounts::draw(word, 10, random);
    if level == Level::Trap {
        counts = counts.shuffled(random);
    }
    let suits = match level {
        Level::Plain => counts.greatest() <= 6,
        Level::Exam => {
            counts.greatest() <= 5 && counts.count(words::repeated_letter(word)?) == counts.greatest()
        }
        Level::Trap => counts.greatest() <= 5 && holds_trap(word, &counts)?,
    };
    if !suits {
        return None;
    }
    let table = counts.as_probabilities();
    let setup = Setup::encoding("arithmetic", word)
        .set("order", "appearance")
        .set("word", "shortest")
        .with_weights(weights_flag(&table));
    let (low, width) = counts.interval(word);
    let scale = 10_usize.pow(word.len() as u32) as f64;
    let end = |label: &str, units: usize| Gap::Number {
        label: label.to_owned(),
        value: units as f64 / scale,
        tolerance: 0.5 / scale,
    };
    let exercise = Exercise::new(
        "Encode this message with arithmetic coding: find its last interval.",
        setup,
    )
    .given_text("Message", word)
    .given_table("Probabilities", table)
    .convention("The symbols' ranges lie side by side from 0 to 1, in the order of the table.")
    .convention("Start from [0, 1), and do not round. An interval holds its lower end, but not its upper.")
    .answered_as(
        "Write the last interval, as in [0.25, 0.31). Any one number in it is right too, in decimal or in \
             binary.",
    )
    .gap(end("Lower end of the last interval", low))
    .gap(end("Upper end of the last interval", low + width));
    Some(exercise)
}

/// The repeated letter is the rarest, and ranges in alphabetical order would miss the interval altogether.
fn holds_trap(word: &str, counts: &LetterCounts) -> Option<bool> {
    let is_rare = counts.count(words::repeated_letter(word)?) == counts.least();
    let (low, width) = counts.interval(word);
    let (alphabetical_low, _) = counts.alphabetical().interval(word);
    Some(is_rare && low.abs_diff(alphabetical_low) > width)
}
