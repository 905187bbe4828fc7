//! The right pane: each stage's sums, a row for each cell of the chosen block.

use super::record::{Block, JpegRecord, cell_name, turn_of, wave};
use super::symbols;
use crate::algorithms::dct::{ZIGZAG, scaling_percent};
use crate::codec::exhibit::{Align, Column, Exhibit, Line, Row, Selection, Shape, Span, Table, View};
use crate::families::lossy::jpeg::encode::{STANDARD_STEPS, WEIGHTS};
use crate::families::lossy::wording::{added, equals, shown, signed};

/// The chosen pixel and the chosen coefficient, through all the stages.
pub fn journey<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let cell = block.cell();
    let (number, step) = (block.number(cell), block.steps[cell]);
    let heading = |name: &str| vec![Span::muted(format!("{name} {}", cell_name(cell)))];
    let sum = |start: String, result: String| vec![Span::plain(format!(" {start} ")), Span::accent(result)];

    let mut lines = Vec::new();
    if let Some(pixel) = block.pixel(cell).map(f64::round) {
        lines.extend([heading("pixel"), sum(format!("{pixel} − 128 ="), shown(pixel - 128.0))]);
    }
    lines.push(heading("coefficient"));
    if let Some(transform) = &block.transform {
        let coefficient = transform.coefficients[cell];
        lines.push(sum("DCT".into(), shown(coefficient)));
        lines.push(sum(format!("÷ {step} ≈ {} →", shown(coefficient / f64::from(step))), shown(number)));
    }
    if let Some(symbol) = block.symbols.get(block.selected_symbol.unwrap_or(0)).filter(|_| !view.is_decoding)
    {
        let name = symbols::name(&block, symbol);
        // What is sent for DC is its difference from that of the last block.
        let is_difference = symbol.is_dc() && symbol.number != i32::from(number);
        let name = if is_difference { format!("last {}", added(symbol.number)) } else { name };
        let mut line = vec![Span::plain(format!(" {name}: "))];
        line.extend(symbols::bit_spans(&block, symbol));
        lines.push(line);
    }
    lines.push(sum(format!("{} × {step} =", shown(number)), shown(block.decoded.products[cell])));
    lines.push(heading("restored pixel"));
    let restored = block.decoded.pixels[cell];
    lines.push(match block.error(cell) {
        Some(error) => sum(format!("{restored}, error"), signed(error.round())),
        None => sum(format!("{} + 128 →", shown(block.decoded.samples[cell])), shown(restored)),
    });

    let mut shapes = vec![Shape::Lines(lines), Shape::Gap];
    shapes.extend(colour_sum(&block).map(|line| Shape::Paragraph(line).spare()));
    if !record.is_one_block() {
        shapes.extend([Shape::Gap, Shape::Table(block_list(record, view, block.index)).spare()]);
    }
    Some(Exhibit::new("Sums", shapes).detail(block.label()))
}

/// How the chosen sample comes from red, green and blue. Halved colour takes the mean of four pixels.
fn colour_sum(block: &Block) -> Option<Line> {
    let original = block.record.origin.original().filter(|original| original.raster.channels == 3)?;
    let outline = block.outline();
    let factor = outline.side / 8;
    let mut means = [0.0; 3];
    for part in 0..factor * factor {
        let x = outline.x + block.cell() % 8 * factor + part % factor;
        let y = outline.y + block.cell() / 8 * factor + part / factor;
        for (mean, value) in means.iter_mut().zip(original.colour(x, y)) {
            *mean += f64::from(value) / (factor * factor) as f64;
        }
    }
    let component = block.record.scan.position(block.index).component;
    let mut line =
        vec![Span::muted(format!("{} from R, G, B: ", block.record.scan.jpeg.frame.name_of(component)))];
    line.extend((component > 0).then(|| Span::plain("128 ")));
    for (index, (weight, mean)) in WEIGHTS[component].into_iter().zip(means).enumerate() {
        let sign = match weight {
            ..0.0 => "− ",
            _ if index + component > 0 => "+ ",
            _ => "",
        };
        line.push(Span::plain(format!("{sign}{:.3} × {} ", weight.abs(), shown(mean))));
    }
    line.push(Span::accent(format!("≈ {}", block.pixel(block.cell())?.round())));
    Some(line)
}

fn block_list<'a>(record: &'a JpegRecord, view: &'a View, chosen: usize) -> Table<'a> {
    let headings = [("block", Align::Left), ("kept", Align::Right), ("bits", Align::Right)];
    Table::new(&headings, view.written, Some(chosen), move |index| {
        let kept = record.scan.numbers(index).iter().filter(|&&number| number != 0).count();
        let bits = record.scan.scan().bits_of(index);
        let spans = vec![
            Span::plain(record.scan.label(index)),
            Span::plain(kept),
            Span::plain(bits.end - bits.start),
        ];
        Row::of_spans(spans, index == chosen, Some(Selection::Token(index)))
    })
}

pub fn shifted<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let samples = block.transform.as_ref()?.samples.map(f64::round);
    let table = by_pixel(&block, &["pixel − 128", "sample"], |cell| {
        vec![format!("{} − 128", shown(samples[cell] + 128.0)), shown(samples[cell])]
    });
    Some(Exhibit::new("Around 0", vec![Shape::Table(table)]))
}

pub fn dct<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let transform = block.transform.as_ref()?;
    let cell = block.cell();
    let terms = (0..64).map(|pixel| (pixel, transform.samples[pixel], wave(cell, pixel))).collect();
    let title = format!("Coefficient {}", cell_name(cell));
    Some(sum_of_terms(title, ["x,y", "sample"], terms, transform.coefficients[cell]))
}

pub fn inverse<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let cell = block.cell();
    let mut terms = Vec::new();
    for coefficient in ZIGZAG.into_iter().filter(|&own| block.number(own) != 0) {
        terms.push((coefficient, block.decoded.products[coefficient].into(), wave(coefficient, cell)));
    }
    Some(sum_of_terms(
        format!("Sample {}", cell_name(cell)),
        ["u,v", "product"],
        terms,
        block.decoded.samples[cell],
    ))
}

/// Each term is a cell, its number, and the height of the wave.
fn sum_of_terms<'a>(
    title: String,
    [place, name]: [&'static str; 2],
    terms: Vec<(usize, f64, f64)>,
    total: f64,
) -> Exhibit<'a> {
    let columns = vec![
        Column::fitting(place, Align::Left),
        Column::fitting(name, Align::Right),
        Column::fitting("× wave", Align::Right),
        Column::fitting("term", Align::Right).spare(1),
    ];
    let sum =
        vec![Span::plain(format!("Σ of {} {} ", terms.len(), equals(&[total]))), Span::accent(shown(total))];
    let table = Table::of_columns(columns, terms.len(), None, move |index| {
        let (cell, number, height) = terms[index];
        let spans = vec![
            Span::muted(cell_name(cell)),
            Span::plain(shown(number)),
            Span::plain(format!("× {height:.3}").replace('-', "−")),
            Span::plain(shown(number * height)),
        ];
        Row::of_spans(spans, false, None)
    });
    let rule = [
        "wave = ¼ C(u) C(v) ",
        "× cos((2x+1)uπ/16) ",
        "× cos((2y+1)vπ/16). ",
        "C(0) = 1/√2, ",
        "and else 1.",
    ];
    let shapes = vec![
        Shape::Paragraph(sum),
        Shape::Table(table),
        Shape::Gap,
        Shape::Paragraph(rule.map(Span::muted).into()).spare(),
    ];
    Exhibit::new(title, shapes)
}

pub fn table<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let Some(quality) = record.origin.quality() else {
        let table = by_coefficient(&block, view, &["step"], |cell| vec![shown(block.steps[cell])]);
        return Some(Exhibit::new("The file's steps", vec![Shape::Table(table)]));
    };
    let standard = STANDARD_STEPS[record.scan.position(block.index).component.min(1)];
    let table = by_coefficient(&block, view, &["standard", "step"], |cell| {
        vec![format!("{} × {}%", standard[cell], scaling_percent(quality)), shown(block.steps[cell])]
    });
    Some(Exhibit::new(format!("Quality {quality}"), vec![Shape::Table(table)]))
}

pub fn rounded<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let Some(transform) = &block.transform else { return zigzag(record, view) };
    let mut table = by_coefficient(&block, view, &["DCT ÷ step", "quotient", "sent"], |cell| {
        let (coefficient, step) = (transform.coefficients[cell], block.steps[cell]);
        vec![
            format!("{} ÷ {step}", shown(coefficient)),
            shown(coefficient / f64::from(step)),
            shown(block.number(cell)),
        ]
    });
    table.columns[2].spare_rank = Some(2);
    Some(Exhibit::new("Rounding", vec![Shape::Table(table)]))
}

pub fn zigzag<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let table = by_coefficient(&block, view, &["turn", "number"], |cell| {
        vec![turn_of(cell).to_string(), shown(block.number(cell))]
    });
    Some(Exhibit::new("Zigzag order", vec![Shape::Table(table)]))
}

pub fn products<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let table = by_coefficient(&block, view, &["× step", "product"], |cell| {
        vec![
            format!("{} × {}", shown(block.number(cell)), block.steps[cell]),
            shown(block.decoded.products[cell]),
        ]
    });
    Some(Exhibit::new("Products", vec![Shape::Table(table)]))
}

pub fn restored<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let table = by_pixel(&block, &["128 + sample", "pixel"], |cell| {
        vec![format!("128 {}", added(block.decoded.samples[cell])), shown(block.decoded.pixels[cell])]
    });
    Some(Exhibit::new("Back to pixels", vec![Shape::Table(table)]))
}

pub fn error<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let samples = &block.transform.as_ref()?.samples;
    let table = by_pixel(&block, &["new − old", "error"], |cell| {
        let (new, old) = (block.decoded.pixels[cell], (samples[cell] + 128.0).round());
        vec![format!("{new} − {old}"), signed(f64::from(new) - old)]
    });
    Some(Exhibit::new("Differences", vec![Shape::Table(table)]))
}

/// Row by row.
fn by_pixel<'a>(block: &Block, headings: &[&'static str], sum: impl Fn(usize) -> Vec<String>) -> Table<'a> {
    let rows = (0..64).map(|cell| (cell, sum(cell), block.pixel_target(cell))).collect();
    table_of("x,y", headings, rows, block.cell())
}

/// In zigzag order, which puts those that matter first.
fn by_coefficient<'a>(
    block: &Block,
    view: &View,
    headings: &[&'static str],
    sum: impl Fn(usize) -> Vec<String>,
) -> Table<'a> {
    let rows = ZIGZAG.map(|cell| (cell, sum(cell), block.coefficient_target(view, cell))).into();
    table_of("u,v", headings, rows, turn_of(block.cell()))
}

/// Each row has a cell, the parts of its sum with the result last, and what it selects.
fn table_of<'a>(
    place: &'static str,
    headings: &[&'static str],
    rows: Vec<(usize, Vec<String>, Selection)>,
    focus: usize,
) -> Table<'a> {
    let mut columns = vec![Column::fitting(place, Align::Left).spare(1)];
    columns.extend(headings.iter().map(|&heading| Column::fitting(heading, Align::Right)));
    Table::of_columns(columns, rows.len(), Some(focus), move |index| {
        let (cell, parts, target) = &rows[index];
        let mut spans = vec![Span::muted(cell_name(*cell))];
        for (column, part) in parts.iter().enumerate() {
            spans.push(match part.as_str() {
                _ if column + 1 < parts.len() => Span::plain(part),
                "0" => Span::muted(part),
                _ => Span::accent(part),
            });
        }
        Row::of_spans(spans, index == focus, Some(*target))
    })
}
