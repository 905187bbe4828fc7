//! What fractal coding shows: the picture pass by pass, and each square linked to the one that it copies.

use std::sync::{Arc, OnceLock};

use super::copy_sums::CopySums;
use super::map::{FractalOptions, PASSES};
use super::passes;
use crate::base::Monitor;
use crate::codec::exhibit::{
    Align, Cell, Column, Exhibit, Row, Selection, Shape, Span, Square, Table, Tone, View,
};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::families::lossy::comparison::Comparison;
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::wording::{cell, equals, shown};
use crate::source::Signal;

/// So many squares are searched for one that the passes follow.
const SEARCHED_SQUARES: usize = 1024;
/// The passes over so many pixels take a few milliseconds.
const MAX_QUICK_PIXELS: usize = 256 * 256;

const RULE: &str =
    "The domain is the source, halved and turned. o is the square's mean less s × the domain's.";

const TURNS: [&str; 8] = [
    "as it stands",
    "mirrored left to right",
    "mirrored top to bottom",
    "turned half round",
    "mirrored in its diagonal",
    "turned a quarter right",
    "turned a quarter left",
    "mirrored in its other diagonal",
];

struct FractalPasses {
    run: Arc<LossyRun<FractalOptions>>,
    /// The picture after each pass, once any has been looked at.
    pictures: OnceLock<Vec<Arc<Signal>>>,
    /// How far a pixel is on average after each pass: from the original, or in a decoder from the pass before.
    distances: [OnceLock<f64>; PASSES],
}

pub fn present(run: Arc<LossyRun<FractalOptions>>) -> Presentation {
    let record = &Arc::new(FractalPasses { run, pictures: OnceLock::new(), distances: Default::default() });
    let mut stage = Stage::new("copies")
        .wide()
        .with_left(record, FractalPasses::settling)
        .with_exhibit(record, FractalPasses::exhibit)
        .with_right(record, FractalPasses::copy);
    if record.run.original().is_none() {
        stage = stage.with_working(record, FractalPasses::passes);
    }
    Presentation::new(
        record,
        FractalPasses::caption,
        vec![stage.with_working(record, FractalPasses::squares)],
    )
}

impl FractalPasses {
    fn after_pass(&self, pass: usize) -> Option<&Arc<Signal>> {
        let all = || {
            let pictures = passes::pictures(&self.run.numbers, 0, &Monitor::default()).unwrap_or_default();
            pictures.into_iter().map(Arc::new).collect()
        };
        self.pictures.get_or_init(all).get(pass)
    }

    fn distance(&self, pass: usize) -> Option<f64> {
        let picture = self.after_pass(pass)?;
        let other = self.run.original().or_else(|| Some(&**self.after_pass(pass.checked_sub(1)?)?));
        let measure = || {
            let mut sum = 0;
            for (position, value) in picture.iter().enumerate() {
                // The first pass starts from flat grey.
                sum += u64::from(value.abs_diff(other.map_or(128, |other| other.get(position))));
            }
            sum as f64 / picture.raster.len() as f64
        };
        Some(*self.distances[pass].get_or_init(measure))
    }

    /// A square, and its source unless it is flat.
    fn outlines(&self, index: usize) -> Vec<Square> {
        let map = &self.run.numbers;
        let [x, y] = map.position(index).map(|squares| squares * map.side);
        let mut outlines = vec![Square { x, y, side: map.side, is_source: false }];
        if map.copies[index].contrast != 0 {
            let [x, y] = map.copies[index].source.map(|squares| squares * map.side);
            outlines.push(Square { x, y, side: 2 * map.side, is_source: true });
        }
        outlines
    }

    fn passes<'a>(&'a self, view: &'a View) -> Working<'a> {
        let columns = [("pass", Align::Right), ("change", Align::Right), ("pixels", Align::Left)];
        Working::new("Passes", &columns, view.written.min(PASSES), |pass| {
            let pixels = self.after_pass(pass).into_iter().flat_map(|picture| picture.iter());
            WorkingRow {
                values: vec![Value::text(pass + 1), cell(self.distance(pass)), cell(pixels)],
                token: Some(pass),
            }
        })
    }

    fn squares<'a>(&'a self, view: &'a View) -> Working<'a> {
        let map = &self.run.numbers;
        let columns =
            ["x", "y", "source_x", "source_y", "turn", "contrast", "mean"].map(|key| (key, Align::Right));
        Working::new("Squares", &columns, view.written.saturating_sub(PASSES), |index| {
            let mut values = Vec::from(map.position(index).map(|squares| Value::text(squares * map.side)));
            values.extend(map.fields(index).map(Value::text));
            WorkingRow { values, token: Some(PASSES + index) }
        })
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let outlines = view.selected.map(|token| self.outlines(self.square_of(token))).unwrap_or_default();
        let mut comparison = Comparison::new(self.run.original(), &self.run.restored, outlines);
        if let Some(pass @ ..PASSES) = view.selected {
            comparison.restored = Arc::clone(self.after_pass(pass)?);
            comparison.name = format!("pass {} of {PASSES}", pass + 1);
            comparison.outlines.clear();
        }
        Some(comparison.exhibit(view))
    }

    /// The left pane: how the picture settles.
    fn settling<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let heading = if view.is_decoding { "change" } else { "error" };
        let columns = vec![
            Column::fitting("pass", Align::Right),
            Column::fitting(heading, Align::Right),
            Column::of_bars().spare(1),
        ];
        let focus = view.selected.filter(|&token| token < PASSES);
        // Those of a large picture are worked out only once a pass is looked at.
        let is_dear = self.run.restored.raster.len() > MAX_QUICK_PIXELS && self.pictures.get().is_none();
        let table = Table::of_columns(columns, PASSES, focus, move |pass| {
            let distance = (pass < view.written && !is_dear).then(|| self.distance(pass)).flatten();
            let number = if pass < view.written { Span::plain(pass + 1) } else { Span::muted(pass + 1) };
            let spans =
                vec![number, Span::plain(distance.map(|own| format!("{own:.1}")).unwrap_or_default())];
            let mut row = Row::of_spans(spans, focus == Some(pass), Some(Selection::Token(pass)));
            let share = distance.and_then(|own| Some(own / self.distance(0)?.max(own).max(1.0)));
            row.cells.push(Cell::Bar(share.unwrap_or(0.0), Tone::ACCENT));
            row
        });
        Some(Exhibit::new("Passes", vec![Shape::Table(table)]))
    }

    /// The right pane: the current square, pixel by pixel.
    fn copy<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let map = &self.run.numbers;
        let token = view.selected.unwrap_or(PASSES + self.square_of(0));
        let index = self.square_of(token);
        let [left, top] = map.position(index).map(|squares| squares * map.side);
        let mean = map.copies[index].mean;
        let title = format!("Square ({left}, {top})");
        let Some(sums) = self.sums(token) else {
            let remark = format!("It is flat: s = 0, and every pixel is o = {}.", mean.min(255));
            return Some(Exhibit::new(title, vec![Shape::Paragraph(vec![Span::plain(remark)])]));
        };
        // The padding keeps the pane as wide for every square.
        let lines = vec![
            vec![Span::muted("s × domain + o")],
            vec![Span::plain("s = "), Span::accent(sums.scale())],
            vec![Span::plain(format!("o = {mean:>3} − s × {:<6}", shown(sums.domain_mean)))],
            vec![Span::plain(format!("  {} ", equals(&[sums.offset]))), Span::accent(shown(sums.offset))],
        ];
        let original = self.run.original();
        let mut columns = vec![
            Column::fitting("x,y", Align::Left).spare(2),
            Column::fitting("domain", Align::Right),
            Column::fitting("copy", Align::Right),
        ];
        columns.extend(original.map(|_| Column::fitting("pixel", Align::Right).spare(1)));
        let raster = self.run.restored.raster;
        let selected = view.position.map(|position| raster.place(position));
        let focus = selected.map_or(0, |(x, y)| y % map.side * map.side + x % map.side);
        let table = Table::of_columns(columns, sums.domain.len(), Some(focus), move |place| {
            let (x, y) = (left + place % map.side, top + place / map.side);
            let mut spans = vec![
                Span::muted(format!("{x},{y}")),
                Span::plain(shown(sums.domain[place])),
                Span::accent(sums.copied(place).round().clamp(0.0, 255.0).abs()),
            ];
            spans.extend(original.map(|original| Span::plain(original.colour(x, y)[0])));
            let is_inside = x < raster.width && y < raster.height;
            Row::of_spans(
                spans,
                place == focus,
                is_inside.then(|| Selection::Position(raster.position(x, y))),
            )
        });
        Some(Exhibit::new(
            title,
            vec![
                Shape::Lines(lines),
                Shape::Gap,
                Shape::Paragraph(vec![Span::muted(RULE)]).spare(),
                Shape::Gap,
                Shape::Table(table),
            ],
        ))
    }

    /// A token's square. The passes follow the first of those with the most contrast.
    fn square_of(&self, token: usize) -> usize {
        let copies = &self.run.numbers.copies;
        let boldest = || {
            (0..copies.len().min(SEARCHED_SQUARES)).rev().max_by_key(|&index| copies[index].contrast.abs())
        };
        token.checked_sub(PASSES).or_else(boldest).unwrap_or(0)
    }

    /// A pass copies from the pass before. An encoder matches its original, and a decoder ends at the restored picture.
    fn sums(&self, token: usize) -> Option<CopySums> {
        let picture = match token {
            0 => None,
            1..PASSES => Some(&**self.after_pass(token - 1)?),
            _ => Some(self.run.original().unwrap_or(&self.run.restored)),
        };
        CopySums::new(&self.run.numbers, self.square_of(token), picture)
    }

    fn caption(&self, _: &View, token: usize, _: usize) -> Option<String> {
        let Some(index) = token.checked_sub(PASSES) else { return self.pass_caption(token) };
        let map = &self.run.numbers;
        let [left, top] = map.position(index).map(|squares| squares * map.side);
        let [x, y, turn, _, mean] = map.fields(index);
        let square = format!("Square ({left}, {top})");
        Some(match self.sums(token) {
            Some(sums) => format!(
                "{square} copies ({x}, {y}), halved, {}. Its first pixel is s × domain + o = {}.",
                TURNS[turn as usize],
                sums.sum(0)
            ),
            None if self.run.original().is_some() => {
                format!("{square} is nearly flat, so s = 0, and only its mean is sent: o = {mean}.")
            }
            None => format!(
                "{square} has nothing to copy, so all its pixels are 0 × domain + o = {}.",
                mean.min(255)
            ),
        })
    }

    fn pass_caption(&self, pass: usize) -> Option<String> {
        let map = &self.run.numbers;
        let index = self.square_of(pass);
        let [x, y] = map.position(index).map(|squares| squares * map.side);
        let source = if pass == 0 { "flat grey".into() } else { format!("pass {pass}") };
        let sum = match self.sums(pass) {
            Some(sums) => format!("s × domain + o = {}", sums.sum(0)),
            None => format!("its square's mean, {}", map.copies[index].mean.min(255)),
        };
        Some(format!(
            "Pass {} of the decoder copies every square from {source}. Pixel ({x}, {y}) becomes {sum}.",
            pass + 1
        ))
    }
}
