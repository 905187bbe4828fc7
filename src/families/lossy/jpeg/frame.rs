//! A picture as components of 8×8 blocks, and the order in which a scan visits them (section A.2).

use crate::base::Result;
use crate::families::lossy::definition::Coverage;
use crate::source::Raster;

/// What the components stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColourSpace {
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
pub struct JpegFrame {
    pub raster: Raster,
    pub colours: ColourSpace,
    pub components: Vec<Component>,
    /// The largest sampling of any component.
    pub sampling: [usize; 2],
}

/// One block of one component.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BlockPosition {
    pub component: usize,
    pub column: usize,
    pub row: usize,
}

impl JpegFrame {
    /// Takes each component's id, sampling and table. All blocks are 0, and the colours are JFIF's.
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
        let colours = if components.len() == 1 { ColourSpace::Grey } else { ColourSpace::YCbCr };
        Ok(Self { raster, colours, components: components.iter().map(component).collect(), sampling })
    }

    pub fn name_of(&self, component: usize) -> &'static str {
        match self.colours {
            ColourSpace::Grey | ColourSpace::YCbCr | ColourSpace::Ycck => ["Y", "Cb", "Cr", "K"][component],
            ColourSpace::Rgb => ["R", "G", "B"][component],
            ColourSpace::Cmyk => ["C", "M", "Y", "K"][component],
        }
    }

    /// The pixels that one block of a component covers, across and down.
    pub fn block_size(&self, component: usize) -> [usize; 2] {
        [0, 1].map(|axis| 8 * self.sampling[axis] / self.components[component].sampling[axis])
    }

    /// The pixel at a block's top left.
    pub fn corner(&self, position: BlockPosition) -> [usize; 2] {
        let [width, height] = self.block_size(position.component);
        [position.column * width, position.row * height]
    }

    /// The quantisation table of a block.
    pub fn steps(&self, position: BlockPosition) -> &[u16; 64] {
        &self.components[position.component].steps
    }

    pub fn block(&self, position: BlockPosition) -> &[i16; 64] {
        let component = &self.components[position.component];
        &component.blocks[position.row * component.counts[0] + position.column]
    }

    #[inline]
    pub fn block_mut(&mut self, position: BlockPosition) -> &mut [i16; 64] {
        let component = &mut self.components[position.component];
        &mut component.blocks[position.row * component.counts[0] + position.column]
    }
}

/// The order of a scan: units row by row, each with a few blocks of each of its components.
#[derive(Debug, Clone)]
pub struct ScanOrder {
    /// The blocks of the first unit, each with how far it moves from one unit to the next.
    pub unit: Vec<(BlockPosition, [usize; 2])>,
    pub units: [usize; 2],
}

impl ScanOrder {
    pub fn new(frame: &JpegFrame, components: &[usize]) -> Self {
        let first = &frame.components[components[0]];
        if let &[component] = components {
            return Self {
                unit: vec![(BlockPosition { component, column: 0, row: 0 }, [1, 1])],
                units: first.size.map(|size| size.div_ceil(8)),
            };
        }
        let blocks = |&component: &usize| {
            let sampling @ [across, down] = frame.components[component].sampling;
            (0..across * down).map(move |index| {
                (BlockPosition { component, column: index % across, row: index / across }, sampling)
            })
        };
        Self {
            unit: components.iter().flat_map(blocks).collect(),
            units: [0, 1].map(|axis| first.counts[axis] / first.sampling[axis]),
        }
    }

    /// The order of one scan of all components.
    pub fn of_all(frame: &JpegFrame) -> Self {
        Self::new(frame, &[0, 1, 2, 3][..frame.components.len()])
    }

    pub fn len(&self) -> usize {
        self.unit.len() * self.units[0] * self.units[1]
    }

    #[inline]
    pub fn position(&self, index: usize) -> BlockPosition {
        let (first, [across, down]) = self.unit[index % self.unit.len()];
        let unit = index / self.unit.len();
        BlockPosition {
            column: first.column + unit % self.units[0] * across,
            row: first.row + unit / self.units[0] * down,
            ..first
        }
    }

    pub fn positions(&self) -> impl Iterator<Item = BlockPosition> {
        (0..self.len()).map(|index| self.position(index))
    }

    /// The pixels of a block. The rows above its unit are done.
    pub fn coverage(&self, frame: &JpegFrame, index: usize) -> Coverage {
        let position = self.position(index);
        let [_, unit_top] = frame.corner(self.position(index - index % self.unit.len()));
        Coverage::area(frame.raster, frame.corner(position), frame.block_size(position.component), unit_top)
    }
}
