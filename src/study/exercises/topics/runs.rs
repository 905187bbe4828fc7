//! Exercises on runs.
//!
//! A level fixes how many symbols the message has, and how many tokens its answer.

use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub const TOPICS: &[&Topic] = &[&RLE];

static RLE: Topic = Topic {
    name: "rle",
    summary: "Write runs as counts and symbols",
    trap: "runs too long and too short for a count",
    draw: rle,
};

/// None of these looks like a digit, or like the E of a number in a spreadsheet.
const LETTERS: [char; 11] = ['A', 'B', 'C', 'D', 'H', 'K', 'M', 'N', 'R', 'T', 'W'];

fn rle(level: Level, random: &mut Random) -> Option<Exercise> {
    let mut lengths = match level {
        Level::Plain => plain_lengths(random)?,
        Level::Exam => exam_lengths(random)?,
        Level::Trap => trap_lengths(random),
    };
    random.shuffle(&mut lengths);
    let letters = random.sample(&LETTERS, if level == Level::Plain { 3 } else { 4 });
    let message = message_of(&lengths, &letters, random)?;

    let setup = Setup::encoding("rle", &message).set("form", "compact");
    let task = "Encode this message with run-length encoding.";
    let exercise = match level {
        Level::Plain | Level::Exam => Exercise::new(task, setup.set("min-run", 1).set("count", "text"))
            .convention(match level {
                Level::Plain => "Write each run as its count, then its symbol.",
                _ => "Write each run as its count, then its symbol. A single symbol is a run of 1.",
            })
            .answered_as("Write the runs in order and without blanks, as in 3X12Y2Z."),
        Level::Trap => Exercise::new(task, setup.set("min-run", 3).set("count", 3))
            .convention("Write a run of 3 or more as its count, then its symbol.")
            .convention("Write a shorter run out as it is, without a count.")
            .convention("A count has 3 bits, so it is at most 7. Of a longer run, take the first 7, and treat the rest as a new run.")
            .answered_as("Write it all in order and without blanks, with the counts in decimal, as in 4XYY5Z."),
    };
    Some(exercise.given_text("Message", message))
}

/// Five runs of 20 symbols in all.
fn plain_lengths(random: &mut Random) -> Option<Vec<usize>> {
    let lengths: Vec<usize> = (0..5).map(|_| random.within(2..=7)).collect();
    (lengths.iter().sum::<usize>() == 20).then_some(lengths)
}

/// Eight runs of 32 symbols in all. Two are single symbols, and one has a count of two digits.
fn exam_lengths(random: &mut Random) -> Option<Vec<usize>> {
    let mut lengths = vec![1, 1, random.within(10..=12)];
    lengths.extend((0..5).map(|_| random.within(2..=6)));
    (lengths.iter().sum::<usize>() == 32).then_some(lengths)
}

/// Ten tokens of 31 symbols in all. The rest of one long run gets a count, and that of another does not.
fn trap_lengths(random: &mut Random) -> Vec<usize> {
    let longest = random.within(10..=13);
    let mut lengths = vec![longest, 16 - longest, 3, 2];
    lengths.extend(random.pick(&[[9, 1], [8, 2]]));
    lengths
}

/// Runs of these lengths. `None` unless each letter has one.
fn message_of(lengths: &[usize], letters: &[char], random: &mut Random) -> Option<String> {
    let mut message = String::new();
    let mut letter = 0;
    for &length in lengths {
        // Each run has another letter than the one before.
        letter = (letter + random.within(1..=letters.len() - 1)) % letters.len();
        message.extend(std::iter::repeat_n(letters[letter], length));
    }
    letters.iter().all(|&letter| message.contains(letter)).then_some(message)
}
