//! Chooses the richest top-down form of a tree that fits, and stretches it to the room.

use super::painter::Painter;
use crate::layout::top_down::{Spacing, TopDown};
use crate::tui::widgets::columns;

/// The gaps between subtrees that a tree is stretched through.
const WIDER_GAPS: [i32; 8] = [2, 3, 5, 7, 11, 15, 21, 29];
const MAX_PITCH: i32 = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TreeForm {
    /// Weights on the nodes and digits on the edges.
    Full,
    /// Weights, but edges too short for their digits.
    Narrow,
    /// Weights, with a row for each level. It is for a changing tree, whose steps need every weight.
    Flat,
    /// A row for each level, and only the symbols.
    Compact,
    /// Compact, with sibling leaves side by side.
    Tight,
}

impl TreeForm {
    /// The richest first.
    pub const ALL: [Self; 5] = [Self::Full, Self::Narrow, Self::Flat, Self::Compact, Self::Tight];

    pub fn has_weights(self) -> bool {
        matches!(self, Self::Full | Self::Narrow | Self::Flat)
    }

    /// Whether the line from a fork to its children has a row of its own.
    pub fn has_edge_rows(self) -> bool {
        matches!(self, Self::Full | Self::Narrow)
    }

    fn spacing(self) -> Spacing {
        match self {
            Self::Full => Spacing::labelled(1),
            Self::Narrow => Spacing { gap: 1, arm: 1, is_compact: false },
            Self::Flat | Self::Compact => Spacing { gap: 1, arm: 1, is_compact: true },
            Self::Tight => Spacing { gap: 0, arm: 1, is_compact: true },
        }
    }

    /// The rows from the root down to the deepest symbol.
    fn rows(self, depth: usize) -> i32 {
        depth as i32 * if self.has_edge_rows() { 2 } else { 1 } + 1
    }
}

pub struct TreePlan {
    pub form: TreeForm,
    pub layout: TopDown,
    spacing: Spacing,
    /// The rows from one level to the next.
    pub pitch: i32,
    /// Each entry's label. A fork of a compact tree has none.
    pub labels: Vec<String>,
    /// The widths of each entry's lines. A tip has a second line if its weight stands beneath it.
    pub widths: Vec<Vec<i32>>,
}

impl TreePlan {
    /// The form at its smallest. `None` if it is clearly larger than this room.
    pub fn new(painter: &Painter, form: TreeForm, width: i32, height: i32) -> Option<Self> {
        let outline = painter.outline;
        let least_width = outline.rows as i32 * if form.has_weights() { 2 } else { 1 } - 1;
        if least_width > width || form.rows(outline.depth) > height {
            return None;
        }
        if form == TreeForm::Flat && !painter.is_changing() {
            return None;
        }
        let has_last_row = form.has_edge_rows() && form.rows(outline.depth) < height;
        let mut spacing = form.spacing();
        let mut labels = Vec::new();
        let mut widths = Vec::new();
        for (index, entry) in outline.entries.iter().enumerate() {
            let label =
                if form.has_weights() { painter.fork_label(index) } else { painter.short_label(index) };
            let name = columns(&label).max(1);
            // In the flat form a fork's weight stands between the corners of its edges.
            if form == TreeForm::Flat && !entry.is_tip() {
                spacing.arm = spacing.arm.max(name / 2 + 1);
            }
            let weight =
                if entry.is_tip() && form.has_weights() { columns(&painter.weight(index)) } else { 0 };
            widths.push(match weight {
                0 => vec![name],
                _ if has_last_row => vec![name, weight],
                _ => vec![name + 1 + weight],
            });
            labels.push(label);
        }
        let layout = TopDown::new(painter.tree, outline, spacing, |index| widths[index].clone());
        let pitch = if form.has_edge_rows() { 2 } else { 1 };
        (layout.width <= width).then_some(Self { form, layout, spacing, pitch, labels, widths })
    }

    pub fn richest(painter: &Painter, width: i32, height: i32) -> Option<Self> {
        TreeForm::ALL.into_iter().find_map(|form| Self::new(painter, form, width, height))
    }

    /// Widens the gaps, and then makes the levels as tall as suits that width. `depth` is that of the
    /// finished tree, so that the levels stay where they are while it grows.
    pub fn stretch(&mut self, painter: &Painter, depth: usize, width: i32, height: i32) {
        let mut gap = 1;
        for wider in WIDER_GAPS {
            if self.form == TreeForm::Tight || self.layout.width + 2 * (wider - gap) + wider > width {
                break;
            }
            let spacing = Spacing { gap: wider, ..self.spacing };
            let layout =
                TopDown::new(painter.tree, painter.outline, spacing, |index| self.widths[index].clone());
            if layout.width + wider - 1 > width {
                break;
            }
            self.layout = layout;
            gap = wider;
        }
        let fitting = (height - 2) / depth.max(1) as i32;
        self.pitch = fitting.min(2 + (gap + 2) / 5).clamp(self.pitch, MAX_PITCH);
    }
}
