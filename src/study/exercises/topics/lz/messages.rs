//! Messages that repeat themselves: words of the same four letters, joined by `_`.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use crate::study::exercises::random::Random;

pub const UNDERSCORE_RULE: &str = "The sign _ is a symbol like any other.";
pub const DECODED_FORM: &str = "Write the message with each _ in it, such as xy_xxy.";

/// Each message has four letters, and the `_`.
const SYMBOL_COUNT: usize = 5;
/// A message draws on so many words, each twice at most.
const WORD_COUNT: usize = 5;

/// All are spelled with the same letters.
struct WordGroup {
    words: Vec<&'static str>,
    /// Such as `lalala`. Words seldom have the short period that an overlap needs.
    chants: Vec<&'static str>,
}

static GROUPS: LazyLock<Vec<WordGroup>> = LazyLock::new(|| {
    let file = include_str!("../../../../../assets/exercises/lz-words.txt");
    let mut groups = Vec::new();
    for (words, chants) in file.lines().filter_map(|line| line.split_once('|')) {
        let words = words.split_whitespace().collect();
        let chants = chants.split_whitespace().collect();
        groups.push(WordGroup { words, chants });
    }
    groups
});

/// Such as `red_deer_redeem_red`.
pub fn of_words(lengths: RangeInclusive<usize>, random: &mut Random) -> Option<String> {
    let group = random.pick(&GROUPS);
    joined(&shuffled_words(group, random), lengths)
}

/// Such as `lamb_lalala_mall`.
pub fn with_chant(lengths: RangeInclusive<usize>, random: &mut Random) -> Option<String> {
    let group = random.pick(&GROUPS);
    let mut words = shuffled_words(group, random);
    let place = random.below(3);
    words.insert(place, random.pick::<&str>(&group.chants));
    joined(&words, lengths)
}

fn shuffled_words(group: &WordGroup, random: &mut Random) -> Vec<&'static str> {
    let mut words = random.sample(&group.words, WORD_COUNT).repeat(2);
    random.shuffle(&mut words);
    words
}

/// Takes each word in turn that still fits.
fn joined(words: &[&str], lengths: RangeInclusive<usize>) -> Option<String> {
    let (first, others) = words.split_first()?;
    let mut message = (*first).to_owned();
    for word in others {
        if message.len() + 1 + word.len() <= *lengths.end() {
            message.push('_');
            message.push_str(word);
        }
    }
    // One word over again could be guessed from its start.
    let is_one_word = message.split('_').all(|word| word == *first);
    let suits = lengths.contains(&message.len()) && symbols(&message).len() == SYMBOL_COUNT && !is_one_word;
    suits.then_some(message)
}

/// The symbols that occur: the `_`, and then the letters in the order of the alphabet.
pub fn symbols(message: &str) -> Vec<char> {
    let mut symbols: Vec<char> = message.chars().collect();
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}
