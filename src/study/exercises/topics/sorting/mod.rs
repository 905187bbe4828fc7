//! Exercises on the Burrows–Wheeler transform and move-to-front.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
