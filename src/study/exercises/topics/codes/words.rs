//! English words as messages, and codewords for their letters.

use std::sync::LazyLock;

use crate::study::exercises::random::Random;

static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    include_str!("../../../../../assets/exercises/prefix-words.txt").split_whitespace().collect()
});

/// A word of so many letters.
pub fn word(length: usize, random: &mut Random) -> &'static str {
    let fitting: Vec<&str> = WORDS.iter().copied().filter(|word| word.len() == length).collect();
    fitting[random.below(fitting.len())]
}

/// The different letters of a word, in alphabetical order.
pub fn letters_of(word: &str) -> Vec<char> {
    let mut letters: Vec<char> = word.chars().collect();
    letters.sort_unstable();
    letters.dedup();
    letters
}

/// The words of a random prefix code with these rising lengths, which must obey Kraft's inequality.
pub fn codewords(lengths: &[usize], random: &mut Random) -> Vec<String> {
    let mut words = Vec::new();
    // The free nodes of one level of the tree.
    let mut free = vec![String::new()];
    for &length in lengths {
        while free[0].len() < length {
            free = free.iter().flat_map(|node| [format!("{node}0"), format!("{node}1")]).collect();
        }
        words.push(free.remove(random.below(free.len())));
    }
    words
}
