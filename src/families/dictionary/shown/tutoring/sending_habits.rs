//! The slips of an encoder that run through a whole answer. `rest` has its indexes from the first wrong one on.

use super::sending::Sending;
use super::written::WrittenPair;
use crate::algorithms::lz78;
use crate::codec::tutoring::phrase;

impl Sending<'_> {
    /// All the indexes of the answer, or all those of new entries, are off by the same amount.
    pub fn other_numbering(&self, written: &WrittenPair, rest: &[usize]) -> Option<String> {
        let steps = &self.history.steps;
        let initial = &self.history.initial.indexes;
        let shift = written.index as i64 - self.index() as i64;
        if rest.len() != steps.len() - self.token.index {
            return None;
        }
        // The earlier tokens are right, so the shift must spare them.
        let is_shifted_from = |first: u32| {
            let earlier = steps[..self.token.index].iter().map(|step| step.index as usize);
            let shifted = |index: u32| i64::from(index) + if index >= first { shift } else { 0 };
            let count = steps.iter().filter(|step| step.index >= first).count();
            count > 1
                && earlier
                    .chain(rest.iter().copied())
                    .zip(steps.iter())
                    .all(|(own, step)| own as i64 == shifted(step.index))
        };
        let (what, first) = if is_shifted_from(initial.start) {
            ("entries", initial.start)
        } else if is_shifted_from(initial.end) {
            ("new entries", initial.end)
        } else {
            return None;
        };
        let own_first = i64::from(first) + shift;
        let cause = if first == initial.end && shift == -1 {
            " Leaving out the first one does that too."
        } else {
            ""
        };
        Some(format!(
            "The phrases are right, but the {what} are numbered from {own_first}. Here they are numbered from {first}.{cause}"
        ))
    }

    /// From some new entry on, all indexes are one too low.
    pub fn entry_left_out(&self, written: &WrittenPair, rest: &[usize]) -> Option<String> {
        let index = self.step().index;
        let (earlier, later) = self.history.steps.split_at(self.token.index);
        let is_learned = written.index >= self.history.initial.indexes.end as usize;
        let is_one_low = is_learned && written.index + 1 == self.index() && written.symbol.is(self.symbol());
        let was_right_before = earlier.iter().any(|step| step.index >= index);
        let is_right_later =
            later.iter().zip(rest).any(|(step, &own)| step.index >= index && own == step.index as usize);
        if rest.is_empty() || !is_one_low || was_right_before || is_right_later {
            return None;
        }
        let own = self.known.entry(written.index)?.quoted(self.view);
        let cause = "The numbers fall one behind if an entry is left out: every step makes one.";
        Some(format!("{} is {own}, and {} is {index}. {cause}", written.index, self.longest()))
    }

    /// The answer is what LZ78 sends if its dictionary starts with the symbols. It may be right by chance at first.
    pub fn cut_as_lz78(&self, rest: &[usize]) -> Option<String> {
        if !self.is_lzw() || rest.is_empty() || self.view.input.message.len() < 2 {
            return None;
        }
        let initial = &self.history.initial;
        let count = initial.entries.len();
        let symbols = initial.entries.iter().filter_map(|&(_, symbol)| symbol);
        let options = lz78::Options { may_end_in_index: true, ..lz78::Options::default() };
        let mut sent = Vec::new();
        // Read before the message, the symbols become the entries from 1 on.
        for step in lz78::encode(symbols.chain(self.view.input.message.iter()), &options).skip(count) {
            let row = (step.ok()?.index as usize).checked_sub(1)?;
            sent.push(match initial.entries.get(row) {
                Some(&(index, _)) => index as usize,
                None => initial.indexes.end as usize + row - count,
            });
        }
        let earlier = self.history.steps[..self.token.index].iter().map(|step| step.index as usize);
        if !earlier.chain(rest.iter().copied()).eq(sent) {
            return None;
        }
        let first = phrase::quoted(self.view.input, 0..2);
        let next = phrase::quoted(self.view.input, 1..2);
        Some(format!(
            "The symbol that ends each new entry is skipped. Unlike LZ78, LZW does not send it: after {first} is entered, the next phrase starts at {next}."
        ))
    }
}
