//! Each topic's key against a naive solver that reads only the question, and what each level promises.

use std::collections::BTreeSet;

use bitlens::internals::study::exercises::{Exercise, Gap, Given, Level, Random, topics};

use super::naive::{self, Code};
use crate::homework::{answer, exercises};

const COUNT: u32 = 25;

fn table(exercise: &Exercise) -> &[(String, String)] {
    let entries = exercise.given.iter().find_map(|given| match given {
        Given::Table { entries, .. } => Some(entries),
        Given::Text { .. } => None,
    });
    entries.unwrap()
}

fn text(exercise: &Exercise) -> &str {
    let text = exercise.given.iter().find_map(|given| match given {
        Given::Text { text, .. } => Some(text),
        Given::Table { .. } => None,
    });
    text.unwrap()
}

/// Counts, hundredths, or sixty-fourths.
fn weights(exercise: &Exercise) -> Vec<u64> {
    let whole = |value: &str| match value.strip_prefix("1/") {
        Some(parts) => 64 / parts.parse::<u64>().unwrap(),
        None => value.replace('.', "").parse().unwrap(),
    };
    table(exercise).iter().map(|(_, value)| whole(value)).collect()
}

fn key(exercise: &Exercise) -> Code {
    answer(&exercise.setup).split(", ").map(|entry| entry[2..].to_owned()).collect()
}

fn last_gap(exercise: &Exercise) -> f64 {
    match exercise.gaps.last() {
        Some(Gap::Number { value, .. }) => *value,
        other => panic!("{other:?}"),
    }
}

fn tree_cost(weights: &[u64], forks: &naive::Forks) -> u64 {
    forks.iter().flatten().map(|&symbol| weights[symbol]).sum()
}

/// All trees are answers, only level 3 has several, and the quiz asks for the cost that they share.
fn check_trees(exercise: &Exercise, level: Level, trees: &BTreeSet<naive::Forks>) {
    let weights = weights(exercise);
    assert_eq!(weights.len(), if level == Level::Plain { 5 } else { 7 });
    assert!(trees.contains(&naive::forks(&key(exercise))), "{exercise:?}");
    assert_eq!(trees.len() > 1, level == Level::Trap, "{exercise:?}");
    let scale = if level == Level::Exam { 100.0 } else { 1.0 };
    for tree in trees {
        assert_eq!(tree_cost(&weights, tree) as f64 / scale, last_gap(exercise), "{exercise:?}");
    }
}

#[test]
fn huffman_has_a_tie_at_level_3_which_decides_the_lengths() {
    for level in Level::ALL {
        for exercise in exercises("huffman", level, COUNT) {
            let weights = weights(&exercise);
            let trees = naive::huffman_trees(&weights);
            check_trees(&exercise, level, &trees);
            if level == Level::Trap {
                let lengths = |tree: &naive::Forks| -> Vec<usize> {
                    (0..7).map(|symbol| tree.iter().filter(|fork| fork.contains(&symbol)).count()).collect()
                };
                assert!(BTreeSet::from_iter(trees.iter().map(lengths)).len() > 1, "{exercise:?}");
            }
        }
    }
}

#[test]
fn shannon_fano_first_cuts_before_half_only_at_level_3() {
    for level in Level::ALL {
        for exercise in exercises("shannon-fano", level, COUNT) {
            let weights = weights(&exercise);
            check_trees(
                &exercise,
                level,
                &naive::shannon_fano_trees(&weights, &(0..weights.len()).collect()),
            );
            let key = key(&exercise);
            let head: u64 = weights
                .iter()
                .zip(&key)
                .filter(|(_, word)| word.starts_with('0'))
                .map(|(weight, _)| weight)
                .sum();
            assert_eq!(2 * head < weights.iter().sum(), level == Level::Trap, "{exercise:?}");
        }
    }
}

#[test]
fn the_entropy_has_one_rounding_and_a_zero_only_at_level_3() {
    for level in Level::ALL {
        for exercise in exercises("entropy", level, COUNT) {
            let weights = weights(&exercise);
            let total = weights.iter().sum::<u64>() as f64;
            let shares = weights.iter().filter(|&&weight| weight > 0).map(|&weight| weight as f64 / total);
            let terms: Vec<f64> = shares.map(|p| -p * p.ln() / 2_f64.ln()).collect();
            let key = answer(&exercise.setup);
            let with_three_decimals: f64 = terms.iter().map(|term| (term * 1000.0).round() / 1000.0).sum();
            assert_eq!(key, format!("{:.2}", terms.iter().sum::<f64>()));
            assert_eq!(key, format!("{with_three_decimals:.2}"));
            assert_eq!(key, format!("{:.2}", last_gap(&exercise)));
            assert_eq!(terms.len(), 7);
            assert_eq!(weights.contains(&0), level == Level::Trap);
            assert_eq!(weights.iter().all(|weight| weight.is_power_of_two()), level == Level::Plain);
            if level == Level::Trap {
                assert_eq!(BTreeSet::from_iter(&weights).len(), 6, "{weights:?}");
            }
        }
    }
}

#[test]
fn the_bits_decode_to_the_key_and_level_3_uses_both_twins() {
    for (level, letters, bits) in [(Level::Plain, 6, 17), (Level::Exam, 8, 27), (Level::Trap, 10, 38)] {
        for exercise in exercises("prefix-decode", level, COUNT) {
            let code = table(&exercise);
            let mut rest = text(&exercise);
            let mut message = String::new();
            while let Some((letter, word)) = code.iter().find(|(_, word)| rest.starts_with(word)) {
                message.push_str(letter);
                rest = &rest[word.len()..];
            }
            assert_eq!((message.len(), text(&exercise).len(), rest), (letters, bits, ""));
            assert_eq!(answer(&exercise.setup), message);
            let twins = code.iter().filter(|(letter, word)| word.len() == 6 && message.contains(letter));
            assert_eq!(twins.count(), if level == Level::Trap { 2 } else { 0 });
            let unused = code.iter().filter(|(letter, _)| !message.contains(letter));
            assert!(level == Level::Trap || unused.count() >= 2, "{exercise:?}");
        }
    }
}

#[test]
fn the_shortest_free_word_must_be_split_only_at_level_3() {
    for (level, open_count) in [(Level::Plain, 2), (Level::Exam, 3), (Level::Trap, 4)] {
        for exercise in exercises("complete", level, 4) {
            let (open, given): (Vec<_>, Vec<_>) =
                table(&exercise).iter().cloned().partition(|(_, word)| word == "?");
            let counts = |entries: &[(String, String)]| -> Vec<u64> {
                entries.iter().map(|(letter, _)| text(&exercise).matches(letter).count() as u64).collect()
            };
            let given_words: Code = given.iter().map(|(_, word)| word.clone()).collect();
            let open_counts = counts(&open);
            assert_eq!(open.len(), open_count);
            let shortest = naive::completions(&given_words, 1, 4)[0][0].clone();
            let mut best = naive::completions(&given_words, open_count, shortest.len() + 3);
            let least = best.iter().map(|code| naive::cost(&open_counts, code)).min().unwrap();
            best.retain(|code| naive::cost(&open_counts, code) == least);
            assert!(best.contains(&key(&exercise)), "{exercise:?}");
            assert_eq!(
                best.iter().any(|code| code.contains(&shortest)),
                level != Level::Trap,
                "{exercise:?}"
            );
            assert_eq!((least + naive::cost(&counts(&given), &given_words)) as f64, last_gap(&exercise));
        }
    }
}

#[test]
fn each_level_has_hundreds_of_exercises_and_draws_one_soon() {
    for name in ["entropy", "huffman", "shannon-fano", "prefix-decode", "complete"] {
        for level in Level::ALL {
            let mut random = Random::named(name);
            let mut commands = BTreeSet::new();
            let mut draws = 0;
            while commands.len() < 300 {
                commands.extend(
                    (topics::find(name).unwrap().draw)(level, &mut random).map(|one| one.setup.command()),
                );
                draws += 1;
                assert!(draws < 300 * 200, "{name} {level:?}: {}", commands.len());
            }
        }
    }
}
