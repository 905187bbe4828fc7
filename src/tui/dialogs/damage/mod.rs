//! Flips bits of the coded message, and shows what a decoder makes of them.

mod strip;
mod work;

use std::collections::BTreeSet;

use super::{Dialog, Verdict};
use crate::base::wording::{counted, grouped};
use crate::export::reports::damage::{self as report, HEADINGS};
use crate::study::damage::{Outcome, Trial};
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};
use strip::Strip;
use work::Work;

/// The columns for the names of the lines.
const MARGIN: i32 = 10;
const WIDEST: i32 = 132;
const MAX_STRIPS: u64 = 5;

/// The two texts, the verdict's two lines, and a blank one.
const OUTCOME_ROWS: i32 = 5;

pub fn open(state: &mut State) -> Box<dyn Dialog> {
    Box::new(DamageDialog::new(state, selected_bit(state)))
}

/// The selected bit, or the first of the selected token or symbol.
fn selected_bit(state: &State) -> u64 {
    let scene = Scene::new(state, Theme { coloured: false });
    let token = scene.current_token().and_then(|index| state.analysis.token(index));
    scene.lit.bit.or(token.map(|token| token.bits.start)).unwrap_or(0)
}

struct DamageDialog {
    /// The analysis that is being damaged.
    generation: u64,
    bits: u64,
    cursor: u64,
    flips: BTreeSet<u64>,
    work: Work,
    window: ListWindow,
    /// The bits in a row of the last frame.
    row_length: u64,
}

impl DamageDialog {
    fn new(state: &mut State, bit: u64) -> Self {
        let has_message = state.analysis.source.message.is_some();
        let bits = state.analysis.stats.payload_bits.filter(|_| has_message).unwrap_or(0) as u64;
        let cursor = bit.min(bits.saturating_sub(1));
        let flips = (bits > 0).then_some(cursor).into_iter().collect();
        let mut work = Work::new(state);
        work.decode(&flips, state);
        Self {
            generation: state.generation,
            bits,
            cursor,
            flips,
            work,
            window: ListWindow::default(),
            row_length: 1,
        }
    }

    fn toggle(&mut self, bit: u64, state: &mut State) {
        self.cursor = bit;
        if !self.flips.remove(&bit) {
            self.flips.insert(bit);
        }
        self.work.decode(&self.flips, state);
    }

    fn travel(&mut self, direction: Move) {
        let (at, row) = (self.cursor, self.row_length);
        let target = match direction {
            Move::Left | Move::WordLeft => at.saturating_sub(1),
            Move::Right | Move::WordRight => at + 1,
            Move::RowStart => at - at % row,
            Move::RowEnd => at - at % row + row - 1,
            Move::First => 0,
            Move::Last => u64::MAX,
            _ => at.saturating_add_signed(direction.rows(self.window.page).unwrap_or(0) as i64 * row as i64),
        };
        self.cursor = target.min(self.bits.saturating_sub(1));
    }

    fn table_rows(&self) -> i32 {
        self.work.codecs.len() as i32 + 1
    }

    fn draw_rivals(&self, canvas: &mut Canvas, scene: &Scene) {
        let (theme, rivals) = (scene.theme, &self.work.rivals);
        let rows: Vec<_> = rivals.iter().map(|rival| report::cells(rival, rivals[0].unit)).collect();
        let names =
            rows.iter().map(|row| row[0].as_str()).chain(self.work.codecs.iter().map(|codec| codec.id));
        let names_end = names.map(columns).fold(MARGIN - 2, i32::max);
        let end = |column: usize| {
            names_end + HEADINGS[1..=column].iter().map(|text| columns(text) + 2).sum::<i32>()
        };
        canvas.put(0, 0, HEADINGS[0], theme.muted());
        (1..4).for_each(|column| _ = canvas.put_right(end(column), 0, HEADINGS[column], theme.muted()));
        for (index, codec) in self.work.codecs.iter().enumerate() {
            let y = index as i32 + 1;
            let style =
                if codec.id == scene.analysis.options.codec().id { theme.accent() } else { theme.plain() };
            let Some(row) = rows.get(index) else {
                canvas.put(0, y, codec.id, style);
                canvas.put_right(end(1), y, "…", theme.muted());
                continue;
            };
            canvas.put(0, y, &row[0], style);
            let shown = if rivals[index].sweep.is_ok() { 1..4 } else { 1..2 };
            shown.for_each(|column| _ = canvas.put_right(end(column), y, &row[column], style));
            if let Err(problem) = &rivals[index].sweep {
                canvas.put(
                    end(1) + 2,
                    y,
                    &fitted(&problem.to_string(), canvas.width() - end(1) - 2),
                    theme.muted(),
                );
            }
        }
    }
}

fn draw_outcome(canvas: &mut Canvas, trial: &Trial, outcome: &Outcome, theme: Theme) {
    let excerpts = report::excerpts(trial, outcome, (canvas.width() - MARGIN).max(0) as usize);
    let lines = [("original", theme.strong().underlined()), ("decoded", theme.error().reversed())];
    for (y, ((name, marked), [before, middle, after])) in (0..).zip(lines.into_iter().zip(excerpts)) {
        canvas.put(0, y, name, theme.muted());
        let x = canvas.put(MARGIN, y, &before, theme.plain());
        canvas.put(x, y, middle.trim_end(), marked);
        canvas.put(x + columns(&middle), y, &after, theme.plain());
    }
    let verdict =
        if outcome.flips.is_empty() { "No bit is flipped.".into() } else { report::verdict(trial, outcome) };
    canvas.put_wrapped(2, &verdict, theme.plain());
}

impl Dialog for DamageDialog {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, _: &Scene, most: (i32, i32)) -> (i32, i32) {
        if self.bits == 0 || self.work.problem.is_some() {
            return (60, 3);
        }
        let width = most.0.min(WIDEST);
        let strips = self.bits.div_ceil(strip::row_length(width)).min(MAX_STRIPS) as i32;
        let below = OUTCOME_ROWS + self.table_rows();
        (width, strips.min((most.1 - below) / strip::ROWS).max(1) * strip::ROWS + below)
    }

    fn follow(&mut self, state: &mut State) {
        // A compressed file may have been read since the dialog opened.
        state.stop_inspecting();
        if self.generation != state.generation {
            *self = Self::new(state, self.cursor);
        }
        self.work.collect();
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (theme, width) = (scene.theme, canvas.width());
        let border = Border::titled(format!("Damage: {}", scene.analysis.options.codec().name));
        let nothing = (self.bits == 0)
            .then(|| "There are no bits to flip. Close this, and press i to type a message.".into());
        if let Some(problem) = nothing.or(self.work.problem.as_ref().map(|problem| format!("{problem}."))) {
            canvas.put_wrapped(0, &problem, theme.plain());
            return border.footer("Esc close");
        }
        self.row_length = strip::row_length(width);
        let room = ((canvas.height() - OUTCOME_ROWS - self.table_rows()) / strip::ROWS).max(1);
        let count = self.bits.div_ceil(self.row_length);
        let rows = self.window.rows(count as usize, room, Some((self.cursor / self.row_length) as usize));
        let top = room * strip::ROWS;
        if let Some((trial, outcome)) = &self.work.latest {
            // While a long message is decoded anew, the last result is not shown as this one's.
            let outcome = Some(outcome).filter(|outcome| outcome.flips == self.flips);
            let strip = Strip { trial, outcome, flips: &self.flips, cursor: self.cursor, scene };
            for (y, row) in (0..).step_by(strip::ROWS as usize).zip(rows.clone()) {
                let start = row as u64 * self.row_length;
                strip.draw(
                    &mut canvas.part(0, y, width, strip::ROWS),
                    start..self.bits.min(start + self.row_length),
                );
            }
            outcome.inspect(|outcome| {
                draw_outcome(&mut canvas.part(0, top, width, OUTCOME_ROWS - 1), trial, outcome, theme)
            });
        }
        if self.work.latest.as_ref().is_none_or(|(_, outcome)| outcome.flips != self.flips) {
            canvas.put(0, top, "Decoding…", theme.muted());
        }
        self.draw_rivals(&mut canvas.part(0, top + OUTCOME_ROWS, width, self.table_rows()), scene);
        border
            .detail(format!("bit {} of {}", grouped(self.cursor), grouped(self.bits)))
            .detail(counted(self.flips.len(), "flip"))
            .footer("←→ move  Space flip  Enter worst bit  Ctrl-Z mend  Ctrl-N codec  Esc close")
            .showing(wide(&rows), count)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        self.follow(state);
        match action {
            Action::Move(direction) => self.travel(direction),
            Action::Toggle if self.bits > 0 => self.toggle(self.cursor, state),
            Action::Pick(bit) if (bit as u64) < self.bits => self.toggle(bit as u64, state),
            Action::Undo => {
                self.flips.clear();
                self.work.decode(&self.flips, state);
            }
            Action::Confirm => {
                let own =
                    self.work.rivals.iter().find(|rival| rival.codec.id == state.analysis.options.codec().id);
                if let Some((_, bit)) = own.and_then(|own| own.sweep.as_ref().ok()?.worst) {
                    self.flips.clear();
                    self.toggle(bit, state);
                }
            }
            _ => {}
        }
        Verdict::Stay
    }
}
