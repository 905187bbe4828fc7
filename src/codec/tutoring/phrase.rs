//! A stretch of the message as the answer to one step: how it is written, and whether a typed text is it.

use std::ops::Range;

use super::tutor::Reply;
use super::typed;
use crate::base::{Alphabet, SymbolId, Unit, shortened, visible_symbol};
use crate::source::Input;

/// A reason names up to four phrases, and has two lines for all.
const MAX_QUOTED: usize = 10;

/// The symbols at these positions, as a reason names them.
pub fn quoted(input: Input, positions: Range<usize>) -> String {
    format!("'{}'", shortened(&input.excerpt(positions), MAX_QUOTED))
}

/// The symbol at this position, as a reason names it.
pub fn quoted_symbol(input: Input, position: usize) -> String {
    quoted(input, position..position + 1)
}

/// `None` past the end of the message.
pub fn symbol_at(input: Input, position: usize) -> Option<SymbolId> {
    (position < input.message.len()).then(|| input.message.get(position))
}

/// All the symbols at these positions, as they would be typed.
pub fn spelled(input: Input, positions: Range<usize>) -> String {
    let alphabet = input.alphabet;
    let symbols = input.message.slice(positions);
    if alphabet.unit() == Unit::Byte
        && let Ok(text) = String::from_utf8(alphabet.spell(symbols.clone()))
    {
        return visible_symbol(&text);
    }
    let labels: String = symbols.map(|symbol| alphabet.spaced(alphabet.label(symbol))).collect();
    labels.trim_end().to_owned()
}

/// Whether the text stands for the symbols at these positions.
pub fn is_typed(input: Input, positions: Range<usize>, text: &str) -> bool {
    let alphabet = input.alphabet;
    let symbols: Vec<SymbolId> = input.message.slice(positions.clone()).collect();
    if text == spelled(input, positions) || typed::symbols(alphabet, text).as_ref() == Some(&symbols) {
        return true;
    }
    if are_bytes_apart(alphabet, &symbols, typed::unquoted(text)) {
        return true;
    }
    // Numbers need their gaps, and have been read above.
    !alphabet.unit().is_number()
        && (is_run_of(alphabet, &symbols, text) || is_run_of(alphabet, &symbols, typed::unquoted(text)))
}

/// As a dictionary lists parts of letters: `BC D0`. These blanks are gaps even where the blank is a symbol.
fn are_bytes_apart(alphabet: &Alphabet, symbols: &[SymbolId], text: &str) -> bool {
    let has_hex = symbols.iter().any(|&symbol| alphabet.label(symbol).starts_with("0x"));
    let pieces: Vec<&str> = text.split_whitespace().collect();
    let is_spelled = |(&symbol, piece): (&SymbolId, &&str)| {
        spellings(alphabet, symbol).iter().any(|spelling| spelling == piece.as_bytes())
    };
    has_hex && pieces.len() == symbols.len() && symbols.iter().zip(&pieces).all(is_spelled)
}

/// Follows the text symbol by symbol, which also reads words, and bytes that are parts of letters.
fn is_run_of(alphabet: &Alphabet, symbols: &[SymbolId], text: &str) -> bool {
    let is_gap = |byte: u8| b" ,".contains(&byte) && alphabet.find(&[byte]).is_none();
    let mut rest = text.as_bytes();
    for &symbol in symbols {
        while let [first, after @ ..] = rest
            && is_gap(*first)
            && !alphabet.bytes(symbol).starts_with(&[*first])
        {
            rest = after;
        }
        let is_at_end = rest.len() == text.len() || rest.is_empty();
        let bytes = alphabet.bytes(symbol);
        match spellings(alphabet, symbol).iter().find_map(|spelling| rest.strip_prefix(&spelling[..])) {
            Some(after) => rest = after,
            // A blank at either end of an answer is lost in typing.
            None if is_at_end && bytes.trim_ascii().is_empty() => {}
            None => return false,
        }
    }
    rest.is_empty()
}

fn spellings(alphabet: &Alphabet, symbol: SymbolId) -> Vec<Vec<u8>> {
    let label = alphabet.label(symbol);
    let mut texts = vec![label.replace('␣', "_")];
    if let Some(hex) = label.strip_prefix("0x").filter(|_| alphabet.unit() == Unit::Byte) {
        texts.extend([format!("‹{hex}›"), hex.to_owned(), hex.to_lowercase()]);
    }
    texts.push(label);
    let mut spellings: Vec<Vec<u8>> = texts.into_iter().map(String::into_bytes).collect();
    spellings.push(alphabet.bytes(symbol).to_vec());
    spellings
}

/// The reply to a text that should be the symbols at these positions. `why` is asked only if it is wrong.
pub fn reply(input: Input, positions: Range<usize>, text: &str, why: impl FnOnce() -> String) -> Reply {
    if is_typed(input, positions, text) {
        return Reply::Right;
    }
    let unit = input.alphabet.unit();
    let looks_like_symbols = match unit {
        Unit::Bit => typed::digits(text, 2).is_some(),
        Unit::Number | Unit::Integer => text.contains(|c: char| c.is_ascii_digit()),
        _ => text.contains(char::is_alphabetic) && typed::unbracketed(text) == text,
    };
    if looks_like_symbols || typed::symbols(input.alphabet, text).is_some() {
        return Reply::Wrong(why());
    }
    Reply::Unreadable(match unit {
        Unit::Bit => "Type the bits, such as 0110.".to_owned(),
        Unit::Number | Unit::Integer => "Type the numbers, with a blank between two.".to_owned(),
        _ => "Type the symbols side by side, with _ for a blank.".to_owned(),
    })
}

/// As [`reply`], for the symbols that a decoder adds to its text.
pub fn reply_to_added(input: Input, added: Range<usize>, text: &str, why: impl FnOnce() -> String) -> Reply {
    // A text of one or two symbols so far is too easily typed by chance.
    if added.start > 2 && !is_typed(input, added.clone(), text) && is_typed(input, 0..added.end, text) {
        return Reply::Right;
    }
    reply(input, added, text, why)
}
