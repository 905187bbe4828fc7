//! Exercises on arithmetic coding and ANS.

mod ans;
mod counts;
mod exact;
mod exact_decode;
mod integer;
mod words;

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[&exact::TOPIC, &exact_decode::TOPIC, &integer::TOPIC, &ans::TOPIC];
