//! Run-length codecs.

use super::codec::Codec;

pub static CODECS: &[&Codec] = &[];

#[derive(Debug)]
pub struct RunsModel;
