//! Reads one token of LZ77 or LZSS, as a student writes it.

use crate::base::Alphabet;
use crate::codec::Scanner;
use crate::codec::tutoring::tuple::{LastField, TypedTuple};
use crate::families::window::shown::model::{WindowModel, WindowTokens};

/// A literal of LZSS has the length 0, and a pointer has no next symbol.
pub struct WrittenToken {
    pub offset: usize,
    pub length: usize,
    pub next: LastField,
}

impl WrittenToken {
    pub fn read(model: &WindowModel, alphabet: &Alphabet, text: &str) -> Option<Self> {
        match model.tokens {
            WindowTokens::Triples { .. } => {
                let TypedTuple { numbers, last } = TypedTuple::read(alphabet, text, 2)?;
                Some(Self { offset: numbers[0], length: numbers[1], next: last })
            }
            WindowTokens::Flagged { .. } => Self::read_flagged(model, alphabet, text),
        }
    }

    /// The flag may be written or not: `a`, `0'a'`, `(0,a)`, `(2,3)`, `1(2,3)`, `(1,2,3)`.
    fn read_flagged(model: &WindowModel, alphabet: &Alphabet, text: &str) -> Option<Self> {
        let literal = |next| Self { offset: 0, length: 0, next };
        let bare = bare_symbol(alphabet, text);
        if bare.as_ref().is_some_and(|symbol| symbol.id.is_some()) {
            return bare.map(literal);
        }
        // Only a place can be 0, so otherwise that is the flag before a digit.
        let pointer =
            pointer(alphabet, text).filter(|pointer| pointer.offset > 0 || model.window.counts_from_left);
        pointer.or_else(|| flagged_symbol(alphabet, text).or(bare).map(literal))
    }
}

/// The offset and the length of each token that copies, in a text as the codec prints it.
pub fn pointers(text: &str) -> Vec<(usize, usize)> {
    let pair = |after_bracket: &str| {
        let mut fields = after_bracket.split([',', ')']).map(str::parse::<u32>);
        Some((fields.next()?.ok()? as usize, fields.next()?.ok()? as usize))
    };
    text.split('(').skip(1).filter_map(pair).filter(|&(_, length)| length > 0).collect()
}

fn bare_symbol(alphabet: &Alphabet, text: &str) -> Option<LastField> {
    let mut scanner = Scanner::new(text);
    match scanner.quoted_symbol(alphabet.unit()) {
        Ok(bytes) if scanner.is_finished() => LastField::of_bytes(alphabet, &bytes),
        _ => LastField::read(alphabet, text).filter(|_| !text.is_empty()),
    }
}

fn flagged_symbol(alphabet: &Alphabet, text: &str) -> Option<LastField> {
    let after_flag = text.strip_prefix('0').and_then(|rest| bare_symbol(alphabet, rest.trim_start()));
    after_flag.or_else(|| {
        let tuple = TypedTuple::read(alphabet, text, 1)?;
        (tuple.numbers == [0] && !tuple.last.is_missing()).then_some(tuple.last)
    })
}

fn pointer(alphabet: &Alphabet, text: &str) -> Option<WrittenToken> {
    let numbers_in = |text: &str, count: usize| {
        let tuple = TypedTuple::read(alphabet, text, count)?;
        tuple.last.is_end_mark.then_some(tuple.numbers)
    };
    let before_bracket =
        text.strip_prefix('1').map(str::trim_start).filter(|rest| Scanner::new(rest).open().is_some());
    let text = before_bracket.unwrap_or(text);
    match numbers_in(text, 2).or_else(|| numbers_in(text, 3))?[..] {
        [offset, length] | [1, offset, length] if length > 0 => {
            Some(WrittenToken { offset, length, next: LastField::none() })
        }
        _ => None,
    }
}
