//! The tree in the DOT language of Graphviz.

use std::io::{self, Write};

use super::diagram::drawing::PageInk;
use super::diagram::nodes::{Diagram, TreeLimits};
use super::diagram::tree::{edge_ink, node_inks};
use super::escape::dot as escaped;
use super::report::Report;

const CAPTION_COLUMNS: usize = 60;

/// With more leaves than this, the tree grows from left to right.
const MAX_TIPS_DOWN: usize = 48;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let Some(diagram) = Diagram::new(report, TreeLimits::usual(report)) else { return Ok(()) };
    let remarks = diagram.caption.iter().chain(&diagram.omission);
    let caption = lines(remarks.flat_map(|text| textwrap::wrap(text, CAPTION_COLUMNS)));
    let orientation = if diagram.outline.rows > MAX_TIPS_DOWN { "LR" } else { "TB" };
    let font = format!("fontname=\"Helvetica\", fontcolor=\"#{}\"", PageInk::Text.hex());
    writeln!(out, "digraph \"{}\" {{", escaped(&diagram.title))?;
    writeln!(out, "  graph [rankdir={orientation}, ordering=out, ranksep=0.25, pad=0.2, {font}];")?;
    if !caption.is_empty() {
        writeln!(out, "  label=\"\\n{caption}\";")?;
    }
    writeln!(out, "  node [style=\"filled,rounded\", width=0.45, height=0.45, margin=0.06, {font}];")?;
    writeln!(out, "  edge [arrowhead=none, fontsize=12, {font}];")?;
    for (index, (entry, label)) in diagram.outline.entries.iter().zip(&diagram.labels).enumerate() {
        let shape = if label.name.is_some() { "box" } else { "ellipse" };
        let (rim, fill) = node_inks(label);
        let text = lines(label.lines().iter().chain(&label.word));
        write!(out, "  n{index} [label=\"{text}\", shape={shape}, ")?;
        writeln!(out, "color=\"#{}\", fillcolor=\"#{}\"];", rim.hex(), fill.hex())?;
        if let Some(parent) = entry.parent {
            let (ink, thickness) = edge_ink(label);
            write!(out, "  n{parent} -> n{index} [label=\" {} \", ", label.digit)?;
            writeln!(out, "color=\"#{}\", penwidth={thickness}];", ink.hex())?;
        }
    }
    writeln!(out, "}}")
}

fn lines(lines: impl Iterator<Item: AsRef<str>>) -> String {
    lines.map(|line| escaped(line.as_ref())).collect::<Vec<_>>().join("\\n")
}
