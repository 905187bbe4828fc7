//! The words that are sorted and moved to the front. The lists never change, since the ids depend on them.

use std::sync::LazyLock;

use crate::study::exercises::random::Random;

type Words = Vec<&'static str>;

/// No letter stands twice in one of these.
static FIVE_LETTERS: LazyLock<Words> =
    LazyLock::new(|| words(include_str!("../../../../../assets/exercises/sorting/five-letters.txt")));
static FIRST_HALVES: LazyLock<Words> =
    LazyLock::new(|| words(include_str!("../../../../../assets/exercises/sorting/first-halves.txt")));
static SECOND_HALVES: LazyLock<Words> =
    LazyLock::new(|| words(include_str!("../../../../../assets/exercises/sorting/second-halves.txt")));
/// The words of a line end in the same three letters.
static RHYMES: LazyLock<Vec<Words>> = LazyLock::new(|| {
    include_str!("../../../../../assets/exercises/sorting/rhymes.txt").lines().map(words).collect()
});

fn words(text: &'static str) -> Words {
    text.split_whitespace().collect()
}

/// A word of five different letters.
pub fn five_letters(random: &mut Random) -> String {
    random.pick(&FIVE_LETTERS).to_string()
}

/// A word of eight letters, such as snowbird.
pub fn compound(random: &mut Random) -> String {
    let first = random.pick(&FIRST_HALVES);
    let second = random.pick(&SECOND_HALVES);
    format!("{first}{second}")
}

/// Two words that rhyme, such as handstand.
pub fn rhyme(random: &mut Random) -> String {
    let line = random.pick(&RHYMES);
    random.sample(line, 2).concat()
}

/// The word's letters in alphabetical order, each once.
pub fn letters_of(word: &str) -> Vec<char> {
    let mut letters: Vec<char> = word.chars().collect();
    letters.sort_unstable();
    letters.dedup();
    letters
}
