//! `bitlens check --answer`: judges a coded message.

use std::sync::Arc;

use crate::base::{Error, Monitor, Result};
use crate::cli::flags::{CheckArgs, CodeProperty, SharedArgs, TEXT_OR_JSON};
use crate::cli::io::origin::Origin;
use crate::cli::io::output;
use crate::cli::io::plan::FilePlan;
use crate::cli::settings::{Settings, codec_options, key_and_value};
use crate::codec::Options;
use crate::export::format::ReportFormat;
use crate::export::reports::answer::AnswerReport;
use crate::families::registry;
use crate::source::Source;
use crate::study::answers::check_by_hand;
use crate::study::problem::Problem;

/// As for a code alone, `--codec` may say which method a typed code was built by. The typed one is used.
fn options_for(args: &SharedArgs, sample: Options) -> Result<Options> {
    let names_method = |id: &str| {
        args.code.is_some() && registry::find(id).is_ok_and(|codec| codec.table_method().is_some())
    };
    let codec = args.codec.as_deref().filter(|id| !names_method(id));
    codec_options(sample, codec, args.code.as_deref(), &args.set)
}

pub fn run(args: &CheckArgs, answer: &str) -> Result<()> {
    if args.require.iter().any(|&property| property != CodeProperty::Correct) {
        return Err(Error::usage("with --answer, --require takes only correct; check the code on its own"));
    }
    let mut settings = Settings::choosing(&args.shared, |sample| options_for(&args.shared, sample))?;
    let (destination, format) = FilePlan::of(&args.shared).report(&args.output, args.format, TEXT_OR_JSON)?;
    // Weights or a code are no message, so a pipe is read with them too.
    if let Some(origin) =
        settings.origin.or_else(|| Origin::pipe().filter(|_| settings.request.content.is_none()))
    {
        settings.load(origin)?;
    }
    if settings
        .request
        .content
        .as_ref()
        .is_none_or(|content| content.bytes().is_empty() && settings.origin.is_none())
    {
        return Err(Error::usage("--answer needs the message that was coded; give it as --text or a FILE"));
    }
    let mut problem = Problem::of_coding(settings.request);
    for setting in &args.shared.set {
        problem.fix(key_and_value(setting)?.0);
    }

    let monitor = Monitor::default();
    let solution = Arc::new(problem.solve(&monitor)?);
    check_by_hand(&solution)?;
    // The codec's own notes are on its usual conventions, which the answer need not follow.
    let mut notes = problem.request.notes.clone();
    Source::read(&problem.request, &mut notes, &monitor)?;
    output::notes(&notes);
    let report =
        AnswerReport::new(&problem, &solution, answer, &monitor).map_err(|error| error.at("--answer"))?;
    destination.write(|out| match format {
        ReportFormat::Json => report.write_json(out),
        _ => report.write_text(out),
    })?;
    match &report.verdict.grade.mistake {
        Some(mistake) if !args.require.is_empty() => Err(Error::data(format!(
            "the answer is not correct: its first mistake is at step {}",
            mistake.step
        ))),
        _ => Ok(()),
    }
}
