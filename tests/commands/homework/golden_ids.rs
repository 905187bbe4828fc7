//! An id is the same exercise, and a seed draws the same ids, on every system and in every release.
//!
//! `tests/data/exercise-ids.tsv` has a name and a value on each line. `BITLENS_WRITE_GOLDEN=1` adds the lines that
//! are missing, as those of a new topic. A line that exists must never change.

use std::collections::BTreeMap;
use std::fs;

use bitlens::internals::study::exercises::topics;

use super::{Listed, all_topics, listed};

const GOLDEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/exercise-ids.tsv");

/// These are written out.
const SAMPLE: [u32; 3] = [0, 4711, u32::MAX];

/// So many more go into a digest. They are spread over the numbers that homework draws.
const DIGESTED: u32 = 200;

/// What is given, the answer, and the command, whose options are the conventions. No wording is among it.
fn facts(listed: &Listed) -> String {
    let given_lines = listed.question.lines().skip(1).take(listed.exercise().given.len());
    let given: Vec<&str> = given_lines.map(|line| line.split_once(": ").unwrap().1).collect();
    format!("{}\t{}\t{}", given.join(" | "), listed.answer, listed.command.join(" "))
}

/// FNV-1a.
fn digest(lines: impl Iterator<Item = String>) -> String {
    let mut hash: u64 = 0xCBF2_9CE4_8422_2325;
    for line in lines {
        for byte in line.bytes().chain([b'\n']) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
    }
    format!("{hash:016x}")
}

fn lines_of_ids(topic: &str, level: u8) -> Vec<(String, String)> {
    let numbers = SAMPLE.into_iter().chain((0..DIGESTED).map(|index| 1000 + 45 * index));
    let ids: Vec<String> = numbers.map(|number| format!("{topic}-{level}-{number}")).collect();
    let exercises = listed(&ids.join(" "));
    assert_eq!(exercises.len(), ids.len());
    let (sample, digested) = exercises.split_at(SAMPLE.len());
    let mut lines: Vec<_> = sample.iter().map(|one| (one.id.clone(), facts(one))).collect();
    lines.push((format!("{topic}-{level} digest"), digest(digested.iter().map(facts))));
    lines
}

/// The first ids of a class without a seed, and a digest of a class that has a seed and each topic twice.
fn lines_of_seeds(level: u8) -> Vec<(String, String)> {
    let topics = all_topics();
    let plain = listed(&format!("{topics} --level {level} --count 3"));
    let seeded = listed(&format!("{topics} {topics} --level {level} --count 30 --seed весна-2027"));
    let mut lines = Vec::new();
    for topic in topics::all().map(|topic| topic.name) {
        let ids = |class: &[Listed]| -> Vec<String> {
            class.iter().filter(|one| one.topic == topic).map(|one| one.id.clone()).collect()
        };
        let value = format!("{}\t{}", ids(&plain).join(" "), digest(ids(&seeded).into_iter()));
        lines.push((format!("{topic}-{level} drawn"), value));
    }
    lines
}

#[test]
fn ids_and_seeds_never_change() {
    let mut lines = Vec::new();
    for level in 1..=3 {
        for topic in topics::all() {
            lines.extend(lines_of_ids(topic.name, level));
        }
        lines.extend(lines_of_seeds(level));
    }

    let file = fs::read_to_string(GOLDEN).unwrap_or_default();
    let mut golden: BTreeMap<&str, &str> = file.lines().map(|line| line.split_once('\t').unwrap()).collect();
    let mut missing = String::new();
    for (name, value) in &lines {
        match golden.remove(name.as_str()) {
            Some(pinned) => assert_eq!(value, pinned, "{name} has changed"),
            None => missing += &format!("{name}\t{value}\n"),
        }
    }
    assert!(golden.is_empty(), "these are gone: {:?}", golden.keys());
    if std::env::var_os("BITLENS_WRITE_GOLDEN").is_some() {
        fs::write(GOLDEN, file + &missing).unwrap();
    } else {
        assert!(missing.is_empty(), "BITLENS_WRITE_GOLDEN=1 adds these lines:\n{missing}");
    }
}
