//! Lays a judgement out as coloured lines.

use crate::base::{SymbolId, shortened};
use crate::codec::Options;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::export::reports::check::finding::{Finding, MARGIN, Mark};
use crate::export::reports::check::findings::{READINGS, findings};
use crate::source::EntryId;
use crate::study::check::Judgement;
use crate::tui::scene::Scene;
use crate::tui::widgets::spans::{padded, paragraph};

const PROMPT: &str =
    "Type a code table, such as  a=0 b=10 c=11,  or just  0 10 11.  An entry such as  d=?  is completed.";
const WITHOUT_WEIGHTS: &str = "With weights or a message, the code is also compared with the best one.";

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
        let lines = group.into_iter().flat_map(|finding| finding_lines(finding, judgement, scene, width));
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

fn describe_options(options: &Options) -> String {
    let changed: Vec<String> =
        options.changed().map(|(spec, value)| format!("{}={}", spec.key, shortened(value, 48))).collect();
    let settings = if changed.is_empty() { "its default options".to_owned() } else { changed.join("  ") };
    format!("{} with {settings}", options.codec().name)
}

fn finding_lines(finding: Finding, judgement: &Judgement, scene: &Scene, width: i32) -> Vec<Line> {
    let ink = match finding.mark {
        Mark::Yes => Ink::Success,
        Mark::Fault => Ink::Error,
        Mark::No | Mark::Fact => Ink::Plain,
    };
    let heading = padded(vec![Span::new(finding.heading(), Tone::of(ink).bold())], MARGIN as i32);
    let mut lines = paragraph(heading, &finding.text, Tone::PLAIN, width);
    lines.extend(finding.evidence.into_iter().map(|row| evidence_line(row, judgement, scene)));
    lines
}

fn evidence_line(row: Line, judgement: &Judgement, scene: &Scene) -> Line {
    // Symbols keep the colours that they have in the panes. Those that the panes lack get the next ones.
    let alphabet = &scene.source.alphabet;
    let symbol = |entry: EntryId| {
        let known = alphabet.find(judgement.code.entries[entry].0.as_bytes());
        known.unwrap_or((alphabet.len() + entry) as SymbolId)
    };
    let mut line = padded(Line::new(), MARGIN as i32);
    for mut span in row {
        if let Ink::Symbol(entry) = span.tone.ink {
            span.tone.ink = Ink::Symbol(symbol(entry as EntryId));
        }
        line.push(span);
    }
    line
}
