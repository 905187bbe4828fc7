//! `bitlens inspect`: looks inside a compressed file.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use crate::base::{Error, Result, hex};
use crate::cli::flags::InspectArgs;
use crate::cli::io::origin::Origin;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::report::ReportOutput;
use crate::export::format::ReportFormat;
use crate::export::report::Report;
use crate::export::reports::inspection;
use crate::export::reports::inspection::InspectionDetail;
use crate::input::samples;
use crate::input::text::names::NamePage;
use crate::inspect::Archive;
use crate::inspect::archive::{Hints, MemberChoice};
use crate::tui;
use crate::tui::model::Launch;
use crate::tui::model::launch::Paths;

pub struct ReportOptions<'a> {
    /// A flag asks for the report, so the explorer does not open.
    pub is_asked: bool,
    pub detail: InspectionDetail,
    pub output: &'a ReportOutput<'a>,
}

impl ReportOptions<'_> {
    fn opens_explorer(&self) -> bool {
        !self.is_asked && io::stdout().is_terminal()
    }
}

pub fn run(args: &InspectArgs) -> Result<()> {
    let detail = InspectionDetail { is_full: args.full, has_tokens: args.steps };
    let input = Origin::named(args.text.as_deref().or(args.sample.as_deref()), args.file.as_deref());
    let plan = FilePlan::default().reading(input.or_else(Origin::pipe));
    let output = ReportOutput::new(plan, &args.output, args.format, &args.moment)?;
    if args.moment.is_given() && matches!(output.format, ReportFormat::Text | ReportFormat::Json) {
        return Err(Error::usage("--step and --stage choose a picture here; add -o x.svg or --format svg"));
    }
    let is_asked = args.format.is_some() || args.full || args.steps || args.output.path.is_some();
    let options = ReportOptions { is_asked, detail, output: &output };
    let page = args.encoding.as_deref().filter(|&name| name != "auto");
    let hints = Hints {
        name_page: page.map(NamePage::named).transpose()?,
        member: args.member.clone().map(MemberChoice::Typed),
    };
    if let Some(sample) = args.sample.as_deref().map(samples::find).transpose()? {
        let file =
            Arc::new(sample.request()?.content.map(|content| content.bytes().to_vec()).unwrap_or_default());
        let archive = Archive::read(&file, &hints).map_err(|error| error.at(&sample.name))?;
        if options.opens_explorer() {
            return tui::run(Launch {
                sample: Some(sample),
                archive: Some(Arc::new(archive)),
                ..Launch::default()
            });
        }
        return show(archive, None, &options);
    }
    if let Some(text) = &args.text {
        let bytes = hex::bytes_with_ends(text).map_err(|error| error.at("--text"))?;
        let file = Arc::new(bytes.into_iter().map(|(byte, _)| byte).collect());
        return show(Archive::read_typed(&file, &hints)?, None, &options);
    }
    let origin = Origin::file_or_pipe(args.file.as_deref())?;
    let archive = match origin.path().and_then(|path| Archive::open_large(&path, &hints)) {
        Some(large) => large,
        None => Archive::read(&Arc::new(origin.bytes()?), &hints),
    };
    show(archive.map_err(|error| origin.blame(error))?, Some(origin), &options)
}

/// Opens the explorer, or prints the report. A damaged file's report ends in an error.
pub fn show(archive: Archive, origin: Option<Origin>, options: &ReportOptions) -> Result<()> {
    let ReportOptions { detail, output, .. } = *options;
    let destination = &output.destination;
    if options.opens_explorer() {
        return tui::run(Launch {
            title: origin.and_then(Origin::title),
            archive: Some(Arc::new(archive)),
            paths: Paths { message: origin.and_then(Origin::path), weights: None },
            ..Launch::default()
        });
    }
    match output.format {
        ReportFormat::Json => destination.write(|out| inspection::write_json(&archive, detail, out))?,
        ReportFormat::Text => destination.write(|out| inspection::write_text(&archive, detail, out))?,
        _ => {
            let member = archive.members.get(archive.first_stream());
            let member = member.ok_or_else(|| Error::data("the archive is empty"))?;
            let (_, mut analysis) = member.open(0)?;
            analysis.notes = inspection::notes(&archive, member);
            output.write(Report { full: detail.is_full, is_file: true, ..Report::of(&analysis) })?;
        }
    }
    match (archive.first_fault(), origin) {
        (Some(fault), Some(origin)) => Err(origin.blame(fault)),
        (Some(fault), None) => Err(fault),
        (None, _) => Ok(()),
    }
}
