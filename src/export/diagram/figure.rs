//! A stage's exhibit as a figure: its shapes, drawn one by one.

use super::board::{Board, Purpose};
use super::drawing::{Drawing, Font, Justify, LARGE, PageInk};
use super::look::PageColours;
use super::measures::{Measures, PartName};
use super::shapes;
use super::stack::{FigurePart, PartStack, sizes_of};
use crate::codec::exhibit::{Exhibit, Plot};
use crate::export::report::Report;

pub struct Illustration {
    pub title: String,
    pub drawing: Drawing,
    pub omission: Option<String>,
}

/// A stage's figure for a document. Its tables are left out, since the document sets those as text, and so
/// are photographs. `None` if no picture remains.
pub fn of_stage(report: Report, stage: usize) -> Option<Illustration> {
    let view = report.view();
    let exhibit = report.analysis.stages()[stage].exhibit(&view)?;
    let mut measures = Measures::default();
    let mut board = Board::new(report, &view, Purpose::Page, &mut measures);
    let parts = parts_of(&mut board, &exhibit);
    if !parts.iter().any(|part| shapes::is_picture(part.name.kind)) {
        return None;
    }
    let drawing = PartStack::new(&[sizes_of(&parts)]).draw(parts);
    let omission = Some(board.omissions.join(" ")).filter(|omission| !omission.is_empty());
    Some(Illustration { title: exhibit.title.clone(), drawing, omission })
}

/// A plot that belongs to no stage.
pub fn draw_plot(plot: &Plot) -> Drawing {
    shapes::plot::draw_within(plot, plot.bounds(), PageColours::default())
}

/// The parts of the exhibit that stands beside the picture, under its title.
pub(super) fn parts_beside(board: &mut Board, exhibit: &Exhibit) -> Vec<FigurePart> {
    board.part = PartName { kind: "title", above: 0, is_beside: true, ..board.part };
    let mut drawing = Drawing::default();
    drawing.write((0, LARGE / 2), Justify::Start, &exhibit.title, Font::new(LARGE, PageInk::Text).bold());
    let mut parts = vec![FigurePart { name: board.part, drawing, is_centred: false }];
    parts.extend(parts_of(board, exhibit));
    parts
}

pub(super) fn parts_of(board: &mut Board, exhibit: &Exhibit) -> Vec<FigurePart> {
    let mut parts = Vec::new();
    for (index, shape) in exhibit.shapes.iter().enumerate() {
        let kind = shapes::kind(shape);
        let above = exhibit.shapes[..index].iter().filter(|other| shapes::kind(other) == kind).count();
        board.part = PartName { kind, above, ..board.part };
        let drawing = shapes::draw(board, shape);
        if !drawing.shapes.is_empty() {
            board.has_picture_above |= shapes::is_picture(kind);
            parts.push(FigurePart { name: board.part, drawing, is_centred: shapes::is_picture(kind) });
        }
    }
    parts
}
