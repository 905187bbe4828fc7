//! The panes as they were last drawn, to stand in for a large analysis that has made room for the next.

use ratatui::buffer::Cell;
use ratatui::layout::Rect;

use crate::tui::bars;
use crate::tui::model::Notice;
use crate::tui::scene::Scene;
use crate::tui::widgets::Canvas;
use crate::tui::widgets::canvas::Overlays;

pub struct Still {
    pub area: Rect,
    cells: Vec<Cell>,
    overlays: Overlays,
    pub caption: Rect,
}

impl Still {
    /// `caption` is where the caption stands in the window.
    pub fn of(canvas: &Canvas, caption: Rect) -> Self {
        let (cells, overlays) = canvas.contents();
        Self { area: canvas.area(), cells, overlays, caption }
    }

    /// The canvas must have the still's area. A notice is news, so it takes the caption's place.
    pub fn draw(&self, canvas: &mut Canvas, scene: &Scene) {
        canvas.restore(&self.cells, &self.overlays);
        if let Some(Notice::Info(_) | Notice::Error(_)) = scene.state.notice {
            let Rect { x, y, width, height } = self.caption;
            let top = i32::from(y) - i32::from(self.area.y);
            let mut caption = canvas.part(x.into(), top, width.into(), height.into());
            caption.clear();
            bars::caption::draw(&mut caption, scene, false);
        }
    }
}
