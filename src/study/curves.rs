//! The lossy codecs on one picture: each at its settings, and over its whole range of quality.

use super::compare::{threads_for, with_codec};
use crate::analysis::{Analysis, Request, Stats};
use crate::base::{Monitor, Result, parallel};
use crate::codec::{Codec, Options};
use crate::families::registry::CODECS;
use crate::source::{Cut, Needs, Raster};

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
    request.content.is_some() && (request.options.codec().has_quality() || raster(request).is_some())
}

fn raster(request: &Request) -> Option<Raster> {
    let needs = Needs::Samples { keeps_colour: true, takes_decimals: false };
    Cut::choose(request.content.as_ref()?, request.unit, needs, &mut Vec::new()).raster()
}

/// Fails if a lossy codec was asked for, and the input is a picture that cannot be read.
pub fn check_picture(request: &Request) -> Result<()> {
    let content = request.content.as_ref().filter(|_| request.options.codec().has_quality());
    let needs = request.options.needs(request.unit);
    match content.map(|content| Cut::choose(content, request.unit, needs, &mut Vec::new())) {
        Some(Cut::Unreadable(error)) => Err(error),
        _ => Ok(()),
    }
}

/// Measures on all cores, and delivers the points in the order of the settings.
pub fn measure(
    request: &Request,
    settings: Vec<Options>,
    monitor: &Monitor,
    mut deliver: impl FnMut(RatePoint),
) {
    let bytes = request.content.as_ref().map_or(0, |content| content.bytes().len());
    let threads = threads_for(raster(request).map_or(bytes, Raster::len));
    let mut settings = settings.into_iter();
    let next = || monitor.check().map(|()| settings.next());
    let measure_one = |options: Options| {
        let analysis =
            Analysis::new(&Request { options: options.clone(), detail: 0, ..request.clone() }, monitor);
        RatePoint { options, stats: analysis.map(|analysis| analysis.stats) }
    };
    let take = |point| monitor.check().map(|()| deliver(point));
    // It fails only when it is cancelled.
    let _ = parallel::in_order_on(threads, next, || measure_one, take);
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
