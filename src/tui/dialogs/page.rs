//! A page of text to read and scroll.

use ratatui::style::Style;

use super::{Dialog, Verdict};
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, wrapped};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};

const WIDTH: i32 = 104;

/// Pieces of text, each at its column.
pub type Line = Vec<(i32, String, Style)>;

pub fn paragraph(text: &str, x: i32, width: i32, style: Style) -> Vec<Line> {
    wrapped(text, width - x).into_iter().map(|line| vec![(x, line, style)]).collect()
}

pub struct Page {
    title: &'static str,
    /// Lays the page out for a width.
    lines: fn(&Scene, i32) -> Vec<Line>,
    window: ListWindow,
}

impl Page {
    pub fn new(title: &'static str, lines: fn(&Scene, i32) -> Vec<Line>) -> Self {
        Self { title, lines, window: ListWindow::default() }
    }
}

impl Dialog for Page {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, scene: &Scene, most: (i32, i32)) -> (i32, i32) {
        (WIDTH, (self.lines)(scene, WIDTH.min(most.0)).len() as i32)
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let lines = (self.lines)(scene, canvas.width());
        let rows = self.window.rows(lines.len(), canvas.height(), None);
        for (y, line) in (0..).zip(&lines[rows.clone()]) {
            line.iter().for_each(|(x, text, style)| _ = canvas.put(*x, y, text, *style));
        }
        let keys = if rows.len() < lines.len() { "↑↓ scroll  Esc close" } else { "Esc close" };
        Border::titled(self.title).footer(keys).showing(wide(&rows), lines.len() as u64)
    }

    fn handle(&mut self, action: Action, _: &mut State) -> Verdict {
        match action {
            Action::Confirm => return Verdict::Close,
            Action::Move(Move::First | Move::RowStart) => self.window.scroll(isize::MIN),
            Action::Move(Move::Last | Move::RowEnd) => self.window.scroll(isize::MAX / 2),
            Action::Move(direction) => self.window.scroll(direction.rows(self.window.page).unwrap_or(0)),
            _ => {}
        }
        Verdict::Stay
    }
}
