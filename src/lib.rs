//! Compression codecs that show their work.

mod engine;
mod export;
mod input;
