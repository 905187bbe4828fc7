//! The tree or another figure as an SVG picture, with the step's caption beneath it.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::diagram::drawing::{Drawing, PageInk, Primitive};
use super::diagram::figure::{self, Illustration};
use super::diagram::nodes::{Diagram, TreeLimits};
use super::escape::xml;
use super::report::Report;

/// A wider tree is drawn sideways.
const WIDEST: i32 = 3200;
const MARGIN: i32 = 20;

const CAPTION_SIZE: i32 = 15;
const CAPTION_LEADING: i32 = 21;
/// A generous width for a letter of the caption.
const CAPTION_COLUMN: i32 = 9;
const NARROWEST_CAPTION: i32 = 440;

const NODE_FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const CAPTION_FONTS: &str = "'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif";

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    if let Some(Illustration { title, drawing, omission }) = figure::of_report(report) {
        let caption = report.step.map(|step| report.analysis.caption(report.analysis.step(step)));
        return write_drawing(&title, &drawing, caption.iter().chain(&omission), out);
    }
    let Some(diagram) = Diagram::new(report, TreeLimits::usual(report)) else { return Ok(()) };
    let remarks = diagram.caption.iter().chain(&diagram.omission);
    write_drawing(&diagram.title, &Drawing::of_tree(&diagram, WIDEST), remarks, out)
}

pub fn write_drawing<'a>(
    title: &str,
    drawing: &Drawing,
    remarks: impl Iterator<Item = &'a String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let room = drawing.width.max(NARROWEST_CAPTION);
    let lines: Vec<_> =
        remarks.flat_map(|text| textwrap::wrap(text, (room / CAPTION_COLUMN) as usize)).collect();
    let widest_line = lines.iter().map(|line| line.width() as i32 * CAPTION_COLUMN).max();
    let width = drawing.width.max(widest_line.unwrap_or(0)) + 2 * MARGIN;
    let caption_height = if lines.is_empty() { 0 } else { lines.len() as i32 * CAPTION_LEADING + MARGIN / 2 };
    let height = drawing.height + caption_height + 2 * MARGIN;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(out, r#"viewBox="0 0 {width} {height}" text-anchor="middle">"#)?;
    writeln!(out, "<title>{}</title>", xml(title))?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#{}"/>"##, PageInk::Paper.hex())?;
    let left = (width - drawing.width) / 2;
    writeln!(out, r#"<g transform="translate({left} {MARGIN})" font-family="{NODE_FONTS}">"#)?;
    for each in &drawing.shapes {
        shape(each, out)?;
    }
    writeln!(out, "</g>\n<g font-family=\"{CAPTION_FONTS}\">")?;
    for (row, line) in (1..).zip(lines) {
        let centre = (width / 2, MARGIN + drawing.height + row * CAPTION_LEADING);
        shape(&Primitive::Text { centre, text: line.into(), size: CAPTION_SIZE, ink: PageInk::Text }, out)?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn shape(shape: &Primitive, out: &mut dyn Write) -> io::Result<()> {
    match *shape {
        Primitive::Line { ref points, ink, thickness } => {
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
            write!(out, r#"<polyline points="{}" fill="none" "#, points.join(" "))?;
            writeln!(out, r##"stroke="#{}" stroke-width="{thickness}"/>"##, ink.hex())
        }
        Primitive::Box { corner: (x, y), width, height, radius, rim, fill } => {
            write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" "#)?;
            writeln!(out, r##"fill="#{}" stroke="#{}" stroke-width="1.3"/>"##, fill.hex(), rim.hex())
        }
        Primitive::Text { centre: (x, y), ref text, size, ink } => {
            // Slide programs ignore `dominant-baseline`, so the baseline is worked out here.
            let y = y + size * 36 / 100;
            let ink = ink.hex();
            let text = xml(text);
            writeln!(out, r##"<text x="{x}" y="{y}" font-size="{size}" fill="#{ink}">{text}</text>"##)
        }
    }
}
