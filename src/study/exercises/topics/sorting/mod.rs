//! Exercises on block sorting.

mod bwt;
mod bwt_decode;
mod mtf;
mod words;

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[&bwt::TOPIC, &bwt_decode::TOPIC, &mtf::TOPIC];
