//! Draws a code tree.

use super::board::{Board, ROOM};
use super::drawing::{Drawing, Font, Justify, LARGE, PageInk, PagePoint, SMALL, THICK, THIN, text_width};
use super::measures::TreePlace;
use super::nodes::{Diagram, NodeLabel};
use super::placement::{NODE_HEIGHT, NodeSize, Orientation, Placement};
use crate::codec::tree::{Node, TreeBuilder};
use crate::codec::{NodeId, Tree};
use crate::layout::outline::{FINISHED, Outline};

/// A tree with more nodes is laid out anew for each step.
const MAX_STEADY_NODES: usize = 600;
/// For the arrow between two nodes that have moved.
const SHORTEST_ARROW: i32 = 24;
const ARC_RISE: i32 = 22;

/// The rim and the fill of a node.
pub fn node_inks(label: &NodeLabel) -> (PageInk, PageInk) {
    match (label.colour, &label.name) {
        _ if label.is_marked => (PageInk::Marked, PageInk::MarkedFill),
        (Some(colour), _) => (colour, colour.tint(12)),
        (None, Some(_)) => (PageInk::Symbol, PageInk::SymbolFill),
        (None, None) => (PageInk::Muted, PageInk::Paper),
    }
}

/// The colour and the thickness of the edge down to a node.
pub fn edge_ink(label: &NodeLabel) -> (PageInk, f64) {
    if label.is_edge_marked { (PageInk::Marked, THICK) } else { (PageInk::Muted, THIN) }
}

/// Top-down if that takes at most `widest` pixels, else sideways.
pub fn draw(diagram: &Diagram, widest: i32) -> Drawing {
    draw_at(diagram, &Placement::new(diagram.tree(), &diagram.outline, &sizes(diagram), widest))
}

/// Lays out one tree that has every place which some step uses, and draws this step's nodes in theirs.
pub(super) fn draw_steady(board: &mut Board, diagram: &Diagram, widest: i32) -> Drawing {
    let tree = diagram.tree();
    if tree.len() > MAX_STEADY_NODES {
        return draw(diagram, widest);
    }
    let sizes = sizes(diagram);
    let places: Vec<TreePlace> =
        diagram.outline.entries.iter().map(|entry| place_of(tree, entry.node)).collect();
    let own = Placement::new(tree, &diagram.outline, &sizes, widest);
    let widest_own = board.steady("width", 0, own.width);
    let own_root = own.centres.first().copied().unwrap_or_default();
    let root = (board.steady("root", 0, own_root.0), board.steady("root", 1, own_root.1));
    let all = &mut board.measures.tree_places;
    for (place, &size) in places.iter().zip(&sizes) {
        // The forks above a tree of the forest are still to come.
        for depth in (0..place.len()).rev() {
            if all.contains_key(&place[..depth]) {
                break;
            }
            all.insert(place[..depth].to_vec(), NodeSize::default());
        }
        let kept = all.entry(place.clone()).or_default();
        *kept = kept.max(size);
    }

    let whole = tree_of(all.keys());
    let all_sizes: Vec<NodeSize> = all.values().copied().collect();
    let mut placement = Placement::new(&whole, &Outline::new(&whole, FINISHED), &all_sizes, widest);
    // A tree that changes much would be thin and far spread among all the places that it ever has. Then only
    // its root holds still.
    let is_spread =
        placement.orientation == Orientation::Sideways || placement.width > ROOM.max(widest_own) * 4 / 3;
    if is_spread && board.analysis.table().is_none() {
        let mut drawing = Drawing::default();
        drawing.place(draw_at(diagram, &own), (root.0 - own_root.0, root.1 - own_root.1));
        return drawing;
    }
    let ordered: Vec<&TreePlace> = all.keys().collect();
    let centre = |place| placement.centres[ordered.partition_point(|&other| other < place)];
    placement.centres = places.iter().map(centre).collect();
    draw_at(diagram, &placement)
}

fn place_of(tree: &Tree, node: NodeId) -> TreePlace {
    let mut place = TreePlace::new();
    for node in tree.ancestry(node) {
        let Some(parent) = tree[node].parent else { break };
        place.push(match &tree[parent].children[..] {
            [_] => u8::from(!tree.hangs_left(node)),
            children => children.iter().position(|&child| child == node).unwrap_or(0) as u8,
        });
    }
    place.reverse();
    place
}

/// The tree with a node at each of these places. They are sorted, which is the order of its outline too.
fn tree_of<'a>(places: impl Iterator<Item = &'a TreePlace>) -> Tree {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let mut way_down = vec![root];
    for place in places {
        let Some(&branch) = place.last() else { continue };
        way_down.truncate(place.len());
        way_down.push(builder.add_child(way_down[place.len() - 1], branch, Node::default()));
    }
    builder.finish(root)
}

/// What stands in a node's box: its name or weight.
fn headline(label: &NodeLabel, is_tip: bool) -> String {
    match &label.name {
        Some(name) if is_tip => name.clone(),
        Some(name) => format!("{name} ({})", label.weight),
        None => label.weight.clone(),
    }
}

/// What stands beneath or behind a tip: its weight, then its codeword.
fn beneath(label: &NodeLabel, is_tip: bool) -> impl Iterator<Item = String> {
    let weight = is_tip.then(|| format!("({})", label.weight));
    weight.into_iter().chain(label.word.clone().filter(|_| is_tip))
}

fn number_width(label: &NodeLabel) -> i32 {
    label.number.as_ref().map_or(0, |number| text_width(number, SMALL) + 4)
}

fn sizes(diagram: &Diagram) -> Vec<NodeSize> {
    let mut sizes = Vec::new();
    for (entry, label) in diagram.outline.entries.iter().zip(&diagram.labels) {
        let inside = text_width(&headline(label, entry.is_tip()), LARGE) + number_width(label);
        let mut size = NodeSize { width: (inside + 14).max(NODE_HEIGHT), ..NodeSize::default() };
        for line in beneath(label, entry.is_tip()) {
            size.beneath = size.beneath.max(text_width(&line, SMALL));
            size.behind += text_width(&line, SMALL) + 10;
        }
        sizes.push(size);
    }
    sizes
}

fn draw_at(diagram: &Diagram, placement: &Placement) -> Drawing {
    let sizes = sizes(diagram);
    let mut drawing = Drawing { width: placement.width, height: placement.height, shapes: Vec::new() };
    let entries = &diagram.outline.entries;
    for (index, (entry, label)) in entries.iter().zip(&diagram.labels).enumerate() {
        let Some(parent) = entry.parent else { continue };
        let (points, digit_place) = placement.edge(parent, index, sizes[index].width);
        let (ink, thickness) = edge_ink(label);
        drawing.line(points, ink, thickness);
        drawing.rounded_box(digit_place, (14, 16), 7, (PageInk::Paper, PageInk::Paper));
        let font =
            if label.is_edge_marked { Font::new(SMALL, ink).bold() } else { Font::new(SMALL, PageInk::Text) };
        drawing.write(digit_place, Justify::Middle, &label.digit.to_string(), font);
    }
    for (index, (entry, label)) in entries.iter().zip(&diagram.labels).enumerate() {
        draw_node(&mut drawing, placement, index, sizes[index].width, label, entry.is_tip());
    }
    if let Some([to, from]) = diagram.moved() {
        let [start, end] = [from, to].map(|index| placement.centres[index]);
        let half_widths = [from, to].map(|index| sizes[index].width / 2 + 2);
        let is_free = end.0 - start.0 - half_widths[0] - half_widths[1] >= SHORTEST_ARROW;
        // Between siblings the way is free, and an arc would cross their edges.
        let way = match entries[from].parent == entries[to].parent && is_free {
            true => way_between((start.0 + half_widths[0], start.1), (end.0 - half_widths[1], end.1), 0),
            false => way_between(top_of(start), top_of(end), ARC_RISE),
        };
        draw_move(&mut drawing, way, diagram.is_swap());
    }
    drawing
}

fn top_of((x, y): PagePoint) -> PagePoint {
    (x, y - NODE_HEIGHT / 2 - 2)
}

/// The points of an arc that rises this high in its middle.
fn way_between(from: PagePoint, to: PagePoint, rise: i32) -> Vec<PagePoint> {
    let pieces = if rise > 0 { 12 } else { 2 };
    let mut points = Vec::new();
    for piece in 0..=pieces {
        let x = from.0 + (to.0 - from.0) * piece / pieces;
        let y = from.1 + (to.1 - from.1) * piece / pieces;
        points.push((x, (y - 4 * rise * piece * (pieces - piece) / (pieces * pieces)).max(0)));
    }
    points
}

/// The arrow of a swap has two heads.
fn draw_move(drawing: &mut Drawing, mut way: Vec<PagePoint>, is_swap: bool) {
    if is_swap {
        let middle = way.len() / 2;
        drawing.arrow(way[..=middle].iter().rev().copied().collect(), PageInk::Marked, THICK);
        way.drain(..middle);
    }
    drawing.arrow(way, PageInk::Marked, THICK);
}

fn draw_node(
    drawing: &mut Drawing,
    placement: &Placement,
    index: usize,
    width: i32,
    label: &NodeLabel,
    is_tip: bool,
) {
    let centre = placement.centres[index];
    // A marked symbol keeps its colour, and is white on it.
    let ((rim, fill), font) = match label.colour {
        Some(colour) if label.is_marked => ((colour, colour), Font::new(LARGE, PageInk::Paper).bold()),
        Some(colour) => (node_inks(label), Font::new(LARGE, colour).bold()),
        // So is a node that has moved, which would be lost among the leaves' tints.
        None if label.is_marked && label.number.is_some() => {
            ((PageInk::Marked, PageInk::Marked), Font::new(LARGE, PageInk::Paper).bold())
        }
        None => (node_inks(label), Font::new(LARGE, PageInk::Text)),
    };
    let radius = if label.name.is_some() { 5 } else { NODE_HEIGHT / 2 };
    drawing.rounded_box(centre, (width, NODE_HEIGHT), radius, (rim, fill));
    let text = headline(label, is_tip);
    drawing.write((centre.0 - number_width(label) / 2, centre.1), Justify::Middle, &text, font);
    if let Some(number) = &label.number {
        let ink = if font.ink == PageInk::Paper { font.ink } else { PageInk::Muted };
        drawing.text((centre.0 + (text_width(&text, LARGE) + 4) / 2, centre.1), number, SMALL, ink);
    }
    let (mut x, mut y) = (centre.0 + width / 2, centre.1 + NODE_HEIGHT / 2 - 4);
    for (line, ink) in beneath(label, is_tip).zip([PageInk::Muted, rim]) {
        x += 10 + text_width(&line, SMALL);
        y += SMALL + 3;
        match placement.orientation {
            Orientation::Down => drawing.text((centre.0, y), &line, SMALL, ink),
            Orientation::Sideways => drawing.text_before((x, centre.1), &line, SMALL, ink),
        }
    }
}
