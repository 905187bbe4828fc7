//! The worked solution as a complete LaTeX document.

pub mod tabular;
mod text;
mod tikz;

use std::fmt::Display;
use std::io::{self, Write};

use text::{column_type, escaped, formula};

use super::content::coded::CodedRow;
use super::content::document::{self, Markup, WorkedStep};
use super::content::figures::{self, ListedFigure};
use super::content::tables::{ReportCell, ReportTable};
use super::diagram::drawing::PageInk;
use super::diagram::figure::Illustration;
use super::diagram::nodes::{Diagram, TreeLimits};
use super::report::Report;
use crate::codec::exhibit::Align;

/// A longer cell is broken into lines.
const LONGEST_CELL: usize = 36;
const LONGEST_TOKEN: usize = 80;

const MAX_ROWS_UNBROKEN: usize = 16;

/// In points.
const LONGEST_BAR: f64 = 140.0;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(include_bytes!("preamble.tex"))?;
    PageInk::ALL
        .iter()
        .try_for_each(|ink| writeln!(out, "\\definecolor{{ink{ink:?}}}{{HTML}}{{{}}}", ink.hex()))?;
    writeln!(out, "\\begin{{document}}")?;
    document::write(report, &mut Latex(out))?;
    writeln!(out, "\n\\end{{document}}")
}

struct Latex<'a>(&'a mut dyn Write);

impl Latex<'_> {
    /// The cells of `rows` are TeX already. With a `widest` row the table may run over several pages.
    fn tabular(
        &mut self,
        columns: &[(impl AsRef<str>, Align)],
        rows: impl Iterator<Item = Vec<String>>,
        widest: Option<Vec<String>>,
    ) -> io::Result<()> {
        let aligns: String = columns.iter().map(|&(_, align)| column_type(align)).collect();
        let headings: Vec<String> = columns.iter().map(|(heading, _)| formula(heading.as_ref())).collect();
        let head = format!("\\toprule\n{} \\\\\n\\midrule", headings.join(" & "));
        match &widest {
            // The head is set before the rows are seen, so an unprinted row gives it their widths.
            Some(cells) => writeln!(
                self.0,
                "\\begin{{longtable}}{{{aligns}}}\n{} \\kill\n{head}\n\\endhead",
                cells.join(" & ")
            )?,
            None => writeln!(self.0, "\\begin{{tabular}}{{{aligns}}}\n{head}")?,
        }
        for cells in rows {
            writeln!(self.0, "{} \\\\", cells.join(" & "))?;
        }
        let end = if widest.is_some() { "\\end{longtable}" } else { "\\end{tabular}\\par\\smallskip" };
        writeln!(self.0, "\\bottomrule\n{end}")
    }
}

/// The widest cell of each column, if the table is too long to be kept in one piece.
fn widest_row(table: &ReportTable) -> Option<Vec<ReportCell>> {
    let width = |cell: &ReportCell| match cell {
        ReportCell::Text(text) => text.chars().count(),
        ReportCell::Bar(length) => (length * LONGEST_CELL as f64) as usize,
    };
    let wider = |(a, b)| std::cmp::max_by_key(a, b, width);
    let widest = table.rows().reduce(|widest, row| widest.into_iter().zip(row).map(wider).collect())?;
    let is_long = table.rows().nth(MAX_ROWS_UNBROKEN).is_some();
    (is_long || widest.iter().any(|cell| width(cell) > LONGEST_CELL)).then_some(widest)
}

fn wrapped(text: &str, longest: usize) -> String {
    if text.chars().count() > longest { format!("\\longcell{{{}}}", escaped(text)) } else { escaped(text) }
}

fn cell(cell: ReportCell, align: Align) -> String {
    match (cell, align) {
        (ReportCell::Text(text), Align::Right) => wrapped(&text, LONGEST_CELL),
        (ReportCell::Text(text), _) => format!("\\texttt{{{}}}", wrapped(&text, LONGEST_CELL)),
        (ReportCell::Bar(length), _) => {
            format!("\\textcolor{{inkSymbol}}{{\\rule{{{:.1}pt}}{{6pt}}}}", length * LONGEST_BAR)
        }
    }
}

impl Markup for Latex<'_> {
    /// What stays legible on one page.
    fn tree_limits(&self, report: Report) -> TreeLimits {
        let room = |levels| TreeLimits { tips: 56, levels };
        let fits =
            |&room: &TreeLimits| Diagram::new(report, room).is_none_or(|diagram| tikz::is_legible(&diagram));
        (5..=16).rev().map(room).find(fits).unwrap_or(room(4))
    }

    fn title(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "\n\\section*{{{}}}", escaped(title))
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        writeln!(self.0, "\n\\heading{{{}}}", escaped(heading))
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        let lead = if label.is_empty() { String::new() } else { format!("\\textbf{{{label}:}} ") };
        writeln!(self.0, "\n\\smallskip {lead}{}", escaped(text))
    }

    fn steps(&mut self, _: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()> {
        for step in steps {
            let number = step.number.map_or_else(String::new, |number| format!("{number}."));
            writeln!(self.0, "\\step{{{number}}}{{{}}}", escaped(&step.caption))?;
            for working in step.working {
                let items: Vec<String> =
                    working.items.iter().map(|item| format!("\\mbox{{{}}}", escaped(item))).collect();
                writeln!(self.0, "\\working{{{}}}{{{}}}", working.label, items.join("\\quad\n"))?;
            }
        }
        Ok(())
    }

    fn table(&mut self, table: &ReportTable) -> io::Result<()> {
        let spelled = |cells: Vec<ReportCell>| {
            cells.into_iter().zip(&table.columns).map(|(each, &(_, align))| cell(each, align)).collect()
        };
        self.tabular(&table.columns, table.rows().map(spelled), widest_row(table).map(spelled))
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()> {
        tikz::write(diagram, self.0)
    }

    fn illustration(&mut self, figure: Illustration) -> io::Result<()> {
        self.heading(&figure.title)?;
        tikz::write_drawing(figure.drawing, self.0)?;
        figure.omission.map_or(Ok(()), |omission| self.paragraph("", &omission))
    }

    fn notation(&mut self, notation: &dyn Display) -> io::Result<()> {
        writeln!(self.0, "{{\\ttfamily {}\\par}}", escaped(&notation.to_string()))
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()> {
        writeln!(self.0, "\\begingroup\\ttfamily")?;
        for row in rows {
            for pair in row {
                let [digits, name] = [pair.digits, pair.name].map(|text| wrapped(&text, LONGEST_TOKEN));
                writeln!(self.0, "\\token{{{digits}}}{{{name}}}")?;
            }
            writeln!(self.0, "\\par\\medskip")?;
        }
        writeln!(self.0, "\\endgroup")
    }

    fn formulas(&mut self, formulas: &[String]) -> io::Result<()> {
        formulas.iter().try_for_each(|line| writeln!(self.0, "\n\\smallskip {}", formula(line)))
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()> {
        let row = |figure: &ListedFigure| [figure.label, &figure.value, figure.meaning].map(formula).into();
        self.tabular(&figures::COLUMNS, figures.iter().map(row), None)
    }
}
