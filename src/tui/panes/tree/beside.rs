//! A code table's other picture, with the tree beside it where the pane has room for both.

use super::TreePane;
use super::remarks::describe_step;
use crate::codec::exhibit::Shape;
use crate::codec::recording::Place;
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::panes::exhibit::ExhibitPane;
use crate::tui::panes::pane::{Pane, Room};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas};

/// What the picture needs if it is to share the pane.
const PICTURE_WIDTH: i32 = 46;
/// The line between the two, and a margin on each side of the tree.
const DIVIDER_WIDTH: i32 = 3;
/// A picture that stands alone has this share of the room, in hundredths.
const LONE_SHARE: i32 = 66;
const PAGE: usize = 8;

pub struct BesideTreePane {
    picture: ExhibitPane,
    tree: TreePane,
}

impl Default for BesideTreePane {
    fn default() -> Self {
        Self { picture: ExhibitPane::new(Place::Middle), tree: TreePane::default() }
    }
}

impl BesideTreePane {
    /// The columns that the tree takes of a pane of this size, if it fits unfolded.
    fn tree_width(&mut self, scene: &Scene, width: i32, height: i32) -> Option<i32> {
        let width = width - PICTURE_WIDTH - DIVIDER_WIDTH;
        let room = Room { easy_width: width, max_width: width, height };
        Some(self.tree.unfolded_width(scene, room)? + DIVIDER_WIDTH)
    }
}

impl Pane for BesideTreePane {
    fn wanted_width(&mut self, scene: &Scene, room: Room) -> i32 {
        // The side panes keep a quarter of the room, for the probabilities and the lengths.
        match self.tree_width(scene, room.easy_width * 3 / 4, room.height) {
            Some(tree_width) => PICTURE_WIDTH + tree_width,
            None => room.easy_width * LONE_SHARE / 100,
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (width, height) = (canvas.width(), canvas.height());
        // The tree gets a quarter of the columns that neither needs.
        let with_spare = |least: i32| least + (width - PICTURE_WIDTH - least) / 4;
        let tree_width = self.tree_width(scene, width, height).map_or(0, with_spare);
        let picture_width = width - tree_width;
        let mut border = self.picture.draw(&mut canvas.part(0, 0, picture_width, height), scene);
        let mut hint = "m shows the tree";
        if tree_width > 0 {
            canvas.part(picture_width, 0, 1, height).fill("│", scene.theme.muted());
            self.tree.draw(&mut canvas.part(picture_width + 1, 0, tree_width - 1, height), scene);
            border.title += " and tree";
            hint = "m shows the tree alone";
        }
        // The picture's own first detail names the next stage.
        border.details.splice(..1, [describe_step(scene), scene.key_hint(hint)]);
        border
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let view = scene.view();
        let exhibit = scene.stage(0)?.exhibit(&view)?;
        let Shape::Staircase(staircase) = exhibit.shapes.first()? else { return None };
        let direction = match direction {
            Move::Left => Move::Up,
            Move::Right => Move::Down,
            other => other,
        };
        let index = match staircase.focus {
            None if direction != Move::Last => 0,
            focus => direction.in_list(focus.unwrap_or(0), staircase.stair_count, PAGE),
        };
        Some(Action::Select(PaneId::Model, (staircase.stair)(index).name.target?))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        self.picture.scroll(scene, rows);
    }
}
