//! The messages of these exercises. The lists never change, since the ids depend on them.

use std::sync::LazyLock;

use crate::study::exercises::random::Random;

/// A word of three or four letters repeats none, and one of five repeats one. None has an f or an x, which the
/// formulas use.
const WORDS: &str = include_str!("../../../../../assets/exercises/arithmetic-words.txt");
/// Each line is an alphabet of five letters, and then words of five letters that are spelled with it.
const ANAGRAMS: &str = include_str!("../../../../../assets/exercises/arithmetic-anagrams.txt");

static BY_LENGTH: LazyLock<[Vec<&str>; 6]> = LazyLock::new(|| {
    let mut by_length: [Vec<&str>; 6] = Default::default();
    for word in WORDS.split_whitespace() {
        by_length[word.len()].push(word);
    }
    by_length
});

/// A word of three, four or five letters.
pub fn word(length: usize, random: &mut Random) -> &'static str {
    let words = &BY_LENGTH[length];
    words[random.below(words.len())]
}

/// An alphabet and a word. The alphabet spells so many words that it does not give this one away.
pub fn anagram(random: &mut Random) -> (&'static str, &'static str) {
    let lines: Vec<&str> = ANAGRAMS.lines().collect();
    let entries: Vec<&str> = random.pick(&lines).split_whitespace().collect();
    (entries[0], *random.pick(&entries[1..]))
}

/// The first letter that comes a second time.
pub fn repeated_letter(word: &str) -> Option<char> {
    word.chars().find(|&letter| word.matches(letter).count() > 1)
}
