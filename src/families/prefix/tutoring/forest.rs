//! The trees that wait to be merged: drawn, offered as choices, and found by what a student types.

use super::naming::{pieces, symbols_in, weight_in};
use super::tree_rows::{symbol_span, tree_rows};
use crate::codec::exhibit::{
    Align, Cell, Column, Exhibit, Ink, Line, Row, Selection, Shape, Span, Table, Tone,
};
use crate::codec::tutoring::{Picking, Question, Reply};
use crate::codec::{CodeTable, NodeId};
use crate::source::{Source, Weight};

const MARK_OF_TAKEN: &str = "● ";
/// Trees of more rows may have to be scrolled, so their weights are listed above them.
const MAX_ROWS_IN_SIGHT: usize = 9;
/// A longer list would leave the trees no room.
const MAX_LISTED: usize = 32;

pub struct WaitingTrees<'a> {
    pub code: &'a CodeTable,
    pub source: &'a Source,
    /// In the order in which they are shown.
    pub roots: Vec<NodeId>,
    /// How many merges are done.
    pub done: usize,
}

impl<'a> WaitingTrees<'a> {
    /// The nodes of the next merge, from left to right. There are none at the end.
    pub fn next_merge(&self) -> Vec<NodeId> {
        self.code.steps.get(self.done).map_or(Vec::new(), |&fork| self.code.tree.branches(fork).collect())
    }

    pub fn weight(&self, node: NodeId) -> &Weight {
        &self.code.tree[node].weight
    }

    /// What picking a tree types. A digit is put in quotes, so that it is not taken for a weight.
    fn choice(&self, root: NodeId) -> String {
        let name = self.code.tree.members(self.source, root);
        if name.starts_with(|c: char| c.is_ascii_digit()) { format!("'{name}'") } else { name }
    }

    /// Such as "a (2) + {b c} (5) = 7".
    pub fn sum(&self, nodes: &[NodeId]) -> String {
        let terms: Vec<String> = nodes.iter().map(|&node| self.code.describe(self.source, node)).collect();
        let sum: Weight = nodes.iter().map(|&node| self.weight(node)).sum();
        format!("{} = {}", terms.join(" + "), self.source.weights.brief(&sum, 16))
    }

    /// The trees that the text may stand for, the likeliest reading first. An error is the reply to the text.
    pub fn readings(&self, text: &str) -> Result<Vec<Vec<NodeId>>, Reply> {
        let count = self.next_merge().len();
        if let Some(picked) = self.picked(text).filter(|picked| picked.len() == count) {
            return Ok(vec![picked]);
        }
        let with_sum =
            text.rsplit_once('=').and_then(|(terms, sum)| Some((terms, weight_in(self.source, sum.trim())?)));
        let terms = with_sum.as_ref().map_or(text, |(terms, _)| terms);
        let mut readings = Vec::new();
        for pieces in pieces(terms) {
            readings.extend(self.by_names(&pieces, count));
            readings.extend(self.with_weights(Vec::new(), &pieces));
        }
        readings.retain(|nodes| nodes.len() == count);
        if readings.is_empty() {
            return Err(Reply::Unreadable(format!(
                "Name {count} different trees of the picture, by their symbols or by their weights, with + between them."
            )));
        }
        if let Some((_, sum)) = with_sum {
            let first = readings[0].clone();
            readings.retain(|nodes| nodes.iter().map(|&node| self.weight(node)).sum::<Weight>() == sum);
            if readings.is_empty() {
                return Err(Reply::Wrong(format!(
                    "A merged node weighs the sum of its parts: {}.",
                    self.sum(&first)
                )));
            }
        }
        Ok(readings)
    }

    /// The trees, if the text is just what picking them types.
    fn picked(&self, text: &str) -> Option<Vec<NodeId>> {
        let mut picked = Vec::new();
        let text = format!("{text} + ");
        let mut rest = text.as_str();
        while !rest.is_empty() {
            let mut unpicked = self.roots.iter().copied().filter(|root| !picked.contains(root));
            let (root, after) = unpicked
                .find_map(|root| Some((root, rest.strip_prefix(&self.choice(root))?.strip_prefix(" + ")?)))?;
            picked.push(root);
            rest = after;
        }
        Some(picked)
    }

    /// Any symbol names the tree that holds it. Numbers count only if the names are too few, as in `d + 9`.
    fn by_names(&self, pieces: &[&str], count: usize) -> Option<Vec<NodeId>> {
        let tree = &self.code.tree;
        let mut named = Vec::new();
        let mut numbers = Vec::new();
        for &piece in pieces {
            let Some(symbols) = symbols_in(self.source, piece) else {
                weight_in(self.source, piece)?;
                numbers.push(piece);
                continue;
            };
            for symbol in symbols {
                let leaf = tree.node_of(symbol)?;
                let root = self.roots.iter().copied().find(|&root| tree.contains(root, leaf))?;
                if !named.contains(&root) {
                    named.push(root);
                }
            }
        }
        if named.len() < count { self.with_weights(named, &numbers) } else { Some(named) }
    }

    /// Adds a tree for each weight. Of equally heavy ones, it takes that which the rule takes.
    fn with_weights(&self, mut nodes: Vec<NodeId>, pieces: &[&str]) -> Option<Vec<NodeId>> {
        let candidates = [&self.next_merge()[..], &self.roots].concat();
        for piece in pieces {
            let weight = weight_in(self.source, piece)?;
            let fits = |root: &&NodeId| *self.weight(**root) == weight && !nodes.contains(*root);
            let root = *candidates.iter().find(fits)?;
            nodes.push(root);
        }
        Some(nodes)
    }

    /// Each tree as its first symbol and its weight, such as `a:5` or `b…:7`.
    fn weights_in_brief(&self, picking: &Picking) -> Line {
        let mut line = Line::new();
        for (choice, &root) in self.roots.iter().enumerate() {
            let symbols = self.code.tree.symbols_under(root);
            let more = if symbols.len() > 1 { "…" } else { "" };
            let weight = self.source.weights.brief(self.weight(root), 8);
            let text = format!("{}{more}:{weight}", self.source.name(symbols[0]));
            let tone = Tone::of(Ink::Symbol(symbols[0])).with(picking.emphasis(choice));
            line.extend([Span::new(text, tone).selecting(Selection::Choice(choice)), Span::plain(" ")]);
        }
        line
    }

    pub fn picture(&self, title: &str, picking: &Picking) -> Exhibit<'a> {
        let tree = &self.code.tree;
        let mut lines = Vec::new();
        for (choice, &root) in self.roots.iter().enumerate() {
            for (index, row) in tree_rows(tree, root, self.done).into_iter().enumerate() {
                let emphasis = picking.emphasis(choice);
                let mut weight = String::new();
                if index == 0 {
                    let mark = if picking.taken.contains(&choice) { MARK_OF_TAKEN } else { "" };
                    weight = format!("{mark}{}", self.source.weights.brief(self.weight(root), 8));
                }
                let symbol = tree[row.node].symbol;
                let mut name = symbol.map_or(Span::muted("dummy"), |symbol| symbol_span(self.source, symbol));
                name.tone = name.tone.with(emphasis);
                let mut line = row.branches;
                line.extend((row.node != root).then(|| Span::plain(" ")));
                line.push(name);
                lines.push((choice, Span::new(weight, Tone::PLAIN.bold().with(emphasis)), line));
            }
        }
        let focus = lines.iter().position(|(choice, ..)| Some(*choice) == picking.cursor);
        let mut shapes = Vec::new();
        if lines.len() > MAX_ROWS_IN_SIGHT && (2..=MAX_LISTED).contains(&self.roots.len()) {
            shapes.push(Shape::Paragraph(self.weights_in_brief(picking)));
        }
        let columns = vec![Column::fitting("weight", Align::Right), Column::fitting("tree", Align::Left)];
        let table = Table::of_columns(columns, lines.len(), focus, move |index| {
            let (choice, weight, line) = lines[index].clone();
            Row {
                cells: vec![Cell::Text(weight), Cell::Line(line)],
                pointer: (focus == Some(index)).then_some(Tone::ACCENT),
                target: Some(Selection::Choice(choice)),
            }
        });
        shapes.push(Shape::Table(table));
        Exhibit::new(title, shapes)
    }
}

/// The question for the next merge, without its sentences.
pub fn ask_merge(forest: &WaitingTrees) -> Question {
    let merged = forest.next_merge();
    let terms: Vec<String> = merged.iter().map(|&node| forest.choice(node)).collect();
    Question {
        form: "symbols or weights, with + between".to_owned(),
        answer: terms.join(" + "),
        choices: forest.roots.iter().map(|&root| forest.choice(root)).collect(),
        picks: merged.len(),
        ..Question::default()
    }
}
