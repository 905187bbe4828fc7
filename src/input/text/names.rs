//! The code page of the file names in an archive. Old programs write that of their machine's console.

use encoding_rs::{Encoding, IBM866, UTF_8, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use oem_cp::code_table::{
    DECODING_TABLE_CP437, DECODING_TABLE_CP737, DECODING_TABLE_CP850, DECODING_TABLE_CP852,
    DECODING_TABLE_CP855,
};

use super::code_page::{self, CYRILLIC, GREEK, LONG_TEXT, WESTERN};
use crate::base::Result;

/// How many bytes of names a guess rests on.
const SAMPLE: usize = 1 << 14;

/// What a sign straight after a letter takes off a page's score.
const STRAY_SIGN: i64 = 10;

fn signs_after_letters(text: &str) -> i64 {
    let chars: Vec<char> = text.chars().collect();
    let is_stray =
        |pair: &&[char]| pair[0].is_alphabetic() && !pair[1].is_ascii() && !pair[1].is_alphabetic();
    chars.windows(2).filter(is_stray).count() as i64
}

#[derive(Debug, Clone, Copy)]
pub enum NamePage {
    /// The upper half of a DOS code page.
    Dos(&'static [char; 128]),
    Web(&'static Encoding),
}

impl NamePage {
    pub fn named(label: &str) -> Result<Self> {
        match label.trim_start_matches(|c: char| !c.is_ascii_digit()) {
            "437" => Ok(Self::Dos(&DECODING_TABLE_CP437)),
            "737" => Ok(Self::Dos(&DECODING_TABLE_CP737)),
            "850" => Ok(Self::Dos(&DECODING_TABLE_CP850)),
            "852" => Ok(Self::Dos(&DECODING_TABLE_CP852)),
            "855" => Ok(Self::Dos(&DECODING_TABLE_CP855)),
            _ => super::encoding_named(label).map(Self::Web),
        }
    }

    /// All names of an archive come from one machine, so they are judged together. Where nothing is
    /// convincing, the page is 437, as zip's specification has it.
    pub fn guess<'a>(names: impl Iterator<Item = &'a [u8]>) -> Self {
        let foreign = names.filter(|name| str::from_utf8(name).is_err());
        let sample: Vec<u8> =
            foreign.flat_map(|name| name.iter().chain(b" ")).copied().take(SAMPLE).collect();
        if sample.is_empty() {
            return Self::Web(UTF_8);
        }
        let usual = Self::Dos(&DECODING_TABLE_CP437);
        // On a tie, the last is taken.
        let pages = [
            (Self::Web(WINDOWS_1252), &WESTERN),
            (Self::Web(WINDOWS_1253), &GREEK),
            (Self::Web(WINDOWS_1251), &CYRILLIC),
            (Self::Dos(&DECODING_TABLE_CP737), &GREEK),
            (Self::Web(IBM866), &CYRILLIC),
            (usual, &WESTERN),
        ];
        let words = |page: Self| page.decode(&sample).replace(['_', '/', '\\', '.', '-'], " ");
        let scored = pages.map(|(page, language)| {
            let text = words(page);
            (language.score(&text) - STRAY_SIGN * signs_after_letters(&text), page)
        });
        let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
        match scored.into_iter().max_by_key(|&(points, _)| points) {
            Some((points, page)) if points > high as i64 => page,
            _ if high >= LONG_TEXT / 2 => Self::Web(code_page::ask_chardetng(&sample)),
            _ => usual,
        }
    }

    pub fn decode(self, name: &[u8]) -> String {
        match self {
            Self::Dos(table) => oem_cp::decode_string_complete_table(name, table),
            Self::Web(encoding) => encoding.decode_without_bom_handling(name).0.into_owned(),
        }
    }
}
