//! The sentence for each digit that a decoder follows down a code tree.

use crate::analysis::definition::Analysis;
use crate::base::shortened;
use crate::codec::SolutionStep;

/// `index` is the token that the digit belongs to.
pub fn digit_caption(analysis: &Analysis, step: SolutionStep, index: usize) -> Option<String> {
    let decoding = analysis.decoding.as_ref()?;
    let tree = &analysis.table()?.tree;
    let source = &analysis.source;
    let node = analysis.node_read(step)?;
    let digit = tree[node].digit;
    let path = shortened(&tree.path(node), 32);
    let from = if tree[node].depth == 1 { " from the root" } else { "" };
    let own = analysis.token(index).and_then(|token| token.symbol());
    let left = tree.members(source, node);
    let is_last = own.is_none() && decoding.stray.nodes.last() == Some(&node);
    let outcome = match tree[node].symbol {
        Some(symbol) if Some(symbol) == own => {
            format!("{path} is the codeword of {0}. Write {0}, and go back to the root", source.name(symbol))
        }
        Some(symbol) => {
            format!("{path} could be {}, but the rest would not decode, so read on", source.name(symbol))
        }
        None if is_last && decoding.stray.is_cut => {
            format!("the input ends here, so {path} is a cut codeword, the start of {left}")
        }
        None if is_last => format!("{path} starts {left}, but no branch goes on with the next digit"),
        None => format!("{path} is no codeword yet; it starts {left}"),
    };
    Some(format!("Follow {digit}{from}: {outcome}."))
}
