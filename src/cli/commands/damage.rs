//! `bitlens damage`: flips bits of the coded message, and decodes what is left.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::analysis::Request;
use crate::base::{Error, Monitor, Result};
use crate::cli::flags::{DamageArgs, TEXT_OR_JSON};
use crate::cli::io::plan::FilePlan;
use crate::cli::io::{output, progress};
use crate::cli::settings::Settings;
use crate::codec::Codec;
use crate::export::format::ReportFormat;
use crate::export::reports::damage::DamageReport;
use crate::study::damage::{CodecDamage, DETAILED_SYMBOLS, Trial, compared_codecs};

pub fn run(args: &DamageArgs) -> Result<()> {
    if args.flip.is_empty() && !args.all {
        return Err(Error::usage("say what to damage: --flip N for bit N, or --all for each bit in turn"));
    }
    let mut settings = Settings::new(&args.shared)?;
    let (destination, format) = FilePlan::of(&args.shared).report(&args.output, args.format, TEXT_OR_JSON)?;
    settings.load_source()?;
    let request = Request { detail: 0, ..settings.request };
    let analysis = Arc::new(progress::analysis(&request)?);
    let mut notes = analysis.notes.clone();
    if !analysis.is_lossless() {
        notes.push("The damage is measured against what the undamaged bits decode to.".into());
    }
    let flips = BTreeSet::from_iter(args.flip.iter().copied());
    if flips.len() < args.flip.len() {
        notes.push("A bit that is named twice is flipped once.".into());
    }
    let mut report = DamageReport { analysis: &analysis, notes: &notes, flipped: None, others: Vec::new() };
    if !flips.is_empty() {
        let monitor = Monitor::default();
        let trial = Trial::new(Arc::clone(&analysis), &monitor)?;
        let outcome = trial.flip(&flips, DETAILED_SYMBOLS, &monitor)?;
        report.flipped = Some((trial, outcome));
    }
    if args.all {
        let measure = |codec: &'static Codec| {
            progress::monitored(codec.name, |monitor| {
                CodecDamage::measure(codec, &request, &analysis, monitor)
            })
        };
        let own = measure(analysis.options()?.codec());
        own.sweep.clone()?;
        let row =
            |codec: &'static _| if std::ptr::eq(codec, own.codec) { own.clone() } else { measure(codec) };
        report.others = compared_codecs(own.codec).into_iter().map(row).collect();
    }
    output::notes(&notes);
    destination.write(|out| match format {
        ReportFormat::Json => report.write_json(out),
        _ => report.write_text(out),
    })
}
