//! The report as plain text, 80 columns wide where the content allows.

pub mod layout;
pub(super) mod tree;

use std::fmt::Display;
use std::io::{self, Write};

use layout::{WIDTH, padded, paragraph};

use super::content::coded::{CodedRow, CodedToken};
use super::content::figures::ListedFigure;
use super::content::markup::{Markup, WorkedStep};
use super::content::{ReportTable, overview, size, worked};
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
    let mut text = markup(out);
    if report.steps { worked::write(report, &mut text) } else { overview::write(report, &mut text) }
}

pub(super) fn markup(out: &mut dyn Write) -> impl Markup {
    PlainText { out, last: Part::Nothing }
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

/// Writes text with every line indented, without holding it whole.
pub(super) fn indented(text: &dyn Display, indent: &str, out: &mut dyn Write) -> io::Result<()> {
    struct Indenting<'a>(&'a str, &'a mut dyn Write);

    impl Write for Indenting<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let Self(indent, out) = self;
            for line in bytes.split_inclusive(|&byte| byte == b'\n') {
                out.write_all(line)?;
                if line.ends_with(b"\n") {
                    out.write_all(indent.as_bytes())?;
                }
            }
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            self.1.flush()
        }
    }

    write!(Indenting(indent, out), "{indent}{text}")?;
    writeln!(out)
}

/// The kinds of part, as far as they decide where an empty line goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Nothing,
    Heading,
    Caption,
    Prose,
    /// A table, a list or a picture.
    Block,
}

struct PlainText<'a> {
    out: &'a mut dyn Write,
    last: Part,
}

impl PlainText<'_> {
    /// Writes the empty line that goes before a part, if any.
    fn start(&mut self, part: Part) -> io::Result<()> {
        let has_gap = match (self.last, part) {
            (Part::Nothing, _) => false,
            (_, Part::Heading) => true,
            (Part::Heading, _) => false,
            (_, Part::Caption) => true,
            (Part::Caption, _) | (Part::Prose, Part::Prose) => false,
            _ => true,
        };
        self.last = part;
        if has_gap { writeln!(self.out) } else { Ok(()) }
    }
}

impl Markup for PlainText<'_> {
    fn table_width(&self) -> usize {
        WIDTH
    }

    fn title(&mut self, title: &str) -> io::Result<()> {
        self.start(Part::Caption)?;
        writeln!(self.out, "{title}")
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        self.start(Part::Heading)?;
        writeln!(self.out, "{heading}\n{}", "─".repeat(heading.chars().count()))
    }

    fn caption(&mut self, caption: &str) -> io::Result<()> {
        self.start(Part::Caption)?;
        writeln!(self.out, "{caption}")
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        self.start(Part::Prose)?;
        paragraph(&if label.is_empty() { "  ".to_owned() } else { format!("  {label}: ") }, text, self.out)
    }

    fn remark(&mut self, text: &str) -> io::Result<()> {
        paragraph("  ", text, self.out)
    }

    fn note(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn labelled(&mut self, label: &str, text: &str) -> io::Result<()> {
        self.start(Part::Block)?;
        paragraph(&format!("  {label}: "), text, self.out)
    }

    fn blank(&mut self, label: &str) -> io::Result<()> {
        self.start(Part::Block)?;
        writeln!(self.out, "{:_<WIDTH$}", format!("  {label}: "))
    }

    fn next_page(&mut self) -> io::Result<()> {
        self.start(Part::Block)?;
        writeln!(self.out, "{}", "═".repeat(WIDTH))
    }

    fn items(&mut self, items: &[String]) -> io::Result<()> {
        self.start(Part::Block)?;
        layout::items("  ", items, "   ", self.out)
    }

    fn verbatim(&mut self, text: &dyn Display) -> io::Result<()> {
        self.start(Part::Block)?;
        indented(text, "  ", self.out)
    }

    fn steps(&mut self, count: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()> {
        self.start(Part::Block)?;
        let width = count.to_string().len() + 1;
        for step in steps {
            let number = step.number.map_or_else(String::new, |number| format!("{number}."));
            paragraph(&format!("  {number:>width$} "), &step.caption, self.out)?;
            for working in step.working {
                layout::items(
                    &format!("  {:width$} {}: ", "", working.label),
                    &working.items,
                    "  ",
                    self.out,
                )?;
            }
        }
        Ok(())
    }

    fn table(&mut self, table: &ReportTable) -> io::Result<()> {
        self.start(Part::Block)?;
        layout::table(table, self.out)
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()> {
        self.start(Part::Block)?;
        tree::write(diagram, "  ", self.out)
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()> {
        self.start(Part::Block)?;
        coded(rows, "  ", self.out)
    }

    fn formulas(&mut self, formulas: &[String]) -> io::Result<()> {
        self.start(Part::Block)?;
        formulas.iter().try_for_each(|formula| paragraph("  ", formula, self.out))
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()> {
        self.start(Part::Block)?;
        let width = figures.iter().map(|figure| figure.value.chars().count()).max().unwrap_or(0);
        for figure in figures {
            writeln!(self.out, "  {:15}  {:width$}  {}", figure.label, figure.value, figure.meaning)?;
        }
        Ok(())
    }

    fn verdict(&mut self, verdict: &str) -> io::Result<()> {
        self.start(Part::Prose)?;
        paragraph("", verdict, self.out)
    }
}
