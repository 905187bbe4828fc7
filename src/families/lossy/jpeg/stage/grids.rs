//! The middle pane: each stage's grid of numbers, after the grids that it comes from.

use super::record::{Block, JpegRecord, cell_name, wave};
use super::symbols;
use crate::algorithms::dct::ZIGZAG;
use crate::codec::exhibit::{
    Emphasis, Exhibit, Grid, GridPath, Ink, Panel, Pictures, Selection, Shape, Span, Square, Tone, View,
};
use crate::families::lossy::wording::{shown, signed};
use crate::source::Raster;

/// The pictures beneath the grids, where the whole picture is one block.
#[derive(Clone, Copy)]
enum Beneath {
    Original,
    /// That of the chosen coefficient.
    Wave,
    Restored,
}

pub fn picture<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let outline = match block.selected_cell {
        Some(cell) if record.is_one_block() => Square { x: cell % 8, y: cell / 8, side: 1, is_source: false },
        _ => block.outline(),
    };
    Some(record.origin.picture(view, view.selected.map(|_| outline).into_iter().collect()))
}

pub fn pixels<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let grids = vec![original_grid(&block)?];
    Some(exhibit("Pixels", block, view, grids, &[Beneath::Original]))
}

pub fn shifted<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let grids = vec![original_grid(&block)?, shifted_grid(&block)?];
    Some(exhibit("Level shift", block, view, grids, &[Beneath::Original]))
}

pub fn dct<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    // Every sample goes into each coefficient, so none is picked out.
    let grids = vec![unselected(shifted_grid(&block)?), dct_grid(&block, view)?];
    Some(exhibit("DCT", block, view, grids, &[Beneath::Original, Beneath::Wave]))
}

pub fn table<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let mut grids = Vec::from_iter(dct_grid(&block, view));
    grids.push(steps_grid(&block, view).after("÷"));
    Some(exhibit("Table", block, view, grids, &[Beneath::Original, Beneath::Wave]))
}

pub fn decoders_table<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let grids = vec![numbers_grid("numbers", &block, view), steps_grid(&block, view).after("×")];
    Some(exhibit("Table", block, view, grids, &[Beneath::Wave]))
}

pub fn rounded<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let mut grids = Vec::new();
    if let Some(coefficients) = dct_grid(&block, view) {
        grids.extend([coefficients, steps_grid(&block, view).after("÷")]);
    }
    grids.push(numbers_grid("divided and rounded", &block, view).after("≈"));
    Some(exhibit("Quantisation", block, view, grids, &[]))
}

pub fn zigzag<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let mut line = Vec::new();
    for &cell in &ZIGZAG[..block.length()] {
        line.extend([coefficient_span(&block, view, cell, block.number(cell).into()), Span::plain(" ")]);
    }
    line.push(Span::accent("EOB"));
    let shapes =
        vec![Shape::Grids(vec![zigzag_grid(&block, view)]), Shape::Gap, Shape::Paragraph(line).spare()];
    Some(symbols::titled("Zigzag", &block, shapes))
}

/// The numbers in a line that runs on below, and beneath each run its symbol.
pub fn runs<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let mut pairs = Vec::new();
    for (index, symbol) in block.symbols.iter().enumerate() {
        let emphasis =
            if block.selected_symbol == Some(index) { Emphasis::Selected } else { Emphasis::Plain };
        let span =
            |text: &str, tone: Tone| Span::new(text, tone).selecting(Selection::Bit(symbol.word.start));
        let name = span(&symbols::short_name(&block, symbol), Tone::ACCENT.with(emphasis));
        if symbol.ends_block {
            pairs.push([span("0…", Tone::MUTED), name]);
            continue;
        }
        for turn in symbol.turns.start..symbol.turn() {
            let bracket = if turn == symbol.turns.start { "└─" } else { "──" };
            pairs.push([span("0", Tone::MUTED), span(bracket, Tone::of(Ink::Accent))]);
        }
        pairs.push([span(&shown(block.numbers[symbol.turn()]), Tone::PLAIN), name]);
    }
    let mut cells = Vec::new();
    for line in pairs.chunks(8) {
        for row in 0..2 {
            cells.extend(
                (0..8).map(|column| line.get(column).map_or(Span::plain(""), |pair| pair[row].clone())),
            );
        }
    }
    let grids =
        vec![numbers_grid("numbers", &block, view), Grid::new("in zigzag order, over run/size", 8, cells)];
    Some(exhibit("Runs of zeros", block, view, grids, &[]))
}

pub fn products<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let grids = vec![
        numbers_grid("numbers", &block, view),
        steps_grid(&block, view).after("×"),
        products_grid(&block, view).after("="),
    ];
    Some(exhibit("Dequantisation", block, view, grids, &[]))
}

pub fn inverse<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let grids = vec![unselected(products_grid(&block, view)), inverse_grid(&block)];
    Some(exhibit("Inverse DCT", block, view, grids, &[Beneath::Restored]))
}

pub fn restored<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let grids = vec![inverse_grid(&block), restored_grid("pixels, 128 more", &block)];
    Some(exhibit("Restored", block, view, grids, &[Beneath::Original, Beneath::Restored]))
}

pub fn error<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let largest = block.largest_error().round();
    let mut errors = pixel_grid("restored less original", &block, |cell| block.error(cell).unwrap_or(0.0));
    for (cell, span) in errors.cells.iter_mut().enumerate() {
        let error = block.error(cell)?.round();
        span.text = signed(error);
        span.tone.ink = match error.abs() {
            0.0 => Ink::Muted,
            size if size == largest => Ink::Warning,
            _ => Ink::Plain,
        };
    }
    let grids = vec![restored_grid("restored", &block), original_grid(&block)?.after("−"), errors.after("=")];
    Some(exhibit("Loss", block, view, grids, &[]))
}

fn emphasis(block: &Block, cell: usize) -> Emphasis {
    if block.selected_cell == Some(cell) { Emphasis::Selected } else { Emphasis::Plain }
}

fn unselected(mut grid: Grid) -> Grid {
    for cell in &mut grid.cells {
        cell.tone.emphasis = Emphasis::Plain;
    }
    grid
}

fn pixel_grid(title: &str, block: &Block, value: impl Fn(usize) -> f64) -> Grid {
    let span = |cell| {
        Span::new(shown(value(cell).round()), Tone::PLAIN.with(emphasis(block, cell)))
            .selecting(block.pixel_target(cell))
    };
    Grid::new(title, 8, (0..64).map(span).collect())
}

/// Zeros are muted, so that the others stand out.
fn coefficient_span(block: &Block, view: &View, cell: usize, value: f64) -> Span {
    let tone = if value.round() == 0.0 { Tone::MUTED } else { Tone::PLAIN };
    Span::new(shown(value.round()), tone.with(emphasis(block, cell)))
        .selecting(block.coefficient_target(view, cell))
}

fn coefficient_grid(title: &str, block: &Block, view: &View, value: impl Fn(usize) -> f64) -> Grid {
    Grid::new(title, 8, (0..64).map(|cell| coefficient_span(block, view, cell, value(cell))).collect())
}

fn original_grid(block: &Block) -> Option<Grid> {
    let samples = &block.transform.as_ref()?.samples;
    Some(pixel_grid("pixels", block, |cell| samples[cell] + 128.0))
}

fn shifted_grid(block: &Block) -> Option<Grid> {
    let samples = &block.transform.as_ref()?.samples;
    Some(pixel_grid("pixels less 128", block, |cell| samples[cell]))
}

fn dct_grid(block: &Block, view: &View) -> Option<Grid> {
    let coefficients = &block.transform.as_ref()?.coefficients;
    Some(coefficient_grid("DCT coefficients", block, view, |cell| coefficients[cell]))
}

fn steps_grid(block: &Block, view: &View) -> Grid {
    coefficient_grid("table of steps", block, view, |cell| block.steps[cell].into())
}

fn numbers_grid(title: &str, block: &Block, view: &View) -> Grid {
    coefficient_grid(title, block, view, |cell| block.number(cell).into())
}

fn zigzag_grid(block: &Block, view: &View) -> Grid {
    let title = if view.is_decoding { "back along the zigzag" } else { "along the zigzag" };
    Grid {
        path: Some(GridPath { cells: &ZIGZAG, followed: block.length() }),
        ..numbers_grid(title, block, view)
    }
}

fn products_grid(block: &Block, view: &View) -> Grid {
    coefficient_grid("multiplied by the table", block, view, |cell| block.decoded.products[cell].into())
}

fn inverse_grid(block: &Block) -> Grid {
    pixel_grid("inverse DCT", block, |cell| block.decoded.samples[cell])
}

fn restored_grid(title: &str, block: &Block) -> Grid {
    pixel_grid(title, block, |cell| block.decoded.pixels[cell].into())
}

/// The grids, and beneath them the block in its picture.
fn exhibit<'a>(
    title: &str,
    block: Block<'a>,
    view: &'a View,
    grids: Vec<Grid>,
    beneath: &[Beneath],
) -> Exhibit<'a> {
    let mut shapes = vec![Shape::Grids(grids), Shape::Gap];
    if block.record.is_one_block() {
        let panels = beneath.iter().filter_map(|&kind| panel(&block, kind)).collect::<Vec<_>>();
        let raster = Raster { height: 8, ..Raster::row(8, true) };
        shapes.extend((!panels.is_empty()).then(|| Shape::Pictures(Pictures { raster, panels }).spare()));
    } else {
        let picture = block.record.origin.picture(view, vec![block.outline()]).shapes;
        shapes.extend(
            picture.into_iter().filter(|shape| matches!(shape, Shape::Pictures(_))).map(Shape::spare),
        );
    }
    symbols::titled(title, &block, shapes)
}

fn panel(block: &Block, kind: Beneath) -> Option<Panel<'static>> {
    let (title, shades): (String, [f64; 64]) = match kind {
        Beneath::Original => {
            ("original".into(), block.transform.as_ref()?.samples.map(|sample| sample + 128.0))
        }
        // No wave is higher than a quarter.
        Beneath::Wave => (
            format!("wave {}", cell_name(block.cell())),
            std::array::from_fn(|pixel| 128.0 + 500.0 * wave(block.cell(), pixel)),
        ),
        Beneath::Restored => ("restored".into(), block.decoded.pixels.map(f64::from)),
    };
    Some(Panel::new(title, move |x, y| [shades[8 * y + x] as u8; 3]))
}
