//! A tree or another figure as a TikZ picture that fits the page. It defines the colours that it uses.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::text::{escaped, with_logarithms};
use crate::export::diagram::drawing::{Drawing, Justify, PagePoint, Primitive, THIN, text_width};
use crate::export::diagram::nodes::Diagram;
use crate::export::diagram::tree;

/// The room on a page below a heading, in points.
const PAGE: (f64, f64) = (478.0, 660.0);

/// Points for a pixel, where there is room.
const USUAL_SCALE: f64 = 0.62;

/// A wider tree would shrink too far, so it is drawn sideways.
const WIDEST: i32 = 1000;

/// Whether the page is wide enough to keep the smallest text above 6 points.
pub fn is_legible(diagram: &Diagram) -> bool {
    tree::draw(diagram, WIDEST).width <= WIDEST
}

pub fn write(diagram: &Diagram, out: &mut dyn Write) -> io::Result<()> {
    write_drawing(tree::draw(diagram, WIDEST), out)
}

pub fn write_drawing(drawing: Drawing, out: &mut dyn Write) -> io::Result<()> {
    let scale = USUAL_SCALE.min(PAGE.0 / f64::from(drawing.width)).min(PAGE.1 / f64::from(drawing.height));
    writeln!(out, "\n\\smallskip{{\\ttfamily\\frenchspacing")?;
    for hex in colours_of(&drawing) {
        writeln!(out, "\\definecolor{{ink{hex}}}{{HTML}}{{{hex}}}")?;
    }
    // Whatever the document's font, this scale makes it as wide as the drawing expects at 10 points.
    writeln!(out, "\\settowidth{{\\dimen0}}{{0}}\\pgfmathsetmacro\\letterzoom{{6.02pt/\\the\\dimen0}}")?;
    let thin = THIN * scale;
    writeln!(
        out,
        "\\blFit{{\\begin{{tikzpicture}}[x={scale:.4}pt, y=-{scale:.4}pt, line width={thin:.2}pt, inner sep=0pt]"
    )?;
    writeln!(out, "\\useasboundingbox (0,0) rectangle ({},{});", drawing.width, drawing.height)?;
    for shape in &drawing.shapes {
        write_shape(shape, scale, out)?;
    }
    writeln!(out, "\\end{{tikzpicture}}}}\\par}}\\smallskip")
}

fn colours_of(drawing: &Drawing) -> BTreeSet<String> {
    let mut colours = BTreeSet::new();
    for shape in &drawing.shapes {
        match shape {
            Primitive::Line { ink, .. } | Primitive::Polygon { fill: ink, .. } => colours.extend([ink.hex()]),
            Primitive::Box { rim, fill, .. } => colours.extend([rim.hex(), fill.hex()]),
            Primitive::Text { font, .. } => colours.extend([font.ink.hex()]),
            Primitive::Image { .. } => {}
        }
    }
    colours
}

fn path(points: &[PagePoint]) -> String {
    points.iter().map(|(x, y)| format!("({x},{y})")).collect::<Vec<_>>().join(" -- ")
}

fn write_shape(shape: &Primitive, scale: f64, out: &mut dyn Write) -> io::Result<()> {
    let length = |pixels: f64| format!("{:.2}pt", pixels * scale);
    match *shape {
        Primitive::Line { ref points, ink, thickness, is_dashed } => {
            let dashes = if is_dashed { ", densely dashed" } else { "" };
            let width = length(thickness);
            writeln!(out, "\\draw[ink{}, line width={width}{dashes}] {};", ink.hex(), path(points))
        }
        Primitive::Polygon { ref points, fill } => {
            writeln!(out, "\\fill[ink{}] {} -- cycle;", fill.hex(), path(points))
        }
        Primitive::Box { corner: (x, y), width, height, radius, rim, fill } => {
            let radius = length(radius.into());
            write!(out, "\\draw[ink{}, fill=ink{}, rounded corners={radius}] ", rim.hex(), fill.hex())?;
            writeln!(out, "({x},{y}) rectangle +({width},{height});")
        }
        Primitive::Text { at: (x, y), justify, ref text, font } => {
            let y = y + font.size * 34 / 100;
            let zoom = f64::from(font.size) * scale / 10.0;
            let anchor = match justify {
                Justify::Start => "base west",
                Justify::Middle => "base",
                Justify::End => "base east",
            };
            write!(out, "\\node[ink{}, anchor={anchor}, scale={zoom:.3}*\\letterzoom] ", font.ink.hex())?;
            // A formula's sign or a code point is wider than a column, and is shrunk to fit.
            match with_logarithms(escaped(text)) {
                wide if [r"\blRare", r"\ensuremath", r"\ldots"].iter().any(|sign| wide.contains(sign)) => {
                    let spare = if justify == Justify::Middle { 10 } else { 0 };
                    let room = (text_width(text, font.size) + spare) * 10 / font.size;
                    let width = format!("\\ifdim\\width>{room}pt {room}pt\\else\\width\\fi");
                    writeln!(out, "at ({x},{y}) {{\\resizebox{{{width}}}{{!}}{{{wide}}}}};")
                }
                text => writeln!(out, "at ({x},{y}) {{{text}}};"),
            }
        }
        // A figure for a page has none, since a document cannot hold a picture file.
        Primitive::Image { .. } => Ok(()),
    }
}
