//! The encoder's practice: the state after each symbol. The renormalised form asks for its bits too.

use std::sync::Arc;

use super::slips::{pushing_sum, why_not_pushed};
use super::{picture, shifted_bits};
use crate::algorithms::ans::{HEADROOM, Step};
use crate::base::{SymbolId, counted};
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::arithmetic::ans::picture::ENCODING_RULE;
use crate::families::arithmetic::ans::record::{AnsTurns, token_of_row};
use crate::families::arithmetic::by_hand::symbols::{Highlight, named};
use crate::families::arithmetic::by_hand::whole_numbers;
use crate::families::arithmetic::panes::{remark, rule};

/// What is typed where no bit is sent.
const NO_BITS: [&str; 8] = ["none", "nothing", "no", "no bits", "-", "−", "–", "—"];

pub struct PushingTutor(pub Arc<AnsTurns>);

/// What one question is about.
struct EncodingTurn {
    row: usize,
    token: Token,
    /// `None` for the bits of the last state.
    step: Option<Step<SymbolId>>,
    asks_bits: bool,
}

impl PushingTutor {
    fn turn(&self, view: &View, index: usize) -> Option<EncodingTurn> {
        if index >= self.question_count(view) {
            return None;
        }
        let renormalises = self.0.options.renormalises;
        let row = if renormalises { index / 2 } else { index };
        // The last state is the first token.
        let token = view.trace.get(token_of_row(view, row).unwrap_or(0))?;
        let step = self.0.turn(view, token.index);
        Some(EncodingTurn { row, token, step, asks_bits: renormalises && index.is_multiple_of(2) })
    }

    fn ask(&self, view: &View, turn: &EncodingTurn) -> Option<Question> {
        let (prompt, form, hint) = match &turn.step {
            Some(step) if !turn.asks_bits => {
                return Some(Question {
                    prompt: format!("What is the state after {}?", named(view, step.symbol)),
                    form: "a whole number".to_owned(),
                    answer: step.after.to_string(),
                    hint: "Divide x by the symbol's f. Multiply the quotient by the total, and then add the symbol's \
                           start and the remainder."
                        .to_owned(),
                    explanation: pushing_sum(&self.0, view, step)?,
                    ..Question::default()
                });
            }
            Some(step) => (
                format!("Which bits are shifted out of x before {}?", named(view, step.symbol)),
                "bits, or none",
                format!(
                    "Halve x until it is below {} × f. Send the bits that fall off, in their order in x.",
                    2 * HEADROOM
                ),
            ),
            None => (
                format!(
                    "The last state is sent in {}. Which are they?",
                    counted(turn.token.bit_len(), "bit")
                ),
                "bits",
                "Every state is at least L, so only x − L is sent. Write it in binary, with zeros in front."
                    .to_owned(),
            ),
        };
        let bits = shifted_bits::bits_of(view, &turn.token);
        Some(Question {
            prompt,
            form: form.to_owned(),
            answer: if bits.is_empty() { NO_BITS[0].to_owned() } else { bits },
            hint,
            explanation: shifted_bits::explanation(&self.0, view, &turn.token)?,
            ..Question::default()
        })
    }

    /// `None` if it cannot be read.
    fn judge(&self, view: &View, turn: &EncodingTurn, text: &str) -> Option<Reply> {
        if let Some(step) = turn.step.as_ref().filter(|_| !turn.asks_bits) {
            let state = whole_numbers::lone_number(text)?;
            return match state == step.after {
                true => Some(Reply::Right),
                false => why_not_pushed(&self.0, view, step, &state).map(Reply::Wrong),
            };
        }
        let is_empty = NO_BITS.contains(&text.to_lowercase().as_str());
        let bits = if is_empty { String::new() } else { whole_numbers::bits(text)? };
        match bits == shifted_bits::bits_of(view, &turn.token) {
            true => Some(Reply::Right),
            false => shifted_bits::why_not(&self.0, view, &turn.token, &bits).map(Reply::Wrong),
        }
    }
}

impl Tutor for PushingTutor {
    fn question_count(&self, view: &View) -> usize {
        match view.trace.covered() {
            length if self.0.options.renormalises && length > 0 => 2 * length + 1,
            length => length,
        }
    }

    fn question(&self, view: &View, index: usize) -> Question {
        self.turn(view, index).and_then(|turn| self.ask(view, &turn)).unwrap_or_default()
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let reply = self.turn(view, index).and_then(|turn| self.judge(view, &turn, text));
        reply.unwrap_or_else(|| Reply::Unreadable(format!("Write {}.", self.question(view, index).form)))
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let Some(turn) = self.turn(view, done) else {
            return Progress { rows: view.trace.covered(), ..Progress::of_tokens(view.trace.len()) };
        };
        let known_columns: &[&str] =
            if turn.asks_bits { &["symbol", "before"] } else { &["symbol", "before", "bits"] };
        let tokens = view.trace.in_turn(turn.token.index);
        Progress { tokens, marks_place: turn.step.is_some(), rows: turn.row, known_columns }
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        if self.0.options.renormalises { &["f", "start", "slot"] } else { &["slot", "bits"] }
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let Some(EncodingTurn { step: Some(step), asks_bits, .. }) = self.turn(view, done) else {
            let last = self.0.before(view, view.trace.in_turn(view.trace.len().checked_sub(1)?))?;
            let rules = Vec::from_iter(self.0.options.renormalises.then(|| rule("sent", "x − L")));
            return Some(picture::exhibit(&self.0, view, Some(&last), rules, Highlight::Nothing));
        };
        let (state, line) = match asks_bits {
            true => (step.before, remark(format!("While x ≥ {} × f, send its last bit", 2 * HEADROOM))),
            false => (step.before >> step.bits.len(), rule("new x", ENCODING_RULE)),
        };
        Some(picture::exhibit(&self.0, view, Some(&state), vec![line], Highlight::Symbol(step.symbol)))
    }
}
