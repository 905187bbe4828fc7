//! All codecs ranked on the current input. Rows fill in as they finish.

use super::dialog::{Dialog, DialogSize, Response};
use super::parts::progress;
use crate::base::counted;
use crate::codec::Options;
use crate::export::reports::ranking::{self, BarCell, BarScale};
use crate::study::compare::{self, CodecResult, Measurement, Ranking};
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, Inspection, State, Task};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, ListWindow, columns, fitted, wide};

const MIN_BAR_WIDTH: i32 = 16;

pub struct CompareDialog {
    task: Task<Measurement>,
    ranking: Ranking,
    codec_count: usize,
    /// By id, because rows move while others arrive.
    chosen: &'static str,
    window: ListWindow,
}

impl CompareDialog {
    pub fn new(state: &State) -> Self {
        let request = state.subject.request.clone();
        let rows = Vec::from_iter(state.subject.inspection.as_ref().and_then(Inspection::as_row));
        let codec_count = rows.len() + compare::entrants(&request).len();
        let chosen =
            rows.first().filter(|_| state.inspection().is_some()).map_or(state.codec().id, CodecResult::name);
        let mut task = Task::new(&state.jobs.workers);
        task.start(move |monitor, send| compare::compare(&request, monitor, send));
        let ranking = Ranking { input_bits: None, rows };
        Self { task, ranking, codec_count, chosen, window: ListWindow::default() }
    }

    fn chosen_index(&self) -> Option<usize> {
        self.ranking.rows.iter().position(|row| row.name() == self.chosen)
    }

    /// The chosen row's problem or note, or else the legend of the bars.
    fn draw_last_line(&self, canvas: &mut Canvas, scale: &BarScale, theme: Theme) {
        let row = self.chosen_index().map(|index| &self.ranking.rows[index]);
        let (text, style) = match row.and_then(|row| row.problem.as_ref()) {
            Some(problem) => (problem.to_string(), theme.error()),
            None => (row.and_then(ranking::remark).unwrap_or_else(|| scale.legend()), theme.muted()),
        };
        canvas.put(1, canvas.height() - 1, &fitted(&text, canvas.width() - 1), style);
    }
}

fn draw_bar(canvas: &mut Canvas, row: &CodecResult, is_bad: bool, scale: &BarScale, theme: Theme) {
    for (x, cell) in (0..).zip(scale.bar(row, canvas.width() as usize)) {
        let style = match cell {
            BarCell::Line { .. } => theme.plain(),
            _ if is_bad => theme.warning(),
            _ => theme.accent(),
        };
        canvas.put(x, 0, cell.glyph(), style.not_bold());
    }
}

impl Dialog for CompareDialog {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, _: &Scene, max: DialogSize) -> DialogSize {
        DialogSize { width: max.width.min(120), height: self.codec_count as i32 + 3 }
    }

    fn update(&mut self, _: &mut State) {
        for measurement in self.task.results() {
            self.ranking.add(measurement);
        }
    }

    fn is_busy(&self) -> bool {
        self.task.is_running()
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let summary = ranking::summary(&self.ranking).filter(|_| !self.is_busy());
        if let Some(summary) = &summary {
            canvas.put(1, canvas.height() - 2, &fitted(summary, canvas.width() - 1), theme.strong());
        }
        let room = canvas.height() - 2 - i32::from(summary.is_some());
        let shown = self.window.rows(self.ranking.rows.len(), room, self.chosen_index());
        let mut lines = ranking::figure_lines(&self.ranking, true);
        // The bars show the payload anyway, so its column is left out when room is short.
        if columns(&lines[0]) + 1 + MIN_BAR_WIDTH >= canvas.width() {
            lines = ranking::figure_lines(&self.ranking, false);
        }
        let bar_start = canvas.put(1, 0, &lines[0], theme.muted()) + 2;
        let scale = BarScale::new(&self.ranking);
        for (y, index) in (1..).zip(shown.clone()) {
            let row = &self.ranking.rows[index];
            let saves_nothing = self.ranking.saves_nothing(row);
            let style = match saves_nothing {
                _ if row.name() == self.chosen => theme.chosen(),
                true => theme.muted(),
                false => theme.plain(),
            };
            canvas.put(0, y, &format!(" {} ", lines[index + 1]), style);
            canvas.put(1, y, row.name(), style.bold());
            draw_bar(
                &mut canvas.part(bar_start, y, canvas.width(), 1),
                row,
                row.loses || saves_nothing,
                &scale,
                theme,
            );
            canvas.on_click(0, y, canvas.width(), Action::Pick(index));
        }
        self.draw_last_line(canvas, &scale, theme);
        let input_bits = self.ranking.input_bits;
        let has_loss = self.ranking.rows.iter().any(|row| row.loses);
        Border::titled(if has_loss {
            "All codecs, smallest first, lossy last"
        } else {
            "All codecs, smallest first"
        })
        .detail(progress(self.ranking.rows.len(), self.codec_count))
        .detail(input_bits.map_or(String::new(), |bits| format!("input {}", counted(bits, "bit"))))
        .footer("↑↓ move  Enter open  Esc close")
        .showing(wide(&shown), self.ranking.rows.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        let chosen = self.chosen_index();
        let index = match action {
            Action::Move(direction) => {
                direction.in_list(chosen.unwrap_or(0), self.ranking.rows.len(), self.window.page)
            }
            Action::Pick(index) => index,
            Action::Confirm if let Some(index) = chosen => index,
            _ => return Response::Stay,
        };
        let Some(row) = self.ranking.rows.get(index) else { return Response::Stay };
        self.chosen = row.name();
        if matches!(action, Action::Move(_)) {
            return Response::Stay;
        }
        let Some(codec) = row.codec else {
            state.resume_inspecting();
            return Response::Close;
        };
        // The row was measured with the defaults, whatever was last set for that codec.
        if codec.id != state.codec().id {
            state.apply_options(Options::defaults(codec));
        }
        state.stop_inspecting();
        Response::Close
    }
}
