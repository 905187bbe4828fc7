//! Applies a codec to a source. The result is all that panes and exports read.

mod costs;
pub mod decoded_text;
pub mod decoding;
pub mod definition;
mod expansion;
pub mod figures;
pub mod fitting;
pub mod notation;
pub mod read_source;
pub mod readings;
pub mod request;
mod stages;
pub mod steps;
pub mod text_bytes;

pub use decoded_text::Decoding;
pub use decoding::CodedText;
pub use definition::Analysis;
pub use figures::Stats;
pub use notation::PrintedNotation;
pub use request::{Baseline, Request};
