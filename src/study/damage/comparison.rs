//! The damage beside the average length, for the usual codes and the chosen one.

use std::sync::Arc;

use super::Sweep;
use crate::analysis::{Analysis, Request};
use crate::base::{Monitor, Result, Unit};
use crate::codec::Codec;
use crate::families::prefix::{comma, fixed, huffman};
use crate::study::compare::with_codec;

#[derive(Debug, Clone)]
pub struct CodecDamage {
    pub codec: &'static Codec,
    pub unit: Option<Unit>,
    pub average_length: Option<f64>,
    pub sweep: Result<Sweep>,
}

/// The codecs that are set side by side.
pub fn compared_codecs(own: &'static Codec) -> Vec<&'static Codec> {
    let mut codecs = vec![&fixed::CODEC, &comma::CODEC, &huffman::CODEC];
    if codecs.iter().all(|codec| codec.id != own.id) {
        codecs.push(own);
    }
    codecs
}

impl CodecDamage {
    /// `own` is the analysis of `request`. Any other codec has its default options.
    pub fn measure(codec: &'static Codec, request: &Request, own: &Arc<Analysis>, monitor: &Monitor) -> Self {
        let analysis = if codec.id == own.description.id {
            Ok(Arc::clone(own))
        } else {
            Analysis::new(&with_codec(request, codec), monitor).map(Arc::new)
        };
        let known = analysis.as_ref().ok();
        Self {
            codec,
            unit: known.map(|analysis| analysis.source.alphabet.unit()),
            average_length: known.and_then(|analysis| analysis.stats.average_length),
            sweep: analysis.and_then(|analysis| Sweep::of(&analysis, monitor)),
        }
    }
}
