//! Nested intervals: a bar for each, and a funnel from the chosen part to the whole of the next.

use std::ops::Range;

use super::paging;
use crate::codec::exhibit::{IntervalRow, Intervals, Share};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{Drawing, Font, Justify, LARGE, PageInk, THICK, THIN, text_width};

const BAR_WIDTH: i32 = 640;
const BAR_HEIGHT: i32 = 30;
const PITCH: i32 = 60;
/// So many rows are drawn whole.
const MOST_ROWS: usize = 12;
/// The rows of a longer list that are drawn together.
const PAGE_ROWS: usize = 7;

pub fn draw(board: &mut Board, intervals: &Intervals) -> Drawing {
    let shown = rows_shown(board, intervals);
    let rows: Vec<IntervalRow> = shown.clone().map(&intervals.row).collect();
    let lows = rows.iter().map(|row| text_width(&row.low, LARGE)).fold(0, i32::max);
    let left = board.steady("low", 0, lows) + 12;
    let mut drawing = Drawing::default();
    for (index, row) in rows.iter().enumerate() {
        let top = 2 + index as i32 * PITCH;
        let mut bar = IntervalBar { board, drawing: &mut drawing, left, top };
        if let Some(chosen) = row.chosen.as_ref().filter(|_| index + 1 < rows.len()) {
            bar.draw_funnel(chosen);
        }
        bar.draw(intervals.shares, row, intervals.focus == Some(shown.start + index));
    }
    drawing
}

/// The row after the focus shows what the focus leads to, so it is the last one.
fn rows_shown(board: &mut Board, intervals: &Intervals) -> Range<usize> {
    let end = intervals.focus.map_or(intervals.row_count, |focus| intervals.row_count.min(focus + 2));
    if board.steady_count("rows", intervals.row_count) <= board.most(MOST_ROWS) {
        return 0..end;
    }
    let shown =
        paging::around(intervals.focus.map_or(0, |_| end.saturating_sub(1)), end, board.most(PAGE_ROWS));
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
        let font = Font { is_bold: is_current, ..Font::new(LARGE, PageInk::Text) };
        self.drawing.rectangle((left, self.top), (BAR_WIDTH, BAR_HEIGHT), PageInk::Muted, PageInk::Paper);
        self.drawing.write((left - 10, middle), Justify::End, &row.low, font);
        self.drawing.write((right + 10, middle), Justify::Start, &row.high, font);
        if let Some(chosen) = &row.chosen {
            for share in shares.iter().filter(|share| share.symbol != chosen.symbol) {
                self.draw_share(share);
            }
            self.draw_chosen(chosen);
        }
        if let Some((share, name)) = &row.mark {
            let x = self.x_of(*share);
            let bottom = self.top + BAR_HEIGHT;
            let half = text_width(name, LARGE) / 2;
            let centre = (x.min(right - half).max(half), bottom + 17);
            self.drawing.line(vec![(x, self.top), (x, bottom + 6)], PageInk::Text, THICK);
            self.drawing.write(centre, Justify::Middle, name, Font::new(LARGE, PageInk::Text).bold());
        }
    }

    fn draw_share(&mut self, share: &Share) {
        let (from, to) = (self.x_of(share.from), self.x_of(share.to));
        if to - from < 2 {
            return;
        }
        self.drawing.rectangle((from, self.top), (to - from, BAR_HEIGHT), PageInk::Muted, PageInk::Paper);
        if text_width(&share.name, LARGE) < to - from {
            let centre = (from.midpoint(to), self.top + BAR_HEIGHT / 2);
            self.drawing.text(centre, &share.name, LARGE, self.board.colours.symbol(share.symbol));
        }
    }

    /// Its name is drawn even where the part is too thin for it.
    fn draw_chosen(&mut self, share: &Share) {
        let (from, to) = (self.x_of(share.from), self.x_of(share.to));
        let colour = self.board.colours.symbol(share.symbol);
        let centre = (from.midpoint(to), self.top + BAR_HEIGHT / 2);
        let name_width = text_width(&share.name, LARGE) + 2;
        self.drawing.rectangle((from, self.top), ((to - from).max(1), BAR_HEIGHT), colour, colour);
        if name_width > to - from {
            self.drawing.rounded_box(centre, (name_width + 2, LARGE + 2), 3, (colour, colour));
        }
        self.drawing.write(centre, Justify::Middle, &share.name, Font::new(LARGE, PageInk::Paper).bold());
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
