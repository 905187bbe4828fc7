//! A tree or another figure as a TikZ picture that fits the page.

use std::io::{self, Write};

use super::text::escaped;
use crate::export::diagram::drawing::{Drawing, Primitive};
use crate::export::diagram::nodes::Diagram;
use crate::export::diagram::placement::text_width;

/// The room on a page below a heading, in points.
const PAGE: (f64, f64) = (478.0, 660.0);

/// Points for a pixel, where there is room.
const USUAL_SCALE: f64 = 0.68;

/// A wider tree would shrink too far, so it is drawn sideways.
const WIDEST: i32 = 1000;

/// Whether the page is wide enough to keep the smallest text above 6 points.
pub fn is_legible(diagram: &Diagram) -> bool {
    Drawing::of_tree(diagram, WIDEST).width <= WIDEST
}

pub fn write(diagram: &Diagram, out: &mut dyn Write) -> io::Result<()> {
    write_drawing(Drawing::of_tree(diagram, WIDEST), out)
}

pub fn write_drawing(drawing: Drawing, out: &mut dyn Write) -> io::Result<()> {
    let scale = USUAL_SCALE.min(PAGE.0 / f64::from(drawing.width)).min(PAGE.1 / f64::from(drawing.height));
    let points = |pixels: f64| format!("{:.2}pt", pixels * scale);
    writeln!(out, "\\begin{{center}}\\ttfamily")?;
    writeln!(out, "\\begin{{tikzpicture}}[x={scale:.4}pt, y=-{scale:.4}pt, line width={}]", points(1.3))?;
    writeln!(out, "\\useasboundingbox (0,0) rectangle ({},{});", drawing.width, drawing.height)?;
    for shape in drawing.shapes {
        match shape {
            Primitive::Line { points: corners, ink, thickness } => {
                let corners: Vec<String> = corners.iter().map(|(x, y)| format!("({x},{y})")).collect();
                let width = points(thickness);
                writeln!(out, "\\draw[ink{ink:?}, line width={width}] {};", corners.join(" -- "))?;
            }
            Primitive::Box { corner: (x, y), width, height, radius, rim, fill } => {
                let radius = points(radius.into());
                write!(out, "\\draw[ink{rim:?}, fill=ink{fill:?}, rounded corners={radius}] ")?;
                writeln!(out, "({x},{y}) rectangle +({width},{height});")?;
            }
            Primitive::Text { centre: (x, y), text, size, ink } => {
                // The document's font has 10 points.
                let y = y + size * 32 / 100;
                let zoom = f64::from(size) * scale / 10.0;
                write!(out, "\\node[ink{ink:?}, anchor=base, scale={zoom:.3}] ")?;
                match escaped(&text) {
                    rare if rare.contains(r"\glyph") || rare.contains(r"\codepoint") => {
                        let room = (text_width(&text, size) + 14) * 10 / size;
                        writeln!(out, "at ({x},{y}) {{\\fitted{{{room}pt}}{{{rare}}}}};")?;
                    }
                    text => writeln!(out, "at ({x},{y}) {{{text}}};")?,
                }
            }
        }
    }
    writeln!(out, "\\end{{tikzpicture}}\n\\end{{center}}")
}
