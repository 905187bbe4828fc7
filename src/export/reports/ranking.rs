//! A comparison of codecs as lines and bars for the explorer, and as a report in text or JSON.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::{Value, json};

use crate::analysis::Stats;
use crate::base::{counted, grouped};
use crate::export::content::figures::{decimal, percent};
use crate::export::content::{DASH, ReportTable};
use crate::export::json::write_value;
use crate::export::text::layout::{WIDTH, aligned, paragraph};
use crate::study::compare::{CodecResult, entropy_line};
use crate::study::curves::RatePoint;

/// What one column of a bar shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BarCell {
    Payload,
    Table,
    /// The entropy's line, on top of a bar or beside it.
    Line {
        covers: bool,
    },
    /// The bar goes on past the scale.
    Beyond,
    Empty,
}

impl BarCell {
    pub fn glyph(self) -> &'static str {
        match self {
            Self::Payload => "▇",
            Self::Table => "░",
            Self::Line { covers: true } => "┃",
            Self::Line { covers: false } => "│",
            Self::Beyond => "›",
            Self::Empty => " ",
        }
    }
}

/// The headings, and a line of figures for each row.
pub fn figure_lines(rows: &[CodecResult], has_payload: bool) -> Vec<String> {
    let mut headings = vec!["codec", "table", "total", "saves", "decodes"];
    headings.splice(1..1, has_payload.then_some("payload"));
    let cells = |row: &CodecResult| {
        let stats = &row.stats;
        let decodes = match (row.round_trip, row.codec.is_lossless()) {
            (Some(true), _) => "✓",
            (Some(false), false) => "lossy",
            (Some(false), true) => "FAILS",
            (None, _) => DASH,
        };
        let payload =
            stats.payload_bits.map(grouped).or(stats.average_length.map(|length| decimal(length, 3)));
        let sizes =
            [stats.table_bits.map(grouped), stats.total_bits.map(grouped), stats.total_ratio.map(saving)];
        let figures = has_payload.then_some(payload).into_iter().chain(sizes);
        let mut cells = vec![row.name().to_owned()];
        cells.extend(figures.map(|figure| figure.unwrap_or(DASH.into())));
        cells.push(decodes.into());
        cells
    };
    aligned(&ReportTable::of_figures(&headings, rows.iter().map(cells))).collect()
}

/// The share of the input that is saved. It is negative where the total is larger.
fn saving(ratio: f64) -> String {
    if ratio == 1.0 { "nothing".to_owned() } else { percent(1.0 - ratio).replace('-', "−") }
}

/// If no codec makes the input smaller, says so, and what the best payload's table costs.
pub fn summary(rows: &[CodecResult]) -> Option<String> {
    let mut measured = rows.iter().filter(|row| row.stats.total_ratio.is_some() && row.codec.is_lossless());
    let best = measured.clone().min_by_key(|row| row.stats.payload_bits)?;
    if !measured.all(CodecResult::saves_nothing) {
        return None;
    }
    let payload = best.stats.payload_bits?;
    if payload >= best.stats.input_bits? {
        return Some("No codec saves anything.".into());
    }
    let table = grouped(best.stats.table_bits?);
    Some(format!(
        "None saves anything: {} gets to {}, but its table takes {table}.",
        best.name(),
        counted(payload, "bit")
    ))
}

/// Says how a row's digits became bits, if it has any.
pub fn digits_note(row: &CodecResult) -> Option<String> {
    let each = decimal(f64::from(row.radix).log2(), 3);
    (row.radix > 2).then(|| format!("It writes base-{} digits, each counted here as {each} bits.", row.radix))
}

pub struct BarScale {
    longest: f64,
    entropy: Option<f64>,
}

impl BarScale {
    /// One codec that triples the input should not squash all the others.
    pub fn new(rows: &[CodecResult]) -> Self {
        let input = rows.iter().find_map(|row| row.stats.input_bits).map_or(f64::MAX, |bits| bits as f64);
        let longest =
            rows.iter().map(CodecResult::sizes).map(|(payload, table)| payload + table).fold(0.0, f64::max);
        Self { longest: longest.min(input * 1.5).max(1.0), entropy: entropy_line(rows) }
    }

    pub fn bar(&self, row: &CodecResult, width: usize) -> Vec<BarCell> {
        let columns = |bits: f64| (bits / self.longest * width as f64).round() as usize;
        let (payload, table) = row.sizes();
        let payload_end = columns(payload).max(usize::from(payload > 0.0));
        let end = columns(payload + table);
        let line = self.entropy.map(|bits| columns(bits).min(width.saturating_sub(1)));
        let cell = |column: usize| match () {
            () if Some(column) == line => BarCell::Line { covers: column < end },
            () if column + 1 == width && end > width => BarCell::Beyond,
            () if column < payload_end => BarCell::Payload,
            () if column < end => BarCell::Table,
            () => BarCell::Empty,
        };
        (0..width).map(cell).collect()
    }

    pub fn legend(&self) -> String {
        let mut legend = "▇ payload  ░ table".to_owned();
        if let Some(bits) = self.entropy {
            let bits = if bits < 100.0 { decimal(bits, 2) } else { grouped(bits.round()) };
            legend += &format!("  │ entropy, {bits} bits");
        }
        legend
    }
}

pub fn write_json(rows: &[CodecResult], lossy: &[RatePoint], out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct RankedCodec<'a> {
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
    struct Ranking<'a> {
        rows: Vec<RankedCodec<'a>>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        lossy_rows: Vec<Value>,
    }
    let entries = rows.iter().map(|row| RankedCodec {
        codec: row.codec.id,
        stats: &row.stats,
        round_trip: row.round_trip,
        lossless: row.codec.is_lossless(),
        note: digits_note(row),
        problem: row.problem.as_ref().map(ToString::to_string),
    });
    let lossy_row = |point: &RatePoint| {
        let options: IndexMap<_, _> = point.options.iter().map(|(spec, value)| (spec.key, value)).collect();
        let problem = point.stats.as_ref().err().map(ToString::to_string);
        json!({ "codec": point.options.codec().id, "options": options, "stats": point.stats.as_ref().ok(), "problem": problem })
    };
    write_value(&Ranking { rows: entries.collect(), lossy_rows: lossy.iter().map(lossy_row).collect() }, out)
}

/// The headings, and each row with its bar.
pub fn lines(rows: &[CodecResult]) -> Vec<String> {
    let mut lines = figure_lines(rows, true);
    let bar_width = WIDTH.saturating_sub(lines[0].len() + 2).max(12);
    let scale = BarScale::new(rows);
    for (line, row) in lines[1..].iter_mut().zip(rows) {
        let bar: String = scale.bar(row, bar_width).into_iter().map(BarCell::glyph).collect();
        *line += format!("  {bar}").trim_end();
    }
    lines
}

pub fn write_text(rows: &[CodecResult], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n\n{}", lines(rows).join("\n"), BarScale::new(rows).legend())?;
    writeln!(out, "Sizes are in bits. What is saved counts the table; ✓ is a verified round trip.")?;
    if let Some(summary) = summary(rows) {
        paragraph("", &summary, out)?;
    }
    let notes = rows.iter().filter_map(|row| Some((row.codec.id, digits_note(row)?)));
    let problems = rows.iter().filter_map(|row| Some((row.codec.id, row.problem.as_ref()?.to_string())));
    for (id, remark) in notes.chain(problems) {
        paragraph(&format!("{id}: "), &remark, out)?;
    }
    Ok(())
}
