//! The encoder's practice: the interval after each symbol, and then a number in the last one.

use std::sync::Arc;

use super::intervals::{WrittenInterval, exact_ends, interval_text, step_sums, why_not_next};
use super::picture::{self, asked_decimals, decimals_for, in_full};
use super::points::{Point, best_reading, plain_bits, why_outside, without_gaps};
use crate::algorithms::arithmetic::Interval;
use crate::base::{SymbolId, shortened};
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::arithmetic::by_hand::numbers;
use crate::families::arithmetic::by_hand::symbols::{Highlight, named};
use crate::families::arithmetic::exact::record::{MAX_SHOWN, Narrowing, word_digits};

/// Each token is one question.
pub struct NarrowingTutor(pub Arc<Narrowing>);

impl NarrowingTutor {
    fn before(&self, view: &View, token: usize) -> Option<Interval> {
        Some(self.0.before(view, token)?.interval)
    }

    fn interval_question(&self, view: &View, index: usize, symbol: SymbolId) -> Option<Question> {
        let before = self.before(view, index)?;
        let after = self.before(view, index + 1)?;
        let decimals = decimals_for(&after);
        let [low, high] = exact_ends(&after).map(|end| in_full(end.numer(), end.denom(), decimals));
        let mut form = "[low, high)".to_owned();
        if low.contains(['…', '/']) || high.contains(['…', '/']) {
            form += &format!(", as fractions or to {} decimals", asked_decimals(&after));
        }
        let name = named(view, symbol);
        Some(Question {
            prompt: format!("What is the interval after {name}?"),
            form,
            answer: format!("[{low}, {high})"),
            hint: format!(
                "With width = high − low and the range [from, to) of {name}, the new ends are low + width × from \
                 and low + width × to."
            ),
            explanation: step_sums(&self.0, view, &before, symbol, [true, true])?,
            ..Question::default()
        })
    }

    fn number_question(&self, view: &View, word: &Token) -> Option<Question> {
        let last = self.before(view, word.index)?;
        let tag = last.tag();
        Some(Question {
            prompt: "Which number can be sent for this interval?".to_owned(),
            form: "a decimal, a fraction or bits".to_owned(),
            hint: "Any number in the interval will do, and a short one is best. Only one of the two ends belongs to it."
                .to_owned(),
            explanation: format!(
                "Any number in {} will do, such as {}. The coder sends the bits {}.",
                interval_text(&last),
                shortened(&tag, MAX_SHOWN),
                word_digits(view, word)
            ),
            answer: tag,
            ..Question::default()
        })
    }

    /// `None` if it cannot be read.
    fn interval_reply(&self, view: &View, index: usize, symbol: SymbolId, text: &str) -> Option<Reply> {
        let numbers = numbers::read(text)?;
        let [low, high] = &numbers[..] else { return None };
        let written = WrittenInterval::new(low, high);
        if written.matches(&exact_ends(&self.before(view, index + 1)?)) {
            return Some(Reply::Right);
        }
        why_not_next(&self.0, view, &self.before(view, index)?, symbol, &written).map(Reply::Wrong)
    }

    fn number_reply(&self, view: &View, word: &Token, text: &str) -> Option<Reply> {
        let readings = match plain_bits(text) {
            Some(bits) => vec![Point::of_bits(&bits)?],
            None => match &numbers::read(&without_gaps(text))?[..] {
                [number] => Point::readings(number),
                _ => return None,
            },
        };
        let first = view.trace.get(self.0.tokens_of_chunk(word.index).start)?;
        let positions = first.input.start..word.input.end;
        let point = best_reading(&self.0, view, positions.clone(), readings)?;
        Some(why_outside(&self.0, view, positions, &point).map_or(Reply::Right, Reply::Wrong))
    }
}

impl Tutor for NarrowingTutor {
    fn question_count(&self, view: &View) -> usize {
        view.trace.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let question = view.trace.get(index).and_then(|token| match token.symbol() {
            Some(symbol) => self.interval_question(view, index, symbol),
            None => self.number_question(view, &token),
        });
        question.unwrap_or_default()
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let Some(token) = view.trace.get(index) else { return Reply::Right };
        let (reply, form) = match token.symbol() {
            Some(symbol) => (
                self.interval_reply(view, index, symbol, text),
                "Write the two ends as decimals or fractions, as in [low, high).",
            ),
            None => {
                (self.number_reply(view, &token, text), "Write one number: a decimal, a fraction or bits.")
            }
        };
        reply.unwrap_or_else(|| Reply::Unreadable(form.to_owned()))
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let next = view.trace.get(done);
        let rows = next.as_ref().map_or(view.trace.covered(), |token| token.input.start);
        let progress = Progress { rows, ..Progress::of_tokens(done) };
        if next.is_some_and(|token| token.symbol().is_some()) {
            progress.knowing(&["symbol"])
        } else {
            progress
        }
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        &["from", "to"]
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let token = view.trace.get(done.min(view.trace.len().checked_sub(1)?))?;
        let highlight = token.symbol().map_or(Highlight::Nothing, Highlight::Symbol);
        picture::exhibit(&self.0, view, token.index, false, highlight)
    }
}
