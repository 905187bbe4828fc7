//! The parts that a report is made of. Each format is a [`Markup`], which only decides how they look.

use std::fmt::Display;
use std::io;

use super::coded::CodedRow;
use super::figures::ListedFigure;
use super::report_table::ReportTable;
use super::solution::WorkingLine;
use crate::base::counted;
use crate::codec::exhibit::Grid;
use crate::export::diagram::figure::Illustration;
use crate::export::diagram::nodes::{Diagram, TreeLimits};
use crate::export::report::Report;

pub struct WorkedStep {
    /// `None` for a step that follows from the one before.
    pub number: Option<usize>,
    pub caption: String,
    pub working: Vec<WorkingLine>,
}

/// Everything passed in is plain text, which may hold users' symbols.
pub trait Markup {
    /// The characters that a row of a table has room for.
    fn table_width(&self) -> usize;

    /// How much of a tree is drawn.
    fn tree_limits(&self, report: Report) -> TreeLimits {
        TreeLimits::usual(report)
    }

    fn title(&mut self, title: &str) -> io::Result<()>;

    fn heading(&mut self, heading: &str) -> io::Result<()>;

    /// Names the table, the picture or the list that follows.
    fn caption(&mut self, caption: &str) -> io::Result<()>;

    /// `label` may be empty.
    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()>;

    /// Says how the table that follows is read.
    fn legend(&mut self, text: &str) -> io::Result<()> {
        self.paragraph("", text)
    }

    /// A remark on the list that has just ended.
    fn remark(&mut self, text: &str) -> io::Result<()> {
        self.paragraph("", text)
    }

    /// Plain text leaves notes out, since the terminal has shown them already.
    fn note(&mut self, note: &str) -> io::Result<()> {
        self.paragraph("Note", note)
    }

    /// A short message or notation after its label, in a font of fixed width.
    fn labelled(&mut self, label: &str, text: &str) -> io::Result<()>;

    /// A line to be filled in by hand.
    fn blank(&mut self, label: &str) -> io::Result<()>;

    /// Where there are no pages, this is a rule.
    fn next_page(&mut self) -> io::Result<()>;

    /// Names the pages from this one on, where there are pages.
    fn name_pages(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    /// No page ends between this and [`Self::end_block`].
    fn start_block(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn end_block(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Short items in a row, such as `a: 01`, each of which stays in one piece.
    fn items(&mut self, items: &[String]) -> io::Result<()>;

    /// A message or a notation, set apart and in a font of fixed width. It may have several lines.
    fn verbatim(&mut self, text: &dyn Display) -> io::Result<()>;

    fn steps(&mut self, count: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()>;

    fn table(&mut self, table: &ReportTable) -> io::Result<()>;

    fn grids(&mut self, grids: &[Grid]) -> io::Result<()> {
        for grid in grids {
            self.caption(&grid.title)?;
            let width = grid.cells.iter().map(|cell| cell.text.chars().count()).max().unwrap_or(0);
            let cells: Vec<String> = grid.cells.iter().map(|cell| format!("{:>width$}", cell.text)).collect();
            let rows: Vec<String> = cells.chunks(grid.columns).map(|row| row.join("  ")).collect();
            self.verbatim(&rows.join("\n"))?;
        }
        Ok(())
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()>;

    /// Whether it can draw an [`Illustration`].
    fn draws(&self) -> bool {
        false
    }

    fn illustration(&mut self, _: Illustration) -> io::Result<()> {
        Ok(())
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()>;

    /// Formulas hold no text of the user's.
    fn formulas(&mut self, formulas: &[String]) -> io::Result<()> {
        formulas.iter().try_for_each(|formula| self.paragraph("", formula))
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()>;

    fn verdict(&mut self, verdict: &str) -> io::Result<()> {
        self.paragraph("", verdict)
    }
}

impl dyn Markup + '_ {
    /// A table under its caption, and what it leaves out.
    pub fn captioned_table(&mut self, caption: &str, table: &ReportTable) -> io::Result<()> {
        self.caption(caption)?;
        self.table(table)?;
        self.left_out(table.left_out)
    }

    /// The report's tree under its caption. It returns whether there is one.
    pub fn captioned_tree(&mut self, report: Report) -> io::Result<bool> {
        let Some(diagram) = Diagram::new(report, self.tree_limits(report)) else {
            return Ok(false);
        };
        self.caption(format!("Tree {}", diagram.moment).trim_end())?;
        self.tree(&diagram)?;
        if let Some(omission) = &diagram.omission {
            self.remark(omission)?;
        }
        Ok(true)
    }

    /// Says how many items a list was cut short by, if any.
    pub fn left_out(&mut self, (count, noun): (usize, &str)) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        self.remark(&format!("… and {}; --full prints everything.", counted(count, noun)))
    }
}
