//! Exercises on windows and dictionaries.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
