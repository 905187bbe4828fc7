//! LZW (Welch, 1984) is LZ78 with a dictionary that starts with every symbol, so that only indexes are sent.
//!
//! The encoder sends the index of the longest known phrase, and enters that phrase with the next symbol. The
//! decoder learns that symbol only from the next phrase, so it makes each entry one step late.
//!
//! ```
//! use bitlens::algorithms::lzw;
//!
//! let options = lzw::Options::default();
//! let mut indexes = Vec::new();
//! for step in lzw::encode("abababab".chars(), &['a', 'b'], &options)? {
//!     indexes.push(step?.index);
//! }
//! assert_eq!(indexes, [0, 1, 2, 4, 1]);
//!
//! let mut phrases = Vec::new();
//! for step in lzw::decode(indexes, &['a', 'b'], &options)? {
//!     phrases.push(String::from_iter(step?.phrase));
//! }
//! assert_eq!(phrases, ["a", "b", "ab", "aba", "b"]);
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

use foldhash::HashMap;

use super::Symbol;
pub use super::dictionary::{Change, WhenFull};
use super::dictionary::{Dictionary, Trie};
use crate::base::{Error, Result, counted, index_width};

/// The conventions in which lectures and formats differ.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The index of the alphabet's first symbol.
    pub first_index: u32,
    /// How many indexes are kept after the symbols. Of two or more, the first are the clear and the end code.
    pub reserved: u32,
    /// Send the clear code first and after each reset, and the end code last. This reserves at least two.
    pub marks: bool,
    /// The bits of every index, which also bound the dictionary. `None` is as many as the largest needs.
    pub width: Option<u32>,
    /// The most entries, symbols and reserved indexes included. The default is 65,536.
    pub max_entries: u32,
    /// The default is to reset.
    pub when_full: WhenFull,
}

impl Default for Options {
    fn default() -> Self {
        let when_full = WhenFull::Reset;
        Self { first_index: 0, reserved: 0, marks: false, width: None, max_entries: 1 << 16, when_full }
    }
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The longest known phrase, as a part of the message. It is empty for the clear and the end code.
    pub phrase: Range<usize>,
    /// The index that is sent.
    pub index: u32,
    /// The bits that it takes.
    pub width: u32,
    /// What becomes of the phrase with the symbol after it.
    pub change: Change,
}

/// One turn of the decoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The index that is read.
    pub index: u32,
    /// What is written. It is empty for the clear and the end code.
    pub phrase: Vec<S>,
    /// What becomes of the previous phrase with the first symbol of this one.
    pub change: Change,
}

/// Gives the index of each phrase. Fails at once if the alphabet does not fit the options, and at a step if a
/// symbol is not in the alphabet.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    alphabet: &[S],
    options: &Options,
) -> Result<impl Iterator<Item = Result<Step, Error>>, Error> {
    let mut trie = Trie::new(options.dictionary(alphabet)?);
    let singles: HashMap<S, u32> = alphabet.iter().copied().zip(options.first_index..).collect();
    let mut message = message.into_iter().peekable();
    let clear_code = options.clear_code(alphabet).filter(|_| options.marks);
    let mut due_clear_code = clear_code;
    let mut due_end_code = clear_code.map(|code| code + 1);
    let mut end = 0;
    Ok(std::iter::from_fn(move || {
        let start = end;
        let width = options.width_below(trie.dictionary.end());
        if let Some(index) = due_clear_code.take() {
            return Some(Ok(Step { phrase: end..end, index, width, change: Change::Reset }));
        }
        let Some(first) = message.next() else {
            // The decoder cannot know that no entry follows the last phrase, so the width allows for one.
            let width = if end > 0 { options.width_below(trie.dictionary.next_end()) } else { width };
            let index = due_end_code.take()?;
            return Some(Ok(Step { phrase: end..end, index, width, change: Change::Nothing }));
        };
        end += 1;
        let Some(mut index) = singles.get(&first).copied() else {
            return Some(Err(Error::data(format!("symbol {end}, {first:?}, is not in the alphabet"))));
        };
        while let Some(&next) = message.peek()
            && let Some(longer) = trie.find(index, next)
        {
            index = longer;
            message.next();
            end += 1;
        }
        let change = message.peek().map_or(Change::Nothing, |&next| trie.learn(index, next));
        if change == Change::Reset {
            due_clear_code = clear_code;
        }
        Some(Ok(Step { phrase: start..end, index, width, change }))
    }))
}

/// Turns indexes back into phrases. Fails at once as [`encode`] does, and at a step if an index is unknown.
pub fn decode<S: Symbol>(
    indexes: impl IntoIterator<Item = u32>,
    alphabet: &[S],
    options: &Options,
) -> Result<impl Iterator<Item = Result<DecodeStep<S>, Error>>, Error> {
    let mut decoder = LzwDecoder::new(alphabet, options)?;
    Ok(indexes.into_iter().enumerate().map(move |(count, index)| {
        let mut phrase = Vec::new();
        match decoder.step(index.into(), &mut phrase) {
            Ok(change) => Ok(DecodeStep { index, phrase, change }),
            Err(error) => Err(error.at(format!("token {}", count + 1))),
        }
    }))
}

/// The decoder between two indexes, for a reader of bits, which must ask how wide the next one is.
pub(crate) struct LzwDecoder<S> {
    dictionary: Dictionary<S>,
    options: Options,
    clear_code: Option<u64>,
    /// The index of the last phrase, whose entry is still to be made.
    previous: Option<u32>,
    has_ended: bool,
}

impl<S: Symbol> LzwDecoder<S> {
    pub fn new(alphabet: &[S], options: &Options) -> Result<Self> {
        let dictionary = options.dictionary(alphabet)?;
        let clear_code = options.clear_code(alphabet).map(u64::from);
        Ok(Self { dictionary, options: options.clone(), clear_code, previous: None, has_ended: false })
    }

    /// Where the encoder's dictionary ended when it sent the next index. It was one entry ahead.
    fn encoders_end(&self) -> u32 {
        if self.previous.is_some() { self.dictionary.next_end() } else { self.dictionary.end() }
    }

    pub fn width(&self) -> u32 {
        self.options.width_below(self.encoders_end())
    }

    pub fn check_open(&self) -> Result<()> {
        if self.has_ended { Err(Error::data("more follows the end code")) } else { Ok(()) }
    }

    /// Appends the index's phrase to `text`, and makes the previous phrase's entry.
    pub fn step(&mut self, index: u64, text: &mut Vec<S>) -> Result<Change> {
        self.check_open()?;
        match self.clear_code {
            Some(clear_code) if index == clear_code => {
                self.previous = None;
                return Ok(self.dictionary.reset());
            }
            Some(clear_code) if index == clear_code + 1 => {
                self.has_ended = true;
                return Ok(Change::Nothing);
            }
            _ => {}
        }
        let index = self.dictionary.check(index, self.encoders_end())?;
        let Some(previous) = self.previous.replace(index) else {
            self.dictionary.spell(index, text);
            return Ok(Change::Nothing);
        };
        let start = text.len();
        let change = self.dictionary.make_room(previous);
        if change.new_index() == Some(index) {
            // The index is the very entry that is being made, so its phrase starts as the previous one does.
            self.dictionary.spell(previous, text);
            text.push(text[start]);
        } else {
            self.dictionary.spell(index, text);
        }
        self.dictionary.enter(change, previous, text[start]);
        Ok(change)
    }
}

impl Options {
    fn reserved_count(&self) -> u32 {
        if self.marks { self.reserved.max(2) } else { self.reserved }
    }

    /// The end code is the index after it.
    fn clear_code<S>(&self, alphabet: &[S]) -> Option<u32> {
        (self.reserved_count() >= 2).then(|| self.first_index + alphabet.len() as u32)
    }

    /// The bits of an index, while all are below `end`.
    fn width_below(&self, end: u32) -> u32 {
        self.width.unwrap_or_else(|| index_width(end.into()).max(1))
    }

    /// The symbols come first, then the reserved indexes, and then the learned phrases.
    pub(crate) fn dictionary<S: Symbol>(&self, alphabet: &[S]) -> Result<Dictionary<S>> {
        let given = self.first_index..self.first_index.saturating_add(alphabet.len() as u32);
        let start = given.end.saturating_add(self.reserved_count());
        let mut end = self.first_index.saturating_add(self.max_entries);
        if start == u32::MAX {
            return Err(Error::usage("the dictionary's first indexes do not fit 32 bits"));
        }
        if let Some(width) = self.width {
            let needed = index_width(start.into());
            if width < needed {
                return Err(Error::usage(format!(
                    "width={width} is too narrow: the dictionary starts with indexes up to {}, which take {}",
                    start - 1,
                    counted(needed, "bit")
                )));
            }
            end = end.min(2_u32.saturating_pow(width));
        }
        Ok(Dictionary::new(given, alphabet, start..end, self.when_full))
    }
}
