//! Morse code. A bit is one unit of time: 1 with the key down, 0 with it up.

mod scheme;
mod sides;
mod signal;
mod signs;
mod stage;
mod timing;
mod tutor;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&scheme::CODEC];
