//! Which part of a long list a slide shows.

use std::ops::Range;

use crate::base::{counted, grouped};

/// At most `room` of `count` items, with the focus among them. As the focus goes on, they move by half their
/// number at a time. So they mostly hold still, and what came just before the focus stays in view.
pub fn around(focus: usize, count: usize, room: usize) -> Range<usize> {
    let first = (focus + 1).saturating_sub(room).next_multiple_of(room.div_ceil(2));
    first.min(count)..count.min(first + room)
}

/// Says how many items are not shown, if any.
pub fn omission(shown: &Range<usize>, count: usize, noun: &str) -> Option<String> {
    let left_out = match (shown.start, count - shown.end) {
        (0, 0) => return None,
        (before, 0) => format!("the first {}", counted(before, noun)),
        (0, after) => format!("the last {}", counted(after, noun)),
        (before, after) => format!("{} before these, and {} after", counted(before, noun), grouped(after)),
    };
    Some(format!("Left out: {left_out}."))
}
