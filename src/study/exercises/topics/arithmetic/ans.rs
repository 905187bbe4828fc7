//! Exercises on the textbook's ANS. The total is ten, so each symbol leaves its slot as the state's last digit.

use super::counts::{LetterCounts, weights_flag};
use super::words;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Gap, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "ans",
    summary: "Encode a word as one number with ANS",
    trap: "unsorted slots, and a state below the count",
    draw,
};

const TOTAL: usize = 10;

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    // The letters of the word, and the digits of the last state.
    let (length, digit_count) = match level {
        Level::Plain => (3, 3),
        Level::Exam => (5, 5),
        Level::Trap => (5, 4),
    };
    let word = words::word(length, random);
    let mut counts = LetterCounts::draw(word, TOTAL, random);
    let first_state = match level {
        Level::Plain | Level::Exam => *random.pick(&[10, 12, 15]),
        Level::Trap => random.within(1..=3),
    };
    if level == Level::Trap {
        counts = counts.shuffled(random);
    }
    let (last_state, remainder_count) = encode(word, &counts, first_state);
    let suits = match level {
        Level::Plain => counts.least() >= 2,
        Level::Exam => {
            counts.greatest() <= 5 && counts.count(words::repeated_letter(word)?) == counts.greatest()
        }
        Level::Trap => counts.greatest() <= 5 && holds_trap(word, &counts, first_state),
    };
    // Read backwards, the word must give another state, so that the direction matters.
    let backwards: String = word.chars().rev().collect();
    let is_one_way = encode(&backwards, &counts, first_state).0 != last_state;
    if !suits || !is_one_way || remainder_count < 2 || last_state.ilog10() + 1 != digit_count {
        return None;
    }
    let table = counts.as_counts();
    let setup = Setup::encoding("ans", word)
        .set("renormalise", false)
        .set("start", first_state)
        .set("order", "appearance")
        .with_weights(weights_flag(&table));
    let mut exercise = Exercise::new("Encode this message as one number with ANS.", setup)
        .given_text("Message", word)
        .given_table("Counts", table)
        .convention("A symbol's f is its count, and its start is the sum of the counts before it in the table.")
        .convention(format!("Begin with the state x = {first_state}, and take the symbols from first to last."))
        .convention(format!("Each symbol turns x into ⌊x / f⌋ × {TOTAL} + start + (x mod f)."))
        .answered_as(
            "Write the last state. For partial marks, write the state after each symbol instead, as in 7 31 64.",
        );
    for done in 1..=length {
        let (state, _) = encode(&word[..done], &counts, first_state);
        let label = format!("State after {}", &word[..done]);
        exercise = exercise.gap(Gap::Number { label, value: state as f64, tolerance: 0.0 });
    }
    Some(exercise)
}

/// The last state, and how many of the divisions leave a remainder.
fn encode(word: &str, counts: &LetterCounts, mut state: usize) -> (usize, usize) {
    let mut remainder_count = 0;
    for letter in word.chars() {
        let count = counts.count(letter);
        let remainder = state % count;
        remainder_count += usize::from(remainder > 0);
        state = state / count * TOTAL + counts.start(letter) + remainder;
    }
    (state, remainder_count)
}

/// The first quotient is 0, although the state moves, and slots in alphabetical order would give another answer.
fn holds_trap(word: &str, counts: &LetterCounts, first_state: usize) -> bool {
    let is_small = |letter: char| first_state < counts.count(letter) && counts.start(letter) > 0;
    let last_state = |counts: &LetterCounts| encode(word, counts, first_state).0;
    word.starts_with(is_small) && last_state(counts) != last_state(&counts.alphabetical())
}
