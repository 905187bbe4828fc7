//! Messages that repeat themselves: words or syllables of the same four letters, run together.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use crate::study::exercises::random::Random;

/// Each message has so many different letters.
const LETTER_COUNT: usize = 4;

/// The pieces of one group are spelled with the same letters.
type Groups = Vec<Vec<&'static str>>;

static WORDS: LazyLock<Groups> =
    LazyLock::new(|| groups(include_str!("../../../../../assets/exercises/lz-words.txt")));
static SYLLABLES: LazyLock<Groups> =
    LazyLock::new(|| groups(include_str!("../../../../../assets/exercises/lz-syllables.txt")));

fn groups(file: &'static str) -> Groups {
    let lines = file.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split_whitespace().collect()).collect()
}

/// Such as `catcatchchat`.
pub fn of_words(lengths: RangeInclusive<usize>, random: &mut Random) -> Option<String> {
    run_together(&WORDS, lengths, random)
}

/// Such as `tomatotototama`. Words seldom have the short periods that an overlap needs.
pub fn of_syllables(length: usize, random: &mut Random) -> Option<String> {
    run_together(&SYLLABLES, length..=length, random)
}

fn run_together(groups: &Groups, lengths: RangeInclusive<usize>, random: &mut Random) -> Option<String> {
    let pieces = random.pick(groups);
    let mut message = String::new();
    let mut piece = "";
    while message.len() < *lengths.start() {
        piece = random.pick::<&str>(pieces);
        message.push_str(piece);
    }
    if !lengths.contains(&message.len()) || letters(&message).len() != LETTER_COUNT {
        return None;
    }
    // One word over and over could be guessed from its start.
    let is_one_word = message == piece.repeat(message.len() / piece.len());
    (!is_one_word).then_some(message)
}

/// The letters that occur, in the order of the alphabet.
pub fn letters(message: &str) -> Vec<char> {
    let mut letters = Vec::new();
    for letter in message.chars() {
        if !letters.contains(&letter) {
            letters.push(letter);
        }
    }
    letters.sort_unstable();
    letters
}
