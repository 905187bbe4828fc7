//! Exercises on windows and dictionaries.

mod lz77;
mod lz78;
mod lzw;
mod messages;

use crate::study::exercises::definition::Topic;

pub const TOPICS: &[&Topic] = &[&lz77::ENCODE, &lz77::DECODE, &lz78::ENCODE, &lzw::ENCODE, &lzw::DECODE];
