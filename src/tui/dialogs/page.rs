//! A page of text to read and scroll.

use super::dialog::{Dialog, DialogSize, Response};
use crate::codec::exhibit::Line;
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, Move, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, ListWindow, spans, wide};

const WIDTH: i32 = 104;

pub struct Page {
    title: &'static str,
    /// Gives the lines for a width.
    lay_out: fn(&Scene, i32) -> Vec<Line>,
    window: ListWindow,
}

impl Page {
    pub fn new(title: &'static str, lay_out: fn(&Scene, i32) -> Vec<Line>) -> Self {
        Self { title, lay_out, window: ListWindow::default() }
    }
}

impl Dialog for Page {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, scene: &Scene, max: DialogSize) -> DialogSize {
        let lines = (self.lay_out)(scene, WIDTH.min(max.width));
        DialogSize { width: WIDTH, height: lines.len() as i32 }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let lines = (self.lay_out)(scene, canvas.width());
        let rows = self.window.rows(lines.len(), canvas.height(), None);
        spans::draw_lines(canvas, scene, &lines[rows.clone()]);
        let keys = if rows.len() < lines.len() { "↑↓ scroll  Esc close" } else { "Esc close" };
        Border::titled(self.title).footer(keys).showing(wide(&rows), lines.len() as u64)
    }

    fn handle(&mut self, action: Action, _: &mut State) -> Response {
        match action {
            Action::Confirm => return Response::Close,
            Action::Move(Move::First | Move::RowStart) => self.window.scroll(isize::MIN),
            Action::Move(Move::Last | Move::RowEnd) => self.window.scroll(isize::MAX / 2),
            Action::Move(direction) => self.window.scroll(direction.rows(self.window.page).unwrap_or(0)),
            _ => {}
        }
        Response::Stay
    }
}
