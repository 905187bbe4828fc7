//! Exercises on prediction and wavelets.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
