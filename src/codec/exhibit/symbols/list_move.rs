//! A move to the front of a list.

use crate::codec::exhibit::span::Span;

/// A list before and after one of its entries moves to the front.
pub struct ListMove<'a> {
    pub length: usize,
    /// The entry at a place before the move.
    pub entry: Box<dyn Fn(usize) -> Span + 'a>,
    /// The place that the entry moves from. Without one, there is only the list.
    pub place: Option<usize>,
    /// The number that is shown for the front place.
    pub first: usize,
}

impl ListMove<'_> {
    /// The entry at a place after the move.
    pub fn entry_after(&self, place: usize) -> Span {
        match self.place {
            Some(moved) if place == 0 => (self.entry)(moved),
            Some(moved) if place <= moved => (self.entry)(place - 1),
            _ => (self.entry)(place),
        }
    }

    /// The places to show in so many cells, with `None` where some are left out. The front and the place
    /// of the move are among them.
    pub fn shown_places(&self, room: usize) -> Vec<Option<usize>> {
        let room = room.max(5);
        let moved = self.place.unwrap_or(0);
        if self.length <= room {
            return (0..self.length).map(Some).collect();
        }
        if moved + 1 < room {
            return (0..room - 1).map(Some).chain([None]).collect();
        }
        let mut places: Vec<Option<usize>> = (0..room - 4).map(Some).collect();
        places.extend([None, Some(moved - 1), Some(moved)]);
        if moved + 1 < self.length {
            places.push(None);
        }
        places
    }
}
