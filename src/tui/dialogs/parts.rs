//! What several dialogs draw or offer alike.

use std::fmt::Display;
use std::ops::Range;

use ratatui::style::Style;

use crate::source::typed::name;
use crate::tui::model::Action;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, ListWindow, TextField};

/// A field in the first row, and a rule in the second.
pub fn draw_prompt(canvas: &mut Canvas, field: &mut TextField, placeholder: &str, theme: Theme) {
    canvas.put(0, 0, "›", theme.accent());
    field.draw(&mut canvas.part(2, 0, canvas.width() - 2, 1), placeholder, theme);
    draw_rule(canvas, 1, theme);
}

pub fn draw_rule(canvas: &mut Canvas, y: i32, theme: Theme) {
    canvas.part(0, y, canvas.width(), 1).fill("─", theme.muted());
}

/// A row of a list, which a click picks.
pub fn draw_row(canvas: &mut Canvas, y: i32, index: usize, text: &str, style: Style) {
    canvas.part(0, y, canvas.width(), 1).fill(" ", style);
    canvas.put(1, y, text, style);
    canvas.on_click(0, y, canvas.width(), Action::Pick(index));
}

/// Such as `3 of 20…`, and nothing once all are done.
pub fn progress(done: usize, count: usize) -> String {
    if done < count { format!("{done} of {count}…") } else { String::new() }
}

/// Returns the row after the text.
pub fn draw_problem(canvas: &mut Canvas, y: i32, problem: impl Display, theme: Theme) -> i32 {
    canvas.put_wrapped(y, &format!("{problem}."), theme.error())
}

/// Symbols with their weights or codewords, as they are typed: `a=0 b=10`.
pub fn table_text(entries: impl IntoIterator<Item = (impl AsRef<str>, String)>) -> String {
    let mut pieces = Vec::new();
    for (symbol, value) in entries {
        pieces.push(format!("{}={value}", name::write(symbol.as_ref())));
    }
    pieces.join(" ")
}

#[derive(PartialEq)]
pub enum ListLine {
    Heading(&'static str),
    /// With its row among the items.
    Item(usize),
}

/// The lines of a list, given the heading that each item stands under. An empty heading takes no line.
pub fn list_lines(headings: impl Iterator<Item = &'static str>) -> Vec<ListLine> {
    let mut lines = Vec::new();
    let mut current = "";
    for (row, heading) in headings.enumerate() {
        if heading != current {
            current = heading;
            lines.push(ListLine::Heading(heading));
        }
        lines.push(ListLine::Item(row));
    }
    lines
}

/// The lines to show in `room` rows, with the chosen item among them.
pub fn visible_lines(window: &mut ListWindow, lines: &[ListLine], row: usize, room: i32) -> Range<usize> {
    let chosen = lines.iter().position(|line| *line == ListLine::Item(row)).unwrap_or(0);
    // The line above comes into view too, since it may be the heading.
    window.rows(lines.len(), room, Some(chosen.saturating_sub(1)));
    window.rows(lines.len(), room, Some(chosen))
}
