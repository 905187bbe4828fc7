//! Morse code. A bit is one unit of time: 1 with the key down, 0 with it up.

mod scheme;
mod signal;
mod signs;
mod stage;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&scheme::CODEC];
