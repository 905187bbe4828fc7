//! The list of codecs. The first nine have the number keys.

use super::codec::Codec;
use super::error::{Error, Result};
use super::prefix::{comma, fixed, huffman, shannon_fano};
use super::wording::unknown;

pub static CODECS: &[&Codec] = &[&huffman::CODEC, &shannon_fano::CODEC, &fixed::CODEC, &comma::CODEC];

pub fn default_codec() -> &'static Codec {
    CODECS[0]
}

pub fn find(id: &str) -> Result<&'static Codec> {
    let found = CODECS.iter().find(|codec| codec.id.eq_ignore_ascii_case(id));
    found.copied().ok_or_else(|| Error::usage(unknown("codec", id, CODECS.iter().map(|codec| codec.id))))
}
