//! Exercises on prediction and wavelets.

mod dpcm;
mod haar;
mod numbers;

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[&dpcm::TOPIC, &haar::TOPIC];
