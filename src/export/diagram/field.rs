//! The tree that stands for a window codec: the code of its tokens' first field.

use num_traits::Zero;

use crate::analysis::Analysis;
use crate::base::wording::grouped;
use crate::codec::step::Step;
use crate::codec::tree::NodeId;
use crate::families::window::FieldCode;
use crate::layout::outline::Outline;

/// The construction step at which every tree is whole.
pub const BUILT: usize = usize::MAX;

/// The code in force at the step, or at the start, and what to call it.
pub fn first_field(analysis: &Analysis, step: Option<Step>) -> Option<(&FieldCode, String)> {
    let model = analysis.window()?;
    let bit = step.and_then(|step| analysis.token(step.token()?)).map_or(0, |token| token.bits.start);
    let field = model.codes_at(bit).first().filter(|field| field.code.tree.root().is_some())?;
    let block = model.block_at(bit).map(|(index, _)| format!(" in block {}", grouped(index + 1)));
    Some((field, format!("of the {} code{}", field.name, block.unwrap_or_default())))
}

/// The leaf that the step's token is written with, if it uses this code.
pub fn leaf_at(analysis: &Analysis, code: &FieldCode, step: Step) -> Option<NodeId> {
    let fields = analysis.fields(&analysis.token(step.token()?)?);
    let (_, field) = fields.into_iter().find(|(used, _)| std::ptr::eq(*used, code))?;
    code.code.tree.node_of(field.symbol)
}

/// The outline with its unused branches folded, if it has any.
pub fn used_part(field: &FieldCode) -> Option<Outline> {
    let (tree, source) = (&field.code.tree, &field.source);
    if source.distinct == source.order.len() {
        return None;
    }
    let used: Vec<NodeId> = tree.ids().filter(|&node| !tree[node].weight.is_zero()).collect();
    let whole = Outline::new(tree, BUILT);
    Some(whole.folded(tree, BUILT, &used, 0, 0)).filter(|folded| folded.rows < whole.rows)
}
