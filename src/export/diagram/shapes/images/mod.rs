//! The shapes that are made of pixels.

pub mod pictures;
pub mod pixels;
mod scaling;
