//! Says why a whole answer is wrong.

use std::cmp::Reverse;

use crate::base::Result;
use crate::codec::exhibit::View;

/// The view is that of the right run, finished. It is a decoder's if the answer is a decoded message.
pub trait Marker: Send + Sync {
    /// The usual slip that explains the first wrong token, in a tutor's words. `None` if none does.
    fn slip(&self, _view: &View, _written: &WrittenStep) -> Option<String> {
        None
    }

    /// Marks an answer that has no token for each step, such as one number. `None` leaves it to the comparison
    /// of tokens. An error means that the answer cannot be read.
    fn mark(&self, _view: &View, _typed: &str) -> Option<Result<Grade>> {
        None
    }
}

/// The place at which an answer first differs from the right one.
pub struct WrittenStep<'a> {
    /// The index of the right run's token.
    pub token: usize,
    /// What the answer has there: a token as the codec prints it, or the symbols that it was decoded to.
    pub got: &'a str,
    /// The answer from that place to its end. Where tokens are bare digits, `got` may be cut wrongly.
    pub rest: &'a str,
}

/// An answer, measured against one run.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Grade {
    /// How many steps the right working has.
    pub step_count: usize,
    /// Whether the answer gives the message back, which a wrong one may do too.
    pub decodes: bool,
    /// `None` if the answer is right.
    pub mistake: Option<Mistake>,
    /// What was assumed in reading it.
    pub notes: Vec<String>,
    /// Set if its only mistake is to depart from the rule of the option with this key, and it is sound otherwise.
    /// It is then right, unless the problem states that option.
    pub open_rule: Option<&'static str>,
}

/// The first wrong step.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mistake {
    /// From 1, in the order of the working.
    pub step: usize,
    /// It is empty if the answer should have ended.
    pub expected: String,
    /// It is empty if the answer has ended.
    pub got: String,
    pub why: String,
}

impl Grade {
    pub fn right(step_count: usize) -> Self {
        Self { step_count, decodes: true, mistake: None, notes: Vec::new(), open_rule: None }
    }

    pub fn wrong(step_count: usize, mistake: Mistake) -> Self {
        Self { step_count, decodes: false, mistake: Some(mistake), notes: Vec::new(), open_rule: None }
    }

    pub fn is_correct(&self) -> bool {
        self.mistake.is_none()
    }

    /// The share of the steps that come before the first mistake. A step too many counts among the steps.
    pub fn score(&self) -> f64 {
        match &self.mistake {
            None => 1.0,
            Some(mistake) => (mistake.step - 1) as f64 / self.step_count.max(mistake.step) as f64,
        }
    }
}

/// Of slips that each write other digits than the `right` ones, the reason for the one that was made. Digits that
/// stand apart must be the slip's. Where they run on, the longest slip that they start with is taken.
pub fn slip_in_digits(
    written: &WrittenStep,
    right: &str,
    mut slips: Vec<(String, String)>,
) -> Option<String> {
    slips.retain(|(digits, _)| !digits.is_empty() && digits != right);
    let bare = |text: &str| -> String { text.chars().filter(char::is_ascii_digit).collect() };
    let (got, rest) = (bare(written.got), bare(written.rest));
    let first_group = written.rest.split([' ', ',', ';']).find(|group| !group.is_empty()).map(bare);
    let runs_on = first_group.as_ref().is_some_and(|group| group.len() > got.len());
    slips.sort_by_key(|(digits, _)| Reverse(digits.len()));
    let exact =
        slips.iter().find(|(digits, _)| Some(digits) == first_group.as_ref() || *digits == got && !runs_on);
    let started =
        || slips.iter().find(|(digits, _)| runs_on && rest.starts_with(digits) && !right.starts_with(digits));
    exact.or_else(started).map(|(_, why)| why.clone())
}
