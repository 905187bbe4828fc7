//! The dictionary as it stands after any token, worked out from the recorded tokens alone.

use std::ops::Range;

use super::phrase::{Change, Phrase};
use super::table::Shape;
use crate::base::SymbolId;
use crate::codec::Trace;
use crate::source::Input;

/// An entry that is there from the start.
#[derive(Debug, Clone, Copy)]
pub struct Root {
    pub index: u32,
    /// `None` is the empty phrase.
    pub symbol: Option<SymbolId>,
}

impl Root {
    /// One for each symbol of the alphabet, by index. Bytes that never occur would only be clutter.
    pub fn of_symbols(input: Input, index_of: impl Fn(SymbolId) -> u32) -> Vec<Self> {
        let mut roots: Vec<_> =
            input.alphabet.ids().map(|id| Self { index: index_of(id), symbol: Some(id) }).collect();
        roots.sort_unstable_by_key(|root| root.index);
        roots
    }
}

/// One row of the dictionary.
#[derive(Debug, Clone)]
pub enum Entry {
    Root(Root),
    Learned {
        index: u32,
        /// The index of the entry that it extends by one symbol.
        prefix: u32,
        /// Where it was read in the message.
        text: Range<usize>,
        /// The token that makes it.
        maker: usize,
    },
}

impl Entry {
    pub fn index(&self) -> u32 {
        match *self {
            Self::Root(Root { index, .. }) | Self::Learned { index, .. } => index,
        }
    }
}

/// All that happens at one token.
#[derive(Debug, Clone)]
pub struct Event {
    pub token: usize,
    pub phrase: Phrase,
    /// The symbols that the index stands for.
    pub known: Range<usize>,
    /// Those and the symbol that ends the match, if there is one.
    pub read: Range<usize>,
    /// The phrase that made room for the new one.
    pub evicted: Option<Range<usize>>,
    /// Whether the index is wider than the one before.
    pub is_wider: bool,
    /// Whether a decoder gets this index before it knows the entry's last symbol.
    pub is_not_yet_defined: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    Lz78,
    /// LZ78 on bits, whose first bit is sent alone.
    Binary,
    /// An entry's last symbol belongs to the next token, and so is not sent with the index.
    Lzw,
}

#[derive(Debug)]
pub struct DictionaryModel {
    pub variant: Variant,
    roots: Vec<Root>,
    /// The entries before the first learned one, listed or not.
    given: usize,
    first_learned: u32,
    has_fixed_width: bool,
    /// For each learned index, the tokens that fill it, in order.
    makers: Makers,
    /// How many learned entries there are after each token. A reset counts from the token after it.
    sizes: Vec<u32>,
    resets: Vec<u32>,
    /// The token that ends the message, if its phrase is nothing new.
    idle_token: Option<usize>,
}

impl DictionaryModel {
    pub(super) fn new(
        shape: &Shape,
        roots: Vec<Root>,
        variant: Variant,
        input: Input,
        trace: &Trace,
    ) -> Self {
        let first_learned = shape.learned.start;
        let slots = || {
            let made =
                (0..trace.len()).map(|token| recorded(trace, token).and_then(|(phrase, _)| phrase.made()));
            (0..).zip(made).filter_map(|(token, index)| Some((token, (index? - first_learned) as usize)))
        };
        let mut model = Self {
            variant,
            roots,
            given: (first_learned - shape.roots.start) as usize,
            first_learned,
            has_fixed_width: shape.fixed_width.is_some(),
            makers: Makers::new(slots),
            sizes: Vec::with_capacity(trace.len()),
            resets: Vec::new(),
            idle_token: None,
        };
        // A clear code or an end code may follow it.
        let last_with_data =
            trace.covered().checked_sub(1).and_then(|position| trace.index_at_position(position));
        let mut size = 0;
        for token in 0..trace.len() {
            if Some(token) == last_with_data && trace.covered() >= input.message.len() {
                model.idle_token =
                    (model.looks_ahead() || model.repeats_entry(input, trace, token, size)).then_some(token);
            }
            let change = model.phrase(trace, token).map(|(phrase, _)| phrase.change);
            size += u32::from(change == Some(Change::Added));
            model.sizes.push(size);
            if change == Some(Change::Reset) {
                model.resets.push(token as u32);
                size = 0;
            }
        }
        model
    }

    pub fn looks_ahead(&self) -> bool {
        self.variant == Variant::Lzw
    }

    /// Whether the token spells one of the `size` entries that were learned before it.
    fn repeats_entry(&self, input: Input, trace: &Trace, token: usize, size: u32) -> bool {
        let spelling = |token| {
            let (phrase, text) =
                recorded(trace, token).filter(|(_, text)| text.end <= input.message.len())?;
            Some((phrase.index, text.len(), input.message.slice(text).next_back()))
        };
        let wanted = spelling(token);
        (0..size as usize)
            .filter_map(|slot| self.makers.last_before(slot, token))
            .any(|maker| spelling(maker) == wanted)
    }

    fn phrase(&self, trace: &Trace, token: usize) -> Option<(Phrase, Range<usize>)> {
        let (phrase, text) = recorded(trace, token)?;
        let change = if self.idle_token == Some(token) { Change::Nothing } else { phrase.change };
        Some((Phrase { change, ..phrase }, text))
    }

    pub fn event(&self, trace: &Trace, token: usize) -> Option<Event> {
        let (phrase, text) = self.phrase(trace, token)?;
        let before =
            token.checked_sub(1).and_then(|before| recorded(trace, before)).map(|(phrase, _)| phrase);
        let evicted = (phrase.change == Change::Replaced)
            .then(|| self.makers.last_before((phrase.entry - self.first_learned) as usize, token));
        Some(Event {
            token,
            phrase,
            known: text.start..text.start + phrase.length as usize,
            read: text.start
                ..text.end
                    + usize::from(self.looks_ahead() && phrase.change != Change::Nothing && !text.is_empty()),
            evicted: evicted.flatten().and_then(|maker| recorded(trace, maker)).map(|(_, text)| text),
            is_wider: before.is_some_and(|before| before.width < phrase.width),
            is_not_yet_defined: self.looks_ahead() && before.and_then(Phrase::made) == Some(phrase.index),
        })
    }

    /// How many entries the dictionary holds after this token.
    pub fn entry_count(&self, token: usize) -> usize {
        self.given + self.sizes[token] as usize
    }

    /// How many of them have a row.
    pub fn row_count(&self, token: usize) -> usize {
        self.roots.len() + self.sizes[token] as usize
    }

    /// The last token that sees the same dictionary as this one, with no reset between.
    pub fn last_before_reset(&self, token: usize) -> usize {
        let next = self.resets.get(self.resets.partition_point(|&reset| (reset as usize) < token));
        next.map_or(self.sizes.len() - 1, |&reset| reset as usize)
    }

    /// The width of all indexes once this one is learned, if it is the first to need that many bits.
    pub fn width_from(&self, index: u32) -> Option<u32> {
        (index.is_power_of_two() && !self.has_fixed_width).then(|| index.ilog2() + 1)
    }

    pub fn row_of(&self, index: u32) -> usize {
        match index.checked_sub(self.first_learned) {
            Some(slot) => self.roots.len() + slot as usize,
            None => self.roots.partition_point(|root| root.index < index),
        }
    }

    /// What the row holds after this token or, if it is still empty, what it will hold next.
    pub fn entry(&self, trace: &Trace, row: usize, token: usize) -> Option<Entry> {
        let Some(slot) = row.checked_sub(self.roots.len()) else { return Some(Entry::Root(self.roots[row])) };
        let maker = if row < self.row_count(token) {
            self.makers.last_before(slot, token + usize::from(self.idle_token != Some(token)))
        } else {
            self.makers.first_after(slot, token)
        }?;
        let (phrase, text) = recorded(trace, maker)?;
        let text = text.start..text.end + usize::from(self.looks_ahead());
        Some(Entry::Learned { index: phrase.entry, prefix: phrase.index, text, maker })
    }
}

fn recorded(trace: &Trace, token: usize) -> Option<(Phrase, Range<usize>)> {
    let token = trace.get(token)?;
    Some((Phrase::of(&token)?, token.input))
}

/// A list of tokens for each slot, all in one array.
#[derive(Debug)]
struct Makers {
    starts: Vec<u32>,
    tokens: Vec<u32>,
}

impl Makers {
    /// Sorts pairs of token and slot by counting.
    fn new<Pairs: Iterator<Item = (u32, usize)>>(pairs: impl Fn() -> Pairs) -> Self {
        let mut starts = vec![0];
        for (_, slot) in pairs() {
            starts.resize(starts.len().max(slot + 2), 0);
            starts[slot + 1] += 1;
        }
        for slot in 1..starts.len() {
            starts[slot] += starts[slot - 1];
        }
        let mut tokens = vec![0; starts[starts.len() - 1] as usize];
        let mut next = starts.clone();
        for (token, slot) in pairs() {
            tokens[next[slot] as usize] = token;
            next[slot] += 1;
        }
        Self { starts, tokens }
    }

    /// The slot's makers before this token, and the others.
    fn split(&self, slot: usize, token: usize) -> (&[u32], &[u32]) {
        let makers = &self.tokens[self.starts[slot] as usize..self.starts[slot + 1] as usize];
        makers.split_at(makers.partition_point(|&maker| (maker as usize) < token))
    }

    fn last_before(&self, slot: usize, token: usize) -> Option<usize> {
        self.split(slot, token).0.last().map(|&maker| maker as usize)
    }

    fn first_after(&self, slot: usize, token: usize) -> Option<usize> {
        self.split(slot, token + 1).1.first().map(|&maker| maker as usize)
    }
}
