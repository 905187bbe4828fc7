//! A comparison of codecs as cells and bars, for the terminal and the report alike.

use super::figures::{DASH, decimal};
use crate::engine::compare::{Row, entropy_line};
use crate::engine::wording::grouped;

pub const HEADINGS: [&str; 5] = ["payload", "table", "total", "ratio", "back"];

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

pub fn cells(row: &Row) -> [String; 5] {
    let stats = &row.stats;
    let back = match (row.round_trip, row.codec.is_lossless()) {
        (Some(true), _) => "✓",
        (Some(false), false) => "lossy",
        (Some(false), true) => "FAILS",
        (None, _) => DASH,
    };
    [
        stats.payload_bits.map(grouped).or(stats.average_length.map(|length| decimal(length, 3))),
        stats.table_bits.map(grouped),
        stats.total_bits.map(grouped),
        stats.total_ratio.map(|ratio| decimal(ratio, 3)),
        Some(back.to_owned()),
    ]
    .map(|cell| cell.unwrap_or_else(|| DASH.to_owned()))
}

/// Says how a row's digits became bits, if it has any.
pub fn digits_note(row: &Row) -> Option<String> {
    let each = decimal(f64::from(row.radix).log2(), 3);
    (row.radix > 2).then(|| format!("It writes base-{} digits, each counted here as {each} bits.", row.radix))
}

pub struct Scale {
    longest: f64,
    pub entropy: Option<f64>,
}

impl Scale {
    /// One codec that triples the input should not squash all the others.
    pub fn new(rows: &[Row]) -> Self {
        let input = rows.iter().find_map(|row| row.stats.input_bits).map_or(f64::MAX, |bits| bits as f64);
        let longest = rows.iter().map(Row::sizes).map(|(payload, table)| payload + table).fold(0.0, f64::max);
        Self { longest: longest.min(input * 1.5).max(1.0), entropy: entropy_line(rows) }
    }

    pub fn bar(&self, row: &Row, width: usize) -> Vec<BarCell> {
        let columns = |bits: f64| (bits / self.longest * width as f64).round() as usize;
        let (payload, table) = row.sizes();
        let (payload_end, end) = (columns(payload).max(usize::from(payload > 0.0)), columns(payload + table));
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
        let entropy =
            self.entropy.map(|bits| if bits < 100.0 { decimal(bits, 2) } else { grouped(bits.round()) });
        format!(
            "▇ payload  ░ table{}",
            entropy.map_or(String::new(), |bits| format!("  │ entropy, {bits} bits"))
        )
    }
}
