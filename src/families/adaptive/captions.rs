//! One sentence for each step: the symbol is sent, then the tree changes.

use super::history::{Event, TreeHistory, Turn};
use super::live_tree::{Change, Content};
use crate::base::wording::{counted, grouped, shortened};
use crate::codec::token::Token;
use crate::source::input::Input;

pub fn caption(history: &TreeHistory, input: Input, token: &Token, turn: &Turn, part: usize) -> String {
    let name = input.excerpt(token.input.clone());
    let Some(&Event { change, nodes: [moved, other] }) =
        part.checked_sub(1).and_then(|at| turn.events.get(at))
    else {
        return sending(&name, token, turn);
    };
    let number = |slot| history.number(slot);
    let named = |(content, _): (Content, u64)| match content {
        Content::Leaf(key) => format!("leaf {}", shortened(&history.label(input.alphabet, key), 16)),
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
            named(other),
            number(to),
            if matches!((moved.0, other.0), (Content::Leaf(_), Content::Leaf(_))) { "leaf" } else { "node" },
            grouped(moved.1)
        ),
        Change::Slide { from, to } => {
            let passed = match other.0 {
                _ if from - to == 1 => named(other),
                Content::Fork(_) => format!("{} forks", grouped(from - to)),
                _ => format!("{} leaves", grouped(from - to)),
            };
            format!(
                "As it grows to {}, {} slides from #{} to #{}, past {passed} of weight {}.",
                grouped(moved.1),
                named(moved),
                number(from),
                number(to),
                grouped(other.1)
            )
        }
        Change::Counted => format!(
            "Each node on the path has gained 1, so leaf {name} now weighs {} and the root {}.",
            grouped(turn.weight.unwrap_or(0) + 1),
            grouped(moved.1)
        ),
        Change::Halved(sum) => format!(
            "The weights sum to {}, so each is halved, rounding up, and the tree is built anew with a sum of {}.",
            grouped(sum),
            grouped(moved.1)
        ),
    }
}

fn sending(name: &str, token: &Token, turn: &Turn) -> String {
    let (value, length) = (turn.codeword.value, turn.codeword.length as usize);
    let word = shortened(&format!("{value:0length$b}"), 32);
    let literal = counted(token.bit_len().saturating_sub(length as u64), "bit");
    match turn.weight {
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
