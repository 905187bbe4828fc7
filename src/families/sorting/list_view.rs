//! The list of move-to-front at any step, and how it is drawn, for `mtf` and `bzip2`.

use crate::codec::exhibit::{Emphasis, Line, Span};

/// How many of the list's first symbols are drawn.
const SHOWN: usize = 24;
const MIN_SPACING: usize = 1024;

/// The places that were sent, and the list at every so many of them.
#[derive(Debug)]
pub struct Lists {
    pub places: Vec<u16>,
    checkpoints: Vec<Vec<u16>>,
    spacing: usize,
}

#[inline]
pub fn move_to_front<T: Copy>(list: &mut [T], place: usize) -> T {
    let symbol = list[place];
    list.copy_within(..place, 1);
    list[0] = symbol;
    symbol
}

impl Lists {
    pub fn new(mut list: Vec<u16>, places: Vec<u16>) -> Self {
        let spacing = list.len().max(MIN_SPACING);
        let mut checkpoints = Vec::new();
        for stretch in places.chunks(spacing) {
            checkpoints.push(list.clone());
            for &place in stretch {
                move_to_front(&mut list, place.into());
            }
        }
        Self { places, checkpoints, spacing }
    }

    pub fn before(&self, step: usize) -> Vec<u16> {
        let mut list = self.checkpoints[step / self.spacing].clone();
        for &place in &self.places[step - step % self.spacing..step] {
            move_to_front(&mut list, place.into());
        }
        list
    }

    /// The list before and after a step, with the symbol that moves lit.
    pub fn lines(&self, step: usize, span_of: impl Fn(u16) -> Span) -> Vec<Line> {
        let line = |name: &str, list: &[u16], lit: usize| {
            let mut line = vec![Span::muted(name)];
            // A far place is brought in sight by leaving out those before it.
            let skipped = if lit > 8 { 4..lit - 1 } else { 0..0 };
            for place in (0..skipped.start).chain(skipped.end..list.len()).take(SHOWN) {
                let mut span = span_of(list[place]);
                span.tone = span.tone.with(if place == lit { Emphasis::Lit } else { Emphasis::Plain });
                line.extend([Span::muted(if place > 0 && place == skipped.end { " … " } else { " " }), span]);
            }
            line
        };
        let place = usize::from(self.places[step]);
        let mut list = self.before(step);
        let before = line("before", &list, place);
        move_to_front(&mut list, place);
        vec![before, line("after ", &list, 0)]
    }
}
