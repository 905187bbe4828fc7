//! `bitlens compare`: ranks all codecs on one input.

use std::sync::Mutex;

use crate::analysis::Stats;
use crate::base::{Error, Monitor, Result};
use crate::cli::flags::{COMPARE_FORMATS, CompareArgs};
use crate::cli::io::output;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::progress;
use crate::cli::settings::Settings;
use crate::export::format::ReportFormat;
use crate::export::reports::ranking::{lines, write_json, write_text};
use crate::export::reports::rates::{write_lossy, write_svg};
use crate::study::{compare, curves};

pub fn run(args: &CompareArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let (destination, format) =
        FilePlan::of(&args.shared).report(&args.output, args.format, COMPARE_FORMATS)?;
    settings.load_source()?;
    output::notes(&settings.request.notes);
    let request = &settings.request;
    let is_lossy = curves::applies(request);
    let measure = |options| curves::measure(request, options, &Monitor::default());
    if format == ReportFormat::Svg {
        if !is_lossy {
            return Err(Error::usage(
                "svg plots the lossy codecs on a picture; for this input, write .txt or .json",
            ));
        }
        let points: Vec<_> = curves::settings(request).into_iter().map(measure).collect();
        return destination.write(|out| write_svg(&points, out));
    }
    let finished = Mutex::new(Vec::new());
    let bar = progress::bar_for_codecs(request);
    compare::compare(request, &Monitor::default(), |row| {
        bar.inc(1);
        if let Ok(mut rows) = finished.lock() {
            rows.push(row);
            compare::rank(&mut rows);
            bar.set_message(lines(&rows).join("\n"));
        }
    });
    bar.finish_and_clear();
    let rows = finished.into_inner().unwrap_or_default();
    // If the codec that was asked for cannot start, the input or the options are at fault.
    let own = rows.iter().find(|row| row.codec.id == request.options.codec().id);
    if let Some(error) = own.filter(|row| row.stats == Stats::default()).and_then(|row| row.problem.clone()) {
        return Err(error);
    }
    let lossy =
        curves::codecs().filter(|_| is_lossy).map(|codec| compare::with_codec(request, codec).options);
    let lossy: Vec<_> = lossy.map(measure).collect();
    destination.write(|out| match format {
        ReportFormat::Json => write_json(&rows, &lossy, out),
        _ => write_lossy(&lossy, out).and_then(|()| write_text(&rows, out)),
    })
}
