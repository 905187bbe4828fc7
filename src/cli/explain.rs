//! `bitlens explain`: prints the analysis.

use super::args::{ExplainArgs, Format};
use super::output::{self, Destination};
use super::settings::Settings;
use crate::engine::analysis::Analysis;
use crate::engine::error::Result;
use crate::engine::limits::{MAX_DETAILED_SYMBOLS, MAX_PRINTED_SYMBOLS};
use crate::engine::watch::Watch;
use crate::export::{Report, json, text};

pub fn run(args: &ExplainArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let destination = Destination::new(&args.output)?;
    settings.load_source()?;
    let about = settings.sample.and_then(|sample| sample.about_if_unchanged(&settings.request));
    settings.request.detail = if args.full { MAX_DETAILED_SYMBOLS } else { MAX_PRINTED_SYMBOLS };
    let analysis = Analysis::new(&settings.request, &Watch::default())?;
    output::notes(&analysis.notes);
    let report = Report { analysis: &analysis, about, steps: args.steps, full: args.full };
    match format(args) {
        Format::Text => text::check(report).and_then(|()| destination.write(|out| text::write(report, out))),
        Format::Json => json::check(report).and_then(|()| destination.write(|out| json::write(report, out))),
    }
}

fn format(args: &ExplainArgs) -> Format {
    let extension = args.output.path.as_ref().and_then(|path| path.extension());
    let is_json = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    args.format.unwrap_or(if is_json { Format::Json } else { Format::Text })
}
