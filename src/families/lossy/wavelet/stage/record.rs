//! A run of the wavelet codec, as its panes and captions ask about it.

use std::sync::{Arc, OnceLock};

use crate::base::Monitor;
use crate::codec::exhibit::View;
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::wavelet::bands::{BandPosition, QuantisedBands, WaveletOptions};
use crate::families::lossy::wavelet::transform::{Filter, FirstAverages};

const BAND_NAMES: [&str; 4] = ["average", "difference across", "difference down", "diagonal difference"];
/// Up to these sizes, a list or a grid is shown number by number.
const MAX_SMALL_LIST: usize = 16;
const MAX_SMALL_SIDE: usize = 8;

pub struct Pyramid {
    pub run: Arc<LossyRun<WaveletOptions>>,
    /// A decoder's, once they have been looked at.
    first_averages: OnceLock<FirstAverages>,
    /// How many numbers of each band are not 0.
    kept: OnceLock<Vec<usize>>,
}

/// Two neighbours in a list, which give one difference of this level.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub level: usize,
    pub index: usize,
}

impl Pyramid {
    pub fn new(run: Arc<LossyRun<WaveletOptions>>) -> Self {
        Self { run, first_averages: OnceLock::new(), kept: OnceLock::new() }
    }

    pub fn bands(&self) -> &QuantisedBands {
        &self.run.numbers
    }

    pub fn is_list(&self) -> bool {
        self.bands().raster.height == 1
    }

    pub fn is_small(&self) -> bool {
        let raster = self.bands().raster;
        if self.is_list() {
            raster.width <= MAX_SMALL_LIST
        } else {
            raster.width.max(raster.height) <= MAX_SMALL_SIDE
        }
    }

    pub fn is_haar(&self) -> bool {
        self.run.codec.wavelet.filter == Filter::Haar
    }

    pub fn rounds(&self) -> bool {
        self.run.codec.step > 0
    }

    /// The coarsest level.
    pub fn depth(&self) -> usize {
        self.bands().bands[0].level
    }

    pub fn averages(&self) -> &FirstAverages {
        let bands = self.bands();
        if let Some(unrounded) = &bands.unrounded {
            return &unrounded.first_averages;
        }
        self.first_averages.get_or_init(|| {
            let product = |band, offset| bands.product(band, offset);
            bands.wavelet.inverse(bands.raster, product, |_, _| {}, &Monitor::default()).unwrap_or_default()
        })
    }

    /// The columns and the rows of a level's averages. Those of level 0 are the values.
    pub fn size(&self, level: usize) -> [usize; 2] {
        let raster = self.bands().raster;
        [raster.width, raster.height].map(|side| side.div_ceil(1 << level))
    }

    /// An average of a level, if it is one of those that are kept.
    pub fn average(&self, level: usize, x: usize, y: usize) -> Option<f64> {
        let [width, height] = self.size(level);
        if x >= width || y >= height {
            return None;
        }
        match self.run.original() {
            Some(original) if level == 0 => Some(original.raster.real(original.get(y * width + x))),
            _ => self.averages().get(level)?.get(y * width + x).copied(),
        }
    }

    /// How many differences a level of a list has.
    pub fn pair_count(&self, level: usize) -> usize {
        self.size(level - 1)[0] / 2
    }

    /// Those of a list, in the order in which the encoder splits them.
    pub fn pairs(&self) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for level in 1..=self.depth() {
            pairs.extend((0..self.pair_count(level)).map(|index| Pair { level, index }));
        }
        pairs
    }

    /// The token that sends a pair's difference, which is also its place among a list's coefficients.
    pub fn token_of_pair(&self, pair: Pair) -> usize {
        self.size(pair.level)[0] + pair.index
    }

    pub fn difference(&self, pair: Pair) -> f64 {
        self.bands().coefficient(self.bands().position_of(self.token_of_pair(pair)))
    }

    /// The pair that the encoder is splitting. Step 0 is the start.
    pub fn pair_at(&self, view: &View) -> Option<Pair> {
        self.pairs().get(view.building?.checked_sub(1)?).copied()
    }

    pub fn token_at(&self, x: usize, y: usize) -> usize {
        let bands = self.bands();
        let position = bands.position_at(x, y);
        if bands.is_grid { y * bands.raster.width + x } else { bands.starts[position.band] + position.offset }
    }

    /// What the notation has for a coefficient, and the step that it counts. `step=0` has none.
    pub fn sent(&self, position: BandPosition) -> (f64, Option<f64>) {
        let bands = self.bands();
        let number = self.run.codec.written(bands, position);
        (number, self.rounds().then_some(bands.raster.real(bands.steps[position.band])))
    }

    /// What a decoder makes of a coefficient.
    pub fn product(&self, position: BandPosition) -> f64 {
        self.bands().raster.real(self.bands().product(position.band, position.offset))
    }

    /// The name of a coefficient's band, and its level.
    pub fn band(&self, position: BandPosition) -> (&'static str, usize) {
        let band = self.bands().bands[position.band];
        let name =
            if self.is_list() && band.left > 0 { "difference" } else { BAND_NAMES[band.orientation()] };
        (name, band.level + self.bands().omitted_levels)
    }

    pub fn kept_in(&self, band: usize) -> usize {
        let count = || {
            self.bands()
                .numbers
                .iter()
                .map(|numbers| numbers.iter().filter(|&number| number != 0).count())
                .collect()
        };
        self.kept.get_or_init(count)[band]
    }
}
