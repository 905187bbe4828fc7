//! Shares the window out among the panes and the bars.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::still::Still;
use crate::tui::bars;
use crate::tui::dialogs::{self, Dialog};
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, PaneId};
use crate::tui::panes::{Panes, outer_rows};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, FrameMarks, wrapped};

/// Below this, only the focused pane is shown.
const FULL_WIDTH: i32 = 76;
const FULL_HEIGHT: i32 = 22;

/// What the last frame looked like: scroll positions, and what lies where.
#[derive(Default)]
pub struct Screen {
    pub panes: Panes,
    pub marks: FrameMarks,
    /// The terminal may no longer show that frame, so the next is drawn from nothing.
    pub is_stale: bool,
    areas: Vec<(PaneId, Rect)>,
    /// Whether the Input pane showed all of the message.
    is_input_whole: bool,
    still: Option<Still>,
}

impl Screen {
    pub fn action_at(&self, at: Position) -> Option<Action> {
        self.marks.targets.iter().rfind(|(area, _)| area.contains(at)).map(|&(_, action)| action)
    }

    /// The focused pane; or the model, if the input has the focus and is shown whole while the tree is folded.
    pub fn pane_to_zoom(&self, scene: &Scene) -> PaneId {
        let has_nothing_more = scene.state.focus == PaneId::Input && self.is_input_whole;
        if has_nothing_more && self.panes.has_folded_tree(scene) { PaneId::Model } else { scene.state.focus }
    }

    pub fn pane_at(&self, at: Position) -> Option<PaneId> {
        self.areas.iter().find(|(_, area)| area.contains(at)).map(|&(pane, _)| pane)
    }

    pub fn draw(
        &mut self,
        frame: &mut Frame,
        scene: &Scene,
        mode: Mode,
        dialog: Option<&mut Box<dyn Dialog>>,
    ) {
        let mut marks = FrameMarks::default();
        self.areas.clear();
        let mut canvas = Canvas::new(frame.buffer_mut(), &mut marks);
        let (width, height) = (canvas.width(), canvas.height());
        let rows = |from: i32, count: i32| if height >= from { count } else { 0 };
        let tabs = rows(8, 1);
        let hints = rows(10, 1);
        let figures = rows(1, 1) + rows(7, 1);
        let body = height - tabs - figures - hints;
        bars::codecs::draw(&mut canvas.part(0, 0, width, tabs), scene);
        self.draw_body(&mut canvas.part(0, tabs, width, body), scene, height);
        bars::figures::draw(&mut canvas.part(1, tabs + body, width - 2, figures), scene);
        bars::hints::draw(&mut canvas.part(1, height - hints, width - 2, hints), mode, scene);
        let has_dialog = dialog.is_some();
        if let Some(dialog) = dialog {
            dialogs::draw(dialog.as_mut(), &mut canvas, scene);
        }
        if has_dialog {
            marks.overlays.clear();
        }
        if let Some(cursor) = marks.cursor {
            frame.set_cursor_position(cursor);
        }
        self.marks = marks;
    }

    /// The panes and the caption.
    fn draw_body(&mut self, canvas: &mut Canvas, scene: &Scene, window_height: i32) {
        let state = scene.state;
        if let Some(still) = &self.still
            && state.has_released_analysis()
            && still.area == canvas.area()
        {
            return still.draw(canvas, scene);
        }
        let caption = if state.zoomed || canvas.width() < FULL_WIDTH || window_height < FULL_HEIGHT {
            self.draw_one(canvas, scene)
        } else {
            self.draw_all(canvas, scene, window_height)
        };
        self.still = state.has_large_analysis().then(|| Still::of(canvas, caption));
    }

    /// Returns where the caption stands, as [`Self::draw_all`] does.
    fn draw_one(&mut self, canvas: &mut Canvas, scene: &Scene) -> Rect {
        let (width, height) = (canvas.width(), canvas.height());
        let caption = if height >= 9 { 2 } else { 0 };
        self.draw_pane(scene.state.focus, &mut canvas.part(0, 0, width, height - caption), scene);
        let mut strip = canvas.part(1, height - caption, width - 2, caption);
        bars::caption::draw(&mut strip, scene, false);
        strip.area()
    }

    fn draw_all(&mut self, canvas: &mut Canvas, scene: &Scene, window_height: i32) -> Rect {
        let (width, height) = (canvas.width(), canvas.height());
        let (top, bottom) = outer_rows(scene, width, window_height);
        let input = top + 2;
        let encoded = bottom + 2;
        let caption = 2;
        let middle = height - input - encoded - caption;
        let (left, right) = self.panes.side_widths(scene, width, middle);
        let how = scene.analysis.how();
        // The description gets a box of its own where the table leaves room for one.
        let how_height = wrapped(&how, right - 4).len() as i32 + 2;
        let has_room =
            scene.rows().len() as i32 + 3 + how_height <= middle && !scene.analysis.has_output_blocks();
        let how_height = if has_room { how_height } else { 0 };
        let places = [
            (PaneId::Input, 0, 0, width, input),
            (PaneId::Frequencies, 0, input, left, middle),
            (PaneId::Model, left, input, width - left - right, middle),
            (PaneId::Codes, width - right, input, right, middle - how_height),
            (PaneId::Encoded, 0, height - encoded, width, encoded),
        ];
        for (pane, x, y, wide, high) in places {
            self.draw_pane(pane, &mut canvas.part(x, y, wide, high), scene);
        }
        if how_height > 0 {
            let mut boxed = canvas.part(width - right, input + middle - how_height, right, how_height);
            Border::titled("How it works").draw(&mut boxed, scene, false);
            boxed.part(2, 1, right - 4, how_height - 2).put_wrapped(0, &how, scene.theme.plain());
        }
        let mut strip = canvas.part(1, input + middle, width - 2, caption);
        bars::caption::draw(&mut strip, scene, how_height > 0);
        strip.area()
    }

    fn draw_pane(&mut self, pane: PaneId, canvas: &mut Canvas, scene: &Scene) {
        self.areas.push((pane, canvas.area()));
        canvas.on_click_anywhere(Action::Focus(pane));
        let (width, height) = (canvas.width(), canvas.height());
        let border = self.panes.get(pane, scene).draw(&mut canvas.part(1, 1, width - 2, height - 2), scene);
        if pane == PaneId::Input {
            self.is_input_whole = border.visible.is_none();
        }
        border.draw(canvas, scene, scene.state.focus == pane);
    }
}
