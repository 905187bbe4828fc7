//! `bitlens mark`: marks a class's answers.

use crate::base::Result;
use crate::cli::flags::{MARK_FORMATS, MarkArgs};
use crate::cli::io::origin::Origin;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::{output, progress};
use crate::export::format::ReportFormat;
use crate::export::reports::marks::data::{write_csv, write_json};
use crate::export::reports::marks::text::write_text;
use crate::input::spreadsheet;
use crate::input::text::encoding_named;
use crate::study::marking;

pub fn run(args: &MarkArgs) -> Result<()> {
    let origin = Origin::file_or_pipe(args.file.as_deref())?;
    let named = args.encoding.as_deref().filter(|&name| name != "auto");
    let encoding = named.map(encoding_named).transpose()?;
    let plan = FilePlan::default().reading(Some(origin));
    let (destination, format) = plan.report(&args.output, args.format, MARK_FORMATS)?;
    let handed_in = spreadsheet::read(&origin.bytes()?, encoding).map_err(|error| origin.blame(error))?;
    let marks = progress::monitored("marking", |monitor| marking::mark(&handed_in.submissions, monitor))?;
    destination.write(|out| match format {
        ReportFormat::Json => write_json(&marks, out),
        ReportFormat::Csv => write_csv(&marks, out),
        _ => write_text(&marks, out),
    })?;
    // After the report, which would push them off the screen.
    output::notes(&handed_in.notes);
    output::notes(&marks.notes);
    Ok(())
}
