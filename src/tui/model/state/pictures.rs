//! Changes a lossy codec's quality, and how a picture is shown.

use super::State;
use crate::base::Unit;
use crate::codec::{Options, Role};
use crate::tui::model::ids::PaneId;

/// Zooming stops when this few pixels are left in view.
const MIN_PIXELS_IN_VIEW: usize = 8;

impl State {
    /// The options with the next of the usual values, upwards to better quality or downwards.
    pub(super) fn quality_after(&self, by: isize) -> Option<Options> {
        let (spec, mut ladder) = self.codec().quality_ladder()?;
        let mut options = self.subject.request.options.clone();
        let current = options.whole_number(spec);
        if by < 0 {
            ladder.reverse();
        }
        let rises = (by > 0) == (spec.role == Some(Role::Quality));
        let value =
            ladder.into_iter().find(|&value| if rises { value > current } else { value < current })?;
        options.set(spec.key, &value.to_string()).ok()?;
        Some(options)
    }

    pub fn change_quality(&mut self, by: isize) {
        if let Some(options) = self.quality_after(by) {
            self.apply_options(options);
        }
    }

    pub(super) fn picture_zoom_after(&self, by: i32) -> u32 {
        let size = self.analysis.source.raster.map_or(0, |raster| raster.width.max(raster.height));
        let most = (size / MIN_PIXELS_IN_VIEW).max(1).ilog2();
        self.picture_zoom.saturating_add_signed(by).min(most)
    }

    pub fn zoom_picture(&mut self, by: i32) {
        self.picture_zoom = self.picture_zoom_after(by);
    }

    /// A picture needs the whole window, so the model pane is zoomed for as long as there is one.
    pub fn follow_picture(&mut self) {
        let has_picture =
            self.analysis.source.raster.is_some() && self.analysis.source.alphabet.unit() == Unit::Number;
        if has_picture == std::mem::replace(&mut self.had_picture, has_picture) {
            return;
        }
        // A file's own panes say where its bits went, so they stay in view.
        self.zoomed = has_picture && self.inspection().is_none();
        self.picture_zoom = 0;
        if has_picture {
            self.focus = PaneId::Model;
            self.form = 0;
        }
    }
}
