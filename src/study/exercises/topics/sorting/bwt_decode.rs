//! Exercises on undoing the Burrows–Wheeler transform.
//!
//! The column is an anagram of the answer, so a real word could be guessed. The message is made of syllables.

use std::cmp::Reverse;

use super::words::letters_of;
use crate::algorithms::bwt;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "bwt-decode",
    summary: "Find the message from a last column",
    trap: "many equal letters in the last column",
    draw,
};

const CONSONANTS: [u8; 6] = *b"dmntvz";
const VOWELS: [u8; 4] = *b"aeou";

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    // How many consonants and how many vowels the message uses, and how often its commonest letter stands.
    let (length, kinds, most) = match level {
        Level::Plain => (6, 3, 1),
        Level::Exam => (8, 3, 2),
        Level::Trap => (9, 2, 4),
    };
    let message = syllables(length, kinds, random);
    let count_of = |letter: u8| message.iter().filter(|&&other| other == letter).count();
    let commonest = message.iter().map(|&letter| count_of(letter)).max()?;
    if commonest != most || letters_of(str::from_utf8(&message).ok()?).len() != 2 * kinds {
        return None;
    }
    let sorted = bwt::encode(&message).ok()?;
    if level != Level::Plain && !order_matters(&message, &sorted.column, sorted.row) {
        return None;
    }
    let column = String::from_utf8(sorted.column).ok()?;
    let setup = Setup::decoding("bwt", format!("{}:{column}", sorted.row)).set("first", 0);
    let exercise = Exercise::new("Undo this Burrows–Wheeler transform.", setup)
        .given_text("Last column", column)
        .given_text("Row of the message", sorted.row.to_string())
        .convention("The rotations were sorted in alphabetical order, without an end mark.")
        .convention("The rows are numbered from 0.")
        .answered_as("Write the message without blanks. It need not be a real word.");
    Some(exercise)
}

/// Consonants and vowels in turn, with at most `kinds` different ones of each.
fn syllables(length: usize, kinds: usize, random: &mut Random) -> Vec<u8> {
    let letters = [random.sample(&CONSONANTS, kinds), random.sample(&VOWELS, kinds)];
    let start = random.below(2);
    (start..start + length).map(|position| *random.pick(&letters[position % 2])).collect()
}

/// Whether matching equal letters from the bottom gives another message, and so does writing it backwards.
fn order_matters(message: &[u8], column: &[u8], own_row: usize) -> bool {
    let mut next_rows: Vec<usize> = (0..column.len()).collect();
    next_rows.sort_by_key(|&row| (column[row], Reverse(row)));
    let mut mismatched = Vec::new();
    let mut row = own_row;
    for _ in column {
        row = next_rows[row];
        mismatched.push(column[row]);
    }
    mismatched != message && !message.iter().rev().eq(message)
}
