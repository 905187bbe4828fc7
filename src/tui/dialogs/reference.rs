//! The contents of the help and of the page of figures.

use super::page::{Line, paragraph, span};
use crate::export;
use crate::tui::keymap::{GROUPS, Group, Mode};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::columns;

const KEY_WIDTH: i32 = 17;
const MIN_TWO_COLUMN_WIDTH: i32 = 96;

pub fn help(scene: &Scene, width: i32) -> Vec<Line> {
    let theme = scene.theme;
    let options = &scene.analysis.options;
    let mut lines =
        paragraph(&format!("{}: {}", options.codec().name, options.how()), 0, width, theme.plain());
    // Dialogs name their own keys on their borders.
    let groups = GROUPS
        .iter()
        .filter(|group| group.modes.contains(&Mode::Browsing) || group.modes.contains(&Mode::Typing));
    // The keys for browsing are many, so they fill the left column alone.
    let (browsing, others): (Vec<_>, Vec<_>) = groups.partition(|group| group.title == GROUPS[0].title);
    let mut left = key_lines(&browsing, 0, theme);
    if width >= MIN_TWO_COLUMN_WIDTH {
        let right = key_lines(&others, width / 2, theme);
        left.resize(left.len().max(right.len()), Line::new());
        for (line, rest) in left.iter_mut().zip(right) {
            line.extend(rest);
        }
    } else {
        lines.extend(key_lines(&others, 0, theme));
    }
    lines.extend(left);
    lines
}

/// Groups with the same title stand under one heading.
fn key_lines(groups: &[&Group], x: i32, theme: Theme) -> Vec<Line> {
    let mut lines = Vec::new();
    for section in groups.chunk_by(|a, b| a.title == b.title) {
        lines.push(Line::new());
        lines.push(vec![span(x, section[0].title, theme.strong())]);
        for binding in section.iter().flat_map(|group| group.bindings) {
            let keys = span(x, binding.label, theme.accent());
            lines.push(vec![keys, span(x + KEY_WIDTH, binding.help, theme.plain())]);
        }
    }
    lines
}

pub fn figures(scene: &Scene, width: i32) -> Vec<Line> {
    let theme = scene.theme;
    let notes = scene.analysis.notes.iter();
    let mut lines: Vec<Line> =
        notes.flat_map(|note| paragraph(note, 0, width, theme.warning().not_bold())).collect();
    if !lines.is_empty() {
        lines.push(Line::new());
    }
    let figures = export::content::figures::list(scene.analysis);
    let labels_end = figures.iter().map(|figure| columns(figure.label)).max().unwrap_or(0) + 2;
    let values_end = labels_end + figures.iter().map(|figure| columns(&figure.value)).max().unwrap_or(0);
    for figure in figures {
        let mut rows = paragraph(figure.meaning, values_end + 2, width.max(values_end + 22), theme.muted());
        rows[0].push(span(0, figure.label.to_string(), theme.plain()));
        rows[0].push(span(values_end - columns(&figure.value), figure.value, theme.strong()));
        lines.extend(rows);
    }
    lines
}
