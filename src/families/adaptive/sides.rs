//! The side panes: the counts so far, and the codewords of the moment.

use super::history::TreeHistory;
use super::live_tree::LeafSet;
use crate::base::bits::digits;
use crate::base::{grouped, shortened};
use crate::codec::NodeId;
use crate::codec::exhibit::{
    Align, Cell, Column, Emphasis, Exhibit, Ink, Row, Selection, Shape, Snapshot, Span, Table, Tone, View,
    WeightChange, Width,
};
use crate::source::quotient;

const CHANGED: Tone = Tone::of(Ink::Warning).bold();
const NAME_ROOM: usize = 10;
/// The columns of codewords are at least this wide, so that they hold still while a small tree grows.
const WORD_ROOM: usize = 5;

pub fn counts<'a>(history: &'a TreeHistory, view: &'a View) -> Option<Exhibit<'a>> {
    let snapshot = history.shown(view);
    let tree = &snapshot.tree;
    let columns = vec![
        Column::fitting("sym", Align::Left),
        Column::fitting("n", Align::Right),
        Column::new("", Align::Left, Width::AtLeast(2)),
        Column::fitting("p", Align::Right).spare(1),
        Column::of_bars().spare(0),
    ];
    let table = Table::of_columns(columns, snapshot.leaves.len(), focus(snapshot, view), move |row| {
        let leaf = &snapshot.leaves[row];
        let weight = &tree[leaf.node].weight;
        let change = match leaf.weight_change {
            Some(WeightChange::Counted) => "+1",
            Some(WeightChange::Halved) => "÷2",
            None => "",
        };
        let probability = format!("{:.3}", quotient(weight, &snapshot.total_weight.into()));
        let cells = vec![
            Cell::Text(Span::plain(grouped(weight))),
            Cell::text(change, CHANGED),
            Cell::Text(Span::plain(probability.strip_prefix('0').unwrap_or("1.00"))),
            Cell::Bar(quotient(weight, &snapshot.greatest_weight.into()), tone_of(snapshot, leaf.node)),
        ];
        leaf_row(snapshot, view, leaf.node, cells)
    });
    let footer = if matches!(history.leaves, LeafSet::Seen(_)) { "" } else { "start at 1" };
    Some(Exhibit::new("Counts so far", vec![Shape::Table(table)]).footer(footer))
}

pub fn codes<'a>(history: &'a TreeHistory, view: &'a View) -> Option<Exhibit<'a>> {
    let snapshot = history.shown(view);
    let columns = vec![
        Column::fitting("sym", Align::Left),
        Column::new("code", Align::Left, Width::AtLeast(WORD_ROOM + 1)),
        Column::new("was", Align::Left, Width::AtLeast(WORD_ROOM)).spare(0),
        Column::fitting("len", Align::Right).spare(1),
    ];
    let table = Table::of_columns(columns, snapshot.leaves.len(), focus(snapshot, view), move |row| {
        let leaf = &snapshot.leaves[row];
        let word = snapshot.tree.path(leaf.node);
        let length = Span::plain(word.len());
        let mut code = vec![Span::new(or_empty(word), tone_of(snapshot, leaf.node))];
        let mut earlier = Span::plain("");
        if let Some((bits, length)) = leaf.earlier_word {
            code.push(Span::new("*", CHANGED));
            earlier = Span::muted(or_empty(digits((0..length).rev().map(|place| bits >> place & 1 == 1))));
        } else if leaf.is_new {
            code.push(Span::new("*", CHANGED));
            earlier = Span::muted("none");
        }
        leaf_row(snapshot, view, leaf.node, vec![Cell::Line(code), Cell::Text(earlier), Cell::Text(length)])
    });
    let changed = snapshot.leaves.iter().filter(|leaf| leaf.is_new || leaf.earlier_word.is_some()).count();
    let footer = if changed > 0 { format!("* {} changed", grouped(changed)) } else { String::new() };
    Some(Exhibit::new("Codes now", vec![Shape::Table(table)]).footer(footer))
}

/// The escape leaf's codeword has no digits while that leaf is the whole tree.
fn or_empty(word: String) -> String {
    if word.is_empty() { "empty".to_owned() } else { word }
}

fn tone_of(snapshot: &Snapshot, leaf: NodeId) -> Tone {
    snapshot.tree[leaf].symbol.map_or(Tone::PLAIN, |symbol| Tone::of(Ink::Symbol(symbol)))
}

/// Whether the leaf is selected, or lies below the selected node.
fn is_lit(snapshot: &Snapshot, view: &View, leaf: NodeId) -> bool {
    view.node.is_some_and(|node| snapshot.tree.contains(node, leaf))
}

fn focus(snapshot: &Snapshot, view: &View) -> Option<usize> {
    view.node?;
    snapshot.leaves.iter().position(|leaf| is_lit(snapshot, view, leaf.node))
}

/// A row that starts with the leaf's name.
fn leaf_row(snapshot: &Snapshot, view: &View, leaf: NodeId, mut cells: Vec<Cell>) -> Row {
    let (name, target) = match snapshot.tree[leaf].symbol {
        Some(symbol) => (view.input.alphabet.label(symbol), Selection::Symbol(symbol)),
        None => (snapshot.name(leaf).unwrap_or_default().to_owned(), Selection::Node(leaf)),
    };
    let tone = tone_of(snapshot, leaf).bold();
    let is_lit = is_lit(snapshot, view, leaf);
    let emphasis = if is_lit { Emphasis::Lit } else { Emphasis::Plain };
    cells.insert(0, Cell::text(shortened(&name, NAME_ROOM), tone.with(emphasis)));
    Row { cells, pointer: is_lit.then_some(tone), target: Some(target) }
}
