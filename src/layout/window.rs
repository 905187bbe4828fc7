//! The columns of a window's cells and of its ruler, on screen and on a page.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::codec::exhibit::{Span, WindowFigure};

/// It stands for the cells that are left out between a far source and the divider.
pub const FOLD: &str = " … ";
/// The cells that are shown before a far source.
const CONTEXT: isize = 2;

pub struct WindowCell {
    pub place: isize,
    /// Its text stands at the right end of these.
    pub columns: Range<i32>,
    pub span: Span,
}

impl WindowCell {
    /// It takes at least `pitch` columns. A label of several characters has a blank on each side.
    pub fn new(figure: &WindowFigure, place: isize, pitch: i32) -> Self {
        let span = (figure.cell)(place);
        let is_long = |span: &Span| span.text.chars().count() > 1;
        let has_gap =
            pitch > 1 || is_long(&span) || place > figure.places.start && is_long(&(figure.cell)(place - 1));
        let width = pitch.max(span.text.width() as i32 + i32::from(has_gap));
        Self { place, columns: 0..width, span }
    }

    pub fn width(&self) -> i32 {
        self.columns.end - self.columns.start
    }

    pub fn text_start(&self) -> i32 {
        self.columns.end - self.span.text.width() as i32
    }

    fn starting_at(self, column: i32) -> Self {
        Self { columns: column..column + self.width(), ..self }
    }
}

pub struct WindowLayout {
    /// From left to right.
    pub cells: Vec<WindowCell>,
    pub divider: i32,
    /// Where the [`FOLD`] starts, if there is one.
    pub fold: Option<i32>,
}

impl WindowLayout {
    /// The cells that fit the columns of `room`, on both sides of the divider's column.
    pub fn new(figure: &WindowFigure, pitch: i32, room: Range<i32>, divider: i32) -> Self {
        let here = figure.divided();
        let behind = figure.places.start..here;
        let mut cells = last_cells(figure, pitch, behind.clone(), room.start..divider);
        let mut fold = None;
        let shown_from = cells.first().map_or(here, |cell| cell.place);
        if let Some(source) = figure.arrow.as_ref().map(|arrow| &arrow.from)
            && source.start < shown_from
        {
            let near_room = (divider - room.start) / 3;
            let near = last_cells(figure, pitch, behind.clone(), divider - near_room..divider);
            let resume = near.first().map_or(here, |cell| cell.place);
            let far_room =
                room.start..near.first().map_or(divider, |cell| cell.columns.start) - FOLD.width() as i32;
            let first = behind.start.max(source.start - CONTEXT);
            cells = first_cells(figure, pitch, first..resume, far_room.clone());
            if cells.last().is_none_or(|last| last.place + 1 < source.end) {
                cells = first_cells(figure, pitch, source.start..resume, far_room.clone());
            }
            fold = Some(far_room.end);
            cells.extend(near);
        }
        // The divider stands in the blank before the next cell, if that has one.
        let has_gap = figure.places.contains(&here) && WindowCell::new(figure, here, pitch).text_start() > 0;
        let start = divider + i32::from(!has_gap);
        cells.extend(first_cells(figure, pitch, here..figure.places.end, start..room.end));
        cells.retain(|cell| cell.place < figure.known);
        Self { cells, divider, fold }
    }

    pub fn cell(&self, place: isize) -> Option<&WindowCell> {
        self.cells.iter().find(|cell| cell.place == place)
    }

    /// Those of these cells that are in view.
    pub fn cells_of(&self, places: &Range<isize>) -> &[WindowCell] {
        let start = self.cells.partition_point(|cell| cell.place < places.start);
        let end = self.cells.partition_point(|cell| cell.place < places.end);
        &self.cells[start..end.max(start)]
    }

    /// The cells that have a number under them, each with its number. Narrow cells have only round ones.
    pub fn ruler(&self, figure: &WindowFigure) -> Vec<(&WindowCell, String)> {
        let mut numbered = Vec::new();
        let mut free_end = self.divider;
        for cell in self.cells_of(&figure.before.places).iter().rev() {
            let distance = (figure.divided() - cell.place) as usize;
            let number = (figure.number)(distance);
            let digits = number.to_string();
            let start = cell.columns.end - digits.len() as i32;
            let has_room =
                |step: &usize| *step as i32 * cell.width() > (digits.len() as i32).max(2 / cell.width());
            let step = [1, 2, 5].into_iter().find(has_room).unwrap_or(10);
            if (number.is_multiple_of(step) || distance == 1) && cell.columns.end <= free_end && start >= 0 {
                free_end = start - 1;
                numbered.push((cell, digits));
            }
        }
        numbered
    }
}

/// As many of the first places as fit.
fn first_cells(figure: &WindowFigure, pitch: i32, places: Range<isize>, room: Range<i32>) -> Vec<WindowCell> {
    let mut cells = Vec::new();
    let mut column = room.start;
    for place in places {
        let cell = WindowCell::new(figure, place, pitch).starting_at(column);
        column = cell.columns.end;
        if column > room.end {
            break;
        }
        cells.push(cell);
    }
    cells
}

/// As many of the last places as fit, flush with the right end.
fn last_cells(figure: &WindowFigure, pitch: i32, places: Range<isize>, room: Range<i32>) -> Vec<WindowCell> {
    let mut cells = Vec::new();
    let mut column = room.end;
    for place in places.rev() {
        let cell = WindowCell::new(figure, place, pitch);
        column -= cell.width();
        if column < room.start {
            break;
        }
        cells.push(cell.starting_at(column));
    }
    cells.reverse();
    cells
}
