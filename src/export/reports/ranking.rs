//! A comparison of codecs as lines and bars for the explorer, and as a report in text.

use std::io::{self, Write};

use indexmap::IndexMap;

use crate::base::{Unit, counted, grouped};
use crate::export::content::figures::{decimal, percent};
use crate::export::content::{DASH, ReportTable};
use crate::export::text::layout::{WIDTH, aligned, paragraph};
use crate::study::compare::{CodecResult, Ranking};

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
pub fn figure_lines(ranking: &Ranking, has_payload: bool) -> Vec<String> {
    let mut headings = vec!["codec", "table", "total", "saves", "decodes"];
    headings.splice(1..1, has_payload.then_some("payload"));
    let cells = |row: &CodecResult| {
        let stats = &row.stats;
        let decodes = match row.round_trip {
            None => DASH,
            Some(false) if row.is_lossless() => "FAILS",
            Some(_) if row.loses => "lossy",
            Some(_) => "✓",
        };
        let payload =
            stats.payload_bits.map(grouped).or(stats.average_length.map(|length| decimal(length, 3)));
        let sizes =
            [stats.table_bits.map(grouped), stats.total_bits.map(grouped), ranking.saves(stats).map(saving)];
        let figures = has_payload.then_some(payload).into_iter().chain(sizes);
        let mut cells = vec![row.name().to_owned()];
        cells.extend(figures.map(|figure| figure.unwrap_or(DASH.into())));
        cells.push(decodes.into());
        cells
    };
    aligned(&ReportTable::of_figures(&headings, ranking.rows.iter().map(cells))).collect()
}

fn saving(share: f64) -> String {
    if share == 0.0 { "nothing".to_owned() } else { percent(share).replace('-', "−") }
}

/// If no codec makes the input smaller without loss, says so, and what the best payload's table costs.
pub fn summary(ranking: &Ranking) -> Option<String> {
    let is_measured = |row: &&CodecResult| ranking.saves(&row.stats).is_some() && !row.loses;
    let mut measured = ranking.rows.iter().filter(is_measured);
    let best = measured.clone().min_by_key(|row| row.stats.payload_bits)?;
    if !measured.all(|row| ranking.saves_nothing(row)) {
        return None;
    }
    let saves_by_loss = |row: &CodecResult| row.loses && ranking.saves(&row.stats) > Some(0.0);
    let anything = if ranking.rows.iter().any(saves_by_loss) { "anything without loss" } else { "anything" };
    let payload = best.stats.payload_bits?;
    if payload >= ranking.input_bits? {
        return Some(format!("No codec saves {anything}."));
    }
    let table = grouped(best.stats.table_bits?);
    let payload = counted(payload, "bit");
    Some(format!("None saves {anything}: {} gets to {payload}, but its table takes {table}.", best.name()))
}

/// What sets a row apart from the others: how its digits became bits, what it loses, or how it has read the input.
pub fn remark(row: &CodecResult) -> Option<String> {
    if let Some(radix) = row.larger_radix {
        let each = decimal(f64::from(radix).log2(), 3);
        return Some(format!("It writes base-{radix} digits, each counted here as {each} bits."));
    }
    if row.round_trip == Some(false) && !row.is_lossless() {
        return Some("What it decodes differs from the input.".into());
    }
    let loses_layout = row.loses && row.round_trip == Some(true);
    let Some(unit) = row.own_unit else {
        return loses_layout.then(|| "The table's symbols are kept, but not how they were written.".into());
    };
    let symbols = counted(row.stats.symbols?, if unit == Unit::Bit { "bit" } else { "number" });
    let loss = if loses_layout { ", and nothing else is kept" } else { "" };
    Some(format!("The input is read as {symbols}{loss}."))
}

pub struct BarScale {
    longest: f64,
    entropy: Option<f64>,
}

impl BarScale {
    /// One codec that triples the input should not squash all the others.
    pub fn new(ranking: &Ranking) -> Self {
        let input = ranking.input_bits.map_or(f64::MAX, |bits| bits as f64);
        let totals = ranking.rows.iter().map(CodecResult::sizes).map(|(payload, table)| payload + table);
        let longest = totals.fold(0.0, f64::max);
        Self { longest: longest.min(input * 1.5).max(1.0), entropy: ranking.entropy_line() }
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

/// The headings, and each row with its bar.
pub fn lines(ranking: &Ranking) -> Vec<String> {
    let mut lines = figure_lines(ranking, true);
    let bar_width = WIDTH.saturating_sub(lines[0].len() + 2).max(12);
    let scale = BarScale::new(ranking);
    for (line, row) in lines[1..].iter_mut().zip(&ranking.rows) {
        let bar: String = scale.bar(row, bar_width).into_iter().map(BarCell::glyph).collect();
        *line += format!("  {bar}").trim_end();
    }
    lines
}

pub fn write_text(ranking: &Ranking, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n\n{}", lines(ranking).join("\n"), BarScale::new(ranking).legend())?;
    let input =
        ranking.input_bits.map_or(String::new(), |bits| format!(", and the input has {}", grouped(bits)));
    let key =
        format!("Sizes are in bits{input}. What is saved counts the table; ✓ is a verified round trip.");
    paragraph("", &key, out)?;
    if let Some(summary) = summary(ranking) {
        paragraph("", &summary, out)?;
    }
    let mut names_by_remark: IndexMap<String, Vec<&str>> = IndexMap::new();
    for row in &ranking.rows {
        for text in remark(row).into_iter().chain(row.problem.as_ref().map(ToString::to_string)) {
            names_by_remark.entry(text).or_default().push(row.name());
        }
    }
    for (text, names) in names_by_remark {
        paragraph("", &format!("{}: {text}", names.join(", ")), out)?;
    }
    if let Some(unit) = ranking.rows.iter().find_map(|row| row.own_unit) {
        let (id, symbols) = if unit == Unit::Bit { ("bit", "bits") } else { ("number", "numbers") };
        paragraph("", &format!("With --unit {id}, every row is measured against the {symbols}."), out)?;
    }
    Ok(())
}
