//! Exercises on arithmetic coding and ANS.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
