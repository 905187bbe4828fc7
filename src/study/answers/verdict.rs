//! What is said of an answer.

use crate::codec::Options;
use crate::codec::tutoring::{Grade, Mistake};
use crate::source::number_list::list_items;

#[derive(Debug, Clone, PartialEq)]
pub struct Verdict {
    pub grade: Grade,
    /// The options under which the answer is the codec's own, if there are any.
    pub reproduce: Option<Options>,
    /// The options that a wrong answer was measured by, if they are not the problem's.
    pub followed: Option<Options>,
    /// A wrong answer beside the right one, if both are cut into steps.
    pub difference: Option<StepsCompared>,
}

/// What each answer has for each step.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StepsCompared {
    pub expected: Vec<String>,
    pub written: Vec<String>,
    /// The index at which they first differ.
    pub place: usize,
}

impl StepsCompared {
    /// `None` unless just one place has what the mistake names.
    fn at(mistake: &Mistake, expected: Vec<String>, written: Vec<String>) -> Option<Self> {
        let is_mistake =
            |&place: &usize| expected[place] == mistake.expected && written.get(place) == Some(&mistake.got);
        let places: Vec<usize> = (0..expected.len()).filter(is_mistake).collect();
        let [place] = places[..] else { return None };
        Some(Self { expected, written, place })
    }
}

impl Verdict {
    pub fn new(grade: Grade, reproduce: Option<Options>) -> Self {
        Self { grade, reproduce, followed: None, difference: None }
    }

    /// For a grade that a family has given. The answers stand side by side if the mistake can be found in them.
    pub fn marked(grade: Grade, typed: &str, right: &str) -> Self {
        let words = |text: &str| list_items(text).map(String::from).collect::<Vec<_>>();
        let characters = |text: &str| text.trim().chars().map(String::from).collect::<Vec<_>>();
        let difference = grade.mistake.as_ref().and_then(|mistake| {
            StepsCompared::at(mistake, words(right), words(typed))
                .or_else(|| StepsCompared::at(mistake, characters(right), characters(typed)))
        });
        Self { difference, ..Self::new(grade, None) }
    }
}
