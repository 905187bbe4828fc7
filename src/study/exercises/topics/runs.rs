//! Exercises on runs.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
