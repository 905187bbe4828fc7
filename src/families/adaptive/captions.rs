//! One sentence for each step: the symbol is sent, then the tree changes.

use super::history::{Event, NodeState, Record, TreeHistory};
use super::live_tree::{Change, Content};
use crate::base::{Alphabet, counted, grouped, shortened};
use crate::codec::exhibit::View;
use crate::codec::{Token, write_digits};

/// `name` is the symbol that was sent.
pub fn update(
    history: &TreeHistory,
    alphabet: &Alphabet,
    name: &str,
    record: &Record,
    event: &Event,
) -> String {
    let &Event { change, moved, displaced } = event;
    let number = |slot| history.number(slot);
    let named = |node: NodeState| match node.content {
        Content::Leaf(key) => format!("leaf {}", shortened(&history.start.label(alphabet, key), 16)),
        Content::Fork(_) => "the fork".to_owned(),
        Content::Escape => "the escape leaf".to_owned(),
    };
    match change {
        Change::Split(fork) => format!(
            "The escape leaf splits into a new escape leaf, #{}, and a leaf for {name}, #{}, both of weight 0.",
            number(fork + 2),
            number(fork + 1)
        ),
        Change::Swap { from, to } => format!(
            "Before it grows, {} at #{} swaps with {} at #{}, the highest-numbered {} of weight {}.",
            named(moved),
            number(from),
            named(displaced),
            number(to),
            if matches!((moved.content, displaced.content), (Content::Leaf(_), Content::Leaf(_))) {
                "leaf"
            } else {
                "node"
            },
            grouped(moved.weight)
        ),
        Change::Slide { from, to } => {
            let passed = match displaced.content {
                _ if from - to == 1 => named(displaced),
                Content::Fork(_) => format!("{} forks", grouped(from - to)),
                _ => format!("{} leaves", grouped(from - to)),
            };
            format!(
                "As it grows to {}, {} slides from #{} to #{}, past {passed} of weight {}.",
                grouped(moved.weight),
                named(moved),
                number(from),
                number(to),
                grouped(displaced.weight)
            )
        }
        Change::Counted => format!(
            "Each node on the path has gained 1, so leaf {name} now weighs {} and the root {}.",
            grouped(record.weight.unwrap_or(0) + 1),
            grouped(moved.weight)
        ),
        Change::Halved(sum) => format!(
            "The weights sum to {}, so each is halved, rounding up, and the tree is built anew with a sum of {}.",
            grouped(sum),
            grouped(moved.weight)
        ),
    }
}

pub fn sending(name: &str, token: &Token, record: &Record) -> String {
    let length = record.codeword.length as usize;
    let word = shortened(&format!("{:0length$b}", record.codeword.value), 32);
    let literal = counted(token.bit_len().saturating_sub(length as u64), "bit");
    match record.weight {
        Some(weight) => format!(
            "The leaf for {name} has weight {}: write its path, {word}, which makes {} so far.",
            grouped(weight),
            counted(token.bits.end, "bit")
        ),
        None if length == 0 => {
            format!("The tree is only the escape leaf, whose path is empty: spell out {name} in {literal}.")
        }
        None => format!(
            "There is no leaf for {name} yet: write the escape leaf's path, {word}, then spell it out in {literal}."
        ),
    }
}

pub fn receiving(view: &View, token: &Token, record: &Record) -> Option<String> {
    let name = view.input.excerpt(token.input.clone());
    let mut digits = String::new();
    write_digits(view.payload.reader_of(token.bits.clone()), &mut digits);
    let (path, literal) = digits.split_at_checked(record.codeword.length as usize)?;
    let path = shortened(path, 32);
    let literal = shortened(literal, 32);
    Some(if literal.is_empty() {
        format!("{path} leads from the root to the leaf for {name}: write it.")
    } else if path.is_empty() {
        format!("The tree is only the escape leaf, so {literal} spells out a symbol: {name}.")
    } else {
        format!("{path} leads to the escape leaf, so {literal} spells out a new symbol: {name}.")
    })
}
