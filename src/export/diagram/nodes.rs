//! The tree or forest of one step, cut to a size that can be drawn, with the labels of its nodes.

use super::drawing::PageInk;
use super::field::{self, first_field};
use super::look::PageColours;
use crate::analysis::Analysis;
use crate::base::{SymbolId, counted, grouped, listed};
use crate::codec::exhibit::{Moment, Snapshot};
use crate::codec::{FieldCode, NodeId, SolutionStep, Tree};
use crate::export::report::Report;
use crate::layout::outline::{FINISHED, Folding, Outline};
use crate::source::Source;

const WEIGHT_ROOM: usize = 16;

/// The most tips and levels that are drawn. Lighter branches are folded into one tip each.
#[derive(Clone, Copy)]
pub struct TreeLimits {
    pub tips: usize,
    pub levels: usize,
}

impl TreeLimits {
    /// Enough for every byte and an escape. `--full` lifts the limit on tips, but not that on levels.
    pub fn usual(report: Report) -> Self {
        Self { tips: report.most(257), levels: 128 }
    }
}

#[derive(Debug, Default)]
pub struct NodeLabel {
    /// A symbol, or what a tip stands for.
    pub name: Option<String>,
    /// The colour of its symbol.
    pub colour: Option<PageInk>,
    pub weight: String,
    /// Its place in the order of a changing tree.
    pub number: Option<String>,
    /// The codeword, once it is settled.
    pub word: Option<String>,
    /// On the edge from the parent.
    pub digit: u8,
    /// The step is about this node.
    pub is_marked: bool,
    /// The step is about the edge from the parent.
    pub is_edge_marked: bool,
}

impl NodeLabel {
    /// The name, if there is one, and then the weight with the number.
    pub fn lines(&self) -> Vec<String> {
        // The brackets tell a weight from a codeword.
        let mut weight = if self.name.is_some() { format!("({})", self.weight) } else { self.weight.clone() };
        weight.extend(self.number.iter().map(|number| format!(" {number}")));
        self.name.iter().cloned().chain([weight]).collect()
    }
}

enum DrawnTree<'a> {
    Code(&'a Tree),
    Field(&'a FieldCode),
    Changing(Box<Snapshot>),
}

pub struct Diagram<'a> {
    shown: DrawnTree<'a>,
    pub outline: Outline,
    /// One for each entry of the outline.
    pub labels: Vec<NodeLabel>,
    /// Such as "at step 2 of 5"; empty for a finished code.
    pub moment: String,
    pub title: String,
    /// What the step does.
    pub caption: Option<String>,
    /// What is missing for lack of room.
    pub omission: Option<String>,
}

pub fn has_tree(report: Report) -> bool {
    let analysis = report.analysis;
    analysis.table().is_some_and(|code| code.tree.root().is_some())
        || analysis.changing_tree(Moment::Before(0)).is_some()
        || first_field(analysis, report.step.map(|index| analysis.step(index))).is_some()
}

impl<'a> Diagram<'a> {
    pub fn new(report: Report<'a>, room: TreeLimits) -> Option<Self> {
        let analysis = has_tree(report).then_some(report.analysis)?;
        let step = report.step.map(|index| analysis.step(index));
        let (shown, moment) = shown_at(analysis, step)?;
        let mut diagram = Self {
            shown,
            outline: Outline::default(),
            labels: Vec::new(),
            title: format!("{} tree {moment}", analysis.description.name).trim_end().to_owned(),
            moment,
            caption: step.map(|step| analysis.caption(step)),
            omission: None,
        };
        let last = analysis.build_steps().saturating_sub(1);
        let built = match (&diagram.shown, step) {
            (DrawnTree::Field(_), _) => FINISHED,
            (_, Some(SolutionStep::Build(step))) => step,
            _ => last,
        };
        (diagram.outline, diagram.omission) = fitted_outline(diagram.tree(), built, room);
        if let DrawnTree::Field(code) = diagram.shown {
            // It is one of several trees, so the picture itself must say which.
            let step = diagram.caption.take().map(|caption| format!(" {caption}"));
            diagram.caption = Some(format!("{}.{}", diagram.title, step.unwrap_or_default()));
            if let Some(used) = field::used_part(code).filter(|_| !report.full) {
                diagram.outline = used;
                diagram.omission = Some("Branches in braces are folded: their codewords are unused.".into());
            }
        }
        let label = |index| diagram.label(report, index, built);
        diagram.labels = (0..diagram.outline.entries.len()).map(label).collect();
        if let Some(step) = step {
            diagram.mark(analysis, step);
        }
        Some(diagram)
    }

    pub fn tree(&self) -> &Tree {
        match &self.shown {
            DrawnTree::Code(tree) => tree,
            DrawnTree::Field(field) => &field.code.tree,
            DrawnTree::Changing(snapshot) => &snapshot.tree,
        }
    }

    /// The entry of a node that has just moved, and that of the node in its old place.
    pub fn moved(&self) -> Option<[usize; 2]> {
        let snapshot = self.snapshot().filter(|snapshot| snapshot.movement.is_some())?;
        let [to, from, ..] = snapshot.marked[..] else { return None };
        Some([self.outline.index_of(to)?, self.outline.index_of(from)?])
    }

    /// Whether just two nodes are marked, so that a move is an exchange.
    pub fn is_swap(&self) -> bool {
        self.snapshot().is_some_and(|snapshot| snapshot.marked.len() == 2)
    }

    fn snapshot(&self) -> Option<&Snapshot> {
        if let DrawnTree::Changing(snapshot) = &self.shown { Some(snapshot) } else { None }
    }

    fn label(&self, report: Report, index: usize, built: usize) -> NodeLabel {
        let analysis = report.analysis;
        let source = if let DrawnTree::Field(field) = self.shown { &field.source } else { &analysis.source };
        let tree = self.tree();
        let entry = self.outline.entries[index];
        let node = &tree[entry.node];
        let special = self.snapshot().and_then(|snapshot| snapshot.name(entry.node)).map(String::from);
        let own = node.symbol.map(|_| names(source, tree.symbols_at(entry.node))).or(special);
        // The path to a leaf is its codeword only once the leaf hangs from the finished tree's root.
        let is_settled = own.is_some() && entry.depth > 0 && entry.depth == node.depth as usize;
        let number = self.snapshot().and_then(|snapshot| snapshot.number(entry.node));
        let pending =
            analysis.table().filter(|_| !entry.is_tip()).and_then(|code| code.pending_sum(entry.node, built));
        let symbol = node.symbol.filter(|_| !matches!(self.shown, DrawnTree::Field(_)));
        NodeLabel {
            colour: symbol.map(|symbol| PageColours::of(report).symbol(symbol)),
            name: own.or_else(|| entry.is_tip().then(|| self.group_name(source, entry.node))),
            weight: pending.map_or_else(
                || source.weights.brief(&tree.shown_weight(entry.node), WEIGHT_ROOM),
                String::from,
            ),
            number: number.map(|number| format!("#{number}")),
            word: is_settled.then(|| tree.path_at(entry.node, built)),
            digit: node.digit,
            ..NodeLabel::default()
        }
    }

    /// Names a tip that is folded, still to be cut, or only there to fill a node.
    fn group_name(&self, source: &Source, node: NodeId) -> String {
        let tree = self.tree();
        match tree.symbols_under(node).len() {
            _ if self.snapshot().is_some() => format!("{{{} leaves}}", tree.size_of(node).div_ceil(2)),
            0..=5 => tree.members(source, node),
            many => format!("{{{}}}", counted(many, "symbol")),
        }
    }

    fn mark(&mut self, analysis: &Analysis, step: SolutionStep) {
        let tree = self.tree();
        let nodes: Vec<NodeId> = match (step, &self.shown) {
            (_, DrawnTree::Field(code)) => field::leaf_at(analysis, code, step).into_iter().collect(),
            (SolutionStep::Build(step), _) => {
                analysis.table().and_then(|code| code.step_node(step)).into_iter().collect()
            }
            (SolutionStep::Read(..), _) => analysis.node_read(step).into_iter().collect(),
            (SolutionStep::Encode(index), _) => {
                let leaf = analysis.token(index).and_then(|token| tree.node_of(token.symbol()?));
                leaf.or_else(|| self.snapshot()?.escape).into_iter().collect()
            }
            (SolutionStep::Update(..), _) => {
                self.snapshot().map(|snapshot| snapshot.marked.clone()).unwrap_or_default()
            }
        };
        let drawn = |node| tree.ancestry(node).find_map(|node| self.outline.index_of(node));
        let marked: Vec<usize> = nodes.into_iter().filter_map(drawn).collect();
        for (index, (entry, label)) in self.outline.entries.iter().zip(&mut self.labels).enumerate() {
            label.is_marked = marked.contains(&index);
            label.is_edge_marked = matches!(step, SolutionStep::Build(_))
                && entry.parent.is_some_and(|parent| marked.contains(&parent));
        }
        // The way down to a leaf spells its codeword.
        let is_codeword = |index: usize| {
            matches!(step, SolutionStep::Encode(_) | SolutionStep::Read(..))
                || step.token().is_none() && self.outline.entries[index].is_tip()
        };
        let mut at = marked.first().copied().filter(|&index| index < self.labels.len() && is_codeword(index));
        while let Some(index) = at {
            self.labels[index].is_edge_marked = true;
            at = self.outline.entries[index].parent;
        }
    }
}

/// A typed code may give one word to several symbols.
fn names(source: &Source, symbols: &[SymbolId]) -> String {
    listed(symbols.iter().map(|&symbol| source.name(symbol)), 3)
}

/// The tree that the explorer shows at this step, and when that is.
fn shown_at(analysis: &Analysis, step: Option<SolutionStep>) -> Option<(DrawnTree<'_>, String)> {
    if let Some(code) = analysis.table() {
        let moment = match step {
            Some(SolutionStep::Build(step)) => format!("at step {step} of {}", analysis.build_steps() - 1),
            _ => String::new(),
        };
        return Some((DrawnTree::Code(&code.tree), moment));
    }
    if let Some((code, which)) = first_field(analysis, step) {
        return Some((DrawnTree::Field(code), which));
    }

    let (moment, when, symbol) = match step {
        Some(SolutionStep::Encode(index)) => (Moment::Before(index), "before", index + 1),
        Some(SolutionStep::Update(index, part)) => {
            (Moment::During(index, part), "in the update after", index + 1)
        }
        _ => (Moment::Final, "after", analysis.token_count()),
    };
    let snapshot = analysis.changing_tree(moment)?;
    Some((DrawnTree::Changing(Box::new(snapshot)), format!("{when} symbol {}", grouped(symbol))))
}

fn fitted_outline(tree: &Tree, step: usize, room: TreeLimits) -> (Outline, Option<String>) {
    let whole = Outline::new(tree, step);
    if whole.rows <= room.tips && whole.depth <= room.levels {
        return (whole, None);
    }
    let mut outline = whole.folded(tree, step, &[], Folding::by_weight(room.tips, room.levels));
    let omission = if outline.rows > room.tips {
        // The forest has more trees than there are rows. Each is one folded tip, and the last are left out.
        let rest = counted(outline.rows - room.tips, "more tree");
        outline.entries.truncate(room.tips);
        outline.rows = room.tips;
        format!("… and {rest}.")
    } else {
        let tips = grouped(whole.rows);
        let levels = counted(whole.depth, "level");
        format!("Branches in braces are folded: the whole has {tips} leaves and {levels}.")
    };
    (outline, Some(omission))
}
