//! The code tree, in the richest form that fits: top-down with weights, compact, or compact and folded.
//! A deep, thin tree lies on its side, and so does a zoomed one that is too large, whole and scrolling.
//!
//! A forest is laid out as the tree that it will become, so no node moves between two merges.

mod arrays;
mod beside;
mod folding;
mod painter;
mod plan;
mod questions;
mod remarks;
mod sideways;
mod top_down;
mod travel;

pub use arrays::ArraysPane;
pub use beside::BesideTreePane;
use painter::Painter;
use plan::{TreeForm, TreePlan};
pub use questions::QuestionsPane;
use remarks::{describe_selection, describe_step};
use top_down::TopDownDrawing;

use super::pane::{Pane, Room, changed_options, draw_vacant};
use crate::codec::exhibit::{Moment, Selection, Span};
use crate::codec::{self, Growth, Tree};
use crate::layout::outline::{FINISHED, Folding, Outline};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, columns, wide};

/// From this height on, a pane can spare a row above a changing tree.
const HEIGHT_FOR_MARGIN: i32 = 14;

#[derive(Default)]
pub struct TreePane {
    /// The analysis and the moment that the outlines were made for.
    made_for: Option<(u64, Moment)>,
    outlines: Outlines,
    /// The folded top-down outline, kept for as long as it shows the selection.
    folded: Option<Outline>,
    /// The pane's size when that was folded.
    folded_for: (i32, i32),
    /// The rows in view of a top-down tree.
    levels: ListWindow,
    /// The rows in view of a sideways tree.
    tips: ListWindow,
    is_sideways: bool,
    follower: Follower,
    /// Whether the last frame hid some branches.
    pub is_folded: bool,
}

#[derive(Default)]
struct Outlines {
    whole: Outline,
    /// During the construction: the step, and what exists at it.
    growing: Option<(usize, Outline)>,
}

impl Outlines {
    /// The nodes that exist at the scene's step.
    fn existing(&self) -> &Outline {
        self.growing.as_ref().map_or(&self.whole, |(_, outline)| outline)
    }

    /// The nodes that a top-down layout finds places for.
    fn laid_out(&self, scene: &Scene) -> &Outline {
        if is_merged(scene) { &self.whole } else { self.existing() }
    }
}

fn is_merged(scene: &Scene) -> bool {
    scene.analysis.table().is_some_and(|table| table.growth == Growth::Merging)
}

impl TreePane {
    /// Brings the outlines up to date.
    fn refresh(&mut self, scene: &Scene, tree: &Tree) {
        let moment = scene.state.changing_tree().map_or(Moment::Final, |_| scene.state.shown.moment);
        let key = (scene.state.generation, moment);
        if self.made_for.replace(key) != Some(key) {
            self.outlines = Outlines { whole: Outline::new(tree, FINISHED), growing: None };
            self.folded = None;
            self.follower = Follower::default();
        }
        let step = Some(scene.built()).filter(|step| step + 1 < scene.analysis.build_steps());
        if step != self.outlines.growing.as_ref().map(|(step, _)| *step) {
            self.outlines.growing = step.map(|step| (step, Outline::new(tree, step)));
            self.folded.take_if(|_| !is_merged(scene));
            self.follower = Follower::default();
        }
    }

    /// The width of the finished tree in the richest form that fits the room.
    fn unfolded_width(&mut self, scene: &Scene, room: Room) -> Option<i32> {
        let tree = scene.tree?;
        self.refresh(scene, tree);
        let painter = Painter::finished(scene, tree, &self.outlines.whole);
        let width_in = |form: TreeForm| {
            let width = if form.has_weights() { room.easy_width } else { room.max_width };
            Some(TreePlan::new(&painter, form, width, room.height)?.layout.width)
        };
        TreeForm::ALL.into_iter().find_map(width_in)
    }

    /// Drawn top-down, a deep and thin tree moves one column aside at each level, and would not fit.
    fn is_deep_and_thin(&self, width: i32) -> bool {
        self.outlines.whole.depth as i32 + 4 > width
            && 3 * self.outlines.whole.depth > self.outlines.whole.rows
    }

    fn refold(&mut self, scene: &Scene, tree: &Tree, width: i32, height: i32) {
        let painter = Painter::new(scene, tree, self.outlines.laid_out(scene));
        let is_good = self.folded.as_ref().is_some_and(|folded| folding::shows_focus(&painter, folded));
        if !is_good || self.folded_for != (width, height) {
            let step = if is_merged(scene) { FINISHED } else { scene.built() };
            self.folded = folding::fold(&painter, step, width, height);
            self.folded_for = (width, height);
        }
    }

    /// Returns `false`, and draws nothing, if no top-down form fits.
    fn draw_top_down(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        tree: &Tree,
        border: &mut Border,
    ) -> bool {
        let (width, height) = (canvas.width(), canvas.height());
        let unfolded =
            TreePlan::richest(&Painter::new(scene, tree, self.outlines.laid_out(scene)), width, height);
        if unfolded.is_some() || scene.state.zoomed || self.is_deep_and_thin(width) {
            self.folded = None;
        } else {
            self.refold(scene, tree, width, height);
        }
        let painter =
            Painter::new(scene, tree, self.folded.as_ref().unwrap_or(self.outlines.laid_out(scene)));
        let folded_plan =
            || self.folded.as_ref().and_then(|_| TreePlan::new(&painter, TreeForm::Compact, width, i32::MAX));
        let Some(mut plan) = unfolded.or_else(folded_plan) else { return false };
        // A growing tree hangs from where the finished one will, if that fits too.
        let finished_fits = self.folded.is_none() && plan.pitch * (self.outlines.whole.depth as i32) < height;
        let depth = if finished_fits { self.outlines.whole.depth } else { painter.outline.depth };
        plan.stretch(&painter, depth, width, height);

        let rows = plan.pitch * depth as i32 + 1;
        let lit_row = painter.lit.map_or(0, |lit| plan.pitch as usize * painter.outline.entries[lit].depth);
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let shown = self.levels.rows(rows as usize, height, follow.then_some(lit_row));
        border.show(wide(&shown), rows as u64);
        // Weights stand beneath the lowest symbols, or in a compact tree above the root.
        let spare = (height - rows + if plan.form.has_weights() { -1 } else { 1 }).max(0);
        let left = (width - plan.layout.width) / 2;
        let mut top = spare / 2;
        // A changing tree has no finished depth to centre, so its root stays at the top.
        if painter.is_changing() {
            top = top.min(i32::from(height >= HEIGHT_FOR_MARGIN || !plan.form.has_weights()));
        }
        let drawing = TopDownDrawing { painter: &painter, plan: &plan, left, top: top - shown.start as i32 };
        drawing.draw(canvas);

        if plan.form != TreeForm::Full && drawing.has_uniform_digits() {
            let digits = if tree.has_swapped_labels() { "left 1, right 0" } else { "left 0, right 1" };
            border.details.push(digits.into());
        }
        if !plan.form.has_weights() {
            let weights = remarks::path_weights(&painter, width - columns(&border.footer) - 4);
            border.legend = vec![Span::muted(weights)];
        }
        self.is_folded = painter.outline.rows < self.outlines.laid_out(scene).rows;
        true
    }

    fn draw_sideways(&mut self, canvas: &mut Canvas, scene: &Scene, tree: &Tree, border: &mut Border) {
        let existing = self.outlines.existing();
        let folded = (!scene.state.zoomed).then(|| {
            let focus = folding::focus(&Painter::new(scene, tree, existing));
            let folding =
                Folding::by_weight(canvas.height() as usize, sideways::levels_within(canvas.width()));
            existing.folded(tree, scene.built(), &focus, folding)
        });
        let outline = folded.as_ref().unwrap_or(existing);
        self.is_folded = outline.rows < existing.rows;
        let painter = Painter::new(scene, tree, outline);
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let shown = painter.moved().or(painter.lit);
        let wanted = follow.then(|| shown.map_or(0, |index| outline.entries[index].row));
        let rows = self.tips.rows(outline.rows, canvas.height(), wanted);
        sideways::draw(canvas, painter, &rows);
        border.show(wide(&rows), outline.rows as u64);
        if scene.state.changing_tree().is_some() {
            border.legend = vec![Span::muted(" (weight#node) ")];
        }
    }
}

impl Pane for TreePane {
    fn wanted_width(&mut self, scene: &Scene, room: Room) -> i32 {
        if scene.tree.is_none() {
            return 0;
        }
        // A margin of one column is added on each side, unless the side panes would lose columns for it.
        let with_margins = |width: i32| width.max(room.easy_width.min(width + 2));
        self.unfolded_width(scene, room).map_or(room.usual_width(), with_margins)
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let mut border = Border::titled(format!("{} tree", scene.analysis.description.name));
        self.is_folded = false;
        let Some(tree) = scene.tree.filter(|tree| tree.root().is_some()) else {
            if scene.analysis.table().is_some() {
                draw_vacant(canvas, scene, "The tree grows here as you type.");
                return border;
            }
            // Nothing was recorded, so the codec may have no tree at all.
            let is_file = scene.state.inspection().is_some();
            let text =
                if is_file { "No block could be shown." } else { "The steps appear here as you type." };
            draw_vacant(canvas, scene, text);
            border.title = scene.analysis.description.name.to_owned();
            return border;
        };
        self.refresh(scene, tree);
        border = border.detail(describe_step(scene));
        border = border.footer_or_else(describe_selection(scene), changed_options(scene));
        self.is_sideways = !self.draw_top_down(canvas, scene, tree, &mut border);
        if self.is_sideways {
            self.draw_sideways(canvas, scene, tree, &mut border);
        }
        if self.is_folded {
            border.details.insert(1, scene.key_hint("Z unfolds"));
        }
        let has_questions = codec::code::questions::check(scene.analysis.table()).is_ok();
        if let Some(next) = scene.stage(1).filter(|_| scene.analysis.stages().len() > 1) {
            border.details.insert(1, scene.key_hint(&format!("m shows {}", next.name)));
        }
        border
            .detail(scene.key_hint(if scene.analysis.has_arrays() { "m shows arrays" } else { "" }))
            .detail(scene.key_hint(if has_questions { "n asks questions" } else { "" }))
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let tree = scene.tree?;
        self.refresh(scene, tree);
        let outline = if self.is_sideways { self.outlines.existing() } else { self.outlines.laid_out(scene) };
        let painter = Painter::new(scene, tree, outline);
        let page = self.tips.page.max(self.levels.page);
        let index = travel::destination(&painter, direction, self.is_sideways, page)?;
        Some(Action::Select(PaneId::Model, Selection::Node(painter.node(index))))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.tips.scroll(rows);
        self.levels.scroll(rows);
    }
}
