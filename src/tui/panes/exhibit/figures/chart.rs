//! A binary tree with evenly spaced levels, in which any node may have a label.

use crate::codec::exhibit::Chart;
use crate::layout::lines::Lines;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, spans};

const MAX_DEPTH: u32 = 6;
const WIDTH_FOR_BRANCH_NAMES: i32 = 32;

/// Whether `end` is `node` or lies below it.
fn leads_to(node: u32, end: u32) -> bool {
    end.ilog2().checked_sub(node.ilog2()).is_some_and(|levels| end >> levels == node)
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, chart: &Chart) {
    // Each node of the last level needs two columns.
    let depth = (canvas.width().max(4).ilog2() - 1).min(MAX_DEPTH).min(canvas.height().max(2) as u32 - 1);
    let width = canvas.width() >> depth << depth;
    let pitch = ((canvas.height() - 2) / depth as i32).clamp(1, 3);
    let left = (canvas.width() - width) / 2;
    let top = (canvas.height() - 1 - pitch * depth as i32).max(0) / 2;
    let x_of = |node: u32| {
        let span = width >> node.ilog2();
        left + (node - (1 << node.ilog2())) as i32 * span + (span - 1) / 2
    };
    let y_of = |node: u32| top + pitch * node.ilog2() as i32;
    let muted = scene.theme.muted();
    let lit_style = chart.lit.map_or(muted, |(_, tone)| scene.style(tone));
    let is_lit = |node: u32| chart.lit.is_some_and(|(end, _)| leads_to(node, end));
    let style_of = |node: u32| if is_lit(node) { lit_style } else { muted };

    let is_used = |node: &u32| chart.labels.iter().any(|&(end, _)| leads_to(*node, end));
    let nodes: Vec<u32> = (2..2 << depth).filter(is_used).collect();
    let mut lines = Lines::new(canvas.width(), canvas.height());
    for &node in &nodes {
        lines.horizontal(y_of(node / 2), x_of(node / 2), x_of(node), is_lit(node));
        lines.vertical(x_of(node), y_of(node / 2), y_of(node), is_lit(node));
    }
    canvas.put_lines(&lines, muted, lit_style);
    for &node in &nodes {
        canvas.put(x_of(node), y_of(node), "∘", style_of(node));
    }
    for (node, name) in (2..).zip(chart.branches).filter(|_| width >= WIDTH_FOR_BRANCH_NAMES) {
        canvas.put((x_of(node) + x_of(1)) / 2 - 2, top, &format!(" {name} "), style_of(node));
    }
    for (node, label) in chart.labels.iter().filter(|(node, _)| node.ilog2() <= depth) {
        spans::put(canvas, scene, x_of(*node), y_of(*node), label);
    }
    // A lit node that lies deeper than fits hangs below the last node on its way.
    let hidden = chart.lit.map(|(end, _)| end).filter(|end| end.ilog2() > depth);
    if let Some((node, label)) = chart.labels.iter().find(|(node, _)| Some(*node) == hidden) {
        let last = node >> (node.ilog2() - depth);
        let x = canvas.put(x_of(last) - 1, y_of(last) + 1, "…", lit_style);
        spans::put(canvas, scene, x, y_of(last) + 1, label);
    }
}
