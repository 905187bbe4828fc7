//! Puts the parts of a figure one above another, each in the same place in every frame.

use std::collections::BTreeMap;

use super::drawing::{Drawing, PagePoint};
use super::measures::PartName;

const GAP: i32 = 18;

/// One shape of an exhibit, drawn.
pub struct FigurePart {
    pub name: PartName,
    pub drawing: Drawing,
    /// Otherwise it starts at the left edge, as text does.
    pub is_centred: bool,
}

/// The names and sizes of one frame's parts, from the top.
pub type PartSizes = Vec<(PartName, PagePoint)>;

pub fn sizes_of(parts: &[FigurePart]) -> PartSizes {
    parts.iter().map(|part| (part.name, (part.drawing.width, part.drawing.height))).collect()
}

#[derive(Default)]
pub struct PartStack {
    tops: BTreeMap<PartName, i32>,
    widths: BTreeMap<PartName, i32>,
    pub width: i32,
    pub height: i32,
}

impl PartStack {
    /// Each part stands as low as any frame needs it to.
    pub fn new(frames: &[PartSizes]) -> Self {
        let mut stack = Self::default();
        for &(name, (width, _)) in frames.iter().flatten() {
            let widest = stack.widths.entry(name).or_default();
            *widest = width.max(*widest);
            stack.width = stack.width.max(width);
        }
        // A part that is pushed down pushes the next one, so each round settles one more.
        for _ in 0..stack.widths.len() {
            for frame in frames {
                let mut free = 0;
                for &(name, (_, height)) in frame {
                    let top = stack.tops.entry(name).or_default();
                    *top = free.max(*top);
                    stack.height = stack.height.max(*top + height);
                    free = *top + height + GAP;
                }
            }
        }
        stack
    }

    pub fn draw(&self, parts: Vec<FigurePart>) -> Drawing {
        let mut drawing = Drawing { width: self.width, height: self.height, shapes: Vec::new() };
        for part in parts {
            let width = self.widths.get(&part.name).copied().unwrap_or(self.width);
            let left = if part.is_centred { (self.width - width) / 2 } else { 0 };
            drawing.place(part.drawing, (left, self.tops.get(&part.name).copied().unwrap_or(0)));
        }
        drawing
    }
}
