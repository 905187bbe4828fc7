//! The usual slips of an encoder.

use super::search::Search;
use super::written::WrittenToken;
use crate::codec::Token;

impl Search<'_> {
    /// The usual slip that leads to this token, if one does. What is true of the text is never called a miscount.
    pub fn slip(&self, written: &WrittenToken) -> Option<String> {
        if self.has_right_match(written) {
            return self.wrong_next(written);
        }
        if self.stands_for_text_at(self.here, written) {
            return Some(self.other_match(written));
        }
        if let Some(reason) = self.miscount(written).or_else(|| self.early_start(written)) {
            return Some(reason);
        }
        let is_match = written.length > 0 && self.copies_text_at(self.here, written);
        match is_match {
            true if written.length == self.length && self.broken_rule(written).is_none() => {
                self.wrong_next(written)
            }
            true => Some(self.other_match(written)),
            false => None,
        }
    }

    /// The match is right or as good, and the symbol is not.
    fn wrong_next(&self, written: &WrittenToken) -> Option<String> {
        let next = &written.next;
        let after = self.here + self.length;
        let matched = self.ahead(self.length);
        if self.has_next_at(after, written) {
            return None;
        }
        if self.symbol_at(after).is_none() {
            return Some(format!(
                "The message ends with the match {matched}, so the token has no symbol: {}.",
                self.label
            ));
        }
        let right = self.quoted_symbol(after);
        if self.length == 0 {
            let plain = format!("The token holds the look-ahead's first symbol, which is {right}.");
            return Some(self.early_start(written).unwrap_or(plain));
        }
        let after_source = self.model.symbol(self.input, after as isize - self.distance_of(written) as isize);
        Some(if next.is_missing() {
            format!("The match {matched} is right. The token also holds the symbol after it, {right}.")
        } else if next.is(Some(after_source)) && !next.is(self.symbol_at(after - 1)) {
            format!(
                "{} follows the earlier {matched}. The token holds what follows it in the look-ahead, {right}.",
                next.shown
            )
        } else if next.is(self.symbol_at(after - 1)) {
            format!(
                "{} is the last symbol of the match {matched}. The token holds the one after the match, {right}.",
                next.shown
            )
        } else {
            format!("The match {matched} is right, but the symbol after it is {right}, not {}.", next.shown)
        })
    }

    /// The written match is a true one, but not the one that the rules take.
    fn other_match(&self, written: &WrittenToken) -> String {
        if let Some(rule) = self.broken_rule(written) {
            return format!("{rule} {}", self.finding());
        }
        let (distance, length) = (self.distance_of(written), written.length);
        let (own, longest) = (self.ahead(length), self.ahead(self.length));
        let (own_start, start) = (self.start(distance), self.start(self.distance));
        let reaches_end = self.symbol_at(self.here + self.length).is_none();
        if self.length == 0 {
            format!("Without a match the offset is 0 too: {}.", self.label)
        } else if length == self.length && self.distance < length && length <= distance {
            format!(
                "A match may run on into the look-ahead, so {own} also starts {start}, and the nearest is taken."
            )
        } else if length == self.length {
            let winner = self.model.tie_winner();
            format!(
                "{own} does start {own_start}, but of equally long matches the {winner} is taken: {start}."
            )
        } else if self.is_triple() && reaches_end && length + 1 == self.length {
            format!(
                "Here a match may reach the end of the message, and its token then has no symbol: {}.",
                self.label
            )
        } else if self.length > self.distance && (self.distance..=distance).contains(&length) {
            format!(
                "A match need not end in the search buffer. The one that starts {start} runs on into the look-ahead: {longest}, {} long.",
                self.length
            )
        } else if length == 0 && self.length == 1 {
            format!("{longest} is in the search buffer, {start}, and even one symbol is a match.")
        } else if length == 0 {
            format!("There is a match: {longest} starts {start}, and is {} long.", self.length)
        } else if distance == self.distance {
            format!(
                "That is not the longest match. It starts {start}, but goes on after {own}: all of {longest} agrees."
            )
        } else {
            format!(
                "That is not the longest match. {own} does start {own_start}, but the longer {longest} starts {start}."
            )
        }
    }

    /// The right match and symbol are meant, but a number is counted in another way.
    fn miscount(&self, written: &WrittenToken) -> Option<String> {
        let after = self.here + self.length;
        let is_literal_for_pointer = !self.is_triple() && (written.length == 0) != (self.length == 0);
        if is_literal_for_pointer || !self.has_next_at(after, written) {
            return None;
        }
        let Self { offset, length, .. } = *self;
        let matched = self.ahead(length);
        if (written.offset, written.length) == (length, offset) {
            return Some(format!(
                "The offset and the length are exchanged: {matched} starts {} and is {length} long, so {}.",
                self.start(self.distance),
                self.label
            ));
        }
        if written.length == length && length > 0 {
            return self.miscounted_offset(written.offset);
        }
        if written.offset != offset {
            return None;
        }
        if written.length == length + 1 && self.is_triple() && self.symbol_at(after).is_some() {
            let next = self.quoted_symbol(after);
            return Some(match length {
                0 => format!(
                    "The length counts only what is copied, and not the next symbol {next}. So it is 0."
                ),
                _ => format!(
                    "The length counts only the match {matched}, and not the next symbol {next}. So it is {length}."
                ),
            });
        }
        (length > 0).then(|| {
            format!("The offset is right, but the match {matched} is {length} long, not {}.", written.length)
        })
    }

    fn miscounted_offset(&self, written: usize) -> Option<String> {
        let Self { distance, offset, length, .. } = *self;
        let matched = self.ahead(length);
        let size = self.model.window.buffer_size();
        if self.model.window.counts_from_left {
            let place = format!("{matched} starts at place {size} − {distance} = {offset}");
            return match written {
                _ if written == distance => Some(format!(
                    "{written} counts back from the look-ahead. Here places count from the left end: {place}."
                )),
                _ if written.abs_diff(offset) == 1 => {
                    Some(format!("The place is off by one. Places count from 0, so {place}."))
                }
                _ => None,
            };
        }
        let is_from_left = self.left_ends(self.here).contains(&(written + distance));
        let right = format!("{matched} starts {distance} back");
        if written.abs_diff(offset) == 1 {
            Some(format!("The offset is off by one. The last symbol coded is 1 back, so {right}."))
        } else if is_from_left {
            Some(self.counted_from_left(written))
        } else if written > 0 && written + length == distance + 1 {
            Some(format!("{written} back is where the match ends. The offset says where it starts: {right}."))
        } else {
            None
        }
    }

    /// What an offset and its distance add up to if the offset counts from the left end. That is the end of the
    /// text, of the filled buffer or of the whole one, and people count from 0 or from 1.
    fn left_ends(&self, here: usize) -> [usize; 6] {
        let (filled, size) = (self.model.buffer(here).len(), self.model.window.buffer_size());
        [here, here + 1, filled, filled + 1, size, size + 1]
    }

    fn counted_from_left(&self, written: usize) -> String {
        let right = format!("{} starts {} back", self.ahead(self.length), self.distance);
        format!("{written} counts from the left end. The offset counts back from the look-ahead: {right}.")
    }

    /// One offset from the left end may look like one that is off by one, but all of an answer's do not.
    /// `pointers` are its offsets and lengths from this token on, and `tokens` the right ones.
    pub fn all_from_left(
        &self,
        pointers: &[(usize, usize)],
        tokens: impl Iterator<Item = Token>,
    ) -> Option<String> {
        let copies: Vec<_> = tokens.filter_map(|token| Some((token.input.start, token.copy()?))).collect();
        if self.model.window.counts_from_left
            || self.length == 0
            || copies.len() < 2
            || copies.len() != pointers.len()
        {
            return None;
        }
        let follows = |way: usize| {
            copies.iter().zip(pointers).all(|(&(here, copy), &(offset, length))| {
                length == copy.length as usize && offset + copy.offset as usize == self.left_ends(here)[way]
            })
        };
        let first = pointers[0].0;
        (first != self.offset && (0..self.left_ends(0).len()).any(follows))
            .then(|| self.counted_from_left(first))
    }

    /// The token would do if the one before had not held a symbol.
    fn early_start(&self, written: &WrittenToken) -> Option<String> {
        let before = self.here.checked_sub(1).filter(|_| self.is_triple())?;
        self.stands_for_text_at(before, written).then(|| {
            let sent = self.quoted_symbol(before);
            let first = self.ahead(1);
            format!("This token starts at {sent}, which the one before has already sent. The look-ahead starts after it, with {first}.")
        })
    }
}
