//! Morse code.

use super::codec::Codec;

pub static CODECS: &[&Codec] = &[];

#[derive(Debug)]
pub struct SignalModel;
