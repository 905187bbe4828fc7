//! Nested intervals: a bar for each, and a funnel from the chosen part to the whole of the next.

use std::ops::Range;

use crate::codec::exhibit::{IntervalRow, Intervals, Share};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, Font, HUGE, Justify, LARGE, PageInk, SMALL, THICK, THIN, text_width,
};
use crate::export::diagram::shapes::paging;

const BAR_WIDTH: i32 = 640;
const BAR_HEIGHT: i32 = 30;
const PITCH: i32 = 62;
/// The room above a bar for the numbers at its cuts.
const CUT_ROOM: i32 = 18;
/// So many rows are drawn whole.
const MOST_ROWS: usize = 12;
/// The rows of a longer list that are drawn together.
const PAGE_ROWS: usize = 7;

pub fn draw(board: &mut Board, intervals: &Intervals) -> Drawing {
    let shown = rows_shown(board, intervals);
    let rows: Vec<IntervalRow> = shown.clone().map(&intervals.row).collect();
    let lows = rows.iter().map(|row| text_width(&row.low, HUGE)).fold(0, i32::max);
    let left = board.steady("low", 0, lows) + 12;
    let mut drawing = Drawing::default();
    for (index, row) in rows.iter().enumerate() {
        let top = CUT_ROOM + index as i32 * PITCH;
        let mut bar = IntervalBar { board, drawing: &mut drawing, left, top };
        if let Some(chosen) = row.chosen.as_ref().filter(|_| index + 1 < rows.len()) {
            bar.draw_funnel(chosen);
        }
        bar.draw(intervals.shares, row, intervals.focus == Some(shown.start + index));
    }
    drawing
}

/// A page holds the focus, and the row after it that shows what the focus leads to.
fn rows_shown(board: &mut Board, intervals: &Intervals) -> Range<usize> {
    let end = intervals.row_count;
    if intervals.final_row_count <= board.most(MOST_ROWS) {
        return 0..end;
    }
    let next = intervals.focus.map_or(0, |focus| (focus + 1).min(end.saturating_sub(1)));
    let shown = paging::around(next, end, board.most(PAGE_ROWS));
    board.omissions.extend(paging::omission(&shown, end, "interval"));
    shown
}

struct IntervalBar<'a, 'b> {
    board: &'a Board<'b>,
    drawing: &'a mut Drawing,
    left: i32,
    top: i32,
}

impl IntervalBar<'_, '_> {
    fn x_of(&self, share: f64) -> i32 {
        self.left + (share.clamp(0.0, 1.0) * f64::from(BAR_WIDTH)).round() as i32
    }

    fn draw(&mut self, shares: &[Share], row: &IntervalRow, is_current: bool) {
        let (left, right) = (self.x_of(0.0), self.x_of(1.0));
        let middle = self.top + BAR_HEIGHT / 2;
        let font = Font { is_bold: is_current, ..Font::new(HUGE, PageInk::Text) };
        self.drawing.rectangle((left, self.top), (BAR_WIDTH, BAR_HEIGHT), PageInk::Muted, PageInk::Paper);
        self.drawing.write((left - 10, middle), Justify::End, &row.low, font);
        self.drawing.write((right + 10, middle), Justify::Start, &row.high, font);
        let is_chosen =
            |share: &Share| row.chosen.as_ref().is_some_and(|chosen| chosen.symbol == share.symbol);
        for share in shares.iter().filter(|share| row.is_cut && !is_chosen(share)) {
            self.draw_share(share);
        }
        if let Some(chosen) = &row.chosen {
            self.draw_chosen(chosen);
        }
        self.draw_cuts(&row.cuts);
        if let Some((place, name)) = &row.mark {
            self.draw_mark(*place, name, row.chosen.is_none());
        }
    }

    /// A number that would touch the one before it is left out.
    fn draw_cuts(&mut self, cuts: &[(f64, String)]) {
        let mut free = 0;
        for (place, number) in cuts {
            let x = self.x_of(*place);
            let half = text_width(number, LARGE) / 2;
            if x - half >= free {
                let centre = (x, self.top - CUT_ROOM / 2);
                // The funnel's edges pass behind it.
                self.drawing.rounded_box(centre, (2 * half + 4, LARGE), 3, (PageInk::Paper, PageInk::Paper));
                self.drawing.text(centre, number, LARGE, PageInk::Muted);
                free = x + half + 6;
            }
        }
    }

    /// In the last bar its name stands beneath it. Elsewhere that is the funnel's place, and it stands far right.
    fn draw_mark(&mut self, place: f64, name: &str, is_last: bool) {
        let x = self.x_of(place);
        let bottom = self.top + BAR_HEIGHT;
        let right = self.x_of(1.0);
        self.drawing.polygon(vec![(x, bottom - 8), (x + 6, bottom + 4), (x - 6, bottom + 4)], PageInk::Text);
        if is_last {
            let half = text_width(name, LARGE) / 2;
            let centre = (x.min(right - half).max(half), bottom + 17);
            self.drawing.line(vec![(x, self.top), (x, bottom)], PageInk::Text, THICK);
            self.drawing.write(centre, Justify::Middle, name, Font::new(LARGE, PageInk::Text).bold());
        } else {
            self.drawing.text_after((right + 10, bottom + 5), name, SMALL, PageInk::Muted);
        }
    }

    fn draw_share(&mut self, share: &Share) {
        let (from, to) = (self.x_of(share.from), self.x_of(share.to));
        if to - from < 2 {
            return;
        }
        self.drawing.rectangle((from, self.top), (to - from, BAR_HEIGHT), PageInk::Muted, PageInk::Paper);
        if text_width(&share.name, HUGE) < to - from {
            let centre = (from.midpoint(to), self.top + BAR_HEIGHT / 2);
            self.drawing.text(centre, &share.name, HUGE, self.board.colours.symbol(share.symbol));
        }
    }

    /// Its name is drawn even where the part is too thin for it.
    fn draw_chosen(&mut self, share: &Share) {
        let (from, to) = (self.x_of(share.from), self.x_of(share.to));
        let colour = self.board.colours.symbol(share.symbol);
        let centre = (from.midpoint(to), self.top + BAR_HEIGHT / 2);
        let name_width = text_width(&share.name, HUGE) + 2;
        self.drawing.rectangle((from, self.top), ((to - from).max(1), BAR_HEIGHT), colour, colour);
        if name_width > to - from {
            self.drawing.rounded_box(centre, (name_width + 2, HUGE + 2), 3, (colour, colour));
        }
        self.drawing.write(centre, Justify::Middle, &share.name, Font::new(HUGE, PageInk::Paper).bold());
    }

    fn draw_funnel(&mut self, chosen: &Share) {
        let colour = self.board.colours.symbol(chosen.symbol);
        let (high, low) = (self.top + BAR_HEIGHT, self.top + PITCH);
        let [from, to] = [chosen.from, chosen.to].map(|share| (self.x_of(share), high));
        let [start, end] = [0.0, 1.0].map(|share| (self.x_of(share), low));
        self.drawing.polygon(vec![from, to, end, start], colour.tint(13));
        self.drawing.line(vec![from, start], colour, THIN);
        self.drawing.line(vec![to, end], colour, THIN);
    }
}
