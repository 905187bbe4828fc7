//! Exercises on completing a prefix code, so that a word takes the fewest bits.
//!
//! The given codewords always leave two branches free, one shorter than the other. At level 1 each takes a letter.
//! At level 2 one must be split, and the most frequent letter may still take the shorter whole. At level 3 no
//! letter may.

use super::weights::{as_typed, different_count, merged_weights, whole_number_gap};
use super::words::{codewords, letters_of, word};
use crate::base::listed;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;
use crate::study::problem::Goal;

pub static TOPIC: Topic = Topic {
    name: "complete",
    summary: "Complete a prefix code for the fewest bits",
    trap: "the shortest free word must be split",
    draw,
};

const GIVEN_COUNT: usize = 3;
/// The depths of the leaves of a tree that has the given words and the two free branches.
const SHAPES: [[usize; 5]; 2] = [[1, 2, 3, 4, 4], [2, 2, 2, 3, 3]];

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let (length, missing_count) = match level {
        Level::Plain => (6, 2),
        Level::Exam => (8, 3),
        Level::Trap => (10, 4),
    };
    let word = word(length, random);
    let mut letters = letters_of(word);
    if letters.len() != GIVEN_COUNT + missing_count {
        return None;
    }
    random.shuffle(&mut letters);
    let (given, missing) = letters.split_at_mut(GIVEN_COUNT);
    missing.sort_unstable();
    let shape = *random.pick(&SHAPES);
    let mut leaves = codewords(&shape, random);
    random.shuffle(&mut leaves);
    let shorter = leaves[GIVEN_COUNT].len();
    let longer = leaves[GIVEN_COUNT + 1].len();

    let count_of = |letter: &char| word.matches(*letter).count() as u64;
    let mut counts: Vec<u64> = missing.iter().map(count_of).collect();
    counts.sort_unstable();
    counts.reverse();
    if shorter >= longer || different_count(&counts) == 1 {
        return None;
    }
    let least_cost = least_cost(&counts, shorter, longer)?;
    let with_shorter_whole = cost_below(&counts[..1], shorter) + cost_below(&counts[1..], longer);
    if (with_shorter_whole > least_cost) != (level == Level::Trap) {
        return None;
    }

    let mut entries: Vec<(String, String)> = Vec::new();
    let mut bit_count = least_cost;
    for (letter, codeword) in given.iter().zip(leaves) {
        bit_count += count_of(letter) * codeword.len() as u64;
        entries.push((letter.to_string(), codeword));
    }
    entries.extend(missing.iter().map(|letter| (letter.to_string(), "?".to_owned())));
    entries.sort_unstable();
    let setup = Setup { text: Some(word.to_owned()), ..Setup::new("custom", Goal::CompleteCode) };
    let task = format!(
        "Give {} binary codewords, so that the message takes the fewest bits.",
        listed(missing.iter().map(char::to_string), missing_count)
    );
    let exercise = Exercise::new(task, setup.with_code(as_typed(&entries)))
        .given_text("Message", word)
        .given_table("Codewords", entries)
        .convention("The given codewords stay as they are, and no codeword may be the start of another.")
        .convention("Any completion that takes the fewest bits is right.")
        .answered_as("Write each of these letters with its codeword, such as x=010, z=0111.")
        .gap(whole_number_gap("Bits in the coded message", bit_count));
    Some(exercise)
}

/// The fewest bits for letters with these counts, in one free branch of this length.
fn cost_below(counts: &[u64], length: usize) -> u64 {
    let to_branch = length as u64 * counts.iter().sum::<u64>();
    let within_branch: u64 = merged_weights(counts).iter().sum();
    to_branch + within_branch
}

/// Tries every way to share the letters between the two free branches.
fn least_cost(counts: &[u64], shorter: usize, longer: usize) -> Option<u64> {
    let cost_of = |choice: usize| {
        let mut parts = [Vec::new(), Vec::new()];
        for (index, &count) in counts.iter().enumerate() {
            parts[choice >> index & 1].push(count);
        }
        cost_below(&parts[0], shorter) + cost_below(&parts[1], longer)
    };
    (0..1 << counts.len()).map(cost_of).min()
}
