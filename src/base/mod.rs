//! Bits, symbols, errors and cancellation. Nothing here knows a codec.

pub mod arrays;
pub mod bits;
pub mod compact_list;
pub mod cpu;
pub mod error;
pub mod histogram;
pub mod limits;
pub mod monitor;
pub mod symbol;
pub mod wording;
