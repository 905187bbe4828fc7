//! The usual slips in a symbol's bits: a path from an earlier or a later tree, or a new symbol sent wrongly.

use super::replay::{Replay, path};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Marker, WrittenStep, slip_in_digits, typed};
use crate::families::adaptive::captions::digits;
use crate::families::adaptive::history::TreeHistory;
use crate::families::adaptive::live_tree::LeafSet;

/// A missed swap is looked for in so many updates before the step.
const UPDATES_SEARCHED: usize = 8;
/// Each update is replayed with copies of the tree, which a larger one makes too dear.
const MAX_SYMBOLS: usize = 1024;

impl Marker for TreeHistory {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        if view.input.alphabet.len() > MAX_SYMBOLS {
            return None;
        }
        let right = digits(view, &view.trace.get(written.token)?);
        if view.is_decoding {
            return misread(self, view, written, &right);
        }
        slip_in_digits(written, &right, writing_slips(self, view, written.token, &right))
    }
}

/// The paths that a key had before the latest moves, each with the move that changed it, the latest first.
fn earlier_paths(history: &TreeHistory, view: &View, index: usize, key: u32) -> Vec<(String, String)> {
    let mut paths = Vec::new();
    for earlier in (index.saturating_sub(UPDATES_SEARCHED)..index).rev() {
        let replay = Replay::of(history, view, earlier);
        let mut later = &replay.after;
        for moved in replay.moves.iter().rev() {
            let is_same_leaf = moved.before.leaf_of(key).is_some() == later.leaf_of(key).is_some();
            if is_same_leaf && path(&moved.before, key) != path(later, key) {
                paths.push((
                    path(&moved.before, key),
                    format!("after symbol {}, {}", earlier + 1, moved.sentence),
                ));
            }
            later = &moved.before;
        }
    }
    paths
}

/// What each slip writes, and why that is wrong.
fn writing_slips(history: &TreeHistory, view: &View, index: usize, right: &str) -> Vec<(String, String)> {
    let step = history.steps[index];
    let name = history.leaves.label(view.input.alphabet, step.key);
    let (own_path, literal) = right.split_at(step.path_length as usize);
    let leaf = if step.is_new() { "the escape leaf" } else { &name };
    let replay = Replay::of(history, view, index);
    let mut slips = Vec::new();
    for (old, change) in earlier_paths(history, view, index, step.key) {
        let why = format!("{old} was the path to {leaf}, but {change}. Now it is {own_path}.");
        slips.push((old + literal, why));
    }
    if step.is_new() {
        let why =
            format!("{name} is new, so the path to the escape leaf, {own_path}, goes before its {literal}.");
        slips.push((literal.to_owned(), why));
        slips.push((
            own_path.to_owned(),
            format!("{own_path} only says that the symbol is new. Its {literal} follows."),
        ));
        if own_path.is_empty() {
            slips.push((
                format!("0{literal}"),
                "The escape leaf is still the whole tree, so its path is empty.".into(),
            ));
        }
    } else if let (LeafSet::Seen(_), Some(first)) = (history.leaves, first_literal(history, view, step.key)) {
        let escape = path(&replay.before, u32::MAX);
        let why = format!("{name} has a leaf by now, so its path, {own_path}, is all that is sent.");
        slips.extend([(escape + &first, why.clone()), (first, why)]);
    }
    let later = path(&replay.after, step.key);
    let why =
        format!("{later} is the path to {name} after the update. A symbol is sent first, and counted then.");
    slips.push((later, why));
    if own_path.len() > 1 {
        let backwards: String = own_path.chars().rev().collect();
        slips.push((
            backwards + literal,
            format!("A path is read from the root down to the leaf: {own_path}."),
        ));
    }
    slips
}

/// The bits in which a symbol was spelled out when it was new.
fn first_literal(history: &TreeHistory, view: &View, key: u32) -> Option<String> {
    let index = history.steps.iter().position(|step| step.key == key)?;
    Some(digits(view, &view.trace.get(index)?).split_off(history.steps[index].path_length as usize))
}

/// A symbol that the bits led to before a swap.
fn misread(history: &TreeHistory, view: &View, written: &WrittenStep, bits: &str) -> Option<String> {
    let symbol =
        typed::symbol(view.input.alphabet, written.got).filter(|_| history.leaves != LeafSet::AllBytes)?;
    history.tree_before(written.token).weight(symbol)?;
    let paths = earlier_paths(history, view, written.token, symbol);
    let (old, change) = paths.into_iter().find(|(old, _)| bits.starts_with(old))?;
    Some(format!("{old} led to {}, but {change}.", view.input.alphabet.label(symbol)))
}
