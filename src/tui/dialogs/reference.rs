//! The contents of the help and of the page of figures.

use crate::base::visible;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::export::content::figures;
use crate::tui::keymap::{GROUPS, KeyGroup, Mode};
use crate::tui::scene::Scene;
use crate::tui::widgets::spans::{padded, paragraph};
use crate::tui::widgets::{columns, fitted};

const SETTING_WIDTH: i32 = 20;
const VALUE_WIDTH: i32 = 12;
const KEY_WIDTH: usize = 17;
const MIN_TWO_COLUMN_WIDTH: i32 = 96;

pub fn help(scene: &Scene, width: i32) -> Vec<Line> {
    let how = format!("{}: {}", scene.analysis.description.name, scene.analysis.how());
    let mut lines = paragraph(Line::new(), &how, Tone::PLAIN, width);
    // Dialogs name their own keys on their borders.
    let groups = GROUPS
        .iter()
        .filter(|group| group.modes.contains(&Mode::Browsing) || group.modes.contains(&Mode::Typing));
    // The keys for browsing are many, so they fill the left column alone.
    let (browsing, others): (Vec<_>, Vec<_>) = groups.partition(|group| group.title == GROUPS[0].title);
    let mut left = key_lines(&browsing);
    let right = key_lines(&others);
    if width >= MIN_TWO_COLUMN_WIDTH {
        left.resize(left.len().max(right.len()), Line::new());
        for (line, rest) in left.iter_mut().zip(right) {
            *line = [padded(line.clone(), width / 2), rest].concat();
        }
    } else {
        lines.extend(right);
    }
    lines.extend(left);
    lines
}

/// Groups with the same title stand under one heading.
fn key_lines(groups: &[&KeyGroup]) -> Vec<Line> {
    let mut lines = Vec::new();
    for section in groups.chunk_by(|a, b| a.title == b.title) {
        lines.push(Line::new());
        lines.push(vec![Span::new(section[0].title, Tone::PLAIN.bold())]);
        for binding in section.iter().flat_map(|group| group.bindings) {
            lines
                .push(vec![Span::accent(format!("{:KEY_WIDTH$}", binding.label)), Span::plain(binding.help)]);
        }
    }
    lines
}

pub fn figures(scene: &Scene, width: i32) -> Vec<Line> {
    if scene.state.jobs.analysing.is_running() {
        return vec![vec![Span::muted("The figures are being worked out…")]];
    }
    let mut lines = Vec::new();
    for note in &scene.analysis.notes {
        lines.extend(paragraph(Line::new(), note, Tone::of(Ink::Warning), width));
    }
    if !lines.is_empty() {
        lines.push(Line::new());
    }
    let figures = figures::list(scene.analysis);
    let labels_end = figures.iter().map(|figure| columns(figure.label)).max().unwrap_or(0) + 2;
    let values_end = labels_end + figures.iter().map(|figure| columns(&figure.value)).max().unwrap_or(0);
    for figure in figures {
        let mut lead = padded(vec![Span::plain(figure.label)], values_end - columns(&figure.value));
        lead.push(Span::new(figure.value + "  ", Tone::PLAIN.bold()));
        lines.extend(paragraph(lead, figure.meaning, Tone::MUTED, width.max(values_end + 22)));
    }
    for reason in figures::reasons_for_gaps(scene.analysis) {
        lines.push(Line::new());
        lines.extend(paragraph(Line::new(), &reason, Tone::MUTED, width));
    }
    lines
}

/// The codec's rule, and what each of its options does.
pub fn how(scene: &Scene, width: i32) -> Vec<Line> {
    let analysis = scene.analysis;
    let mut lines = vec![vec![Span::accent(analysis.description.name)]];
    lines.extend(paragraph(Line::new(), &analysis.how(), Tone::PLAIN, width));
    let settings: Vec<_> = analysis.option_values().collect();
    if !settings.is_empty() {
        lines.extend([Line::new(), vec![Span::new("The conventions in force", Tone::PLAIN.bold())]]);
    }
    for (spec, value) in settings {
        let value = if value.is_empty() { "none".to_owned() } else { fitted(&visible(value), VALUE_WIDTH) };
        let lead = vec![Span::accent(format!("{}={value} ", spec.key))];
        lines.extend(paragraph(padded(lead, SETTING_WIDTH), spec.help, Tone::PLAIN, width));
    }
    lines
}
