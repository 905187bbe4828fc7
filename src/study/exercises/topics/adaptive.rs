//! Exercises on adaptive Huffman coding.

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[];
