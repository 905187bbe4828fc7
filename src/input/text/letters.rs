//! Guesses the code page of an exercise whose symbols are the first letters of an alphabet. The guess for
//! running text needs words, and would take а, б, в for à, á, â.

use std::collections::BTreeSet;

use encoding_rs::{Encoding, KOI8_R, WINDOWS_1251, WINDOWS_1253};

use crate::source::fold;

const CYRILLIC: &str = "абвгдежзийклмнопрстуфхцчшщъыьэюяё";
const GREEK: &str = "αβγδεζηθικλμνξοπρστυφχψως";

/// As [`alphabet_page`], for a table whose only foreign text is lone letters.
pub fn page_of_lone_letters(bytes: &[u8]) -> Option<&'static Encoding> {
    let has_words = bytes.windows(2).any(|pair| pair.iter().all(|byte| !byte.is_ascii() && *byte != 0xA0));
    if has_words || bytes.contains(&0) { None } else { alphabet_page(bytes) }
}

/// The page in which the letters are the start of an alphabet, as in most exercises.
pub fn alphabet_page(bytes: &[u8]) -> Option<&'static Encoding> {
    // 0xA0 is the no-break space between thousands.
    let letters = Vec::from_iter(bytes.iter().copied().filter(|&byte| byte > 0xA0).collect::<BTreeSet<_>>());
    let starts_alphabet = |&(page, alphabet): &(&'static Encoding, &str)| {
        let index = |letter: char| alphabet.chars().position(|known| known == fold(letter));
        let indexes: Option<BTreeSet<usize>> =
            page.decode_without_bom_handling(&letters).0.chars().map(index).collect();
        // A long list may leave out a few rare letters.
        indexes.is_some_and(|indexes| indexes.contains(&0) && indexes.last() < Some(&(indexes.len() * 9 / 8)))
    };
    let pages = [(WINDOWS_1251, CYRILLIC), (WINDOWS_1253, GREEK), (KOI8_R, CYRILLIC)];
    pages.into_iter().find(starts_alphabet).map(|(page, _)| page)
}
