//! Which entries match what is typed, and in which order.

use std::cmp::Reverse;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};

use super::entries::{PaletteEntry, PaletteTarget};

/// No entry is found by a longer text, so no more of a paste is looked at.
const MAX_QUERY_BYTES: usize = 200;

/// Where the typed words were found, the best place first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum FoundIn {
    Key,
    WholeName,
    /// Each word starts a word of the name.
    Name,
    Keywords,
    /// Anywhere in the name, the keywords or the description, also inside a word.
    AnyText,
    /// The letters stand in the name in this order, with others between them.
    Scattered,
}

struct Query {
    typed: String,
    /// In small letters, with one blank between two words.
    words: String,
    substrings: Pattern,
    scattered: Pattern,
    matcher: Matcher,
}

/// The indexes of the entries that match, the best first.
pub fn ranked(entries: &[PaletteEntry], typed: &str) -> Vec<usize> {
    let mut query = Query::new(&typed[..typed.floor_char_boundary(MAX_QUERY_BYTES)]);
    let mut found = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        if let Some((place, score)) = query.find_in(entry) {
            found.push((place, Reverse(score), kind_rank(entry.target), index));
        }
    }
    found.sort_unstable();
    // Scattered letters match by chance, so they count only if nothing else does.
    if found.first().is_some_and(|(best, ..)| *best != FoundIn::Scattered) {
        found.retain(|(place, ..)| *place != FoundIn::Scattered);
    }
    found.into_iter().map(|(.., index)| index).collect()
}

/// The order of entries that match equally well.
fn kind_rank(target: PaletteTarget) -> u8 {
    match target {
        PaletteTarget::Command(_) => 0,
        PaletteTarget::Codec(_) => 1,
        PaletteTarget::Key => 2,
        PaletteTarget::Sample(_) => 3,
    }
}

/// The words of a text in small letters, without its dashes and other marks.
fn words_of(text: &str) -> String {
    let lowered = text.to_lowercase();
    let words: Vec<&str> =
        lowered.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join(" ")
}

impl Query {
    fn new(typed: &str) -> Self {
        let words = words_of(typed);
        let pattern = |kind| Pattern::new(&words, CaseMatching::Ignore, Normalization::Smart, kind);
        Self {
            typed: typed.trim().to_owned(),
            substrings: pattern(AtomKind::Substring),
            scattered: pattern(AtomKind::Fuzzy),
            matcher: Matcher::new(Config::DEFAULT),
            words,
        }
    }

    /// Where the entry has the typed words. A higher score is a better match in that place.
    fn find_in(&mut self, entry: &PaletteEntry) -> Option<(FoundIn, u32)> {
        // `m` and `M` are two keys, but `ctrl-n` can only mean `Ctrl-N`.
        let is_typed =
            |key: &String| *key == self.typed || key.len() > 1 && key.eq_ignore_ascii_case(&self.typed);
        if entry.keys.iter().any(is_typed) {
            return Some((FoundIn::Key, 0));
        }
        if self.words.is_empty() {
            return None;
        }
        let name = words_of(entry.name);
        let id = words_of(entry.id);
        let names = format!("{name} {id}");
        let keywords = format!("{names} {} {}", words_of(&entry.keywords), words_of(&entry.keys.join(" ")));
        let is_whole = name == self.words || id == self.words;
        let is_in_name = self.starts_words_of(&names);
        // Samples are many, and their names have common words, so each ranks one place lower.
        match (entry.target, is_whole, is_in_name) {
            (PaletteTarget::Sample(_), true, _) => return Some((FoundIn::Name, 0)),
            (PaletteTarget::Sample(_), _, true) => return Some((FoundIn::Keywords, 1)),
            (PaletteTarget::Sample(_), ..) if self.starts_words_of(&keywords) => {
                return Some((FoundIn::Keywords, 0));
            }
            (_, true, _) => return Some((FoundIn::WholeName, 0)),
            (_, _, true) => return Some((FoundIn::Name, 0)),
            _ if self.starts_words_of(&keywords) => return Some((FoundIn::Keywords, 1)),
            _ => {}
        }
        let all = format!("{keywords} {} ", words_of(entry.about));
        let mut buffer = Vec::new();
        if let Some(score) = self.substrings.score(Utf32Str::new(&all, &mut buffer), &mut self.matcher) {
            return Some((FoundIn::AnyText, score));
        }
        let score = self.scattered.score(Utf32Str::new(&names, &mut buffer), &mut self.matcher)?;
        Some((FoundIn::Scattered, score))
    }

    /// Whether each typed word is the start of a word of the text.
    fn starts_words_of(&self, text: &str) -> bool {
        self.words.split(' ').all(|typed| text.split(' ').any(|word| word.starts_with(typed)))
    }
}
