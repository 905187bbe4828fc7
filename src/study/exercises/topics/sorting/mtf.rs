//! Exercises on move-to-front coding.
//!
//! A level fixes the lengths of the message and of the list.

use super::words::{compound, five_letters, letters_of};
use crate::algorithms::mtf;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "mtf",
    summary: "Send each symbol's place in a moving list",
    trap: "letters that return to a changed list",
    draw,
};

const PLAIN_LIST: [char; 5] = ['a', 'b', 'c', 'd', 'e'];

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let message = match level {
        Level::Plain => four_runs(random),
        Level::Exam => compound(random),
        Level::Trap => five_letters(random) + &five_letters(random),
    };
    let list = if level == Level::Plain { PLAIN_LIST.to_vec() } else { letters_of(&message) };
    let suits = match level {
        Level::Plain => message.len() == 7,
        Level::Exam => list.len() == 6 && has_one_double(&message),
        Level::Trap => list.len() == 6 && returns_matter(&message, &list)?,
    };
    if !suits {
        return None;
    }
    let spaced: Vec<String> = list.iter().map(char::to_string).collect();
    let setup = Setup::encoding("mtf", &message).set("symbols", spaced.concat());
    let exercise = Exercise::new("Encode this message with move-to-front coding.", setup)
        .given_text("Message", message)
        .given_text("List at the start", spaced.join(" "))
        .convention("Send each letter's place in the list, and then move the letter to the front.")
        .convention("The front of the list is place 0.")
        .answered_as("Write a number for each letter, with a blank between two, as in 2 0 1.");
    Some(exercise)
}

/// No letter returns once another has followed it.
fn four_runs(random: &mut Random) -> String {
    let mut message = String::new();
    for letter in random.sample(&PLAIN_LIST, 4) {
        message.extend(std::iter::repeat_n(letter, random.within(1..=3)));
    }
    message
}

fn has_one_double(message: &str) -> bool {
    message.as_bytes().windows(2).filter(|pair| pair[0] == pair[1]).count() == 1
}

/// Whether a letter returns to another place than it has in the first list, and another than it would have if
/// each letter only changed places with the front one.
fn returns_matter(message: &str, list: &[char]) -> Option<bool> {
    let mut exchanged = list.to_vec();
    for (position, step) in mtf::encode(message.chars(), list).enumerate() {
        let step = step.ok()?;
        let exchanged_place = exchanged.iter().position(|&letter| letter == step.symbol)?;
        exchanged.swap(0, exchanged_place);
        let returns = message[..position].contains(step.symbol);
        if returns && list[step.place] != step.symbol && exchanged_place != step.place {
            return Some(true);
        }
    }
    Some(false)
}
