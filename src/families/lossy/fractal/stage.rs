//! What fractal coding shows: the picture pass by pass, and each square linked to the one that it copies.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::map::{CONTRAST_UNIT, Map, PASSES};
use crate::codec::Stage;
use crate::codec::exhibit::{Exhibit, Square, View};
use crate::families::lossy::scheme::Work;
use crate::families::lossy::view::comparison_with;
use crate::source::Picture;

const TURNS: [&str; 8] = [
    "as it stands",
    "mirrored left to right",
    "mirrored top to bottom",
    "turned half round",
    "mirrored in its diagonal",
    "turned a quarter right",
    "turned a quarter left",
    "mirrored in its other diagonal",
];

#[derive(Debug)]
pub struct Emerging {
    work: Arc<Work<Map>>,
    passes: [OnceLock<Option<Picture>>; PASSES],
}

impl Emerging {
    pub fn new(work: &Arc<Work<Map>>) -> Self {
        Self { work: Arc::clone(work), passes: Default::default() }
    }

    fn after_pass(&self, pass: usize) -> Option<&Picture> {
        let picture = || self.work.sent.picture(self.work.loss.original.raster, pass + 1, || Ok(())).ok();
        self.passes.get(pass)?.get_or_init(picture).as_ref()
    }

    /// A square, and its source unless it is flat.
    fn outlines(&self, token: usize) -> Vec<Square> {
        let map = &self.work.sent;
        let Some(index) = token.checked_sub(PASSES) else { return Vec::new() };
        let square = |[x, y]: [usize; 2], is_source| Square {
            x: x * map.side,
            y: y * map.side,
            side: map.side << u8::from(is_source),
            is_source,
        };
        let copy = map.copies[index];
        [square(map.place(index), false)]
            .into_iter()
            .chain((copy.contrast != 0).then(|| square(copy.source, true)))
            .collect()
    }

    fn describe(&self, token: usize) -> Option<String> {
        let copy = self.work.sent.copies[token.checked_sub(PASSES)?];
        Some(match self.outlines(token)[..] {
            [own, source] => format!(
                "The square at ({}, {}) is the one at ({}, {}), halved, {}, at {}/{CONTRAST_UNIT} of its contrast, around a mean of {}.",
                own.x,
                own.y,
                source.x,
                source.y,
                TURNS[usize::from(copy.turn)],
                copy.contrast,
                copy.mean
            ),
            _ => format!("This square is nearly flat, so only its mean is sent: {}.", copy.mean),
        })
    }
}

impl Stage for Emerging {
    fn name(&self) -> &'static str {
        "copies"
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn square(&self) -> usize {
        self.work.sent.side
    }

    fn origin(&self, token: usize) -> Option<Range<usize>> {
        let square = *self.outlines(token).first()?;
        let [first, last] = [0, square.side - 1]
            .map(|offset| self.work.loss.original.raster.position(square.x + offset, square.y));
        Some(first..last + 1)
    }

    fn token_of(&self, position: usize) -> Option<usize> {
        let map = &self.work.sent;
        let (x, y) = self.work.loss.original.raster.place(position);
        Some(PASSES + y / map.side * map.counts[0] + x / map.side)
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let loss = &self.work.loss;
        let token = view.selected.or_else(|| self.token_of(view.position?));
        Some(match token.and_then(|token| Some((token, self.after_pass(token)?))) {
            Some((pass, picture)) => comparison_with(
                view,
                &loss.original,
                picture,
                &format!("pass {} of {PASSES}", pass + 1),
                Vec::new(),
            ),
            None => comparison_with(
                view,
                &loss.original,
                &loss.restored,
                "restored",
                token.map(|token| self.outlines(token)).unwrap_or_default(),
            ),
        })
    }

    fn caption(&self, _: &View, index: usize, _: usize) -> Option<String> {
        self.describe(index).or_else(|| {
            let errors = self
                .after_pass(index)?
                .values
                .iter()
                .zip(&self.work.loss.original.values)
                .map(|(&a, &b)| f64::from(a.abs_diff(b)));
            let error = errors.sum::<f64>() / self.work.loss.original.values.len() as f64;
            let work = if index == 0 {
                "starts from flat grey, so each square gets only its mean"
            } else {
                "copies every square again, from the last pass"
            };
            Some(format!(
                "Pass {} of the decoder {work}. A pixel is now {error:.1} off on average.",
                index + 1
            ))
        })
    }

    fn decoder_caption(&self, _: &View, index: usize) -> Option<String> {
        (index < PASSES).then(|| {
            format!("Pass {} copies every square, from the last pass or at first from flat grey.", index + 1)
        })
    }
}
