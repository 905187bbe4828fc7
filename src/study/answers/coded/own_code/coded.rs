//! A message with the digits that a student has written for it, and what `check` says of a code found in them.

use crate::analysis::Analysis;
use crate::base::{ErrorKind, Monitor, Result, SymbolId};
use crate::codec::{CodeTable, Growth, Options, Role, Variety};
use crate::families::prefix::custom;
use crate::source::typed::name;
use crate::source::{Source, TypedCode, is_separator};
use crate::study::check::{self, Constraints, Optimality, ReferenceWeights};
use crate::study::problem::Problem;

/// A larger code, or a longer message, has not been worked by hand.
const MAX_SYMBOLS: usize = 64;
const MAX_MESSAGE: usize = 1 << 10;

/// A codeword for each symbol that has a weight.
pub type Words = Vec<(SymbolId, String)>;

/// The message and the digits that were written for it.
pub struct CodedByHand<'a> {
    pub source: &'a Source,
    pub code: &'a CodeTable,
    pub message: Vec<SymbolId>,
    pub digits: String,
}

impl<'a> CodedByHand<'a> {
    /// `None` unless the problem leaves ties and labels to the student.
    pub fn of(problem: &Problem, run: &'a Analysis, typed: &str) -> Option<Self> {
        let options = &problem.request.options;
        let is_open =
            |role| options.codec().option_with(role).is_some_and(|spec| !problem.fixed.contains(&spec.key));
        let has_fixed_rule = options
            .iter()
            .any(|(spec, _)| problem.fixed.contains(&spec.key) && matches!(spec.variety, Variety::Rule(_)));
        let source = &run.source;
        let code = run.table()?;
        let is_small = source.distinct <= MAX_SYMBOLS && source.message_len() <= MAX_MESSAGE;
        if !is_open(Role::Picks)
            || !is_open(Role::Swaps)
            || has_fixed_rule
            || !is_small
            || source.blocks.is_some()
        {
            return None;
        }
        let digits = typed.replace(|sign| is_separator(sign) || ".|".contains(sign), "");
        let are_digits = digits.chars().all(|digit| digit.is_digit(code.radix.into()));
        are_digits.then(|| Self {
            source,
            code,
            message: source.input_or_empty().message.iter().collect(),
            digits,
        })
    }

    /// What `check` says of these words.
    pub fn judged(&self, words: &Words, problem: &Problem, monitor: &Monitor) -> Result<Option<Optimality>> {
        let Some(reference) = ReferenceWeights::read(&problem.request, monitor)? else { return Ok(None) };
        let entries =
            words.iter().map(|(id, word)| (self.source.alphabet.text(*id).into_owned(), word.clone()));
        let code = TypedCode { entries: entries.collect(), ..TypedCode::default() };
        let constraints = Constraints { is_codec_binding: true, ..Constraints::of(&problem.request.options) };
        match check::judge(code, Some(&reference), constraints, None, monitor) {
            Ok(judgement) => Ok(judgement.optimality),
            Err(error) if error.kind() == ErrorKind::Cancelled => Err(error),
            Err(_) => Ok(None),
        }
    }

    /// Why the codec does not build the code.
    pub fn objection<'b>(&self, optimality: &'b Optimality) -> Option<&'b String> {
        let verdict =
            if self.code.growth == Growth::Merging { &optimality.huffman } else { &optimality.shannon_fano };
        verdict.as_ref().err()
    }

    pub fn as_typed_code(&self, words: &Words) -> Result<Options> {
        let entries =
            words.iter().map(|(id, word)| format!("{}={word}", name::write(&self.source.alphabet.text(*id))));
        let mut options = Options::defaults(&custom::CODEC);
        options.set_role(Role::Code, &entries.collect::<Vec<_>>().join(","))?;
        Ok(options)
    }
}
