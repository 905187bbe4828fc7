//! Puts the parts of a figure one above another, each in the same place in every frame.

use std::collections::{BTreeMap, BTreeSet};

use super::drawing::{Drawing, PagePoint};
use super::measures::PartName;

const GAP: i32 = 18;
const COLUMN_GAP: i32 = 40;
/// A line or two make no column.
const LOWEST_COLUMN: i32 = 90;
/// A second column must show the whole larger by so many percent, since it leaves more room blank.
const LEAST_GAIN: i32 = 5;

/// It stands beneath all other parts.
pub const FOOT: PartName = PartName { stage: 0, kind: "foot", above: 0, is_beside: false };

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

#[derive(Clone, Copy, Default)]
struct PartPlace {
    /// The left edge and the width of its column.
    left: i32,
    room: i32,
    top: i32,
    /// The most that it takes in any frame.
    width: i32,
}

#[derive(Default)]
pub struct PartStack {
    places: BTreeMap<PartName, PartPlace>,
    column_heights: Vec<i32>,
    pub width: i32,
    pub height: i32,
}

impl PartStack {
    /// All parts in one column.
    pub fn new(frames: &[PartSizes]) -> Self {
        let mut stack = Self::default();
        stack.add_column(frames, (0, 0), |_| true);
        stack
    }

    /// The lower parts go into a second column, if that lets a wide screen show the whole larger.
    /// `screen_width` is that of the smallest screen that holds the slide around a figure of a given size.
    pub fn for_slide(frames: &[PartSizes], screen_width: impl Fn(PagePoint) -> i32) -> Self {
        let arranged = |is_beside: &dyn Fn(PartName) -> bool| {
            let mut stack = Self::default();
            stack.add_column(frames, (0, 0), |name| name != FOOT && !is_beside(name));
            stack.add_column(frames, (stack.width + COLUMN_GAP, 0), |name| name != FOOT && is_beside(name));
            stack.add_column(frames, (0, stack.height + GAP), |name| name == FOOT);
            stack
        };
        if frames.iter().flatten().any(|(name, _)| name.is_beside) {
            return arranged(&|name| name.is_beside);
        }
        let needed = |stack: &Self| screen_width((stack.width, stack.height));
        let single = arranged(&|_| false);
        let body = || single.places.iter().filter(|&(&name, _)| name != FOOT);
        let stages: BTreeSet<usize> = body().map(|(name, _)| name.stage).collect();
        let mut breaks: BTreeSet<i32> = body().map(|(_, place)| place.top).filter(|&top| top > 0).collect();
        // The slides of several stages have no one place to break at.
        if stages.len() > 1 {
            breaks.clear();
        }
        let splits = breaks.into_iter().map(|top| arranged(&|name| single.places[&name].top >= top));
        let best = splits.filter(Self::has_two_real_columns).min_by_key(needed);
        best.filter(|best| needed(best) * (100 + LEAST_GAIN) / 100 < needed(&single)).unwrap_or(single)
    }

    fn has_two_real_columns(&self) -> bool {
        self.column_heights[..2].iter().all(|&height| height >= LOWEST_COLUMN)
    }

    /// Places the parts that `is_in` picks. Each stands as low as any frame needs it to.
    fn add_column(&mut self, frames: &[PartSizes], (left, top): PagePoint, is_in: impl Fn(PartName) -> bool) {
        let mut places: BTreeMap<PartName, PartPlace> = BTreeMap::new();
        let mut room = 0;
        for &(name, (width, _)) in frames.iter().flatten().filter(|&&(name, _)| is_in(name)) {
            let place = places.entry(name).or_default();
            place.width = place.width.max(width);
            room = room.max(width);
            self.width = self.width.max(left + width);
        }
        let mut bottom = 0;
        // A part that is pushed down pushes the next one, so each round settles one more.
        for _ in 0..places.len() {
            for frame in frames {
                let mut free = top;
                for (name, (_, height)) in frame {
                    let Some(place) = places.get_mut(name) else { continue };
                    *place = PartPlace { left, room, top: place.top.max(free), ..*place };
                    bottom = bottom.max(place.top + height);
                    free = place.top + height + GAP;
                }
            }
        }
        self.height = self.height.max(bottom);
        self.column_heights.push(bottom - top);
        self.places.append(&mut places);
    }

    pub fn draw(&self, parts: Vec<FigurePart>) -> Drawing {
        let mut drawing = Drawing { width: self.width, height: self.height, shapes: Vec::new() };
        let is_one_column = self.places.values().all(|place| place.left == 0);
        for part in parts {
            let place = self.places.get(&part.name).copied().unwrap_or_default();
            let room = if is_one_column { self.width } else { place.room };
            let indent = if part.is_centred { (room - place.width) / 2 } else { 0 };
            drawing.place(part.drawing, (place.left + indent, place.top));
        }
        drawing
    }
}
