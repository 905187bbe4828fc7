//! The decoder's practice: the symbol that owns the state's slot, and then the state without it.

use std::sync::Arc;

use num_bigint::BigUint;

use super::slips::{popping_sum, slot_sum, why_not_popped};
use super::{picture, shifted_bits};
use crate::algorithms::ans::Step;
use crate::base::{SymbolId, counted};
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::arithmetic::ans::picture::DECODING_RULE;
use crate::families::arithmetic::ans::record::{AnsTurns, token_of_row};
use crate::families::arithmetic::by_hand::symbols::{self, Highlight, named};
use crate::families::arithmetic::by_hand::whole_numbers;
use crate::families::arithmetic::panes::{bits_from, remark, rule};

pub struct PoppingTutor(pub Arc<AnsTurns>);

/// What one question is about.
struct PoppingTurn {
    row: usize,
    token: Token,
    /// `None` for the first state of the renormalised form, which is read from the bits.
    step: Option<Step<SymbolId>>,
    asks_symbol: bool,
}

impl PoppingTutor {
    fn opening_count(&self) -> usize {
        usize::from(self.0.options.renormalises)
    }

    fn turn(&self, view: &View, index: usize) -> Option<PoppingTurn> {
        let Some(index) = index.checked_sub(self.opening_count()) else {
            return Some(PoppingTurn { row: 0, token: view.trace.get(0)?, step: None, asks_symbol: false });
        };
        let row = index / 2;
        let token = view.trace.get(token_of_row(view, row).filter(|_| row < view.trace.covered())?)?;
        let step = self.0.turn(view, token.index);
        Some(PoppingTurn { row, token, step, asks_symbol: index.is_multiple_of(2) })
    }

    fn ask(&self, view: &View, turn: &PoppingTurn) -> Option<Question> {
        let mut question = Question { form: "a whole number".to_owned(), ..Question::default() };
        match &turn.step {
            None => {
                let (state, first) = (self.0.before(view, 0)?, self.0.first_state());
                let size = counted(turn.token.bit_len(), "bit");
                let bits = shifted_bits::bits_of(view, &turn.token);
                question.prompt = format!("The first {size} give the state. What is x?");
                question.hint = "Read them as a binary number. That is x − L.".to_owned();
                question.explanation =
                    format!("{bits}₂ = {0}, so x = {first} + {0} = {state}.", &state - &first);
                question.answer = state.to_string();
            }
            Some(step) if turn.asks_symbol => {
                question.prompt = "Which symbol comes off the state?".to_owned();
                question.form = "a symbol".to_owned();
                question.hint =
                    "The remainder of x by the total is a slot. Find the symbol that owns it.".to_owned();
                question.explanation = slot_sum(&self.0, view, step);
                question.answer = view.input.alphabet.label(step.symbol);
                question.choices = symbols::choices(view);
                question.picks = 1;
            }
            Some(step) => {
                let name = named(view, step.symbol);
                question.prompt = format!("What is the state without {name}?");
                question.hint =
                    "Multiply ⌊x/total⌋ by the symbol's f, add the slot, and subtract its start.".to_owned();
                if self.0.options.renormalises {
                    question.prompt =
                        format!("What is the state without {name}, once it is back at L or above?");
                    question.hint += " Each bit that is read then makes it 2 × x + bit.";
                }
                question.explanation = popping_sum(&self.0, step)?;
                question.answer = step.after.to_string();
            }
        }
        Some(question)
    }

    /// `None` if it cannot be read.
    fn judge(&self, view: &View, turn: &PoppingTurn, text: &str) -> Option<Reply> {
        if let Some(step) = turn.step.as_ref().filter(|_| turn.asks_symbol) {
            let why = |other| format!("It is not {}. {}", named(view, other), slot_sum(&self.0, view, step));
            return Some(symbols::reply(view, text, step.symbol, why));
        }
        let state = whole_numbers::lone_number(text)?;
        let question = self.ask(view, turn)?;
        Some(match &turn.step {
            _ if state.to_string() == question.answer => Reply::Right,
            Some(step) => Reply::Wrong(why_not_popped(&self.0, step, &state)?),
            None => Reply::Wrong(question.explanation),
        })
    }
}

impl Tutor for PoppingTutor {
    fn question_count(&self, view: &View) -> usize {
        match view.trace.covered() {
            0 => 0,
            length => self.opening_count() + 2 * length,
        }
    }

    fn question(&self, view: &View, index: usize) -> Question {
        self.turn(view, index).and_then(|turn| self.ask(view, &turn)).unwrap_or_default()
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let reply = self.turn(view, index).and_then(|turn| self.judge(view, &turn, text));
        reply.unwrap_or_else(|| Reply::Unreadable("Write one whole number.".to_owned()))
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let Some(turn) = self.turn(view, done) else {
            return Progress { tokens: view.trace.len(), ..Progress::of_rows(view.trace.covered()) };
        };
        let known_columns: &[&str] = match turn.step {
            None => &[],
            Some(_) if turn.asks_symbol => &["before"],
            Some(_) => &["before", "slot", "symbol"],
        };
        // A symbol's token is done only with its state, since it tells how many bits are read.
        let tokens = view.trace.in_turn(turn.token.index);
        Progress { tokens, marks_place: self.0.options.renormalises, rows: turn.row, known_columns }
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        if self.0.options.renormalises { &["f", "start"] } else { &["f", "start", "bits"] }
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let exhibit = |state: Option<&BigUint>, rules, highlight| {
            Some(picture::exhibit(&self.0, view, state, rules, highlight))
        };
        let Some(turn) = self.turn(view, done) else {
            return exhibit(Some(&self.0.first_state()), Vec::new(), Highlight::Nothing);
        };
        let Some(step) = &turn.step else {
            return exhibit(None, vec![rule("x", "L + the first bits")], Highlight::Nothing);
        };
        if turn.asks_symbol {
            return exhibit(
                Some(&step.before),
                vec![rule("slot", "x mod total")],
                Highlight::Choices(picking),
            );
        }
        let mut rules = vec![rule("new x", DECODING_RULE)];
        if self.0.options.renormalises {
            rules.push(remark(format!("While x < L, read on: {}", bits_from(view, turn.token.bits.start))));
        }
        exhibit(Some(&step.before), rules, Highlight::Symbol(step.symbol))
    }
}
