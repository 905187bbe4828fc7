//! Turns a message or a weight table into an [`analysis::Analysis`].
//!
//! Nothing here knows of files, terminals or flags.

pub mod analysis;
pub mod bits;
pub mod codec;
pub mod error;
pub mod figures;
pub mod limits;
pub mod message;
pub mod notation;
pub mod options;
mod packed;
pub mod prefix;
pub mod registry;
pub mod request;
pub mod source;
pub mod symbol;
pub mod token;
pub mod units;
pub mod watch;
pub mod weights;
pub mod wording;
