//! The parts of the message that tokens are about, where a codec reorders it or cuts a picture into areas.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::OnceLock;

use crate::codec::token::{Area, Extent, Token};
use crate::source::Raster;

const NO_OWNER: u32 = u32::MAX;

/// Both lists are in the order of their tokens. One codec uses only one of them.
#[derive(Debug, Clone, Default)]
pub struct Extents {
    ranges: Vec<(u32, Range<u32>)>,
    areas: Vec<AreaRun>,
    raster: Option<Raster>,
    /// Each is made when a position is first looked up in it.
    smallest: OnceLock<Owners>,
    last: OnceLock<Owners>,
}

/// Tokens in a row whose areas stand side by side. A wavelet has millions of areas, but few such runs.
#[derive(Debug, Clone)]
struct AreaRun {
    tokens: Range<u32>,
    first: Area,
}

impl AreaRun {
    fn area_of(&self, token: u32) -> Area {
        Area { x: self.first.x + (token - self.tokens.start) * self.first.width, ..self.first }
    }
}

/// The token for each tile of the message. A message that is no picture is one row of single symbols.
#[derive(Debug, Clone)]
struct Owners {
    tile_width: usize,
    tile_height: usize,
    columns: usize,
    tokens: Vec<u32>,
}

impl Extents {
    pub fn add(&mut self, token: usize, extent: Extent) {
        match extent {
            Extent::Symbols(range) => self.ranges.push((token as u32, range.start as u32..range.end as u32)),
            Extent::Area(raster, area) => {
                self.raster = Some(raster);
                let token = token as u32;
                match self.areas.last_mut() {
                    Some(run) if run.tokens.end == token && run.area_of(token) == area => run.tokens.end += 1,
                    _ => self.areas.push(AreaRun { tokens: token..token + 1, first: area }),
                }
            }
        }
    }

    /// Gives the token its first extent, if it has one.
    pub fn fill_in(&self, token: &mut Token) {
        if let Some(range) = first_of(&self.ranges, token.index) {
            token.input = range.start as usize..range.end as usize;
        }
        let index = token.index as u32;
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
        let largest_first = |run: &AreaRun| Reverse((size(run.first), run.tokens.start));
        self.look_up(self.smallest.get_or_init(|| self.paint(largest_first)), position)
    }

    /// The last token whose extent holds this position.
    pub fn last_owner(&self, position: usize) -> Option<usize> {
        self.look_up(self.last.get_or_init(|| self.paint(|run| run.tokens.start)), position)
    }

    fn look_up(&self, owners: &Owners, position: usize) -> Option<usize> {
        let (x, y) = self.raster.map_or((position, 0), |raster| raster.place(position));
        let token = *owners.tokens.get(y / owners.tile_height * owners.columns + x / owners.tile_width)?;
        (token != NO_OWNER).then_some(token as usize)
    }

    /// Paints the areas in this order, so that later ones lie on top.
    fn paint<K: Ord>(&self, order: impl Fn(&AreaRun) -> K) -> Owners {
        let mut areas = self.areas.clone();
        for (token, range) in &self.ranges {
            let first = Area { x: range.start, y: 0, width: range.end - range.start, height: 1 };
            areas.push(AreaRun { tokens: *token..token + 1, first });
        }
        let length = self.ranges.iter().map(|(_, range)| range.end as usize).max().unwrap_or(0);
        let (width, height) = self.raster.map_or((length, 1), |raster| (raster.width, raster.height));

        // The largest tiles that every area is made of.
        let mut tile_width = 0;
        let mut tile_height = 0;
        for AreaRun { first: area, .. } in &areas {
            tile_width = num_integer::gcd(tile_width, num_integer::gcd(area.x, area.width));
            tile_height = num_integer::gcd(tile_height, num_integer::gcd(area.y, area.height));
        }
        let tile_width = tile_width.max(1) as usize;
        let tile_height = tile_height.max(1) as usize;
        let columns = width.div_ceil(tile_width);
        let rows = height.div_ceil(tile_height);

        areas.sort_by_key(order);
        let mut tokens = vec![NO_OWNER; columns * rows];
        for AreaRun { tokens: owners, first } in areas.into_iter().filter(|run| run.first.width > 0) {
            let left = columns.min(first.x as usize / tile_width);
            let top = first.y as usize / tile_height;
            for row in top..rows.min(top + first.height as usize / tile_height) {
                let tiles = &mut tokens[row * columns + left..(row + 1) * columns];
                for (owned, owner) in tiles.chunks_mut(first.width as usize / tile_width).zip(owners.clone())
                {
                    owned.fill(owner);
                }
            }
        }
        Owners { tile_width, tile_height, columns, tokens }
    }
}

fn first_of<T>(extents: &[(u32, T)], token: usize) -> Option<&T> {
    let (owner, extent) = extents.get(extents.partition_point(|(owner, _)| (*owner as usize) < token))?;
    (*owner as usize == token).then_some(extent)
}
