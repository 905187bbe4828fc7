//! Judges a typed code table.
//!
//! Every verdict is reasoned from the code itself. None tries all trees or all strings.

mod ambiguity;
mod constraints;
mod construction;
mod judgement;
mod kraft;
mod optimality;
mod readings;
mod reference;
mod reproduce;
mod sorted_code;

pub use constraints::Constraints;
pub use judgement::{Difference, Judgement, Optimality, short_digits};
pub use kraft::KraftSum;
pub use readings::Readings;
pub use reference::ReferenceWeights;

use crate::base::{Monitor, Result};
use crate::source::TypedCode;
use reference::WeightedCode;
use sorted_code::SortedCode;

/// Judges `code`, against the weights if there are any, and reads `bits` with it.
pub fn judge(
    mut code: TypedCode,
    reference: Option<&ReferenceWeights>,
    constraints: Constraints,
    bits: Option<&str>,
    monitor: &Monitor,
) -> Result<Judgement> {
    let renamed = reference.map(|reference| reference.named_after(&code)).transpose()?.flatten();
    let reference = renamed.as_ref().or(reference);
    let mut notes = reference.map(|reference| reference.notes.clone()).unwrap_or_default();
    let weighted =
        reference.map(|reference| WeightedCode::new(&mut code, reference, &mut notes)).transpose()?;
    let radix = constraints.radix_for(&code)?;
    let sorted_code = SortedCode::new(&code);
    let mut judgement = Judgement {
        constraints,
        radix,
        clash: sorted_code.clash(),
        witness: ambiguity::shortest_witness(&sorted_code, monitor)?,
        kraft_sum: KraftSum::of(&code, radix),
        readings: bits.map(|bits| Readings::of(bits, &sorted_code, monitor)).transpose()?,
        missing: weighted.as_ref().map(WeightedCode::missing).unwrap_or_default(),
        optimality: None,
        notes,
        code,
    };
    if let Some(weighted) = weighted.filter(|_| judgement.missing.is_empty()) {
        judgement.optimality = Some(Optimality::of(&judgement, &weighted, monitor)?);
    }
    Ok(judgement)
}
