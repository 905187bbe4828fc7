//! Fits a table to the page: long cells are wrapped, narrow tables stand in several columns, and long ones
//! are cut into pieces between which a page may end.

use std::io::{self, Write};

use unicode_segmentation::UnicodeSegmentation;

use super::text::{column_type, escaped, formula, printed_width, with_logarithms};
use crate::export::content::ReportTable;
use crate::export::content::report_table::GAP;

/// The characters in a line of an A4 page.
const LINE: usize = 110;

/// A wider table would shrink too far. Its cells are wrapped, but to no less than [`NARROWEST_WRAPPED`].
const WIDEST: usize = 132;
const NARROWEST_WRAPPED: usize = 12;

/// The same for a table with upright rules, whose columns stand closer.
pub const WIDEST_RULED: usize = 166;
/// A fragment may get the narrow lines of LaTeX's default page.
pub const WIDEST_RULED_IN_FRAGMENT: usize = 120;

/// A table is set in several columns only if each gets so many rows.
const FEWEST_FOLDED_ROWS: usize = 8;
const MOST_FOLDS: usize = 6;

/// A table of more lines is cut into pieces of at most [`PIECE`], which leave less of a page empty.
const LONGEST_WHOLE: usize = 36;
const PIECE: usize = 24;

pub fn write(table: &ReportTable, out: &mut dyn Write) -> io::Result<()> {
    let widths = column_widths(table);
    let lines = wrapped_lines(table, &widths);
    // A table with rules of its own is a picture, and stays as it is.
    let is_plain = table.dividers.is_empty() && table.footer_rows == 0;
    let line = if lines.len() > LONGEST_WHOLE { WIDEST } else { LINE };
    let room = line / (total(&widths) + 1);
    let folds = if is_plain { room.min(lines.len() / FEWEST_FOLDED_ROWS).clamp(1, MOST_FOLDS) } else { 1 };
    let height = lines.len().div_ceil(folds);
    let pieces = if height <= LONGEST_WHOLE || !is_plain { 1 } else { height.div_ceil(PIECE) };
    let height = height.div_ceil(pieces).max(1);
    let size = if pieces > 1 || total(&widths) > LINE { r"\footnotesize" } else { r"\small" };
    let spacing = if is_plain { "" } else { r"\tabcolsep3pt" };
    for piece in lines.chunks(height * folds) {
        let columns: Vec<_> = piece.chunks(height).collect();
        writeln!(out, "\n\\smallskip\\blFit{{{size}{spacing}\\ttfamily%")?;
        write_tabular(table, &columns, out)?;
        writeln!(out, "}}\\par\\medskip")?;
    }
    Ok(())
}

fn total(widths: &[usize]) -> usize {
    widths.iter().map(|width| width + GAP).sum()
}

/// The width of each column, with the widest cut back until the table fits.
fn column_widths(table: &ReportTable) -> Vec<usize> {
    let mut widths: Vec<usize> = table.columns.iter().map(|(heading, _)| printed_width(heading)).collect();
    for row in table.rows() {
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = printed_width(cell.text()).clamp(*width, WIDEST.max(*width));
        }
    }
    while total(&widths) > WIDEST && table.dividers.is_empty() {
        match widths.iter_mut().max() {
            Some(widest) if *widest > NARROWEST_WRAPPED => *widest -= 1,
            _ => break,
        }
    }
    widths
}

/// The rows as lines of cells in TeX. A row with a wrapped cell takes several lines.
fn wrapped_lines(table: &ReportTable, widths: &[usize]) -> Vec<Vec<String>> {
    let mut lines = Vec::new();
    for row in table.rows() {
        let mut cells: Vec<Vec<String>> =
            row.iter().zip(widths).map(|(cell, &width)| wrapped(cell.text(), width)).collect();
        cells.resize(widths.len(), Vec::new());
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let spelled = |parts: &Vec<String>| parts.get(line).map_or_else(String::new, |part| cell(part));
            lines.push(cells.iter().map(spelled).collect());
        }
    }
    lines
}

/// Breaks a text at blanks, and within a word that is too long.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for grapheme in text.graphemes(true) {
        if !line.is_empty() && printed_width(&line) + printed_width(grapheme) > width {
            let rest = line.rfind(' ').map_or_else(String::new, |blank| line.split_off(blank + 1));
            lines.push(line.trim_end().to_owned());
            line = rest;
        }
        line.push_str(grapheme);
    }
    lines.push(line);
    lines
}

/// A bracket at the end of a cell runs on into the next row.
fn cell(text: &str) -> String {
    for (sign, command) in [('┐', r"\blOpen"), ('┤', r"\blWithin"), ('┘', r"\blClose")] {
        if let Some(number) = text.strip_suffix(sign).filter(|start| start.ends_with(char::is_alphanumeric)) {
            return escaped(number) + command;
        }
    }
    with_logarithms(escaped(text))
}

/// Each of `folds` is a run of lines. They stand side by side, each under the headings.
fn write_tabular(table: &ReportTable, folds: &[&[Vec<String>]], out: &mut dyn Write) -> io::Result<()> {
    let mut types = String::new();
    let mut headings = Vec::new();
    for (place, (heading, align)) in table.columns.iter().enumerate() {
        if table.dividers.contains(&place) {
            types.push('|');
        }
        types.push(column_type(*align));
        headings.push(format!(r"\textnormal{{{}}}", formula(heading)));
    }
    // The rules of booktabs would leave gaps in the upright ones.
    let is_ruled = folds.len() > 1 || !table.dividers.is_empty();
    let [top, middle, bottom] =
        if is_ruled { [r"\hline"; 3] } else { [r"\toprule", r"\midrule", r"\bottomrule"] };
    let strut = if is_ruled { r"\rule{0pt}{2.5ex}" } else { "" };
    writeln!(out, "\\begin{{tabular}}[b]{{{}}}\n{top}", vec![types; folds.len()].join("|"))?;
    writeln!(out, "{strut}{} \\\\\n{middle}", vec![headings.join(" & "); folds.len()].join(" & "))?;
    let blank = vec![String::new(); headings.len()];
    let height = folds[0].len();
    for line in 0..height {
        let starts_footer = line + table.footer_rows == height;
        if starts_footer {
            writeln!(out, "{middle}")?;
        }
        let cells: Vec<String> =
            folds.iter().map(|fold| fold.get(line).unwrap_or(&blank).join(" & ")).collect();
        let strut = if line == 0 || starts_footer { strut } else { "" };
        writeln!(out, "{strut}{} \\\\", cells.join(" & "))?;
    }
    write!(out, "{bottom}\n\\end{{tabular}}")
}
