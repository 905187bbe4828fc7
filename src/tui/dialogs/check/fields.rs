//! The labelled fields of the dialogs that check.

use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, TextField};

pub const LABEL_WIDTH: i32 = 6;
const MAX_ROWS: usize = 4;

/// How many rows the field takes in a dialog of this width.
pub fn rows_for(field: &TextField, width: i32) -> i32 {
    let wrapped_rows = field.text().chars().count() / (width - LABEL_WIDTH).max(1) as usize + 1;
    let typed_rows = field.text().split('\n').count();
    wrapped_rows.max(typed_rows).min(MAX_ROWS) as i32
}

pub fn draw_field(
    canvas: &mut Canvas,
    label: &str,
    field: &mut TextField,
    placeholder: &str,
    has_focus: bool,
    theme: Theme,
) {
    canvas.put(0, 0, label, if has_focus { theme.accent() } else { theme.muted() });
    let mut area = canvas.part(LABEL_WIDTH, 0, canvas.width(), canvas.height());
    if has_focus {
        field.draw(&mut area, placeholder, theme);
    } else {
        field.draw_without_cursor(&mut area, placeholder, theme);
    }
}
