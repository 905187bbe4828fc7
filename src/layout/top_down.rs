//! A tidy top-down layout: subtrees slide together until their contours meet.

use super::outline::Outline;
use crate::codec::Tree;

/// The first and last column that a subtree takes in each of its lines, from its root's centre.
type Contour = Vec<(i32, i32)>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Spacing {
    /// The columns between two subtrees. With 0, only sibling leaves of one column stand that close.
    pub gap: i32,
    /// The least distance from a fork to a child beside it.
    pub arm: i32,
    /// A fork's label and the line to its children share one line.
    pub is_compact: bool,
}

impl Spacing {
    /// An arm of 2 leaves room for the edge's digit.
    pub fn labelled(gap: i32) -> Self {
        Self { gap, arm: 2, is_compact: false }
    }
}

#[derive(Debug, Clone)]
pub struct TopDown {
    /// The centre column of each entry of the outline.
    pub centres: Vec<i32>,
    pub width: i32,
}

/// The first column of a label `width` wide that is centred on `centre`.
pub fn label_start(centre: i32, width: i32) -> i32 {
    centre - (width - 1) / 2
}

impl TopDown {
    /// `lines` gives the widths of an entry's label: one line, or for a tip one or two.
    pub fn new(tree: &Tree, outline: &Outline, spacing: Spacing, lines: impl Fn(usize) -> Vec<i32>) -> Self {
        let count = outline.entries.len();
        let mut offsets = vec![0; count];
        // Going backwards, a node's children are on top of this stack when it is reached.
        let mut done: Vec<(usize, Contour)> = Vec::new();
        for index in (0..count).rev() {
            let extent = |width: i32| (label_start(0, width), label_start(0, width) + width - 1);
            let mut contour: Contour = lines(index).into_iter().map(extent).collect();
            let is_child = |(child, _): &mut (usize, Contour)| outline.entries[*child].parent == Some(index);
            let children: Vec<_> = std::iter::from_fn(|| done.pop_if(is_child)).collect();
            if let Some(&(first, _)) = children.first() {
                let (places, below) = place_children(&children, spacing);
                let hangs_left = tree.hangs_left(outline.entries[first].node);
                let centre = fork_column(&places, hangs_left, spacing.arm);
                let arms = ((-centre).min(0), (places[places.len() - 1] - centre).max(0));
                for ((child, _), place) in children.iter().zip(places) {
                    offsets[*child] = place - centre;
                }
                if spacing.is_compact {
                    contour[0] = (contour[0].0.min(arms.0), contour[0].1.max(arms.1));
                } else {
                    contour.push(arms);
                }
                contour.extend(below.iter().map(|(left, right)| (left - centre, right - centre)));
            }
            done.push((index, contour));
        }
        done.reverse();
        let (places, whole) = side_by_side(&done, spacing.gap + 1, 0);
        let left = whole.iter().map(|extent| extent.0).min().unwrap_or(0);
        let right = whole.iter().map(|extent| extent.1).max().unwrap_or(-1);
        for ((root, _), place) in done.iter().zip(places) {
            offsets[*root] = place - left;
        }
        for (index, entry) in outline.entries.iter().enumerate() {
            offsets[index] += entry.parent.map_or(0, |parent| offsets[parent]);
        }
        Self { centres: offsets, width: right - left + 1 }
    }
}

fn place_children(children: &[(usize, Contour)], spacing: Spacing) -> (Vec<i32>, Contour) {
    let are_narrow_leaves = children.iter().all(|(_, contour)| contour[..] == [(0, 0)]);
    if spacing.gap == 0 && are_narrow_leaves {
        return side_by_side(children, 0, 1);
    }
    let apart = if children.len() > 2 { spacing.arm } else { 2 * spacing.arm };
    side_by_side(children, spacing.gap.max(1), apart)
}

/// Where a fork stands above children at these columns, the first of which is 0.
fn fork_column(places: &[i32], first_hangs_left: bool, arm: i32) -> i32 {
    let middle = places[places.len() - 1] / 2;
    match places.len() {
        1 if first_hangs_left => arm,
        1 => -arm,
        2 => middle,
        // A fork that is nearly above one of many children stands right above it.
        _ => places.iter().copied().find(|place| (place - middle).abs() <= 1).unwrap_or(middle),
    }
}

/// Places subtrees from left to right. Returns their roots' columns, the first at 0, and their contour.
fn side_by_side(subtrees: &[(usize, Contour)], gap: i32, apart: i32) -> (Vec<i32>, Contour) {
    let mut places: Vec<i32> = Vec::new();
    let mut joined = Contour::new();
    for (_, contour) in subtrees {
        let clear = joined.iter().zip(contour).map(|(before, next)| before.1 - next.0 + 1 + gap).max();
        let place = places.last().map_or(0, |last| clear.unwrap_or(0).max(last + apart));
        for (line, &(left, right)) in contour.iter().enumerate() {
            match joined.get_mut(line) {
                Some(extent) => extent.1 = place + right,
                None => joined.push((place + left, place + right)),
            }
        }
        places.push(place);
    }
    (places, joined)
}
