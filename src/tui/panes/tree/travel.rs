//! Where the arrow keys lead in a tree.

use super::painter::Painter;
use crate::tui::model::Move;

/// The entry that a move leads to. `page` is how many tips a page holds.
pub fn destination(painter: &Painter, direction: Move, is_sideways: bool, page: usize) -> Option<usize> {
    let outline = painter.outline;
    let entries = &outline.entries;
    let first = (0..entries.len()).find(|&index| painter.exists(index))?;
    let Some(at) = painter.lit else {
        return Some(if direction == Move::Last { entries.len() - 1 } else { first });
    };
    let here = entries[at];
    let tip_of = |row: usize| outline.tip_of(row.min(outline.rows - 1));
    // Tips are walked in order whatever their depth; forks along their own level.
    let is_peer = |&index: &usize| {
        let entry = entries[index];
        painter.exists(index) && if here.is_tip() { entry.is_tip() } else { entry.depth == here.depth }
    };
    match (direction, is_sideways) {
        (Move::Left, true) | (Move::Up, false) => painter.parent(at),
        (Move::Right, true) | (Move::Down, false) => Some(at + usize::from(!here.is_tip())),
        (Move::Up, true) | (Move::Left, false) => (0..at).rfind(is_peer),
        (Move::Down, true) | (Move::Right, false) => {
            (at + 1..entries.len()).find(is_peer).or(Some(tip_of(here.row)))
        }
        (Move::First | Move::RowStart, _) => Some(first),
        _ => Some(tip_of(direction.in_list(here.row, outline.rows, page))),
    }
}
