//! The topics, in the order of a course. Each has a generator that draws its exercises.

mod adaptive;
mod arithmetic;
mod codes;
mod integers;
mod lossy;
mod lz;
mod runs;
mod sorting;

use super::definition::Topic;
use crate::base::{Error, Result, unknown};

/// Each group's heading, and its topics.
pub static GROUPS: &[(&str, &[&Topic])] = &[
    ("Prefix codes", codes::TOPICS),
    ("Adaptive codes", adaptive::TOPICS),
    ("Runs", runs::TOPICS),
    ("Lempel–Ziv", lz::TOPICS),
    ("Arithmetic coding", arithmetic::TOPICS),
    ("Integers", integers::TOPICS),
    ("Block sorting", sorting::TOPICS),
    ("Lossy coding", lossy::TOPICS),
];

pub fn all() -> impl Iterator<Item = &'static Topic> {
    GROUPS.iter().flat_map(|(_, topics)| topics.iter().copied())
}

pub fn find(name: &str) -> Result<&'static Topic> {
    let found = all().find(|topic| topic.name.eq_ignore_ascii_case(name));
    found.ok_or_else(|| Error::usage(unknown("topic", name, all().map(|topic| topic.name))))
}
