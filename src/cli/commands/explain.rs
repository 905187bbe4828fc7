//! `bitlens explain`: prints the analysis.

use crate::base::{MAX_DETAILED_SYMBOLS, MAX_PRINTED_SYMBOLS, Result};
use crate::cli::flags::ExplainArgs;
use crate::cli::io::origin::Origin;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::report::ReportOutput;
use crate::cli::io::{output, progress};
use crate::cli::settings::Settings;
use crate::export::format::ReportFormat;
use crate::export::report::Report;

pub fn run(args: &ExplainArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let output = planned_output(args)?;
    settings.load_source()?;
    print(args, settings, &output)
}

/// Where the report goes, and in which format.
pub fn planned_output(args: &ExplainArgs) -> Result<ReportOutput<'_>> {
    let format = args.solution.format(args.format);
    ReportOutput::new(FilePlan::of(&args.shared), &args.output, format, &args.moment)
}

pub fn print(args: &ExplainArgs, mut settings: Settings, output: &ReportOutput) -> Result<()> {
    let format = output.format;
    let about = settings.sample.and_then(|sample| sample.about_if_unchanged(&settings.request));
    // The other formats go as far as the explorer does, so that both write the same file.
    let is_brief = matches!(format, ReportFormat::Text | ReportFormat::Json | ReportFormat::Png)
        && !args.full
        && args.moment.step.is_none();
    settings.request.detail = if is_brief { MAX_PRINTED_SYMBOLS } else { MAX_DETAILED_SYMBOLS };
    let analysis = progress::analysis(&settings.request)?;
    output::notes(&analysis.notes);
    let report = Report {
        about,
        steps: args.steps || args.solution.is_given(),
        only: &args.solution.only,
        is_fragment: args.solution.fragment,
        full: args.full,
        questions: args.questions,
        is_file: settings.message_origin().and_then(Origin::title).is_some(),
        ..Report::of(&analysis)
    };
    output.write(report)
}
