//! `bitlens explain`: prints the analysis.

use crate::analysis::Analysis;
use crate::base::{Error, MAX_DETAILED_SYMBOLS, MAX_PRINTED_SYMBOLS, Monitor, Result, unknown};
use crate::cli::flags::ExplainArgs;
use crate::cli::io::output::{self, Destination};
use crate::cli::settings::Settings;
use crate::export::format::ReportFormat;
use crate::export::report::Report;

pub fn run(args: &ExplainArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let destination = Destination::new(&args.output)?;
    settings.load_source()?;
    print(args, settings, &destination)
}

pub fn print(args: &ExplainArgs, mut settings: Settings, destination: &Destination) -> Result<()> {
    if let (None, Some(path)) = (args.format, &args.output.path) {
        ReportFormat::check_name(path)?;
    }
    let about = settings.sample.and_then(|sample| sample.about_if_unchanged(&settings.request));
    let format = args.report_format().unwrap_or(ReportFormat::Text);
    // The other formats go as far as the explorer does, so that both write the same file.
    let is_brief =
        matches!(format, ReportFormat::Text | ReportFormat::Json) && !args.full && args.step.is_none();
    settings.request.detail = if is_brief { MAX_PRINTED_SYMBOLS } else { MAX_DETAILED_SYMBOLS };
    let analysis = Analysis::new(&settings.request, &Monitor::default())?;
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
    if format == ReportFormat::Png && destination.is_terminal() {
        return Err(Error::usage("a PNG file would garble the terminal; give -o FILE, or use a pipe"));
    }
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
