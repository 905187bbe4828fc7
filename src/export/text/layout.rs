//! Headings, wrapped lines and aligned tables in plain text.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::codec::exhibit::Align;
use crate::export::content::{ReportCell, ReportTable};
pub use crate::export::report::WIDTH;

const BAR_WIDTH: f64 = 32.0;

/// One very long cell should not pad all the others.
const WIDEST_COLUMN: usize = 80;

pub fn heading(title: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\n{title}")
}

/// Wraps `text`, with the later lines indented past `lead`.
pub fn paragraph(lead: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
    items(lead, text.split(' '), " ", out)
}

/// As [`paragraph`], for items that must not be broken.
pub fn items(
    lead: &str,
    items: impl IntoIterator<Item: AsRef<str>>,
    gap: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let indent = lead.width();
    let mut column = indent;
    write!(out, "{lead}")?;
    for item in items {
        let item = item.as_ref();
        if column > indent && column + gap.len() + item.width() > WIDTH {
            write!(out, "\n{:indent$}", "")?;
            column = indent;
        }
        let gap = if column > indent { gap } else { "" };
        write!(out, "{gap}{item}")?;
        column += gap.len() + item.width();
    }
    writeln!(out)
}

pub fn table(table: &ReportTable, out: &mut dyn Write) -> io::Result<()> {
    for (place, line) in aligned(table).enumerate() {
        if place + table.footer_rows == table.row_count() + 1 {
            let rule: String = line.trim_end().chars().map(|c| if c == '│' { '┼' } else { '─' }).collect();
            writeln!(out, "  {rule}")?;
        }
        writeln!(out, "{}", format!("  {line}").trim_end())?;
    }
    Ok(())
}

/// The headings and the rows as lines of one width, with two blanks or a rule between the columns.
pub fn aligned(table: &ReportTable) -> impl Iterator<Item = String> {
    let lines = || {
        let headings: Vec<String> = table.columns.iter().map(|(heading, _)| heading.to_string()).collect();
        std::iter::once(headings).chain(table.rows().map(|row| row.into_iter().map(drawn).collect()))
    };
    let mut widths = vec![0; table.columns.len()];
    for cells in lines() {
        for (width, cell) in widths.iter_mut().zip(cells) {
            *width = cell.width().clamp(*width, WIDEST_COLUMN);
        }
    }
    lines().map(move |cells: Vec<String>| {
        let mut line = String::new();
        for (place, ((cell, &width), &(_, align))) in
            cells.iter().zip(&widths).zip(&table.columns).enumerate()
        {
            if place > 0 {
                line += if table.dividers.contains(&place) { " │ " } else { "  " };
            }
            line += &padded(cell, width, align);
        }
        line
    })
}

/// Pads by columns on screen, where `format!` would count code points.
pub fn padded(text: &str, width: usize, align: Align) -> String {
    let blanks = " ".repeat(width.saturating_sub(text.width()));
    if align == Align::Right { blanks + text } else { format!("{text}{blanks}") }
}

pub fn drawn(cell: ReportCell) -> String {
    match cell {
        ReportCell::Text(text) => text,
        ReportCell::Bar(length) => solid_bar(length * BAR_WIDTH),
    }
}

/// A bar of so many columns, rounded up to an eighth of one.
pub fn solid_bar(columns: f64) -> String {
    const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
    let eighths = (columns * 8.0).ceil() as usize;
    "█".repeat(eighths / 8) + EIGHTHS[eighths % 8]
}
