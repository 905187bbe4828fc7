//! Lossy coding of pictures and numbers: rounding, wavelets, JPEG and fractals.

mod comparison;
pub mod definition;
mod fractal;
pub mod jpeg;
mod notation;
mod number_coder;
mod round;
pub mod scheme;
mod suiting;
mod typed_numbers;
mod wavelet;
mod wording;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&round::CODEC, &wavelet::CODEC, &jpeg::CODEC, &fractal::CODEC];
