//! A binary tree in which any node may have a label. Each node has a column of its own.

use std::collections::{BTreeMap, BTreeSet};

use crate::codec::exhibit::Chart;
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{Drawing, Justify, LARGE, PageInk, PagePoint, THICK, THIN, text_width};

const COLUMN: i32 = 15;
const LEVEL_HEIGHT: i32 = 56;
const NODE: i32 = 26;

/// Whether `end` is `node` or lies below it.
fn leads_to(node: u32, end: u32) -> bool {
    end.ilog2().checked_sub(node.ilog2()).is_some_and(|levels| end >> levels == node)
}

pub fn draw(board: &mut Board, chart: &Chart) -> Drawing {
    let centres = centres(chart);
    let lit_colour = chart.lit.map_or(PageInk::Muted, |(_, tone)| board.look(tone).colour);
    let is_lit = |node: u32| chart.lit.is_some_and(|(end, _)| leads_to(node, end));
    let colour_of = |node: u32| if is_lit(node) { lit_colour } else { PageInk::FAINT };
    let mut drawing = Drawing::default();
    for (&node, &centre) in centres.range(2..) {
        drawing.line(
            vec![centres[&(node / 2)], centre],
            colour_of(node),
            if is_lit(node) { THICK } else { THIN },
        );
    }
    for (node, name) in (2..).zip(chart.branches) {
        let Some((from, to)) = centres.get(&1).zip(centres.get(&node)) else { continue };
        let (x, y) = (from.0.midpoint(to.0), from.1.midpoint(to.1) - 12);
        let ink = if is_lit(node) { lit_colour } else { PageInk::Muted };
        if node == 2 {
            drawing.text_before((x, y), name, LARGE, ink)
        } else {
            drawing.text_after((x, y), name, LARGE, ink)
        }
    }
    for (&node, &centre) in &centres {
        let Some((_, label)) = chart.labels.iter().rfind(|(labelled, _)| *labelled == node) else {
            drawing.rounded_box(centre, (8, 8), 4, (colour_of(node), PageInk::Paper));
            continue;
        };
        let look = board.look(label.tone);
        let rim = if is_lit(node) { lit_colour } else { look.colour.tint(60) };
        let width = (text_width(&label.text, LARGE) + 8).max(NODE);
        drawing.rounded_box(centre, (width, NODE), NODE / 2, (rim, look.fill.unwrap_or(PageInk::Paper)));
        drawing.write(centre, Justify::Middle, &label.text, look.font(LARGE));
    }
    drawing
}

/// Where the labelled nodes and those above them stand.
fn centres(chart: &Chart) -> BTreeMap<u32, PagePoint> {
    let mut used = BTreeSet::new();
    for &(end, _) in &chart.labels {
        used.extend((0..=end.ilog2()).map(|levels| end >> levels));
    }
    // A node stands between its two subtrees, so this is its place from the left in a full tree.
    let mut nodes: Vec<u32> = used.into_iter().collect();
    nodes.sort_by_key(|&node| (2 * u64::from(node) + 1) << (31 - node.ilog2()));
    let mut centres = BTreeMap::new();
    for (column, node) in (0..).zip(nodes) {
        centres.insert(node, (NODE + column * COLUMN, NODE / 2 + 1 + node.ilog2() as i32 * LEVEL_HEIGHT));
    }
    centres
}
