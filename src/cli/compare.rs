//! `bitlens compare`: ranks all codecs on one input.

use std::io::{self, Write};
use std::sync::Mutex;

use serde::Serialize;

use super::args::{CompareArgs, Format};
use super::output::{self, Destination};
use super::settings::Settings;
use crate::engine::compare::{self, Row};
use crate::engine::error::Result;
use crate::engine::figures::Stats;
use crate::engine::watch::Watch;
use crate::export::json::write_value;
use crate::export::ranking::{self, HEADINGS, Scale};
use crate::export::text::layout::{WIDTH, paragraph};

pub fn run(args: &CompareArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let destination = Destination::new(&args.output)?;
    settings.load_source()?;
    output::notes(&settings.request.notes);
    let finished = Mutex::new(Vec::new());
    compare::compare(&settings.request, &Watch::default(), |row| {
        finished.lock().into_iter().for_each(|mut rows| rows.push(row.clone()))
    });
    let mut rows = finished.into_inner().unwrap_or_default();
    compare::rank(&mut rows);
    // If the codec that was asked for cannot start, the input or the options are at fault.
    let own = rows.iter().find(|row| row.codec.id == settings.request.options.codec().id);
    if let Some(error) = own.filter(|row| row.stats == Stats::default()).and_then(|row| row.problem.clone()) {
        return Err(error);
    }
    destination.write(|out| match args.format {
        Format::Text => write_text(&rows, out),
        Format::Json => write_json(&rows, out),
    })
}

fn write_json(rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct Entry<'a> {
        codec: &'a str,
        stats: &'a Stats,
        round_trip: Option<bool>,
        lossless: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        problem: Option<String>,
    }
    #[derive(Serialize)]
    struct Report<'a> {
        rows: Vec<Entry<'a>>,
    }
    let entries = rows.iter().map(|row| Entry {
        codec: row.codec.id,
        stats: &row.stats,
        round_trip: row.round_trip,
        lossless: row.codec.is_lossless(),
        note: ranking::digits_note(row),
        problem: row.problem.as_ref().map(ToString::to_string),
    });
    write_value(&Report { rows: entries.collect() }, out)
}

fn write_text(rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    let lines: Vec<[String; 5]> =
        [HEADINGS.map(String::from)].into_iter().chain(rows.iter().map(ranking::cells)).collect();
    let widths: [usize; 5] = std::array::from_fn(|column| {
        lines.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0)
    });
    let name_width = rows.iter().map(|row| row.codec.id.len()).max().unwrap_or(0);
    let bar_width = WIDTH.saturating_sub(name_width + widths.iter().sum::<usize>() + 12).max(12);
    let scale = Scale::new(rows);
    for (row, cells) in [None].into_iter().chain(rows.iter().map(Some)).zip(&lines) {
        let numbers: String =
            cells.iter().zip(widths).map(|(cell, width)| format!("  {cell:>width$}")).collect();
        let bar: String =
            row.iter().flat_map(|row| scale.bar(row, bar_width)).map(ranking::BarCell::glyph).collect();
        let line = format!("{:name_width$}{numbers}  {bar}", row.map_or("codec", |row| row.codec.id));
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out, "\n{}", scale.legend())?;
    writeln!(out, "Sizes are in bits. The ratio counts the table; ✓ is a verified round trip.")?;
    let mut notes = rows.iter().filter_map(|row| Some((row.codec.id, ranking::digits_note(row)?)));
    notes.try_for_each(|(id, note)| paragraph(&format!("{id}: "), &note, out))?;
    let mut problems = rows.iter().filter_map(|row| Some((row.codec.id, row.problem.as_ref()?)));
    problems.try_for_each(|(id, problem)| paragraph(&format!("{id}: "), &problem.to_string(), out))
}
