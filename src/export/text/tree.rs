//! The code tree, drawn sideways: the root first, and each left child above its right one.

use std::io::{self, Write};

use super::layout::paragraph;
use crate::engine::prefix::table::CodeTable;
use crate::engine::wording::{counted, grouped};
use crate::export::Report;

const USUAL_LEAVES: usize = 256;

/// Each level indents every line below it, so this holds for a full report too.
const MOST_LEVELS: u32 = 128;

pub fn write(report: Report, code: &CodeTable, out: &mut dyn Write) -> io::Result<()> {
    let (source, tree) = (&report.analysis.source, &code.tree);
    let depth = tree.ids().map(|node| tree[node].depth).max().unwrap_or(0);
    if depth > MOST_LEVELS {
        return paragraph("  ", &format!("Left out: {} are too deep to draw.", counted(depth, "level")), out);
    }
    if source.distinct > report.most(USUAL_LEAVES) {
        let leaves = grouped(source.distinct);
        return paragraph("  ", &format!("Left out: it has {leaves} leaves; --full draws it."), out);
    }
    // For each level down to the current node, whether a sibling is still to come.
    let mut open: Vec<bool> = Vec::new();
    for id in tree.preorder() {
        let node = &tree[id];
        let mut line = String::new();
        if let Some(parent) = node.parent {
            let has_more = tree[parent].children.last() != Some(&id);
            open.truncate(node.depth as usize - 1);
            line.extend(open.iter().map(|&open| if open { "│   " } else { "    " }));
            line += &format!("{}─{}─", if has_more { '├' } else { '└' }, node.digit);
            open.push(has_more);
        }
        let weight = source.weights.brief(&tree.shown_weight(id), 16);
        match node.symbol {
            Some(_) => {
                let joint = if node.children.is_empty() { '─' } else { '┐' };
                writeln!(out, "  {line}{joint} {}  {}", code.describe(source, id), tree.path(id))?;
            }
            None if tree.is_dummy(id) => writeln!(out, "  {line}─ dummy (0)")?,
            None => writeln!(out, "  {line}{} {weight}", if node.parent.is_some() { '┐' } else { '┌' })?,
        }
    }
    Ok(())
}
