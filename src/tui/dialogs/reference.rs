//! The contents of the help and of the page of figures.

use super::page::{Line, paragraph};
use crate::export;
use crate::tui::keymap::{GROUPS, Mode};
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::columns;

pub fn help(scene: &Scene, width: i32) -> Vec<Line> {
    let theme = scene.theme;
    let codec = scene.analysis.options.codec();
    let mut lines =
        paragraph(&format!("{}: {}", codec.name, scene.analysis.options.how()), 0, width, theme.plain());
    // The keys for browsing are short and many, so they fill the left column alone.
    let mut sides: [Vec<Line>; 2] = Default::default();
    let is_wide = width >= 96;
    let mut title = "";
    // Dialogs name their own keys on their borders.
    for group in GROUPS
        .iter()
        .filter(|group| group.modes.iter().any(|mode| matches!(mode, Mode::Browsing | Mode::Typing)))
    {
        let side = usize::from(group.title != GROUPS[0].title);
        let (left, key_room) = (if is_wide { side as i32 * width / 2 } else { 0 }, 17);
        if std::mem::replace(&mut title, group.title) != group.title {
            sides[side].extend([Line::new(), vec![(left, title.into(), theme.strong())]]);
        }
        sides[side].extend(group.bindings.iter().map(|binding| {
            vec![
                (left, binding.label.into(), theme.accent()),
                (left + key_room, binding.help.into(), theme.plain()),
            ]
        }));
    }
    let [mut first, second] = sides;
    if is_wide {
        first.resize(first.len().max(second.len()), Line::new());
        first.iter_mut().zip(second).for_each(|(line, more)| line.extend(more));
    } else {
        first = second.into_iter().chain(first).collect();
    }
    lines.extend(first);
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
        rows[0].push((0, figure.label.to_string(), theme.plain()));
        rows[0].push((values_end - columns(&figure.value), figure.value, theme.strong()));
        lines.extend(rows);
    }
    lines
}
