//! A scan with what it came from, and all the numbers of the block that is chosen in it.

use std::sync::{Arc, OnceLock};

use crate::algorithms::dct::{self, WAVES, ZIGZAG};
use crate::codec::exhibit::{Exhibit, Selection, Square, View};
use crate::families::lossy::jpeg::scan_view::{ScanSymbol, ScanView};
use crate::families::lossy::jpeg::{encode, fast_idct};
use crate::source::Signal;

/// So many blocks are searched for one worth showing.
const SEARCHED_BLOCKS: usize = 4096;

/// Where the scan came from: a run of the codec, or a file.
pub trait ScanOrigin: Send + Sync {
    fn picture<'a>(&'a self, view: &'a View, outlines: Vec<Square>) -> Exhibit<'a>;

    /// What was encoded, if that is known.
    fn original(&self) -> Option<&Signal>;

    /// What the standard's tables were scaled for. A file has tables of its own.
    fn quality(&self) -> Option<u32>;
}

pub struct JpegRecord {
    pub scan: Arc<ScanView>,
    pub origin: Arc<dyn ScanOrigin>,
    /// The block that takes the most bits, which is shown while none is selected.
    busiest: OnceLock<usize>,
}

/// A cell is one of the 64 places of a block, counted row by row. A turn is counted along the zigzag.
pub struct Block<'a> {
    pub record: &'a JpegRecord,
    pub index: usize,
    /// In zigzag order.
    pub numbers: &'a [i16; 64],
    pub steps: &'a [u16; 64],
    /// Only an encoder has it.
    pub transform: Option<BlockTransform>,
    pub decoded: dct::DecodeStep,
    pub symbols: Vec<ScanSymbol>,
    pub selected_cell: Option<usize>,
    pub selected_symbol: Option<usize>,
}

pub struct BlockTransform {
    /// The pixels less 128.
    pub samples: [f64; 64],
    pub coefficients: [f64; 64],
}

/// Such as `3,1`: the column and the row.
pub fn cell_name(cell: usize) -> String {
    format!("{},{}", cell % 8, cell / 8)
}

pub fn turn_of(cell: usize) -> usize {
    ZIGZAG.iter().position(|&own| own == cell).unwrap_or(0)
}

/// The height of a coefficient's wave at a pixel.
pub fn wave(coefficient: usize, pixel: usize) -> f64 {
    WAVES[coefficient % 8][pixel % 8] * WAVES[coefficient / 8][pixel / 8]
}

impl JpegRecord {
    pub fn new(scan: ScanView, origin: Arc<dyn ScanOrigin>) -> Self {
        Self { scan: Arc::new(scan), origin, busiest: OnceLock::new() }
    }

    pub fn is_one_block(&self) -> bool {
        self.scan.scan().order.len() == 1
    }

    /// The pixels are those of the tuned inverse transform, as in the picture.
    pub fn block(&self, index: usize) -> Block<'_> {
        let (numbers, steps) = (self.scan.numbers(index), self.scan.steps(index));
        let transform = self.origin.original().map(|original| {
            let samples = encode::samples(original, &self.scan.jpeg.frame, self.scan.position(index));
            BlockTransform { samples, coefficients: dct::encode_block(&samples, steps).coefficients }
        });
        let mut decoded = dct::decode_block(numbers, steps);
        decoded.pixels.copy_from_slice(fast_idct::inverse(numbers, steps).as_flattened());
        let symbols = self.scan.symbols(index);
        Block {
            record: self,
            index,
            numbers,
            steps,
            transform,
            decoded,
            symbols,
            selected_cell: None,
            selected_symbol: None,
        }
    }

    /// The selected block with what is selected in it, or else the busiest.
    pub fn chosen(&self, view: &View) -> Block<'_> {
        let mut block = self.block(view.selected.unwrap_or_else(|| self.busiest(view)));
        if let Some(bit) = view.bit {
            block.selected_symbol = block.symbols.iter().rposition(|symbol| symbol.word.start <= bit);
            block.selected_cell = block.selected_symbol.map(|index| ZIGZAG[block.symbols[index].turn()]);
        } else if let Some(cell) = view.cell.or_else(|| self.selected_pixel(view, block.index)) {
            block.selected_cell = Some(cell);
            block.selected_symbol =
                block.symbols.iter().position(|symbol| symbol.turns.contains(&turn_of(cell)));
        }
        block
    }

    fn busiest(&self, view: &View) -> usize {
        let search = || {
            let first_blocks = view.trace.iter().take(SEARCHED_BLOCKS).collect::<Vec<_>>();
            first_blocks.iter().rev().max_by_key(|token| token.bit_len()).map_or(0, |token| token.index)
        };
        *self.busiest.get_or_init(search)
    }

    /// The cell of the selected pixel. A file's picture may be turned, so its pixels stand for none.
    fn selected_pixel(&self, view: &View, block: usize) -> Option<usize> {
        self.origin.quality()?;
        let frame = &self.scan.jpeg.frame;
        let (x, y) = frame.raster.place(view.position?);
        let [width, height] = frame.block_size(self.scan.position(block).component);
        Some(y % height * 8 / height * 8 + x % width * 8 / width)
    }
}

impl Block<'_> {
    pub fn label(&self) -> String {
        self.record.scan.label(self.index)
    }

    /// The cell that the sums are about.
    pub fn cell(&self) -> usize {
        self.selected_cell.unwrap_or(0)
    }

    pub fn number(&self, cell: usize) -> i16 {
        self.numbers[turn_of(cell)]
    }

    /// How many numbers are not 0.
    pub fn kept(&self) -> usize {
        self.numbers.iter().filter(|&&number| number != 0).count()
    }

    /// How many numbers there are up to the last that is not 0.
    pub fn length(&self) -> usize {
        self.numbers.iter().rposition(|&number| number != 0).map_or(0, |last| last + 1)
    }

    pub fn bits(&self) -> u64 {
        let bits = self.record.scan.scan().bits_of(self.index);
        bits.end - bits.start
    }

    /// In a picture in colour it is seldom a whole number.
    pub fn pixel(&self, cell: usize) -> Option<f64> {
        Some(self.transform.as_ref()?.samples[cell] + 128.0)
    }

    pub fn error(&self, cell: usize) -> Option<f64> {
        Some(f64::from(self.decoded.pixels[cell]) - self.pixel(cell)?)
    }

    pub fn largest_error(&self) -> f64 {
        (0..64).filter_map(|cell| self.error(cell)).map(f64::abs).fold(0.0, f64::max)
    }

    pub fn outline(&self) -> Square {
        let frame = &self.record.scan.jpeg.frame;
        let position = self.record.scan.position(self.index);
        let [x, y] = frame.corner(position);
        Square { x, y, side: frame.block_size(position.component)[0], is_source: false }
    }

    pub fn pixel_target(&self, cell: usize) -> Selection {
        Selection::Cell(self.index, cell)
    }

    /// A coefficient that has a codeword is selected by that, so that the bits and the tree follow.
    pub fn coefficient_target(&self, view: &View, cell: usize) -> Selection {
        match self.symbols.iter().find(|symbol| ZIGZAG[symbol.turn()] == cell) {
            Some(symbol) if !view.is_decoding => Selection::Bit(symbol.word.start),
            _ => Selection::Cell(self.index, cell),
        }
    }
}
