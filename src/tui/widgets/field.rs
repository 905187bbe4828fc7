//! A text field for dialogs, one row high or several.

use super::canvas::Canvas;
use super::flow::{Flow, FlowWindow};
use super::text_flow::TextFlow;
use crate::engine::limits::MAX_EDITABLE_BYTES;
use crate::tui::action::Action;
use crate::tui::editor;
use crate::tui::theme::Theme;

pub const PASTE_TOO_LARGE: &str = "that paste is larger than the 256 KiB that can be edited";

#[derive(Debug, Default)]
pub struct Field {
    text: String,
    cursor: usize,
    window: FlowWindow,
}

impl Field {
    pub fn holding(text: String) -> Self {
        Self { cursor: text.len(), text, ..Self::default() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns whether the piece was small enough to be taken.
    pub fn paste(&mut self, piece: &str) -> bool {
        let fits = self.text.len() + piece.len() <= MAX_EDITABLE_BYTES;
        if fits {
            editor::insert(&mut self.text, &mut self.cursor, piece);
        }
        fits
    }

    /// Takes an edit or a move of the cursor. Returns whether the text changed.
    pub fn handle(&mut self, action: Action) -> bool {
        let before = self.text.len();
        match action {
            Action::Edit(edit) => editor::apply(&mut self.text, &mut self.cursor, edit),
            Action::Caret(offset) => self.cursor = editor::snap(&self.text, offset),
            Action::Move(direction) => {
                let flow = TextFlow { text: &self.text, width: self.window.row_width() };
                self.cursor =
                    self.window.move_cursor(&flow, &self.text, self.cursor, direction).unwrap_or(self.cursor);
            }
            _ => {}
        }
        self.text.len() != before
    }

    pub fn draw(&mut self, canvas: &mut Canvas, placeholder: &str, theme: Theme) {
        let flow = TextFlow { text: &self.text, width: canvas.width() };
        for (y, row) in (0..).zip(self.window.rows(&flow, canvas.height(), Some(self.cursor as u64))) {
            for (at, x, item) in flow.columns(row) {
                canvas.put(x, y, &flow.glyph(at), theme.plain());
                canvas.on_click(x, y, canvas.width(), Action::Caret(at as usize));
                if (at..item.next).contains(&(self.cursor as u64)) {
                    canvas.show_cursor(x, y);
                }
            }
        }
        if self.text.is_empty() {
            canvas.put(0, 0, placeholder, theme.muted());
        }
    }
}
