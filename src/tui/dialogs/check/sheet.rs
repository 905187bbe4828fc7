//! Lays a judgement out as coloured lines, and scrolls through them.

use std::ops::Range;

use crate::base::{SymbolId, shortened, visible_symbol};
use crate::codec::Options;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::export::reports::check::finding::{Finding, MARGIN, Mark};
use crate::export::reports::check::findings::{READINGS, findings};
use crate::source::EntryId;
use crate::study::check::Judgement;
use crate::tui::dialogs::parts::{draw_problem, draw_rule};
use crate::tui::model::Move;
use crate::tui::scene::Scene;
use crate::tui::widgets::spans::{draw_lines, padded, paragraph};
use crate::tui::widgets::{Border, Canvas, ListWindow, wide};

const PROMPT: &str =
    "Type a code table, such as  a=0 b=10 c=11,  or just  0 10 11.  An entry such as  d=?  is completed.";
const WITHOUT_WEIGHTS: &str = "With weights or a message, the code is also compared with the best one.";

/// The part of a dialog below its fields.
#[derive(Default)]
pub struct Sheet {
    lines: Vec<Line>,
    /// The width that the lines were laid out for. `None` if they are stale.
    width: Option<i32>,
    window: ListWindow,
    shown: Range<usize>,
}

impl Sheet {
    pub fn mark_stale(&mut self) {
        self.width = None;
    }

    pub fn overflows(&self) -> bool {
        self.lines.len() > self.window.page
    }

    pub fn scroll(&mut self, direction: Move) {
        self.window.scroll(direction.rows(self.window.page).unwrap_or(0));
    }

    pub fn scroll_to_top(&mut self) {
        self.window.scroll(isize::MIN);
    }

    /// Draws a rule or the `problem` in row `top`, and the lines below it. `lay_out` renews stale ones.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        mut top: i32,
        problem: Option<&str>,
        scene: &Scene,
        lay_out: impl FnOnce() -> Vec<Line>,
    ) {
        if let Some(problem) = problem {
            top = draw_problem(canvas, top, problem, scene.theme);
        } else {
            draw_rule(canvas, top, scene.theme);
            top += 1;
        }
        if self.width != Some(canvas.width()) {
            self.lines = lay_out();
            self.width = Some(canvas.width());
        }
        self.shown = self.window.rows(self.lines.len(), canvas.height() - top, None);
        let mut lines = self.lines[self.shown.clone()].to_vec();
        if problem.is_some() {
            // The judgement is of an earlier text, so it fades.
            lines.iter_mut().flatten().for_each(|span| span.tone = Tone::PENDING);
        }
        draw_lines(&mut canvas.part(0, top, canvas.width(), canvas.height()), scene, &lines);
    }

    /// A border that shows which lines are in view.
    pub fn border(&self, title: &str) -> Border {
        Border::titled(title).showing(wide(&self.shown), self.lines.len() as u64)
    }
}

/// The readings come first while their bits are being typed, so that they are in view.
pub fn lay_out(judgement: Option<&Judgement>, readings_first: bool, scene: &Scene, width: i32) -> Vec<Line> {
    let remark = |text: &str| paragraph(Line::new(), text, Tone::MUTED, width);
    let Some(judgement) = judgement else { return remark(PROMPT) };
    let mut groups = findings(judgement, (width as usize).saturating_sub(MARGIN), describe_options);
    if readings_first {
        groups.sort_by_key(|group| group[0].label != READINGS);
    }
    let mut sections: Vec<Vec<Line>> = Vec::new();
    for group in groups {
        let lines = group.into_iter().flat_map(|finding| {
            finding_lines(finding, width, |row| in_symbol_colours(row, judgement, scene))
        });
        sections.push(lines.collect());
    }
    let mut notes = judgement.notes.clone();
    if judgement.optimality.is_none() && judgement.missing.is_empty() {
        notes.push(WITHOUT_WEIGHTS.into());
    }
    if !notes.is_empty() {
        // The sets may be long, so they stay last.
        let place = sections.len() - usize::from(judgement.suffix_sets.is_some());
        sections.insert(place, remark(&notes.join(" ")));
    }
    sections.join(&Line::new())
}

/// Findings whose evidence has no colours of symbols.
pub fn plain_findings(groups: Vec<Vec<Finding>>, width: i32) -> Vec<Line> {
    let mut sections: Vec<Vec<Line>> = Vec::new();
    for group in groups {
        sections
            .push(group.into_iter().flat_map(|finding| finding_lines(finding, width, |row| row)).collect());
    }
    sections.join(&Line::new())
}

pub fn describe_settings(settings: &[(&str, &str)]) -> String {
    let setting = |(key, value): &(&str, &str)| format!("{key}={}", visible_symbol(&shortened(value, 48)));
    settings.iter().map(setting).collect::<Vec<_>>().join("  ")
}

fn describe_options(options: &Options) -> String {
    let changed: Vec<(&str, &str)> = options.changed().map(|(spec, value)| (spec.key, value)).collect();
    let settings =
        if changed.is_empty() { "its default options".to_owned() } else { describe_settings(&changed) };
    format!("{} with {settings}", options.codec().name)
}

fn finding_lines(finding: Finding, width: i32, coloured: impl Fn(Line) -> Line) -> Vec<Line> {
    let ink = match finding.mark {
        Mark::Yes => Ink::Success,
        Mark::Fault => Ink::Error,
        Mark::No | Mark::Fact => Ink::Plain,
    };
    let heading = padded(vec![Span::new(finding.heading(), Tone::of(ink).bold())], MARGIN as i32);
    let mut lines = paragraph(heading, &finding.text, Tone::PLAIN, width);
    for row in finding.evidence {
        let mut line = padded(Line::new(), MARGIN as i32);
        line.extend(coloured(row));
        lines.push(line);
    }
    lines
}

fn in_symbol_colours(mut row: Line, judgement: &Judgement, scene: &Scene) -> Line {
    // Symbols keep the colours that they have in the panes. Those that the panes lack get the next ones.
    let alphabet = &scene.source.alphabet;
    let symbol = |entry: EntryId| {
        let known = alphabet.find(judgement.code.entries[entry].0.as_bytes());
        known.unwrap_or((alphabet.len() + entry) as SymbolId)
    };
    for span in &mut row {
        if let Ink::Symbol(entry) = span.tone.ink {
            span.tone.ink = Ink::Symbol(symbol(entry as EntryId));
        }
    }
    row
}
