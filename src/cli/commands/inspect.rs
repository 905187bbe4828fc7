//! `bitlens inspect`: looks inside a gzip, zlib, zip or PNG file.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use crate::base::Result;
use crate::cli::flags::{Format, InspectArgs, OutputArgs};
use crate::cli::io::origin::Origin;
use crate::cli::io::output::Destination;
use crate::export::reports::inspection;
use crate::input::samples;
use crate::inspect::Archive;
use crate::tui;
use crate::tui::model::Launch;

pub struct ReportOptions<'a> {
    pub format: Option<Format>,
    pub is_full: bool,
    pub output: &'a OutputArgs,
}

pub fn run(args: &InspectArgs) -> Result<()> {
    let options = ReportOptions { format: args.format, is_full: args.full, output: &args.output };
    if let Some(sample) = args.sample.as_deref().map(samples::find).transpose()? {
        let file =
            Arc::new(sample.request()?.content.map(|content| content.bytes().to_vec()).unwrap_or_default());
        return show(Archive::read(&file).map_err(|error| error.at(&sample.name))?, None, &options);
    }
    let origin = Origin::file_or_pipe(args.file.as_deref())?;
    show(
        Archive::read(&Arc::new(origin.bytes()?)).map_err(|error| origin.blame(error))?,
        Some(origin),
        &options,
    )
}

/// Opens the explorer, or prints the report. A damaged file's report ends in an error.
pub fn show(archive: Archive, origin: Option<Origin>, options: &ReportOptions) -> Result<()> {
    let path = options.output.path.as_deref();
    if options.format.is_none() && !options.is_full && path.is_none() && io::stdout().is_terminal() {
        return tui::run(Launch {
            title: origin.and_then(Origin::title),
            archive: Some(Arc::new(archive)),
            ..Launch::default()
        });
    }
    let is_named_json = path.is_some_and(|path| path.extension() == Some("json".as_ref()));
    let is_json = options.format.map_or(is_named_json, |format| format == Format::Json);
    Destination::new(options.output)?.write(|out| {
        if is_json {
            inspection::write_json(&archive, out)
        } else {
            inspection::write_text(&archive, options.is_full, out)
        }
    })?;
    match (archive.first_fault(), origin) {
        (Some(fault), Some(origin)) => Err(origin.blame(fault)),
        (Some(fault), None) => Err(fault),
        (None, _) => Ok(()),
    }
}
