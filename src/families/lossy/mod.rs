//! Lossy coding of pictures and numbers: rounding, wavelets, JPEG and fractals.

mod fractal;
pub mod jpeg;
mod number_coder;
mod round;
pub mod scheme;
mod view;
mod wavelet;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&round::CODEC, &wavelet::CODEC, &jpeg::CODEC, &fractal::CODEC];
