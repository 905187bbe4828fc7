//! The stops of the tour. They are listed in `assets/tour.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::samples::{self, Sample};
use crate::base::{Error, Result};
use crate::families::registry;

/// What a stop opens, and its words. In those, a key stands between backticks.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct TourStop {
    pub title: String,
    /// The sample's name. Without one, it is the sample that shows the codec best.
    sample: Option<String>,
    /// Without one, it is the sample's own.
    pub codec: Option<String>,
    /// The codec that stands beside it.
    pub pinned: Option<String>,
    #[serde(default)]
    pub decode: bool,
    pub stage: Option<String>,
    pub step: Option<usize>,
    /// The words speak of the figures' second line, so even a low window keeps it.
    #[serde(default)]
    pub all_figures: bool,
    /// Two lines of 78 columns at most.
    pub says: String,
    /// What a large window has room for after that.
    pub more: String,
    /// One thing to try, in one line.
    #[serde(rename = "try")]
    pub task: String,
}

pub fn stops() -> &'static [TourStop] {
    #[derive(Deserialize)]
    struct TourFile {
        stop: Vec<TourStop>,
    }
    static PARSED: LazyLock<TourFile> = LazyLock::new(|| {
        toml::from_str(include_str!("../../assets/tour.toml")).expect("the embedded list is valid")
    });
    &PARSED.stop
}

impl TourStop {
    pub fn sample(&self) -> Result<&'static Sample> {
        if let Some(name) = &self.sample {
            return samples::find(name);
        }
        let codec = registry::find(self.codec.as_deref().unwrap_or_default())?;
        samples::best_for(codec).ok_or_else(|| Error::data(format!("{} has no sample", codec.name)))
    }
}
