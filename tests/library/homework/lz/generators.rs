//! Each topic's answer follows from its question, and only level 3 holds the trap.

use std::collections::BTreeSet;

use bitlens::internals::study::exercises::{Exercise, Given, Level};

use super::naive::{self, Rules};
use crate::homework::{answer, exercises};

const COUNT: u32 = 20;

fn given_text(exercise: &Exercise) -> &str {
    let Given::Text { text, .. } = &exercise.given[0] else { panic!("{exercise:?}") };
    text
}

/// The symbols of the dictionary at the start, which must be numbered from 1.
fn given_symbols(exercise: &Exercise) -> String {
    let Given::Table { entries, .. } = &exercise.given[1] else { panic!("{exercise:?}") };
    assert!(entries.iter().map(|(_, index)| index).eq(["1", "2", "3", "4", "5"]));
    entries.iter().map(|(letter, _)| letter.as_str()).collect()
}

fn states(exercise: &Exercise, words: &str) -> bool {
    exercise.conventions.iter().any(|sentence| sentence.contains(words))
}

fn assert_is_words(message: &str) {
    let words: Vec<&str> = message.split('_').collect();
    for word in &words {
        let count = words.iter().filter(|other| *other == word).count();
        assert!(word.len() >= 2 && count <= 2 && count < words.len(), "{message}");
    }
}

fn each(topic: &str, check: impl Fn(&Exercise, &str, bool)) {
    for level in Level::ALL {
        let mut lengths = BTreeSet::new();
        for exercise in exercises(topic, level, COUNT) {
            let key = answer(&exercise.setup);
            check(&exercise, &key, level == Level::Trap);
            let message = exercise.setup.text.as_ref().unwrap_or(&key);
            assert_is_words(message);
            assert!(states(&exercise, "_ is a symbol"));
            lengths.insert(message.len());
        }
        assert!(lengths.last().unwrap() - lengths.first().unwrap() <= 1, "{topic} {level:?}: {lengths:?}");
    }
}

#[test]
fn lz77_states_the_conventions_that_matter_and_no_others() {
    each("lz77", |exercise, key, has_trap| {
        let message = given_text(exercise);
        let buffer = if states(exercise, "the last 8 symbols") { 8 } else { 99 };
        let rules = Rules { buffer, takes_farthest: false, may_overlap: true, may_reach_end: false };
        let changes = |other: Rules| naive::lz77(message, other) != key;
        assert_eq!(naive::lz77(message, rules), key);
        assert_eq!(changes(Rules { buffer: 99, ..rules }), buffer == 8, "{message}");
        assert_eq!(
            changes(Rules { takes_farthest: true, ..rules }),
            states(exercise, "nearest"),
            "{message}"
        );
        assert_eq!(changes(Rules { may_overlap: false, ..rules }), has_trap, "{message}");
        assert_eq!(states(exercise, "may run on"), has_trap);
        assert!(!changes(Rules { may_reach_end: true, ..rules }), "{message}");
    });
}

#[test]
fn lz77_decode_has_an_overlap_at_level_3() {
    each("lz77-decode", |exercise, key, has_trap| {
        let tokens = given_text(exercise);
        assert_eq!(naive::lz77_decoded(tokens, false), key);
        assert_eq!(naive::lz77_decoded(tokens, true) != key, has_trap, "{tokens}");
    });
}

#[test]
fn lz78_ends_in_a_known_phrase_at_level_3() {
    each("lz78", |exercise, key, has_trap| {
        assert_eq!(naive::lz78(given_text(exercise)), key);
        assert_eq!(key.ends_with(",)"), has_trap, "{key}");
        assert_eq!(states(exercise, "ends in a phrase"), has_trap);
    });
}

#[test]
fn lzw_sends_its_newest_entry_at_level_3() {
    each("lzw", |exercise, key, has_trap| {
        let (message, letters) = (given_text(exercise), given_symbols(exercise));
        assert_eq!(naive::lzw(message, &letters, false), key);
        assert_eq!(naive::lzw(message, &letters, true) != key, has_trap, "{message}");
    });
}

#[test]
fn lzw_decode_has_an_undefined_index_at_level_3() {
    each("lzw-decode", |exercise, key, has_trap| {
        let decoded = naive::lzw_decoded(given_text(exercise), &given_symbols(exercise));
        assert_eq!(decoded, (key.to_owned(), has_trap));
    });
}

#[test]
fn the_levels_with_the_shortest_messages_have_hundreds_of_exercises() {
    for topic in ["lz78", "lzw"] {
        let messages: BTreeSet<_> =
            exercises(topic, Level::Plain, 600).into_iter().map(|exercise| exercise.setup.text).collect();
        assert!(messages.len() >= 300, "{topic}: {}", messages.len());
    }
}

#[test]
fn lzw_states_its_rule_in_both_directions() {
    for (topic, rule) in [("lzw", "longest known phrase"), ("lzw-decode", "the previous phrase plus")] {
        let conventions = exercises(topic, Level::Plain, 1)[0].conventions.join(" ");
        assert!(conventions.contains(rule), "{conventions}");
    }
}
