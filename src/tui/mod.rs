//! The explorer.

use std::sync::Arc;

use crate::engine::error::{Error, Result};
use crate::engine::request::Request;
use crate::input::samples::Sample;
use crate::input::text::Reading;

/// What the explorer opens on.
pub struct Launch {
    /// With neither content nor weights, no input was given, but the codec and flags apply.
    pub request: Request,
    pub codec_chosen: bool,
    /// The file's name, or "pipe".
    pub title: Option<String>,
    pub sample: Option<&'static Sample>,
    pub typed_weights: Option<String>,
    /// The file's bytes as read, for the unit switch.
    pub original: Option<Arc<Vec<u8>>>,
    pub reading: Reading,
}

pub fn run(_launch: Launch) -> Result<()> {
    Err(Error::usage("this build has no explorer; use 'bitlens explain'"))
}
