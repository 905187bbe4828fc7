//! Guesses the code page of text that is not Unicode.
//!
//! chardetng is made for web pages. On a few words, or on capitals, it takes Russian for Hebrew or
//! Greek. So the four pages that users mostly have are scored here, by how much each reading looks
//! like its languages, and chardetng is asked about longer text that may be in another page.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, KOI8_R, KOI8_U, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

use super::letters::alphabet_page;
use crate::source::fold;

/// With fewer bytes than this, chardetng cannot tell text from noise.
pub const LONG_TEXT: usize = 64;

/// The points that an impossible spelling costs. A common letter earns 3.
const ODDITY: i64 = 8;

const USUAL_MARKS: &str = "«»„“”‘’–—…№€£°§©®·•×±¿¡½²³µ™\u{A0}";

pub struct LanguageModel {
    /// Common, middling and rare letters, in lower case.
    letters: [&'static str; 3],
    vowels: &'static str,
    common_pairs: &'static str,
    never_first: &'static str,
    /// Whether its letters stand among ASCII ones.
    is_latin: bool,
}

pub const CYRILLIC: LanguageModel = LanguageModel {
    letters: ["оеаинтсрвл", "кмдпуяыьгзбчъ", "йхжшюцщэфёіїєґў"],
    vowels: "аеёиоуыэюяъіїє",
    common_pairs: "ст но то на ен ов ни ра во ко ро по пр ер ос ал го ре ли ет ка не ор та ан ол ть ом ел ва \
                   те ри ат од ла ле ит ес ло де да ме ве ск ин ти ой ый ия ие за ми ма мо до ак ем ши ше \
                   ча че ще жи ся ая ры мы вы ты бы бр ру ир ар об ду ку хо зд ег ей ът ъл ър",
    never_first: "ьыъ",
    is_latin: false,
};

pub const GREEK: LanguageModel = LanguageModel {
    letters: ["αοιετνσρη", "υπκμλςάέίόήωγδ", "ύώχθφβξζψϊϋΐ"],
    vowels: "αεηιουωάέήίόύώϊϋΐ",
    common_pairs: "ου το αι τα ει τη κα ικ στ να αν ια ρο με πο ον απ ατ ερ ρα μα πρ ος ης ας ες ην ων τι \
                   αρ ετ ντ αλ ολ ελ λλ λη ημ λο ογ γι ση σε σα σμ οσ ησ ασ κο πα ορ ρι μο νο δε δι ευ χα \
                   εί ία ού μέ έρ κό ότ άλ ρά θε γε",
    never_first: "ςϊϋΐ",
    is_latin: false,
};

pub const WESTERN: LanguageModel = LanguageModel {
    letters: ["éèàäöüßñçáíóãå", "êúâôîûëïõøæœùòì", "ýþðÿšž"],
    vowels: "",
    common_pairs: "",
    never_first: "ß",
    is_latin: true,
};

pub fn guess(sample: &[u8]) -> Option<&'static Encoding> {
    let different_letters = (0x80..=0xFF).filter(|byte| sample.contains(byte)).count();
    let has_only_letters = sample.iter().all(|&byte| {
        byte >= 0xC0 || byte.is_ascii_whitespace() || byte.is_ascii_digit() || b",.;".contains(&byte)
    });
    if !has_only_letters || different_letters == 1 && sample.len() >= LONG_TEXT {
        return guess_from_words(sample, different_letters);
    }
    // An exercise such as АААБББВВГ has no words. Either its letters start an alphabet, or they look like
    // a word once each run is cut to one letter.
    let by_alphabet = alphabet_page(sample);
    let mut without_runs = sample.to_vec();
    without_runs.dedup();
    let has_runs = 3 * without_runs.len() <= 2 * sample.len() && different_letters > 1;
    let certain = by_alphabet.filter(|_| different_letters > 2);
    let page = certain.or_else(|| guess_from_words(sample, different_letters)).or(by_alphabet);
    if page.is_some() || !has_runs {
        return page;
    }
    let (points, page) = best_page(&without_runs);
    (points > 0).then_some(page)
}

/// The page whose reading looks most like its languages, with its points.
pub fn best_page(sample: &[u8]) -> (i64, &'static Encoding) {
    let pages =
        [(KOI8_R, &CYRILLIC), (WINDOWS_1253, &GREEK), (WINDOWS_1251, &CYRILLIC), (WINDOWS_1252, &WESTERN)];
    let scored =
        pages.map(|(page, language)| (language.score(&page.decode_without_bom_handling(sample).0), page));
    scored.into_iter().max_by_key(|&(points, _)| points).unwrap_or((0, WINDOWS_1252))
}

fn guess_from_words(sample: &[u8], different_letters: usize) -> Option<&'static Encoding> {
    let (points, best) = best_page(sample);
    let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let is_convincing = points > 2 * high as i64;
    // A run of one byte, as in an erased flash chip, is no language.
    let is_varied = different_letters >= 4;
    if sample.len() >= LONG_TEXT && is_varied && (best == WINDOWS_1252 && high >= 24 || !is_convincing) {
        return Some(narrowest(ask_chardetng(sample), sample));
    }
    let is_mostly_ascii = sample.len() >= 24 && high * 8 <= sample.len();
    match best {
        _ if points > high as i64 * 3 / 2 => Some(narrowest(best, sample)),
        _ => is_mostly_ascii.then_some(WINDOWS_1252),
    }
}

pub fn ask_chardetng(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Never "last": the sample may stop inside a character.
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// Of two pages that read the sample alike, the better known. KOI8-U is KOI8-R with Ukrainian
/// letters in place of some box parts.
fn narrowest(page: &'static Encoding, sample: &[u8]) -> &'static Encoding {
    let reading = |page: &'static Encoding| page.decode_without_bom_handling(sample).0;
    let page = if page == KOI8_R { KOI8_U } else { page };
    let known = [WINDOWS_1252, WINDOWS_1251, WINDOWS_1253, KOI8_R];
    known.into_iter().find(|&other| reading(other) == reading(page)).unwrap_or(page)
}

impl LanguageModel {
    pub fn score(&self, text: &str) -> i64 {
        let words = text.split(|c: char| c.is_ascii_whitespace()).filter(|word| !word.is_ascii());
        words.map(|word| self.score_word(&word.chars().collect::<Vec<_>>())).sum()
    }

    /// Scores what stands between two blanks, punctuation included.
    fn score_word(&self, word: &[char]) -> i64 {
        let letters = word.iter().filter(|c| !c.is_ascii()).map(|&c| self.score_letter(c)).sum::<i64>();
        let pairs = word.windows(2).map(|pair| self.score_pair(pair[0], pair[1])).sum::<i64>();
        let triples = word.windows(3).filter(|triple| self.is_odd_triple(triple)).count();
        let parts = word.split(|c| !c.is_alphabetic()).filter(|part| self.is_odd_word(part)).count();
        letters + pairs - ODDITY * (triples + parts) as i64
    }

    fn score_letter(&self, c: char) -> i64 {
        match self.letters.iter().position(|letters| letters.contains(fold(c))) {
            Some(rank) => [3, 2, 0][rank],
            None if USUAL_MARKS.contains(c) => 2,
            None => -ODDITY,
        }
    }

    fn score_pair(&self, first: char, second: char) -> i64 {
        let is_technical = |c: char| c.is_ascii_control() || "#$%&*+<=>@\\^_`{|}~".contains(c);
        if !first.is_alphabetic() || !second.is_alphabetic() {
            return if is_technical(first) || is_technical(second) { -3 } else { 0 };
        }
        let mixes_scripts = first.is_ascii() != second.is_ascii();
        if first.is_lowercase() && second.is_uppercase() || first == 'ς' || mixes_scripts && !self.is_latin {
            return -ODDITY;
        }
        let pair = String::from_iter([fold(first), fold(second)]);
        match (self.is_latin, mixes_scripts) {
            (true, true) => 1,
            (true, false) if !first.is_ascii() => -3,
            (false, _) if self.common_pairs.contains(&pair) => 2,
            _ => 0,
        }
    }

    fn is_odd_triple(&self, triple: &[char]) -> bool {
        let is_foreign = triple.iter().all(|c| !c.is_ascii());
        let ends_capitals = triple[0].is_uppercase() && triple[1].is_uppercase() && triple[2].is_lowercase();
        ends_capitals || is_foreign && (self.is_latin || triple[0] == triple[1] && triple[1] == triple[2])
    }

    fn is_odd_word(&self, word: &[char]) -> bool {
        let Some(&first) = word.first().filter(|first| !first.is_ascii()) else { return false };
        let lacks_vowel =
            !self.is_latin && word.len() > 2 && !word.iter().any(|&c| self.vowels.contains(fold(c)));
        let accents = word.iter().filter(|&&c| "άέήίόύώ".contains(c)).count();
        // Greek writes a last sigma as ς.
        self.never_first.contains(fold(first)) || lacks_vowel || accents > 2 || word.ends_with(&['σ'])
    }
}
