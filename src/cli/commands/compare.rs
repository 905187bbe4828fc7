//! `bitlens compare`: ranks all codecs on one input.

use std::sync::{Arc, Mutex, PoisonError};

use crate::analysis::{Request, Stats};
use crate::base::{Error, Monitor, Result, Unit};
use crate::cli::flags::{COMPARE_FORMATS, CompareArgs};
use crate::cli::io::origin::Origin;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::{output, progress};
use crate::cli::settings::Settings;
use crate::codec::Options;
use crate::export::format::ReportFormat;
use crate::export::reports::ranking::{lines, write_text};
use crate::export::reports::ranking_data::{write_csv, write_json};
use crate::export::reports::rates::{write_lossy, write_svg};
use crate::inspect::contents;
use crate::study::compare::{self, CodecResult, Ranking};
use crate::study::curves::{self, RatePoint};

pub fn run(args: &CompareArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let (destination, format) =
        FilePlan::of(&args.shared).report(&args.output, args.format, COMPARE_FORMATS)?;
    let file_row = load(&mut settings)?;
    curves::check_picture(&settings.request)?;
    output::notes(&settings.request.notes);
    let request = &settings.request;
    let is_lossy = curves::applies(request);
    if format == ReportFormat::Svg {
        if !is_lossy {
            let refusal =
                "svg plots the lossy codecs on a picture; for this input, write .txt, .json or .csv";
            return Err(Error::usage(refusal));
        }
        let points = measure_lossy(request, curves::settings(request));
        return destination.write(|out| write_svg(&points, out));
    }
    let ranking = rank(request, file_row)?;
    let lossy_codecs = curves::codecs().filter(|_| is_lossy);
    let settings = lossy_codecs.map(|codec| compare::with_codec(request, codec).options).collect();
    let lossy = measure_lossy(request, settings);
    destination.write(|out| match format {
        ReportFormat::Json => write_json(&ranking, &lossy, out),
        ReportFormat::Csv => write_csv(&ranking, &lossy, out),
        _ => write_lossy(&lossy, out).and_then(|()| write_text(&ranking, out)),
    })
}

/// Loads the message. For a compressed file that is its contents, and the file's own row is returned.
fn load(settings: &mut Settings) -> Result<Option<CodecResult>> {
    let origin = settings.message_origin();
    let file = match origin {
        Some(origin @ (Origin::File(_) | Origin::Stdin)) => Some(Arc::new(origin.bytes()?)),
        Some(Origin::Typed(_)) => None,
        None => settings.request.content.as_ref().and_then(|sample| sample.binary().cloned()),
    };
    let Some(file) = file else { return settings.load_source().map(|()| None) };
    if settings.request.unit != Some(Unit::Byte) {
        match progress::monitored("unpacking", |monitor| contents::unpack(&file, monitor)) {
            Some(Ok(contents)) => {
                settings.request.content = Some(contents.content);
                settings.request.notes.push(format!("{} --unit byte takes its own bytes.", contents.note));
                return Ok(Some(contents.row));
            }
            Some(Err(error)) => {
                let note =
                    format!("The file's own bytes are compared, since it cannot be unpacked: {error}.");
                settings.request.notes.push(note);
            }
            None => {}
        }
    }
    if let Some(origin) = origin {
        settings.adopt(origin, Arc::unwrap_or_clone(file))?;
    }
    Ok(None)
}

fn rank(request: &Request, file_row: Option<CodecResult>) -> Result<Ranking> {
    let ranking = Mutex::new(Ranking { input_bits: None, rows: Vec::from_iter(file_row) });
    progress::counting("codecs", compare::entrants(request).len(), |bar| {
        compare::compare(request, &Monitor::default(), |measurement| {
            let mut ranking = ranking.lock().unwrap_or_else(PoisonError::into_inner);
            ranking.add(measurement);
            bar.set_position(ranking.rows.iter().filter(|row| row.codec.is_some()).count() as u64);
            bar.set_message(lines(&ranking).join("\n"));
        });
    });
    let ranking = ranking.into_inner().unwrap_or_else(PoisonError::into_inner);
    // If the codec that was asked for cannot start, the input or the options are at fault.
    let own = ranking.rows.iter().find(|row| row.name() == request.options.codec().id);
    match own.filter(|row| row.stats == Stats::default()).and_then(|row| row.problem.clone()) {
        Some(error) => Err(error),
        None => Ok(ranking),
    }
}

fn measure_lossy(request: &Request, settings: Vec<Options>) -> Vec<RatePoint> {
    let mut points = Vec::new();
    progress::counting("lossy settings", settings.len(), |bar| {
        curves::measure(request, settings, &Monitor::default(), |point| {
            bar.inc(1);
            points.push(point);
        });
    });
    points
}
