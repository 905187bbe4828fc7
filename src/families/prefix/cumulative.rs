//! What the Shannon and Shannon–Fano–Elias codes share: a codeword is the start of a running sum, written in binary.

use num_integer::Integer;

use crate::base::{Error, MAX_BYTES, Result, SymbolId, counted, grouped};
use crate::codec::{CodeTable, Draft, Growth, Narrator, Node, Options, TreeBuilder, leaf};
use crate::source::{Fraction, Source, Weight, Weights, quotient, rounded};

/// The longest codeword whose digits a caption shows twice.
const SHOWN_DIGITS: u64 = 20;

/// The point of a symbol's interval that names it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Point {
    Start,
    /// It takes one more digit, which keeps the codeword inside the interval in any order of symbols.
    Middle,
}

/// A point between 0 and 1, and how many of its digits make the codeword.
struct Expansion {
    above: Weight,
    below: Weight,
    length: u64,
}

impl Expansion {
    fn new(point: Point, before: &Weight, weight: &Weight, total: &Weight) -> Self {
        // ⌈−log2 p⌉ is the fewest doublings that take the weight to the total.
        let doublings = total.bits() - weight.bits();
        let length = doublings + u64::from(weight << doublings < *total);
        match point {
            Point::Start => Self { above: before.clone(), below: total.clone(), length },
            Point::Middle => Self { above: before * 2_u8 + weight, below: total * 2_u8, length: length + 1 },
        }
    }

    fn digits(&self, count: u64) -> impl Iterator<Item = u8> + use<> {
        let scaled = (&self.above << count) / &self.below;
        (0..count).rev().map(move |place| scaled.bit(place).into())
    }

    /// The digits of the codeword and a few beyond.
    fn binary(&self) -> String {
        let count = self.length.min(SHOWN_DIGITS) + 2;
        let digits: String = self.digits(count).map(|digit| char::from(b'0' + digit)).collect();
        if (&self.above << count) % &self.below != Weight::ZERO {
            return format!("0.{digits}…");
        }
        let needed = digits.trim_end_matches('0').len().max(count as usize - 2);
        format!("0.{}", &digits[..needed])
    }
}

pub fn build(
    source: &Source,
    options: &Options,
    symbols: &[SymbolId],
    point: Point,
    narrator: Narrator,
) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let total = source.weights.total();
    // Unlike a full tree, this one can have thousands of nodes for each symbol.
    let max_nodes = 4 * MAX_BYTES / (size_of::<Node>() + total.bits() as usize / 8);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let mut steps = Vec::new();
    let mut before = Weight::ZERO;
    for &symbol in symbols {
        let weight = source.weights.get(symbol);
        let expansion = Expansion::new(point, &before, weight, total);
        steps.push(builder.add_word(
            root,
            expansion.digits(expansion.length),
            leaf(source, symbol, steps.len() + 1),
        ));
        before += weight;
        if builder.draft().len() > max_nodes {
            let most = grouped(max_nodes);
            return Err(Error::data(format!("the tree for these weights passes the limit of {most} nodes")));
        }
    }
    builder.sum_weights();
    Ok(Draft { builder, root, growth: Growth::Listing, steps, narrator }.finish(options))
}

/// The caption of a step that hands out a codeword; `None` for the opening one.
pub fn caption(code: &CodeTable, source: &Source, step: usize, point: Point) -> Option<String> {
    let tree = &code.tree;
    let node = code.step_node(step)?;
    let symbol = code.step_symbol(step)?;
    // The earlier symbols are those that hang to the left.
    let elders = |child| {
        let siblings = tree[child].parent.into_iter().flat_map(|parent| &tree[parent].children);
        siblings.take_while(move |&&sibling| sibling != child)
    };
    let before: Weight = tree.ancestry(node).flat_map(elders).map(|&elder| &tree[elder].weight).sum();
    let weight = &tree[node].weight;
    let total = source.weights.total();
    let expansion = Expansion::new(point, &before, weight, total);
    let share = |above, below| written(above, below, total);
    let name = source.name(symbol);
    let p = share(weight, total);
    let bits = counted(expansion.length, "bit");
    let sum = match point {
        Point::Start => format!("The p before it sum to {}", share(&before, total)),
        Point::Middle => {
            format!(
                "Its midpoint, {} + p/2, is {}",
                share(&before, total),
                share(&expansion.above, &expansion.below)
            )
        }
    };
    Some(format!(
        "{name} has probability {p}, so {bits}. {sum}, or {} in binary, which gives {}{}.",
        expansion.binary(),
        code.word_start(symbol, SHOWN_DIGITS as usize),
        if tree.has_swapped_labels() { " with 0 and 1 exchanged" } else { "" }
    ))
}

/// Decimals if all shares of the total have short ones, or else a fraction; rounded if that is long.
fn written(above: &Weight, below: &Weight, total: &Weight) -> String {
    let fraction = Fraction::new(above.clone(), below.clone());
    let exact = match Weights::from_fractions([&fraction].into_iter()) {
        Ok(alone) if Weight::from(1_000_000_u32).is_multiple_of(total) => alone.exact(alone.total()),
        _ => fraction.to_string(),
    };
    if exact.len() <= 11 { exact } else { format!("about {}", rounded(quotient(above, below))) }
}
