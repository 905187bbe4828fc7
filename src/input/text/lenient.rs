//! Reads a table of names as text, whatever is wrong with some of its bytes.

use std::collections::BTreeSet;

use encoding_rs::{Encoding, UTF_8};

use super::code_page;
use super::detect::{Detection, detect, guess_note};

/// How many different words a guess rests on.
const WORDS_SAMPLED: usize = 2000;

/// The text, and a note if its encoding is a guess. A byte that does not fit becomes U+FFFD.
pub fn read(bytes: &[u8], named: Option<&'static Encoding>) -> (String, Option<String>) {
    if let Some(text) = utf32(bytes) {
        return (text, None);
    }
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(marked, _)| marked).or(named) {
        return (encoding.decode(bytes).0.into_owned(), None);
    }
    if let Detection::Guessed(encoding) = detect(bytes)
        && encoding.name().starts_with("UTF-16")
    {
        return (encoding.decode(bytes).0.into_owned(), Some(guess_note(encoding)));
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.to_owned(), None);
    }
    // Rows that were pasted together from several files may be in UTF-8 only in part.
    let lines = || bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let page = page_of_words(lines().filter(|line| str::from_utf8(line).is_err()));
    let mut text = String::new();
    for line in lines() {
        let encoding = if str::from_utf8(line).is_ok() { UTF_8 } else { page };
        text += &encoding.decode_without_bom_handling(line).0;
    }
    (text, Some(guess_note(page)))
}

/// Only the words with foreign letters are asked, since ids and digits say nothing of the language.
fn page_of_words<'a>(lines: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    let mut words = BTreeSet::new();
    for word in lines.flat_map(|line| line.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic())) {
        if !word.is_ascii() && words.len() < WORDS_SAMPLED {
            words.insert(&word[..word.len().min(code_page::LONG_TEXT)]);
        }
    }
    let sample = Vec::from_iter(words).join(&b' ');
    code_page::guess(&sample).unwrap_or_else(|| code_page::best_page(&sample).1)
}

/// It is known only by its byte order mark.
fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, units) = bytes.as_chunks::<4>().0.split_first()?;
    let unit = match mark {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    Some(
        units.iter().map(|&four| char::from_u32(unit(four)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect(),
    )
}
