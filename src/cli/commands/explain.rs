//! `bitlens explain`: prints the analysis.

use crate::analysis::Analysis;
use crate::base::{Error, MAX_DETAILED_SYMBOLS, MAX_PRINTED_SYMBOLS, Result, unknown};
use crate::cli::flags::ExplainArgs;
use crate::cli::io::output::{self, Destination};
use crate::cli::io::plan::FilePlan;
use crate::cli::io::progress;
use crate::cli::settings::Settings;
use crate::export::format::ReportFormat;
use crate::export::report::Report;

pub fn run(args: &ExplainArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let (destination, format) =
        FilePlan::of(&args.shared).report(&args.output, args.format, ReportFormat::all())?;
    settings.load_source()?;
    print(args, settings, &destination, format)
}

pub fn print(
    args: &ExplainArgs,
    mut settings: Settings,
    destination: &Destination,
    format: ReportFormat,
) -> Result<()> {
    let about = settings.sample.and_then(|sample| sample.about_if_unchanged(&settings.request));
    // The other formats go as far as the explorer does, so that both write the same file.
    let is_brief = matches!(format, ReportFormat::Text | ReportFormat::Json | ReportFormat::Png)
        && !args.full
        && args.step.is_none();
    settings.request.detail = if is_brief { MAX_PRINTED_SYMBOLS } else { MAX_DETAILED_SYMBOLS };
    let analysis = progress::analysis(&settings.request)?;
    output::notes(&analysis.notes);
    let report = Report {
        analysis: &analysis,
        about,
        steps: args.steps,
        full: args.full,
        step: args.step,
        questions: args.questions,
        stage: args.stage.as_deref().map(|name| stage_named(&analysis, name)).transpose()?,
    };
    format.check(report)?;
    if let Some(part) = analysis.detailed_part().filter(|_| format == ReportFormat::Csv) {
        output::notes(&[format!("The tokens cover {part}.")]);
    }
    destination.write(|out| format.write(report, out))
}

fn stage_named(analysis: &Analysis, name: &str) -> Result<usize> {
    let names = || analysis.stages().iter().map(|stage| stage.name);
    names()
        .position(|known| known.eq_ignore_ascii_case(name))
        .ok_or_else(|| Error::usage(unknown("stage", name, names())))
}
