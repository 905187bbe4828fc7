//! A slide as an SVG picture. It uses only what slide programs understand, and so no style sheet.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::diagram::drawing::{Justify, PageInk, PagePoint, Primitive, THIN};
use super::diagram::sequence::Slides;
use super::diagram::slide::Slide;
use super::escape::xml;
use super::report::Report;
use crate::input::picture;

const FIGURE_FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const CAPTION_FONTS: &str = "'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif";

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    write_slide(&Slides::new(report).slide(report.step), out)
}

pub fn write_slide(slide: &Slide, out: &mut dyn Write) -> io::Result<()> {
    let (width, height) = slide.size;
    let (left, top) = slide.figure_corner;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
    writeln!(
        out,
        r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}" text-anchor="middle">"#
    )?;
    writeln!(out, "<title>{}</title>", xml(&slide.title))?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#{}"/>"##, PageInk::Paper.hex())?;
    writeln!(out, r#"<g transform="translate({left} {top})" font-family="{FIGURE_FONTS}">"#)?;
    for shape in &slide.figure.shapes {
        write_shape(shape, out)?;
    }
    writeln!(out, "</g>\n<g font-family=\"{CAPTION_FONTS}\">")?;
    for shape in &slide.words.shapes {
        write_shape(shape, out)?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn listed(points: &[PagePoint]) -> String {
    points.iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
}

fn write_shape(shape: &Primitive, out: &mut dyn Write) -> io::Result<()> {
    match *shape {
        Primitive::Line { ref points, ink, thickness, is_dashed } => {
            let dashes = if is_dashed { r#" stroke-dasharray="5 4""# } else { "" };
            write!(out, r#"<polyline points="{}" fill="none" stroke-linejoin="round" "#, listed(points))?;
            writeln!(out, r##"stroke="#{}" stroke-width="{thickness}"{dashes}/>"##, ink.hex())
        }
        Primitive::Polygon { ref points, fill } => {
            writeln!(out, r##"<polygon points="{}" fill="#{}"/>"##, listed(points), fill.hex())
        }
        Primitive::Box { corner: (x, y), width, height, radius, rim, fill } => {
            write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" "#)?;
            writeln!(out, r##"fill="#{}" stroke="#{}" stroke-width="{THIN}"/>"##, fill.hex(), rim.hex())
        }
        Primitive::Text { at: (x, y), justify, ref text, font } => {
            // Slide programs ignore `dominant-baseline`, so the baseline is worked out here.
            let y = y + font.size * 36 / 100;
            let anchor = match justify {
                Justify::Start => r#" text-anchor="start""#,
                Justify::Middle => "",
                Justify::End => r#" text-anchor="end""#,
            };
            let weight = if font.is_bold { r#" font-weight="bold""# } else { "" };
            // Plain blanks in a row would shrink to one.
            let text = xml(text).replace("  ", "\u{A0}\u{A0}");
            write!(out, r#"<text x="{x}" y="{y}" font-size="{}"{anchor}{weight} "#, font.size)?;
            writeln!(out, r##"fill="#{}">{text}</text>"##, font.ink.hex())
        }
        Primitive::Image { corner: (x, y), width, height, ref picture } => {
            let mut file = Vec::new();
            picture::png::write(picture, png::Compression::Balanced, &mut file)?;
            write!(out, r#"<image x="{x}" y="{y}" width="{width}" height="{height}" "#)?;
            write!(out, r#"preserveAspectRatio="none" "#)?;
            writeln!(out, r#"xlink:href="data:image/png;base64,{}"/>"#, STANDARD.encode(file))
        }
    }
}
