//! Shares the window between the pinned codec, on the left, and the chosen one.

use ratatui::layout::Rect;

use super::Screen;
use crate::study::difference::Difference;
use crate::tui::bars;
use crate::tui::model::PaneId;
use crate::tui::panes::{both_codes, outer_rows};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas};

/// From this height on, the captions of both steps have rows of their own.
const TALL_WINDOW: i32 = 32;

impl Screen {
    /// Returns where the caption stands.
    pub(super) fn draw_side_by_side(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        pinned: &Scene,
        window_height: i32,
    ) -> Rect {
        // A stage's strip stands in for the funnel.
        let scene = &Scene { shows_all_panes: false, lit: scene.lit.clone(), ..*scene };
        let (width, height) = (canvas.width(), canvas.height());
        let half = width / 2;
        let (top, _) = outer_rows(scene, width, window_height);
        let bottom =
            [scene, pinned].map(|side| outer_rows(side, half, window_height).1).into_iter().fold(2, i32::max);
        let is_tall = window_height >= TALL_WINDOW;
        let input = top + 2;
        let has_output = scene.source.message.is_some() || pinned.source.message.is_some();
        let (caption, encoded) = match (is_tall, has_output) {
            (true, true) => (3, bottom + 2),
            (false, true) => (2, bottom + 2),
            (_, false) => (4, 0),
        };
        let middle = height - input - caption - encoded;
        self.draw_pane(PaneId::Input, &mut canvas.part(0, 0, width, input), scene);
        self.draw_models(&mut canvas.part(0, input, width, middle), scene, pinned);

        let below = &mut canvas.part(0, input + middle, width, caption + encoded);
        let is_stepping = scene.state.step().is_some() && scene.state.notice.is_none();
        let halves = [(pinned, 0, half), (scene, half, width - half)];
        if is_stepping && !is_tall && has_output {
            // In a short window the two captions need the rows of the output.
            for (side, x, wide) in halves {
                let boxed = &mut below.part(x, 0, wide, caption + encoded);
                Border::titled("This step").draw(boxed, scene, false);
                bars::caption::draw(&mut boxed.part(2, 1, wide - 4, caption + encoded - 2), side, false);
            }
            return below.part(1, 0, width - 2, caption).area();
        }
        if is_stepping {
            for (side, x, wide) in halves {
                bars::caption::draw(&mut below.part(x + 1, 0, wide - 2, caption), side, false);
            }
        } else if let Some(sentence) = bars::versus::sentence(scene, pinned) {
            below.part(1, 0, width - 2, caption).put_wrapped(0, &sentence, scene.theme.plain());
        } else {
            bars::caption::draw(&mut below.part(1, 0, width - 2, caption), scene, false);
        }
        if has_output {
            self.draw_pinned_output(&mut below.part(0, caption, half, encoded), pinned);
            self.draw_pane(PaneId::Encoded, &mut below.part(half, caption, width - half, encoded), scene);
        }
        below.part(1, 0, width - 2, caption).area()
    }

    /// Two code tables have their codewords between them.
    fn draw_models(&mut self, canvas: &mut Canvas, scene: &Scene, pinned: &Scene) {
        let (width, height) = (canvas.width(), canvas.height());
        let wanted = both_codes::wanted_width(scene, pinned);
        let codes = wanted.map_or(0, |wanted| (wanted + 2).max(width * 26 / 100).min(width * 35 / 100));
        let left = (width - codes) / 2;
        let difference = Difference::new(pinned.analysis, scene.analysis);
        let places = [(PaneId::Frequencies, 0, left), (PaneId::Model, left + codes, width - left - codes)];
        for ((pane, x, wide), name) in places.into_iter().zip(difference.names) {
            let area = &mut canvas.part(x, 0, wide, height);
            let mut border = self.draw_inside(pane, area, scene);
            border.title = name;
            if pane == PaneId::Frequencies {
                border.details.insert(0, "pinned".into());
            }
            border.draw(area, scene, scene.state.focus == pane);
        }
        if codes > 0 {
            self.draw_pane(PaneId::Codes, &mut canvas.part(left, 0, codes, height), scene);
        }
    }

    fn draw_pinned_output(&mut self, canvas: &mut Canvas, pinned: &Scene) {
        let (width, height) = (canvas.width(), canvas.height());
        let inside = &mut canvas.part(1, 1, width - 2, height - 2).of_pinned();
        let border = self.pinned_panes.get(PaneId::Encoded, pinned).draw(inside, pinned);
        border.draw(canvas, pinned, false);
    }
}
