//! Runs the page of Shannon–Fano, and records its cuts and ties in a tree.

use std::ops::Range;

use crate::algorithms::shannon_fano::{self, Groups};
use crate::base::{SymbolId, counted};
use crate::codec::{
    ChoiceOption, CodeTable, Draft, Growth, Node, NodeId, Options, Pick, Tie, Ties, TreeBuilder,
};
use crate::families::prefix::by_hand::ByHand;
use crate::source::Source;

pub const SPLIT: ChoiceOption<bool, 2> =
    ChoiceOption::new("split", &["early", "late"], [false, true], "Which of two equally good cuts is made.")
        .stated(&[
            "Of two equally good cuts, make the earlier.",
            "Of two equally good cuts, make the later.",
        ]);

/// A tie at a cut, which the caller may settle by hand.
pub struct CutTie<'a> {
    pub step: usize,
    /// Heaviest first.
    pub group: &'a [SymbolId],
    /// The equally heavy symbols of the group that could go to either part.
    pub candidates: Range<usize>,
}

pub fn cut_up(
    source: &Source,
    options: &Options,
    by_hand: &ByHand,
    mut choose: impl FnMut(&CutTie) -> Option<Pick>,
) -> CodeTable {
    if source.distinct == 1 {
        return CodeTable::lone(source);
    }
    let mut sorted = source.coded_by_weight().to_vec();
    let conventions = shannon_fano::Options { cuts_late: options.choice(&SPLIT) };
    let mut groups = Groups::new(sorted.iter().map(|&id| source.weights.get(id).clone()), &conventions);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::new(None, source.weights.total().clone(), 0));
    let mut steps = Vec::new();
    let mut ties = Ties::default();
    // The nodes of the page's groups, in the same order.
    let mut uncut = vec![root];
    while let Some(node) = uncut.pop() {
        steps.push(node);
        let step = steps.len();
        let cut = groups.cut(|members, best, other| {
            let start = members.start;
            let group = &mut sorted[members];
            let tied = tied_symbols(source, group, best.min(other) - start, best.max(other) - start);
            let Some(candidates) = tied else { return best };
            let wanted = choose(&CutTie { step, group, candidates: candidates.clone() });
            let first = start + candidates.start;
            let tied = &mut group[candidates];
            let tie =
                Tie::new(step, tied.iter().copied(), best - first, (other != best).then(|| other - first));
            let Some(pick) = ties.settle(tie, wanted) else { return best };
            bring_forward(tied, pick);
            first + pick.size()
        });
        let Some(cut) = cut else { break };
        for (digit, part, sum) in [(0, cut.left, cut.left_sum), (1, cut.right, cut.right_sum)] {
            let symbol = (part.len() == 1).then(|| sorted[part.start]);
            builder.add_child(node, by_hand.label(step, digit, 2), Node::new(symbol, sum, step));
        }
        let tree = builder.draft();
        uncut.extend(tree[node].children.iter().rev().filter(|&&part| tree[part].symbol.is_none()));
    }
    CodeTable { ties, ..Draft { builder, root, growth: Growth::Cutting, steps, narrator }.finish(options) }
}

/// The run of equally heavy symbols that a cut goes through, or that holds the symbol between two
/// equally good cuts. The two symbols of a pair only trade labels, which is no tie.
fn tied_symbols(source: &Source, group: &[SymbolId], early: usize, late: usize) -> Option<Range<usize>> {
    let weight = |&id: &SymbolId| source.weights.get(id);
    let tied = weight(&group[early]);
    (group.len() > 2 && weight(&group[late - 1]) == tied).then(|| {
        group.partition_point(|id| weight(id) > tied)..group.partition_point(|id| weight(id) >= tied)
    })
}

/// Puts the picked symbols before the others, and keeps the order within both.
fn bring_forward(symbols: &mut [SymbolId], pick: &Pick) {
    let mut picked = pick.positions().peekable();
    let mut front = Vec::new();
    let mut back = Vec::new();
    for (position, &symbol) in symbols.iter().enumerate() {
        if picked.next_if_eq(&position).is_some() { front.push(symbol) } else { back.push(symbol) }
    }
    symbols.copy_from_slice(&[front, back].concat());
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let Some(node) = code.step_node(step) else {
        let symbols = counted(source.distinct, source.noun());
        return format!("Sort the {symbols} by falling weight; they start as one group.");
    };
    let [left, right] = [0, 1].map(|side| {
        let part = code.tree[node].children[side];
        format!("{} gets {}", code.describe(source, part), code.tree[part].digit)
    });
    let tie = code.ties.at(step).map(|tie| {
        let heading = tie.heading();
        let candidates = tie.candidates(|symbol| source.name(symbol));
        match (tie.count(), tie.has_two_cuts()) {
            (1, _) => format!(" {heading}: {candidates} fits either side."),
            (_, true) => format!(" {heading}: two such cuts, and {candidates} weigh the same."),
            (_, false) => format!(" {heading}: {candidates} weigh the same."),
        }
    });
    let group = code.describe(source, node);
    // The caption is kept shorter where a tie follows.
    match tie {
        Some(tie) => format!("Cut {group} most evenly: {left}, {right}.{tie}"),
        None => {
            format!("Cut {group} where the sums are closest: {left}, {right}. {}", gap(code, source, node))
        }
    }
}

/// A sentence on how far the two parts of a group differ.
fn gap(code: &CodeTable, source: &Source, group: NodeId) -> String {
    let [left, right] = [0, 1].map(|side| &code.tree[code.tree[group].children[side]].weight);
    let (heavier, lighter) = (left.max(right), left.min(right));
    let [heavier, lighter, gap] =
        [heavier, lighter, &(heavier - lighter)].map(|sum| source.weights.brief(sum, 16));
    format!("The gap is {heavier} − {lighter} = {gap}.")
}
