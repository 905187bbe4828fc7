//! Each exercise is solved again from what its question gives, by the rules that it states.

use std::collections::BTreeSet;

use bitlens::internals::study::exercises::{Exercise, Gap, Given, Level, Random, topics};

use crate::homework::{answer, exercises, judged};

const TOPICS: [&str; 4] = ["arithmetic", "arithmetic-decode", "arithmetic-int", "ans"];
const SOLVED: u32 = 25;

type Counts = Vec<(char, u64)>;

/// The text, and the table with probabilities as tenths.
fn given(exercise: &Exercise) -> (&str, Counts) {
    let [Given::Text { text, .. }, Given::Table { entries, .. }] = &exercise.given[..] else {
        panic!("{exercise:?}")
    };
    let entry = |(letter, value): &(String, String)| {
        (letter.parse().unwrap(), value.trim_start_matches("0.").parse().unwrap())
    };
    (text, entries.iter().map(entry).collect())
}

fn sorted(counts: &Counts) -> Counts {
    let mut counts = counts.clone();
    counts.sort();
    counts
}

fn range(counts: &Counts, letter: char) -> (u64, u64) {
    let place = counts.iter().position(|entry| entry.0 == letter).unwrap();
    let start = counts[..place].iter().map(|entry| entry.1).sum();
    (start, start + counts[place].1)
}

/// In millionths.
fn interval(message: &str, counts: &Counts) -> (u64, u64) {
    let (mut low, mut high) = (0, 1_000_000);
    for letter in message.chars() {
        let (start, end) = range(counts, letter);
        (low, high) = (low + (high - low) * start / 10, low + (high - low) * end / 10);
    }
    (low, high)
}

#[test]
fn the_key_and_the_gaps_give_the_interval() {
    for level in Level::ALL {
        for exercise in exercises("arithmetic", level, SOLVED) {
            let (word, counts) = given(&exercise);
            let (low, high) = interval(word, &counts);
            let bits = answer(&exercise.setup);
            let scaled = u64::from_str_radix(&bits, 2).unwrap() * 1_000_000;
            assert!((low << bits.len()..high << bits.len()).contains(&scaled), "{exercise:?}");
            let [Gap::Number { value: first, .. }, Gap::Number { value: second, .. }] = &exercise.gaps[..]
            else {
                panic!("{exercise:?}")
            };
            assert_eq!([first, second].map(|end| (end * 1e6).round() as u64), [low, high]);

            let (sorted_low, sorted_high) = interval(word, &sorted(&counts));
            assert_eq!(sorted_high < low || high < sorted_low, level == Level::Trap, "{exercise:?}");
            assert_eq!(counts == sorted(&counts), level != Level::Trap);
        }
    }
}

/// A boundary goes to the range above it if `is_right`, and else to the one below.
fn decoded(number: &str, length: usize, counts: &Counts, is_right: bool) -> String {
    let mut value: u64 = format!("{:0<6}", &number[2..]).parse().unwrap();
    let mut message = String::new();
    for _ in 0..length {
        let holds = |letter: &char| value < range(counts, *letter).1 * 100_000 + u64::from(!is_right);
        let letter = counts.iter().map(|entry| entry.0).find(holds).unwrap();
        let (start, end) = range(counts, letter);
        assert_eq!((value - start * 100_000) * 10 % (end - start), 0, "a value of {number} does not end");
        value = (value - start * 100_000) * 10 / (end - start);
        message.push(letter);
    }
    message
}

#[test]
fn only_a_number_of_level_3_meets_a_boundary() {
    for (level, length, decimals) in [(Level::Plain, 4, 4), (Level::Exam, 5, 5), (Level::Trap, 6, 5)] {
        for exercise in exercises("arithmetic-decode", level, SOLVED) {
            let (number, counts) = given(&exercise);
            assert_eq!(number.len(), decimals + 2);
            let key = answer(&exercise.setup);
            assert_eq!(decoded(number, length, &counts, true), key);
            assert_eq!(decoded(number, length, &counts, false) != key, level == Level::Trap, "{exercise:?}");
        }
    }
}

fn sent_bits(word: &str, counts: &Counts, knows_e3: bool) -> String {
    let total: u64 = counts.iter().map(|entry| entry.1).sum();
    let (mut low, mut high, mut pending) = (0, 63, 0);
    let mut bits = String::new();
    for letter in word.chars() {
        let (start, end) = range(counts, letter);
        let size = high - low + 1;
        high = low + size * end / total - 1;
        low += size * start / total;
        loop {
            let subtracted = if high < 32 {
                bits += &format!("0{}", "1".repeat(std::mem::take(&mut pending)));
                0
            } else if low >= 32 {
                bits += &format!("1{}", "0".repeat(std::mem::take(&mut pending)));
                32
            } else if knows_e3 && low >= 16 && high < 48 {
                pending += 1;
                16
            } else {
                break;
            };
            (low, high) = (2 * (low - subtracted), 2 * (high - subtracted) + 1);
        }
    }
    let (first, others) = if low < 16 { ("0", "1") } else { ("1", "0") };
    bits + first + &others.repeat(pending + 1)
}

#[test]
fn only_the_registers_of_level_3_need_e3() {
    for (level, length) in [(Level::Plain, 7), (Level::Exam, 10), (Level::Trap, 10)] {
        for exercise in exercises("arithmetic-int", level, SOLVED) {
            let (word, counts) = given(&exercise);
            let key = answer(&exercise.setup);
            assert_eq!(sent_bits(word, &counts, true), key);
            assert!(key.starts_with('1') && key.len() == length, "{key}");
            let without_e3 = judged(&exercise.setup, &sent_bits(word, &counts, false)).unwrap();
            assert_eq!(without_e3.grade.is_correct(), level != Level::Trap, "{exercise:?}");
            assert_eq!(exercise.conventions.concat().contains("E3"), level == Level::Trap);
        }
    }
}

fn last_state(word: &str, counts: &Counts, mut state: u64) -> u64 {
    for letter in word.chars() {
        let (start, end) = range(counts, letter);
        // The new state is the one of this rank among the numbers that end in the letter's slots.
        state = (0..).filter(|number| (start..end).contains(&(number % 10))).nth(state as usize).unwrap();
    }
    state
}

#[test]
fn only_the_state_of_level_3_starts_below_the_count() {
    for level in Level::ALL {
        for exercise in exercises("ans", level, SOLVED) {
            let (word, counts) = given(&exercise);
            let stated = exercise.conventions[1].trim_matches(|c: char| !c.is_ascii_digit());
            let first: u64 = stated.parse().unwrap();
            let last = last_state(word, &counts, first);
            assert_eq!(last.to_string(), answer(&exercise.setup));
            let (start, end) = range(&counts, word.chars().next().unwrap());
            assert_eq!(first < end - start, level == Level::Trap);
            assert_eq!(last_state(word, &sorted(&counts), first) != last, level == Level::Trap);
        }
    }
}

#[test]
fn each_level_has_hundreds_of_exercises_that_are_soon_drawn() {
    for name in TOPICS {
        for level in Level::ALL {
            let draw = topics::find(name).unwrap().draw;
            let mut random = Random::named(name);
            let mut commands = BTreeSet::new();
            let mut draw_count = 0;
            while commands.len() < 300 {
                commands.extend(draw(level, &mut random).map(|exercise| exercise.setup.command()));
                draw_count += 1;
                assert!(draw_count < 100_000, "{name} {level:?}: {}", commands.len());
            }
        }
    }
}
