//! One run of integer arithmetic coding. The page's own coder takes a symbol's shifts again, one at a time.

use std::iter::from_fn;
use std::ops::Range;

use super::model::CountHistory;
use super::scheme::{IntegerArithmetic, RegisterStep};
use crate::algorithms::arithmetic_int::{Decoder, Encoder, Options, RegisterAction, Step};
use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::base::{Result, SymbolId};
use crate::codec::Token;
use crate::codec::exhibit::{Span, Tone, View};
use crate::codec::scheme::Steps;
use crate::families::arithmetic::panes::{name, shown_token};
use crate::source::Input;

/// A register of more bits is too long to work with by hand.
const MAX_SHORT_PRECISION: u32 = 16;
/// So many tokens are searched for one worth showing.
const OPENING_TOKENS: usize = 8;
/// What a decoder takes in past the last bit.
pub const PADDING: &str = "pad 0";

pub struct Shifting {
    pub options: Options,
    pub steps: Steps<RegisterStep>,
    pub counts: CountHistory,
    pub end: Option<SymbolId>,
}

/// Which action of the run: a token's narrowing is its part 0, and its shifts follow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ActionIndex {
    pub token: usize,
    pub part: usize,
}

/// The symbol that narrows, or the name of the shift.
pub fn action_name(view: &View, action: RegisterAction<SymbolId>) -> Span {
    match action {
        RegisterAction::Narrow(symbol) => name(view, symbol),
        RegisterAction::Finish => Span::plain("end"),
        shift => Span::new(format!(" {shift:?}"), Tone::PLAIN),
    }
}

impl Shifting {
    pub fn new(scheme: &IntegerArithmetic, input: Input, steps: Steps<RegisterStep>) -> Result<Self> {
        let limit = Registers::new(scheme.options.precision).quarter() as u32;
        let counts = CountHistory::new(input, scheme.is_adaptive, limit)?;
        Ok(Self { options: scheme.options, steps, counts, end: scheme.stop.end_in(input.alphabet)? })
    }

    pub fn has_long_registers(&self) -> bool {
        self.options.precision > MAX_SHORT_PRECISION
    }

    pub fn quarter(&self) -> u64 {
        Registers::new(self.options.precision).quarter()
    }

    /// So many quarters of the registers' span. Long registers have it as a power of two.
    pub fn quarters(&self, count: u64) -> String {
        let value = count * self.quarter();
        match count {
            _ if value == 0 || !self.has_long_registers() => value.to_string(),
            3 => format!("3×2^{}", self.quarter().ilog2()),
            _ => format!("2^{}", value.ilog2()),
        }
    }

    /// The decimal digits of the largest number that a register holds.
    pub fn register_columns(&self) -> usize {
        (4 * self.quarter() - 1).to_string().len()
    }

    /// The registers before a token.
    pub fn registers(&self, token: usize) -> Registers {
        let RegisterStep { low, high, .. } = self.steps[token];
        Registers { low: low.into(), high: high.into(), precision: self.options.precision }
    }

    pub fn ideal_bits(&self, token: usize) -> f64 {
        let Slots { start, end, total } = self.steps[token].slots;
        (f64::from(total) / f64::from(end - start)).log2()
    }

    /// A symbol's narrowing and shifts. The last token has one action.
    pub fn actions(&self, view: &View, token: usize) -> Vec<Step<SymbolId>> {
        let RegisterStep { pending_or_tag, slots, .. } = self.steps[token];
        let mut registers = self.registers(token);
        registers.narrow(slots);
        let symbol = view.trace.get(token).and_then(|token| token.symbol());
        let mut actions = Vec::new();
        if view.is_decoding {
            let mut decoder = Decoder { registers, tag: pending_or_tag.into() };
            let mut bits = view.payload.reader_of(self.bits_read(ActionIndex { token, part: 0 })..u64::MAX);
            actions.push(
                decoder.step(symbol.map_or(RegisterAction::Finish, RegisterAction::Narrow), Vec::new()),
            );
            actions.extend(from_fn(|| decoder.shift(&mut from_fn(|| bits.bit().ok()))));
        } else {
            let mut encoder = Encoder { registers, pending: pending_or_tag as usize };
            actions.push(match symbol {
                Some(symbol) => encoder.step(RegisterAction::Narrow(symbol), Vec::new()),
                None => encoder.finish(self.options.ends_with_low),
            });
            actions.extend(from_fn(|| encoder.shift()));
        }
        actions
    }

    pub fn action(&self, view: &View, at: ActionIndex) -> Option<Step<SymbolId>> {
        self.actions(view, at.token).into_iter().nth(at.part)
    }

    /// How many bits a decoder has taken into its tag after this action.
    pub fn bits_read(&self, at: ActionIndex) -> u64 {
        u64::from(self.options.precision) + u64::from(self.steps[at.token].shifts) + at.part as u64
    }

    /// The bits that a decoder takes into its tag at this action. The first action fills the tag.
    pub fn bits_taken(&self, _: &View, token: usize, part: usize) -> Option<Range<u64>> {
        let end = self.bits_read(ActionIndex { token, part });
        Some(match (token, part) {
            (0, 0) => 0..end,
            (_, 0) => end..end,
            _ => end - 1..end,
        })
    }

    /// Whether this is a decoder's shift that finds no bit left, and takes a 0.
    pub fn is_padded(&self, view: &View, at: ActionIndex) -> bool {
        view.is_decoding && at.part > 0 && self.bits_read(at) > view.payload.len()
    }

    /// How many of its token's bits an encoder has written after this part.
    pub fn bits_written(&self, view: &View, token: &Token, part: usize) -> u64 {
        self.actions(view, token.index).iter().take(part + 1).map(|step| step.bits.len() as u64).sum()
    }

    /// The action that the panes show. With nothing selected, it is an early narrowing that many shifts follow.
    pub fn featured(&self, view: &View) -> ActionIndex {
        let most_shifts =
            || view.trace.iter().take(OPENING_TOKENS).min_by_key(|token| usize::MAX - token.updates());
        let token = shown_token(view).or_else(|| Some(most_shifts()?.index)).unwrap_or(0);
        ActionIndex { token, part: view.part.unwrap_or(0) }
    }

    /// Each action has a row.
    pub fn row_of(&self, at: ActionIndex) -> usize {
        at.token + self.steps[at.token].shifts as usize + at.part
    }

    /// The token is the last that starts at or before the row.
    pub fn at_row(&self, row: usize) -> ActionIndex {
        let first_row = |token| self.row_of(ActionIndex { token, part: 0 });
        let mut token = 0;
        let mut end = self.steps.len();
        while token + 1 < end {
            let middle = token.midpoint(end);
            if first_row(middle) <= row { token = middle } else { end = middle }
        }
        ActionIndex { token, part: row - first_row(token) }
    }

    /// The rows of the first `tokens` tokens, of whose last only the actions up to `part` may be done.
    /// The last bits have a row only if `with_finish` is set.
    pub fn rows_of(&self, view: &View, tokens: usize, part: Option<usize>, with_finish: bool) -> usize {
        let Some(last) = tokens.checked_sub(1).and_then(|last| view.trace.get(last)) else { return 0 };
        let has_row = last.symbol().is_some() || with_finish;
        self.row_of(ActionIndex { token: last.index, part: part.unwrap_or(last.updates()) })
            + usize::from(has_row)
    }

    /// The rows that a pane shows at this step. A decoder does nothing at the end.
    pub fn shown_rows(&self, view: &View) -> usize {
        self.rows_of(view, view.written, view.part, !view.is_decoding)
    }
}
