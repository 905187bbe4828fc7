//! The list of codecs.

use std::sync::LazyLock;

use super::{
    adaptive, arithmetic, deflate, dictionary, integers, lossy, morse, prefix, runs, sorting, window,
};
use crate::base::{Error, Result, unknown};
use crate::codec::Codec;

pub struct Family {
    pub name: &'static str,
    pub codecs: &'static [&'static Codec],
}

pub static FAMILIES: &[Family] = &[
    Family { name: "Code tables", codecs: prefix::CODECS },
    Family { name: "Adaptive Huffman", codecs: adaptive::CODECS },
    Family { name: "Runs", codecs: runs::CODECS },
    Family { name: "Sliding window", codecs: window::CODECS },
    Family { name: "Dictionary", codecs: dictionary::CODECS },
    Family { name: "DEFLATE", codecs: &[&deflate::CODEC] },
    Family { name: "Arithmetic and ANS", codecs: arithmetic::CODECS },
    Family { name: "Integer codes", codecs: integers::CODECS },
    Family { name: "Block sorting", codecs: sorting::CODECS },
    Family { name: "Morse", codecs: morse::CODECS },
    Family { name: "Lossy", codecs: lossy::CODECS },
];

pub static CODECS: LazyLock<Vec<&Codec>> =
    LazyLock::new(|| FAMILIES.iter().flat_map(|family| family.codecs).copied().collect());

pub fn default_codec() -> &'static Codec {
    CODECS[0]
}

pub fn find(id: &str) -> Result<&'static Codec> {
    let found = CODECS.iter().find(|codec| codec.id.eq_ignore_ascii_case(id));
    found.copied().ok_or_else(|| Error::usage(unknown("codec", id, CODECS.iter().map(|codec| codec.id))))
}
