//! Two columns of symbols, with a straight arrow for each step from a row of the first to a row of the last.

use crate::codec::exhibit::{ColumnWalk, WalkRow};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{Drawing, HUGE, LARGE, PageInk, THICK, THIN, text_width};
use crate::export::diagram::shapes::lines::put_in_box;
use crate::export::diagram::shapes::paging;

/// Up to so many rows are set large.
const MOST_LARGE: usize = 14;
const PAGE: usize = 48;
const HEADING: i32 = 28;
/// The room for the turns, for the rows' numbers, and for the arrows.
const TURNS: i32 = 80;
const NUMBERS: i32 = 70;
const GAP: i32 = 220;

pub fn draw(board: &mut Board, walk: &ColumnWalk) -> Drawing {
    let shown = paging::around(walk.focus.unwrap_or(0), walk.row_count, board.most(PAGE));
    board.omissions.extend(paging::omission(&shown, walk.row_count, "row"));
    let mut indexes: Vec<Option<usize>> = shown.map(Some).collect();
    // The arrow's end is always drawn, after a break if it is on another page.
    match walk.arrow {
        Some((from, to)) if !indexes.contains(&Some(to)) && to < from => {
            _ = indexes.splice(..0, [Some(to), None])
        }
        Some((_, to)) if !indexes.contains(&Some(to)) => indexes.extend([None, Some(to)]),
        _ => {}
    }
    let rows: Vec<Option<(usize, WalkRow)>> =
        indexes.iter().map(|index| index.map(|index| (index, (walk.row)(index)))).collect();
    let is_large = board.steady_count("rows", walk.row_count) <= MOST_LARGE;
    let (font, height) = if is_large { (HUGE, 38) } else { (LARGE, 22) };
    let cells = rows.iter().flatten().flat_map(|(_, row)| [&row.first, &row.last]);
    let width =
        board.steady("cell", 0, cells.map(|span| text_width(&span.text, font) + 16).fold(54, i32::max));
    let first = TURNS + NUMBERS;
    let last = first + width + GAP;

    let mut drawing = Drawing::default();
    drawing.text((TURNS / 2, HEADING / 2), WalkRow::TURN_HEADING, LARGE, PageInk::Muted);
    drawing.text_before((first - 12, HEADING / 2), "row", LARGE, PageInk::Muted);
    drawing.text((first + width / 2, HEADING / 2), "first", LARGE, PageInk::Muted);
    drawing.text((last + width / 2, HEADING / 2), "last", LARGE, PageInk::Muted);
    drawing.reach((last + width + NUMBERS, 0));
    for (line, row) in (0..).zip(&rows) {
        let top = HEADING + line * height;
        let y = top + height / 2;
        let Some((index, row)) = row else {
            drawing.text_before((first - 12, y), "…", LARGE, PageInk::Muted);
            continue;
        };
        let ink = if walk.focus == Some(*index) { PageInk::Marked } else { PageInk::Muted };
        if let Some(turn) = row.turn_name() {
            drawing.text((TURNS / 2, y), &turn, LARGE, ink);
        }
        let number = (walk.first_number + index).to_string();
        drawing.text_before((first - 12, y), &number, LARGE, ink);
        drawing.text_after((last + width + 12, y), &number, LARGE, ink);
        put_in_box(board, &mut drawing, (first, top), (width, height), &row.first, font);
        put_in_box(board, &mut drawing, (last, top), (width, height), &row.last, font);
    }
    let y_of = |row| {
        Some(HEADING + indexes.iter().position(|&index| index == Some(row))? as i32 * height + height / 2)
    };
    let earlier = walk.path.iter().filter(|&&arrow| walk.arrow != Some(arrow));
    let earlier = earlier.map(|&arrow| (arrow, PageInk::FAINT, THIN));
    for ((from, to), ink, thickness) in earlier.chain(walk.arrow.map(|arrow| (arrow, PageInk::Marked, THICK)))
    {
        if let Some((from, to)) = y_of(from).zip(y_of(to)) {
            drawing.arrow(vec![(first + width + 4, from), (last - 4, to)], ink, thickness);
        }
    }
    drawing
}
