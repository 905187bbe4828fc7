//! Exercises on decoding a number.
//!
//! The number is made backwards from the value that is left at the end, a whole number of tenths. So every
//! rescaled value is a short decimal, and no division has to be rounded.

use super::counts::{LetterCounts, weights_flag};
use super::words;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "arithmetic-decode",
    summary: "Decode a number of arithmetic coding",
    trap: "a value exactly between two ranges",
    draw,
};

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    // Few letters spell so few words that one could be guessed. A word would also undo the trap.
    let (alphabet, message) = match level {
        Level::Plain => pattern(&["abc", "pqr", "xyz"], 4, random)?,
        Level::Exam => {
            let (alphabet, word) = words::anagram(random);
            (alphabet, word.to_owned())
        }
        Level::Trap => pattern(&["abcd", "pqrs", "wxyz"], 6, random)?,
    };
    let counts = LetterCounts::draw(alphabet, 10, random);
    let (low, width) = counts.interval(&message);
    let (left_over, decimals) = match level {
        Level::Plain | Level::Exam => (random.within(1..=9), message.len()),
        // With nothing left over, the last letter but one is found at the very start of its range.
        Level::Trap => (0, message.len() - 1),
    };
    let digits = format!("{:0places$}", 10 * low + width * left_over, places = message.len() + 1);
    let digits = digits.trim_end_matches('0');
    let looks_binary = digits.chars().all(|digit| digit <= '1');
    if digits.len() != decimals || looks_binary || counts.greatest() > 5 {
        return None;
    }
    if level == Level::Trap && !ends_on_boundary(&message, &counts) {
        return None;
    }
    let number = format!("0.{digits}");
    let table = counts.as_probabilities();
    let setup = Setup::decoding("arithmetic", &number)
        .set("order", "appearance")
        .set("length", message.len())
        .with_weights(weights_flag(&table));
    let task = format!("In arithmetic coding, this number stands for {} letters. Decode it.", message.len());
    let exercise = Exercise::new(task, setup)
        .given_text("Number", number)
        .given_table("Probabilities", table)
        .convention("The symbols' ranges lie side by side from 0 to 1, in the order of the table.")
        .convention("A range holds its lower end, but not its upper.")
        .answered_as("Write the letters side by side, without blanks.");
    Some(exercise)
}

/// One of the alphabets, and a message with three or more of its letters, none three times in a row.
fn pattern(alphabets: &[&'static str], length: usize, random: &mut Random) -> Option<(&'static str, String)> {
    let alphabet = *random.pick(alphabets);
    let letters: Vec<char> = alphabet.chars().collect();
    let message: Vec<char> = (0..length).map(|_| *random.pick(&letters)).collect();
    let used = letters.iter().filter(|letter| message.contains(letter)).count();
    let has_run = message.windows(3).any(|three| three[0] == three[1] && three[1] == three[2]);
    (used >= 3 && !has_run).then(|| (alphabet, message.into_iter().collect()))
}

/// Whether the last letter has the first range, and the one before it has another.
fn ends_on_boundary(message: &str, counts: &LetterCounts) -> bool {
    let starts: Vec<usize> = message.chars().map(|letter| counts.start(letter)).collect();
    matches!(starts[..], [.., before, 0] if before > 0)
}
