//! What a transform does to a message: its runs and its entropy, before and after.

use crate::base::grouped;
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Row, Shape, Span, Table, Tone, Width};

/// The most symbols that are measured once for a whole run, and anew for each step.
pub const MEASURED_ONCE: usize = 1 << 20;
pub const MEASURED_EACH_STEP: usize = 1 << 12;
/// A sample is made of so many stretches, spread evenly.
const STRETCHES: usize = 64;
/// The messages on which a transform is judged. A shorter one is an exercise, and a longer one takes too long.
pub const JUDGED: std::ops::RangeInclusive<usize> = 20..=MEASURED_EACH_STEP;

/// All positions below `length`, or a sample of `most` of them.
pub fn sample(length: usize, most: usize) -> impl Iterator<Item = usize> + Clone {
    let (stretches, each) = if length <= most { (1, length) } else { (STRETCHES, most / STRETCHES) };
    (0..stretches).flat_map(move |stretch| {
        let start = stretch * (length / stretches);
        start..start + each
    })
}

#[derive(Debug, Clone, Copy)]
pub struct RunsAndEntropy {
    pub length: usize,
    pub runs: usize,
    pub zeros: usize,
    /// Of single symbols, in bits for each.
    pub entropy: f64,
}

impl RunsAndEntropy {
    pub fn of(symbols: impl Iterator<Item = u32>) -> Self {
        let mut counts: Vec<u32> = Vec::new();
        let mut length = 0;
        let mut runs = 0;
        let mut previous = None;
        for symbol in symbols {
            if symbol as usize >= counts.len() {
                counts.resize(symbol as usize + 1, 0);
            }
            counts[symbol as usize] += 1;
            length += 1;
            runs += usize::from(previous != Some(symbol));
            previous = Some(symbol);
        }
        let zeros = counts.first().map_or(0, |&count| count as usize);
        let mut entropy = 0.0;
        for count in counts.into_iter().filter(|&count| count > 0) {
            let share = f64::from(count) / length as f64;
            entropy -= share * share.log2();
        }
        Self { length, runs, zeros, entropy }
    }
}

/// Two small tables, in which each form of the message has a name and a bar.
pub struct Effect {
    pub runs: Vec<(&'static str, usize)>,
    pub entropies: Vec<(&'static str, f64)>,
    pub remarks: Vec<String>,
    pub footer: &'static str,
}

impl Effect {
    pub fn exhibit<'a>(self) -> Exhibit<'a> {
        let runs = self.runs.iter().map(|&(name, runs)| (name, grouped(runs), runs as f64));
        let entropies = self.entropies.iter().map(|&(name, bits)| (name, format!("{bits:.2}"), bits));
        let mut shapes = vec![
            bars(["How many", "runs"], runs.collect()),
            Shape::Gap,
            bars(["Entropy,", "bits"], entropies.collect()),
        ];
        for remark in self.remarks {
            shapes.extend([Shape::Gap, Shape::Paragraph(vec![Span::muted(remark)]).spare()]);
        }
        Exhibit::new("Before, after", shapes).footer(self.footer)
    }
}

/// Each row is a name, a figure as it is shown, and its value. The two headings read as one, and the rows are
/// indented beneath it.
fn bars<'a>([heading, unit]: [&'static str; 2], rows: Vec<(&'static str, String, f64)>) -> Shape<'a> {
    let largest = rows.iter().map(|row| row.2).fold(f64::MIN_POSITIVE, f64::max);
    let columns = vec![
        Column::new(heading, Align::Left, Width::AtLeast(8)),
        Column::new(unit, Align::Right, Width::AtLeast(4)),
        Column::of_bars().spare(0),
    ];
    Shape::Table(Table::of_columns(columns, rows.len(), None, move |index| {
        let (name, shown, value) = &rows[index];
        let tone = if index + 1 == rows.len() { Tone::ACCENT } else { Tone::MUTED };
        let cells = vec![
            Cell::text(format!(" {name}"), Tone::PLAIN),
            Cell::text(shown, Tone::PLAIN.bold()),
            Cell::Bar(value / largest, tone),
        ];
        Row { cells, ..Row::default() }
    }))
}
