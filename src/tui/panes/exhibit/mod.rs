//! Draws the exhibit of a stage, shape by shape from the top. It knows no codec.

mod bars;
mod figures;
mod rows;
mod scales;
mod stage_strip;
mod strip;
mod symbols;
pub mod table;
pub mod table_widths;

use figures::code_trees::CodeTrees;
use figures::pixels::BitPicture;
use figures::{boxes, chart, grids, pictures, staircase, trie, waveform, window};
use rows::{HEIGHT_FOR_BARS, HEIGHT_FOR_GAPS};
use scales::{intervals, ruler, slots};
use symbols::cards::{self, CardFlow};
use symbols::{list_move, matrices, walk};

use super::pane::{Pane, Room, changed_options, has_funnel, pane_of};
use super::tokens::token_after;
use crate::codec::exhibit::{Cell, Exhibit, Selection, Shape, Span};
use crate::codec::recording::Place;
use crate::layout::wrapping::{fitted_sums, wrapped_line};
use crate::tui::model::{Action, Move};
use crate::tui::scene::Scene;
use crate::tui::widgets::{
    Border, Canvas, FlowWindow, Follower, ListWindow, columns, plot, span_of, spans, wide,
};

const HEIGHT_FOR_STAGES: i32 = 7;
/// Pictures beneath another shape are left out with fewer rows.
const HEIGHT_FOR_LATER_PICTURES: i32 = 9;
const MIN_PAGE: usize = 5;
/// What a shape that fills any width would like to have in a side pane.
const FIGURE_WIDTH: i32 = 30;
/// What a table's bars would like to have, beyond the shortest.
const BAR_ROOM: i32 = 4;
/// How many rows are passed in search of one that selects something else.
const MAX_SKIPPED_ROWS: usize = 64;

pub struct ExhibitPane {
    place: Place,
    /// The rows of a table or of a picture.
    rows: ListWindow,
    aside_rows: ListWindow,
    card_rows: FlowWindow,
    code_trees: CodeTrees,
    /// How many tokens, or rows of pixels, the last frame showed.
    page: usize,
    follower: Follower,
}

/// The least width of an exhibit, and the width at which it shows all.
pub fn measured(exhibit: &Exhibit) -> (i32, i32) {
    let mut least = columns(&exhibit.title) + 2;
    let mut whole = least;
    for shape in &exhibit.shapes {
        let (own_least, own_whole) = shape_widths(shape);
        least = least.max(own_least);
        whole = whole.max(own_whole);
    }
    (least, whole)
}

fn shape_widths(shape: &Shape) -> (i32, i32) {
    match shape {
        Shape::Gap | Shape::Paragraph(_) | Shape::Aside(_) => (0, 0),
        Shape::Spare(spare) => (0, shape_widths(spare).1),
        Shape::Lines(lines) => {
            let widest = lines.iter().map(|line| spans::width(line)).fold(0, i32::max) + 2;
            (widest, widest)
        }
        Shape::Table(table) => {
            let (least, whole) = table_widths::measured(table);
            let is_bar = |cell: &Cell| matches!(cell, Cell::Bar(..));
            let has_bars = table.row_count > 0 && (table.row)(0).cells.iter().any(is_bar);
            (least, if has_bars { whole + BAR_ROOM } else { whole })
        }
        _ => (FIGURE_WIDTH * 2 / 3, FIGURE_WIDTH),
    }
}

impl Pane for ExhibitPane {
    fn wanted_width(&mut self, scene: &Scene, room: Room) -> i32 {
        // The list of a file's parts needs its columns too.
        match scene.stage(0).is_some_and(|stage| stage.is_wide) && scene.state.inspection().is_none() {
            true => room.max_width.min(room.easy_width.max(64)).min(96),
            false => room
                .usual_width()
                .max(scene.stage(0).map_or(0, |stage| stage.least_width))
                .min(room.max_width),
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let view = scene.view();
        let Some(exhibit) = scene.stage(0).and_then(|stage| stage.exhibit_at(self.place, &view)) else {
            return Border::titled(scene.analysis.description.name);
        };
        let is_model = self.place == Place::Middle;
        let mut border = if is_model { model_border(&exhibit, scene) } else { side_border(&exhibit) };
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let height = canvas.height();
        let width = self.draw_aside(canvas, scene, &exhibit, follow, &mut border);
        let canvas = &mut canvas.part(0, 0, width, height);
        let mut y = 0;
        // A grid's rows come before the strip of stages.
        let least = match exhibit.shapes.first() {
            Some(Shape::Grids(grids)) => grids::rows(grids).clamp(HEIGHT_FOR_STAGES, grids::BLOCK_ROWS),
            _ => HEIGHT_FOR_STAGES,
        };
        let is_beside_funnel = scene.shows_all_panes && has_funnel(scene);
        // The stages of a code table are two pictures of one thing, and hand nothing on.
        let has_stages = scene.analysis.stages().len() > 1 && scene.analysis.table().is_none();
        if is_model && has_stages && height >= least && !is_beside_funnel {
            stage_strip::draw(&mut canvas.part(0, 0, canvas.width(), 1), scene, &view);
            y += 1 + i32::from(height >= HEIGHT_FOR_BARS);
        }
        self.draw_shapes(
            &mut canvas.part(0, y, width, height - y),
            scene,
            &exhibit.shapes,
            follow,
            &mut border,
        );
        border
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let by_rows = match self.place {
            Place::Middle => {
                let in_picture =
                    move_in_grid(scene, direction).or_else(|| pictures::travel(scene, direction));
                in_picture.or_else(|| self.move_by_rows(scene, direction))
            }
            Place::Left | Place::Right => self.move_in_table(scene, direction),
        };
        let selection = by_rows.or_else(|| token_after(scene, direction, self.page.max(MIN_PAGE)))?;
        Some(Action::Select(pane_of(self.place), selection))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        let view = scene.view();
        if let Some(exhibit) = scene.stage(0).and_then(|stage| stage.exhibit_at(self.place, &view)) {
            self.scroll_shapes(&exhibit.shapes, rows);
        }
    }
}

impl ExhibitPane {
    pub fn new(place: Place) -> Self {
        Self {
            place,
            rows: ListWindow::default(),
            aside_rows: ListWindow::default(),
            card_rows: FlowWindow::default(),
            code_trees: CodeTrees::default(),
            page: 0,
            follower: Follower::default(),
        }
    }

    /// Draws the shapes one beneath the other. With `follow`, each scrolls to its focus.
    pub fn draw_shapes(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        shapes: &[Shape],
        follow: bool,
        border: &mut Border,
    ) {
        let (width, height) = (canvas.width(), canvas.height());
        let shapes = rows::shared_out(shapes, width, height);
        let mut y = 0;
        for (index, &(shape, own)) in shapes.iter().enumerate() {
            let below: i32 = shapes[index + 1..].iter().map(|(_, rows)| rows).sum();
            let mut area = canvas.part(0, y, width, own.max(height - y - below));
            if index > 0 && matches!(shape, Shape::Pictures(_)) && area.height() < HEIGHT_FOR_LATER_PICTURES {
                continue;
            }
            y += self.draw_shape(&mut area, scene, shape, follow, border).unwrap_or(own);
        }
    }

    /// Scrolls the shapes that were drawn last.
    pub fn scroll_shapes(&mut self, shapes: &[Shape], rows: isize) {
        self.rows.scroll(rows);
        self.aside_rows.scroll(rows);
        if let Some(Shape::Cards(cards)) = shapes.first() {
            let cards = CardFlow { cards, width: self.card_rows.row_width() - 1 };
            self.card_rows.scroll(&cards, rows.signum());
        }
    }

    /// Draws the table that stands beside the other shapes, if there is room. Returns the columns left for those.
    fn draw_aside(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        exhibit: &Exhibit,
        follow: bool,
        border: &mut Border,
    ) -> i32 {
        let (width, height) = (canvas.width(), canvas.height());
        let Some(Shape::Aside(aside)) = exhibit.shapes.last() else { return width };
        if scene.shows_all_panes {
            if scene.state.focus == pane_of(self.place) {
                border.legend = vec![Span::muted(scene.key_hint(" z working "))];
            }
            return width;
        }
        let own = (width * 2 / 5).min(measured(exhibit).1.max(FIGURE_WIDTH));
        if own + table_widths::measured(aside).0 >= width {
            return width;
        }
        canvas.part(own, 0, 1, height).fill("│", scene.theme.muted());
        let area = &mut canvas.part(own + 1, 0, width - own - 1, height);
        table::draw(area, scene, aside, &mut self.aside_rows, follow);
        own
    }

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
            Shape::Gap | Shape::Aside(_) => {}
            Shape::Window(figure) => return Some(window::draw(canvas, scene, figure)),
            Shape::Trie(figure) => {
                if !trie::draw(canvas, scene, figure) {
                    border.details.insert(0, "around the match".into());
                }
                return Some(canvas.height());
            }
            Shape::Spare(spare) => return self.draw_shape(canvas, scene, spare, follow, border),
            Shape::Paragraph(line) => {
                let lines = wrapped_line(line, canvas.width() - 2);
                spans::draw_lines(&mut canvas.part(1, 0, canvas.width() - 2, canvas.height()), scene, &lines)
            }
            Shape::Sums(lines) => {
                let lines = fitted_sums(lines, canvas.width() - 1);
                spans::draw_lines(&mut canvas.part(1, 0, canvas.width() - 1, canvas.height()), scene, &lines)
            }
            Shape::Lines(lines) => {
                spans::draw_lines(&mut canvas.part(1, 0, canvas.width() - 2, canvas.height()), scene, lines)
            }
            Shape::Strip(strip) => strip::draw(canvas, scene, strip),
            Shape::Bars(bars) => {
                bars::draw(&mut canvas.part(1, 0, canvas.width() - 2, canvas.height()), scene, bars)
            }
            Shape::Waveform => waveform::draw(canvas, scene),
            Shape::CodeTrees(codes, token) => self.code_trees.draw(canvas, scene, codes, *token),
            Shape::Boxes(parts) => boxes::draw(canvas, scene, parts),
            Shape::Staircase(stairs) => {
                let shown = staircase::draw(canvas, scene, stairs, &mut self.rows, follow);
                border.show(wide(&shown), stairs.stair_count as u64);
                return Some(canvas.height());
            }
            Shape::Chart(chart) => {
                chart::draw(canvas, scene, chart);
                return Some(canvas.height());
            }
            Shape::Intervals(intervals) => {
                let (shown, height) = intervals::draw(canvas, scene, intervals, &mut self.rows, follow);
                self.page = shown.len();
                border.show(wide(&shown), intervals.row_count as u64);
                return Some(height);
            }
            Shape::Ruler(stretches) => {
                let shown = ruler::draw(canvas, scene, stretches, &mut self.rows, follow);
                self.page = shown.len();
                border.show(wide(&shown), stretches.row_count as u64);
                return Some(canvas.height().min(ruler::rows(stretches)));
            }
            Shape::Slots(strip) => slots::draw(canvas, scene, strip),
            Shape::Plot(plot) => {
                plot::draw(canvas, scene, plot);
                return Some(canvas.height());
            }
            Shape::Grids(grids) => return Some(grids::draw(canvas, scene, grids)),
            Shape::Pictures(pictures) => {
                border.details.push(pictures::draw(canvas, scene, pictures));
                return Some(canvas.height());
            }
            Shape::Table(table) => {
                let shown = table::draw(canvas, scene, table, &mut self.rows, follow)?;
                self.page = shown.len();
                border.show(wide(&shown), table.row_count as u64);
                return Some(canvas.height().min(shown.len() as i32 + 1));
            }
            Shape::Cards(cards) => {
                let flow = CardFlow { cards, width: canvas.width() - 2 };
                let wanted = follow.then(|| cards.focus.unwrap_or(0) as u64);
                // Where rows are short, those between the cards go.
                let gap = i32::from(canvas.height() >= HEIGHT_FOR_GAPS);
                let pitch = cards::ROWS + gap;
                let rows = self.card_rows.rows(&flow, (canvas.height() + gap) / pitch, wanted);
                let area = &mut canvas.part(1, 0, flow.width, canvas.height());
                for (row, shown) in (0..).zip(&rows) {
                    flow.draw_row(area, scene, row * pitch, shown.clone());
                }
                self.page = span_of(&rows).count();
                border.show(span_of(&rows), cards.count as u64);
                return Some((rows.len() as i32 * pitch - gap).max(0));
            }
            Shape::Matrices(all) => {
                let (shown, height) = matrices::draw(canvas, scene, all, &mut self.rows, follow)?;
                self.page = shown.len();
                border.show(wide(&shown), all.last()?.size as u64);
                return Some(height);
            }
            Shape::ColumnWalk(columns) => {
                let (shown, height) = walk::draw(canvas, scene, columns, &mut self.rows, follow);
                self.page = shown.len();
                border.show(wide(&shown), columns.row_count as u64);
                return Some(height);
            }
            Shape::ListMove(list) => list_move::draw(canvas, scene, list),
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

    /// Where a vertical move leads in a table: to the nearest row that selects something else.
    fn move_in_table(&self, scene: &Scene, direction: Move) -> Option<Selection> {
        let step = direction.rows(1)?;
        let view = scene.view();
        let exhibit = scene.stage(0)?.exhibit_at(self.place, &view)?;
        let table = exhibit.shapes.iter().find_map(|shape| match shape {
            Shape::Table(table) if table.row_count > 0 => Some(table),
            _ => None,
        })?;
        let focus = table.focus.unwrap_or(0).min(table.row_count - 1);
        let current = (table.row)(focus);
        if current.pointer.is_none() && current.target != Some(scene.state.selection) {
            return current.target;
        }
        let mut index = direction.in_list(focus, table.row_count, self.page);
        for _ in 0..MAX_SKIPPED_ROWS {
            let target = (table.row)(index).target;
            if target.is_some() && target != current.target {
                return target;
            }
            let Some(next) = index.checked_add_signed(step).filter(|&next| next < table.row_count) else {
                break;
            };
            index = next;
        }
        // A working ends at the current step, and the move goes on to the next token.
        current
            .target
            .filter(|target| !matches!(target, Selection::Token(_)) || view.written == view.trace.len())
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
            Shape::Cards(cards) => {
                let flow = CardFlow { cards, width: self.card_rows.row_width() - 1 };
                let card = self.card_rows.travel(&flow, cards.focus? as u64, direction)? as usize;
                Some((cards.card)(card).target).filter(|&target| target != Selection::Token(token))
            }
            _ => None,
        }
    }
}

fn move_in_grid(scene: &Scene, direction: Move) -> Option<Selection> {
    let view = scene.view();
    match scene.stage(0)?.exhibit(&view)?.shapes.first()? {
        Shape::Grids(grids) => grids::travel(scene, grids.last()?, direction),
        _ => None,
    }
}

fn side_border(exhibit: &Exhibit) -> Border {
    Border { details: exhibit.details.clone(), ..Border::titled(&exhibit.title).footer(&exhibit.footer) }
}

fn model_border(exhibit: &Exhibit, scene: &Scene) -> Border {
    let mut border = Border::titled(&exhibit.title);
    if let Some(next) = scene.stage(1).filter(|_| scene.analysis.stages().len() > 1) {
        border = border.detail(scene.key_hint(&format!("m shows {}", next.name)));
    }
    border = border.footer_or_else(exhibit.footer.clone(), changed_options(scene));
    border.details.extend_from_slice(&exhibit.details);
    border
}
