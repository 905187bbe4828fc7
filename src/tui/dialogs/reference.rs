//! The contents of the page of figures, and of the page on how the codec works.

use crate::base::visible;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::export::content::figures;
use crate::tui::scene::Scene;
use crate::tui::widgets::spans::{padded, paragraph};
use crate::tui::widgets::{columns, fitted};

const SETTING_WIDTH: i32 = 20;
const VALUE_WIDTH: i32 = 12;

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
