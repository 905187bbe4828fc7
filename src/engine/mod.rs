//! Turns a message or a weight table into an [`analysis::Analysis`].
//!
//! Nothing here knows of files, terminals or flags.

pub mod adaptive;
pub mod analysis;
pub mod bitmap;
pub mod bits;
pub mod blocks;
pub mod codec;
pub mod compare;
pub mod decoding;
pub mod deflate;
pub mod dictionary;
pub mod error;
pub mod exercise;
pub mod figures;
pub mod kernels;
pub mod limits;
pub mod message;
pub mod morse;
pub mod notation;
pub mod options;
pub mod output;
mod packed;
pub mod packing;
pub mod prefix;
pub mod registry;
pub mod request;
pub mod runs;
pub mod source;
mod steps;
pub mod stream;
pub mod symbol;
pub mod token;
pub mod typed;
pub mod units;
pub mod watch;
pub mod weights;
pub mod window;
pub mod wording;
