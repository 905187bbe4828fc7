//! `bitlens [FILE]`: opens the explorer, or without a terminal prints what that would show.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use super::explain;
use super::inspect::{self, ReportOptions};
use crate::base::Result;
use crate::cli::flags::{ExplainArgs, SharedArgs};
use crate::cli::io::origin::Origin;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::report::ReportOutput;
use crate::cli::settings::Settings;
use crate::export::format::ReportFormat;
use crate::export::reports::inspection::InspectionDetail;
use crate::inspect::Archive;
use crate::source::Content;
use crate::tui;
use crate::tui::model::Launch;
use crate::tui::model::launch::Paths;

pub fn run(args: &ExplainArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let output = ReportOutput::new(FilePlan::of(&args.shared), &args.output, args.format, &args.moment)?;
    let origin = settings.message_origin();
    let inspection = inspection_options(args, &output);
    if let Some((origin, options)) = origin.zip(inspection.as_ref())
        && let Some(archive) = origin.path().and_then(|path| Archive::open_large(&path, &Default::default()))
    {
        return inspect::show(archive.map_err(|error| origin.blame(error))?, Some(origin), options);
    }
    let bytes = origin.map(Origin::bytes).transpose()?.map(Arc::new);
    if let Some(options) = inspection
        && let Some(archive) = archive_in(origin, bytes.as_ref(), &settings)?
    {
        return inspect::show(archive, origin, &options);
    }
    let inspector = bytes.as_deref().and_then(|bytes| crate::inspect::identify(bytes));
    if let Some(inspector) = inspector.filter(|inspector| !inspector.is_signature_weak)
        && !args.shared.has_settings()
    {
        let note = format!(
            "The {} file's own bytes are coded here; 'bitlens inspect' shows what is inside it.",
            inspector.name
        );
        settings.request.notes.push(note);
    }
    let is_printed = args.asks_for_report() || !io::stdout().is_terminal();
    // The explorer keeps a file's bytes, in case the unit `byte` is chosen.
    let original = bytes.clone().filter(|_| !is_printed && !matches!(origin, Some(Origin::Typed(_))));
    if let Some((origin, bytes)) = origin.zip(bytes) {
        settings.adopt(origin, Arc::unwrap_or_clone(bytes))?;
    }
    if is_printed {
        settings.require_source()?;
        return explain::print(args, settings, &output);
    }
    tui::run(launch(&args.shared, settings, origin, original))
}

/// The compressed file that the input or the sample is, if it is one.
fn archive_in(
    origin: Option<Origin>,
    bytes: Option<&Arc<Vec<u8>>>,
    settings: &Settings,
) -> Result<Option<Archive>> {
    match (origin, &settings.request.content) {
        (Some(origin @ (Origin::File(_) | Origin::Stdin)), _) => {
            bytes.and_then(Archive::recognise).transpose().map_err(|error| origin.blame(error))
        }
        (None, Some(sample)) => sample.binary().and_then(Archive::recognise).transpose(),
        _ => Ok(None),
    }
}

fn launch(
    shared: &SharedArgs,
    settings: Settings,
    origin: Option<Origin>,
    original: Option<Arc<Vec<u8>>>,
) -> Launch {
    let Settings { request, reading, sample, .. } = settings;
    // Bytes that were not changed in reading are held once.
    let original = match request.content.as_ref().and_then(Content::binary) {
        Some(unchanged) => original.map(|_| Arc::clone(unchanged)),
        _ => original,
    };
    let sample_weights =
        sample.and_then(|sample| sample.weights.clone()).filter(|_| shared.weights_file.is_none());
    let is_overridden = origin.is_some() || shared.weights.is_some() || shared.weights_file.is_some();
    Launch {
        request,
        title: origin.and_then(Origin::title),
        sample: sample.filter(|_| !is_overridden),
        typed_weights: shared.weights.clone().or(sample_weights),
        original,
        reading,
        paths: Paths { message: shared.file.clone(), weights: shared.weights_file.clone() },
        archive: None,
    }
}

/// `None` if a flag asks for something that inspecting does not give.
fn inspection_options<'a>(args: &ExplainArgs, output: &'a ReportOutput<'a>) -> Option<ReportOptions<'a>> {
    let has_format = matches!(output.format, ReportFormat::Text | ReportFormat::Json);
    let is_plain = !args.shared.has_settings() && !args.steps && !args.questions && !args.moment.is_given();
    let detail = InspectionDetail { is_full: args.full, has_tokens: false };
    let is_asked = args.format.is_some() || args.full || args.output.path.is_some();
    (has_format && is_plain).then_some(ReportOptions { is_asked, detail, output })
}
