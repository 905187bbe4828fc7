//! What a lossy codec implements, and what one run of it comes to.

use std::fmt::Debug;
use std::sync::Arc;

use crate::base::{BitReader, Monitor, NarrowList, Result};
use crate::codec::loss::Coefficients;
use crate::codec::recording::Presentation;
use crate::codec::{Area, Loss, Packet, Rewritten, Scanner, TokenShape};
use crate::source::{Raster, Signal};

pub type CoefficientsOf<L> = fn(Arc<LossyRun<L>>) -> Coefficients;

/// One lossy codec with its options settled: a quantiser, and an entropy coder for its numbers.
///
/// Its longest phase reports its progress to the monitor. The others only check it.
pub trait LossyCodec: Debug + Copy + Send + Sync + 'static {
    /// All the numbers that are sent for a picture.
    type Numbers: Send + Sync + 'static;
    /// Those of one token.
    type Step: Send + Sync + 'static;

    /// How many tokens come first that have neither bits nor a notation.
    const OPENING_TOKENS: usize = 0;
    /// Whether the first tokens of a notation say what the first values are, without the later ones.
    const DECODES_IN_PART: bool = true;
    const TOKEN_SHAPE: TokenShape = TokenShape::Numbers;
    /// Whether people work out its numbers by hand.
    const IS_BY_HAND: bool = true;
    /// What the transform gives before rounding, or what a decoder undoes it on. `None` without a transform.
    const COEFFICIENTS: Option<CoefficientsOf<Self>> = None;

    /// The part that loses.
    fn quantise(self, picture: &Signal, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Self::Numbers>;

    fn restore(self, raster: Raster, numbers: &Self::Numbers, monitor: &Monitor) -> Result<Signal>;

    /// The entropy coder. The table already holds the raster.
    fn write(
        self,
        numbers: &mut Self::Numbers,
        packet: &mut Packet,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<()>;

    fn decode(
        self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<Self::Numbers>;

    fn token(self, numbers: &Self::Numbers, index: usize) -> (Self::Step, Coverage);

    fn write_token(step: &Self::Step, text: &mut String);

    /// The numbers of a pasted list or grid alone, if the notation is made of such.
    fn tidy(self, _typed: &str) -> Result<Option<Rewritten>> {
        Ok(None)
    }

    fn read_token(self, notation: &mut Scanner) -> Result<Self::Step>;

    /// Finds the picture that the tokens make. `grid` is the shape in which they were typed, if any. `likely` is
    /// the raster of the message at hand, which is taken if they are the whole of it, or its [`excerpt`](Self::excerpt).
    fn arrange(
        self,
        steps: Vec<Self::Step>,
        grid: Option<Raster>,
        likely: Option<Raster>,
    ) -> Result<(Raster, Self::Numbers)>;

    /// For a picture that is too large for the decode view: some of its own tokens, and a note on which.
    fn excerpt(self, raster: Raster, numbers: &Self::Numbers) -> Option<(Vec<Self::Step>, String)>;

    fn label(step: &Self::Step, _index: usize) -> String {
        let mut text = String::new();
        Self::write_token(step, &mut text);
        text
    }

    /// The side of the smallest picture that needs no padding. It is 1 for a codec that suits a list.
    fn least_side(self) -> usize {
        1
    }

    fn present(run: Arc<LossyRun<Self>>) -> Presentation;
}

/// The part of the picture that a token is about.
#[derive(Debug, Clone, Copy)]
pub enum Coverage {
    Nothing,
    NextValue,
    /// A rectangle of `raster`. Neither this token nor a later one is about the first `rows_done` rows.
    Area {
        raster: Raster,
        area: Area,
        rows_done: usize,
    },
}

impl Coverage {
    pub fn area(raster: Raster, corner: [usize; 2], size: [usize; 2], rows_done: usize) -> Self {
        let [x, y] = corner.map(|pixels| pixels as u32);
        let [width, height] = size.map(|pixels| pixels as u32);
        Self::Area { raster, area: Area { x, y, width, height }, rows_done }
    }
}

/// What an encoder has sent or a decoder has read, and the picture that comes of it.
pub struct LossyRun<L: LossyCodec> {
    pub codec: L,
    pub numbers: L::Numbers,
    pub token_count: usize,
    pub restored: Arc<Signal>,
    /// A decoder has no original to compare with.
    pub loss: Option<Arc<Loss>>,
}

impl<L: LossyCodec> LossyRun<L> {
    pub fn original(&self) -> Option<&Signal> {
        self.loss.as_ref().map(|loss| &loss.original)
    }
}

/// Where each token ends in the bits or in a notation. Only the lengths are kept, mostly a byte each.
#[derive(Debug, Default)]
pub struct TokenEnds {
    lengths: NarrowList,
    last: u64,
}

impl TokenEnds {
    #[inline]
    pub fn push(&mut self, end: u64) {
        self.lengths.push((end - self.last) as i64);
        self.last = end;
    }

    /// Counts the bits up to `end` with the last token.
    pub fn extend_last(&mut self, end: u64) {
        let Some(index) = self.len().checked_sub(1) else { return self.push(end) };
        let start = self.last - self.lengths.get(index) as u64;
        self.lengths.set(index, (end - start) as i64);
        self.last = end;
    }

    pub fn put_empty_first(&mut self, count: usize) {
        let later = std::mem::replace(&mut self.lengths, NarrowList::zeros(count));
        for length in later.iter() {
            self.lengths.push(length);
        }
    }

    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> {
        self.lengths.iter().scan(0, |end, length| {
            *end += length as u64;
            Some(*end)
        })
    }
}
