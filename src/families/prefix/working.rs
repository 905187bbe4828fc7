//! The workings of the codes that merge or cut. Each of their steps stands in the tree as a fork.

use crate::codec::exhibit::{Align, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::codec::{CodeTable, Growth, NodeId};
use crate::source::{Source, Weight};

/// The keys of a merge's terms, of which it has as many as the radix.
const TERMS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

/// A row for each merge. Where merging only finds the lengths, a row also has the depth of its nodes, and the
/// words that the symbols among them get in the end. Those may be shorter or longer under a limit.
pub fn merges<'a>(code: &'a CodeTable, view: &'a View) -> Working<'a> {
    let source = view.source;
    let merging = code.merged.as_deref().unwrap_or(code);
    let tree = &merging.tree;
    let mut columns = vec![("nodes", Align::Left)];
    columns.extend(TERMS[..code.radix.into()].iter().map(|&key| (key, Align::Right)));
    columns.push(("sum", Align::Right));
    if code.merged.is_some() {
        columns.extend([("depth", Align::Right), ("words", Align::Left)]);
    }
    Working::new("Merges", &columns, fork_count(merging, source), move |row| {
        let fork = &tree[merging.steps[row]];
        let mut terms = fork.children.clone();
        // Huffman takes the lightest first, whichever side it goes to. The alphabetic code takes neighbours.
        if merging.growth == Growth::Merging {
            terms.sort_by_key(|&node| &tree[node].weight);
        }
        let mut values = vec![names(merging, source, &terms, " + ")];
        values.extend(terms.iter().map(|&node| weight(source, &tree[node].weight)));
        values.push(weight(source, &fork.weight));
        if code.merged.is_some() {
            let symbols = terms.iter().filter_map(|&node| tree[node].symbol);
            let words: Vec<_> =
                symbols.map(|id| format!("{}={}", source.name(id), code.short_word(id))).collect();
            values.extend([Value::text(fork.depth + 1), Value::text(words.join(" "))]);
        }
        WorkingRow { values, token: None }
    })
}

/// A row for each cut, depth first.
pub fn cuts<'a>(code: &'a CodeTable, view: &'a View) -> Working<'a> {
    let source = view.source;
    let columns =
        [("cut", Align::Left), ("left", Align::Right), ("right", Align::Right), ("gap", Align::Right)];
    Working::new("Cuts", &columns, fork_count(code, source), move |row| {
        let parts = &code.tree[code.steps[row]].children;
        let [left, right] = [0, 1].map(|side| &code.tree[parts[side]].weight);
        let gap = left.max(right) - left.min(right);
        let mut values = vec![names(code, source, parts, " | ")];
        values.extend([left, right, &gap].map(|sum| weight(source, sum)));
        WorkingRow { values, token: None }
    })
}

/// A lone symbol's one step is neither a merge nor a cut.
fn fork_count(code: &CodeTable, source: &Source) -> usize {
    if source.distinct > 1 { code.steps.len() } else { 0 }
}

fn names(code: &CodeTable, source: &Source, nodes: &[NodeId], separator: &str) -> Value {
    let names: Vec<String> = nodes.iter().map(|&node| code.tree.members(source, node)).collect();
    Value::text(names.join(separator))
}

fn weight(source: &Source, weight: &Weight) -> Value {
    Value::number(source.weights.as_given(weight), source.weights.brief(weight, 16))
}
