//! Huffman's working as the reduction table: a sorted column for each stage, with the codewords carried back.
//!
//! ```text
//! symbol  S0   code │ S1   code
//! a        5   1    │  5   1
//! b        2┐  01   │ *3   0
//! c        1┘  00   │
//! ```
//!
//! It is read off the finished tree, so it agrees with the code whatever the options were.

use std::cmp::Reverse;

use crate::codec::exhibit::Align;
use crate::codec::{CodeTable, NodeId, Tree};
use crate::export::content::DASH;
use crate::export::content::report_table::{ReportTable, TextColumn};
use crate::source::Source;

/// What stands beside each weight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Carried {
    /// Nothing, since the merging is not over.
    Nothing,
    Codewords,
    Lengths,
}

/// The stages that `merges` merges lead to, in tables of at most `width` characters.
pub fn tables(
    code: &CodeTable,
    source: &Source,
    merges: usize,
    carried: Carried,
    width: usize,
) -> Vec<ReportTable<'static>> {
    let tree = &code.tree;
    let nodes = heaviest_first(code);
    // The last merge gives the root, which needs no column.
    let last_stage = merges.min(code.steps.len() - 1);
    let mut groups = Vec::new();
    for stage in 0..=last_stage {
        let exists = |node: NodeId| tree[node].is_dummy || tree[node].born as usize <= stage;
        let is_waiting = |&node: &NodeId| exists(node) && !tree[node].parent.is_some_and(exists);
        let column: Vec<NodeId> = nodes.iter().copied().filter(is_waiting).collect();
        let mut group = Vec::new();
        if stage == 0 {
            let names = column.iter().map(|&node| tree.members(source, node));
            group.push(TextColumn::new(source.noun(), Align::Left, names));
        }
        let merged = if stage < merges.min(last_stage) { usize::from(code.radix) } else { 0 };
        group.push(weights(tree, source, &column, stage, merged));
        group.extend(carried_back(tree, &column, carried));
        groups.push(group);
    }
    ReportTable::of_column_groups(&[], groups, width)
}

/// The nodes in the reverse of the order in which they are merged.
fn heaviest_first(code: &CodeTable) -> Vec<NodeId> {
    let tree = &code.tree;
    let is_heavier_left = heavier_goes_left(code);
    let mut nodes = Vec::new();
    for &fork in code.steps.iter().rev() {
        let mut terms = tree[fork].children.to_vec();
        // Equal weights stand as unequal ones do, so that the upper one gets the same digit in every merge.
        if !is_heavier_left {
            terms.reverse();
        }
        terms.sort_by_key(|&node| Reverse(&tree[node].weight));
        nodes.extend(terms);
    }
    nodes
}

/// Judged by the first merge of unequal weights.
fn heavier_goes_left(code: &CodeTable) -> bool {
    for &fork in &code.steps {
        let children = &code.tree[fork].children;
        let left = &code.tree[children[0]].weight;
        let right = &code.tree[children[children.len() - 1]].weight;
        if left != right {
            return left > right;
        }
    }
    false
}

/// The new sum has a star, and the `merged` lowest weights a bracket.
fn weights(tree: &Tree, source: &Source, column: &[NodeId], stage: usize, merged: usize) -> TextColumn {
    let mut cells = Vec::new();
    for (row, &node) in column.iter().enumerate() {
        let is_new = stage > 0 && tree[node].born as usize == stage;
        let star = if is_new { "*" } else { "" };
        let bracket = match column.len() - row {
            from_end if from_end > merged => ' ',
            from_end if from_end == merged => '┐',
            1 => '┘',
            _ => '┤',
        };
        cells.push(format!("{star}{}{bracket}", source.weights.brief(&tree[node].weight, 16)));
    }
    TextColumn::new(format!("S{stage} "), Align::Right, cells)
}

fn carried_back(tree: &Tree, column: &[NodeId], carried: Carried) -> Option<TextColumn> {
    let cells = column.iter().map(|&node| match carried {
        _ if tree[node].is_dummy => DASH.to_owned(),
        Carried::Lengths => tree[node].depth.to_string(),
        _ => tree.path(node),
    });
    match carried {
        Carried::Nothing => None,
        Carried::Codewords => Some(TextColumn::new("code", Align::Left, cells)),
        Carried::Lengths => Some(TextColumn::new("length", Align::Right, cells)),
    }
}

/// How the table is read.
pub fn legend(code: &CodeTable, carried: Carried) -> String {
    let forwards = "Each stage replaces the bracketed weights of the one before by their sum, marked *.";
    let digit = code.digit_noun();
    match carried {
        Carried::Nothing => forwards.to_owned(),
        Carried::Codewords => format!(
            "{forwards} The codewords are then carried back from the last stage: each term of a sum gets its \
             codeword and one more {digit}."
        ),
        Carried::Lengths => format!(
            "{forwards} Only the lengths are carried back from the last stage: each term of a sum is one \
             {digit} longer than the sum."
        ),
    }
}
