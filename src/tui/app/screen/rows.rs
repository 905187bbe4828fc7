//! Shares the window's rows out among the bars, the panes, the tour and a docked dialog.

use crate::codec::exhibit::Line;
use crate::tui::bars;
use crate::tui::scene::Scene;

/// From this height, the tour stands beside all the bars and says all that it has to say.
const ROOMY_FOR_TOUR: i32 = 32;
/// From this height, the panes make room for a docked dialog. Below it, the dialog covers the output.
const ROOMY_FOR_DOCK: i32 = 36;
/// A docked dialog gets this many rows even where they are more than half of the window.
const LEAST_DOCK: i32 = 6;

/// How many rows each part gets, from the top down.
pub struct WindowRows {
    pub tour: i32,
    pub tabs: i32,
    /// The panes and the caption.
    pub body: i32,
    pub figures: i32,
    pub hints: i32,
    pub dock: i32,
    /// The tour's lines under its heading.
    pub tour_words: Vec<Line>,
}

impl WindowRows {
    /// `docked` is the rows that a docked dialog wants.
    pub fn new(scene: &Scene, width: i32, height: i32, docked: Option<i32>) -> Self {
        let row_from = |least_height: i32| i32::from(height >= least_height);
        let mut rows = Self {
            tour: 0,
            tabs: row_from(8),
            body: 0,
            figures: row_from(1) + row_from(7),
            hints: row_from(10),
            dock: 0,
            tour_words: Vec::new(),
        };
        if let Some(stop) = bars::tour::stop(scene) {
            let is_roomy = height >= ROOMY_FOR_TOUR;
            rows.tour_words = bars::tour::words(stop, width, is_roomy);
            // The heading, the words, and where there is room a blank line.
            rows.tour = (1 + rows.tour_words.len() as i32 + i32::from(is_roomy)).min(height / 2);
            // The bars give way, so that the panes need hardly do so.
            if !is_roomy {
                rows.tabs = 0;
                rows.hints = 0;
                rows.figures = rows.figures.min(if stop.all_figures { 2 } else { least_figures(scene) });
            }
        }
        if let Some(wanted) = docked.filter(|_| !covers_output(scene, height)) {
            rows.dock = wanted.min((height / 2).max(LEAST_DOCK)).min(height);
            rows.hints = 0;
            if height < ROOMY_FOR_DOCK {
                rows.figures = rows.figures.min(least_figures(scene));
            }
        }
        // Side by side, weights alone have no output for the dialog to cover.
        if docked.is_some() && scene.state.beside().is_some() && scene.source.message.is_none() {
            rows.dock = rows.dock.max(LEAST_DOCK / 2);
        }
        rows.body = height - rows.tour - rows.tabs - rows.figures - rows.hints - rows.dock;
        rows
    }

    /// Gives the last rows of the window, which the body has been drawn in, to the figures and a docked dialog.
    pub fn cover(&mut self, scene: &Scene, last_rows: i32, wanted: i32) {
        self.figures = (last_rows - wanted).clamp(least_figures(scene), 2);
        self.hints = 0;
        self.dock = last_rows - self.figures;
    }
}

/// The headline's rows. Two codecs side by side have one each.
fn least_figures(scene: &Scene) -> i32 {
    1 + i32::from(scene.state.beside().is_some())
}

/// Whether a docked dialog lies over the caption and the output, so that the model keeps its size and place.
pub fn covers_output(scene: &Scene, height: i32) -> bool {
    scene.shows_all_panes && height < ROOMY_FOR_DOCK
}
