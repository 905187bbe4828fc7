//! What all codecs share that build a code table: finishing it, storing it, and applying it to a message.

pub mod draft;
pub mod prepared;
pub mod slips;
pub mod stage;
pub mod stored;
