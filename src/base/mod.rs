//! Bits, symbols, errors and cancellation. Nothing here knows a codec.

pub mod arrays;
pub mod bits;
pub mod compact_list;
pub mod cpu;
pub mod error;
pub mod hex;
pub mod histogram;
pub mod limits;
pub mod monitor;
pub mod narrow_list;
pub mod parallel;
pub mod symbol;
pub mod test_switch;
pub mod turns;
pub mod wording;

pub use arrays::zeros;
pub use bits::packer::{MAX_BITS, Packer, SLACK, peek};
pub use bits::{BitReader, Bits, fixed_length, index_width, value_width};
pub use compact_list::CompactList;
pub use error::{Error, ErrorKind, Remedy, Result};
pub use limits::{MAX_BYTES, MAX_DETAILED_SYMBOLS, MAX_DISTINCT, MAX_EDITABLE_BYTES, MAX_PRINTED_SYMBOLS};
pub use monitor::{Monitor, STRIDE};
pub use narrow_list::NarrowList;
pub use symbol::{
    Alphabet, SymbolId, Unit, integer_symbol, power_of_ten, read_symbol, symbol_label, utf8_length,
};
pub use turns::{for_each, turns};
pub use wording::{
    counted, grouped, likely_meant, listed, name_of_invisible, quoted, shortened, trimmed_decimal, unknown,
    visible, visible_symbol,
};
