//! A picture as components of 8×8 blocks, and the order in which a scan visits them (section A.2).

use crate::base::Result;
use crate::source::Raster;

/// What the components stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Colours {
    Grey,
    YCbCr,
    Rgb,
    Cmyk,
    Ycck,
}

#[derive(Debug)]
pub struct Component {
    pub id: u8,
    /// Its blocks across and down in one unit of an interleaved scan.
    pub sampling: [usize; 2],
    pub table: usize,
    /// The quantisation table, row by row.
    pub steps: [u16; 64],
    /// Its width and height in samples.
    pub size: [usize; 2],
    /// Its blocks across and down, filled up to whole units.
    pub counts: [usize; 2],
    /// Row by row, each in zigzag order.
    pub blocks: Vec<[i16; 64]>,
}

#[derive(Debug)]
pub struct Frame {
    pub raster: Raster,
    pub colours: Colours,
    pub components: Vec<Component>,
    /// The largest sampling of any component.
    pub sampling: [usize; 2],
}

/// One block of one component.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub component: usize,
    pub column: usize,
    pub row: usize,
}

impl Frame {
    /// Takes each component's id, sampling and table. All blocks are 0. The size is checked before any is made.
    pub fn new(width: usize, height: usize, components: &[(u8, [usize; 2], usize)]) -> Result<Self> {
        let raster = Raster::checked(width, height, if components.len() == 1 { 1 } else { 3 })?;
        let sampling =
            [0, 1].map(|axis| components.iter().map(|(_, sampling, _)| sampling[axis]).max().unwrap_or(1));
        let component = |&(id, own, table): &(u8, [usize; 2], usize)| {
            let size = [0, 1].map(|axis| ([width, height][axis] * own[axis]).div_ceil(sampling[axis]));
            let counts = [0, 1].map(|axis| [width, height][axis].div_ceil(8 * sampling[axis]) * own[axis]);
            Component {
                id,
                sampling: own,
                table,
                steps: [1; 64],
                size,
                counts,
                blocks: vec![[0; 64]; counts[0] * counts[1]],
            }
        };
        let colours = match components {
            [_] => Colours::Grey,
            [(b'R', ..), (b'G', ..), (b'B', ..)] => Colours::Rgb,
            [_, _, _] => Colours::YCbCr,
            _ => Colours::Cmyk,
        };
        Ok(Self { raster, colours, components: components.iter().map(component).collect(), sampling })
    }

    pub fn name_of(&self, component: usize) -> &'static str {
        match self.colours {
            Colours::Grey | Colours::YCbCr | Colours::Ycck => ["Y", "Cb", "Cr", "K"][component],
            Colours::Rgb => ["R", "G", "B"][component],
            Colours::Cmyk => ["C", "M", "Y", "K"][component],
        }
    }

    /// The pixels that one block of a component covers, across and down.
    pub fn block_size(&self, component: usize) -> [usize; 2] {
        [0, 1].map(|axis| 8 * self.sampling[axis] / self.components[component].sampling[axis])
    }

    /// The pixel at a block's top left.
    pub fn corner(&self, place: Place) -> [usize; 2] {
        let [width, height] = self.block_size(place.component);
        [place.column * width, place.row * height]
    }

    pub fn block(&self, place: Place) -> &[i16; 64] {
        let component = &self.components[place.component];
        &component.blocks[place.row * component.counts[0] + place.column]
    }

    #[inline]
    pub fn block_mut(&mut self, place: Place) -> &mut [i16; 64] {
        let component = &mut self.components[place.component];
        &mut component.blocks[place.row * component.counts[0] + place.column]
    }
}

/// The order of a scan: units row by row, each with a few blocks of each of its components.
#[derive(Debug, Clone)]
pub struct Order {
    /// The blocks of the first unit, each with how far it moves from one unit to the next.
    pub unit: Vec<(Place, [usize; 2])>,
    pub units: [usize; 2],
}

impl Order {
    pub fn new(frame: &Frame, components: &[usize]) -> Self {
        let first = &frame.components[components[0]];
        if let &[component] = components {
            return Self {
                unit: vec![(Place { component, column: 0, row: 0 }, [1, 1])],
                units: first.size.map(|size| size.div_ceil(8)),
            };
        }
        let blocks = |&component: &usize| {
            let sampling @ [across, down] = frame.components[component].sampling;
            (0..across * down).map(move |index| {
                (Place { component, column: index % across, row: index / across }, sampling)
            })
        };
        Self {
            unit: components.iter().flat_map(blocks).collect(),
            units: [0, 1].map(|axis| first.counts[axis] / first.sampling[axis]),
        }
    }

    pub fn len(&self) -> usize {
        self.unit.len() * self.units[0] * self.units[1]
    }

    #[inline]
    pub fn place(&self, index: usize) -> Place {
        let (first, [across, down]) = self.unit[index % self.unit.len()];
        let unit = index / self.unit.len();
        Place {
            column: first.column + unit % self.units[0] * across,
            row: first.row + unit / self.units[0] * down,
            ..first
        }
    }

    /// The index of the block of the scan's first component that covers a pixel.
    pub fn index_at(&self, frame: &Frame, x: usize, y: usize) -> usize {
        let (first, [across, down]) = self.unit[0];
        let [width, height] = frame.block_size(first.component);
        let (column, row) = (x / width, y / height);
        let unit =
            (row / down).min(self.units[1] - 1) * self.units[0] + (column / across).min(self.units[0] - 1);
        unit * self.unit.len() + row % down * across + column % across
    }
}
