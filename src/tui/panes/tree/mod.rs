//! The code tree: top-down when it fits, else sideways with light branches folded away. Zoomed, a
//! sideways tree is whole and scrolls.

mod painter;
mod sideways;
mod top_down;

use crate::base::{counted, grouped, shortened};
use crate::codec::Step;
use crate::codec::exhibit::{Moment, Selection};
use crate::layout::outline::Outline;
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::panes::pane::{Pane, changed_options, draw_vacant, has_arrays};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, wide};
use painter::{Painter, group_size};
use sideways::Sideways;

#[derive(Default)]
pub struct TreePane {
    /// The analysis, step and moment that the outline was made for.
    made_for: Option<(u64, usize, Moment)>,
    outline: Outline,
    folded: Option<Outline>,
    /// The depth of the finished tree, so that stepping does not flip between the two forms.
    full_depth: usize,
    sideways: Sideways,
    is_sideways: bool,
    follower: Follower,
}

impl TreePane {
    /// Returns whether the outline had to be made anew.
    fn refresh(&mut self, scene: &Scene) -> bool {
        let moment = scene.state.changing_tree().map_or(Moment::Final, |_| scene.state.shown.moment);
        let key = Some((scene.state.generation, scene.built(), moment));
        let is_stale = std::mem::replace(&mut self.made_for, key) != key;
        if is_stale {
            self.outline = scene.tree.map(|tree| Outline::new(tree, scene.built())).unwrap_or_default();
            self.full_depth =
                scene.tree.and_then(|tree| tree.ids().map(|id| tree[id].depth as usize).max()).unwrap_or(0);
            self.folded = None;
        }
        is_stale
    }
}

impl Pane for TreePane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let is_new = self.refresh(scene);
        let mut border = Border::titled(format!("{} tree", scene.analysis.options.codec().name));
        let Some(tree) = scene.tree.filter(|_| !self.outline.entries.is_empty()) else {
            draw_vacant(canvas, scene, "The tree grows here as you type.");
            return border;
        };
        let painter = Painter::new(scene, tree, &self.outline);
        let follow = self.follower.should_follow(scene.state.revision, canvas) || is_new;
        self.is_sideways = !top_down::draw(canvas, &painter, self.full_depth);
        let mut is_folded = false;
        if self.is_sideways {
            let follow = follow || self.folded.is_none() && !scene.state.zoomed;
            if scene.state.zoomed {
                self.folded = None;
            } else if follow {
                let marked = scene.state.changing_tree().into_iter().flat_map(|snapshot| &snapshot.marked);
                // A marked fork is in view once its parent is open.
                let parents = marked.filter_map(|&node| tree[node].parent);
                let focus: Vec<_> =
                    parents.chain(painter.lit.map(|lit| self.outline.entries[lit].node)).collect();
                let rows = canvas.height() as usize;
                let depth = sideways::levels_within(canvas.width());
                self.folded = Some(self.outline.folded(tree, scene.built(), &focus, rows, depth));
            }
            let outline = self.folded.as_ref().unwrap_or(&self.outline);
            is_folded = outline.rows < self.outline.rows;
            let rows = self.sideways.draw(canvas, Painter::new(scene, tree, outline), follow);
            border = border.showing(wide(&rows), outline.rows as u64);
        }
        let step = match scene.state.step() {
            Some(Step::Build(step)) => format!("step {step} of {}", scene.analysis.build_steps() - 1),
            _ => describe_moment(scene),
        };
        let form = if has_arrays(scene.analysis) { "m arrays" } else { "" };
        border
            .detail(step)
            .footer_or_else(describe_selection(scene), changed_options(scene))
            .detail(if is_folded { "zoom to unfold" } else { "" })
            .detail(form)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        if self.refresh(scene) {
            self.follower = Follower::default();
        }
        let entries = &self.outline.entries;
        let select =
            |index: usize| Some(Action::Select(PaneId::Model, Selection::Node(entries.get(index)?.node)));
        let Some(at) = Painter::new(scene, scene.tree?, &self.outline).lit else {
            return select(if direction == Move::Last { entries.len().saturating_sub(1) } else { 0 });
        };
        let here = entries[at];
        let tip_of = |row: usize| self.outline.row_start(row.min(self.outline.rows - 1) + 1) - 1;
        // Tips are walked in order whatever their depth; forks along their own level.
        let is_peer = |&index: &usize| {
            if here.is_tip() { entries[index].is_tip() } else { entries[index].depth == here.depth }
        };
        match (direction, self.is_sideways) {
            (Move::Left, true) | (Move::Up, false) => select(here.parent?),
            (Move::Right, true) | (Move::Down, false) => select(at + usize::from(!here.is_tip())),
            (Move::Up, true) | (Move::Left, false) => select((0..at).rfind(is_peer)?),
            (Move::Down, true) | (Move::Right, false) => {
                select((at + 1..entries.len()).find(is_peer).unwrap_or(tip_of(here.row)))
            }
            (Move::First | Move::RowStart, _) => select(0),
            _ => select(tip_of(direction.in_list(here.row, self.outline.rows, self.sideways.window.page))),
        }
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.sideways.window.scroll(rows);
    }
}

/// Which of its many forms a changing tree is shown in.
fn describe_moment(scene: &Scene) -> String {
    let count = scene.analysis.token_count();
    match scene.state.shown.moment {
        _ if scene.state.changing_tree().is_none() => String::new(),
        Moment::Before(index) if index < count => format!("before {}", grouped(index + 1)),
        Moment::During(index, part) => {
            let parts = scene.analysis.token(index).map_or(part, |token| token.updates());
            let place = grouped(index + 1);
            if part < parts { format!("step {part} of {parts}") } else { format!("after {place}") }
        }
        _ => format!("after {}", grouped(count)),
    }
}

/// The selected node in a few words.
pub fn describe_selection(scene: &Scene) -> String {
    let Some((tree, node)) = scene.tree.zip(scene.lit.node) else { return String::new() };
    let is_settled = scene.built() + 1 >= scene.analysis.build_steps();
    let weight = scene.source.weights.brief(&tree[node].weight, 20);
    let path = shortened(&tree.path(node), 200);
    let changing = scene.state.changing_tree();
    let name = tree[node].symbol.map(|symbol| scene.source.name(scene.lit.symbol.unwrap_or(symbol)));
    match name.or_else(|| Some(changing?.name(node)?.to_owned())) {
        _ if !is_settled => String::new(),
        Some(name) if path.is_empty() => format!("{name}, 0 bits"),
        Some(name) => format!("{name}, {}: {path}", counted(tree[node].depth, scene.analysis.digit_noun())),
        None if tree[node].is_dummy => format!("a dummy: {path} is spare"),
        None => {
            let below =
                format!("{}, weight {weight}", counted(group_size(scene, tree, node), scene.source.noun()));
            if path.is_empty() { below } else { format!("{below}: {path}…") }
        }
    }
}
