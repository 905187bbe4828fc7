//! JPEG's stages: the picture, and one block on its way from pixels to bits.

use std::fmt::Debug;
use std::ops::Range;
use std::sync::Arc;

use super::encode;
use super::shown::{ShownScan, notation};
use crate::algorithms::dct::ZIGZAG;
use crate::base::{BitReader, counted, shortened};
use crate::codec::exhibit::{
    Align, Exhibit, Grid, Ink, Row, Selection, Shape, Span, Square, Table, Tone, View,
};
use crate::codec::{CodeSet, Field, Stage, Stages, Token, field, write_digits};
use crate::families::lossy::scheme::number_of;
use crate::families::lossy::view::brief;
use crate::source::Picture;

/// Where the scan came from: the encoder here, or a file.
pub trait Origin: Debug + Send + Sync {
    fn picture<'a>(&'a self, view: &View, outlines: Vec<Square>) -> Exhibit<'a>;

    /// What was encoded, if that is known.
    fn original(&self) -> Option<&Picture>;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Picture,
    Pixels,
    Dct,
    Table,
    Rounded,
    Zigzag,
    Runs,
    Huffman,
}

#[derive(Debug)]
struct BlockStage {
    kind: Kind,
    shown: Arc<ShownScan>,
    origin: Arc<dyn Origin>,
}

pub fn stages(shown: ShownScan, origin: Arc<dyn Origin>) -> Stages {
    let shown = Arc::new(shown);
    let mut kinds = vec![
        Kind::Picture,
        Kind::Pixels,
        Kind::Dct,
        Kind::Table,
        Kind::Rounded,
        Kind::Zigzag,
        Kind::Runs,
        Kind::Huffman,
    ];
    kinds.retain(|kind| origin.original().is_some() || !matches!(kind, Kind::Pixels | Kind::Dct));
    kinds
        .into_iter()
        .map(|kind| {
            Box::new(BlockStage { kind, shown: Arc::clone(&shown), origin: Arc::clone(&origin) })
                as Box<dyn Stage>
        })
        .collect()
}

fn number(value: f64) -> Span {
    if value.round() == 0.0 { Span::muted(0) } else { Span::plain(value.round()) }
}

impl BlockStage {
    fn chosen(&self, view: &View) -> Option<usize> {
        view.selected.or_else(|| self.token_of(view.position?))
    }

    /// The grid of a stage, if that has one.
    fn grid(&self, kind: Kind, block: usize) -> Option<Grid> {
        let frame = &self.shown.jpeg.frame;
        let place = self.shown.place(block);
        let numbers = frame.block(place);
        let samples = || Some(encode::samples(self.origin.original()?, frame, place));
        let order = |place: usize| ZIGZAG.iter().position(|&other| other == place).unwrap_or(0);
        let last = numbers.iter().rposition(|&number| number != 0);
        let (title, cells) = match kind {
            Kind::Pixels => ("pixels", samples()?.map(|sample| Span::plain((sample + 128.0).round()))),
            Kind::Dct => (
                "DCT of the pixels less 128",
                encode::transform(self.origin.original()?, frame, place).coefficients.map(number),
            ),
            Kind::Table => ("table of steps", frame.components[place.component].steps.map(Span::plain)),
            Kind::Rounded => {
                ("divided and rounded", std::array::from_fn(|place| number(numbers[order(place)].into())))
            }
            Kind::Zigzag => {
                let tone = |place: usize| match numbers[order(place)] {
                    0 if Some(order(place)) > last => Tone::MUTED,
                    0 => Tone::PLAIN,
                    _ => Tone::ACCENT,
                };
                (
                    "zigzag order",
                    std::array::from_fn(|place| Span::new(order(place).to_string(), tone(place))),
                )
            }
            _ => return None,
        };
        Some(Grid { title: title.into(), cells: cells.into() })
    }

    fn runs(&self, block: usize) -> Table<'_> {
        let scan = self.shown.scan();
        let symbols = self.shown.symbols(block);
        let count = symbols.len();
        let row = move |index: usize| {
            let read = &symbols[index];
            let table = &scan.tables[read.table];
            let digits = |bits: Range<u64>| {
                let mut digits = String::new();
                let mut reader = BitReader::of_bytes(&scan.bytes).limited_to(bits.end);
                if reader.skip(bits.start).is_ok() {
                    write_digits(reader, &mut digits);
                }
                digits
            };
            let extra = digits(read.word.end..read.word.end + u64::from(read.extra_bits));
            let value = i32::from_str_radix(&extra, 2).unwrap_or(0);
            let value = if extra.starts_with('0') { value + 1 - (1 << extra.len()) } else { value };
            let meaning = match (read.symbol / 16, read.symbol % 16) {
                _ if !table.is_ac => format!("DC {value:+} from the last"),
                (15, 0) => "16 zeros".into(),
                (_, 0) => "the rest are 0".into(),
                (0, _) => value.to_string(),
                (run, _) => format!("{}, {value}", counted(run, "zero")),
            };
            let cells = vec![
                Span::accent(table.name_of(read.symbol)),
                Span::plain(digits(read.word.clone())),
                Span::new(extra, Tone::of(Ink::Warning)),
                Span::plain(meaning),
            ];
            Row::of_spans(cells, false, Some(Selection::Bit(read.word.start)))
        };
        Table::new(
            &["run/size", "codeword", "extra", "stands for"].map(|heading| (heading, Align::Left)),
            count,
            None,
            row,
        )
    }
}

impl Stage for BlockStage {
    fn name(&self) -> &'static str {
        ["picture", "pixels", "DCT", "table", "rounded", "zigzag", "runs", "Huffman"][self.kind as usize]
    }

    fn size(&self, view: &View) -> Option<String> {
        let block = self.chosen(view).unwrap_or(0);
        let scan = self.shown.scan();
        Some(match self.kind {
            Kind::Rounded => format!(
                "{} kept",
                self.shown
                    .jpeg
                    .frame
                    .block(self.shown.place(block))
                    .iter()
                    .filter(|&&number| number != 0)
                    .count()
            ),
            Kind::Huffman if block < scan.ends.len() => counted(scan.bits_of(block).count(), "bit"),
            _ => String::new(),
        })
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn is_shown_first(&self) -> bool {
        self.kind == Kind::Picture
    }

    fn square(&self) -> usize {
        self.shown.jpeg.frame.block_size(self.shown.place(0).component)[0]
    }

    fn origin(&self, token: usize) -> Option<Range<usize>> {
        let frame = &self.shown.jpeg.frame;
        let [x, y] = frame.corner(self.shown.place(token));
        let length = self.origin.original().map_or(frame.raster.len(), |original| original.values.len());
        Some(
            frame.raster.position(x, y).min(length - 1)
                ..(frame.raster.position(x + 7, y) + frame.raster.channels).min(length),
        )
    }

    fn token_of(&self, position: usize) -> Option<usize> {
        let frame = &self.shown.jpeg.frame;
        let (x, y) = frame.raster.place(position);
        Some(self.shown.scan().order.index_at(frame, x, y))
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let frame = &self.shown.jpeg.frame;
        let block = self.chosen(view).unwrap_or(0);
        let place = self.shown.place(block);
        let title = format!("Block {}", self.shown.label(block));
        let [x, y] = frame.corner(place);
        let outline = Square { x, y, side: frame.block_size(place.component)[0], is_source: false };
        Some(match self.kind {
            Kind::Picture => {
                self.origin.picture(view, self.chosen(view).map(|_| outline).into_iter().collect())
            }
            Kind::Runs | Kind::Huffman
                if self.shown.scan().refines
                    && (self.kind == Kind::Runs || self.shown.codes().is_empty()) =>
            {
                Exhibit::new(
                    title,
                    vec![Shape::Lines(vec![vec![Span::muted(
                        "This scan adds one more bit to each coefficient.",
                    )]])],
                )
            }
            Kind::Runs => Exhibit::new(title, vec![Shape::Table(self.runs(block))]),
            Kind::Huffman => {
                let scan = self.shown.scan();
                let [dc, ac] = scan.table_of[place.component];
                let used = if *scan.spectrum.end() == 0 { dc..=dc } else { dc.min(ac)..=dc.max(ac) };
                Exhibit::new(title, vec![Shape::CodeTrees(&self.shown.codes()[used], block)])
            }
            own => {
                let kinds = [Kind::Pixels, Kind::Dct, Kind::Table, Kind::Rounded, Kind::Zigzag]
                    .into_iter()
                    .filter(|&kind| kind <= own);
                let grids = kinds.filter_map(|kind| self.grid(kind, block)).collect();
                let mut shapes = vec![Shape::Grids(grids), Shape::Gap];
                shapes.extend(
                    self.origin
                        .picture(view, vec![outline])
                        .shapes
                        .into_iter()
                        .filter(|shape| matches!(shape, Shape::Pictures(_))),
                );
                Exhibit::new(title, shapes).footer(if own >= Kind::Rounded {
                    notation(frame.block(place))
                } else {
                    String::new()
                })
            }
        })
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let frame = &self.shown.jpeg.frame;
        let place = self.shown.place(index);
        let numbers = frame.block(place);
        let mean = brief(
            128.0 + f64::from(numbers[0]) * f64::from(frame.components[place.component].steps[0]) / 8.0,
        );
        let kept = numbers.iter().filter(|&&number| number != 0).count();
        let bits = counted(view.trace.get(index)?.bit_len(), "bit");
        let scan = if self.shown.jpeg.about.is_progressive { " in this scan" } else { "" };
        let verb = if kept == 1 { "is" } else { "are" };
        Some(format!(
            "Block {} has a mean of {mean}, and {kept} of its 64 coefficients {verb} not 0: {}. It takes {bits}{scan}.",
            self.shown.label(index),
            shortened(&notation(numbers), 32)
        ))
    }

    fn decoder_caption(&self, _: &View, index: usize) -> Option<String> {
        Some(format!(
            "Block {}: the numbers go back along the zigzag, are multiplied by the table, and the inverse DCT gives 64 pixels.",
            self.shown.label(index)
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        (self.kind == Kind::Runs)
            .then(|| ("Runs and sizes of that block", self.runs(self.chosen(view).unwrap_or(0))))
    }

    fn codes_at(&self, _: u64) -> Option<CodeSet<'_>> {
        let block = field::Block { index: self.shown.index, bits: 0..self.shown.scan().bit_count() };
        (self.kind == Kind::Huffman).then(|| CodeSet { codes: self.shown.codes(), block: Some(block) })
    }

    fn fields(&self, token: &Token, _: BitReader) -> Vec<Field<'_>> {
        self.shown.fields(number_of(token))
    }
}
