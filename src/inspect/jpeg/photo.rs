//! A JPEG file in the explorer: its picture, upright, and the blocks of one scan as tokens.

use std::sync::{Arc, OnceLock};

use crate::analysis::Analysis;
use crate::base::{BitReader, Bits, Result, Unit};
use crate::codec::exhibit::{Exhibit, Panel, Pictures, Shape, Square, View};
use crate::codec::recording::{Presentation, Recording, TokenText};
use crate::codec::{Token, TokenKind, TokenList};
use crate::families::lossy::definition::Coverage;
use crate::families::lossy::jpeg::file::{Jpeg, Scan};
use crate::families::lossy::jpeg::scan_view::{self, ScanView};
use crate::families::lossy::jpeg::stage::{self, ScanOrigin};
use crate::families::lossy::jpeg::{CODEC, pixels};
use crate::families::lossy::scheme::{FORM, extents};
use crate::input::picture;
use crate::input::picture::orientation::ExifOrientation;
use crate::inspect::member::{Member, SectionDecoder};
use crate::source::{Input, Picture, Raster, Signal, Source};

#[derive(Debug)]
pub struct Photo {
    pub file: Arc<Vec<u8>>,
    pub jpeg: Arc<Jpeg>,
    pub orientation: ExifOrientation,
    /// The bits spent on each 8×8 pixels as they are stored, and the most on any.
    pub costs: Vec<f32>,
    highest_cost: f32,
    pixels: OnceLock<Picture<u8>>,
}

impl Photo {
    pub fn new(file: &Arc<Vec<u8>>, jpeg: Jpeg) -> Self {
        let costs = scan_view::costs(&jpeg);
        Self {
            file: Arc::clone(file),
            orientation: picture::jpeg::orientation(&jpeg).unwrap_or_default(),
            jpeg: Arc::new(jpeg),
            highest_cost: costs.iter().copied().fold(1.0, f32::max),
            costs,
            pixels: OnceLock::new(),
        }
    }

    fn raster(&self) -> Raster {
        self.orientation.upright_raster(self.jpeg.frame.raster)
    }

    fn pixels(&self) -> &Picture<u8> {
        self.pixels.get_or_init(|| self.orientation.upright(pixels::of(&self.jpeg.frame)))
    }

    /// The bits of the block under a pixel of the upright picture.
    fn cost(&self, x: usize, y: usize) -> f32 {
        let stored = self.jpeg.frame.raster;
        let (column, row) = self.orientation.stored_place(stored, x, y);
        self.costs[row / 8 * stored.width.div_ceil(8) + column / 8]
    }

    /// Where a block lies in the upright picture.
    fn coverage(&self, scan: &Scan, block: usize) -> Coverage {
        let frame = &self.jpeg.frame;
        let position = scan.order.position(block);
        let [x, y] = frame.corner(position);
        let [width, height] = frame.block_size(position.component);
        let [columns, rows] = self.orientation.upright_ranges(frame.raster, x..x + width, y..y + height);
        if columns.is_empty() || rows.is_empty() {
            return Coverage::Nothing;
        }
        Coverage::area(self.raster(), [columns.start, rows.start], [columns.len(), rows.len()], 0)
    }

    fn upright_square(&self, square: Square) -> Square {
        let Square { x, y, side, .. } = square;
        let [columns, rows] =
            self.orientation.upright_ranges(self.jpeg.frame.raster, x..x + side, y..y + side);
        Square { x: columns.start, y: rows.start, ..square }
    }

    fn footer(&self, position: usize) -> String {
        let (x, y) = self.raster().place(position);
        let (column, row) = self.orientation.stored_place(self.jpeg.frame.raster, x, y);
        let how = if self.orientation.request().is_some() { " as stored" } else { "" };
        format!("({column}, {row}){how}: {:.0} bits in this block", self.cost(x, y))
    }
}

impl ScanOrigin for Photo {
    fn picture<'a>(&'a self, view: &'a View, outlines: Vec<Square>) -> Exhibit<'a> {
        // From black through red and yellow to white.
        let heat = move |x, y| {
            [0.0, 1.0, 2.0].map(|start| (255.0 * (3.0 * self.cost(x, y) / self.highest_cost - start)) as u8)
        };
        let panels = [
            Panel::new("picture", |x, y| self.pixels().colour(x, y)),
            Panel::new(format!("bits a block, 0 to {:.0}", self.highest_cost), heat),
        ];
        let outlines: Vec<Square> = outlines.into_iter().map(|square| self.upright_square(square)).collect();
        let panels = panels.map(|panel| Panel { outlines: outlines.clone(), ..panel }).into();
        let footer = view.position.map(|position| self.footer(position));
        Exhibit::new("Picture", vec![Shape::Pictures(Pictures { raster: self.raster(), panels })])
            .footer(footer.unwrap_or_default())
    }

    fn original(&self) -> Option<&Signal> {
        None
    }

    fn quality(&self) -> Option<u32> {
        None
    }
}

impl TokenText for ScanView {
    fn write(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        *text += &scan_view::notation(self.numbers(token.index));
    }

    fn label(&self, _: Input, token: &Token, _: BitReader) -> String {
        let label = Self::label(self, token.index);
        if token.is_fault() { label + " lost" } else { label }
    }
}

impl SectionDecoder for Arc<Photo> {
    /// The bytes are the file itself, which the lossy codecs read as its picture.
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let raster = self.raster();
        let source = Source {
            raster: Some(raster),
            ..Source::of_values(Unit::Number, self.pixels().values.iter().map(|&value| value.into()))?
        };
        let mut tokens = TokenList::default();
        let mut payload = Bits::default();
        let mut presentation = Presentation::default();
        let view = || ScanView::new(&self.jpeg, section);
        if let Some(scan) = self.jpeg.scans.get(section).filter(|scan| !scan.ends.is_empty()) {
            for (block, &end) in scan.ends.iter().enumerate() {
                let kind = if scan.is_lost(block) { TokenKind::Fault } else { TokenKind::Transformed };
                tokens.push_about(extents(raster, self.coverage(scan, block)), end.into(), kind);
            }
            tokens.advance(raster.len());
            payload = Bits::from_bytes(scan.bytes.clone(), scan.bit_count());
            presentation = stage::of_file(view(), self.clone());
        }
        let recording = Recording::new(tokens.into(), payload, FORM, view(), presentation);
        let stats = member.lossy_stats(&source, raster.pixels() as u64, self.file.len());
        Ok((self.file.to_vec(), Analysis::of_file(&CODEC, source, recording, stats)))
    }
}
