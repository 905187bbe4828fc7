//! How the exercise went, and the list of the steps so far.

use super::asking::side_note;
use super::marks::{OUTCOMES, mark, verdict};
use super::words::{hanging, label, words};
use crate::codec::exhibit::{Line, Span, Tone};
use crate::layout::wrapping::wrapped_line;
use crate::study::practice::Outcome;
use crate::tui::practice::sitting::Sitting;

const LABEL_WIDTH: i32 = 8;

/// The score, the answer and the command, and then the last step and the slips, the latest first.
pub fn lines(sitting: &Sitting, width: i32) -> Vec<Line> {
    let session = &sitting.session;
    let mut rows = wrapped_line(&score(sitting), width);
    let answer = session.problem().answer_to_read(session.solution());
    rows.extend(hanging(
        label("Answer", LABEL_WIDTH),
        &words(answer.trim_end_matches('\n'), Tone::PLAIN.bold()),
        width,
    ));
    if let Some(command) = &sitting.command {
        let mut line = words(command, Tone::ACCENT);
        if sitting.id.is_none() {
            line.push(Span::plain("  and then P"));
        }
        rows.extend(hanging(label("Again", LABEL_WIDTH), &line, width));
    }
    if let Some(note) = &sitting.note {
        rows.extend(side_note(note, width));
    }
    for (index, step) in session.taken().iter().enumerate().rev() {
        if step.outcome == Outcome::Wrong || index + 1 == session.taken().len() {
            rows.extend(verdict(index, step, width));
        }
    }
    rows
}

fn score(sitting: &Sitting) -> Line {
    let mut line = Line::new();
    for (outcome, name) in OUTCOMES {
        let (count, mark) = (sitting.count(outcome), mark(outcome));
        let tone = if count == 0 { Tone::MUTED } else { mark.tone };
        line.push(Span::new(format!("{} {count} {name}   ", mark.text), tone));
    }
    line
}

/// What was said of each step, the latest first. The last is left out while it stands under the field.
pub fn log(sitting: &Sitting, width: i32) -> Vec<Line> {
    let taken = sitting.session.taken();
    let count = taken.len().saturating_sub(usize::from(sitting.note.is_none()));
    let mut rows = Vec::new();
    for (index, step) in taken[..count].iter().enumerate().rev() {
        rows.extend(verdict(index, step, width));
    }
    if rows.is_empty() {
        let text =
            "After a wrong answer the step is repaired, and you go on. One that cannot be read costs no try.";
        return wrapped_line(&words(text, Tone::MUTED), width);
    }
    rows
}

/// What the marks mean.
pub fn legend() -> Line {
    let mut line = vec![Span::plain(" ")];
    for (outcome, name) in OUTCOMES {
        line.extend([mark(outcome), Span::muted(format!(" {name} "))]);
    }
    line
}
