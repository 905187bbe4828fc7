//! The contract between the codecs and the rest of the program.

pub mod bitstream;
pub mod code;
pub mod cost;
pub mod definition;
pub mod exhibit;
pub mod field;
pub mod literals;
pub mod notation;
pub mod options;
pub mod output;
pub mod stage;
pub mod step;
pub mod stream;
pub mod table;
pub mod token;
pub mod trace;
pub mod tree;

pub use definition::{Codec, Options};
