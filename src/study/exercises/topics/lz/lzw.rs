//! Exercises on LZW, in both directions.

use super::messages;
use crate::algorithms::lzw::{self, WhenFull};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static ENCODE: Topic = Topic {
    name: "lzw",
    summary: "Encode a message with LZW",
    trap: "an entry is sent right after it is made",
    draw: encoding,
};

pub static DECODE: Topic = Topic {
    name: "lzw-decode",
    summary: "Decode LZW's indexes",
    trap: "an index that is not yet defined",
    draw: decoding,
};

const ENCODING_RULE: &str =
    "Send the index of the longest known phrase; that phrase plus the next symbol is a new entry.";
const DECODING_RULE: &str =
    "Each index but the first makes a new entry: the previous phrase plus the first symbol of its own.";

/// The dictionary never fills.
const OPTIONS: lzw::Options = lzw::Options {
    first_index: 1,
    reserved: 0,
    sends_marks: false,
    width: None,
    max_entries: 256,
    when_full: WhenFull::Freeze,
};

/// A message with its symbols and its indexes.
struct IndexedMessage {
    message: String,
    symbols: Vec<char>,
    steps: Vec<lzw::Step>,
}

impl IndexedMessage {
    fn draw(level: Level, random: &mut Random) -> Option<Self> {
        let (message, index_count, least_longest) = match level {
            Level::Plain => (messages::of_words(13..=14, random)?, 10, 2),
            Level::Exam => (messages::of_words(17..=18, random)?, 12, 3),
            Level::Trap => (messages::with_chant(17..=18, random)?, 12, 3),
        };
        let symbols = messages::symbols(&message);
        let steps: Vec<lzw::Step> = lzw::encode(message.chars(), &symbols, &OPTIONS).flatten().collect();
        let longest = steps.iter().map(|step| step.phrase.len()).max()?;
        // The lengths of the phrases that are sent at the very step after they were entered.
        let mut sent_at_once = Vec::new();
        for pair in steps.windows(2) {
            if pair[0].change.new_index() == Some(pair[1].index) {
                sent_at_once.push(pair[1].phrase.len());
            }
        }
        let has_right_traps = match level {
            Level::Plain | Level::Exam => sent_at_once.is_empty(),
            Level::Trap => matches!(sent_at_once[..], [length] if length >= 3),
        };
        let suits = steps.len() == index_count && longest >= least_longest && has_right_traps;
        suits.then_some(Self { message, symbols, steps })
    }

    /// What both directions share. `given` is the label and the text to work on.
    fn exercise(&self, task: &str, rule: &str, setup: Setup, given: (&'static str, &str)) -> Exercise {
        let setup = setup
            .set("symbols", String::from_iter(&self.symbols))
            .set("first", OPTIONS.first_index)
            .set("reserved", OPTIONS.reserved);
        let mut entries = Vec::new();
        let mut index = OPTIONS.first_index;
        for symbol in &self.symbols {
            entries.push((symbol.to_string(), index.to_string()));
            index += 1;
        }
        Exercise::new(task, setup)
            .given_text(given.0, given.1)
            .given_table("Dictionary at the start", entries)
            .convention(rule)
            .convention(messages::UNDERSCORE_RULE)
            .convention(format!("New entries are numbered from {index}."))
    }
}

fn encoding(level: Level, random: &mut Random) -> Option<Exercise> {
    let coded = IndexedMessage::draw(level, random)?;
    let setup = Setup::encoding("lzw", &coded.message);
    let exercise =
        coded.exercise("Encode this message with LZW.", ENCODING_RULE, setup, ("Message", &coded.message));
    Some(exercise.answered_as("Write the indexes in order, with a blank between two, such as 2 1 5."))
}

fn decoding(level: Level, random: &mut Random) -> Option<Exercise> {
    let coded = IndexedMessage::draw(level, random)?;
    let indexes: Vec<String> = coded.steps.iter().map(|step| step.index.to_string()).collect();
    let indexes = indexes.join(" ");
    let setup = Setup::decoding("lzw", &indexes);
    let exercise = coded.exercise("Decode these LZW indexes.", DECODING_RULE, setup, ("Indexes", &indexes));
    Some(exercise.answered_as(messages::DECODED_FORM))
}
