//! What an action gives: the registers and the bits, with their sums, and why a student's are not those.

use super::actions::RegisterRow;
use super::slips::{self, NARROWING_SLIPS, RegisterSlip, SENDING_SLIPS};
use crate::algorithms::arithmetic_int::{Options, RegisterAction};
use crate::algorithms::frequencies::Slots;
use crate::base::bits::digits;
use crate::base::{counted, shortened};
use crate::families::arithmetic::panes::{full_or_short, with_sentence};

pub const MAX_SHOWN_BITS: usize = 40;

impl RegisterRow {
    pub fn bits(&self) -> String {
        digits(self.step.bits.iter().copied())
    }

    /// low and high after the action, and the tag if a decoder shifts it.
    pub fn numbers(&self) -> Vec<u64> {
        let mut numbers = vec![self.step.low, self.step.high];
        numbers.extend(self.step.tag.filter(|_| self.is_shift()));
        numbers
    }

    /// Where the half starts that a shift doubles.
    pub fn half_start(&self) -> u64 {
        match self.step.action {
            RegisterAction::E2 => 2 * self.before.quarter(),
            RegisterAction::E3 => self.before.quarter(),
            _ => 0,
        }
    }

    /// A sentence with the sums of those [`Self::numbers`] whose index is wanted. Long sums give only their results.
    pub fn sums_of(&self, is_wanted: impl Fn(usize) -> bool) -> String {
        let mut sums = Vec::new();
        let mut results = Vec::new();
        for (index, (sum, number)) in self.sums().into_iter().zip(self.numbers()).enumerate() {
            if is_wanted(index) {
                sums.push(sum);
                results.push(format!("{} = {number}", ["low", "high", "tag"][index]));
            }
        }
        full_or_short(sums.join(", ") + ".", results.join(", ") + ".")
    }

    fn sums(&self) -> Vec<String> {
        let (low, high) = (self.step.low, self.step.high);
        if !self.is_shift() {
            let Slots { start, end, total } = self.slots;
            let (old_low, size) = (self.before.low, self.before.size());
            return vec![
                format!("low = {old_low} + ⌊{size} × {start}/{total}⌋ = {low}"),
                format!("high = {old_low} + ⌊{size} × {end}/{total}⌋ − 1 = {high}"),
            ];
        }
        let doubled = |value: u64| match self.half_start() {
            0 => format!("2 × {value}"),
            start => format!("2 × ({value} − {start})"),
        };
        let mut sums = vec![
            format!("low = {} = {low}", doubled(self.before.low)),
            format!("high = {} + 1 = {high}", doubled(self.before.high)),
        ];
        if let Some((old, new)) = self.tag.zip(self.step.tag) {
            sums.push(format!("tag = {} + {} = {new}", doubled(old), self.bits()));
        }
        sums
    }

    /// Why these are not the registers after the action. `None` if they are.
    pub fn why_not_numbers(&self, written: &[u64]) -> Option<String> {
        let right = self.numbers();
        if written == right {
            return None;
        }
        let sums = self.sums_of(|index| written[index] != right[index]);
        let slip = if self.is_shift() { self.shifting_slip(written) } else { self.narrowing_slip(written) };
        Some(match slip {
            Some(slip) => with_sentence(slip, &sums),
            None => format!("Here {sums}"),
        })
    }

    fn narrowing_slip(&self, written: &[u64]) -> Option<String> {
        let is_made = |slip: &RegisterSlip| {
            slips::narrowed(self.before, self.slots, Some(*slip)).is_some_and(|numbers| numbers == written)
        };
        NARROWING_SLIPS.into_iter().find(is_made).map(|slip| slip.reason().to_owned())
    }

    fn shifting_slip(&self, written: &[u64]) -> Option<String> {
        let right = self.numbers();
        let start = self.half_start();
        let differs_by = |extra: [i64; 3]| {
            let is_so = |index: usize| right[index].checked_add_signed(extra[index]) == Some(written[index]);
            (0..right.len()).all(is_so)
        };
        if differs_by([0, -1, 0]) {
            Some(RegisterSlip::HighNotFilled.reason().to_owned())
        } else if differs_by([2 * start as i64; 3]) {
            Some(format!("{start} is not subtracted before the doubling."))
        } else if differs_by([start as i64; 3]) {
            Some(format!("{start} is subtracted after the doubling, but it comes before."))
        } else if self.step.bits == [true] && differs_by([0, 0, -1]) {
            Some("The next bit is 1, and the tag takes it in.".to_owned())
        } else {
            None
        }
    }

    /// The bits of an encoder's action, without the pending ones.
    pub fn own_bits(&self, options: &Options) -> String {
        match self.step.action {
            RegisterAction::E1 => "0".to_owned(),
            RegisterAction::E2 => "1".to_owned(),
            RegisterAction::Finish => slips::ending(self.before, options),
            _ => String::new(),
        }
    }

    /// What an encoder's action sends, and why.
    pub fn sending(&self, options: &Options) -> String {
        let (low, quarter) = (self.before.low, self.before.quarter());
        let own = self.own_bits(options);
        let sent = match self.step.action {
            RegisterAction::Narrow(_) => return "Narrowing sends nothing.".to_owned(),
            RegisterAction::E3 => {
                return format!(
                    "E3 sends nothing, and leaves {} pending.",
                    counted(self.step.pending, "bit")
                );
            }
            RegisterAction::Finish if options.ends_with_low => {
                format!("The ending is low = {low} in binary, {own}")
            }
            RegisterAction::Finish if low < quarter => {
                format!("low = {low} < {quarter}, so the ending is {own}")
            }
            RegisterAction::Finish => format!("low = {low} ≥ {quarter}, so the ending is {own}"),
            shift => format!("{shift:?} sends {own}"),
        };
        match self.pending {
            0 => format!("{sent}."),
            pending => {
                format!("{sent}, with {pending} pending: {}.", shortened(&self.bits(), MAX_SHOWN_BITS))
            }
        }
    }

    /// The slip with the pending bits that makes an action send these, if there is one.
    pub fn sending_slip(&self, options: &Options, written: &str) -> Option<RegisterSlip> {
        let own = self.own_bits(options);
        let is_made = |slip: &RegisterSlip| slips::with_pending(&own, self.pending, Some(*slip)) == written;
        SENDING_SLIPS.into_iter().filter(|_| self.pending > 0 && !own.is_empty()).find(is_made)
    }

    pub fn why_not_bits(&self, options: &Options, written: &str) -> String {
        let sending = self.sending(options);
        match self.sending_slip(options, written) {
            Some(slip) => with_sentence(slip.reason().to_owned(), &sending),
            None => sending,
        }
    }
}
