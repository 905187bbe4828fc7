//! Exercises on LZ78.

use super::messages;
use crate::algorithms::lz78::{self, WhenFull};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static ENCODE: Topic = Topic {
    name: "lz78",
    summary: "Encode a message with LZ78",
    trap: "the message ends inside a known phrase",
    draw: encoding,
};

/// The dictionary never fills.
const OPTIONS: lz78::Options =
    lz78::Options { max_entries: 256, when_full: WhenFull::Freeze, may_end_in_index: true };

fn encoding(level: Level, random: &mut Random) -> Option<Exercise> {
    let (lengths, token_count, least_longest) = match level {
        Level::Plain => (13..=14, 8, 2),
        Level::Exam | Level::Trap => (19..=20, 11, 3),
    };
    let message = messages::of_words(lengths, random)?;
    let steps: Vec<lz78::Step<char>> = lz78::encode(message.chars(), &OPTIONS).flatten().collect();
    let longest = steps.iter().map(|step| step.phrase.len()).max()?;
    let last = steps.last()?;
    let has_right_end = match level {
        Level::Plain | Level::Exam => last.symbol.is_some(),
        Level::Trap => last.symbol.is_none() && last.phrase.len() >= 2,
    };
    if steps.len() != token_count || longest < least_longest || !has_right_end {
        return None;
    }
    let setup = Setup::encoding("lz78", &message).set("end", "index");
    let mut exercise = Exercise::new("Encode this message with LZ78.", setup)
        .given_text("Message", message)
        .convention(messages::UNDERSCORE_RULE)
        .convention(
            "A token is (index,symbol): the longest phrase in the dictionary, and the symbol after it.",
        )
        .convention("Entry 0 is the empty phrase. New entries are numbered from 1.")
        .answered_as("Write the tokens in order, such as (0,x)(1,y).");
    if level == Level::Trap {
        exercise = exercise.convention(
            "If the message ends in a phrase that is in the dictionary, its token has no symbol: (index,).",
        );
    }
    Some(exercise)
}
