//! `bitlens [FILE]`: opens the explorer, or without a terminal prints what that would show.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use super::args::{ExplainArgs, Format};
use super::inspect::Wish;
use super::output::Destination;
use super::settings::{Origin, Settings};
use super::{explain, inspect};
use crate::engine::error::Result;
use crate::engine::request::Content;
use crate::export::format::ReportFormat;
use crate::inspect::Archive;
use crate::tui::{self, Launch, Paths};

pub fn run(args: &ExplainArgs) -> Result<()> {
    let (shared, mut settings) = (&args.shared, Settings::new(&args.shared)?);
    let (destination, origin) = (Destination::new(&args.output)?, settings.message_origin());
    let file = match (origin, &settings.request.content) {
        (Some(origin), _) => Some(Arc::new(origin.bytes()?)),
        (None, Some(Content::Bytes(sample))) => Some(Arc::clone(sample)),
        (None, _) => None,
    };
    let is_file = !matches!(origin, Some(Origin::Typed(_)));
    if let Some(wish) = inspection_wish(args).filter(|_| is_file)
        && let Some(archive) = file.as_ref().and_then(Archive::recognise)
    {
        let archive =
            archive.map_err(|error| origin.into_iter().fold(error, |error, origin| origin.blame(error)))?;
        return inspect::show(archive, origin, &wish);
    }
    let is_printed = args.asks_for_report() || !io::stdout().is_terminal();
    // The explorer keeps a file's bytes, in case the unit `byte` is chosen.
    let original = file.clone().filter(|_| is_file && origin.is_some() && !is_printed);
    if let Some((origin, bytes)) = origin.zip(file) {
        settings.adopt(origin, Arc::unwrap_or_clone(bytes))?;
    }
    if is_printed {
        settings.insist_on_source()?;
        return explain::print(args, settings, &destination);
    }
    let Settings { request, reading, sample, .. } = settings;
    let original = match &request.content {
        Some(Content::Bytes(unchanged)) => original.map(|_| Arc::clone(unchanged)),
        _ => original,
    };
    let sample_weights =
        sample.and_then(|sample| sample.weights.clone()).filter(|_| shared.weights_file.is_none());
    tui::run(Launch {
        request,
        title: origin.and_then(Origin::title),
        sample: sample
            .filter(|_| origin.is_none() && shared.weights.is_none() && shared.weights_file.is_none()),
        typed_weights: shared.weights.clone().or(sample_weights),
        original,
        reading,
        paths: Paths { message: shared.file.clone(), weights: shared.weights_file.clone() },
        archive: None,
    })
}

/// `None` if a flag asks for something that inspecting does not give.
fn inspection_wish(args: &ExplainArgs) -> Option<Wish<'_>> {
    let format = match args.format.or_else(|| ReportFormat::of_path(args.output.path.as_ref()?)) {
        None => None,
        Some(ReportFormat::Text) => Some(Format::Text),
        Some(ReportFormat::Json) => Some(Format::Json),
        Some(_) => return None,
    };
    let is_plain = !args.shared.has_settings() && !args.steps && args.step.is_none();
    is_plain.then_some(Wish { format, is_full: args.full, output: &args.output })
}
