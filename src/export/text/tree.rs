//! A tree or a forest, drawn sideways with a row for each node.

use std::io::{self, Write};

use crate::export::diagram::nodes::Diagram;
use crate::layout::sideways::Sideways;

/// The columns of an edge, such as `├─0─`.
const EDGE: i32 = 4;

pub fn write(diagram: &Diagram, indent: &str, out: &mut dyn Write) -> io::Result<()> {
    let outline = diagram.outline.clone().with_rows_for_forks();
    let layout = Sideways::without_labels(&outline, 0, EDGE);
    for (row, (entry, label)) in outline.entries.iter().zip(&diagram.labels).enumerate() {
        let start = layout.start(row);
        let mut branches = vec![' '; start as usize];
        for (x, _, glyph, _) in layout.branches(&(row..row + 1), start, None).glyphs() {
            branches[x as usize] = if x == start - EDGE / 2 { char::from(b'0' + label.digit) } else { glyph };
        }
        branches.push(match entry.parent {
            _ if entry.is_tip() => '─',
            Some(_) => '┐',
            None => '┌',
        });
        let word = label.word.as_ref().map_or(String::new(), |word| format!("  {word}"));
        writeln!(out, "{indent}{} {}{word}", String::from_iter(branches), label.lines().join(" "))?;
    }
    Ok(())
}
