//! Draws the exhibit of a stage, shape by shape from the top. It knows no codec.

mod bars;
mod cards;
mod chart;
mod code_trees;
mod dots;
mod grids;
mod intervals;
mod pictures;
mod pixels;
mod stage_strip;
mod strip;
mod table;
mod waveform;

use cards::Cards;
use code_trees::CodeTrees;
use pixels::BitPicture;

use super::pane::{Pane, Room, changed_options};
use super::tokens::token_after;
use crate::codec::exhibit::{Exhibit, Selection, Shape};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, FlowWindow, Follower, ListWindow, plot, span_of, spans, wide};

/// From these heights on, a pane has room for the waveform, for empty rows, and for the bars.
const HEIGHT_FOR_WAVEFORM: i32 = 7;
const HEIGHT_FOR_GAPS: i32 = 12;
const HEIGHT_FOR_BARS: i32 = 14;
const HEIGHT_FOR_STAGES: i32 = 7;
const MIN_PAGE: usize = 5;

#[derive(Default)]
pub struct ExhibitPane {
    /// The rows of a table or of a picture.
    rows: ListWindow,
    card_rows: FlowWindow,
    code_trees: CodeTrees,
    /// How many tokens, or rows of pixels, the last frame showed.
    page: usize,
    follower: Follower,
}

/// The rows that are reserved for a shape in a pane this high. A shape with 0 takes what is left.
fn reserved_rows(shape: &Shape, height: i32) -> i32 {
    match shape {
        Shape::Lines(lines) => lines.len() as i32,
        Shape::Strip(strip) => strip::rows(strip),
        Shape::Grids(_) => grids::ROWS.min(height),
        Shape::Gap if height >= HEIGHT_FOR_GAPS => 1,
        Shape::Waveform if height >= HEIGHT_FOR_WAVEFORM => waveform::ROWS,
        Shape::Bars(bars) if height >= HEIGHT_FOR_BARS => bars.len() as i32 + 1,
        _ => 0,
    }
}

impl Pane for ExhibitPane {
    fn wanted_width(&mut self, scene: &Scene, room: Room) -> i32 {
        // The list of a file's parts needs its columns too.
        match scene.stage(0).is_some_and(|stage| stage.is_wide) && scene.state.inspection().is_none() {
            true => room.max_width.min(room.easy_width.max(64)).min(96),
            false => room.usual_width(),
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let view = scene.view();
        let Some(exhibit) = scene.stage(0).and_then(|stage| stage.exhibit(&view)) else {
            return Border::titled(scene.analysis.description.name);
        };
        let mut border = border_of(&exhibit, scene);
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let height = canvas.height();
        let mut y = 0;
        // A grid cannot scroll, so its rows come before the strip of stages.
        let is_grid = matches!(exhibit.shapes.first(), Some(Shape::Grids(_)));
        let least = if is_grid { grids::ROWS } else { HEIGHT_FOR_STAGES };
        if scene.analysis.stages().len() > 1 && height >= least {
            stage_strip::draw(&mut canvas.part(0, 0, canvas.width(), 1), scene, &view);
            y += 1 + i32::from(height >= HEIGHT_FOR_BARS);
        }
        for (index, shape) in exhibit.shapes.iter().enumerate() {
            let below: i32 =
                exhibit.shapes[index + 1..].iter().map(|later| reserved_rows(later, height)).sum();
            let own = reserved_rows(shape, height);
            let mut area = canvas.part(0, y, canvas.width(), own.max(height - y - below));
            if index > 0 && matches!(shape, Shape::Pictures(_)) && area.height() < HEIGHT_FOR_GAPS {
                continue;
            }
            y += self.draw_shape(&mut area, scene, shape, follow, &mut border).unwrap_or(own);
        }
        border
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let by_rows = pictures::travel(scene, direction).or_else(|| self.move_by_rows(scene, direction));
        let selection = by_rows.or_else(|| token_after(scene, direction, self.page.max(MIN_PAGE)))?;
        Some(Action::Select(PaneId::Model, selection))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        self.rows.scroll(rows);
        let view = scene.view();
        if let Some(exhibit) = scene.stage(0).and_then(|stage| stage.exhibit(&view))
            && let Some(Shape::Cards(remark)) = exhibit.shapes.first()
        {
            let cards = Cards { scene, remark, width: self.card_rows.row_width() - 1 };
            self.card_rows.scroll(&cards, rows.signum());
        }
    }
}

impl ExhibitPane {
    /// A shape whose height depends on the room returns the rows that it has used.
    fn draw_shape(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        shape: &Shape,
        follow: bool,
        border: &mut Border,
    ) -> Option<i32> {
        match shape {
            Shape::Gap => {}
            Shape::Lines(lines) => {
                spans::draw_lines(&mut canvas.part(1, 0, canvas.width() - 2, canvas.height()), scene, lines)
            }
            Shape::Strip(strip) => strip::draw(canvas, scene, strip, divider_column(canvas)),
            Shape::Bars(bars) => bars::draw(canvas, scene, bars),
            Shape::Waveform => waveform::draw(canvas, scene),
            Shape::CodeTrees(codes, token) => self.code_trees.draw(canvas, scene, codes, *token),
            Shape::Chart(chart) => {
                chart::draw(canvas, scene, chart);
                return Some(canvas.height());
            }
            Shape::Intervals(intervals) => {
                let shown = intervals::draw(canvas, scene, intervals, &mut self.rows, follow);
                self.page = shown.len();
                border.show(wide(&shown), intervals.row_count as u64);
            }
            Shape::Plot(plot) => {
                plot::draw(canvas, scene, plot);
                return Some(canvas.height());
            }
            Shape::Grids(grids) => grids::draw(canvas, scene, grids),
            Shape::Pictures(pictures) => {
                border.details.push(pictures::draw(canvas, scene, pictures));
                return Some(canvas.height());
            }
            Shape::Table(table) => {
                let shown =
                    table::draw(canvas, scene, table, &mut self.rows, follow, divider_column(canvas))?;
                self.page = shown.len();
                border.show(wide(&shown), table.row_count as u64);
            }
            Shape::Cards(remark) => {
                let cards = Cards { scene, remark, width: canvas.width() };
                let wanted = follow.then(|| scene.current_token().unwrap_or(0) as u64);
                let rows = self.card_rows.rows(&cards, (canvas.height() + 1) / cards::PITCH, wanted);
                for (row, tokens) in (0..).zip(&rows) {
                    cards.draw_row(canvas, row * cards::PITCH, tokens.clone());
                }
                self.page = span_of(&rows).count();
                border.show(span_of(&rows), scene.analysis.token_count() as u64);
                return Some(rows.len() as i32 * cards::PITCH - 1);
            }
            Shape::Pixels(width) => {
                let pixels = BitPicture::new(scene.source.input()?, *width, canvas.width(), canvas.height());
                let wanted = follow.then(|| pixels.row_of(scene.anchor().unwrap_or(0)));
                let rows = self.rows.rows(pixels.row_count(), canvas.height(), wanted);
                pixels.draw(canvas, scene, rows.clone());
                self.page = pixels.pixel_rows_in(rows.len());
                border.details.push(pixels.description());
                border.show(wide(&rows), pixels.row_count() as u64);
                return Some(rows.len() as i32);
            }
        }
        None
    }

    /// Where a vertical move leads in a shape that has several tokens in a row.
    fn move_by_rows(&self, scene: &Scene, direction: Move) -> Option<Selection> {
        let rows = direction.rows(self.page)?;
        let view = scene.view();
        let token = view.selected?;
        match scene.stage(0)?.exhibit(&view)?.shapes.first()? {
            Shape::Pixels(width) => {
                let position = scene.lit.position?;
                let column = position % width;
                let last_row = (scene.analysis.detailed_symbols() - 1 - column) / width;
                let row = (position / width).saturating_add_signed(rows).min(last_row);
                Some(Selection::Position(row * width + column))
            }
            Shape::Cards(remark) => {
                let cards = Cards { scene, remark, width: self.card_rows.row_width() - 1 };
                Some(Selection::Token(self.card_rows.travel(&cards, token as u64, direction)? as usize))
            }
            _ => None,
        }
    }
}

/// All strips of an exhibit have their dividers in one column.
fn divider_column(canvas: &Canvas) -> i32 {
    canvas.width() * 3 / 5
}

fn border_of(exhibit: &Exhibit, scene: &Scene) -> Border {
    let mut border = Border::titled(&exhibit.title);
    if let Some(next) = scene.stage(1).filter(|_| scene.analysis.stages().len() > 1) {
        border = border.detail(scene.key_hint(&format!("m shows {}", next.name)));
    }
    border = border.footer_or_else(exhibit.footer.clone(), changed_options(scene));
    border.details.extend_from_slice(&exhibit.details);
    border
}
