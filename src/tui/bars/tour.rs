//! The tour's place above the panes: a heading with its keys, a few sentences, and one thing to try.

use crate::codec::exhibit::{Emphasis, Ink, Line, Span, Tone};
use crate::input::tour::{self, TourStop};
use crate::layout::wrapping::wrapped_line;
use crate::tui::keymap::{self, Mode};
use crate::tui::model::Action;
use crate::tui::model::action::TourMove;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted, spans};

/// The stop on screen, if the tour is on.
pub fn stop(scene: &Scene) -> Option<&'static TourStop> {
    tour::stops().get(scene.state.tour_stop?)
}

/// The lines under the heading, in a window of this width. A roomy one gets more of the words.
pub fn words(stop: &TourStop, width: i32, is_roomy: bool) -> Vec<Line> {
    let text = if is_roomy { format!("{} {}", stop.says, stop.more) } else { stop.says.clone() };
    let mut lines = wrapped_line(&styled(&text), width - 2);
    let mut task = vec![Span::new("Try: ", Tone::PLAIN.bold())];
    task.extend(styled(&stop.task));
    lines.extend(wrapped_line(&task, width - 2));
    lines
}

/// A span for each word. The keys, which stand between backticks, are lit, so that even a dot is seen.
fn styled(text: &str) -> Line {
    let mut line = Line::new();
    for (index, piece) in text.split('`').enumerate() {
        if index % 2 == 1 {
            line.push(Span::new(piece, Tone { emphasis: Emphasis::Lit, ..Tone::of(Ink::Accent).bold() }));
        } else {
            line.extend(piece.split_inclusive(' ').map(Span::plain));
        }
    }
    line
}

pub fn draw(canvas: &mut Canvas, words: &[Line], scene: &Scene) {
    let (Some(index), Some(stop)) = (scene.state.tour_stop, stop(scene)) else { return };
    let (width, height) = (canvas.width(), canvas.height());
    let style = scene.theme.chosen();
    canvas.part(0, 0, width, 1).fill(" ", style);
    let keys_start = draw_keys(canvas, index, scene);
    let title = format!("Tour {} of {}: {}", index + 1, tour::stops().len(), stop.title);
    canvas.put(1, 0, &fitted(&title, keys_start - 2), style);
    spans::draw_lines(&mut canvas.part(1, 1, width - 2, height - 1), scene, words);
}

/// Draws them from the right, and returns the column where they start.
fn draw_keys(canvas: &mut Canvas, index: usize, scene: &Scene) -> i32 {
    let state = scene.state;
    let mode = if state.typing { Mode::Typing } else { Mode::Browsing };
    let next = if index + 1 < tour::stops().len() { "next" } else { "finish" };
    let style = scene.theme.chosen();
    let mut x = canvas.width() + 1;
    for (direction, word) in [(TourMove::Toggle, "leave"), (TourMove::Next, next), (TourMove::Back, "back")] {
        let action = Action::Tour(direction);
        let Some(key) = keymap::key_for(action, mode).filter(|_| state.obstacle(action).is_none()) else {
            continue;
        };
        let key = key.to_string();
        let length = columns(&key) + 1 + columns(word);
        x -= length + 2;
        let after_key = canvas.put(x, 0, &key, style.underlined());
        canvas.put(after_key + 1, 0, word, style.not_bold());
        canvas.on_click(x, 0, length, action);
    }
    x
}
