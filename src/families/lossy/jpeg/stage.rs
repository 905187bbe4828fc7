//! JPEG's stages: the picture, and one block on its way from pixels to bits, or from numbers back to pixels.

use std::ops::Range;
use std::sync::Arc;

use super::scan_view::{ScanView, notation};
use super::{encode, fast_idct};
use crate::algorithms::dct::{self, ZIGZAG};
use crate::base::{BitReader, counted, shortened};
use crate::codec::exhibit::{Align, Exhibit, Grid, Ink, Selection, Shape, Span, Square, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::codec::write_digits;
use crate::families::lossy::view::{brief, cell};
use crate::source::Signal;

/// Where the scan came from: a run of the codec, or a file.
pub trait ScanOrigin: Send + Sync {
    fn picture<'a>(&'a self, view: &'a View, outlines: Vec<Square>) -> Exhibit<'a>;

    /// What was encoded, if that is known.
    fn original(&self) -> Option<&Signal>;
}

struct JpegBlocks {
    scan: Arc<ScanView>,
    origin: Arc<dyn ScanOrigin>,
}

/// The stages of the encoder. A file has those that need no original.
pub fn towards_bits(scan: ScanView, origin: Arc<dyn ScanOrigin>) -> Presentation {
    let record = &Arc::new(JpegBlocks { scan: Arc::new(scan), origin });
    let mut stages = vec![picture_stage(record)];
    if record.origin.original().is_some() {
        stages.push(stage("pixels").with_exhibit(record, |own, view| own.encoder_grids(view, 4)));
        stages.push(stage("DCT").with_exhibit(record, |own, view| own.encoder_grids(view, 3)));
    }
    let (kept, bits) = (Arc::clone(record), Arc::clone(record));
    stages.extend([
        stage("table").with_exhibit(record, |own, view| own.encoder_grids(view, 2)),
        stage("rounded")
            .with_exhibit(record, |own, view| own.encoder_grids(view, 1))
            .with_size(move |view| format!("{} kept", kept.kept(chosen(view)))),
        stage("zigzag")
            .with_exhibit(record, |own, view| own.encoder_grids(view, 0))
            .with_working(record, JpegBlocks::working),
        stage("runs").with_exhibit(record, JpegBlocks::runs).with_working(record, JpegBlocks::symbols),
        stage("Huffman")
            .with_exhibit(record, JpegBlocks::trees)
            .with_size(move |view| counted(bits.scan.scan().bits_of(chosen(view)).count(), "bit"))
            .with_field_codes(record.scan.clone()),
    ]);
    Presentation::new(record, JpegBlocks::caption, stages)
}

/// The stages of the decoder of a notation.
pub fn towards_pixels(scan: ScanView, origin: Arc<dyn ScanOrigin>) -> Presentation {
    let record = &Arc::new(JpegBlocks { scan: Arc::new(scan), origin });
    let stages = vec![
        stage("numbers").with_exhibit(record, |own, view| own.decoder_grids(view, 4)),
        stage("table").with_exhibit(record, |own, view| own.decoder_grids(view, 3)),
        stage("products").with_exhibit(record, |own, view| own.decoder_grids(view, 2)),
        stage("inverse").with_exhibit(record, |own, view| own.decoder_grids(view, 1)),
        stage("pixels")
            .with_exhibit(record, |own, view| own.decoder_grids(view, 0))
            .with_working(record, JpegBlocks::working),
        picture_stage(record),
    ];
    Presentation::new(record, JpegBlocks::decoder_caption, stages)
}

fn stage(name: &'static str) -> Stage {
    Stage::new(name).wide().with_size(|_| String::new())
}

fn picture_stage(record: &Arc<JpegBlocks>) -> Stage {
    stage("picture").shown_first().with_exhibit(record, |own, view| {
        Some(own.origin.picture(view, view.selected.map(|block| own.outline(block)).into_iter().collect()))
    })
}

fn chosen(view: &View) -> usize {
    view.selected.unwrap_or(0)
}

fn grid<T>(title: &str, numbers: [T; 64], span: impl FnMut(T) -> Span) -> Grid {
    Grid::new(title, 8, numbers.map(span).into())
}

/// Zeros are muted, so that the others stand out.
fn rounded(number: impl Into<f64>) -> Span {
    let number = number.into().round();
    if number == 0.0 { Span::muted(0) } else { Span::plain(number) }
}

/// Puts 64 things in zigzag order back into rows.
fn in_rows<T: Copy>(zigzag: &[T; 64]) -> [T; 64] {
    let mut rows = *zigzag;
    for (&item, index) in zigzag.iter().zip(ZIGZAG) {
        rows[index] = item;
    }
    rows
}

impl JpegBlocks {
    fn kept(&self, block: usize) -> usize {
        self.scan.numbers(block).iter().filter(|&&number| number != 0).count()
    }

    fn outline(&self, block: usize) -> Square {
        let frame = &self.scan.jpeg.frame;
        let position = self.scan.position(block);
        let [x, y] = frame.corner(position);
        Square { x, y, side: frame.block_size(position.component)[0], is_source: false }
    }

    /// A close look at the encoder's step, if there was one: the block's pixels, and their transform.
    fn encoded(&self, block: usize) -> Option<([f64; 64], dct::Step)> {
        let samples =
            encode::samples(self.origin.original()?, &self.scan.jpeg.frame, self.scan.position(block));
        Some((samples.map(|sample| sample + 128.0), dct::encode_block(&samples, self.scan.steps(block))))
    }

    /// A close look at the decoder's step. The pixels are the tuned form's, as in the picture.
    fn decoded(&self, block: usize) -> dct::DecodeStep {
        let (numbers, steps) = (self.scan.numbers(block), self.scan.steps(block));
        let mut step = dct::decode_block(numbers, steps);
        step.pixels.copy_from_slice(fast_idct::inverse(numbers, steps).as_flattened());
        step
    }

    /// The encoder's grids, without so many of the last.
    fn encoder_grids<'a>(&'a self, view: &'a View, later: usize) -> Option<Exhibit<'a>> {
        let numbers = self.scan.numbers(chosen(view));
        let last = numbers.iter().rposition(|&number| number != 0);
        let turn = |turn: usize| match numbers[turn] {
            0 if Some(turn) > last => Span::muted(turn),
            0 => Span::plain(turn),
            _ => Span::accent(turn),
        };
        let mut grids = Vec::new();
        if let Some((pixels, step)) = self.encoded(chosen(view)) {
            grids.push(grid("pixels", pixels.map(f64::round), Span::plain));
            grids.push(grid("DCT of the pixels less 128", step.coefficients, rounded));
        }
        grids.push(grid("table of steps", *self.scan.steps(chosen(view)), Span::plain));
        grids.push(grid("divided and rounded", in_rows(numbers), rounded));
        grids.push(grid("zigzag order", in_rows(&std::array::from_fn(|turn| turn)), turn));
        grids.truncate(grids.len() - later);
        Some(self.above_picture(view, grids).footer(if later < 2 {
            notation(numbers)
        } else {
            String::new()
        }))
    }

    /// The decoder's grids, without so many of the last.
    fn decoder_grids<'a>(&'a self, view: &'a View, later: usize) -> Option<Exhibit<'a>> {
        let block = chosen(view);
        let step = self.decoded(block);
        let mut grids = vec![
            grid("numbers, back along the zigzag", in_rows(self.scan.numbers(block)), rounded),
            grid("table of steps", *self.scan.steps(block), Span::plain),
            grid("multiplied by the table", step.products, rounded),
            grid("inverse DCT", step.samples, rounded),
            grid("pixels, 128 more", step.pixels, Span::plain),
        ];
        grids.truncate(grids.len() - later);
        Some(self.above_picture(view, grids).footer(notation(self.scan.numbers(block))))
    }

    fn above_picture<'a>(&'a self, view: &'a View, grids: Vec<Grid>) -> Exhibit<'a> {
        let mut shapes = self.origin.picture(view, vec![self.outline(chosen(view))]).shapes;
        shapes.retain(|shape| matches!(shape, Shape::Pictures(_)));
        shapes.splice(..0, [Shape::Grids(grids), Shape::Gap]);
        self.titled(view, shapes)
    }

    fn titled<'a>(&self, view: &View, shapes: Vec<Shape<'a>>) -> Exhibit<'a> {
        Exhibit::new(format!("Block {}", self.scan.label(chosen(view))), shapes)
    }

    fn refinement(&self, view: &View) -> Exhibit<'_> {
        let remark = Span::muted("This scan adds one more bit to each coefficient.");
        self.titled(view, vec![Shape::Lines(vec![vec![remark]])])
    }

    fn runs<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        if self.scan.scan().refines {
            return Some(self.refinement(view));
        }
        // A click on a row selects its codeword.
        let symbols = self.scan.symbols(chosen(view));
        let mut table = self.symbols(view).table(view);
        let row = table.row;
        table.row = Box::new(move |index| {
            let mut row = row(index);
            row.target = Some(Selection::Bit(symbols[index].word.start));
            row
        });
        Some(self.titled(view, vec![Shape::Table(table)]))
    }

    fn trees<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let scan = self.scan.scan();
        if scan.tables.is_empty() {
            return Some(self.refinement(view));
        }
        let [dc, ac] = scan.table_of[self.scan.position(chosen(view)).component];
        let used = if *scan.spectrum.end() == 0 { dc..=dc } else { dc.min(ac)..=dc.max(ac) };
        Some(self.titled(view, vec![Shape::CodeTrees(&self.scan.codes()[used], chosen(view))]))
    }

    /// A row for each block. Without an original, it is the decoder's.
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let keys: &[&str] = match self.origin.original() {
            Some(_) => &["block", "pixels", "coefficients", "table", "token"],
            None => &["block", "token", "table", "products", "inverse", "pixels"],
        };
        let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Left)).collect();
        Working::of_tokens("Blocks", &columns, view, |token| {
            let block = token.index;
            let label = Value::text(self.scan.label(block));
            let numbers = Value::text(notation(self.scan.numbers(block)));
            let table = cell(*self.scan.steps(block));
            if let Some((pixels, step)) = self.encoded(block) {
                return vec![label, cell(pixels), cell(step.coefficients), table, numbers];
            }
            let step = self.decoded(block);
            vec![label, numbers, table, cell(step.products), cell(step.samples), cell(step.pixels)]
        })
    }

    /// A row for each symbol of the chosen block.
    fn symbols<'a>(&'a self, view: &'a View) -> Working<'a> {
        let scan = self.scan.scan();
        let symbols = self.scan.symbols(chosen(view));
        let digits = |bits: Range<u64>| {
            let mut digits = String::new();
            let mut reader = BitReader::of_bytes(&scan.bytes).limited_to(bits.end);
            if reader.skip(bits.start).is_ok() {
                write_digits(reader, &mut digits);
            }
            digits
        };
        let columns = ["run/size", "codeword", "extra", "stands for"].map(|heading| (heading, Align::Left));
        Working::new("Runs and sizes of that block", &columns, symbols.len(), move |index| {
            let read = &symbols[index];
            let table = &scan.tables[read.table];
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
            let values = vec![
                Value::text(table.name_of(read.symbol)).in_tone(Tone::ACCENT),
                Value::text(digits(read.word.clone())),
                Value::text(extra).in_tone(Tone::of(Ink::Warning)),
                Value::text(meaning),
            ];
            WorkingRow { values, token: None }
        })
    }

    fn caption(&self, view: &View, block: usize, _: usize) -> Option<String> {
        if self.scan.scan().is_lost(block) {
            return Some(format!("Block {} could not be read: its data is damaged.", self.scan.label(block)));
        }
        let numbers = self.scan.numbers(block);
        let (dc, step) = (numbers[0], self.scan.steps(block)[0]);
        let start = match self.encoded(block) {
            Some((_, own)) => format!(": DC {} / {step} rounds to {dc}", brief(own.coefficients[0])),
            None => format!(" has a mean of {}", brief(128.0 + f64::from(dc) * f64::from(step) / 8.0)),
        };
        let kept = self.kept(block);
        Some(format!(
            "Block {}{start}, and {kept} of its 64 coefficients {} not 0: {}. It takes {}{}.",
            self.scan.label(block),
            if kept == 1 { "is" } else { "are" },
            shortened(&notation(numbers), 32),
            counted(view.trace.get(block)?.bit_len(), "bit"),
            if self.scan.jpeg.metadata.process.is_progressive() { " in this scan" } else { "" }
        ))
    }

    fn decoder_caption(&self, _: &View, block: usize, _: usize) -> Option<String> {
        let (numbers, steps) = (self.scan.numbers(block), self.scan.steps(block));
        let dct::DecodeStep { products, samples, pixels } = self.decoded(block);
        let product =
            |turn: usize| format!("{} × {} = {}", numbers[turn], steps[ZIGZAG[turn]], products[ZIGZAG[turn]]);
        Some(format!(
            "Block {}: {}, {}, and so on. The inverse DCT starts with {}, and 128 more gives the pixel {}.",
            self.scan.label(block),
            product(0),
            product((1..64).find(|&turn| numbers[turn] != 0).unwrap_or(1)),
            brief(samples[0]),
            pixels[0]
        ))
    }
}
