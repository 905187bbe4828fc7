//! The parts of the message that tokens are about, where a codec reorders it or cuts a picture into areas.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::OnceLock;

use crate::codec::token::{Area, Extent, Token};
use crate::source::Raster;

const NO_OWNER: u32 = u32::MAX;
/// Up to so many runs are asked one by one who owns a position. More are painted on a map first.
const FEW_RUNS: usize = 64;
/// The columns of a run that is still in its first row.
const ONE_ROW: u32 = u32::MAX;

/// Both lists are in the order of their tokens. One codec uses only one of them.
#[derive(Debug, Clone, Default)]
pub struct Extents {
    ranges: Vec<RangeRun>,
    areas: Vec<AreaRun>,
    raster: Option<Raster>,
    /// Each is made when a position is first looked up in it.
    smallest: OnceLock<Owners>,
    last: OnceLock<Owners>,
}

/// Tokens in a row whose ranges are equally long, and follow each other.
#[derive(Debug, Clone)]
struct RangeRun {
    tokens: Range<u32>,
    first: Range<u32>,
}

impl RangeRun {
    fn range_of(&self, token: u32) -> Range<u32> {
        let shift = (token - self.tokens.start) * self.first.len() as u32;
        self.first.start + shift..self.first.end + shift
    }

    /// A message that is no picture counts as one row.
    fn as_areas(&self) -> AreaRun {
        let first = Area { x: self.first.start, y: 0, width: self.first.len() as u32, height: 1 };
        AreaRun { tokens: self.tokens.clone(), first, columns: ONE_ROW }
    }
}

/// Tokens in a row whose areas are alike, and fill a grid row by row. A wavelet has millions of areas, but
/// only one run for each band.
#[derive(Debug, Clone)]
struct AreaRun {
    tokens: Range<u32>,
    first: Area,
    columns: u32,
}

impl AreaRun {
    fn area_of(&self, token: u32) -> Area {
        let Area { x, y, width, height } = self.first;
        let index = token - self.tokens.start;
        Area { x: x + index % self.columns * width, y: y + index / self.columns * height, width, height }
    }

    /// Takes in the token if it continues the run, and says whether it does.
    fn extend(&mut self, token: u32, area: Area) -> bool {
        if token != self.tokens.end {
            return false;
        }
        if self.columns == ONE_ROW && area == (Area { y: self.first.y + self.first.height, ..self.first }) {
            self.columns = self.tokens.len() as u32;
        } else if area != self.area_of(token) {
            return false;
        }
        self.tokens.end += 1;
        true
    }

    fn token_at(&self, x: usize, y: usize) -> Option<usize> {
        let column = x.checked_sub(self.first.x as usize)?.checked_div(self.first.width as usize)?;
        let row = y.checked_sub(self.first.y as usize)?.checked_div(self.first.height as usize)?;
        let columns = self.tokens.len().min(self.columns as usize);
        let index = row * columns + column;
        (column < columns && index < self.tokens.len()).then_some(self.tokens.start as usize + index)
    }
}

/// The token for each tile of the message.
#[derive(Debug, Clone)]
struct Owners {
    tile_width: usize,
    tile_height: usize,
    columns: usize,
    tokens: Vec<u32>,
}

impl Extents {
    pub fn add(&mut self, token: usize, extent: Extent) {
        let token = token as u32;
        let tokens = token..token + 1;
        match extent {
            Extent::Symbols(range) => {
                let range = range.start as u32..range.end as u32;
                match self.ranges.last_mut() {
                    Some(run) if run.tokens.end == token && run.range_of(token) == range => {
                        run.tokens.end += 1
                    }
                    _ => self.ranges.push(RangeRun { tokens, first: range }),
                }
            }
            Extent::Area(raster, area) => {
                self.raster = Some(raster);
                if !self.areas.last_mut().is_some_and(|run| run.extend(token, area)) {
                    self.areas.push(AreaRun { tokens, first: area, columns: ONE_ROW });
                }
            }
        }
    }

    /// Gives the token its first extent, if it has one.
    pub fn fill_in(&self, token: &mut Token) {
        let index = token.index as u32;
        let run = self.ranges.get(self.ranges.partition_point(|run| run.tokens.end <= index));
        if let Some(run) = run.filter(|run| run.tokens.contains(&index)) {
            let range = run.range_of(index);
            token.input = range.start as usize..range.end as usize;
        }
        let run = self.areas.get(self.areas.partition_point(|run| run.tokens.end <= index));
        if let Some((run, raster)) = run.filter(|run| run.tokens.contains(&index)).zip(self.raster) {
            let area = run.area_of(index);
            token.input = area.first_row(raster);
            token.area = Some(area);
        }
    }

    /// The token with the smallest extent that holds this position. Of equals, it is the first.
    pub fn owner(&self, position: usize) -> Option<usize> {
        let size = |area: Area| u64::from(area.width) * u64::from(area.height);
        self.topmost(position, &self.smallest, |run| Reverse((size(run.first), run.tokens.start)))
    }

    /// The last token whose extent holds this position.
    pub fn last_owner(&self, position: usize) -> Option<usize> {
        self.topmost(position, &self.last, |run| run.tokens.start)
    }

    fn runs(&self) -> impl Iterator<Item = AreaRun> + '_ {
        self.areas.iter().cloned().chain(self.ranges.iter().map(RangeRun::as_areas))
    }

    /// The token at this position, in the run that comes last in this order.
    fn topmost<K: Ord>(
        &self,
        position: usize,
        map: &OnceLock<Owners>,
        order: impl Fn(&AreaRun) -> K,
    ) -> Option<usize> {
        let (x, y) = self.raster.map_or((position, 0), |raster| raster.place(position));
        if self.raster.is_some_and(|raster| y >= raster.height) {
            return None;
        }
        if self.areas.len() + self.ranges.len() <= FEW_RUNS {
            return self.runs().filter(|run| run.token_at(x, y).is_some()).max_by_key(order)?.token_at(x, y);
        }
        let owners = map.get_or_init(|| self.paint(order));
        let token = *owners.tokens.get(y / owners.tile_height * owners.columns + x / owners.tile_width)?;
        (token != NO_OWNER).then_some(token as usize)
    }

    /// Paints the areas in this order, so that later ones lie on top.
    fn paint<K: Ord>(&self, order: impl Fn(&AreaRun) -> K) -> Owners {
        let mut runs: Vec<AreaRun> = self.runs().collect();
        let length = self.ranges.iter().map(|run| run.range_of(run.tokens.end - 1).end as usize).max();
        let (width, height) =
            self.raster.map_or((length.unwrap_or(0), 1), |raster| (raster.width, raster.height));

        // The largest tiles that every area is made of.
        let mut tile_width = 0;
        let mut tile_height = 0;
        for AreaRun { first: area, .. } in &runs {
            tile_width = num_integer::gcd(tile_width, num_integer::gcd(area.x, area.width));
            tile_height = num_integer::gcd(tile_height, num_integer::gcd(area.y, area.height));
        }
        let tile_width = tile_width.max(1) as usize;
        let tile_height = tile_height.max(1) as usize;
        let columns = width.div_ceil(tile_width);
        let rows = height.div_ceil(tile_height);

        runs.sort_by_key(order);
        let mut tokens = vec![NO_OWNER; columns * rows];
        for run in runs {
            for token in run.tokens.clone() {
                let area = run.area_of(token);
                let left = columns.min(area.x as usize / tile_width);
                let right = columns.min(left + area.width as usize / tile_width);
                let top = area.y as usize / tile_height;
                for row in top..rows.min(top + area.height as usize / tile_height) {
                    tokens[row * columns..][left..right].fill(token);
                }
            }
        }
        Owners { tile_width, tile_height, columns, tokens }
    }
}
