//! What is coded: the message, its alphabet, exact weights, typed tables and pictures as pixels.

pub mod bitmap;
pub mod blocks;
pub mod content;
pub mod definition;
pub mod input;
pub mod look_alike;
pub mod measures;
pub mod message;
pub mod typed;
pub mod units;
pub mod weights;

pub use definition::Source;
