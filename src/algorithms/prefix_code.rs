//! A prefix code: no codeword is the start of another, so a message needs no separators.
//!
//! The encoder writes each symbol's codeword. The decoder walks down the code's tree, one digit at a time,
//! and starts again at the root when it meets a symbol. The pages of Huffman, Shannon–Fano and Shannon build
//! such a code from weights. Here it is made from its words, or from their lengths alone.
//!
//! ```
//! use bitlens::algorithms::prefix_code::{self, PrefixCode};
//!
//! let code = PrefixCode::canonical(&[('a', 2), ('b', 1), ('c', 2)], 2)?;
//! let mut digits = Vec::new();
//! for step in prefix_code::encode("cab".chars(), &code) {
//!     digits.extend(step?.word.digits());
//! }
//! assert_eq!(digits, [1, 1, 1, 0, 0]);
//!
//! let mut message = String::new();
//! for step in prefix_code::decode(&digits, &code) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "cab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::collections::BTreeMap;
use std::fmt;

use super::Symbol;
use super::code_tree::{CodeTree, read_word};
use crate::base::{Error, Result, for_each, grouped, turns};

/// The most digits that all words of a code may have together.
const MAX_DIGITS: usize = 1 << 24;
pub(crate) const ROOT: u32 = 0;

/// One symbol and its codeword, written or read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol of the message.
    pub symbol: S,
    /// The digits that stand for it.
    pub word: Codeword,
}

/// Looks up each symbol's codeword. A symbol that has none is an error.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    code: &PrefixCode<S>,
) -> impl Iterator<Item = Result<Step<S>>> {
    for_each("symbol", message, Ok(()), |symbol, ()| match code.word(symbol) {
        Some(word) => Ok(Step { symbol, word: word.clone() }),
        None => Err(Error::data(format!("{symbol:?} has no codeword"))),
    })
}

/// Reads codeword after codeword.
pub fn decode<S: Symbol>(digits: &[u8], code: &PrefixCode<S>) -> impl Iterator<Item = Result<Step<S>>> {
    turns(Ok(0), |start| {
        if *start == digits.len() {
            return Ok(None);
        }
        let symbol = read_word(code, ROOT, digits[*start..].iter().copied()).map_err(|dead_end| {
            let path = Codeword(digits[*start..][..dead_end.depth].to_vec());
            dead_end.error(&path.to_string(), "digit", *start as u64)
        })?;
        let word = code.words[&symbol].clone();
        *start += word.digits().len();
        Ok(Some(Step { symbol, word }))
    })
}

/// A string of digits: 0 and 1, or more with a radix above 2. It prints as `0110`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Codeword(pub(crate) Vec<u8>);

impl Codeword {
    /// The digits, in the order that they are sent.
    pub fn digits(&self) -> &[u8] {
        &self.0
    }

    /// The next word of a canonical code: add 1, and append zeros up to `length`. The first word follows the
    /// empty one. `None` if no word is left.
    pub(crate) fn next_canonical(&self, length: usize, radix: u8) -> Option<Self> {
        let mut digits = self.0.clone();
        if !digits.is_empty() {
            while digits.last() == Some(&(radix - 1)) {
                digits.pop();
            }
            *digits.last_mut()? += 1;
        }
        digits.resize(length, 0);
        Some(Self(digits))
    }
}

impl fmt::Display for Codeword {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.0.iter().map(u8::to_string).collect::<String>())
    }
}

/// The codeword of each symbol, and the tree that they form.
#[derive(Debug, Clone, PartialEq)]
pub struct PrefixCode<S> {
    words: BTreeMap<S, Codeword>,
    /// The node that a digit leads to from each node.
    branches: BTreeMap<(u32, u8), u32>,
    leaves: BTreeMap<u32, S>,
    digit_count: usize,
}

impl<S: Symbol> PrefixCode<S> {
    /// The code with these words. Their digits are numbers from 0 to 9. None may be empty or start another.
    pub fn from_words<W: AsRef<[u8]>>(words: impl IntoIterator<Item = (S, W)>) -> Result<Self> {
        let mut code = Self::empty();
        for (symbol, word) in words {
            code.insert(symbol, word.as_ref())?;
        }
        Ok(code)
    }

    /// The canonical code with these lengths (Schwartz and Kallick, 1964). Its words count upwards: shortest
    /// first, and those of one length in the order given.
    pub fn canonical(lengths: &[(S, usize)], radix: u8) -> Result<Self> {
        check_radix(radix)?;
        let mut sorted = lengths.to_vec();
        sorted.sort_by_key(|&(_, length)| length);
        let mut code = Self::empty();
        let mut word = Codeword::default();
        for (symbol, length) in sorted {
            code.check_room(length)?;
            word = word.next_canonical(length, radix).ok_or_else(|| {
                Error::data(format!("no word is left for {symbol:?}: the lengths' Kraft sum is above 1"))
            })?;
            code.insert(symbol, word.digits())?;
        }
        Ok(code)
    }

    /// The symbol's codeword, if it has one.
    pub fn word(&self, symbol: S) -> Option<&Codeword> {
        self.words.get(&symbol)
    }

    /// Each symbol's word is its path from the root. A lone symbol is the root itself, and gets 0.
    pub(crate) fn from_paths(symbols: &[S], paths: &[Vec<u8>]) -> Result<Self> {
        match symbols {
            &[lone] => Self::from_words([(lone, [0])]),
            _ => Self::from_words(symbols.iter().copied().zip(paths)),
        }
    }

    pub(crate) fn empty() -> Self {
        Self { words: BTreeMap::new(), branches: BTreeMap::new(), leaves: BTreeMap::new(), digit_count: 0 }
    }

    pub(crate) fn insert(&mut self, symbol: S, digits: &[u8]) -> Result<()> {
        self.check_room(digits.len())?;
        if digits.is_empty() || digits.iter().any(|&digit| digit > 9) || self.words.contains_key(&symbol) {
            return Err(Error::data(format!(
                "{symbol:?} needs one codeword, of at least one digit from 0 to 9"
            )));
        }
        let first_new_node = self.branches.len() as u32 + 1;
        let mut node = ROOT;
        for &digit in digits {
            if let Some(other) = self.leaves.get(&node) {
                return Err(Error::data(format!("the word of {other:?} starts that of {symbol:?}")));
            }
            let new_node = self.branches.len() as u32 + 1;
            node = *self.branches.entry((node, digit)).or_insert(new_node);
        }
        if node < first_new_node {
            return Err(Error::data(format!("the word of {symbol:?} starts another, or is the same")));
        }
        self.leaves.insert(node, symbol);
        self.words.insert(symbol, Codeword(digits.to_vec()));
        self.digit_count += digits.len();
        Ok(())
    }

    fn check_room(&self, length: usize) -> Result<()> {
        if length > MAX_DIGITS - self.digit_count {
            let limit = grouped(MAX_DIGITS);
            return Err(Error::data(format!("the codewords pass the limit of {limit} digits")));
        }
        Ok(())
    }
}

pub(crate) fn check_radix(radix: u8) -> Result<()> {
    match radix {
        2..=10 => Ok(()),
        _ => Err(Error::usage(format!("radix takes a number from 2 to 10, not {radix}"))),
    }
}

impl<S: Symbol> CodeTree<S> for PrefixCode<S> {
    fn child(&self, node: u32, digit: u8) -> Option<u32> {
        self.branches.get(&(node, digit)).copied()
    }

    fn symbol(&self, node: u32) -> Option<S> {
        self.leaves.get(&node).copied()
    }
}
