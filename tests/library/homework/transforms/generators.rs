//! Each topic's key against a solver of its own, and the trap of level 3.

use std::collections::BTreeSet;

use bitlens::internals::study::exercises::{Level, Setup};
use bitlens::internals::study::problem::Goal;

use super::by_hand::{bwt, dpcm, exchange, haar, halved, mismatched, mtf, numbers, runs, to_front, unsorted};
use crate::homework::{answer, exercises};

/// Calls `check` with the level, the given text, the setup and the key. The texts of a level are equally long.
fn for_each(topic: &str, check: impl Fn(Level, &str, &Setup, &str)) {
    for level in Level::ALL {
        let mut lengths = BTreeSet::new();
        for exercise in exercises(topic, level, 25) {
            let given = match &exercise.setup.goal {
                Goal::Decode(coded) => coded,
                _ => exercise.setup.text.as_ref().unwrap(),
            };
            lengths.insert(if given.contains(' ') { numbers(given).len() } else { given.len() });
            let key = answer(&exercise.setup);
            assert!(!exercise.form.contains(&key) && !key.starts_with('-'), "{key}");
            check(level, given, &exercise.setup, &key);
        }
        assert_eq!(lengths.len(), 1, "{topic} {level:?}");
    }
}

#[test]
fn level_3_has_runs_too_long_and_too_short() {
    for_each("rle", |level, message, _, key| {
        if level == Level::Trap {
            assert_eq!(key, runs(message, 3, 7));
            assert_ne!(key, runs(message, 3, 99));
            assert_ne!(key, runs(message, 2, 7));
            assert_ne!(key, runs(message, 4, 7));
        } else {
            assert_eq!(key, runs(message, 1, 99));
            assert_eq!(key == runs(message, 2, 7), level == Level::Plain);
        }
    });
}

#[test]
fn each_level_needs_more_letters_to_sort_its_rotations() {
    for_each("bwt", |level, message, _, key| {
        assert_eq!(key, bwt(message, message.len()));
        let needed = (1..).find(|&compared| bwt(message, compared) == key).unwrap();
        assert_eq!(needed, [1, 2, 4][level as usize - 1], "{message}");
    });
}

#[test]
fn the_order_of_equal_letters_matters_after_level_1() {
    for_each("bwt-decode", |level, coded, _, key| {
        assert_eq!(key, unsorted(coded));
        assert_eq!(key == mismatched(coded), level == Level::Plain, "{coded}");
    });
}

#[test]
fn letters_return_to_a_changed_list_at_level_3() {
    for_each("mtf", |level, message, setup, key| {
        let list = &setup.options[0].1;
        assert_eq!(key, mtf(message, list, to_front));
        let run_count = message.as_bytes().chunk_by(|one, other| one == other).count();
        assert_eq!(run_count == BTreeSet::from_iter(message.chars()).len(), level == Level::Plain);
        if level == Level::Trap {
            assert_ne!(key, mtf(message, list, exchange));
            assert_ne!(key, mtf(message, list, |_, _| {}));
        }
    });
}

#[test]
fn a_drift_and_a_half_change_the_answer_at_level_3() {
    for_each("dpcm", |level, samples, setup, key| {
        let step = setup.options[0].1.parse().unwrap();
        assert_eq!(key, dpcm(samples, step, f64::round, false));
        assert_eq!(key == dpcm(samples, step, f64::round, true), level == Level::Plain);
        let other_ways: [fn(f64) -> f64; 4] = [
            f64::round_ties_even,
            |value| (value + 0.5).floor(),
            |value| (value - 0.5).ceil(),
            |value| (value.abs() - 0.5).ceil().copysign(value),
        ];
        for round in other_ways {
            assert_eq!(key != dpcm(samples, step, round, false), level == Level::Trap, "{samples}");
        }
    });
}

#[test]
fn only_level_3_has_fractional_coefficients() {
    for_each("haar", |level, values, _, key| {
        assert_eq!(key, haar(values, halved));
        assert_eq!(key.contains('-'), level != Level::Plain);
        assert_eq!(key.contains('.'), level == Level::Trap);
    });
}

#[test]
fn each_level_has_at_least_300_exercises() {
    for topic in ["rle", "bwt", "bwt-decode", "mtf", "dpcm", "haar"] {
        for level in Level::ALL {
            // The words of `bwt` are the fewest, so more of them come twice.
            let drawn = exercises(topic, level, if topic == "bwt" { 800 } else { 450 });
            let different: BTreeSet<_> = drawn.iter().map(|exercise| exercise.setup.command()).collect();
            assert!(different.len() >= 300, "{topic} {level:?}: {}", different.len());
        }
    }
}
