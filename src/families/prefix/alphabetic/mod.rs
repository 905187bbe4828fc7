//! The optimal code that keeps the symbols in order (Hu and Tucker, 1971), so that each fork asks "before x?".
//!
//! The lengths are found by Garsia and Wachs's form of the method (1977). It merges neighbours into a tree that
//! is out of order, but whose depths are those of an optimal one that is in order.

mod tutor;

use super::options::{BLOCK, ORDER, WALK_FROM_ROOT};
use super::working;
use crate::base::{Error, Result, SymbolId, counted, listed};
use crate::codec::code::questions::question;
use crate::codec::{
    CodeTable, Codec, Draft, Growth, Method, Node, NodeId, Options, Recovery, Storage, TableMethod,
    TreeBuilder, leaf,
};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "alphabetic",
    name: "Alphabetic",
    summary: "The best code that keeps the symbols in order",
    how: "Merge light neighbours to find each symbol's depth, then hang the symbols at those depths in table \
          order. Each fork asks: before this symbol?",
    how_to_decode: WALK_FROM_ROOT,
    options: &[ORDER, BLOCK],
    method: Method::Table(TableMethod {
        build,
        working: working::merges,
        picture: None,
        tutor: tutor::tutor,
        storage: Storage::Shape,
        recovery: Recovery::Immediate,
    }),
};

/// Steadily falling weights take a time that grows with the square of their number.
const MAX_MOVES: usize = 1 << 27;

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let merged = merge_neighbours(source)?;
    let symbols = source.coded();
    let depths: Vec<u32> = symbols.iter().filter_map(|&id| merged.length(id)).collect();
    let mut code = hang_in_order(source, &symbols, &depths).finish(options);
    code.merged = Some(Box::new(merged));
    Ok(code)
}

/// Merges the first pair whose left node is no heavier than the node after the pair. The new node then moves
/// left, past all that are lighter.
fn merge_neighbours(source: &Source) -> Result<CodeTable> {
    let mut builder = TreeBuilder::default();
    let mut passed: Vec<NodeId> = Vec::new();
    let mut ahead: Vec<NodeId> =
        source.coded().into_iter().map(|id| builder.add(leaf(source, id, 0))).collect();
    ahead.reverse();
    let mut steps = Vec::new();
    for _ in 0..MAX_MOVES {
        let weight = |node: NodeId| &builder.draft()[node].weight;
        match passed[..] {
            [root] if ahead.is_empty() => {
                return Ok(CodeTable { steps, ..CodeTable::given(builder.finish(root)) });
            }
            [.., left, right] if ahead.last().is_none_or(|&next| weight(left) <= weight(next)) => {
                let sum = weight(left) + weight(right);
                passed.truncate(passed.len() - 2);
                while let Some(lighter) = passed.pop_if(|node| *weight(*node) < sum) {
                    ahead.push(lighter);
                }
                let fork = builder.add(Node::new(None, sum, steps.len() + 1));
                builder.attach(fork, 0, left);
                builder.attach(fork, 1, right);
                ahead.push(fork);
                steps.push(fork);
            }
            _ => passed.extend(ahead.pop()),
        }
    }
    let symbols = counted(source.distinct, "symbol");
    Err(Error::data(format!("{symbols} with these weights are too many for this codec")))
}

/// The one tree whose leaves have these depths from left to right. Each fork is a step.
fn hang_in_order(source: &Source, symbols: &[SymbolId], depths: &[u32]) -> Draft {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let mut steps = vec![root];
    // The branches that are still empty, the leftmost on top: a fork, a digit, the depth and the fork's step.
    let mut vacant = vec![(root, 1, 1, 1), (root, 0, 1, 1)];
    for (&symbol, &wanted_depth) in symbols.iter().zip(depths) {
        while let Some((parent, digit, depth, step)) = vacant.pop() {
            if depth == wanted_depth {
                builder.add_child(parent, digit, leaf(source, symbol, step));
                break;
            }
            let fork = builder.add_child(parent, digit, Node::new(None, Default::default(), step));
            steps.push(fork);
            vacant.extend([1, 0].map(|digit| (fork, digit, depth + 1, steps.len())));
        }
    }
    builder.sum_weights();
    Draft { builder, root, growth: Growth::Cutting, steps, narrator }
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let Some(fork) = code.step_node(step) else {
        let depth = |id| format!("{} {}", source.name(id), code.length(id).unwrap_or(0));
        let depths = listed(source.coded().into_iter().map(depth), 8);
        return format!("The symbols stay in order. Merging neighbours finds their depths: {depths}.");
    };
    let [yes, no] = [0, 1].map(|side| code.describe(source, code.tree[fork].children[side]));
    let weight = |node: NodeId| source.weights.brief(&code.tree[node].weight, 16);
    let [left, right] = [0, 1].map(|side| weight(code.tree[fork].children[side]));
    format!(
        "Ask \"{}\" Yes is 0, for {yes}; no is 1, for {no}. Together they weigh {left} + {right} = {}.",
        question(code, source, fork),
        weight(fork)
    )
}
