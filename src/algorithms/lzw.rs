//! LZW (Terry Welch, 1984) is LZ78 with a dictionary that starts with every symbol, so only indexes are sent.
//!
//! The encoder sends the index of the longest known phrase, and enters that phrase with the next symbol. The
//! decoder learns that symbol only from the next phrase, so it makes each entry one step late.
//!
//! ```
//! use bitlens::algorithms::lzw;
//!
//! let options = lzw::Options::default();
//! let mut indexes = Vec::new();
//! for step in lzw::encode("abababab".chars(), &['a', 'b'], &options) {
//!     indexes.push(step?.index);
//! }
//! assert_eq!(indexes, [0, 1, 2, 4, 1]);
//!
//! let mut phrases = Vec::new();
//! for step in lzw::decode(indexes, &['a', 'b'], &options) {
//!     phrases.push(String::from_iter(step?.symbols));
//! }
//! assert_eq!(phrases, ["a", "b", "ab", "aba", "b"]);
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

pub use super::dictionary::{Change, DecodeStep, WhenFull};
use super::dictionary::{Dictionary, Trie};
pub use super::lzw_options::Options;
use super::{Symbol, indexes_of};
use crate::base::{Error, Result, for_each, turns};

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

/// Gives the index of each phrase. A symbol that is not in the alphabet is an error.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    alphabet: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<Step>> {
    let mut message = message.into_iter().peekable();
    // GIF and TIFF send two marks besides the phrases. Most lectures do not, and then these are `None`.
    let clear_code = options.clear_code(alphabet).filter(|_| options.sends_marks);
    let mut due_clear_code = clear_code;
    let mut due_end_code = clear_code.map(|code| code.saturating_add(1));
    let mut end = 0;
    let trie = options.dictionary(alphabet).map(Trie::new);
    turns(trie.and_then(|trie| Ok((trie, indexes_of(alphabet)?))), move |(trie, alphabet_indexes)| {
        let start = end;
        let mut width = options.width_below(trie.dictionary.end());
        if due_clear_code.is_none()
            && let Some(first) = message.next()
        {
            end += 1;
            let Some(alphabet_index) = alphabet_indexes.get(&first) else {
                return Err(Error::data(format!("symbol {end}: {first:?} is not in the alphabet")));
            };
            // Find the longest known phrase, and enter it with the next symbol.
            let mut index = options.first_index + alphabet_index;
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
            return Ok(Some(Step { phrase: start..end, index, width, change }));
        }
        if let Some(index) = due_clear_code.take() {
            return Ok(Some(Step { phrase: end..end, index, width, change: Change::Reset }));
        }
        // The decoder expects an entry after the last phrase too, so the end code's width allows for one.
        if end > 0 {
            width = options.width_below(trie.dictionary.next_end());
        }
        Ok(due_end_code.take().map(|index| Step { phrase: end..end, index, width, change: Change::Nothing }))
    })
}

/// Turns indexes back into phrases. An unknown index is an error.
pub fn decode<S: Symbol>(
    indexes: impl IntoIterator<Item = u32>,
    alphabet: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep<S>>> {
    let decoder = indexes_of(alphabet).and(LzwDecoder::new(alphabet, options));
    for_each("token", indexes, decoder, |index, decoder| {
        let mut symbols = Vec::new();
        let change = decoder.step(index.into(), &mut symbols)?;
        Ok(DecodeStep { index, symbols, change })
    })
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
        Ok(Self { dictionary, options: *options, clear_code, previous: None, has_ended: false })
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
        if Some(index) == self.clear_code {
            self.previous = None;
            return Ok(self.dictionary.reset());
        }
        if Some(index) == self.clear_code.map(|code| code + 1) {
            self.has_ended = true;
            return Ok(Change::Nothing);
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
