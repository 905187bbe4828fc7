//! What the explorer opens on.

use std::path::PathBuf;
use std::sync::Arc;

use crate::analysis::Request;
use crate::codec::Options;
use crate::families::registry;
use crate::input::samples::Sample;
use crate::input::text::ReadOptions;
use crate::inspect::Archive;

/// What the command line asks the explorer to open.
#[derive(Debug, Clone)]
pub struct Launch {
    /// With neither content nor weights, the explorer opens on a sample.
    pub request: Request,
    pub title: Option<String>,
    pub sample: Option<&'static Sample>,
    pub typed_weights: Option<String>,
    /// A file's bytes as read, so that the unit `byte` can show them unchanged.
    pub original: Option<Arc<Vec<u8>>>,
    pub reading: ReadOptions,
    pub paths: Paths,
    /// A compressed file, whose own stream is shown in place of the request.
    pub archive: Option<Arc<Archive>>,
}

impl Default for Launch {
    fn default() -> Self {
        Self {
            request: Request::new(Options::defaults(registry::default_codec())),
            title: None,
            sample: None,
            typed_weights: None,
            original: None,
            reading: ReadOptions::default(),
            paths: Paths::default(),
            archive: None,
        }
    }
}

/// The files that the message and the weights were read from, for as long as they are unchanged.
#[derive(Debug, Clone, Default)]
pub struct Paths {
    pub message: Option<PathBuf>,
    pub weights: Option<PathBuf>,
}
