//! The mark for how a step went, the sentence on it, and the top line with a mark for every step.

use super::words::{hanging, words};
use crate::base::shortened;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::study::practice::{Outcome, TakenStep};
use crate::tui::practice::sitting::Sitting;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, spans};

/// From the best to the worst, each with its name.
pub const OUTCOMES: [(Outcome, &str); 4] = [
    (Outcome::Right, "right"),
    (Outcome::RightWithHint, "with a hint"),
    (Outcome::Shown, "shown"),
    (Outcome::Wrong, "wrong"),
];

/// So many characters of a wrong answer are repeated.
const QUOTED_LENGTH: usize = 24;

pub fn mark(outcome: Outcome) -> Span {
    let (sign, ink) = match outcome {
        Outcome::Right => ("✓", Ink::Success),
        Outcome::RightWithHint => ("◐", Ink::Success),
        Outcome::Shown => ("○", Ink::Warning),
        Outcome::Wrong => ("✗", Ink::Error),
    };
    Span::new(sign, Tone::of(ink).bold())
}

/// What is said of a step, counted from 0: its answer, and the reason or the explanation.
pub fn verdict(index: usize, step: &TakenStep, width: i32) -> Vec<Line> {
    let (number, answer) = (index + 1, set_off(&step.answer));
    let head = match step.outcome {
        Outcome::Right | Outcome::RightWithHint => format!("Step {number} is right. "),
        Outcome::Shown => format!("Step {number}: the answer is {answer}. "),
        Outcome::Wrong => {
            format!(
                "Step {number}: the answer is {answer}, not {}. ",
                set_off(&shortened(&step.typed, QUOTED_LENGTH))
            )
        }
    };
    let mark = mark(step.outcome);
    let mut line = words(&head, mark.tone);
    line.extend(words(&step.remark, Tone::PLAIN));
    hanging(vec![mark, Span::plain(" ")], &line, width)
}

/// Quotes an answer that could be taken for the sentence's own blanks or punctuation.
fn set_off(answer: &str) -> String {
    const SIGNS: [char; 5] = [' ', '.', ',', ':', ';'];
    if answer.starts_with(SIGNS) || answer.ends_with(SIGNS) {
        format!("'{answer}'")
    } else {
        answer.to_owned()
    }
}

/// The id or the codec, the step, and the marks.
pub fn draw_top_line(canvas: &mut Canvas, scene: &Scene, sitting: &Sitting) {
    let theme = scene.theme;
    let session = &sitting.session;
    let name = match sitting.id {
        Some(id) => id.to_string(),
        None => session.solution().description.name.to_owned(),
    };
    let count = session.step_count();
    let place = |step: usize| format!("step {step} of {count}");
    let x = canvas.put(0, 0, &name, theme.chosen()) + 2;
    let now = if sitting.is_finished() { "finished".to_owned() } else { place(session.taken().len() + 1) };
    canvas.put(x, 0, &now, theme.strong());
    let x = x + columns(&place(count)) + 2;
    let end = spans::put_line(canvas, scene, x, 0, &row_of_marks(session.taken(), count, canvas.width() - x));
    if end + 2 + columns("bitlens practice") <= canvas.width() {
        canvas.put_right(canvas.width(), 0, "bitlens practice", theme.muted());
    }
}

/// Where not all fit, those around the current step are shown.
fn row_of_marks(taken: &[TakenStep], count: usize, room: i32) -> Line {
    let room = room.max(0) as usize;
    let gap = if 2 * count <= room { " " } else { "" };
    let first = taken.len().saturating_sub(room * 3 / 4).min(count.saturating_sub(room));
    let mut line = Line::new();
    for index in first..count.min(first + room) {
        line.push(match taken.get(index) {
            Some(step) => mark(step.outcome),
            None if index == taken.len() => Span::accent("▸"),
            None => Span::muted("·"),
        });
        line.push(Span::plain(gap));
    }
    line
}
