//! Finds the first cut of a typed code that the rule of Shannon–Fano does not make.

use super::typed_table::TypedTable;
use crate::codec::tutoring::Mistake;
use crate::families::prefix::shannon_fano::cuts::Parting;
use crate::source::Source;

/// The cuts are counted depth first, and the heavier symbols' part before the other.
pub fn first_mistake(source: &Source, table: &TypedTable) -> Option<Mistake> {
    let tree = table.code(source, 2).tree;
    let mut uncut = vec![(tree.root()?, source.coded())];
    let mut step = 0;
    // The last cut is wrong if the tree goes on beneath a lone symbol.
    let mut last_cut = String::new();
    while let Some((node, group)) = uncut.pop() {
        let children = &tree[node].children;
        if group.len() == 1 && children.is_empty() {
            continue;
        }
        let expected = match group.len() {
            1 => last_cut,
            _ => {
                step += 1;
                Parting::most_even(source, &group).names()
            }
        };
        let holds_group = tree[node].symbol.is_none() && tree.symbols_under(node).len() == group.len();
        let (&[one, other], true) = (&children[..], holds_group) else {
            return Some(Mistake {
                step,
                why: format!("Cut {step} is {expected}."),
                expected,
                got: String::new(),
            });
        };
        let parting = Parting::new(source, tree.symbols_under(one), tree.symbols_under(other));
        last_cut = parting.names();
        if let Some(why) = parting.fault() {
            return Some(Mistake { step, expected, got: last_cut, why });
        }
        let is_head_first = tree.symbols_under(one).contains(&parting.head[0]);
        let (head, tail) = if is_head_first { (one, other) } else { (other, one) };
        uncut.extend([(tail, parting.tail), (head, parting.head)]);
    }
    None
}
