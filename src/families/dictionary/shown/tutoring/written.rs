//! Reads one token of a dictionary codec, as a student writes it.

use crate::base::counted;
use crate::codec::exhibit::View;
use crate::codec::tutoring::tuple::{LastField, TypedTuple};
use crate::codec::tutoring::{phrase, typed};
use crate::codec::{Scanner, Token};
use crate::families::dictionary::shown::history::DictionaryCodec;
use crate::families::dictionary::step::PhraseStep;

/// A token of LZW has no symbol.
pub struct WrittenPair {
    pub index: usize,
    pub symbol: LastField,
}

impl WrittenPair {
    /// `width` is that of an index in binary LZ. A word that is no pair or index of that width is `None`.
    pub fn read(codec: DictionaryCodec, view: &View, text: &str, width: u32) -> Option<Self> {
        let alphabet = view.input.alphabet;
        match codec {
            DictionaryCodec::Lzw => {
                let index = usize::try_from(typed::integer(text.trim_end_matches(['.', ',']))?).ok()?;
                Some(Self { index, symbol: LastField::none() })
            }
            DictionaryCodec::Lz78 => {
                let TypedTuple { numbers, last } = TypedTuple::read(alphabet, text, 1)?;
                Some(Self { index: numbers[0], symbol: last })
            }
            DictionaryCodec::Binary => {
                let digits = typed::digits(text, 2)?;
                let (index, bit) = digits.split_at_checked(width as usize)?;
                let symbol = if bit.is_empty() { LastField::none() } else { LastField::read(alphabet, bit)? };
                Some(Self { index: usize::from_str_radix(index, 2).ok()?, symbol })
            }
        }
    }
}

/// The indexes of an answer's tokens, as far as they can be read.
pub fn indexes(codec: DictionaryCodec, view: &View, text: &str) -> Vec<usize> {
    let mut indexes = Vec::new();
    let mut scanner = Scanner::new(text);
    while codec != DictionaryCodec::Binary && scanner.next_token() {
        let closer = scanner.open();
        let Ok(index) = scanner.number_field("an index") else { break };
        indexes.push(index as usize);
        if closer.is_some_and(|closer| scanner.closing_symbol(view.input.alphabet.unit(), closer).is_err()) {
            break;
        }
    }
    indexes
}

/// Why a word of binary LZ is wrong, if it is the phrase itself or has the right index in too many or too few bits.
pub fn slip_in_word(
    view: &View,
    token: &Token,
    step: PhraseStep,
    entry_count: Option<u32>,
    digits: &str,
) -> Option<String> {
    if digits.len() as u64 == token.bit_len() {
        return None;
    }
    let width = step.width as usize;
    let index = format!("{:0width$b}", step.index);
    let whole = phrase::spelled(view.input, token.input.clone());
    let bit = if step.has_symbol { &whole[whole.len() - 1..] } else { "" };
    let is_index = |digits: &str| u32::from_str_radix(digits, 2) == Ok(step.index);
    if digits.strip_suffix(bit).is_some_and(is_index) {
        let bits = counted(width, "bit");
        let rule = match entry_count {
            Some(count) => format!("With {count} entries an index has {bits}"),
            None => format!("Here an index has {bits}"),
        };
        return Some(format!("{rule}, so {} is written {index}, and the word is {index}{bit}.", step.index));
    }
    let phrase = phrase::quoted(view.input, token.input.clone());
    (digits == whole && step.has_symbol).then(|| {
        format!(
            "{phrase} is the phrase itself. Its word is the index of its prefix, {index}, and its last bit."
        )
    })
}
