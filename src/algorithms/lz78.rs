//! LZ78 (Jacob Ziv and Abraham Lempel, 1978) cuts the message into phrases that have not occurred before.
//!
//! Each phrase is the longest known one and one more symbol, and is sent as that pair: an index and a symbol.
//! It then becomes the dictionary's next entry. Entry 0 is the empty phrase. The decoder builds the same
//! dictionary from the pairs, so none is sent.
//!
//! ```
//! use bitlens::algorithms::lz78;
//!
//! let options = lz78::Options::default();
//! let mut tokens = Vec::new();
//! for step in lz78::encode("ababaaabb".chars(), &options) {
//!     let step = step?;
//!     tokens.push((step.index, step.symbol));
//! }
//! assert_eq!(tokens, [(0, Some('a')), (0, Some('b')), (1, Some('b')), (1, Some('a')), (3, Some('b'))]);
//!
//! let mut phrases = Vec::new();
//! for step in lz78::decode(tokens, &options) {
//!     phrases.push(String::from_iter(step?.symbols));
//! }
//! assert_eq!(phrases, ["a", "b", "ab", "aa", "abb"]);
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

use super::Symbol;
pub use super::dictionary::{Change, DecodeStep, WhenFull};
use super::dictionary::{Dictionary, Trie};
use crate::base::{Error, Result, for_each, index_width, turns};

const EMPTY_PHRASE: u32 = 0;

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The most entries, the empty phrase included. The default is 65,536.
    pub max_entries: u32,
    /// The default is to evict.
    pub when_full: WhenFull,
    /// A message may end in a known phrase. Send its index alone, and not its prefix and last symbol.
    pub may_end_in_index: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { max_entries: 1 << 16, when_full: WhenFull::Evict, may_end_in_index: false }
    }
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The part of the message that the token stands for.
    pub phrase: Range<usize>,
    /// The index of the known phrase.
    pub index: u32,
    /// The bits that the index takes: ⌈log2 entries⌉.
    pub width: u32,
    /// The symbol after the known phrase. Only the last token may lack it.
    pub symbol: Option<S>,
    /// What the dictionary learns.
    pub change: Change,
}

/// Cuts the message into phrases.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    let mut message = message.into_iter().fuse();
    let mut end = 0;
    turns(Ok(Trie::new(new_dictionary(options))), move |trie| {
        let start = end;
        let width = index_width(trie.dictionary.end().into());
        let mut index = EMPTY_PHRASE;
        let Some(mut symbol) = message.next() else { return Ok(None) };
        end += 1;
        let mut known = trie.find(index, symbol);
        while let Some(longer) = known
            && let Some(next) = message.next()
        {
            index = longer;
            symbol = next;
            end += 1;
            known = trie.find(index, symbol);
        }
        let (index, symbol, change) = match known {
            None => (index, Some(symbol), trie.learn(index, symbol)),
            // The message ends in a known phrase.
            Some(whole) if options.may_end_in_index => (whole, None, Change::Nothing),
            Some(_) => (index, Some(symbol), Change::Nothing),
        };
        Ok(Some(Step { phrase: start..end, index, width, symbol, change }))
    })
}

/// Turns pairs of index and symbol back into phrases. An unknown index is an error.
pub fn decode<S: Symbol>(
    tokens: impl IntoIterator<Item = (u32, Option<S>)>,
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep<S>>> {
    for_each("token", tokens, Ok(Lz78Decoder::new(options)), |(index, symbol), decoder| {
        let mut symbols = Vec::new();
        let change = decoder.step(index.into(), symbol, &mut symbols)?;
        Ok(DecodeStep { index, symbols, change })
    })
}

fn new_dictionary<S: Symbol>(options: &Options) -> Dictionary<S> {
    Dictionary::new(EMPTY_PHRASE..1, &[], 1..options.max_entries, options.when_full)
}

/// The decoder between two tokens, for a reader of bits, which must ask how wide the next index is.
pub(crate) struct Lz78Decoder<S> {
    dictionary: Dictionary<S>,
    has_ended: bool,
}

impl<S: Symbol> Lz78Decoder<S> {
    pub fn new(options: &Options) -> Self {
        Self { dictionary: new_dictionary(options), has_ended: false }
    }

    pub fn width(&self) -> u32 {
        index_width(self.dictionary.end().into())
    }

    /// Appends the token's phrase to `text`, and learns it.
    pub fn step(&mut self, index: u64, symbol: Option<S>, text: &mut Vec<S>) -> Result<Change> {
        if self.has_ended {
            return Err(Error::data("only the last token may lack its symbol"));
        }
        let index = self.dictionary.check(index, self.dictionary.end())?;
        if index == EMPTY_PHRASE && symbol.is_none() {
            return Err(Error::data("index 0 is the empty phrase, so a symbol must follow it"));
        }
        self.dictionary.spell(index, text);
        let Some(symbol) = symbol else {
            self.has_ended = true;
            return Ok(Change::Nothing);
        };
        text.push(symbol);
        Ok(self.dictionary.learn(index, symbol))
    }
}
