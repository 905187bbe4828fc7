//! `bitlens decode`: turns the notation back into the message.

use std::sync::Arc;

use crate::analysis::{CodedText, Request, decoding, readings};
use crate::base::wording::write_visible;
use crate::base::{Error, Monitor, Remedy, Result, Unit};
use crate::cli::flags::DecodeArgs;
use crate::cli::io::origin::Origin;
use crate::cli::io::output::{self, Destination};
use crate::cli::io::plan::{self, FilePlan};
use crate::cli::io::report::ReportOutput;
use crate::cli::settings::Settings;
use crate::codec::{Options, Role};
use crate::export::format::ReportFormat;
use crate::export::report::Report;
use crate::input::text::{self, ReadOptions};

pub fn run(args: &DecodeArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let counted = Origin::named(args.counts_of.as_deref(), args.counts_of_file.as_deref());
    let planned = plan_files(args, counted, &settings.request.options)?;
    let missing = || Error::usage("there is nothing to decode; give a FILE or --text, or use a pipe");
    let origin = settings.origin.or_else(Origin::pipe).ok_or_else(missing)?;
    if let Some(counted) = counted {
        if let (Origin::Stdin, Origin::Stdin) = (origin, counted) {
            return Err(Error::usage("standard input cannot give both the counts and the bits"));
        }
        settings.request.weights = None;
        settings.load(counted)?;
    }
    let request = &mut settings.request;
    if (counted.is_some() || request.weights.is_some()) && request.starts_with_all_bytes() {
        request.notes.push(format!(
            "{} starts with all 256 bytes. To start with the symbols that you gave, add --set alphabet=used.",
            request.options.codec().name
        ));
    }
    // The notes come first, since a wrongly guessed encoding may be the cause of an error.
    output::notes(&std::mem::take(&mut settings.request.notes));
    let written = written(origin, &settings.reading)?;
    let advised = |error: Error| error.advised(|remedy| advice(remedy, &settings.request.options));
    let destination = match planned {
        DecodeOutput::Report(output) => {
            return print_steps(args, &settings.request, written, &output).map_err(advised);
        }
        DecodeOutput::Message(destination) => destination,
    };
    let mut decoded = readings::decode(&settings.request, &written).map_err(advised)?;
    // Bytes that were typed in some encoding are printed as the text that they spell.
    if let (Origin::Typed(_), Some(encoding), Unit::Byte, None) =
        (origin, settings.reading.encoding, decoded.unit, &args.output.path)
    {
        decoded.bytes = encoding.decode_without_bom_handling(&decoded.bytes).0.into_owned().into_bytes();
    }
    output::notes(&decoded.notes);
    let advice = |error| Error::usage(format!("{error}, or add --steps for the worked decoding"));
    let can_be_report = args.output.implied_format().is_some();
    plan::check_contents(&destination, &decoded.bytes)
        .map_err(|error| if can_be_report { advice(error) } else { error })?;
    destination.write(|out| {
        if destination.is_terminal() {
            write_visible(decoded.bytes.strip_suffix(b"\n").unwrap_or(&decoded.bytes), out)?;
            return writeln!(out);
        }
        out.write_all(&decoded.bytes)?;
        if args.output.path.is_some() { Ok(()) } else { writeln!(out) }
    })
}

/// What is written: the worked decoding, or the message itself.
enum DecodeOutput<'a> {
    Report(ReportOutput<'a>),
    Message(Destination),
}

fn plan_files<'a>(
    args: &'a DecodeArgs,
    counted: Option<Origin>,
    options: &Options,
) -> Result<DecodeOutput<'a>> {
    let plan = FilePlan::of(&args.shared).reading(counted);
    let is_picture = args.output.implied_format() == Some(ReportFormat::Png) && options.codec().has_quality();
    if args.steps || args.format.is_some() || args.moment.is_given() || args.solution.is_given() || is_picture
    {
        return ReportOutput::new(plan, &args.output, args.solution.format(args.format), &args.moment)
            .map(DecodeOutput::Report);
    }
    plan.exact_bytes(&args.output).map(DecodeOutput::Message)
}

/// What can be decoded is shown, even if an error follows.
fn print_steps(args: &DecodeArgs, request: &Request, written: String, output: &ReportOutput) -> Result<()> {
    let encoded = readings::decoder_for(request)?;
    let analysis = decoding::analyse(
        &encoded,
        &CodedText::Typed(Arc::new(written)),
        request.baseline,
        &Monitor::default(),
    )?;
    output::notes(&analysis.notes);
    let is_file = args.counts_of_file.is_some();
    output.write(Report {
        steps: true,
        full: args.full,
        is_file,
        only: &args.solution.only,
        is_fragment: args.solution.fragment,
        ..Report::of(&analysis)
    })?;
    analysis.decoding.and_then(|decoding| decoding.failure).map_or(Ok(()), Err)
}

fn written(origin: Origin, reading: &ReadOptions) -> Result<String> {
    if let Origin::Typed(text) = origin {
        return Ok(text.to_owned());
    }
    let document =
        text::read_printed(origin.bytes()?, reading.encoding).map_err(|error| origin.blame(error))?;
    let cause = "this is not text; decode reads what 'bitlens encode' prints, or text in the --encoding that you name";
    let text = document.content.text().ok_or_else(|| origin.blame(Error::data(cause)))?;
    output::notes(&document.notes);
    // The line end that closes a printed notation is no part of it.
    Ok(text.strip_suffix('\n').unwrap_or(text).to_owned())
}

fn advice(remedy: Remedy, options: &Options) -> String {
    match remedy {
        Remedy::GiveCode => {
            let typed =
                if options.role(Role::Symbols).is_some() { "--set symbols=TEXT" } else { "--weights" };
            format!("give {typed}, --sample, --counts-of TEXT or --counts-of-file FILE")
        }
        Remedy::GiveLength if options.role(Role::End).is_some() => {
            "give one, as in --set length=5 or --set end=#".into()
        }
        Remedy::GiveLength => "give it as in --set length=5".into(),
        Remedy::ReadAsBits => "decode them with --unit bit".into(),
    }
}
