//! Exercises on LZ77, in both directions.
//!
//! A message suits a level only if its tokens depend on every convention that the question states, and on no other.

use super::messages;
use crate::algorithms::lz77::{self, SlidingWindow, Triple};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static ENCODE: Topic = Topic {
    name: "lz77",
    summary: "Encode a message with LZ77",
    trap: "a match that runs on into the look-ahead",
    draw: encoding,
};

pub static DECODE: Topic = Topic {
    name: "lz77-decode",
    summary: "Decode LZ77's tokens",
    trap: "a copy that is longer than its offset",
    draw: decoding,
};

const SMALL_BUFFER: usize = 8;
/// No match is as long as this, and a buffer of this size holds any of the messages.
const NO_LIMIT: usize = 31;

/// A message with its tokens.
struct CodedMessage {
    message: String,
    options: lz77::Options,
    tokens: Vec<Triple<u8>>,
}

impl CodedMessage {
    fn draw(level: Level, random: &mut Random) -> Option<Self> {
        let (message, size, token_count) = match level {
            Level::Plain => (messages::of_words(17..=18, random)?, NO_LIMIT, 8),
            Level::Exam => (messages::of_words(21..=22, random)?, SMALL_BUFFER, 10),
            Level::Trap => (messages::with_chant(21..=22, random)?, SMALL_BUFFER, 10),
        };
        let window = SlidingWindow {
            size,
            look_ahead: None,
            max_match: NO_LIMIT,
            prefers_farthest: false,
            allows_overlap: true,
            counts_from_left: false,
        };
        let options = lz77::Options { window, marks_end: false };
        let tokens = tokens_of(&message, &options);
        let coded = Self { message, options, tokens };
        // The last match ends before the message does, so no rule for the end is needed.
        let suits = coded.tokens.len() == token_count
            && coded.has_matches_for(level)
            && !coded.changes_under(|options| options.marks_end = true);
        suits.then_some(coded)
    }

    fn has_matches_for(&self, level: Level) -> bool {
        let mut literal_count = 0;
        let mut longest = 0;
        let mut overlaps = Vec::new();
        for token in &self.tokens {
            literal_count += usize::from(token.length == 0);
            longest = longest.max(token.length);
            if token.length > token.offset {
                overlaps.push(token);
            }
        }
        let has_right_overlaps = match level {
            Level::Plain | Level::Exam => overlaps.is_empty(),
            Level::Trap => matches!(overlaps[..], [one] if one.offset >= 2 && one.length >= one.offset + 2),
        };
        has_right_overlaps && literal_count <= 5 && longest >= 3
    }

    /// Whether another convention gives other tokens.
    fn changes_under(&self, change: impl Fn(&mut lz77::Options)) -> bool {
        let mut options = self.options;
        change(&mut options);
        tokens_of(&self.message, &options) != self.tokens
    }

    /// Whether the overlap gives a longer match, and not only a nearer one.
    fn gains_by_overlap(&self) -> bool {
        let mut options = self.options;
        options.window.allows_overlap = false;
        let others = tokens_of(&self.message, &options);
        self.tokens.iter().zip(others).any(|(own, other)| own.length != other.length)
    }

    fn notation(&self) -> String {
        let mut text = String::new();
        for Triple { offset, length, next } in &self.tokens {
            let next = String::from_iter(next.map(char::from));
            text += &format!("({offset},{length},{next})");
        }
        text
    }
}

fn tokens_of(message: &str, options: &lz77::Options) -> Vec<Triple<u8>> {
    lz77::encode(message.as_bytes(), b"", options).flatten().map(|step| step.token).collect()
}

fn encoding(level: Level, random: &mut Random) -> Option<Exercise> {
    let coded = CodedMessage::draw(level, random)?;
    let has_tie = coded.changes_under(|options| options.window.prefers_farthest = true);
    let suits = match level {
        Level::Plain => !has_tie,
        Level::Exam | Level::Trap => has_tie && coded.changes_under(|options| options.window.size = NO_LIMIT),
    };
    if !suits || level == Level::Trap && !coded.gains_by_overlap() {
        return None;
    }
    let setup = Setup::encoding("lz77", &coded.message)
        .set("window", coded.options.window.size)
        .set("max-match", NO_LIMIT)
        .set("match", "nearest")
        .set("overlap", true)
        .set("end", "shorten")
        .set("offset", "back");
    let mut exercise = Exercise::new("Encode this message with LZ77.", setup)
        .given_text("Message", coded.message)
        .convention(messages::UNDERSCORE_RULE)
        .convention("A token is (offset,length,next): the longest match, and the symbol after it.")
        .convention("The offset says how far back the match starts; the last symbol coded is 1 back.")
        .convention("Without a match, the offset and the length are 0.")
        .answered_as("Write the tokens in order, such as (0,0,x)(1,1,y).");
    if level == Level::Plain {
        return Some(exercise.convention("The search buffer holds all the symbols coded so far."));
    }
    exercise = exercise
        .convention(format!(
            "The search buffer holds the last {SMALL_BUFFER} symbols coded, and the look-ahead all that are left."
        ))
        .convention("Of equally long matches, take the nearest.");
    if level == Level::Trap {
        exercise =
            exercise.convention("A match starts in the search buffer, and may run on into the look-ahead.");
    }
    Some(exercise)
}

fn decoding(level: Level, random: &mut Random) -> Option<Exercise> {
    let coded = CodedMessage::draw(level, random)?;
    let notation = coded.notation();
    let setup = Setup::decoding("lz77", &notation).set("offset", "back");
    let exercise = Exercise::new("Decode these LZ77 tokens.", setup)
        .given_text("Tokens", notation)
.convention(messages::UNDERSCORE_RULE)
        .convention(
            "A token is (offset,length,next): copy length symbols, one at a time, and then write the symbol next.",
        )
        .convention("The offset says how far back the copy starts; the last symbol written is 1 back.")
        .answered_as(messages::DECODED_FORM);
    Some(exercise)
}
