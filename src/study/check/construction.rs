//! Whether Huffman's or Shannon–Fano's rule could have built a prefix-free code, and if not, why.
//!
//! Both are decided from the finished tree, so the number of ties does not matter.

use std::cmp::{max_by_key, min_by_key};

use super::judgement::{Judgement, short_digits};
use crate::codec::{CodeTable, NodeId, Tree};
use crate::source::{Source, Weight};

/// The first fork that has only one child.
fn single_child_fork(tree: &Tree) -> Option<NodeId> {
    tree.preorder().find(|&node| tree[node].children.len() == 1)
}

/// Finds a digit that can be dropped, because its fork has no other branch.
pub fn needless_digit(judgement: &Judgement, table: &CodeTable) -> Option<String> {
    let tree = &table.tree;
    let noun = judgement.digit_noun();
    if let [(_, word)] = &judgement.code.entries[..] {
        return (word.len() > 1).then(|| format!("A lone symbol needs only one {noun}."));
    }
    let node = single_child_fork(tree)?;
    let digit = tree[tree[node].children[0]].digit;
    Some(match short_digits(&tree.path(node)).as_str() {
        "" => format!("Every codeword starts with {digit}, so that {noun} can be dropped."),
        start => format!("Only {digit} ever follows the start {start}, so that {noun} can be dropped."),
    })
}

/// Both rules give every fork at least two children.
fn check_forks(judgement: &Judgement, table: &CodeTable, source: &Source, rule: &str) -> Result<(), String> {
    let tree = &table.tree;
    match &judgement.code.entries[..] {
        [(_, word)] if word.len() == 1 => return Ok(()),
        [_] => return Err(format!("{rule} gives a lone symbol one {}.", table.digit_noun())),
        _ => {}
    }
    let Some(node) = single_child_fork(tree) else { return Ok(()) };
    let fork = match tree[node].parent {
        Some(_) => format!("The fork at {}", judgement.shown(&tree.path(node))),
        None => "The root".to_owned(),
    };
    let below = tree.members(source, node);
    Err(format!("{fork} has one child, so {below} could be shorter. {rule}'s tree has no such fork."))
}

/// The sibling property: the nodes can be listed by rising weight with siblings side by side.
pub fn huffman(judgement: &Judgement, table: &CodeTable, source: &Source) -> Result<(), String> {
    check_forks(judgement, table, source, "Huffman")?;
    let tree = &table.tree;
    let weight = |node: &NodeId| &tree[*node].weight;
    let mut merges: Vec<Vec<NodeId>> =
        tree.ids().map(|node| tree[node].children.to_vec()).filter(|merge| !merge.is_empty()).collect();
    for merge in merges.iter_mut() {
        merge.sort_by_key(weight);
    }
    let is_full = |merge: &[NodeId]| merge.len() == usize::from(table.radix);
    // An unused branch is a dummy of weight 0, so its merge comes first.
    merges.sort_by_key(|merge| (is_full(merge), merge.first().map(weight), merge.last().map(weight)));
    let describe = |node: NodeId| table.describe(source, node);
    for [merge, next] in merges.array_windows() {
        let lightest = merge[0];
        let heaviest = merge[merge.len() - 1];
        let passed_over = next[0];
        if !is_full(next) {
            let [one, other] = [lightest, passed_over].map(describe);
            return Err(format!(
                "Only Huffman's first merge may leave a digit unused, but those of {one} and {other} both do."
            ));
        }
        if weight(&passed_over) < weight(&heaviest) {
            let [lightest, heaviest, passed_over] = [lightest, heaviest, passed_over].map(describe);
            return Err(if is_full(merge) {
                format!(
                    "The code merges {lightest} with {heaviest}, while the lighter {passed_over} is waiting."
                )
            } else {
                format!("The unused digit belongs with the lightest, {passed_over}, not with {heaviest}.")
            });
        }
    }
    Ok(())
}

/// Every fork must cut the sorted symbols into a head and a tail, and moving that cut by one must not make
/// the sums more even.
pub fn shannon_fano(judgement: &Judgement, table: &CodeTable, source: &Source) -> Result<(), String> {
    if table.radix > 2 {
        return Err(format!("Shannon–Fano builds binary codes, and the radix is {}.", table.radix));
    }
    check_forks(judgement, table, source, "Shannon–Fano")?;
    let tree = &table.tree;
    let weight = |node: NodeId| &tree[node].weight;
    let describe = |node: NodeId| table.describe(source, node);
    // The lightest and the heaviest leaf below each node. Children were added after their parents.
    let mut lightest: Vec<NodeId> = tree.ids().collect();
    let mut heaviest = lightest.clone();
    for node in tree.ids().rev() {
        if let [a, b] = tree[node].children[..] {
            let [node, a, b] = [node, a, b].map(|node| node as usize);
            lightest[node] = min_by_key(lightest[a], lightest[b], |&leaf| weight(leaf));
            heaviest[node] = max_by_key(heaviest[a], heaviest[b], |&leaf| weight(leaf));
        }
    }
    for node in tree.preorder() {
        let [a, b] = tree[node].children[..] else { continue };
        let mut parts = [a, b];
        parts.sort_by_key(|&part| (weight(heaviest[part as usize]), weight(lightest[part as usize])));
        let [tail, head] = parts;
        let first_of_head = heaviest[head as usize];
        let last_of_head = lightest[head as usize];
        let first_of_tail = heaviest[tail as usize];
        if weight(last_of_head) < weight(first_of_tail) {
            let [first, last, skipped] = [first_of_head, last_of_head, first_of_tail].map(describe);
            return Err(format!(
                "Shannon–Fano cuts a sorted list, but the code groups {first} with {last} and leaves out {skipped}."
            ));
        }
        for (from, to, moved) in [(head, tail, last_of_head), (tail, head, first_of_tail)] {
            let grown = weight(to) + weight(moved);
            if *weight(from) > grown {
                let brief = |weight: &Weight| source.weights.brief(weight, 16);
                return Err(format!(
                    "The code cuts {} from {}, but moving {} across is more even: {} against {}.",
                    describe(from),
                    describe(to),
                    tree.members(source, moved),
                    brief(&(weight(from) - weight(moved))),
                    brief(&grown)
                ));
            }
        }
    }
    Ok(())
}
