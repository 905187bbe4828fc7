//! Stairs that lead from 0 to 1, with their points and the columns beside them. Of many, one page is drawn.

use super::lines::{columns_of, cut, put_line};
use crate::base::grouped;
use crate::codec::exhibit::{Emphasis, Line, Stair, Staircase};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, HAIRLINE, LARGE, PageInk, PagePoint, SMALL, THIN, columns_width, text_width,
};

const LINE_WIDTH: i32 = 480;
const SCALE_HEIGHT: i32 = 30;
/// A stair is this high, unless there are so many that they would pass [`USUAL_HEIGHT`].
const HIGHEST_STAIR: i32 = 56;
const LOWEST_STAIR: i32 = 26;
const USUAL_HEIGHT: i32 = 400;
const MOST_STAIRS: usize = 32;
const NAME_COLUMNS: usize = 12;
const CELL_COLUMNS: usize = 26;
const COLUMN_GAP: i32 = 22;
const TREAD: f64 = 3.5;
const POINT_SIZE: i32 = 12;
const STRETCH_HEIGHT: i32 = 7;

pub fn draw(board: &mut Board, staircase: &Staircase) -> Drawing {
    let page = board.most(MOST_STAIRS);
    let first = staircase.focus.map_or(0, |focus| focus - focus % page);
    let shown = first..staircase.stair_count.min(first + page);
    if shown.len() < staircase.stair_count {
        let [from, to, all] = [shown.start + 1, shown.end, staircase.stair_count].map(grouped);
        board.omissions.push(format!("Stairs {from} to {to} of {all} are drawn."));
    }
    let stairs: Vec<Stair> = shown.map(&staircase.stair).collect();
    let rows = board.steady_count("rows", stairs.len()).max(1) as i32;
    let pitch = (USUAL_HEIGHT / rows).clamp(LOWEST_STAIR, HIGHEST_STAIR);
    let y_of = |row: i32| SCALE_HEIGHT + row * pitch + LOWEST_STAIR / 2;
    let bottom = y_of(rows);

    let names: Vec<Line> =
        stairs.iter().map(|stair| cut(std::slice::from_ref(&stair.name), NAME_COLUMNS)).collect();
    let name_columns = names.iter().map(|name| columns_of(name)).fold(1, usize::max);
    let left = board.steady("names", 0, columns_width(name_columns, LARGE)) + COLUMN_GAP;
    let mut drawing = Drawing::default();
    draw_scale(&mut drawing, left, bottom);
    for (row, (stair, name)) in (0..).zip(stairs.iter().zip(&names)) {
        put_line(board, &mut drawing, (1, y_of(row)), name, LARGE);
        draw_stair(board, &mut drawing, (left, y_of(row)), pitch, stair);
    }

    let mut x = left + LINE_WIDTH + COLUMN_GAP;
    for (index, column) in staircase.columns.iter().enumerate() {
        drawing.text_after((x, SCALE_HEIGHT / 3), &column.heading, LARGE, PageInk::Muted);
        let mut width = text_width(&column.heading, LARGE);
        for (row, stair) in (0..).zip(&stairs) {
            let cell = cut(&stair.cells[index], CELL_COLUMNS);
            width = width.max(columns_width(columns_of(&cell), LARGE));
            if stair.is_reached {
                put_line(board, &mut drawing, (x, y_of(row)), &cell, LARGE);
            }
        }
        x += board.steady("column", index, width) + COLUMN_GAP;
    }
    drawing.reach((x - COLUMN_GAP, bottom));
    draw_legend(&mut drawing, (left, bottom + LOWEST_STAIR), staircase.legend);
    drawing
}

/// The eighths, which the first three binary digits tell apart.
fn draw_scale(drawing: &mut Drawing, left: i32, bottom: i32) {
    for (eighth, name) in (0..).zip(["0", "", "1/4", "", "1/2", "", "3/4", "", "1"]) {
        let x = left + LINE_WIDTH * eighth / 8;
        let thickness = if name.is_empty() { HAIRLINE } else { THIN };
        drawing.line(vec![(x, SCALE_HEIGHT * 3 / 4), (x, bottom)], PageInk::RULE, thickness);
        drawing.text((x, SCALE_HEIGHT / 3), name, LARGE, PageInk::Muted);
    }
}

fn draw_stair(board: &Board, drawing: &mut Drawing, (left, y): PagePoint, height: i32, stair: &Stair) {
    let x_of = |value: f64| left + (value * f64::from(LINE_WIDTH)).round() as i32;
    let (from, to) = (x_of(stair.share.start), x_of(stair.share.end));
    if !stair.is_reached {
        return drawing.dashed_line(vec![(from, y), (to, y), (to, y + height)], PageInk::FAINT, THIN);
    }
    let colour = board.look(stair.name.tone.with(Emphasis::Plain)).colour;
    let start = x_of(stair.stretch.start);
    let size = ((x_of(stair.stretch.end) - start).max(1), STRETCH_HEIGHT);
    drawing.rectangle((start, y + POINT_SIZE * 2 / 3), size, colour.tint(40), colour.tint(40));
    drawing.line(vec![(to, y), (to, y + height)], PageInk::Muted, THIN);
    drawing.line(vec![(from, y), (to, y)], colour, TREAD);
    draw_point(drawing, (x_of(stair.point), y), colour);
}

fn draw_point(drawing: &mut Drawing, centre: PagePoint, colour: PageInk) {
    drawing.rounded_box(centre, (POINT_SIZE, POINT_SIZE), POINT_SIZE / 2, (colour, colour));
}

fn draw_legend(drawing: &mut Drawing, (x, y): PagePoint, [point, stretch]: [&str; 2]) {
    draw_point(drawing, (x, y), PageInk::Muted);
    drawing.text_after((x + POINT_SIZE, y), point, SMALL, PageInk::Muted);
    let x = x + POINT_SIZE + text_width(point, SMALL) + COLUMN_GAP;
    let ink = PageInk::Muted.tint(40);
    drawing.rectangle((x, y - STRETCH_HEIGHT / 2), (COLUMN_GAP, STRETCH_HEIGHT), ink, ink);
    drawing.text_after((x + COLUMN_GAP + POINT_SIZE / 2, y), stretch, SMALL, PageInk::Muted);
}
