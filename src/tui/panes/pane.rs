//! What every pane provides, and what several of them say alike.

use crate::codec::recording::Place;
use crate::codec::{Options, Role};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas};

/// What the model pane can have, inside its border.
#[derive(Debug, Clone, Copy)]
pub struct Room {
    /// The width that leaves the side panes their main columns.
    pub easy_width: i32,
    /// The width that leaves them only symbols, weights and codewords.
    pub max_width: i32,
    pub height: i32,
}

impl Room {
    /// For a model that could fill any width.
    pub fn usual_width(self) -> i32 {
        self.easy_width.min(48.max(self.easy_width * 2 / 3))
    }
}

pub trait Pane {
    /// The columns that it needs as the model pane.
    fn wanted_width(&mut self, _scene: &Scene, room: Room) -> i32 {
        room.usual_width()
    }

    /// Draws the content, and says what belongs on the border.
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border;

    /// What a move of the selection comes to in this pane.
    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action>;

    fn scroll(&mut self, scene: &Scene, rows: isize);
}

/// The options that are not at their defaults, for the border of the model pane.
pub fn changed_options(scene: &Scene) -> String {
    // A typed code is on screen already, as the tree and the table.
    let changed = scene
        .analysis
        .options()
        .into_iter()
        .flat_map(Options::changed)
        .filter(|(spec, _)| spec.role != Some(Role::Code));
    let changed: Vec<String> = changed.map(|(spec, value)| format!("{}={value}", spec.key)).collect();
    changed.join(" ")
}

/// Says why a pane is empty.
pub fn draw_vacant(canvas: &mut Canvas, scene: &Scene, text: &str) {
    if scene.state.jobs.progress().is_none() {
        let (width, height) = (canvas.width(), canvas.height());
        canvas.part(1, 0, width - 2, height).put_wrapped(0, text, scene.theme.muted());
    }
}

pub fn pane_of(place: Place) -> PaneId {
    match place {
        Place::Left => PaneId::Frequencies,
        Place::Middle => PaneId::Model,
        Place::Right => PaneId::Codes,
    }
}

/// Whether this pane shows an exhibit of the stage on screen. A file's parts and its codes come first.
pub fn has_exhibit(scene: &Scene, place: Place) -> bool {
    let is_taken = match place {
        Place::Left => scene.state.inspection().is_some(),
        Place::Middle => false,
        Place::Right => scene.analysis.table().is_some() || scene.shows_block_codes(),
    };
    !is_taken && scene.stage(0).is_some_and(|stage| stage.fills(place))
}

/// Whether the left pane lists the stages.
pub fn has_funnel(scene: &Scene) -> bool {
    let has_stages = scene.analysis.stages().len() > 1 && scene.analysis.table().is_none();
    has_stages && scene.state.inspection().is_none() && !has_exhibit(scene, Place::Left)
}
