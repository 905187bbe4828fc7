//! Shares the window out among the panes and the bars.

mod rows;
mod side_by_side;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use rows::{WindowRows, covers_output};

use super::still::Still;
use crate::tui::bars;
use crate::tui::dialogs::{self, Dialog};
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, Move, PaneId, State};
use crate::tui::panes::{Panes, has_no_model, outer_rows};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, FrameMarks, wrapped};

/// Below this, only the focused pane is shown.
const FULL_WIDTH: i32 = 76;
const FULL_HEIGHT: i32 = 22;
/// The rows of the top line, the figures and the hints.
const USUAL_BARS: i32 = 4;
/// The rows that the left pane keeps if the description stands below it.
const ROWS_ABOVE_HOW: i32 = 13;

pub fn has_room_for_all_panes(window: Rect) -> bool {
    i32::from(window.width) >= FULL_WIDTH && i32::from(window.height) >= FULL_HEIGHT
}

/// What the last frame looked like: scroll positions, and what lies where.
#[derive(Default)]
pub struct Screen {
    pub panes: Panes,
    pinned_panes: Panes,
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

    /// The pane that is so many on from the focused one. Among several on screen, it is one of those.
    pub fn next_focus(&self, state: &State, by: isize) -> PaneId {
        let mut pane = state.focus.cycled(by);
        while self.areas.len() > 1 && !self.areas.iter().any(|(drawn, _)| *drawn == pane) {
            pane = pane.cycled(by);
        }
        pane
    }

    pub fn scroll(&mut self, pane: PaneId, scene: &Scene, rows: isize) {
        match scene.pinned().filter(|_| pane == PaneId::Frequencies) {
            Some(pinned) => self.pinned_panes.get(PaneId::Model, &pinned).scroll(&pinned, rows),
            None => self.panes.get(pane, scene).scroll(scene, rows),
        }
    }

    /// What a move of the selection comes to in the focused pane.
    pub fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let focus = scene.state.focus;
        let Some(pinned) = scene.pinned().filter(|_| focus == PaneId::Frequencies) else {
            return self.panes.get(focus, scene).travel(scene, direction);
        };
        match self.pinned_panes.get(PaneId::Model, &pinned).travel(&pinned, direction)? {
            Action::Select(_, selection) => Some(Action::SelectInPinned(selection)),
            _ => None,
        }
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
        let docked = dialog.as_ref().and_then(|dialog| dialogs::docked_rows(dialog.as_ref(), &canvas, scene));
        let mut rows = WindowRows::new(scene, width, height, docked);
        bars::tour::draw(&mut canvas.part(0, 0, width, rows.tour), &rows.tour_words, scene);
        bars::codecs::draw(&mut canvas.part(0, rows.tour, width, rows.tabs), scene);
        let mut body = canvas.part(0, rows.tour + rows.tabs, width, rows.body);
        // The panes are sized as in a window that has only the usual bars besides.
        let caption = self.draw_body(&mut body, scene, height.min(rows.body + USUAL_BARS));
        if let Some(wanted) = docked.filter(|_| covers_output(scene, height)) {
            canvas.part(0, caption.y.into(), width, height).clear();
            rows.cover(scene, height - i32::from(caption.y), wanted);
        }
        let figures_top = height - rows.dock - rows.hints - rows.figures;
        let strip = &mut canvas.part(1, figures_top, width - 2, rows.figures);
        match scene.pinned().filter(|_| scene.state.jobs.progress().is_none()) {
            Some(pinned) => bars::versus::draw_figures(strip, scene, &pinned),
            None => bars::figures::draw(strip, scene),
        }
        bars::hints::draw(&mut canvas.part(1, height - rows.hints, width - 2, rows.hints), mode, scene);
        if let Some(dialog) = dialog {
            dialogs::draw(dialog.as_mut(), &mut canvas, scene, rows.dock);
            // Real pixels would cover a dialog that lies over the model.
            if docked.is_none() {
                marks.overlays.clear();
            }
        }
        if let Some(cursor) = marks.cursor {
            frame.set_cursor_position(cursor);
        }
        self.marks = marks;
    }

    /// The panes and the caption. Returns where the caption stands.
    fn draw_body(&mut self, canvas: &mut Canvas, scene: &Scene, window_height: i32) -> Rect {
        let state = scene.state;
        if let Some(still) = &self.still
            && state.has_released_analysis()
            && still.area == canvas.area()
        {
            still.draw(canvas, scene);
            return still.caption;
        }
        let caption = match scene.pinned() {
            _ if !scene.shows_all_panes => self.draw_one(canvas, scene),
            Some(pinned) => self.draw_side_by_side(canvas, scene, &pinned, window_height),
            None => self.draw_all(canvas, scene, window_height),
        };
        self.still = state.has_large_analysis().then(|| Still::of(canvas, caption));
        caption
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
        let encoded = if has_no_model(scene) { 0 } else { bottom + 2 };
        let caption = 2;
        let middle = height - input - encoded - caption;
        self.draw_pane(PaneId::Input, &mut canvas.part(0, 0, width, input), scene);
        let is_how_shown = self.draw_middle(&mut canvas.part(0, input, width, middle), scene);
        if encoded > 0 {
            self.draw_pane(PaneId::Encoded, &mut canvas.part(0, height - encoded, width, encoded), scene);
        }
        let mut strip = canvas.part(1, input + middle, width - 2, caption);
        bars::caption::draw(&mut strip, scene, is_how_shown);
        strip.area()
    }

    /// The three panes between the input and the output. Returns whether they say how the codec works.
    fn draw_middle(&mut self, canvas: &mut Canvas, scene: &Scene) -> bool {
        if has_no_model(scene) {
            self.draw_pane(PaneId::Model, canvas, scene);
            return false;
        }
        let (width, height) = (canvas.width(), canvas.height());
        let (left, right) = self.panes.side_widths(scene, width, height);
        // The description stands below a code table that leaves room, or else below the left pane.
        let how = scene.analysis.how();
        let rows_in = |pane_width: i32, kept: i32| {
            let rows = wrapped(&how, pane_width - 4).len() as i32 + 2;
            if kept + rows <= height && scene.state.inspection().is_none() { rows } else { 0 }
        };
        let (below_left, below_right) = match scene.analysis.table() {
            Some(_) => (0, rows_in(right, scene.rows().len() as i32 + 3)),
            None => (rows_in(left, ROWS_ABOVE_HOW), 0),
        };
        self.draw_pane(PaneId::Frequencies, &mut canvas.part(0, 0, left, height - below_left), scene);
        self.draw_pane(PaneId::Model, &mut canvas.part(left, 0, width - left - right, height), scene);
        self.draw_pane(PaneId::Codes, &mut canvas.part(width - right, 0, right, height - below_right), scene);
        if below_left > 0 {
            draw_how(&mut canvas.part(0, height - below_left, left, below_left), scene, &how);
        } else if below_right > 0 {
            draw_how(&mut canvas.part(width - right, height - below_right, right, below_right), scene, &how);
        }
        below_left + below_right > 0
    }

    fn draw_pane(&mut self, pane: PaneId, canvas: &mut Canvas, scene: &Scene) {
        let border = self.draw_inside(pane, canvas, scene);
        border.draw(canvas, scene, scene.state.focus == pane);
    }

    /// The pinned codec's model takes the place of the left pane.
    fn draw_inside(&mut self, pane: PaneId, canvas: &mut Canvas, scene: &Scene) -> Border {
        self.areas.push((pane, canvas.area()));
        canvas.on_click_anywhere(Action::Focus(pane));
        let (width, height) = (canvas.width(), canvas.height());
        let mut inside = canvas.part(1, 1, width - 2, height - 2).of_pane(pane);
        let border = match scene.pinned().filter(|_| pane == PaneId::Frequencies) {
            Some(pinned) => {
                self.pinned_panes.get(PaneId::Model, &pinned).draw(&mut inside.of_pinned(), &pinned)
            }
            None => self.panes.get(pane, scene).draw(&mut inside, scene),
        };
        if pane == PaneId::Input {
            self.is_input_whole = border.visible.is_none();
        }
        border
    }
}

fn draw_how(canvas: &mut Canvas, scene: &Scene, how: &str) {
    let (width, height) = (canvas.width(), canvas.height());
    Border::titled("How it works").draw(canvas, scene, false);
    canvas.part(2, 1, width - 4, height - 2).put_wrapped(0, how, scene.theme.plain());
}
