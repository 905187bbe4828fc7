//! What a lossy codec implements, and what one run of it comes to.

use std::fmt::Debug;
use std::sync::Arc;

use crate::base::{BitReader, Monitor, Result};
use crate::codec::recording::Presentation;
use crate::codec::{Area, Loss, Packet, Rewritten, Scanner};
use crate::source::{Picture, Raster};

pub type CoefficientsOf<L> = fn(&LossyRun<L>) -> Vec<f64>;

/// One lossy codec with its options settled: a quantiser, and an entropy coder for its numbers.
pub trait LossyCodec: Debug + Copy + Send + Sync + 'static {
    /// All the numbers that are sent for a picture.
    type Numbers: Send + Sync + 'static;
    /// Those of one token.
    type Step: Send + Sync + 'static;

    /// How many tokens come first that have neither bits nor a notation.
    const OPENING_TOKENS: usize = 0;
    /// Whether the first tokens of a notation say what the first values are, without the later ones.
    const DECODES_IN_PART: bool = true;
    /// What the transform gives before rounding, or what a decoder undoes it on. `None` without a transform.
    const COEFFICIENTS: Option<CoefficientsOf<Self>> = None;

    /// The part that loses.
    fn quantise(self, picture: &Picture, notes: &mut Vec<String>, monitor: &Monitor)
    -> Result<Self::Numbers>;

    fn restore(self, raster: Raster, numbers: &Self::Numbers, monitor: &Monitor) -> Result<Picture>;

    /// The entropy coder. The table already holds the raster.
    fn write(self, numbers: &mut Self::Numbers, packet: &mut Packet, ends: &mut TokenEnds) -> Result<()>;

    fn decode(
        self,
        raster: Raster,
        table: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut TokenEnds,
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
    pub restored: Arc<Picture>,
    /// A decoder has no original to compare with.
    pub loss: Option<Arc<Loss>>,
}

impl<L: LossyCodec> LossyRun<L> {
    pub fn original(&self) -> Option<&Picture> {
        self.loss.as_ref().map(|loss| &loss.original)
    }
}

/// Where each token ends in the bits or in a notation. Only the lengths are kept, which take half the memory.
#[derive(Debug, Default)]
pub struct TokenEnds {
    lengths: Vec<u32>,
    last: u64,
}

impl TokenEnds {
    #[inline]
    pub fn push(&mut self, end: u64) {
        self.lengths.push((end - self.last) as u32);
        self.last = end;
    }

    /// Counts the bits up to `end` with the last token.
    pub fn extend_last(&mut self, end: u64) {
        self.last -= self.lengths.pop().map_or(0, u64::from);
        self.push(end);
    }

    pub fn put_empty_first(&mut self, count: usize) {
        self.lengths.splice(..0, std::iter::repeat_n(0, count));
    }

    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> {
        self.lengths.iter().scan(0, |end, &length| {
            *end += u64::from(length);
            Some(*end)
        })
    }
}
