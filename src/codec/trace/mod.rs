//! The tokens of one run of an encoder or a decoder, in the order of the coded data.

mod codewords;
mod extents;
mod list;

use std::ops::Range;

pub use codewords::Codewords;
pub use list::TokenList;

use super::token::Token;

/// The order in which an algorithm works through its tokens.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Forwards,
    /// From the last token to the first, as ANS does in one of its directions.
    Backwards,
}

#[derive(Debug, Clone, Default)]
pub struct Trace {
    tokens: Tokens,
    pub order: Order,
}

#[derive(Debug, Clone)]
enum Tokens {
    Listed(Box<TokenList>),
    /// One codeword for each symbol. These are worked out on demand, so any length can be shown.
    Codewords(Codewords),
}

impl Default for Tokens {
    fn default() -> Self {
        Self::Listed(Box::default())
    }
}

impl From<TokenList> for Trace {
    fn from(list: TokenList) -> Self {
        Self { tokens: Tokens::Listed(Box::new(list)), order: Order::Forwards }
    }
}

impl From<Codewords> for Trace {
    fn from(codewords: Codewords) -> Self {
        Self { tokens: Tokens::Codewords(codewords), order: Order::Forwards }
    }
}

impl Trace {
    pub fn len(&self) -> usize {
        match &self.tokens {
            Tokens::Listed(list) => list.len(),
            Tokens::Codewords(codewords) => codewords.len(),
        }
    }

    pub fn get(&self, index: usize) -> Option<Token> {
        match &self.tokens {
            Tokens::Listed(list) => list.get(index),
            Tokens::Codewords(codewords) => codewords.get(index),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Token> + '_ {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// How many symbols from the start of the message the tokens cover.
    pub fn covered(&self) -> usize {
        match &self.tokens {
            Tokens::Listed(list) => list.covered(),
            Tokens::Codewords(codewords) => codewords.len(),
        }
    }

    /// How many bits of the coded data they cover.
    pub fn bit_count(&self) -> u64 {
        let last = self.len().checked_sub(1).and_then(|last| self.get(last));
        last.map_or(0, |token| token.bits.end)
    }

    /// Whether each token stands for the symbols that follow those of the token before it.
    pub fn follows_message(&self) -> bool {
        match &self.tokens {
            Tokens::Listed(list) => list.follows_message(),
            Tokens::Codewords(_) => true,
        }
    }

    /// The token that stands for the symbol at this position.
    pub fn index_at_position(&self, position: usize) -> Option<usize> {
        match &self.tokens {
            Tokens::Listed(list) => list.index_at_position(position),
            Tokens::Codewords(codewords) => (position < codewords.len()).then_some(position),
        }
    }

    /// The token that completes the symbol at this position. A pixel needs the blocks of all its channels.
    pub fn last_index_at_position(&self, position: usize) -> Option<usize> {
        match &self.tokens {
            Tokens::Listed(list) => list.last_index_at_position(position),
            Tokens::Codewords(_) => self.index_at_position(position),
        }
    }

    pub fn index_at_bit(&self, bit: u64) -> Option<usize> {
        match &self.tokens {
            Tokens::Listed(list) => list.index_at_bit(bit),
            Tokens::Codewords(codewords) => codewords.index_at_bit(bit),
        }
    }

    /// The token that the algorithm comes to after so many others. It is its own inverse.
    pub fn in_turn(&self, turn: usize) -> usize {
        match self.order {
            Order::Forwards => turn,
            Order::Backwards => self.len().saturating_sub(turn + 1),
        }
    }

    /// The `count` tokens that the algorithm comes to first.
    pub fn first_done(&self, count: usize) -> Range<usize> {
        let count = count.min(self.len());
        match self.order {
            Order::Forwards => 0..count,
            Order::Backwards => self.len() - count..self.len(),
        }
    }

    /// Each token is a step, and so is each update of the model after it.
    pub fn step_count(&self) -> usize {
        self.steps_before(self.len())
    }

    /// The step at which token `index` is written or read.
    pub fn first_step(&self, index: usize) -> usize {
        match self.order {
            Order::Backwards if index < self.len() => self.step_count() - self.steps_before(index + 1),
            _ => self.steps_before(index),
        }
    }

    /// The token that a step belongs to, and which of its parts the step is.
    pub fn step(&self, step: usize) -> Option<(usize, usize)> {
        let steps_after = self.step_count().checked_sub(step + 1)?;
        let from_first_token = if self.order == Order::Forwards { step } else { steps_after };
        let index = match &self.tokens {
            Tokens::Listed(list) => list.index_at_step(from_first_token)?,
            Tokens::Codewords(_) => from_first_token,
        };
        Some((index, step - self.first_step(index)))
    }

    fn steps_before(&self, index: usize) -> usize {
        match &self.tokens {
            Tokens::Listed(list) => list.steps_before(index),
            Tokens::Codewords(_) => index,
        }
    }
}
