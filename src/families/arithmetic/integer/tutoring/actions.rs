//! One action of the registers, with what it starts from, and the words for why it is the one that is due.

use crate::algorithms::arithmetic_int::{Decoder, RegisterAction, Step};
use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::integer::model::CountsSoFar;
use crate::families::arithmetic::integer::record::{ActionIndex, Shifting};

pub const SHIFTS: [RegisterAction<SymbolId>; 3] =
    [RegisterAction::E1, RegisterAction::E2, RegisterAction::E3];

/// One row of the working.
pub struct RegisterRow {
    pub at: ActionIndex,
    pub before: Registers,
    /// The encoder's pending bits before the action.
    pub pending: usize,
    /// The decoder's tag before the action.
    pub tag: Option<u64>,
    /// Those of the token's symbol.
    pub slots: Slots,
    pub step: Step<SymbolId>,
}

impl RegisterRow {
    pub fn new(record: &Shifting, view: &View, row: usize) -> Option<Self> {
        let at = record.at_row(row);
        let kept = record.steps[at.token];
        let actions = record.actions(view, at.token);
        let mut before = record.registers(at.token);
        let mut pending = if view.is_decoding { 0 } else { kept.pending_or_tag as usize };
        let mut tag = view.is_decoding.then_some(kept.pending_or_tag.into());
        if let Some(earlier) = at.part.checked_sub(1).and_then(|part| actions.get(part)) {
            before.low = earlier.low;
            before.high = earlier.high;
            pending = earlier.pending;
            tag = earlier.tag;
        }
        Some(Self { at, before, pending, tag, slots: kept.slots, step: actions.into_iter().nth(at.part)? })
    }

    /// The counts with which the token's symbol is coded.
    pub fn counts<'r>(&self, record: &'r Shifting, view: &View) -> CountsSoFar<'r> {
        record.counts.after(view.input, self.at.token, view.trace.covered())
    }

    pub fn is_shift(&self) -> bool {
        self.at.part > 0
    }

    /// Whether a shift sends pending bits with its own.
    pub fn sends_pending(&self) -> bool {
        self.is_shift() && self.pending > 0 && self.step.action != RegisterAction::E3
    }

    /// The start of a sentence, such as `low = 38 ≥ 32`.
    fn condition(&self) -> String {
        let Registers { low, high, .. } = self.before;
        let [quarter, half, three_quarters] = [1, 2, 3].map(|count| count * self.before.quarter());
        match self.step.action {
            RegisterAction::E1 => format!("high = {high} < {half}"),
            RegisterAction::E2 => format!("low = {low} ≥ {half}"),
            RegisterAction::E3 => format!("{quarter} ≤ {low} < {half} ≤ {high} < {three_quarters}"),
            _ => format!("No shift fits low = {low} and high = {high}"),
        }
    }

    /// Why this action is due. It does not say what the action gives.
    pub fn why_due(&self, view: &View) -> String {
        let condition = self.condition();
        match (self.step.action, self.tag) {
            (RegisterAction::Narrow(symbol), Some(_)) => {
                format!("No shift fits, and {}", self.slot_sum(view, symbol))
            }
            (RegisterAction::Narrow(symbol), None) => {
                format!("{condition}, so {} narrows the interval.", named(view, symbol))
            }
            (RegisterAction::Finish, _) => format!("{condition}, and no symbol is left. The ending follows."),
            (shift, _) => format!("{condition}, so {shift:?} is next."),
        }
    }

    /// How a decoder finds its symbol.
    pub fn slot_sum(&self, view: &View, symbol: SymbolId) -> String {
        let Slots { start, end, total } = self.slots;
        let tag = self.tag.unwrap_or(self.before.low);
        let slot = Decoder { registers: self.before, tag }.slot(total);
        let (low, size, name) = (self.before.low, self.before.size(), named(view, symbol));
        format!(
            "slot = ⌊(({tag} − {low} + 1) × {total} − 1) / {size}⌋ = {slot}, in [{start}, {end}) of {name}."
        )
    }

    /// Why that other action is not due, and which is.
    pub fn why_not(&self, view: &View, other: RegisterAction<SymbolId>) -> String {
        let Registers { low, high, .. } = self.before;
        let [quarter, half, three_quarters] = [1, 2, 3].map(|count| count * self.before.quarter());
        let obstacle = match (other, self.step.action) {
            (RegisterAction::E1, _) => format!("E1 needs high < {half}."),
            (RegisterAction::E2, _) => format!("E2 needs low ≥ {half}."),
            (RegisterAction::E3, _) if high < half || low >= half => format!("E3 needs low < {half} ≤ high."),
            (RegisterAction::E3, _) if low < quarter => format!("E3 needs low ≥ {quarter}."),
            (RegisterAction::E3, _) => format!("E3 needs high < {three_quarters}."),
            _ if self.is_shift() => "A shift still fits, and comes first.".to_owned(),
            (RegisterAction::Narrow(other), RegisterAction::Narrow(symbol)) if view.is_decoding => {
                return format!("It is not {}: {}", named(view, other), self.slot_sum(view, symbol));
            }
            _ => String::new(),
        };
        format!("{obstacle} {}", self.why_due(view)).trim_start().to_owned()
    }
}
