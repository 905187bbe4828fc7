//! The signs of Morse code: the ITU's letters, digits and marks, and the Russian and Greek alphabets.

use unicode_normalization::char::is_combining_mark;

use crate::base::{Alphabet, SymbolId, Unit};

/// The pauses, in units of time.
pub const LETTER_GAP: u32 = 3;
pub const WORD_GAP: u32 = 7;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MorseScript {
    Latin,
    Cyrillic,
    Greek,
}

const LATIN: &str = "A.- B-... C-.-. D-.. E. É..-.. F..-. G--. H.... I.. J.--- K-.- L.-.. M-- N-. O--- P.--. \
    Q--.- R.-. S... T- U..- V...- W.-- X-..- Y-.-- Z--..";

const CYRILLIC: &str = "А.- Б-... В.-- Г--. Д-.. Е. Ж...- З--.. И.. Й.--- К-.- Л.-.. М-- Н-. О--- П.--. Р.-. \
    С... Т- У..- Ф..-. Х.... Ц-.-. Ч---. Ш---- Щ--.- Ъ--.-- Ы-.-- Ь-..- Э..-.. Ю..-- Я.-.-";

const GREEK: &str = "Α.- Β-... Γ--. Δ-.. Ε. Ζ--.. Η.... Θ-.-. Ι.. Κ-.- Λ.-.. Μ-- Ν-. Ξ-..- Ο--- Π.--. Ρ.-. \
    Σ... Τ- Υ-.-- Φ..-. Χ---- Ψ--.- Ω.--";

const SHARED: &str = "1.---- 2..--- 3...-- 4....- 5..... 6-.... 7--... 8---.. 9----. 0----- ..-.-.- ,--..-- \
    :---... ?..--.. '.----. --....- /-..-. (-.--. )-.--.- \".-..-. =-...- +.-.-. @.--.-. \
    !-.-.-- &.-... ;-.-.-. _..--.- $...-..-";

/// Letters that are sent as plainer ones.
const STAND_INS: (&str, &str) = ("ЁЍΆΈΉΊΌΎΏΪΫ’‘“”«»–—×", "ЕИΑΕΗΙΟΥΩΙΥ''\"\"\"\"--X");

/// Each entry is a character, then its sign.
fn entries(table: &'static str) -> impl Iterator<Item = (char, &'static str)> {
    table.split_whitespace().filter_map(|entry| entry.chars().next().map(|c| (c, &entry[c.len_utf8()..])))
}

impl MorseScript {
    pub const ALL: [Self; 3] = [Self::Latin, Self::Cyrillic, Self::Greek];
    pub const NAMES: [&str; 3] = ["latin", "cyrillic", "greek"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    fn letters(self) -> impl Iterator<Item = (char, &'static str)> {
        entries([LATIN, CYRILLIC, GREEK][self as usize])
    }

    /// Every character that this script can send, with its sign.
    pub fn signs(self) -> impl Iterator<Item = (char, &'static str)> {
        self.letters().chain(entries(SHARED))
    }
}

/// How a character is sent.
#[derive(Debug, Clone, Copy)]
pub struct MorseSign {
    pub sign: &'static str,
    /// What a receiver writes down.
    pub received: char,
    /// `None` for a digit or a mark.
    pub script: Option<MorseScript>,
}

/// The capitals that a character is sent as: SS for ß. An accent that comes apart from its letter is dropped.
pub fn capitals(c: char) -> impl Iterator<Item = char> {
    c.to_uppercase()
        .enumerate()
        .filter(|&(place, capital)| place == 0 || !is_combining_mark(capital))
        .map(|(_, capital)| capital)
}

pub fn sign_for(c: char) -> Option<MorseSign> {
    let capital = c.to_uppercase().next()?;
    let stand_in = STAND_INS.0.chars().zip(STAND_INS.1.chars()).find(|&(fancy, _)| fancy == capital);
    let received = stand_in.map_or(capital, |(_, plain)| plain);
    let letters = MorseScript::ALL
        .into_iter()
        .flat_map(|script| script.letters().map(move |entry| (entry, Some(script))));
    let found =
        letters.chain(entries(SHARED).map(|entry| (entry, None))).find(|((known, _), _)| *known == received);
    found.map(|((_, sign), script)| MorseSign { sign, received, script })
}

/// A symbol's characters. A byte past ASCII is no character.
pub fn characters(alphabet: &Alphabet, id: SymbolId) -> String {
    match alphabet.unit() {
        Unit::Byte => String::from_utf8_lossy(alphabet.bytes(id)).into(),
        _ => alphabet.text(id).into(),
    }
}

/// The signs that a symbol is sent as: one for a letter, several for a word.
pub fn signs_for(alphabet: &Alphabet, id: SymbolId) -> Vec<MorseSign> {
    characters(alphabet, id).chars().flat_map(capitals).filter_map(sign_for).collect()
}
