//! Stands in for the three middle panes where the codec can make nothing of the input.

use super::pane::Pane;
use crate::base::Error;
use crate::codec::exhibit::{Line, Span, Tone};
use crate::codec::recording::Unsuited;
use crate::input::samples;
use crate::tui::model::{Action, Move};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, spans};

const WIDEST_TEXT: i32 = 70;

#[derive(Default)]
pub struct UnsuitedPane;

/// Whether the steps would mislead, or the codec has refused the input.
pub fn has_no_model(scene: &Scene) -> bool {
    matches!(scene.analysis.recording.unsuited(), Some(Unsuited::Pointless(_))) || refusal(scene).is_some()
}

/// A code table that does not fit the message still has its tree.
fn refusal<'a>(scene: &Scene<'a>) -> Option<&'a Error> {
    scene.state.failure.as_ref().filter(|_| scene.analysis.table().is_none() && !scene.state.is_decoding())
}

impl Pane for UnsuitedPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let sentence = match (refusal(scene), scene.analysis.recording.unsuited()) {
            (Some(error), _) => format!("{} cannot code this input: {error}.", scene.state.codec().name),
            (None, Some(Unsuited::Pointless(sentence) | Unsuited::Poor(sentence))) => sentence.clone(),
            (None, None) => String::new(),
        };
        let room = (canvas.width() - 4).min(WIDEST_TEXT);
        let mut lines = spans::paragraph(Line::new(), &sentence, Tone::PLAIN, room);
        let offer_row = lines.len() as i32 + 1;
        if let Some(sample) = samples::best_for(scene.state.codec()) {
            let key = if scene.state.typing { "Esc, then S " } else { "S " };
            let offer = format!("loads a sample that suits it: {}.", sample.title);
            lines.push(Line::new());
            lines.extend(spans::paragraph(vec![Span::accent(key)], &offer, Tone::PLAIN, room));
        }
        let width = lines.iter().map(|line| spans::width(line)).fold(0, i32::max);
        let left = (canvas.width() - width) / 2;
        let top = ((canvas.height() - lines.len() as i32) / 2).max(0);
        spans::draw_lines(&mut canvas.part(left, top, width, lines.len() as i32), scene, &lines);
        canvas.on_click(left, top + offer_row, width, Action::LoadBestSample);
        Border::titled(scene.state.codec().name)
    }

    fn travel(&mut self, _: &Scene, _: Move) -> Option<Action> {
        None
    }

    fn scroll(&mut self, _: &Scene, _: isize) {}
}
