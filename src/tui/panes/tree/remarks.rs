//! What the tree pane's border says of the step and the selection.

use super::painter::{Painter, group_size};
use crate::base::{counted, grouped, shortened};
use crate::codec::SolutionStep;
use crate::codec::exhibit::{Moment, Selection};
use crate::tui::scene::Scene;
use crate::tui::widgets::columns;

/// The construction step, or which moment of a changing tree is shown.
pub fn describe_step(scene: &Scene) -> String {
    let count = scene.analysis.token_count();
    match scene.state.shown.moment {
        _ if let Some(SolutionStep::Build(step)) = scene.state.step() => {
            format!("step {step} of {}", scene.analysis.build_steps() - 1)
        }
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

/// The selected node in a few words, or the move that the step has made.
pub fn describe_selection(scene: &Scene) -> String {
    let movement = scene.state.changing_tree().and_then(|snapshot| snapshot.movement.as_ref());
    if let (Some(movement), Selection::Token(_)) = (movement, scene.state.selection) {
        return format!("⇄ {movement}");
    }
    let Some((tree, node)) = scene.tree.zip(scene.lit.node) else { return String::new() };
    let is_settled = scene.built() + 1 >= scene.analysis.build_steps();
    let weight = scene.source.weights.brief(&tree[node].weight, 20);
    let path = scene.source.signs.write(&shortened(&tree.path(node), 200));
    let changing = scene.state.changing_tree();
    let name = tree[node].symbol.map(|symbol| scene.source.name(scene.lit.symbol.unwrap_or(symbol)));
    match name.or_else(|| Some(changing?.name(node)?.to_owned())) {
        _ if !is_settled => String::new(),
        Some(name) if path.is_empty() => format!("{name}, 0 bits"),
        Some(name) => format!("{name}, {}: {path}", counted(tree[node].depth, scene.analysis.digit_noun())),
        None if tree[node].is_dummy => format!("a dummy: {path} is spare"),
        None => {
            let mut below = counted(group_size(scene, tree, node), scene.source.noun());
            if !scene.source.has_assumed_weights {
                below += &format!(", weight {weight}");
            }
            if path.is_empty() { below } else { format!("{below}: {path}…") }
        }
    }
}

/// The weights on the lit path, from the root down. If they pass `room`, the first are left out.
pub fn path_weights(painter: &Painter, room: i32) -> String {
    let upwards = std::iter::successors(painter.lit, |&index| painter.parent(index));
    let mut weights: Vec<String> =
        upwards.map(|index| painter.weight(index)).filter(|weight| !weight.is_empty()).collect();
    weights.reverse();
    for skipped in 0..weights.len() {
        for arrow in [" › ", "›"] {
            let text =
                format!(" weights {}{} ", if skipped > 0 { "…" } else { "" }, weights[skipped..].join(arrow));
            if columns(&text) <= room {
                return text;
            }
        }
    }
    String::new()
}
