//! The public face of the engine. It is small on purpose: what is public stays supported.

mod bits;
mod catalogue;
mod coded;
mod coder;
mod working;

pub use bits::BitString;
pub use catalogue::{CodecInfo, OptionInfo};
pub use coded::Coded;
pub use coder::Coder;
pub use working::WorkedTable;
