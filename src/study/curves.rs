//! The lossy codecs on one picture: each at its settings, and over its whole range of quality.

use super::compare::with_codec;
use crate::analysis::{Analysis, Request, Stats};
use crate::base::{Monitor, Result};
use crate::codec::{Codec, Options};
use crate::families::registry::CODECS;
use crate::source::{Cut, Needs};

/// One setting of one codec, measured.
#[derive(Debug, Clone)]
pub struct RatePoint {
    pub options: Options,
    pub stats: Result<Stats>,
}

impl RatePoint {
    /// Tables included.
    pub fn bits_a_pixel(&self) -> Option<f64> {
        let stats = self.stats.as_ref().ok()?;
        Some(stats.average_length? * stats.total_bits? as f64 / stats.payload_bits? as f64)
    }

    pub fn psnr(&self) -> Option<f64> {
        self.stats.as_ref().ok()?.psnr
    }

    /// Such as `quality=75`.
    pub fn setting(&self) -> String {
        let key = self.options.codec().quality_ladder().map_or("", |(spec, _)| spec.key);
        format!("{key}={}", self.options.get(key).unwrap_or_default())
    }
}

pub fn codecs() -> impl Iterator<Item = &'static Codec> {
    CODECS.iter().copied().filter(|codec| codec.has_quality())
}

/// Whether the lossy codecs take part in a comparison: on a picture or a grid, or where one was asked for.
pub fn applies(request: &Request) -> bool {
    let Some(content) = &request.content else { return false };
    let cut = || Cut::choose(content, request.unit, Needs::Samples { keeps_colour: true }, &mut Vec::new());
    request.options.codec().has_quality() || cut().raster().is_some()
}

pub fn measure(request: &Request, options: Options, monitor: &Monitor) -> RatePoint {
    let analysis =
        Analysis::new(&Request { options: options.clone(), detail: 0, ..request.clone() }, monitor);
    RatePoint { options, stats: analysis.map(|analysis| analysis.stats) }
}

/// Every usual quality of every lossy codec.
pub fn settings(request: &Request) -> Vec<Options> {
    let mut settings = Vec::new();
    for (codec, (spec, ladder)) in codecs().filter_map(|codec| Some((codec, codec.quality_ladder()?))) {
        for value in ladder {
            let mut options = with_codec(request, codec).options;
            settings.extend(options.set(spec.key, &value.to_string()).ok().map(|()| options));
        }
    }
    settings
}
