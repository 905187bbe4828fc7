//! The worked solution in LaTeX: a whole document, or a fragment to be joined with others.

mod characters;
mod preamble;
mod table;
pub mod tabular;
mod text;
mod tikz;

use std::fmt::Display;
use std::io::{self, Write};

use text::{breakable, escaped, formula, printed_width, prose};

use super::content::coded::CodedRow;
use super::content::figures::ListedFigure;
use super::content::markup::{Markup, WorkedStep};
use super::content::{ReportTable, worked};
use super::diagram::drawing::PageInk;
use super::diagram::figure::Illustration;
use super::diagram::nodes::{Diagram, TreeLimits};
use super::report::Report;
use crate::codec::exhibit::Grid;

/// A longer item or token could be wider than a slide, so it may be broken.
const LONGEST_UNBROKEN: usize = 48;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    write_document(report.is_fragment, out, |markup| worked::write(report, markup))
}

pub fn write_document(
    is_fragment: bool,
    out: &mut dyn Write,
    write_body: impl FnOnce(&mut dyn Markup) -> io::Result<()>,
) -> io::Result<()> {
    // The body comes first, since it decides which definitions are needed.
    let mut body = Vec::new();
    write_body(&mut Latex { out: &mut body, is_fragment })?;
    let body = String::from_utf8_lossy(&body);
    if is_fragment {
        preamble::write_fragment_head(out)?;
    } else {
        preamble::write_document_head(&body, out)?;
    }
    writeln!(out, "\\par\\begingroup")?;
    preamble::write_definitions(&body, out)?;
    writeln!(out, "{body}\\par\\endgroup")?;
    writeln!(out, "{}", if is_fragment { "\\bigskip\n" } else { "\\end{document}" })
}

struct Latex<'a> {
    out: &'a mut dyn Write,
    is_fragment: bool,
}

impl Latex<'_> {
    /// A line in bold that stays with what follows. A `\section` would get into the host's structure.
    fn headline(&mut self, space: &str, size: &str, text: &str) -> io::Result<()> {
        writeln!(self.out, "\n\\addvspace{{{space}}}{{{size}\\bfseries {}\\par}}\\nobreak", breakable(text))
    }
}

fn unbroken(text: &str) -> String {
    if printed_width(text) > LONGEST_UNBROKEN {
        breakable(text)
    } else {
        format!("\\mbox{{{}}}", escaped(text))
    }
}

fn in_a_row(items: &[String]) -> String {
    items.iter().map(|item| unbroken(item)).collect::<Vec<_>>().join("\\qquad\n")
}

impl Markup for Latex<'_> {
    fn table_width(&self) -> usize {
        if self.is_fragment { table::WIDEST_RULED_IN_FRAGMENT } else { table::WIDEST_RULED }
    }

    /// What stays legible on one page.
    fn tree_limits(&self, report: Report) -> TreeLimits {
        let room = |levels| TreeLimits { tips: 56, levels };
        let fits =
            |&room: &TreeLimits| Diagram::new(report, room).is_none_or(|diagram| tikz::is_legible(&diagram));
        (5..=16).rev().map(room).find(fits).unwrap_or(room(4))
    }

    fn title(&mut self, title: &str) -> io::Result<()> {
        self.headline("0pt", "\\Large", title)
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        self.headline("\\bigskipamount", "\\large", heading)
    }

    fn caption(&mut self, caption: &str) -> io::Result<()> {
        self.headline("\\medskipamount", "", caption)
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        let lead = if label.is_empty() { String::new() } else { format!("\\textbf{{{label}:}} ") };
        writeln!(self.out, "\n\\smallskip {lead}{}", prose(text))
    }

    fn legend(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "\n\\smallskip{{\\interlinepenalty10000 {}\\par}}\\nobreak", prose(text))
    }

    fn labelled(&mut self, label: &str, text: &str) -> io::Result<()> {
        let [label, text] = [label, text].map(breakable);
        writeln!(self.out, "\n\\smallskip\\textbf{{{label}:}}\\enspace{{\\ttfamily {text}}}\\par\\smallskip")
    }

    fn blank(&mut self, label: &str) -> io::Result<()> {
        let label = escaped(label);
        writeln!(
            self.out,
            "\n\\bigskip\\makebox[\\linewidth]{{\\textbf{{{label}:}}\\enspace\\hrulefill}}\\par\\smallskip"
        )
    }

    /// Each part is handed out by itself, so it counts its own pages. A fragment leaves that to its host.
    fn next_page(&mut self) -> io::Result<()> {
        let counter = if self.is_fragment { "" } else { r"\setcounter{page}{1}" };
        writeln!(self.out, "\n\\newpage{counter}")
    }

    /// The name stands before each page's number. A fragment leaves the foot to its host.
    fn name_pages(&mut self, name: &str) -> io::Result<()> {
        if self.is_fragment {
            return Ok(());
        }
        writeln!(self.out, "\\gdef\\thepage{{{}, page \\arabic{{page}}}}", escaped(name))
    }

    fn start_block(&mut self) -> io::Result<()> {
        writeln!(self.out, "\n\\medskip\\vbox{{%")
    }

    fn end_block(&mut self) -> io::Result<()> {
        writeln!(self.out, "\\par}}")
    }

    fn items(&mut self, items: &[String]) -> io::Result<()> {
        writeln!(self.out, "\n\\smallskip{{\\leftskip1.5em\\ttfamily\n{}\\par}}", in_a_row(items))
    }

    fn verbatim(&mut self, text: &dyn Display) -> io::Result<()> {
        writeln!(self.out, "\n\\smallskip{{\\leftskip1.5em\\ttfamily")?;
        for line in text.to_string().lines() {
            writeln!(self.out, "\\leavevmode {}\\par", breakable(line))?;
        }
        writeln!(self.out, "}}")
    }

    fn steps(&mut self, _: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()> {
        for step in steps {
            let number = step.number.map_or_else(String::new, |number| format!("{number}."));
            writeln!(self.out, "\\blStep{{\\textbf{{{number}}}\\enspace}}{}\\par", prose(&step.caption))?;
            for working in step.working {
                let items = in_a_row(&working.items);
                writeln!(self.out, "{{\\leftskip3em\\small {}: {items}\\par}}", working.label)?;
            }
        }
        Ok(())
    }

    fn table(&mut self, table: &ReportTable) -> io::Result<()> {
        table::write(table, self.out)
    }

    /// As many stand side by side as there is room for.
    fn grids(&mut self, grids: &[Grid]) -> io::Result<()> {
        writeln!(self.out, "\n\\medskip{{\\lineskip1em\\tabcolsep2pt\\footnotesize")?;
        for grid in grids {
            let title = escaped(&grid.title);
            writeln!(
                self.out,
                "\\blFit{{\\begin{{tabular}}[b]{{@{{}}l@{{}}}}\\textbf{{{title}}}\\\\\\ttfamily"
            )?;
            writeln!(self.out, "\\begin{{tabular}}{{|*{{{}}}{{r}}|}}\n\\hline", grid.columns)?;
            let width = grid.cells.iter().map(|cell| printed_width(&cell.text)).max().unwrap_or(0);
            // Blanks make the columns equally wide.
            let padded = |text: &str| "~".repeat(width - printed_width(text)) + &escaped(text);
            for row in grid.cells.chunks(grid.columns) {
                let cells: Vec<String> = row.iter().map(|cell| padded(&cell.text)).collect();
                writeln!(self.out, "{} \\\\", cells.join(" & "))?;
            }
            writeln!(self.out, "\\hline\n\\end{{tabular}}\\end{{tabular}}}}\\quad")?;
        }
        writeln!(self.out, "\\par}}")
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()> {
        tikz::write(diagram, self.out)
    }

    fn draws(&self) -> bool {
        true
    }

    fn illustration(&mut self, figure: Illustration) -> io::Result<()> {
        self.caption(&figure.title)?;
        tikz::write_drawing(figure.drawing, self.out)?;
        figure.omission.map_or(Ok(()), |omission| self.paragraph("", &omission))
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()> {
        writeln!(self.out, "\n\\smallskip{{\\leftskip1.5em\\lineskip\\smallskipamount\\ttfamily")?;
        writeln!(self.out, "\\definecolor{{inkSymbol}}{{HTML}}{{{}}}", PageInk::Symbol.hex())?;
        for token in rows.flatten() {
            if printed_width(&token.digits).max(printed_width(&token.name)) > LONGEST_UNBROKEN {
                let [digits, name] = [token.digits, token.name].map(|text| breakable(&text));
                writeln!(self.out, "\\par {digits}\\par\\textcolor{{inkSymbol}}{{{name}}}\\par\\smallskip")?;
            } else {
                let [digits, name] = [token.digits, token.name].map(|text| escaped(&text));
                let name = format!("\\textcolor{{inkSymbol}}{{{name}}}");
                writeln!(self.out, "\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{digits}\\\\{name}\\end{{tabular}}")?;
            }
        }
        writeln!(self.out, "\\par}}")
    }

    fn formulas(&mut self, formulas: &[String]) -> io::Result<()> {
        formulas.iter().try_for_each(|line| writeln!(self.out, "\n\\smallskip {}", formula(line)))
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()> {
        writeln!(self.out, "\n\\smallskip\\blFit{{\\begin{{tabular}}[b]{{@{{}}lrl@{{}}}}")?;
        for figure in figures {
            let cells = [figure.label, &figure.value, figure.meaning].map(formula);
            writeln!(self.out, "{} \\\\", cells.join(" & "))?;
        }
        writeln!(self.out, "\\end{{tabular}}}}\\par")
    }
}
