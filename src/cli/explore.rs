//! `bitlens [FILE]`: opens the explorer.

use std::path::Path;
use std::sync::Arc;

use super::args::SharedArgs;
use super::settings::{Origin, Settings};
use crate::engine::error::Result;
use crate::engine::request::Content;
use crate::input::file::path_name;
use crate::tui::{self, Launch, Paths};

pub fn run(args: &SharedArgs) -> Result<()> {
    let mut settings = Settings::new(args)?;
    let origin = settings.message_origin();
    let title = match origin {
        Some(Origin::File(path)) => Some(path_name(path.file_name().map_or(path, Path::new))),
        Some(Origin::Stdin) => Some("pipe".to_owned()),
        Some(Origin::Typed(_)) | None => None,
    };
    let mut original = None;
    if let Some(origin) = origin {
        let bytes = origin.bytes()?;
        settings.adopt(origin, bytes.clone())?;
        original = match &settings.request.content {
            _ if matches!(origin, Origin::Typed(_)) => None,
            Some(Content::Bytes(unchanged)) => Some(Arc::clone(unchanged)),
            _ => Some(Arc::new(bytes)),
        };
    }
    let Settings { request, reading, sample, .. } = settings;
    tui::run(Launch {
        request,
        title,
        sample: sample.filter(|_| origin.is_none() && args.weights.is_none() && args.weights_file.is_none()),
        typed_weights: args
            .weights
            .clone()
            .or_else(|| sample?.weights.clone().filter(|_| args.weights_file.is_none())),
        original,
        reading,
        paths: Paths { message: args.file.clone(), weights: args.weights_file.clone() },
    })
}
