//! A binary code tree read as yes/no questions. Yes is the branch labelled 0.

use super::table::CodeTable;
use crate::base::{Error, Result, SymbolId};
use crate::codec::tree::NodeId;
use crate::source::Source;

/// A larger group is only named by a few of its members.
const MAX_COMPARED: usize = 4096;

/// Why the code cannot be read as questions.
pub fn check(code: Option<&CodeTable>) -> Result<&CodeTable> {
    match code {
        None => Err(Error::usage("only a code table can be read as questions")),
        Some(code) if code.radix > 2 => {
            Err(Error::usage("only a binary code can be read as yes/no questions"))
        }
        Some(code) if !code.is_prefix_free() => {
            Err(Error::data("only a prefix-free code can be read as questions"))
        }
        Some(code) => Ok(code),
    }
}

/// Every node: the root first, depth first, and yes before no.
pub fn in_order(code: &CodeTable) -> impl Iterator<Item = NodeId> {
    let mut pending: Vec<NodeId> = code.tree.root().into_iter().collect();
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        pending.extend([1, 0].into_iter().filter_map(|digit| code.tree.child(node, digit)));
        Some(node)
    })
}

/// The symbols for which the answer is yes, and those for which it is no.
pub fn answers(code: &CodeTable, fork: NodeId) -> [&[SymbolId]; 2] {
    [0, 1].map(|digit| code.tree.child(fork, digit).map_or(&[][..], |child| code.tree.symbols_under(child)))
}

pub fn question(code: &CodeTable, source: &Source, fork: NodeId) -> String {
    let [yes, no] = answers(code, fork);
    let Some(branch) = code.tree.child(fork, 0) else { return "Is it any other symbol?".to_owned() };
    if let [only] = yes {
        return format!("Is it {}?", source.name(*only));
    }
    if source.order.len() <= MAX_COMPARED && !no.is_empty() {
        let is_below = |node, id| code.tree.node_of(id).is_some_and(|leaf| code.tree.contains(node, leaf));
        let members: Vec<SymbolId> = source.order.iter().copied().filter(|&id| is_below(fork, id)).collect();
        let leading = members.iter().take_while(|&&id| is_below(branch, id)).count();
        if let Some(&first_no) = members.get(leading).filter(|_| leading == yes.len()) {
            return format!("Is it before {}?", source.name(first_no));
        }
    }
    format!("Is it among {}?", code.tree.members(source, branch))
}

/// Such as "2.25 questions are expected".
pub fn expected(source: &Source, average_length: Option<f64>) -> Option<String> {
    let mean = average_length.filter(|_| !source.has_assumed_weights)? * source.symbols_per_word();
    Some(format!("{mean:.3} questions are expected"))
}
