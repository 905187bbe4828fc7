//! Where the nodes and edges of a diagram go, in pixels.

use unicode_width::UnicodeWidthStr;

use super::nodes::{Diagram, NodeLabel};
use crate::layout::sideways::{Sideways, label_widths};
use crate::layout::top_down::{Spacing, TopDown};

pub type PagePoint = (i32, i32);

/// Font sizes.
pub const LARGE: i32 = 16;
pub const SMALL: i32 = 13;
pub const NODE_HEIGHT: i32 = 28;

/// One column of the top-down layout.
const COLUMN: i32 = 10;
const LEVEL_HEIGHT: i32 = 72;
const ROW_HEIGHT: i32 = 34;
/// The length of a sideways edge, which holds its digit.
const ARM: i32 = 30;
/// Keeps rims off the border.
const MARGIN: i32 = 2;

/// A larger tree is never narrow enough to be drawn top-down.
const MAX_TIPS_DOWN: usize = 64;
const MAX_LEVELS_DOWN: usize = 14;

#[derive(Clone, Copy)]
pub enum Orientation {
    Down,
    Sideways,
}

pub struct Placement {
    pub orientation: Orientation,
    /// Of each node's box.
    pub centres: Vec<PagePoint>,
    pub widths: Vec<i32>,
    pub width: i32,
    pub height: i32,
}

/// Fixed-width fonts take up to 0.6 of their size for a column.
pub fn text_width(text: &str, size: i32) -> i32 {
    (text.width() as i32 * size * 61 + 99) / 100
}

/// What stands in a node's box: its name or weight, and its number.
pub fn headline(label: &NodeLabel, is_tip: bool) -> (String, Option<&str>) {
    let text = match &label.name {
        Some(name) if is_tip => name.clone(),
        Some(name) => format!("{name} ({})", label.weight),
        None => label.weight.clone(),
    };
    (text, label.number.as_deref())
}

/// What stands beneath or behind a tip: its weight, then its codeword.
pub fn beneath(label: &NodeLabel, is_tip: bool) -> impl Iterator<Item = String> {
    let weight = is_tip.then(|| format!("({})", label.weight));
    weight.into_iter().chain(label.word.clone().filter(|_| is_tip))
}

impl Placement {
    pub fn new(diagram: &Diagram, widest: i32) -> Self {
        let outline = &diagram.outline;
        let box_width = |(index, label): (usize, &NodeLabel)| {
            let (text, number) = headline(label, outline.entries[index].is_tip());
            let number = number.map_or(0, |number| text_width(number, SMALL) + 4);
            (text_width(&text, LARGE) + number + 14).max(NODE_HEIGHT)
        };
        let widths: Vec<i32> = diagram.labels.iter().enumerate().map(box_width).collect();
        let is_small = outline.rows <= MAX_TIPS_DOWN && outline.depth <= MAX_LEVELS_DOWN;
        let down = is_small.then(|| Self::down(diagram, widths.clone()));
        down.filter(|down| down.width <= widest).unwrap_or_else(|| Self::sideways(diagram, widths))
    }

    fn down(diagram: &Diagram, widths: Vec<i32>) -> Self {
        let outline = &diagram.outline;
        let lines = |index: usize| {
            let below = beneath(&diagram.labels[index], outline.entries[index].is_tip());
            let below = below.map(|line| text_width(&line, SMALL)).max();
            // An odd number of columns has a middle one.
            [widths[index]].into_iter().chain(below).map(|width| (width / COLUMN + 1) | 1).collect()
        };
        let layout = TopDown::new(diagram.tree(), outline, Spacing::labelled(1), lines);
        let centre = |(column, depth): (&i32, usize)| {
            (MARGIN + column * COLUMN + COLUMN / 2, MARGIN + NODE_HEIGHT / 2 + depth as i32 * LEVEL_HEIGHT)
        };
        let depths = outline.entries.iter().map(|entry| entry.depth);
        Self {
            orientation: Orientation::Down,
            centres: layout.centres.iter().zip(depths).map(centre).collect(),
            widths,
            width: layout.width * COLUMN + 2 * MARGIN,
            height: outline.depth as i32 * LEVEL_HEIGHT + NODE_HEIGHT + 2 * (SMALL + 4) + 2 * MARGIN,
        }
    }

    fn sideways(diagram: &Diagram, widths: Vec<i32>) -> Self {
        let entries = &diagram.outline.entries;
        let columns = label_widths(&diagram.outline, 0..entries.len(), |index| widths[index]);
        let layout = Sideways::new(&diagram.outline, MARGIN, &columns, ARM);
        let mut centres = vec![(0, 0); entries.len()];
        // The heights of each fork's first and last child. Going backwards, children come first.
        let mut spans: Vec<Option<(i32, i32)>> = vec![None; entries.len()];
        let mut width = 0;
        for (index, entry) in entries.iter().enumerate().rev() {
            let left = layout.start(index);
            let column = columns[entry.depth];
            let own_row = MARGIN + NODE_HEIGHT / 2 + entry.row as i32 * ROW_HEIGHT;
            let y = spans[index].map_or(own_row, |(first, last)| first.midpoint(last));
            centres[index] = (left + if entry.is_tip() { widths[index] } else { column } / 2, y);
            if let Some(parent) = entry.parent {
                spans[parent] = Some((y, spans[parent].map_or(y, |(_, last)| last)));
            }
            let behind =
                beneath(&diagram.labels[index], entry.is_tip()).map(|line| text_width(&line, SMALL) + 10);
            width = width.max(left + widths[index] + behind.sum::<i32>() + MARGIN);
        }
        let height = diagram.outline.rows as i32 * ROW_HEIGHT;
        Self { orientation: Orientation::Sideways, centres, widths, width, height }
    }

    /// The corners of the edge from a node to its child, and the place of its digit.
    pub fn edge(&self, parent: usize, child: usize) -> (Vec<PagePoint>, PagePoint) {
        let (from, to) = (self.centres[parent], self.centres[child]);
        match self.orientation {
            Orientation::Down => {
                let end = (to.0, to.1 - NODE_HEIGHT / 2);
                let along = |from: i32, to: i32| from + (to - from) * 6 / 10;
                (vec![from, end], (along(from.0, end.0), along(from.1, end.1)))
            }
            Orientation::Sideways => {
                (vec![from, (from.0, to.1), to], (to.0 - self.widths[child] / 2 - ARM / 2, to.1))
            }
        }
    }
}
