//! Judges a typed code table.
//!
//! No test enumerates trees or strings, so large codes are judged quickly too.

mod ambiguity;
mod branches;
mod constraints;
mod construction;
mod judgement;
mod kraft;
mod optimality;
mod readings;
mod reference;
mod reproduce;
mod sorted_code;
mod suffix_sets;

pub use constraints::{Completing, Constraints};
pub use judgement::{Judgement, LengthDifference, Optimality, short_digits};
pub use kraft::KraftSum;
pub use readings::Readings;
pub use reference::ReferenceWeights;
use reference::WeightedCode;
use sorted_code::SortedCode;
pub use suffix_sets::{SetsEnd, Suffix, SuffixSets};

use crate::algorithms::prefix_code::PrefixCode;
use crate::analysis::fitting::code_by_arguments;
use crate::base::{Error, Monitor, Result, grouped, shortened};
use crate::families::prefix::completion::free_words::{free_words, mirrored};
use crate::families::prefix::completion::{self, CompletionRules};
use crate::source::typed::list::OPEN;
use crate::source::typed::name;
use crate::source::{Completion, TypedCode, Weight};

const MAX_DIGITS_ASKED: usize = 1 << 20;
const MAX_USUAL_LENGTH: u32 = 32;

/// Completes `code` if that is asked, judges it against the weights if there are any, and reads `bits` with it.
pub fn judge(
    mut code: TypedCode,
    reference: Option<&ReferenceWeights>,
    constraints: Constraints,
    bits: Option<&str>,
    monitor: &Monitor,
) -> Result<Judgement> {
    if let Some(reference) = reference {
        code = code_by_arguments(code, &reference.request);
    }
    let renamed = reference.map(|reference| reference.named_after(&code)).transpose()?.flatten();
    let reference = renamed.as_ref().or(reference);
    let fitted = match reference {
        Some(reference) => reference.fitted_to(&code, constraints.completing, monitor)?,
        None => None,
    };
    let reference = fitted.as_ref().or(reference);
    let mut notes = reference.map(|reference| reference.notes.clone()).unwrap_or_default();
    notes.extend_from_slice(&code.notes);
    if let Some(reference) = reference.filter(|_| constraints.completing.adds_missing) {
        let missing = WeightedCode::new(&mut code, reference, &mut Vec::new())?.missing();
        if !missing.is_empty()
            && missing.iter().all(|name| name == "," || name.trim().is_empty())
            && !code.open_entries().is_empty()
        {
            notes.push(
                "Blanks and commas get words too. If they only part the message's symbols, remove them."
                    .into(),
            );
        }
        code.entries.extend(missing.into_iter().map(|name| (name, OPEN.to_owned())));
        code.unnamed = false;
    }
    let weighted =
        reference.map(|reference| WeightedCode::new(&mut code, reference, &mut notes)).transpose()?;
    let radix = constraints.radix_for(&code)?;
    let completion = complete(&mut code, weighted.as_ref(), constraints, radix)?;
    let sorted_code = SortedCode::new(&code);
    let clash = sorted_code.clash();
    let words: Vec<&str> = code.entries.iter().map(|(_, word)| word.as_str()).collect();
    let free = if clash.is_none() { free_words(&words, radix) } else { None };
    let missing = weighted.as_ref().map(WeightedCode::missing).unwrap_or_default();
    let weighted = weighted.filter(|_| missing.is_empty());
    let mut judgement = Judgement {
        constraints,
        radix,
        clash,
        suffix_clash: branches::suffix_clash(&code),
        can_be_huffman: free.as_ref().is_some_and(|free| branches::can_be_huffman(&code, free, radix)),
        free,
        witness: ambiguity::shortest_witness(&sorted_code, monitor)?,
        suffix_sets: constraints.shows_steps.then(|| SuffixSets::of(&sorted_code, monitor)).transpose()?,
        kraft_sum: KraftSum::of(words.iter().map(|word| word.len() as u32), radix),
        readings: bits.map(|bits| Readings::of(bits, &code.signs, &sorted_code, monitor)).transpose()?,
        missing,
        completion,
        counts: weighted.as_ref().and_then(WeightedCode::counts),
        optimality: None,
        notes,
        code,
    };
    if let Some(weighted) = weighted {
        judgement.optimality = Some(Optimality::of(&judgement, &weighted, monitor)?);
    }
    Ok(judgement)
}

fn complete(
    code: &mut TypedCode,
    weighted: Option<&WeightedCode>,
    constraints: Constraints,
    radix: u8,
) -> Result<Option<Completion>> {
    if code.open_entries().is_empty() && constraints.completing == Completing::default() {
        return Ok(None);
    }
    let weight = |entry| weighted.map_or(Weight::ZERO, |weighted| weighted.weight(entry).clone());
    let weights: Vec<Weight> = (0..code.entries.len()).map(weight).collect();
    let rules = CompletionRules {
        radix,
        max_length: constraints.max_length,
        keeps_spare: constraints.completing.keeps_spare,
        takes_greatest: constraints.takes_greatest,
    };
    let completion = completion::complete(code, &weights, rules)?;
    if code.entries.is_empty() {
        return Err(Error::data(
            "there is nothing to complete; give a message, weights, or entries such as a=?",
        ));
    }
    Ok(Some(completion))
}

/// Whether the codewords are more likely their lengths, as in `2,2,3,3,3`: small numbers that make no binary
/// code, and are single digits or make no prefix code at all.
pub fn look_like_lengths(code: &TypedCode) -> bool {
    let words = || code.entries.iter().map(|(_, word)| word.as_str());
    let is_length = |word: &str| !word.starts_with('0') && matches!(word.parse(), Ok(1..=MAX_USUAL_LENGTH));
    if !code.signs.is_empty() || code.entries.len() < 2 || !words().all(is_length) {
        return false;
    }
    let are_digits = words().all(|word| word.len() == 1);
    are_digits || code.radix() > 2 && SortedCode::new(code).clash().is_some()
}

/// Judges the canonical code that has these lengths. It is an error if there is none.
pub fn judge_lengths(
    lengths: &[(String, u32)],
    reference: Option<&ReferenceWeights>,
    constraints: Constraints,
    bits: Option<&str>,
    monitor: &Monitor,
) -> Result<Judgement> {
    let radix = constraints.radix.unwrap_or(2);
    let wanted: Vec<(usize, usize)> =
        lengths.iter().map(|&(_, length)| length as usize).enumerate().collect();
    if wanted.iter().map(|&(_, length)| length).sum::<usize>() > MAX_DIGITS_ASKED {
        let limit = grouped(MAX_DIGITS_ASKED);
        return Err(Error::data(format!("the lengths sum to more than the limit of {limit}")));
    }
    let Ok(code) = PrefixCode::canonical(&wanted, radix) else {
        let sum = KraftSum::of(lengths.iter().map(|&(_, length)| length), radix);
        let sum = shortened(&sum.0.to_string(), 40);
        return Err(Error::data(format!(
            "no decodable code has these lengths: their Kraft sum is {sum}, above 1"
        )));
    };
    let words = (0..lengths.len()).filter_map(|entry| code.word(entry)).map(ToString::to_string);
    let words = words.map(|word| if constraints.takes_greatest { mirrored(&word, radix) } else { word });
    let entries = lengths.iter().map(|(name, _)| name.clone()).zip(words).collect();
    let unnamed =
        lengths.iter().enumerate().all(|(position, (typed, _))| *typed == name::automatic(position));
    let mut judgement =
        judge(TypedCode { entries, unnamed, ..TypedCode::default() }, reference, constraints, bits, monitor)?;
    let entries = (0..judgement.code.entries.len()).collect();
    judgement.completion.get_or_insert(Completion { free_before: Vec::new(), entries, spare: None });
    Ok(judgement)
}
