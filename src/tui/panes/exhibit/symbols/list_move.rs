//! A list over itself after a move, with an arrow from the entry's old place to the front.

use crate::codec::exhibit::{ListMove, Span};
use crate::layout::lines::Lines;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

pub const ROWS: i32 = 7;
const BEFORE_ROW: i32 = 2;
const AFTER_ROW: i32 = 5;
const NAME_WIDTH: i32 = 8;
const WIDEST_ENTRY: i32 = 8;
/// Where places stand close together, every so many are numbered.
const RULER_STEP: usize = 5;
const MEASURED: usize = 64;

/// The places that are shown, and the columns that they stand in.
struct ListLayout {
    places: Vec<Option<usize>>,
    /// The number of the front place.
    first: usize,
    left: i32,
    pitch: i32,
    /// The columns of an entry.
    entry: i32,
}

impl ListLayout {
    /// Gaps go first where room is short, and then the far places.
    fn new(list: &ListMove, width: i32) -> Self {
        let measured = (0..list.length.min(MEASURED)).chain(list.place);
        let entry =
            measured.map(|place| columns(&(list.entry)(place).text)).fold(1, i32::max).min(WIDEST_ENTRY);
        let length = list.length.min(width.max(0) as usize + 1) as i32;
        let least = if entry == 1 { 1 } else { entry + 1 };
        let pitch = ((width - 1) / length.max(1)).clamp(least, entry + 3);
        let spare = width - length * pitch;
        let left = if spare >= NAME_WIDTH { (spare + NAME_WIDTH) / 2 } else { 1 };
        let places = list.shown_places(((width - 1) / pitch).max(0) as usize);
        Self { places, first: list.first, left, pitch, entry }
    }

    fn cells(&self) -> impl Iterator<Item = (i32, Option<usize>)> {
        (0..).zip(&self.places).map(|(cell, &place)| (self.left + cell * self.pitch, place))
    }

    fn draw_entries(&self, canvas: &mut Canvas, scene: &Scene, y: i32, entry: impl Fn(usize) -> Span) {
        for (x, place) in self.cells() {
            let span = place.map_or(Span::muted("…"), &entry);
            canvas.put(x, y, &fitted(&span.text, self.entry), scene.style(span.tone));
        }
    }

    /// The place of the move is always numbered, and its neighbours give way to it.
    fn draw_numbers(&self, canvas: &mut Canvas, scene: &Scene, y: i32, lit: Option<usize>) {
        let greatest = self.places.iter().flatten().max().copied().unwrap_or(0) + self.first;
        let has_room = columns(&greatest.to_string()) < self.pitch;
        let lit_cell = self.cells().find(|&(_, place)| place.is_some() && place == lit);
        let taken =
            lit_cell.zip(lit).map(|((x, _), lit)| x - 1..x + columns(&(self.first + lit).to_string()) + 1);
        let mut end = 0;
        for (x, place) in self.cells() {
            let Some(place) = place else { continue };
            let number = (self.first + place).to_string();
            let is_free =
                taken.as_ref().is_none_or(|taken| x + columns(&number) <= taken.start || x >= taken.end);
            if Some(place) == lit {
                end = canvas.put(x, y, &number, scene.theme.accent()) + 1;
            } else if (has_room || place % RULER_STEP == 0) && is_free && x >= end {
                end = canvas.put(x, y, &number, scene.theme.muted()) + 1;
            }
        }
    }
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, list: &ListMove) {
    let theme = scene.theme;
    let layout = ListLayout::new(list, canvas.width());
    layout.draw_numbers(canvas, scene, BEFORE_ROW - 1, list.place);
    layout.draw_entries(canvas, scene, BEFORE_ROW, &list.entry);
    if layout.left >= NAME_WIDTH {
        let after = if list.place.is_some() { ["before", "after", "place"] } else { ["list", "", ""] };
        let rows = [BEFORE_ROW - 1, BEFORE_ROW, AFTER_ROW, AFTER_ROW + 1];
        for (y, name) in rows.into_iter().zip(["place"].into_iter().chain(after)) {
            canvas.put(layout.left - NAME_WIDTH + 1, y, name, theme.muted());
        }
    } else {
        let heading = if list.place.is_some() { "before and after the move" } else { "the list, by place" };
        canvas.put(1, 0, heading, theme.muted());
    }
    let Some((from, _)) = layout.cells().find(|&(_, place)| place.is_some() && place == list.place) else {
        return;
    };
    let mut arrow = Lines::new(canvas.width(), 1);
    arrow.vertical(from, -1, 0, true);
    arrow.horizontal(0, layout.left, from, true);
    arrow.vertical(layout.left, 0, 1, true);
    let width = canvas.width();
    canvas.part(0, BEFORE_ROW + 1, width, 1).put_lines(&arrow, theme.accent(), theme.accent());
    canvas.put(layout.left, BEFORE_ROW + 2, "▼", theme.accent());
    layout.draw_entries(canvas, scene, AFTER_ROW, |place| list.entry_after(place));
    layout.draw_numbers(canvas, scene, AFTER_ROW + 1, None);
}
