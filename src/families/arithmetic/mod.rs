//! Codes that spend fractions of a bit on a symbol: arithmetic coding and asymmetric numeral systems.

pub mod ans;
mod by_hand;
pub mod counts;
pub mod end_symbol;
pub mod exact;
pub mod integer;
mod panes;
mod replay;
mod stop;
mod table;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&exact::CODEC, &integer::CODEC, &ans::CODEC];
