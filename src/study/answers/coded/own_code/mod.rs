//! Finds the code that a student has built, from the bits alone.
//!
//! Ties and labels may be settled by hand at every step, so no mix of options covers all legal codes.

mod coded;
mod cutting;
mod labelling;

use coded::CodedByHand;

use crate::analysis::Analysis;
use crate::base::{Monitor, Result, SymbolId, listed};
use crate::codec::{Growth, Options};
use crate::study::problem::Problem;

const MAX_NAMED_WORDS: usize = 8;

/// Options for the legal codes that the answer follows furthest. If it follows one to the end, that is the only one.
pub fn candidates(
    problem: &Problem,
    solution: &Analysis,
    typed: &str,
    monitor: &Monitor,
) -> Result<Vec<Options>> {
    let Some(coded) = CodedByHand::of(problem, solution, typed) else { return Ok(Vec::new()) };
    let mut found = labelling::closest_codes(&coded, monitor)?;
    // Where groups are cut, a tie can give a tree of another shape.
    if coded.code.growth != Growth::Merging {
        found.splice(0..0, cutting::full_codes(&coded, monitor)?);
    }
    let mut candidates = Vec::new();
    for words in found {
        let Some(optimality) = coded.judged(&words, problem, monitor)? else { continue };
        if coded.objection(&optimality).is_some() {
            continue;
        }
        let options = optimality.reproduce.map_or_else(|| coded.as_typed_code(&words), Ok)?;
        let word_of =
            |id: &SymbolId| words.iter().find(|(symbol, _)| symbol == id).map(|(_, word)| word.as_str());
        if coded.message.iter().filter_map(word_of).collect::<String>() == coded.digits {
            return Ok(vec![options]);
        }
        candidates.push(options);
    }
    Ok(candidates)
}

/// The reason, if the answer is the message in a sound code that the codec does not build.
pub fn flaw(problem: &Problem, run: &Analysis, typed: &str, monitor: &Monitor) -> Result<Option<String>> {
    let Some(coded) = CodedByHand::of(problem, run, typed) else { return Ok(None) };
    // Without repeats, any digits are the message in some code.
    if coded.message.len() < coded.source.distinct + 2 {
        return Ok(None);
    }
    let Some(words) = cutting::full_codes(&coded, monitor)?.into_iter().next() else { return Ok(None) };
    let Some(optimality) = coded.judged(&words, problem, monitor)? else { return Ok(None) };
    let Some(objection) = coded.objection(&optimality) else { return Ok(None) };
    let code =
        listed(words.iter().map(|(id, word)| format!("{}={word}", coded.source.name(*id))), MAX_NAMED_WORDS);
    let name = problem.request.options.codec().name;
    Ok(Some(format!(
        "These bits are the message in the code {code}, which {name} does not build. {objection}"
    )))
}
