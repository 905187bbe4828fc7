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

/// The codec's rules for both directions, the conventions in force, and what its other options do.
pub fn how(scene: &Scene, width: i32) -> Vec<Line> {
    let analysis = scene.analysis;
    let heading = |text: &str| vec![Span::new(text, Tone::PLAIN.bold())];
    let mut lines = vec![vec![Span::accent(analysis.description.name)]];
    lines.extend(paragraph(heading("Encoding  "), &analysis.how_to_encode(), Tone::PLAIN, width));
    lines.extend(paragraph(heading("Decoding  "), analysis.how_to_decode(), Tone::PLAIN, width));

    let stated = analysis.stated_options();
    let mut in_force = Vec::new();
    let mut others = Vec::new();
    for (spec, value) in analysis.option_values() {
        if let Some((_, sentence)) = stated.iter().find(|(key, _)| *key == spec.key) {
            let setting = format!("{}={} ", spec.key, fitted(&visible(value), VALUE_WIDTH));
            let lead = padded(vec![Span::accent(setting)], SETTING_WIDTH);
            in_force.extend(paragraph(lead, sentence, Tone::PLAIN, width));
        } else {
            let lead = padded(vec![Span::plain(format!("{} ", spec.key))], SETTING_WIDTH);
            others.extend(paragraph(lead, spec.help, Tone::MUTED, width));
        }
    }
    let other_title = if in_force.is_empty() { "Options" } else { "Other options" };
    for (title, part) in [("The conventions in force", in_force), (other_title, others)] {
        if !part.is_empty() {
            lines.extend([Line::new(), heading(title)]);
            lines.extend(part);
        }
    }
    lines
}
