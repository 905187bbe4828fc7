//! The report as plain text, 80 columns wide where the content allows.

pub mod layout;
pub(super) mod tree;

use std::fmt::Display;
use std::io::{self, Write};

use layout::{padded, paragraph};

use super::content::coded::{CodedRow, CodedToken};
use super::content::document::{self, Markup, WorkedStep};
use super::content::figures::ListedFigure;
use super::content::size;
use super::content::tables::ReportTable;
use super::diagram::nodes::Diagram;
use super::report::Report;
use crate::base::Result;
use crate::codec::exhibit::Align;

/// Refuses a report that is too large to write. Only a full one can be.
pub fn check(report: Report) -> Result<()> {
    if !report.full {
        return Ok(());
    }
    size::check_codewords(report.analysis)?;
    size::check_notation(report.analysis)
}

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    document::write(report, &mut PlainText(out))
}

/// Writes each row as two lines: the digits, and beneath them what they stand for.
pub(super) fn coded(
    rows: &mut dyn Iterator<Item = CodedRow>,
    indent: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (index, row) in rows.enumerate() {
        let line = |text: fn(&CodedToken) -> &str| -> String {
            row.iter().map(|pair| padded(text(pair), pair.width(), Align::Left)).collect()
        };
        let upper = line(|pair| &pair.digits);
        let lower = line(|pair| &pair.name);
        let gap = if index > 0 { "\n" } else { "" };
        writeln!(out, "{gap}{indent}{}\n{indent}{}", upper.trim_end(), lower.trim_end())?;
    }
    Ok(())
}

struct PlainText<'a>(&'a mut dyn Write);

impl Markup for PlainText<'_> {
    fn title(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "{title}")
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        layout::heading(heading, self.0)
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        paragraph(&if label.is_empty() { "  ".to_owned() } else { format!("  {label}: ") }, text, self.0)
    }

    fn background(&mut self, _: &str, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn steps(&mut self, count: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()> {
        let width = count.to_string().len() + 1;
        for step in steps {
            let number = step.number.map_or_else(String::new, |number| format!("{number}."));
            paragraph(&format!("  {number:>width$} "), &step.caption, self.0)?;
            for working in step.working {
                layout::items(&format!("  {:width$} {}: ", "", working.label), &working.items, "  ", self.0)?;
            }
        }
        Ok(())
    }

    fn table(&mut self, table: &ReportTable) -> io::Result<()> {
        layout::table(table, self.0)
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()> {
        tree::write(diagram, "  ", self.0)
    }

    fn notation(&mut self, notation: &dyn Display) -> io::Result<()> {
        writeln!(self.0, "  {notation}")
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()> {
        coded(rows, "  ", self.0)
    }

    fn formulas(&mut self, formulas: &[String]) -> io::Result<()> {
        writeln!(self.0)?;
        formulas.iter().try_for_each(|formula| paragraph("  ", formula, self.0))
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()> {
        let width = figures.iter().map(|figure| figure.value.chars().count()).max().unwrap_or(0);
        for figure in figures {
            writeln!(self.0, "  {:15}  {:width$}  {}", figure.label, figure.value, figure.meaning)?;
        }
        Ok(())
    }

    fn verdict(&mut self, verdict: &str) -> io::Result<()> {
        writeln!(self.0)?;
        paragraph("", verdict, self.0)
    }
}
