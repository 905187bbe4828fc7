//! All codecs ranked on the current input. Rows fill in as they finish.

use std::sync::mpsc::{Receiver, channel};

use super::{Dialog, Verdict};
use crate::base::wording::counted;
use crate::codec::Options;
use crate::export::reports::ranking::{self, BarCell, HEADINGS, Scale};
use crate::study::compare::{self, Row};
use crate::tui::keymap::Mode;
use crate::tui::model::action::Action;
use crate::tui::model::jobs::JobKind;
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};

const SHORTEST_BAR: i32 = 16;

pub struct CompareDialog {
    arriving: Receiver<Row>,
    rows: Vec<Row>,
    expected: usize,
    /// By id, because rows move while others arrive.
    chosen: &'static str,
    window: ListWindow,
}

impl CompareDialog {
    pub fn new(state: &mut State) -> Self {
        let request = state.subject.request.clone();
        let (sender, arriving) = channel();
        let (expected, chosen) = (compare::entrants(&request).len(), request.options.codec().id);
        state.jobs.start(JobKind::Dialog, move |monitor| {
            compare::compare(&request, monitor, |row| drop(sender.send(row)));
            Box::new(|_| {})
        });
        Self { arriving, rows: Vec::new(), expected, chosen, window: ListWindow::default() }
    }

    fn place(&self) -> Option<usize> {
        self.rows.iter().position(|row| row.codec.id == self.chosen)
    }
}

impl Dialog for CompareDialog {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, _: &Scene, most: (i32, i32)) -> (i32, i32) {
        (most.0.min(120), self.expected as i32 + 2)
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        self.rows.extend(self.arriving.try_iter());
        compare::rank(&mut self.rows);
        let shown = self.window.rows(self.rows.len(), canvas.height() - 2, self.place());
        let cells: Vec<[String; 5]> = self.rows.iter().map(ranking::cells).collect();
        let width_of = |column: usize| {
            cells.iter().map(|row| columns(&row[column])).fold(columns(HEADINGS[column]), i32::max) + 2
        };
        let names_end = self.rows.iter().map(|row| columns(row.codec.id)).max().unwrap_or(5) + 1;
        // The bars show payload and table anyway, so those numbers go first when room is short.
        let is_roomy = names_end + (0..5).map(width_of).sum::<i32>() + SHORTEST_BAR < canvas.width();
        let mut ends = Vec::new();
        for column in if is_roomy { 0 } else { 2 }..HEADINGS.len() {
            ends.push((column, ends.last().map_or(names_end, |&(_, end)| end) + width_of(column)));
        }
        let bar_start = ends.last().map_or(0, |&(_, end)| end) + 2;
        let scale = Scale::new(&self.rows);
        canvas.put(1, 0, "codec", theme.muted());
        ends.iter().for_each(|&(column, end)| _ = canvas.put_right(end, 0, HEADINGS[column], theme.muted()));
        for (y, index) in (1..).zip(shown.clone()) {
            let row = &self.rows[index];
            let is_chosen = row.codec.id == self.chosen;
            let style = if is_chosen { theme.chosen() } else { theme.plain() };
            let is_good =
                row.round_trip != Some(false) && row.stats.total_ratio.is_none_or(|ratio| ratio <= 1.0);
            canvas.part(0, y, bar_start - 1, 1).fill(" ", style);
            canvas.put(1, y, row.codec.id, style.bold());
            ends.iter().for_each(|&(column, end)| _ = canvas.put_right(end, y, &cells[index][column], style));
            for (x, cell) in (bar_start..).zip(scale.bar(row, (canvas.width() - bar_start).max(0) as usize)) {
                let ink = match cell {
                    BarCell::Line { .. } => theme.plain(),
                    _ if is_good => theme.accent(),
                    _ => theme.warning(),
                };
                canvas.put(x, y, cell.glyph(), ink.not_bold());
            }
            canvas.on_click(0, y, canvas.width(), Action::Pick(index));
        }
        let problem = self.place().and_then(|place| self.rows[place].problem.as_ref());
        let note = self.place().and_then(|place| ranking::digits_note(&self.rows[place]));
        let (last_line, style) = problem
            .map_or((note.unwrap_or_else(|| scale.legend()), theme.muted()), |problem| {
                (problem.to_string(), theme.error())
            });
        canvas.put(1, canvas.height() - 1, &fitted(&last_line, canvas.width() - 1), style);
        let progress =
            (self.rows.len() < self.expected).then(|| format!("{} of {}…", self.rows.len(), self.expected));
        let input = self
            .rows
            .iter()
            .find_map(|row| row.stats.input_bits)
            .map(|bits| format!("input {}", counted(bits, "bit")));
        Border::titled("All codecs, smallest first")
            .detail(progress.unwrap_or_default())
            .detail(input.unwrap_or_default())
            .footer("↑↓ move  Enter open  Esc close")
            .showing(wide(&shown), self.rows.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        let row = match action {
            Action::Move(direction) => {
                Some(direction.in_list(self.place().unwrap_or(0), self.rows.len(), self.window.page))
            }
            Action::Pick(row) => Some(row),
            Action::Confirm => self.place(),
            _ => None,
        };
        let Some(row) = row.and_then(|row| self.rows.get(row)) else { return Verdict::Stay };
        self.chosen = row.codec.id;
        if matches!(action, Action::Move(_)) {
            return Verdict::Stay;
        }
        // The row was measured with the defaults, whatever was last set for that codec.
        if row.codec.id != state.subject.request.options.codec().id {
            state.apply_options(Options::defaults(row.codec));
        }
        state.stop_inspecting();
        Verdict::Close
    }
}
