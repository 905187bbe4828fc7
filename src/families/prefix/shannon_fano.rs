//! The Shannon–Fano code: cut the sorted symbols where the two sums differ least, and repeat.

use std::ops::Range;

use super::by_hand::{ByHand, PICKS, SWAP};
use super::options::{BLOCK, ORDER, ZERO};
use crate::base::{Result, SymbolId, counted};
use crate::codec::{
    Choice, CodeTable, Codec, Draft, Growth, Method, Node, OptionSpec, Options, Recovery, Storage,
    TableMethod, Tie, Ties, TreeBuilder,
};
use crate::source::{Source, Weight};

pub static CODEC: Codec = Codec {
    id: "shannon-fano",
    name: "Shannon–Fano",
    summary: "Cuts the sorted symbols into halves of nearly equal weight",
    how: "Sort by falling weight and cut where the two sums differ least: one part gets 0, the other 1. Cut \
          each part again. Good, but not always the best.",
    options: &[
        ORDER,
        OptionSpec::choice("split", &["early", "late"], "Which of two equally good cuts is made."),
        ZERO,
        BLOCK,
        PICKS,
        SWAP,
    ],
    method: Method::Table(TableMethod { build, storage: Storage::Shape, recovery: Recovery::Immediate }),
};

/// A tie, as it is put to whoever may overrule the rule.
pub struct Cut<'a> {
    pub step: usize,
    /// Heaviest first.
    pub group: &'a [SymbolId],
    /// The equally heavy symbols of the group that could go to either part.
    pub candidates: Range<usize>,
}

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    let by_hand = ByHand::read(options)?;
    let mut code = cut_up(source, options, &by_hand, |cut| by_hand.pick(cut.step));
    by_hand.note_misfits(&mut code);
    Ok(code)
}

pub fn cut_up(
    source: &Source,
    options: &Options,
    by_hand: &ByHand,
    mut choose: impl FnMut(&Cut) -> Option<Choice>,
) -> CodeTable {
    if source.distinct == 1 {
        return CodeTable::lone(source);
    }
    let mut sorted = source.coded_by_weight().to_vec();
    let sums = running_sums(source);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::new(None, source.weights.total().clone(), 0));
    let mut steps = Vec::new();
    let mut ties = Ties::default();
    let mut uncut = vec![(root, 0..sorted.len())];
    while let Some((node, members)) = uncut.pop() {
        steps.push(node);
        let step = steps.len();
        let group = &mut sorted[members.clone()];
        let best = best_cuts(&sums, &members);
        let early = best.start - members.start;
        let late = best.end - 1 - members.start;
        let (mut size, other) = if options.is("split", "late") { (late, early) } else { (early, late) };
        if let Some(candidates) = tied_symbols(source, group, early, late) {
            let choice = choose(&Cut { step, group, candidates: candidates.clone() });
            let certain = candidates.start;
            let tied = &mut group[candidates];
            let tie = Tie::new(
                step,
                tied.iter().copied(),
                size - certain,
                (other != size).then(|| other - certain),
            );
            if let Some(choice) = ties.settle(tie, choice) {
                bring_forward(tied, choice);
                size = certain + choice.size();
            }
        }
        let cut = members.start + size;
        let parts = [(0, members.start..cut), (1, cut..members.end)].map(|(digit, part)| {
            let symbol = (part.len() == 1).then(|| sorted[part.start]);
            let child = Node::new(symbol, &sums[part.end] - &sums[part.start], step);
            (builder.add_child(node, by_hand.label(step, digit, 2), child), part)
        });
        uncut.extend(parts.into_iter().rev().filter(|(_, part)| part.len() > 1));
    }
    let mut code = Draft { builder, root, growth: Growth::Cutting, steps, narrator }.finish(options);
    code.ties = ties;
    code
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

/// Puts the chosen symbols before the others, and keeps the order within both.
fn bring_forward(symbols: &mut [SymbolId], choice: &Choice) {
    let mut chosen = choice.places().peekable();
    let (front, back): (Vec<_>, Vec<_>) =
        symbols.iter().copied().enumerate().partition(|(place, _)| chosen.next_if_eq(place).is_some());
    for (slot, (_, symbol)) in symbols.iter_mut().zip(front.into_iter().chain(back)) {
        *slot = symbol;
    }
}

/// The weight of the first 0, 1, 2 … symbols, heaviest first.
fn running_sums(source: &Source) -> Vec<Weight> {
    let mut sums = vec![Weight::ZERO];
    for &symbol in source.coded_by_weight() {
        sums.push(&sums[sums.len() - 1] + source.weights.get(symbol));
    }
    sums
}

/// The one or two places where the sums on both sides differ least.
fn best_cuts(sums: &[Weight], members: &Range<usize>) -> Range<usize> {
    // A cut is even when twice its running sum equals this.
    let ends = &sums[members.start] + &sums[members.end];
    let first = members.start + 1;
    let past_middle = first + sums[first..members.end - 1].partition_point(|sum| sum * 2_u8 < ends);
    if past_middle == first {
        return first..first + 1;
    }
    match (&sums[past_middle - 1] + &sums[past_middle]).cmp(&ends) {
        std::cmp::Ordering::Greater => past_middle - 1..past_middle,
        std::cmp::Ordering::Equal => past_middle - 1..past_middle + 1,
        std::cmp::Ordering::Less => past_middle..past_middle + 1,
    }
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let Some(node) = code.step_node(step) else {
        return format!(
            "Sort the {} by falling weight; they start as one group.",
            counted(source.distinct, source.noun())
        );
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
    // A tie needs the room.
    let place = if tie.is_some() { "most evenly" } else { "where the sums are closest" };
    format!("Cut {group} {place}: {left}, {right}.{}", tie.unwrap_or_default())
}
