//! The decoder's practice: the symbol whose range holds the value, and then the rescaled value.

use std::sync::Arc;

use super::decoding_slips::{RESCALING_SLIPS, rescaled, value_before, why_not_symbol};
use super::picture::{self, in_full};
use super::slips::MAX_SLIPPED_BITS;
use crate::base::SymbolId;
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::arithmetic::by_hand::numbers::{self, WrittenNumber};
use crate::families::arithmetic::by_hand::symbols::{self, Highlight, named};
use crate::families::arithmetic::exact::record::Narrowing;
use crate::families::arithmetic::exact::sums::{self, RescalingSums};
use crate::source::Fraction;

const ANSWER_DECIMALS: usize = 6;

/// Each symbol has two questions, but the last of a chunk leaves no value that is needed.
pub struct RescalingTutor(pub Arc<Narrowing>);

/// What one question is about.
struct DecodingTurn {
    token: Token,
    symbol: SymbolId,
    asks_value: bool,
}

/// A value may be rounded to two decimals, since the practice goes on from the exact one.
fn is_close(written: &WrittenNumber, exact: &Fraction) -> bool {
    written.stands_for(exact, &Fraction::new_raw(1_u8.into(), 10_u8.into()), written.value.denom())
}

impl RescalingTutor {
    fn turn(&self, view: &View, index: usize) -> Option<DecodingTurn> {
        let chunk = self.0.options.chunk;
        let (earlier_chunks, within) = (index / (2 * chunk - 1), index % (2 * chunk - 1));
        let token = view.trace.get(earlier_chunks * (chunk + 1) + within / 2)?;
        let turn = DecodingTurn { symbol: token.symbol()?, token, asks_value: within % 2 == 1 };
        (index < self.question_count(view)).then_some(turn)
    }

    fn ask(&self, view: &View, turn: &DecodingTurn) -> Option<Question> {
        let RescalingSums { comparison, value, .. } = sums::rescaling(&self.0, view, &turn.token)?;
        let name = named(view, turn.symbol);
        if !turn.asks_value {
            return Some(Question {
                prompt: "Which symbol does the value give?".to_owned(),
                form: "a symbol".to_owned(),
                answer: view.input.alphabet.label(turn.symbol),
                hint: "Find the range with from ≤ value < to.".to_owned(),
                explanation: format!("{comparison}, which is the range of {name}."),
                choices: symbols::choices(view),
                picks: 1,
            });
        }
        let next = value_before(&self.0, view, turn.token.index + 1)?;
        Some(Question {
            prompt: format!("Stretch the range of {name} to [0, 1). What does the value become?"),
            form: "a decimal or a fraction".to_owned(),
            answer: in_full(next.numer(), next.denom(), ANSWER_DECIMALS),
            hint: "Subtract the start of the range, and then divide by its width, which is the probability."
                .to_owned(),
            explanation: format!("value = {} = {}.", value.numbers, value.result),
            ..Question::default()
        })
    }

    /// `None` if it cannot be read.
    fn value_reply(&self, view: &View, turn: &DecodingTurn, text: &str) -> Option<Reply> {
        let numbers = numbers::read(text)?;
        let [written] = &numbers[..] else { return None };
        if is_close(written, &value_before(&self.0, view, turn.token.index + 1)?) {
            return Some(Reply::Right);
        }
        let old = value_before(&self.0, view, turn.token.index)?;
        let slots = self.0.frequencies.slots(turn.symbol).ok()?;
        let is_short = old.denom().bits() <= 2 * MAX_SLIPPED_BITS;
        let is_made = |slip: &_| is_short && is_close(written, &rescaled(&old.reduced(), slots, Some(*slip)));
        let sum = sums::rescaling(&self.0, view, &turn.token)?.value;
        let right = format!("It becomes {} = {}.", sum.numbers, sum.result);
        Some(Reply::Wrong(match RESCALING_SLIPS.into_iter().find(is_made) {
            Some(slip) => format!("{} {right}", slip.reason()),
            None => right,
        }))
    }
}

impl Tutor for RescalingTutor {
    fn question_count(&self, view: &View) -> usize {
        let length = view.trace.covered();
        2 * length - length.div_ceil(self.0.options.chunk)
    }

    fn question(&self, view: &View, index: usize) -> Question {
        self.turn(view, index).and_then(|turn| self.ask(view, &turn)).unwrap_or_default()
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let Some(turn) = self.turn(view, index) else { return Reply::Right };
        if turn.asks_value {
            let unreadable = || Reply::Unreadable("Write one number: a decimal or a fraction.".to_owned());
            return self.value_reply(view, &turn, text).unwrap_or_else(unreadable);
        }
        let why = |other| why_not_symbol(&self.0, view, turn.token.index, other).unwrap_or_default();
        symbols::reply(view, text, turn.symbol, why)
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let Some(DecodingTurn { token, asks_value, .. }) = self.turn(view, done) else {
            return Progress { tokens: view.trace.len(), ..Progress::of_rows(view.trace.covered()) };
        };
        match asks_value {
            true => Progress { tokens: token.index + 1, ..Progress::of_rows(token.input.end) },
            false => {
                Progress { tokens: token.index, ..Progress::of_rows(token.input.start) }.knowing(&["value"])
            }
        }
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let Some(turn) = self.turn(view, done) else {
            let last = self.turn(view, done.checked_sub(1)?)?;
            return picture::exhibit(&self.0, view, last.token.index, true, Highlight::Nothing);
        };
        let highlight =
            if turn.asks_value { Highlight::Symbol(turn.symbol) } else { Highlight::Choices(picking) };
        picture::exhibit(&self.0, view, turn.token.index, turn.asks_value, highlight)
    }
}
