//! Lays a judgement out as coloured lines.

use crate::base::shortened;
use crate::codec::Options;
use crate::export::reports::check::evidence::{Ink, Row};
use crate::export::reports::check::finding::{Finding, MARGIN, Mark};
use crate::export::reports::check::findings::findings;
use crate::source::EntryId;
use crate::study::check::Judgement;
use crate::tui::dialogs::page::{Line, paragraph, span};
use crate::tui::scene::Scene;
use crate::tui::widgets::columns;

const PROMPT: &str =
    "Type a code table, such as  a=0 b=10 c=11,  or just  0 10 11.  An entry such as  d=?  is completed.";
const WITHOUT_WEIGHTS: &str = "With weights or a message, the code is also compared with the best one.";

/// The readings come first while their bits are being typed, so that they are in view.
pub fn lay_out(judgement: Option<&Judgement>, readings_first: bool, scene: &Scene, width: i32) -> Vec<Line> {
    let muted = scene.theme.muted();
    let Some(judgement) = judgement else { return paragraph(PROMPT, 0, width, muted) };
    let mut groups = findings(judgement, (width as usize).saturating_sub(MARGIN), describe_options);
    if readings_first && judgement.readings.is_some() {
        groups.rotate_right(1);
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
        sections.push(paragraph(&notes.join(" "), 0, width, muted));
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
    let theme = scene.theme;
    let style = match finding.mark {
        Mark::Yes => theme.success(),
        Mark::Fault => theme.error(),
        Mark::No | Mark::Fact => theme.strong(),
    };
    let mut lines = paragraph(&finding.text, MARGIN as i32, width, theme.plain());
    lines[0].push(span(0, finding.heading(), style));
    lines.extend(finding.exhibit.into_iter().map(|row| exhibit_line(row, judgement, scene)));
    lines
}

fn exhibit_line(row: Row, judgement: &Judgement, scene: &Scene) -> Line {
    // Symbols keep the colours that they have in the panes.
    let colour = |entry: EntryId| {
        let symbol = scene.source.alphabet.find(judgement.code.entries[entry].0.as_bytes());
        symbol.map_or(scene.theme.palette(entry as u32), |symbol| scene.colour(symbol))
    };
    let mut line = Line::new();
    let mut x = MARGIN as i32;
    for (text, ink) in row {
        let style = match ink {
            Ink::Plain => scene.theme.plain(),
            Ink::Muted => scene.theme.muted(),
            Ink::New => scene.theme.success(),
            Ink::Free => scene.theme.warning(),
            Ink::Symbol(entry) => colour(entry).bold(),
        };
        line.push(span(x, &text, style));
        x += columns(&text);
    }
    line
}
