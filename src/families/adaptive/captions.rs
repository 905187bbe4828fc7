//! The steps in words and as a working: the symbol is sent or received, then the tree changes.

use super::history::{SymbolStep, TreeHistory};
use super::live_tree::LeafSet;
use crate::algorithms::adaptive_tree::{AdaptiveNode, NodeKind, NodeMove, TreeChange};
use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::{Align, View};
use crate::codec::recording::{Value, Working};
use crate::codec::{Token, write_digits};

pub fn working<'a>(history: &'a TreeHistory, view: &'a View) -> Working<'a> {
    let keys = if view.is_decoding { ["bits", "symbol", "swaps"] } else { ["symbol", "bits", "swaps"] };
    Working::of_tokens("Codewords and swaps", &keys.map(|key| (key, Align::Left)), view, move |token| {
        let symbol = Value::symbol(view.input.alphabet, view.input.message.get(token.input.start));
        let bits = Value::text(digits(view, token));
        let number = |slot| history.number(slot);
        let mut moves = Vec::new();
        for change in history.changes(token.index).iter() {
            match change {
                TreeChange::Swap(swap) => moves.push(format!("#{}↔#{}", number(swap.from), number(swap.to))),
                TreeChange::Slide(slide) => {
                    moves.push(format!("#{}→#{}", number(slide.from), number(slide.to)))
                }
                TreeChange::Halved(_) => moves.push("halve".to_owned()),
                TreeChange::Split(_) | TreeChange::Counted(_) => {}
            }
        }
        let swaps = Value::text(moves.join(" "));
        if view.is_decoding { vec![bits, symbol, swaps] } else { vec![symbol, bits, swaps] }
    })
}

pub fn digits(view: &View, token: &Token) -> String {
    let mut digits = String::new();
    write_digits(view.payload.reader_of(token.bits.clone()), &mut digits);
    digits
}

pub fn caption(history: &TreeHistory, view: &View, index: usize, part: usize) -> Option<String> {
    let token = view.trace.get(index)?;
    let step = history.steps[index];
    let name = view.input.excerpt(token.input.clone());
    if part == 0 {
        return Some(coding(history, view, &token, step, &name));
    }
    let number = |slot| history.number(slot);
    let named = |node: AdaptiveNode| match node.kind {
        NodeKind::Leaf(key) => {
            format!("leaf {}", shortened(&history.leaves.label(view.input.alphabet, key), 16))
        }
        NodeKind::Fork(_) => "the fork".to_owned(),
        NodeKind::Escape => "the escape leaf".to_owned(),
    };
    Some(match *history.changes(index).get(..part)? {
        [.., TreeChange::Split(fork)] => format!(
            "The escape leaf splits into a new escape leaf, #{}, and a leaf for {name}, #{}, both of weight 0.",
            number(fork + 2),
            number(fork + 1)
        ),
        [.., TreeChange::Swap(NodeMove { node, from, to, displaced })] => format!(
            "Before it grows, {} at #{} swaps with {} at #{}, the highest-numbered {} of weight {}.",
            named(node),
            number(from),
            named(displaced),
            number(to),
            if node.is_fork() || displaced.is_fork() { "node" } else { "leaf" },
            grouped(node.weight)
        ),
        [.., TreeChange::Slide(NodeMove { node, from, to, displaced })] => {
            let kind = if displaced.is_fork() { "forks" } else { "leaves" };
            let passed =
                if from - to == 1 { named(displaced) } else { format!("{} {kind}", grouped(from - to)) };
            format!(
                "As it grows to {}, {} slides from #{} to #{}, past {passed} of weight {}.",
                grouped(node.weight),
                named(node),
                number(from),
                number(to),
                grouped(displaced.weight)
            )
        }
        [.., TreeChange::Counted(sum)] => format!(
            "Each node on the path has gained 1, so leaf {name} now weighs {} + 1 = {} and the root {} + 1 = {}.",
            grouped(step.weight),
            grouped(step.weight + 1),
            grouped(sum - 1),
            grouped(sum)
        ),
        [.., TreeChange::Counted(before), TreeChange::Halved(after)] => format!(
            "The weights sum to {}, so each is halved, rounding up, and the tree is built anew with a sum of {}.",
            grouped(before),
            grouped(after)
        ),
        _ => return None,
    })
}

fn coding(history: &TreeHistory, view: &View, token: &Token, step: SymbolStep, name: &str) -> String {
    let digits = digits(view, token);
    let (path, literal) = digits.split_at(step.path_length as usize);
    let path = shortened(path, 32);
    if !step.is_new() && view.is_decoding {
        return format!("Follow {path} from the root, which ends at the leaf for {name}: write {name}.");
    }
    if !step.is_new() {
        let (weight, sum) = (grouped(step.weight), token.running_total("bit"));
        return format!(
            "The leaf for {name} has weight {weight}: write its path, {path}, which makes {sum}."
        );
    }
    let spelling = spelling(history, view, step, literal, name);
    match (view.is_decoding, path.is_empty()) {
        (false, true) => {
            format!("The tree is only the escape leaf, whose path is empty. Spell out {spelling}.")
        }
        (false, false) => {
            format!("{name} has no leaf yet: write the escape leaf's path, {path}. Spell out {spelling}.")
        }
        (true, true) => {
            format!("The tree is only the escape leaf, so a new symbol is spelled out: {spelling}.")
        }
        (true, false) => {
            format!("{path} leads to the escape leaf, so a new symbol is spelled out: {spelling}.")
        }
    }
}

/// How a new symbol becomes its bits, or in decoding how the bits become the symbol.
fn spelling(history: &TreeHistory, view: &View, step: SymbolStep, literal: &str, name: &str) -> String {
    let size = counted(literal.len(), "bit");
    let index = u64::from(step.key);
    let value = match history.leaves {
        LeafSet::Seen(literals) if literals.needs_alphabet() => u64::from_str_radix(literal, 2).ok(),
        _ => None,
    };
    // A phased-in code lowers the indexes that it sends in one bit less.
    match (value.map(|value| (value, index - value)), view.is_decoding) {
        (None, false) => format!("{name} in its own {size}: {literal}"),
        (None, true) => format!("the {size} {literal} are {name}"),
        (Some((_, 0)), false) => format!("{name} as its index, {index}, in {size}: {literal}"),
        (Some((_, 0)), true) => format!("{literal} is index {index}, which is {name}"),
        (Some((value, less)), false) => {
            format!("{name}, of index {index}, as {index} − {less} = {value} in {size}: {literal}")
        }
        (Some((value, less)), true) => {
            format!("{literal} is {value}, and index {value} + {less} = {index} is {name}")
        }
    }
}
