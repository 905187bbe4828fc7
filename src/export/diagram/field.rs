//! The tree that stands for a codec with several codes: the code of its tokens' first field.

use num_traits::Zero;

use crate::analysis::Analysis;
use crate::base::grouped;
use crate::codec::{FieldCode, NodeId, SolutionStep};
use crate::layout::outline::{FINISHED, Folding, Outline};

/// The code in force at the step, or at the start, and what to call it.
pub fn first_field(analysis: &Analysis, step: Option<SolutionStep>) -> Option<(&FieldCode, String)> {
    let bit = step.and_then(|step| analysis.token(step.token()?)).map_or(0, |token| token.bits.start);
    let set = analysis.codes_at(bit)?;
    let field = set.codes.first().filter(|field| field.code.tree.root().is_some())?;
    let block = set.block.map(|block| format!(" in block {}", grouped(block.index + 1)));
    Some((field, format!("of the {} code{}", field.name, block.unwrap_or_default())))
}

/// The leaf that the step's token is written with, if it uses this code.
pub fn leaf_at(analysis: &Analysis, code: &FieldCode, step: SolutionStep) -> Option<NodeId> {
    let fields = analysis.fields(&analysis.token(step.token()?)?);
    code.code.tree.node_of(fields.iter().find_map(|field| field.symbol_in(code))?)
}

/// The outline with its unused branches folded, if it has any.
pub fn used_part(field: &FieldCode) -> Option<Outline> {
    let tree = &field.code.tree;
    let source = &field.source;
    if source.distinct == source.order.len() {
        return None;
    }
    let used: Vec<NodeId> = tree.ids().filter(|&node| !tree[node].weight.is_zero()).collect();
    let whole = Outline::new(tree, FINISHED);
    Some(whole.folded(tree, FINISHED, &used, Folding::by_weight(0, 0)))
        .filter(|folded| folded.rows < whole.rows)
}
