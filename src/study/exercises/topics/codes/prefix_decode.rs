//! Exercises on decoding with a prefix code.
//!
//! A level fixes the lengths of the codewords, and those of the message in letters and in bits. The code has
//! letters that the word lacks, so that it is no anagram to be guessed.

use super::weights::as_typed;
use super::words::{codewords, letters_of, word};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "prefix-decode",
    summary: "Decode bits with a prefix code",
    trap: "long codewords that differ in the last bit",
    draw,
};

const COMMON_LETTERS: &str = "adeimnoprstu";
const CONSONANTS: [char; 7] = ['b', 'f', 'l', 'm', 'r', 't', 'v'];
const VOWELS: [char; 4] = ['a', 'e', 'o', 'u'];

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let (lengths, bit_count): (&[usize], usize) = match level {
        Level::Plain => (&[2, 2, 3, 3, 3, 4, 4], 17),
        Level::Exam => (&[2, 3, 3, 3, 3, 4, 4, 4, 4], 27),
        Level::Trap => (&[2, 2, 3, 3, 3, 4, 5, 6, 6], 38),
    };
    let (message, letters) = match level {
        Level::Plain => real_word(6, lengths.len(), random),
        Level::Exam => real_word(8, lengths.len(), random),
        Level::Trap => made_up_word(random),
    };
    let mut code: Vec<(char, String)> = letters.into_iter().zip(codewords(lengths, random)).collect();
    code.sort_unstable();
    let mut bits = String::new();
    for letter in message.chars() {
        let (_, codeword) = code.iter().find(|(known, _)| *known == letter)?;
        bits.push_str(codeword);
    }
    if bits.len() != bit_count {
        return None;
    }
    let entries: Vec<(String, String)> =
        code.into_iter().map(|(letter, codeword)| (letter.to_string(), codeword)).collect();
    let setup = Setup::decoding("custom", &bits).with_code(as_typed(&entries));
    let form = match level {
        Level::Plain | Level::Exam => "Write the letters side by side, such as xyzzy.",
        Level::Trap => "Write the letters side by side, such as xyzzy. They need not make a word.",
    };
    let exercise = Exercise::new("Decode these bits with this prefix code.", setup);
    Some(exercise.given_table("Codewords", entries).given_text("Bits", bits).answered_as(form))
}

/// A word, and so many letters for the code, in a random order.
fn real_word(length: usize, letter_count: usize, random: &mut Random) -> (String, Vec<char>) {
    let word = word(length, random);
    let mut letters = letters_of(word);
    let unused: Vec<char> = COMMON_LETTERS.chars().filter(|letter| !letters.contains(letter)).collect();
    letters.extend(random.sample(&unused, letter_count - letters.len()));
    random.shuffle(&mut letters);
    (word.to_owned(), letters)
}

/// Five syllables, and the nine letters of the code. The last two, which get the twin codewords, are consonants
/// of the word. So one that is taken for the other leaves it as easy to pronounce.
fn made_up_word(random: &mut Random) -> (String, Vec<char>) {
    let chosen = random.sample(&CONSONANTS, 5);
    let (twins, others) = chosen.split_at(2);
    let mut consonants = twins.to_vec();
    for _ in 0..3 {
        consonants.push(*random.pick(others));
    }
    random.shuffle(&mut consonants);
    let mut word = String::new();
    for consonant in consonants {
        word.push(consonant);
        word.push(*random.pick(&VOWELS));
    }
    let mut letters = [others, &VOWELS].concat();
    random.shuffle(&mut letters);
    letters.extend(twins);
    (word, letters)
}
