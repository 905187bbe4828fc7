//! A text field for dialogs, one row high or several.

use super::canvas::Canvas;
use super::flow::{Flow, FlowWindow};
use super::text_flow::TextFlow;
use crate::base::MAX_EDITABLE_BYTES;
use crate::tui::model::{Action, Edit, editor};
use crate::tui::theme::Theme;

pub const PASTE_TOO_LARGE: &str = "that paste is larger than the 256 KiB that can be edited";

#[derive(Debug, Default)]
pub struct TextField {
    text: String,
    cursor: usize,
    /// The whole text is selected, so typing or a paste replaces it.
    is_selected: bool,
    window: FlowWindow,
}

impl TextField {
    pub fn holding(text: String) -> Self {
        Self { cursor: text.len(), text, ..Self::default() }
    }

    pub fn selected(text: String) -> Self {
        Self { is_selected: !text.is_empty(), ..Self::holding(text) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns whether the piece was small enough to be taken.
    pub fn paste(&mut self, piece: &str) -> bool {
        let kept = if self.is_selected { 0 } else { self.text.len() };
        let fits = kept + piece.len() <= MAX_EDITABLE_BYTES;
        if fits {
            if self.is_selected {
                *self = Self::default();
            }
            editor::insert(&mut self.text, &mut self.cursor, piece);
        }
        fits
    }

    /// Takes an edit or a move of the cursor. Returns whether the text changed.
    pub fn handle(&mut self, action: Action) -> bool {
        // A blank keeps the selected text, since it starts one more entry of a table.
        if self.is_selected && matches!(action, Action::Edit(Edit::Insert(c)) if c != ' ') {
            *self = Self::default();
        }
        self.is_selected &= !matches!(action, Action::Edit(_) | Action::Caret(_) | Action::Move(_));
        let before = self.text.len();
        match action {
            Action::Edit(edit) => editor::apply(&mut self.text, &mut self.cursor, edit),
            Action::Caret(offset) => self.cursor = editor::snap(&self.text, offset),
            Action::Move(direction) => {
                let flow = TextFlow { text: &self.text, width: self.window.row_width() };
                let moved = self.window.move_cursor(&flow, &self.text, self.cursor, direction);
                self.cursor = moved.unwrap_or(self.cursor);
            }
            _ => {}
        }
        self.text.len() != before
    }

    pub fn draw(&mut self, canvas: &mut Canvas, placeholder: &str, theme: Theme) {
        if let Some((x, y)) = self.draw_without_cursor(canvas, placeholder, theme) {
            canvas.show_cursor(x, y);
        }
    }

    /// Returns where the cursor would be.
    pub fn draw_without_cursor(
        &mut self,
        canvas: &mut Canvas,
        placeholder: &str,
        theme: Theme,
    ) -> Option<(i32, i32)> {
        let flow = TextFlow { text: &self.text, width: canvas.width() };
        let mut cursor = None;
        for (y, row) in (0..).zip(self.window.rows(&flow, canvas.height(), Some(self.cursor as u64))) {
            for (at, x, item) in flow.columns(row) {
                let is_selected = self.is_selected && (at as usize) < self.text.len();
                let style = if is_selected { theme.plain().reversed() } else { theme.plain() };
                canvas.put(x, y, &flow.glyph(at), style);
                canvas.on_click(x, y, canvas.width(), Action::Caret(at as usize));
                if (at..item.next).contains(&(self.cursor as u64)) {
                    cursor = Some((x, y));
                }
            }
        }
        if self.text.is_empty() {
            canvas.put(0, 0, placeholder, theme.muted());
        }
        cursor
    }
}
