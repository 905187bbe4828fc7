//! The worked solution in Markdown, with tables as GitHub and Pandoc read them.

use std::fmt::Display;
use std::io::{self, Write};

use super::content::coded::CodedRow;
use super::content::figures::{self, ListedFigure};
use super::content::markup::{Markup, WorkedStep};
use super::content::{ReportTable, worked};
use super::diagram::nodes::Diagram;
use super::escape::markdown as escaped;
use super::report::Report;
use super::text;
use super::text::layout::{self, drawn};
use crate::base::visible;
use crate::codec::exhibit::Align;

/// Makes a code block. Unlike a fence, it cannot be closed by what stands in it.
const CODE: &str = "    ";

/// About what a page or a browser shows without scrolling.
const TABLE_WIDTH: usize = 90;

/// In characters.
const BLANK_WIDTH: usize = 40;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    worked::write(report, &mut markup(out))
}

pub fn markup(out: &mut dyn Write) -> impl Markup {
    Markdown(out)
}

struct Markdown<'a>(&'a mut dyn Write);

impl Markdown<'_> {
    fn header(&mut self, columns: &[(impl AsRef<str>, Align)]) -> io::Result<()> {
        writeln!(self.0)?;
        self.row(columns.iter().map(|(heading, _)| heading.as_ref()))?;
        for (_, align) in columns {
            write!(self.0, "|{}", if *align == Align::Right { "---:" } else { ":---" })?;
        }
        writeln!(self.0, "|")
    }

    fn row(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) -> io::Result<()> {
        for cell in cells {
            write!(self.0, "| {} ", escaped(cell.as_ref().trim_end()))?;
        }
        writeln!(self.0, "|")
    }
}

impl Markup for Markdown<'_> {
    fn table_width(&self) -> usize {
        TABLE_WIDTH
    }

    fn title(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "# {}", escaped(title))
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        writeln!(self.0, "\n## {}", escaped(heading))
    }

    fn caption(&mut self, caption: &str) -> io::Result<()> {
        writeln!(self.0, "\n### {}", escaped(caption))
    }

    fn items(&mut self, items: &[String]) -> io::Result<()> {
        writeln!(self.0)?;
        layout::items(CODE, items, "   ", self.0)
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        let lead = if label.is_empty() { String::new() } else { format!("**{label}:** ") };
        writeln!(self.0, "\n{lead}{}", escaped(text))
    }

    fn labelled(&mut self, label: &str, text: &str) -> io::Result<()> {
        // A backtick would end the code span.
        if text.contains('`') {
            return self.paragraph(label, text);
        }
        writeln!(self.0, "\n**{}:** `{}`", escaped(label), visible(text))
    }

    fn blank(&mut self, label: &str) -> io::Result<()> {
        writeln!(self.0, "\n**{}:** {}", escaped(label), r"\_".repeat(BLANK_WIDTH))
    }

    fn next_page(&mut self) -> io::Result<()> {
        writeln!(self.0, "\n---\n")
    }

    fn steps(&mut self, _: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()> {
        writeln!(self.0)?;
        for step in steps {
            // A numbered list would be renumbered from 1.
            let lead = step.number.map_or_else(|| "    -".to_owned(), |number| format!("- **{number}.**"));
            writeln!(self.0, "{lead} {}", escaped(&step.caption))?;
            for working in step.working {
                writeln!(self.0, "    - {}: {}", working.label, escaped(&working.items.join(", ")))?;
            }
        }
        Ok(())
    }

    fn table(&mut self, table: &ReportTable) -> io::Result<()> {
        self.header(&table.columns)?;
        for cells in table.rows() {
            self.row(cells.into_iter().map(drawn))?;
        }
        Ok(())
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()> {
        writeln!(self.0)?;
        text::tree::write(diagram, CODE, self.0)
    }

    fn verbatim(&mut self, text: &dyn Display) -> io::Result<()> {
        writeln!(self.0)?;
        text::indented(text, CODE, self.0)
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()> {
        writeln!(self.0)?;
        text::coded(rows, CODE, self.0)
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()> {
        self.header(&figures::COLUMNS)?;
        figures.iter().try_for_each(|figure| self.row([figure.label, &figure.value, figure.meaning]))
    }
}
