//! Marks the bits of a coded message. The steps are the rows of the working, and then the ending.
//!
//! The first wrong step is the one that sends the first wrong bit, although its cause may lie before it.

use std::sync::Arc;

use super::actions::RegisterRow;
use super::results::MAX_SHOWN_BITS;
use super::slips;
use crate::algorithms::arithmetic_int::RegisterAction;
use crate::algorithms::frequencies::Slots;
use crate::base::{Error, Result, quoted, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Grade, Marker, WrittenStep, typed};
use crate::codec::write_digits;
use crate::families::arithmetic::by_hand::orders::{self, other_orders};
use crate::families::arithmetic::by_hand::symbols::named;
use crate::families::arithmetic::by_hand::{MAX_SLIPPED_SYMBOLS, whole_numbers, wrong_at};
use crate::families::arithmetic::integer::record::{ActionIndex, Shifting};

pub struct RegisterMarker(pub Arc<Shifting>);

impl Marker for RegisterMarker {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let other = *typed::symbols(view.input.alphabet, written.got)?.first()?;
        let row = self.0.row_of(ActionIndex { token: written.token, part: 0 });
        let row = RegisterRow::new(&self.0, view, row).filter(|_| view.is_decoding)?;
        Some(row.why_not(view, RegisterAction::Narrow(other)))
    }

    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        let length = view.input.message.len();
        if view.is_decoding || length == 0 || view.trace.len() <= length {
            return None;
        }
        // The bits are also those after the point of a binary fraction.
        let text = typed.trim();
        let is_fraction = text.starts_with("0.") && text.matches('.').count() == 1;
        match whole_numbers::bits(if is_fraction { &text[2..] } else { text }) {
            Some(bits) => self.grade(view, &bits).map(Ok),
            None => Some(Err(Error::data(format!("{} is no string of bits, such as 1011", quoted(text))))),
        }
    }
}

impl RegisterMarker {
    fn grade(&self, view: &View, written: &str) -> Option<Grade> {
        let record = &self.0;
        let step_count = record.rows_of(view, view.trace.len(), None, true);
        let mut right = String::new();
        write_digits(view.payload.reader(), &mut right);
        if written == right {
            return Some(Grade::right(step_count));
        }
        let agreed = right.bytes().zip(written.bytes()).take_while(|(right, own)| right == own).count();
        let (index, start) = self.row_sending(view, agreed.min(right.len() - 1))?;
        let row = RegisterRow::new(record, view, index)?;
        let expected = row.bits();
        let is_ending = row.step.action == RegisterAction::Finish;
        let rest = &written[start..];
        let got = if is_ending { rest } else { &rest[..rest.len().min(expected.len())] };

        let sending = format!("{}{}", self.place(view, &row), row.sending(&record.options));
        let is_safe = is_ending && row.is_safe_ending(got);
        let why = match self.slip_behind(view, &row, written, &right[start + expected.len()..], start) {
            _ if is_safe => format!(
                "These bits decode rightly whatever follows them, though the rule ends otherwise. {sending}"
            ),
            Some(slip) => format!("{slip} {sending}"),
            None if got.is_empty() && is_ending => format!("The ending is missing. {sending}"),
            None if written.len() == agreed => format!("The answer stops too early. {sending}"),
            None if is_ending => format!("The bits before the ending are right. {sending}"),
            None => sending,
        };
        let [expected, shown] = [&expected, got].map(|bits| shortened(bits, MAX_SHOWN_BITS));
        let mut grade = wrong_at(index, step_count, expected, shown, why);
        grade.decodes = is_ending && row.is_decoded_with(got, 0);
        grade.open_rule = is_safe.then_some("finish");
        Some(grade)
    }

    /// The row that sends this bit, and where its bits start.
    fn row_sending(&self, view: &View, bit: usize) -> Option<(usize, usize)> {
        let token = view.trace.iter().find(|token| token.bits.contains(&(bit as u64)))?;
        let mut start = token.bits.start as usize;
        for (part, action) in self.0.actions(view, token.index).iter().enumerate() {
            if bit < start + action.bits.len() {
                return Some((self.0.row_of(ActionIndex { token: token.index, part }), start));
            }
            start += action.bits.len();
        }
        None
    }

    /// The start of a sentence that says where in the working a shift stands.
    fn place(&self, view: &View, row: &RegisterRow) -> String {
        let Some(symbol) = view.trace.get(row.at.token).and_then(|token| token.symbol()) else {
            return String::new();
        };
        let (low, high) = (row.before.low, row.before.high);
        format!(
            "After symbol {}, {}, at low = {low} and high = {high}, ",
            row.at.token + 1,
            named(view, symbol)
        )
    }

    /// A slip that gives all the written bits. `later` are the right bits after those of the row.
    fn slip_behind(
        &self,
        view: &View,
        row: &RegisterRow,
        written: &str,
        later: &str,
        start: usize,
    ) -> Option<String> {
        let options = &self.0.options;
        let in_this_row =
            written[start..].strip_suffix(later).and_then(|bits| row.sending_slip(options, bits));
        let length = view.input.message.len();
        if in_this_row.is_some() || length > MAX_SLIPPED_SYMBOLS {
            return in_this_row.map(|slip| slip.reason().to_owned());
        }
        let message: Vec<Slots> = self.0.steps[..length].iter().map(|step| step.slots).collect();
        let gives = |message: &[Slots], slip| {
            slips::coded(message, options, slip).is_some_and(|bits| bits == written)
        };
        // Several slips may give the same few bits, and then none of them is claimed alone.
        let made: Vec<_> = slips::all().into_iter().filter(|&slip| gives(&message, Some(slip))).collect();
        if let Some(slip) = made.first() {
            let doubt = if made.len() > 1 {
                "Other slips give these bits too, but here is the usual one. "
            } else {
                ""
            };
            return Some(format!("{doubt}{}", slip.reason()));
        } else if self.0.counts.is_adaptive() {
            return None;
        }
        let counts = row.counts(&self.0, view);
        let count_of = |symbol| (counts.slots(symbol).end - counts.slots(symbol).start).into();
        for order in other_orders(view.input, count_of) {
            let mut reordered = Vec::new();
            for symbol in view.input.message.iter() {
                let Slots { start, end, total } = order.frequencies.slots(symbol).ok()?;
                let [start, end, total] =
                    [start, end, total].map(|count| count.try_into().unwrap_or(u32::MAX));
                reordered.push(Slots { start, end, total });
            }
            if gives(&reordered, None) {
                return Some(orders::reason(view.input, &order, "ranges"));
            }
        }
        None
    }
}
