//! The runs of a message, marked on its text or lit in its picture, and what coding them gains.

mod cards;
mod pixels;

use std::cmp::Ordering;

use ratatui::style::Style;

use super::tokens::token_after;
use super::{Pane, changed_options};
use crate::base::wording::{counted, grouped};
use crate::codec::stream::model::Picture;
use crate::families::runs::{RunsModel, plain_bits};
use crate::source::input::Input;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::canvas::{Canvas, bar, columns};
use crate::tui::widgets::flow::{FlowWindow, span_of};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{Follower, ListWindow, wide};
use cards::Cards;
use pixels::Pixels;

/// The two bars and the empty row above them.
const BALANCE_ROWS: i32 = 3;
/// From this height on, the bars get their rows even if the runs could fill them.
const ROOMY: i32 = 14;

#[derive(Default)]
pub struct RunsPane {
    card_rows: FlowWindow,
    pixel_rows: ListWindow,
    /// How many tokens, or rows of pixels, the last frame showed.
    page: usize,
    follower: Follower,
}

impl Pane for RunsPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (Some(input), Some(Picture::Runs(model))) = (scene.source.input(), scene.analysis.picture())
        else {
            return Border::titled("Runs");
        };
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let (width, height) = (canvas.width(), canvas.height());
        let room = if height >= ROOMY { height - BALANCE_ROWS } else { height };
        let part = &mut canvas.part(0, 0, width, room);
        let (border, used) = match scene.source.picture_width {
            Some(across) => self.draw_pixels(part, scene, Pixels::new(input, across, width, room), follow),
            None => self.draw_cards(part, scene, Cards { scene, input, width }, follow),
        };
        let balance = Balance::new(scene, input, model);
        if used + BALANCE_ROWS <= height {
            balance.draw(&mut canvas.part(0, used + 1, width, 2), scene.theme);
        }
        border.footer(balance.summary)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let (input, width) = (scene.source.input()?, self.card_rows.row_width() - 1);
        let by_rows = match (scene.source.picture_width, &scene.lit.token, direction.rows(self.page)) {
            (Some(across), Some(_), Some(rows)) => scene.lit.position.map(|at| {
                let last_row = (scene.analysis.detailed_symbols() - 1 - at % across) / across;
                Selection::Position(
                    (at / across).saturating_add_signed(rows).min(last_row) * across + at % across,
                )
            }),
            (None, Some((index, _)), Some(_)) => self
                .card_rows
                .travel(&Cards { scene, input, width }, *index as u64, direction)
                .map(|index| Selection::Token(index as usize)),
            _ => None,
        };
        Some(Action::Select(PaneId::Model, by_rows.or_else(|| token_after(scene, direction, self.page))?))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        match (scene.source.picture_width, scene.source.input()) {
            (None, Some(input)) => {
                let cards = Cards { scene, input, width: self.card_rows.row_width() - 1 };
                self.card_rows.scroll(&cards, rows.signum());
            }
            _ => self.pixel_rows.scroll(rows),
        }
    }
}

impl RunsPane {
    /// Returns the border, and how many rows were used.
    fn draw_cards(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        cards: Cards,
        follow: bool,
    ) -> (Border, i32) {
        let wanted = follow.then(|| scene.current_token().unwrap_or(0) as u64);
        let rows = self.card_rows.rows(&cards, (canvas.height() + 1) / cards::PITCH, wanted);
        for (row, tokens) in (0..).zip(&rows) {
            cards.draw_row(canvas, row * cards::PITCH, tokens.clone());
        }
        let shown = span_of(&rows);
        self.page = (shown.end - shown.start) as usize;
        let border = Border::titled("Runs").detail(changed_options(scene)).detail("bits before→after");
        (border.showing(shown, scene.analysis.token_count() as u64), rows.len() as i32 * cards::PITCH - 1)
    }

    fn draw_pixels(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        pixels: Pixels,
        follow: bool,
    ) -> (Border, i32) {
        let wanted = follow.then(|| pixels.row_of(scene.anchor().unwrap_or(0)));
        let rows = self.pixel_rows.rows(pixels.row_count(), canvas.height(), wanted);
        pixels.draw(canvas, scene, rows.clone());
        self.page = pixels.pixel_rows_in(rows.len());
        let border = Border::titled("Picture").detail(changed_options(scene)).detail(pixels.description());
        (border.showing(wide(&rows), pixels.row_count() as u64), rows.len() as i32)
    }
}

/// The bits before and after coding, of the selected token or else of all.
struct Balance {
    before: u64,
    after: u64,
    summary: String,
}

impl Balance {
    fn new(scene: &Scene, input: Input, model: &RunsModel) -> Self {
        let count = scene.analysis.token_count();
        let Some((index, token)) = &scene.lit.token else {
            let (shrinking, growing) = (grouped(model.shrinking), grouped(model.growing));
            let summary = format!("{}: {shrinking} gain, {growing} lose", counted(count, "token"));
            return Self { before: model.plain_bits, after: scene.analysis.bit_count(), summary };
        };
        let (before, after) = (plain_bits(input, token), token.bit_len());
        let verdict = match after.cmp(&before) {
            Ordering::Less => format!("gains {}", counted(before - after, "bit")),
            Ordering::Equal => "breaks even".to_owned(),
            Ordering::Greater => format!("loses {}", counted(after - before, "bit")),
        };
        Self { before, after, summary: format!("token {} {verdict}", grouped(index + 1)) }
    }

    fn draw(&self, canvas: &mut Canvas, theme: Theme) {
        let most = self.before.max(self.after).max(1);
        let number_end = columns("before ") + columns(&grouped(most));
        let rows = [
            ("before", self.before, theme.muted()),
            ("after", self.after, outcome_style(theme, self.before, self.after)),
        ];
        for (y, (name, bits, style)) in (0..).zip(rows) {
            canvas.put(0, y, name, theme.muted());
            canvas.put_right(number_end, y, &grouped(bits), theme.plain());
            let start = canvas.put(number_end, y, " bits ", theme.muted());
            canvas.put(start, y, &bar(bits as f64 / most as f64, canvas.width() - start), style);
        }
    }
}

/// Green for a gain, and a warning for a loss.
fn outcome_style(theme: Theme, before: u64, after: u64) -> Style {
    const GREEN_SLOT: u32 = 2;
    match after.cmp(&before) {
        Ordering::Less => theme.palette(GREEN_SLOT),
        Ordering::Equal => theme.muted(),
        Ordering::Greater => theme.warning(),
    }
}
