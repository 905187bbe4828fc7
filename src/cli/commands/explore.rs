//! `bitlens [FILE]` and `bitlens tour`. The first opens the explorer, or without a terminal prints what that would show.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use super::explain;
use super::inspect::{self, ReportOptions};
use crate::analysis::CodedText;
use crate::base::{Error, Result, quoted};
use crate::cli::flags::{ExplainArgs, ExplorerArgs, SharedArgs};
use crate::cli::io::origin::Origin;
use crate::cli::io::report::ReportOutput;
use crate::cli::settings::Settings;
use crate::codec::Options;
use crate::export::format::ReportFormat;
use crate::export::reports::inspection::InspectionDetail;
use crate::families::registry;
use crate::input::picture;
use crate::inspect::Archive;
use crate::source::Content;
use crate::tui;
use crate::tui::model::Launch;
use crate::tui::model::launch::{Bookmark, FilePart, Paths};

pub fn run(args: &ExplainArgs, explorer: &ExplorerArgs) -> Result<()> {
    let is_printed = args.asks_for_report() || !io::stdout().is_terminal();
    if is_printed {
        refuse_for_report(explorer)?;
    }
    let part = explorer.part.as_deref().map(part_named).transpose()?;
    let bookmark = bookmark(args, explorer)?;
    let mut settings = Settings::new(&args.shared)?;
    let output = explain::planned_output(args)?;
    let origin = settings.message_origin();
    let report = inspection_options(args, &output).filter(|_| is_printed);
    let inspects = if is_printed { report.is_some() } else { part.is_some() || !args.shared.has_settings() };
    let mut archive = if inspects { large_archive(origin)? } else { None };
    let bytes = origin.filter(|_| archive.is_none()).map(Origin::bytes).transpose()?.map(Arc::new);
    if inspects && archive.is_none() {
        archive = archive_in(origin, bytes.as_ref(), &settings)?;
    }
    match (archive, report) {
        (Some(archive), Some(options)) => return inspect::show(archive, origin, &options),
        (Some(archive), None) => {
            return tui::run(Launch {
                archive: Some(Arc::new(archive)),
                part,
                codes_part: args.shared.has_settings(),
                ..launch(&args.shared, bookmark, settings, origin, None)
            });
        }
        (None, _) if part.is_some() => {
            return Err(Error::usage("--part goes with a compressed file, and this is none"));
        }
        (None, _) => {}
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
    // The explorer keeps a file's bytes, in case the unit `byte` is chosen.
    let original = bytes.clone().filter(|_| !is_printed && !matches!(origin, Some(Origin::Typed(_))));
    if let Some((origin, bytes)) = origin.zip(bytes) {
        settings.adopt(origin, Arc::unwrap_or_clone(bytes))?;
    }
    if is_printed {
        settings.require_source()?;
        return explain::print(args, settings, &output);
    }
    tui::run(launch(&args.shared, bookmark, settings, origin, original))
}

pub fn tour() -> Result<()> {
    if !io::stdout().is_terminal() {
        return Err(Error::usage(
            "the tour needs a terminal; run 'bitlens tour' without a pipe or a redirection",
        ));
    }
    tui::run(Launch { starts_tour: true, ..Launch::default() })
}

/// Refuses the flags that mean nothing where a report is printed.
fn refuse_for_report(explorer: &ExplorerArgs) -> Result<()> {
    let (flag, instead) = match explorer {
        ExplorerArgs { decode: Some(_), .. } => ("--decode", "'bitlens decode --steps' prints a decoding"),
        ExplorerArgs { part: Some(_), .. } => {
            ("--part", "'bitlens inspect' prints what is in a compressed file")
        }
        _ if !explorer.pin.is_empty() => ("--pin", "'bitlens compare' prints a ranking of all codecs"),
        _ => return Ok(()),
    };
    Err(Error::usage(format!(
        "{flag} opens the explorer, so it needs a terminal and no flag for a report; {instead}"
    )))
}

fn bookmark(args: &ExplainArgs, explorer: &ExplorerArgs) -> Result<Bookmark> {
    let mut pinned = None;
    for value in &explorer.pin {
        pinned = Some(with_pin(pinned, value).map_err(|error| error.at("--pin"))?);
    }
    let coded = match &explorer.decode {
        Some(Some(text)) => Some(CodedText::Typed(Arc::new(text.clone()))),
        Some(None) => Some(CodedText::Own),
        None => None,
    };
    Ok(Bookmark { pinned, coded, stage: args.moment.stage.clone(), step: args.moment.one_step() })
}

/// The pinned codec's options after one more `--pin`, which names the codec or sets one of them.
fn with_pin(pinned: Option<Options>, value: &str) -> Result<Options> {
    match (pinned, value.split_once('=')) {
        (_, None) => Ok(Options::defaults(registry::find(value)?)),
        (None, Some(_)) => Err(Error::usage("name the codec first, as in --pin huffman --pin ties=last")),
        (Some(mut options), Some((key, value))) => {
            options.set(key.trim(), value)?;
            Ok(options)
        }
    }
}

fn part_named(name: &str) -> Result<FilePart> {
    let (member, section) = name.split_once('.').unwrap_or((name, "1"));
    let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
    match (index(member), index(section)) {
        (Some(member), Some(section)) => Ok(FilePart { member, section }),
        _ => Err(Error::usage(format!(
            "--part takes a member's number from 1, or that and a section's as in 2.3, not {}",
            quoted(name)
        ))),
    }
}

/// A compressed file that is too large to be read whole.
fn large_archive(origin: Option<Origin>) -> Result<Option<Archive>> {
    let Some(origin @ Origin::File(path)) = origin else { return Ok(None) };
    Archive::open_large(path, &Default::default()).transpose().map_err(|error| origin.blame(error))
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
    bookmark: Bookmark,
    settings: Settings,
    origin: Option<Origin>,
    original: Option<Arc<Vec<u8>>>,
) -> Launch {
    let Settings { mut request, reading, sample, .. } = settings;
    // As a text that is typed in the explorer, it may spell a picture.
    if let Some(Origin::Typed(text)) = origin {
        request.content = Some(picture::with_reader(text.to_owned()));
    }
    // Bytes that were not changed in reading are held once.
    let original = match request.content.as_ref().and_then(Content::binary) {
        Some(unchanged) => original.map(|_| Arc::clone(unchanged)),
        _ => original,
    };
    let sample_weights =
        sample.and_then(|sample| sample.weights.clone()).filter(|_| shared.weights_file.is_none());
    Launch {
        request,
        title: origin.and_then(Origin::title),
        sample: sample.filter(|_| origin.is_none()),
        typed_weights: shared.weights.clone().or(sample_weights),
        original,
        reading,
        paths: Paths { message: shared.file.clone(), weights: shared.weights_file.clone() },
        bookmark,
        ..Launch::default()
    }
}

/// `None` if a flag asks for something that inspecting does not give.
fn inspection_options<'a>(args: &ExplainArgs, output: &'a ReportOutput<'a>) -> Option<ReportOptions<'a>> {
    let has_format =
        matches!(output.format, ReportFormat::Text | ReportFormat::Json) && !args.solution.is_given();
    let is_plain =
        !args.shared.has_settings() && !args.steps && !args.questions && args.moment.step.is_none();
    let detail = InspectionDetail { is_full: args.full, has_tokens: false };
    let is_asked = args.format.is_some() || args.full || args.output.path.is_some();
    (has_format && is_plain).then_some(ReportOptions { is_asked, detail, output })
}
