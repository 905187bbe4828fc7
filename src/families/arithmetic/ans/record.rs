//! One run of ANS. The page's own functions take a symbol's turn again, from the state before it.

use num_bigint::BigUint;

use super::scheme::{AnsState, bounded};
use crate::algorithms::ans::{self, Options, Step};
use crate::algorithms::frequencies::Frequencies;
use crate::base::{Result, SymbolId};
use crate::codec::exhibit::View;
use crate::codec::scheme::Steps;
use crate::codec::{Order, Token};
use crate::families::arithmetic::panes::shown_token;
use crate::families::arithmetic::replay::state_before;
use crate::families::arithmetic::table::FrequencyTable;
use crate::source::Input;

/// A number of more bits is shown by its last digits: in a table, and in a sum.
const MAX_BRIEF_BITS: u64 = 33;
pub const MAX_WORKED_BITS: u64 = 64;
const MAX_FEW_SLOTS_BITS: u64 = 10;
const LAST_DIGITS: usize = 6;
/// A message of so many symbols is seen whole, on a slide and in a large window.
const FEW_SYMBOLS: usize = 12;

pub struct AnsTurns {
    pub options: Options,
    pub steps: Steps<AnsState>,
    pub frequencies: Frequencies<SymbolId>,
}

/// A number in at most ten columns.
pub fn brief(number: &BigUint) -> String {
    if number.bits() <= MAX_BRIEF_BITS {
        return number.to_string();
    }
    format!("…{:0LAST_DIGITS$}", number % 10_u32.pow(LAST_DIGITS as u32))
}

/// A number as a sum has it: whole, unless nobody would work with it by hand.
pub fn in_sum(number: &BigUint) -> String {
    if number.bits() <= MAX_WORKED_BITS { number.to_string() } else { brief(number) }
}

/// Each symbol has a row, in the order in which the algorithm deals with them. This is how many come before a token.
pub fn row_of(view: &View, token: &Token) -> usize {
    match view.trace.order {
        Order::Forwards => token.input.start,
        Order::Backwards => view.trace.covered() - token.input.end,
    }
}

pub fn token_of_row(view: &View, row: usize) -> Option<usize> {
    view.trace.index_at_position(match view.trace.order {
        Order::Forwards => row,
        Order::Backwards => view.trace.covered().checked_sub(row + 1)?,
    })
}

/// How many symbols are done.
pub fn row_count(view: &View) -> usize {
    let next = view.trace.get(view.trace.in_turn(view.written)).filter(|_| view.written < view.trace.len());
    next.map_or(view.trace.covered(), |next| row_of(view, &next))
}

/// The token that the panes show. With nothing selected, that is the last turn of a short message, or else an early one.
pub fn featured(view: &View) -> Option<Token> {
    let length = view.trace.covered();
    let usual_row = if length <= FEW_SYMBOLS { length.saturating_sub(1) } else { 2 };
    view.trace.get(shown_token(view).or_else(|| token_of_row(view, usual_row)).unwrap_or(0))
}

/// The row to keep in view for a token.
pub fn focus(view: &View, token: &Token) -> Option<usize> {
    Some(row_of(view, token).min(row_count(view).checked_sub(1)?))
}

impl AnsTurns {
    pub fn new(options: Options, input: Input, steps: Steps<AnsState>) -> Result<Self> {
        let mut table = FrequencyTable::new(input.alphabet, input.weights);
        if options.renormalises {
            let counts = bounded(&table)?.counts;
            let slots = input.alphabet.ids().map(|id| counts.slots(id));
            table.weights = slots.map(|slots| (slots.end - slots.start).into()).collect();
        }
        Ok(Self { options, steps, frequencies: table.frequencies()? })
    }

    pub fn first_state(&self) -> BigUint {
        ans::first_state(&self.frequencies, &self.options)
    }

    /// Whether the numbers of a turn are too long for a small window to spell them all out.
    pub fn has_many_slots(&self) -> bool {
        self.frequencies.total().bits() > MAX_FEW_SLOTS_BITS
    }

    /// No state of the run is larger.
    pub fn largest_state(&self) -> BigUint {
        match self.steps.last() {
            Some(AnsState::Textbook(Some(last))) => *last.clone(),
            _ => self.first_state() * 2_u8,
        }
    }

    /// The state before a symbol's turn, or the state that a token sends.
    pub fn before(&self, view: &View, token: usize) -> Option<BigUint> {
        let kept = |index: usize| match &self.steps[index] {
            AnsState::Bounded(state) => Some((*state).into()),
            AnsState::Textbook(state) => state.as_deref().cloned(),
        };
        state_before(view, token, kept, |state, index| self.take_turn(view, state, index).map(drop))
    }

    /// `None` for a token that sends a state.
    pub fn turn(&self, view: &View, token: usize) -> Option<Step<SymbolId>> {
        self.take_turn(view, &mut self.before(view, token)?, token)
    }

    fn take_turn(&self, view: &View, state: &mut BigUint, index: usize) -> Option<Step<SymbolId>> {
        let token = view.trace.get(index)?;
        let symbol = token.symbol()?;
        if !view.is_decoding {
            return ans::push(state, symbol, &self.frequencies, &self.options).ok();
        }
        let mut reader = view.payload.reader_of(token.bits);
        ans::pop(state, &mut std::iter::from_fn(|| reader.bit().ok()), &self.frequencies, &self.options).ok()
    }
}
