//! A comparison of codecs for other programs: as JSON, and as CSV.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::Serialize;

use super::ranking::remark;
use crate::analysis::Stats;
use crate::export::csv;
use crate::export::json::write_value;
use crate::source::Needs;
use crate::study::compare::{CodecResult, Ranking};
use crate::study::curves::RatePoint;

#[derive(Serialize)]
struct JsonRanking<'a> {
    input_bits: Option<u128>,
    rows: Vec<JsonRow<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lossy_rows: Vec<JsonLossyRow<'a>>,
}

#[derive(Serialize)]
struct JsonRow<'a> {
    codec: &'a str,
    stats: &'a Stats,
    saves: Option<f64>,
    round_trip: Option<bool>,
    lossless: bool,
    loses: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<String>,
}

#[derive(Serialize)]
struct JsonLossyRow<'a> {
    codec: &'a str,
    options: IndexMap<&'a str, &'a str>,
    stats: Option<&'a Stats>,
    saves: Option<f64>,
    problem: Option<String>,
}

impl<'a> JsonRow<'a> {
    fn new(row: &'a CodecResult, ranking: &Ranking) -> Self {
        Self {
            codec: row.name(),
            stats: &row.stats,
            saves: ranking.saves(&row.stats),
            round_trip: row.round_trip,
            lossless: row.is_lossless(),
            loses: row.loses,
            note: remark(row),
            problem: row.problem.as_ref().map(ToString::to_string),
        }
    }
}

impl<'a> JsonLossyRow<'a> {
    fn new(point: &'a RatePoint, ranking: &Ranking) -> Self {
        let stats = point.stats.as_ref().ok();
        Self {
            codec: point.options.codec().id,
            options: point.options.iter().map(|(spec, value)| (spec.key, value)).collect(),
            stats,
            saves: stats.and_then(|stats| ranking.saves(stats)),
            problem: point.stats.as_ref().err().map(ToString::to_string),
        }
    }
}

pub fn write_json(ranking: &Ranking, lossy: &[RatePoint], out: &mut dyn Write) -> io::Result<()> {
    let rows = ranking.rows.iter().map(|row| JsonRow::new(row, ranking)).collect();
    let lossy_rows = lossy.iter().map(|point| JsonLossyRow::new(point, ranking)).collect();
    write_value(&JsonRanking { input_bits: ranking.input_bits, rows, lossy_rows }, out)
}

/// One table for all codecs, the lossy ones last. What is undefined is an empty cell.
pub fn write_csv(ranking: &Ranking, lossy: &[RatePoint], out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "codec,input_bits,payload_bits,table_bits,total_bits,saves,average_length,psnr,round_trip,loses,note"
    )?;
    for row in &ranking.rows {
        let figures = figure_cells(&row.stats, ranking);
        let note = row.problem.as_ref().map(ToString::to_string).or_else(|| remark(row)).unwrap_or_default();
        writeln!(
            out,
            "{},{figures},{},{},{}",
            row.name(),
            cell(row.round_trip),
            row.loses,
            csv::text(&note)
        )?;
    }
    for point in lossy {
        let stats = point.stats.clone().unwrap_or_default();
        let figures = figure_cells(&stats, ranking);
        let note = point.stats.as_ref().map_or_else(ToString::to_string, |_| setting_and_colour(point));
        let loses = cell(stats.mse.map(|error| error > 0.0));
        writeln!(out, "{},{figures},,{loses},{}", point.options.codec().id, csv::text(&note))?;
    }
    Ok(())
}

fn setting_and_colour(point: &RatePoint) -> String {
    let is_grey = matches!(point.options.needs(None), Needs::Samples { keeps_colour: false, .. });
    point.setting() + if is_grey { "; grey values only" } else { "" }
}

fn figure_cells(stats: &Stats, ranking: &Ranking) -> String {
    let sizes = [ranking.input_bits, stats.payload_bits, stats.table_bits, stats.total_bits].map(cell);
    // Codecs cut a message into different symbols, so their average lengths stand only where there is no total.
    let length = stats.average_length.filter(|_| stats.total_bits.is_none());
    let figures = [ranking.saves(stats), length, stats.psnr].map(cell);
    format!("{},{}", sizes.join(","), figures.join(","))
}

fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
