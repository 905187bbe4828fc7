//! The list of codecs.

use std::sync::LazyLock;

use super::{adaptive, deflate, dictionary, morse, prefix, runs, window};
use crate::base::{Error, Result, unknown};
use crate::codec::Codec;

pub static CODECS: LazyLock<Vec<&Codec>> = LazyLock::new(|| {
    [
        prefix::CODECS,
        adaptive::CODECS,
        runs::CODECS,
        window::CODECS,
        dictionary::CODECS,
        &[&deflate::CODEC],
        morse::CODECS,
    ]
    .concat()
});

pub fn default_codec() -> &'static Codec {
    CODECS[0]
}

pub fn find(id: &str) -> Result<&'static Codec> {
    let found = CODECS.iter().find(|codec| codec.id.eq_ignore_ascii_case(id));
    found.copied().ok_or_else(|| Error::usage(unknown("codec", id, CODECS.iter().map(|codec| codec.id))))
}
