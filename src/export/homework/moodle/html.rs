//! The parts of a report as HTML, for a question and its feedback.

use std::fmt::Display;
use std::io;

use crate::codec::exhibit::Align;
use crate::export::content::ReportTable;
use crate::export::content::coded::CodedRow;
use crate::export::content::figures::ListedFigure;
use crate::export::content::markup::{Markup, WorkedStep};
use crate::export::diagram::nodes::Diagram;
use crate::export::escape::xml as escaped;
use crate::export::text;

/// About what a quiz's page shows without scrolling.
const TABLE_WIDTH: usize = 90;

#[derive(Default)]
pub struct Html(String);

impl Html {
    pub fn source(&self) -> &str {
        self.0.trim_end()
    }

    /// A paragraph that is HTML already.
    pub fn raw_paragraph(&mut self, html: &str) {
        self.0 += &format!("<p>{html}</p>\n");
    }

    fn element(&mut self, tag: &str, text: &str) -> io::Result<()> {
        self.0 += &format!("<{tag}>{}</{tag}>\n", escaped(text));
        Ok(())
    }

    /// Moodle's themes give a plain table no spacing, so each cell has its own.
    fn row(&mut self, table: &ReportTable, tag: &str, cells: Vec<&str>) {
        self.0 += "<tr>";
        for (place, (cell, (_, align))) in cells.into_iter().zip(&table.columns).enumerate() {
            let side = if *align == Align::Right { "right" } else { "left" };
            let rule = if table.dividers.contains(&place) { ";border-left:1px solid" } else { "" };
            self.0 +=
                &format!("<{tag} style='padding:0 .5em;text-align:{side}{rule}'>{}</{tag}>", escaped(cell));
        }
        self.0 += "</tr>\n";
    }

    /// What plain text draws, in a font of fixed width.
    fn as_text(&mut self, write: impl FnOnce(&mut dyn Markup) -> io::Result<()>) -> io::Result<()> {
        let mut drawn = Vec::new();
        write(&mut text::markup(&mut drawn))?;
        self.verbatim(&String::from_utf8_lossy(&drawn))
    }
}

impl Markup for Html {
    fn table_width(&self) -> usize {
        TABLE_WIDTH
    }

    fn title(&mut self, title: &str) -> io::Result<()> {
        self.element("h3", title)
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        self.element("h4", heading)
    }

    fn caption(&mut self, caption: &str) -> io::Result<()> {
        self.element("h5", caption)
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        let lead = if label.is_empty() { String::new() } else { format!("<b>{}:</b> ", escaped(label)) };
        self.raw_paragraph(&(lead + &escaped(text)));
        Ok(())
    }

    fn labelled(&mut self, label: &str, text: &str) -> io::Result<()> {
        self.raw_paragraph(&format!("<b>{}:</b> <code>{}</code>", escaped(label), escaped(text)));
        Ok(())
    }

    fn blank(&mut self, label: &str) -> io::Result<()> {
        self.as_text(|text| text.blank(label))
    }

    fn next_page(&mut self) -> io::Result<()> {
        self.0 += "<hr/>\n";
        Ok(())
    }

    fn items(&mut self, items: &[String]) -> io::Result<()> {
        self.as_text(|text| text.items(items))
    }

    fn verbatim(&mut self, text: &dyn Display) -> io::Result<()> {
        let lines: Vec<String> = text.to_string().lines().map(escaped).collect();
        self.0 += &format!("<pre>{}</pre>\n", lines.join("\n"));
        Ok(())
    }

    fn steps(&mut self, _: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()> {
        self.0 += "<ol>\n";
        for step in steps {
            self.element("li", &step.caption)?;
        }
        self.0 += "</ol>\n";
        Ok(())
    }

    fn table(&mut self, table: &ReportTable) -> io::Result<()> {
        self.0 += "<table style='margin-bottom:1em'>\n";
        self.row(table, "th", table.columns.iter().map(|(heading, _)| heading.as_ref()).collect());
        for cells in table.rows() {
            self.row(table, "td", cells.iter().map(|cell| cell.text()).collect());
        }
        self.0 += "</table>\n";
        Ok(())
    }

    fn tree(&mut self, diagram: &Diagram) -> io::Result<()> {
        self.as_text(|text| text.tree(diagram))
    }

    fn coded(&mut self, rows: &mut dyn Iterator<Item = CodedRow>) -> io::Result<()> {
        self.as_text(|text| text.coded(rows))
    }

    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()> {
        self.as_text(|text| text.figures(figures))
    }
}
