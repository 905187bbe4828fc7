//! A ruler: a line down from each tick, and a bar for each stretch with the numbers at its ends.

use std::ops::Range;

use crate::codec::exhibit::{Ruler, RulerRow};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, Font, HAIRLINE, Justify, LARGE, PageInk, SMALL, THICK, THIN, columns_width, text_width,
};
use crate::export::diagram::shapes::paging;

const SCALE_WIDTH: i32 = 600;
const BAR_HEIGHT: i32 = 14;
const PITCH: i32 = 23;
/// So many rows are drawn whole.
const MOST_ROWS: usize = 14;
/// The rows of a longer list that are drawn together.
const PAGE_ROWS: usize = 11;

pub fn draw(board: &mut Board, ruler: &Ruler) -> Drawing {
    let (shown, kept_rows) = rows_shown(board, ruler);
    let rows: Vec<RulerRow> = shown.clone().map(&ruler.row).collect();
    let widest_name = rows.iter().map(|row| text_width(&row.name.text, LARGE)).fold(0, i32::max);
    let widest_end =
        rows.iter().flat_map(|row| &row.ends).map(|end| text_width(end, SMALL)).fold(0, i32::max);
    let margin = board.steady("end", 0, widest_end) + 14;
    let left = board.steady("name", 0, widest_name) + margin + 16;
    let x_of = |place: f64| left + (place.clamp(0.0, 1.0) * f64::from(SCALE_WIDTH)).round() as i32;
    let top = if ruler.name.is_empty() { PITCH } else { 2 * PITCH };
    let bottom = top + kept_rows as i32 * PITCH;
    let mut drawing = Drawing::default();
    drawing.text_after((0, PITCH / 2), ruler.name, SMALL, PageInk::Muted);
    let mut free = 0;
    for (place, name) in &ruler.ticks {
        let x = x_of(*place);
        let half = text_width(name, SMALL) / 2;
        drawing.line(vec![(x, top - 3), (x, bottom)], PageInk::Muted, HAIRLINE);
        if x - half >= free {
            drawing.text((x, top - PITCH / 2 - 2), name, SMALL, PageInk::Muted);
            free = x + half + 4;
        }
    }
    for (index, row) in rows.iter().enumerate() {
        let y = top + index as i32 * PITCH + PITCH / 2;
        let is_current = ruler.focus == Some(shown.start + index);
        let name = Font { is_bold: is_current, ..board.look(row.name.tone).font(LARGE) };
        let note = Font { is_bold: is_current, ..board.look(row.note.tone).font(LARGE) };
        let indent = columns_width(row.name.text.len() - row.name.text.trim_start().len(), LARGE);
        drawing.write((14 + indent, y), Justify::Start, row.name.text.trim_start(), name);
        drawing.write((x_of(1.0) + margin, y), Justify::Start, &row.note.text, note);
        if is_current {
            drawing.polygon(vec![(0, y - 5), (8, y), (0, y + 5)], PageInk::Text);
        }
        draw_stretch(board, &mut drawing, row, y, x_of);
    }
    drawing.reach((x_of(1.0) + margin + columns_width(ruler.note_columns, LARGE), bottom));
    drawing
}

/// The rows that are drawn, and how many have their room kept.
fn rows_shown(board: &mut Board, ruler: &Ruler) -> (Range<usize>, usize) {
    // A figure that stands alone has room for more than one of a sequence.
    let most = if board.view.part.is_some() { MOST_ROWS } else { 2 * MOST_ROWS };
    if ruler.final_row_count <= board.most(most) {
        return (0..ruler.row_count, ruler.final_row_count);
    }
    let page = board.most(PAGE_ROWS);
    let shown = paging::around(ruler.focus.unwrap_or(0), ruler.row_count, page);
    board.omissions.extend(paging::omission(&shown, ruler.row_count, "row"));
    (shown, page)
}

fn draw_stretch(board: &Board, drawing: &mut Drawing, row: &RulerRow, y: i32, x_of: impl Fn(f64) -> i32) {
    let colour = board.colours.ink(row.ink);
    let top = y - BAR_HEIGHT / 2;
    let mut bar = |stretch: &Range<f64>, fill| {
        let width = (x_of(stretch.end) - x_of(stretch.start)).max(1);
        drawing.rectangle((x_of(stretch.start), top), (width, BAR_HEIGHT), fill, fill);
    };
    if let Some(around) = &row.around {
        bar(around, PageInk::RULE.tint(50));
    }
    bar(&row.stretch, colour);
    if let Some(mark) = row.mark {
        let x = x_of(mark);
        drawing.line(vec![(x, top - 3), (x, top + BAR_HEIGHT + 3)], PageInk::Paper, THICK + 2.0 * THIN);
        drawing.line(vec![(x, top - 3), (x, top + BAR_HEIGHT + 3)], PageInk::Text, THICK);
    }
    let [low, high] = &row.ends;
    drawing.text_before((x_of(row.stretch.start) - 5, y), low, SMALL, PageInk::Text);
    if high != low {
        drawing.text_after((x_of(row.stretch.end) + 5, y), high, SMALL, PageInk::Text);
    }
}
