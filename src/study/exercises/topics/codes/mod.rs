//! Exercises on the entropy and on prefix codes.

mod complete;
mod entropy;
mod huffman;
mod prefix_decode;
mod shannon_fano;
mod weights;
mod words;

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] =
    &[&entropy::TOPIC, &huffman::TOPIC, &shannon_fano::TOPIC, &prefix_decode::TOPIC, &complete::TOPIC];
