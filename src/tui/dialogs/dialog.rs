//! What every dialog provides, and how it is placed on the screen.

use crate::tui::keymap::Mode;
use crate::tui::model::{Action, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Response {
    Stay,
    Close,
    /// Close, and take this action as if its key had been pressed.
    Run(Action),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DialogPosition {
    Centre,
    /// Over the bottom pane.
    Low,
    /// In rows of its own at the bottom of the window, with the model and the figures above it.
    Docked,
}

/// The columns and rows inside a dialog's border.
#[derive(Debug, Clone, Copy)]
pub struct DialogSize {
    pub width: i32,
    pub height: i32,
}

pub trait Dialog {
    /// A dialog with no text field gives [`Mode::Menu`].
    fn mode(&self) -> Mode {
        Mode::Field
    }

    fn size(&self, scene: &Scene, max: DialogSize) -> DialogSize;

    fn position(&self) -> DialogPosition {
        DialogPosition::Centre
    }

    /// Takes the results of its tasks, and notices a new analysis. Called before each frame and after
    /// each event.
    fn update(&mut self, _state: &mut State) {}

    /// Whether a task of its own is running.
    fn is_busy(&self) -> bool {
        false
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border;

    fn handle(&mut self, action: Action, state: &mut State) -> Response;

    /// Takes Esc. A dialog with something open inside it closes only that.
    fn escape(&mut self, _state: &mut State) -> Response {
        Response::Close
    }

    fn paste(&mut self, _text: &str, _state: &mut State) {}
}

fn largest_size(screen: &Canvas) -> DialogSize {
    DialogSize { width: screen.width() - 4, height: screen.height() - 2 }
}

/// The rows that a docked dialog wants, borders included. `None` for any other.
pub fn docked_rows(dialog: &dyn Dialog, screen: &Canvas, scene: &Scene) -> Option<i32> {
    let is_docked = dialog.position() == DialogPosition::Docked;
    is_docked.then(|| dialog.size(scene, largest_size(screen)).height + 2)
}

/// A docked dialog fills the last `dock` rows.
pub fn draw(dialog: &mut dyn Dialog, screen: &mut Canvas, scene: &Scene, dock: i32) {
    let max = largest_size(screen);
    let wanted = dialog.size(scene, max);
    // A dialog nearly as wide as the screen takes all of it, rather than leave thin strips of the panes.
    let width = if wanted.width + 8 > max.width { screen.width() } else { wanted.width + 4 };
    let rows = wanted.height.min(max.height) + 2;
    let spare_rows = screen.height() - rows;
    let (top, height) = match dialog.position() {
        DialogPosition::Centre => ((spare_rows - 2) / 2, rows),
        DialogPosition::Low => (spare_rows - 3, rows),
        DialogPosition::Docked => (screen.height() - dock, dock),
    };
    screen.hide_cursor();
    screen.on_click_anywhere(Action::Escape);
    let mut canvas = screen.part((screen.width() - width) / 2, top.max(0), width, height);
    canvas.clear();
    // A click outside closes the dialog. A click on its background picks no row, and so does nothing.
    canvas.on_click_anywhere(Action::Pick(usize::MAX));
    let border = dialog.draw(&mut canvas.part(2, 1, width - 4, height - 2), scene);
    border.draw(&mut canvas, scene, true);
}
