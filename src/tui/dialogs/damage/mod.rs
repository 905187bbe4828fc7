//! Flips bits of the coded message, and shows what a decoder makes of them.

mod strip;
mod work;

use std::collections::BTreeSet;
use std::ops::Range;

use strip::{BitRow, MARGIN};
use work::{DamageTasks, DecodedTrial};

use super::dialog::{Dialog, DialogSize, Response};
use crate::base::{counted, grouped};
use crate::export::reports::damage::{self as report, HEADINGS};
use crate::export::text::layout::aligned;
use crate::study::damage::{FlipOutcome, Trial};
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, Move, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, ListWindow, columns, fitted, wide};

const MAX_WIDTH: i32 = 132;
const MAX_STRIPS: u64 = 5;

/// The two texts, the verdict's two lines, and a blank one.
const OUTCOME_ROWS: i32 = 5;

/// The selected bit, or the first of the selected token or symbol.
fn selected_bit(state: &State) -> u64 {
    let scene = Scene::new(state, Theme::basic(false));
    let token = scene.current_token().and_then(|index| state.analysis.token(index));
    scene.lit.bit.or(token.map(|token| token.bits.start)).unwrap_or(0)
}

pub struct DamageDialog {
    /// The generation of the analysis that is being damaged.
    generation: u64,
    bit_count: u64,
    cursor: u64,
    flips: BTreeSet<u64>,
    work: DamageTasks,
    window: ListWindow,
    /// The bits in a row of the last frame.
    row_length: u64,
}

impl DamageDialog {
    pub fn new(state: &State) -> Self {
        Self::flipping(selected_bit(state), state)
    }

    fn flipping(bit: u64, state: &State) -> Self {
        let has_message = state.analysis.source.message.is_some();
        let bit_count = if has_message { state.analysis.stats.payload_bits.unwrap_or(0) as u64 } else { 0 };
        let mut dialog = Self {
            generation: state.generation,
            bit_count,
            cursor: 0,
            flips: BTreeSet::new(),
            work: DamageTasks::new(state),
            window: ListWindow::default(),
            row_length: 1,
        };
        if bit_count > 0 {
            dialog.toggle(bit.min(bit_count - 1));
            dialog.work.measure_codecs(state);
        }
        dialog
    }

    fn toggle(&mut self, bit: u64) {
        self.cursor = bit;
        if !self.flips.remove(&bit) {
            self.flips.insert(bit);
        }
        self.work.decode(&self.flips);
    }

    /// The bit whose flip does the most damage, once the dialog's codec has been measured.
    fn worst_bit(&self, state: &State) -> Option<u64> {
        let own =
            self.work.others.iter().find(|measured| measured.codec.id == state.analysis.description.id)?;
        let (_, bit) = own.sweep.as_ref().ok()?.worst?;
        Some(bit)
    }

    fn move_cursor(&mut self, direction: Move) {
        let row_start = self.cursor - self.cursor % self.row_length;
        let rows_down = direction.rows(self.window.page).unwrap_or(0) as i64;
        let target = match direction {
            Move::Left | Move::WordLeft => self.cursor.saturating_sub(1),
            Move::Right | Move::WordRight => self.cursor + 1,
            Move::RowStart => row_start,
            Move::RowEnd => row_start + self.row_length - 1,
            Move::First => 0,
            Move::Last => u64::MAX,
            _ => self.cursor.saturating_add_signed(rows_down * self.row_length as i64),
        };
        self.cursor = target.min(self.bit_count.saturating_sub(1));
    }

    fn table_rows(&self) -> i32 {
        self.work.codecs.len() as i32 + 1
    }

    /// The outcome of the current flips, unless a long message is still being decoded.
    fn outcome(&self) -> Option<&FlipOutcome> {
        let outcome = &self.work.latest.as_ref()?.outcome;
        (outcome.flips == self.flips).then_some(outcome)
    }

    fn draw_strips(&self, canvas: &mut Canvas, rows: Range<usize>, scene: &Scene) {
        let Some(DecodedTrial { trial, .. }) = &self.work.latest else { return };
        let strip = BitRow { trial, outcome: self.outcome(), flips: &self.flips, cursor: self.cursor, scene };
        for (index, row) in (0..).zip(rows) {
            let start = row as u64 * self.row_length;
            let end = self.bit_count.min(start + self.row_length);
            strip.draw(&mut canvas.part(0, index * strip::ROWS, canvas.width(), strip::ROWS), start..end);
        }
    }

    fn draw_codec_table(&self, canvas: &mut Canvas, scene: &Scene) {
        let theme = scene.theme;
        let others = &self.work.others;
        let table = report::comparison(others, &self.work.codecs[others.len()..]);
        let mut lines = aligned(&table);
        let end = canvas.put(0, 0, &lines.next().unwrap_or_default(), theme.muted());
        for ((y, line), codec) in (1..).zip(lines).zip(&self.work.codecs) {
            let is_own = codec.id == scene.analysis.description.id;
            canvas.put(0, y, &line, if is_own { theme.accent() } else { theme.plain() });
        }
        // A problem stands in place of the two figures of damage.
        let x = end - columns(&HEADINGS[2..].join("  "));
        for (y, measured) in (1..).zip(others) {
            if let Err(problem) = &measured.sweep {
                canvas.part(x, y, canvas.width(), 1).clear();
                canvas.put(x, y, &fitted(&problem.to_string(), canvas.width() - x), theme.muted());
            }
        }
    }
}

fn draw_outcome(canvas: &mut Canvas, trial: &Trial, outcome: &FlipOutcome, theme: Theme) {
    let [original, decoded] = report::excerpts(trial, outcome, (canvas.width() - MARGIN).max(0) as usize);
    let mut draw_excerpt = |y, label, [before, damaged, after]: [String; 3], damage_style| {
        canvas.put(0, y, label, theme.muted());
        let x = canvas.put(MARGIN, y, &before, theme.plain());
        canvas.put(x, y, damaged.trim_end(), damage_style);
        canvas.put(x + columns(&damaged), y, &after, theme.plain());
    };
    draw_excerpt(0, "original", original, theme.strong().underlined());
    draw_excerpt(1, "decoded", decoded, theme.error().reversed());
    let verdict =
        if outcome.flips.is_empty() { "No bit is flipped.".into() } else { report::verdict(trial, outcome) };
    canvas.put_wrapped(2, &verdict, theme.plain());
}

impl Dialog for DamageDialog {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, _: &Scene, max: DialogSize) -> DialogSize {
        if self.bit_count == 0 || self.work.problem.is_some() {
            return DialogSize { width: 60, height: 3 };
        }
        let width = max.width.min(MAX_WIDTH);
        let strips = self.bit_count.div_ceil(strip::row_length(width)).min(MAX_STRIPS) as i32;
        let below = OUTCOME_ROWS + self.table_rows();
        let fitting_strips = (max.height - below) / strip::ROWS;
        DialogSize { width, height: strips.min(fitting_strips).max(1) * strip::ROWS + below }
    }

    fn update(&mut self, state: &mut State) {
        // A compressed file may have been read since the dialog opened.
        state.stop_inspecting();
        if self.generation != state.generation {
            *self = Self::flipping(self.cursor, state);
        }
        self.work.collect();
    }

    fn is_busy(&self) -> bool {
        self.work.is_busy()
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let width = canvas.width();
        let border = Border::titled(format!("Damage: {}", scene.analysis.description.name));
        if self.bit_count == 0 || self.work.problem.is_some() {
            let text = match &self.work.problem {
                Some(problem) if self.bit_count > 0 => &format!("{problem}."),
                _ => "There are no bits to flip. Close this, and press i to type a message.",
            };
            canvas.put_wrapped(0, text, theme.plain());
            return border.footer("Esc close");
        }
        self.row_length = strip::row_length(width);
        let room = ((canvas.height() - OUTCOME_ROWS - self.table_rows()) / strip::ROWS).max(1);
        let count = self.bit_count.div_ceil(self.row_length);
        let rows = self.window.rows(count as usize, room, Some((self.cursor / self.row_length) as usize));
        let top = room * strip::ROWS;
        self.draw_strips(canvas, rows.clone(), scene);
        let mut area = canvas.part(0, top, width, OUTCOME_ROWS - 1);
        if let Some(latest) = &self.work.latest
            && let Some(outcome) = self.outcome()
        {
            draw_outcome(&mut area, &latest.trial, outcome, theme);
        } else {
            area.put(0, 0, "Decoding…", theme.muted());
        }
        self.draw_codec_table(&mut canvas.part(0, top + OUTCOME_ROWS, width, self.table_rows()), scene);
        border
            .detail(format!("bit {} of {}", grouped(self.cursor), grouped(self.bit_count)))
            .detail(counted(self.flips.len(), "flip"))
            .footer("←→ move  Space flip  Enter worst bit  Ctrl-Z undo  Ctrl-N codec  Esc close")
            .showing(wide(&rows), count)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Move(direction) => self.move_cursor(direction),
            Action::Toggle if self.bit_count > 0 => self.toggle(self.cursor),
            Action::Pick(bit) if (bit as u64) < self.bit_count => self.toggle(bit as u64),
            Action::Undo => {
                self.flips.clear();
                self.work.decode(&self.flips);
            }
            Action::Confirm if let Some(bit) = self.worst_bit(state) => {
                self.flips.clear();
                self.toggle(bit);
            }
            _ => {}
        }
        Response::Stay
    }
}
