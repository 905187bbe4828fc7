//! A text field for dialogs, one row high or several.

use super::canvas::Canvas;
use super::flow::{Flow, FlowWindow};
use super::text_flow::TextFlow;
use crate::base::limits::MAX_EDITABLE_BYTES;
use crate::tui::model::action::{Action, Edit};
use crate::tui::model::editor;
use crate::tui::theme::Theme;

pub const PASTE_TOO_LARGE: &str = "that paste is larger than the 256 KiB that can be edited";

#[derive(Debug, Default)]
pub struct Field {
    text: String,
    cursor: usize,
    /// The text is an untouched offer, which typing or a paste replaces.
    is_selected: bool,
    window: FlowWindow,
}

impl Field {
    pub fn holding(text: String) -> Self {
        Self { cursor: text.len(), text, ..Self::default() }
    }

    pub fn offering(text: String) -> Self {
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
        // A blank can only be meant to start one more entry.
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
                self.cursor =
                    self.window.move_cursor(&flow, &self.text, self.cursor, direction).unwrap_or(self.cursor);
            }
            _ => {}
        }
        self.text.len() != before
    }

    pub fn draw(&mut self, canvas: &mut Canvas, placeholder: &str, theme: Theme) {
        let flow = TextFlow { text: &self.text, width: canvas.width() };
        let selected = theme.plain().reversed();
        for (y, row) in (0..).zip(self.window.rows(&flow, canvas.height(), Some(self.cursor as u64))) {
            for (at, x, item) in flow.columns(row) {
                let is_selected = self.is_selected && (at as usize) < self.text.len();
                canvas.put(x, y, &flow.glyph(at), if is_selected { selected } else { theme.plain() });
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
