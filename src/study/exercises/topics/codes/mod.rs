//! Exercises on the entropy and on prefix codes.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
