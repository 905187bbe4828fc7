//! Exercises on the Burrows–Wheeler transform.
//!
//! A level fixes the word's length, and in how many letters two of its rotations agree.

use super::words::{compound, five_letters, letters_of, rhyme};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Gap, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "bwt",
    summary: "Sort the rotations of a word",
    trap: "rotations that agree in several letters",
    draw,
};

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let word = match level {
        Level::Plain => five_letters(random),
        Level::Exam => compound(random),
        Level::Trap => rhyme(random),
    };
    let distinct = letters_of(&word).len();
    let suits = match level {
        Level::Plain => true,
        Level::Exam => distinct == 6 && needs_letters(&word, 2),
        Level::Trap => word.len() == 9 && distinct >= 5 && needs_letters(&word, 4),
    };
    if !suits {
        return None;
    }
    let row = rotations(&word).iter().filter(|&rotation| *rotation < word).count();
    let column = last_column(&word, word.len());
    let setup = Setup::encoding("bwt", &word).set("first", 0);
    let exercise = Exercise::new("Apply the Burrows–Wheeler transform to this message.", setup)
        .given_text("Message", word)
        .convention("Sort all its rotations in alphabetical order. No end mark is added.")
        .convention("Number the rows from 0.")
        .gap(Gap::Number {
            label: "Row that holds the message".to_owned(),
            value: row as f64,
            tolerance: 0.0,
        })
        .gap(Gap::Text { label: "Last column, from the top".to_owned(), text: column })
        .answered_as(
            "Write the number of the row that holds the message, a colon, and the last column from the top, \
             as in 3:nnbaaa.",
        );
    Some(exercise)
}

/// Whether so many letters tell all rotations apart, while sorting by fewer gives a wrong column.
fn needs_letters(word: &str, count: usize) -> bool {
    let mut beginnings: Vec<String> = rotations(word).iter().map(|row| row[..count].to_owned()).collect();
    beginnings.sort();
    beginnings.dedup();
    let column = last_column(word, word.len());
    beginnings.len() == word.len() && (1..count).all(|fewer| last_column(word, fewer) != column)
}

fn rotations(word: &str) -> Vec<String> {
    (0..word.len()).map(|start| format!("{}{}", &word[start..], &word[..start])).collect()
}

/// The last column, if the rotations are compared only by so many letters.
fn last_column(word: &str, compared: usize) -> String {
    let mut rows = rotations(word);
    rows.sort_by(|one, other| one[..compared].cmp(&other[..compared]));
    rows.iter().map(|row| &row[word.len() - 1..]).collect()
}
