//! A tree or a forest, drawn sideways: the root first, and each left child above its right one.

use std::io::{self, Write};

use crate::export::diagram::nodes::Diagram;

pub fn write(diagram: &Diagram, indent: &str, out: &mut dyn Write) -> io::Result<()> {
    let entries = &diagram.outline.entries;
    // For each level down to the current node, whether a sibling is still to come.
    let mut open: Vec<bool> = Vec::new();
    for (entry, label) in entries.iter().zip(&diagram.labels) {
        let mut line = String::new();
        if let Some(parent) = entry.parent {
            let has_more = entries[parent].last_child_row != Some(entry.row);
            open.truncate(entry.depth - 1);
            line.extend(open.iter().map(|&open| if open { "│   " } else { "    " }));
            line += &format!("{}─{}─", if has_more { '├' } else { '└' }, label.digit);
            open.push(has_more);
        }
        line.push(match entry.parent {
            _ if entry.is_tip() => '─',
            Some(_) => '┐',
            None => '┌',
        });
        line += &match &label.name {
            Some(name) => format!(" {name} ({})", label.weight),
            None => format!(" {}", label.weight),
        };
        line.extend(label.number.iter().map(|number| format!(" {number}")));
        line.extend(label.word.iter().map(|word| format!("  {word}")));
        writeln!(out, "{indent}{line}")?;
    }
    Ok(())
}
