//! Makes symbols alike that an exercise counts as one: capitals and small letters, with accents or without.

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Normalising {
    pub folds_case: bool,
    pub strips_accents: bool,
    pub keeps_only_letters: bool,
}

impl Normalising {
    pub fn folding(folds_case: bool) -> Self {
        Self { folds_case, ..Self::default() }
    }

    pub fn is_none(self) -> bool {
        self == Self::default()
    }

    /// Appends what a character, a grapheme or a word becomes. That may be nothing, or several characters.
    pub fn apply(self, piece: &str, out: &mut String) {
        if self.keeps_only_letters && !piece.contains(char::is_alphabetic) {
            return;
        }
        if piece.is_ascii() {
            out.extend(piece.chars().map(|c| if self.folds_case { c.to_ascii_lowercase() } else { c }));
            return;
        }
        let folded = if self.folds_case { &fold_text(piece) } else { piece };
        if self.strips_accents {
            out.extend(folded.nfd().filter(|&c| !is_combining_mark(c)).nfc());
        } else {
            out.push_str(folded);
        }
    }

    pub fn text(self, text: &str) -> String {
        let mut out = String::new();
        for character in text.split_inclusive(|_| true) {
            self.apply(character, &mut out);
        }
        out
    }
}

/// Unicode's case folding: ς becomes σ, and ß becomes ss. Folding takes a few letters apart, such as ΐ,
/// so those are put together again.
pub fn fold_text(text: &str) -> String {
    text.chars().flat_map(|c| std::iter::once(c).default_case_fold().nfc()).collect()
}
