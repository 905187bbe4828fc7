//! One sentence on what a token sends, and what the dictionary learns from it.

use std::ops::Range;

use super::history::{DictionaryCodec, DictionaryHistory, PhraseEvent};
use crate::algorithms::lz78::Change;
use crate::base::{counted, shortened};
use crate::codec::exhibit::View;
use crate::families::dictionary::step::PhraseStep;

/// A caption names up to four phrases, and has two lines for all.
const MAX_PHRASE: usize = 10;
/// A longer new phrase is given only as the sum of its two parts.
const MAX_SPELLED_SUM: usize = 6;
/// What two lines hold after the name of the step.
const ROOM: usize = 130;

fn quoted(view: &View, positions: Range<usize>) -> String {
    format!("'{}'", shortened(&view.input.excerpt(positions), MAX_PHRASE))
}

pub fn caption(history: &DictionaryHistory, view: &View, token: usize, _: usize) -> Option<String> {
    Some(describe(history, view, token, history.event(view.trace, token)?))
}

pub fn describe(history: &DictionaryHistory, view: &View, token: usize, event: PhraseEvent) -> String {
    let index = event.step.index;
    let is_first_bit =
        history.codec == DictionaryCodec::Binary && token == 0 && !history.initial.has_fixed_width;
    match event.step.change {
        Change::Reset if event.read.is_empty() => {
            format!("{index} is the clear code: the dictionary starts afresh.")
        }
        _ if event.read.is_empty() => format!("{index} is the end code: no more data follows."),
        _ if view.is_decoding => {
            with_first_that_fits(receiving(history, view, &event), &open_entry(history, view, token))
        }
        _ if is_first_bit => {
            format!("The dictionary starts as 0 and 1, and the first bit, {index}, is sent alone.")
        }
        _ => {
            let caption = sending(history, view, &event) + &widening(history, token, &event);
            with_first_that_fits(caption, &unsent_symbol(history, view, &event))
        }
    }
}

/// Adds the first of these sentences for which there is room.
fn with_first_that_fits(caption: String, sentences: &[String]) -> String {
    let fits = |sentence: &&String| caption.chars().count() + 1 + sentence.chars().count() <= ROOM;
    match sentences.iter().find(fits) {
        Some(sentence) => format!("{caption} {sentence}"),
        None => caption,
    }
}

/// LZW's new entry ends in a symbol that the token does not cover. This says so, at length and in brief.
fn unsent_symbol(history: &DictionaryHistory, view: &View, event: &PhraseEvent) -> Vec<String> {
    let Some(new) = event.offered.as_ref().filter(|_| history.codec == DictionaryCodec::Lzw) else {
        return Vec::new();
    };
    let symbol = quoted(view, new.text.end - 1..new.text.end);
    vec![
        format!("The {symbol} is not sent: it starts the next phrase."),
        format!("The unsent {symbol} starts the next phrase."),
        format!("Go on from {symbol}."),
    ]
}

/// How the entry that LZW's decoder has begun will end, at length and in brief.
fn open_entry(history: &DictionaryHistory, view: &View, token: usize) -> Vec<String> {
    let Some(open) = history.open_index(view.trace, token) else { return Vec::new() };
    vec![
        format!(
            "The next phrase's first symbol will complete entry {open}, even if that phrase is {open} itself."
        ),
        format!("If {open} comes next, it completes itself."),
    ]
}

/// What becomes of the phrase that the step offers, if it has one.
fn learning(view: &View, event: &PhraseEvent) -> Option<String> {
    let Range { start, end } = event.offered.clone()?.text;
    let mut new = quoted(view, start..end);
    let mut sum = new.clone();
    if end - start > 1 {
        sum = format!("{} + {}", quoted(view, start..end - 1), quoted(view, end - 1..end));
        new = if end - start <= MAX_SPELLED_SUM { format!("{sum} = {new}") } else { sum.clone() };
    }
    Some(match (event.step.change.new_index(), event.evicted.clone()) {
        (Some(index), Some(evicted)) => {
            format!("{sum} evicts the least used, {}, as entry {index}", quoted(view, evicted))
        }
        (Some(index), None) => format!("{new} becomes entry {index}"),
        _ if event.step.change == Change::Reset => "the dictionary is full, so it starts afresh".into(),
        _ => format!("the dictionary has no room for {sum}"),
    })
}

/// Why the index is wider than the one before, if it is and the caption has room for that.
fn widening(history: &DictionaryHistory, token: usize, event: &PhraseEvent) -> String {
    if !event.is_wider || event.is_not_yet_defined || event.evicted.is_some() {
        return String::new();
    }
    let largest = history.end_after(token - 1) - 1;
    format!(" Indexes up to {largest} take {}.", counted(event.step.width, "bit"))
}

fn index_digits(step: PhraseStep) -> String {
    format!("{:01$b}", step.index, step.width as usize)
}

fn sending(history: &DictionaryHistory, view: &View, event: &PhraseEvent) -> String {
    let PhraseEvent { step, known, read, .. } = event;
    let index = match history.codec {
        _ if event.is_not_yet_defined => format!("{}, not yet defined for the decoder", step.index),
        DictionaryCodec::Binary => format!("{} as {}", step.index, index_digits(*step)),
        _ => step.index.to_string(),
    };
    let prefix = quoted(view, known.clone());
    let symbol = quoted(view, known.end..read.end);
    match learning(view, event) {
        None if step.has_symbol => {
            let whole = quoted(view, read.clone());
            format!(
                "The message ends in {whole}, which is known: send its prefix, {index}, and {symbol} once more."
            )
        }
        None => format!("The message ends in {prefix}, which is known: send {index}, and nothing more."),
        Some(learning) if known.is_empty() => {
            format!("No phrase starts with {symbol}: send {index} and the symbol; {learning}.")
        }
        Some(learning) if step.has_symbol => {
            format!("The longest known phrase is {prefix}: send {index} and {symbol}; {learning}.")
        }
        Some(learning) => format!("The longest known phrase is {prefix}: send {index}; {learning}."),
    }
}

fn receiving(history: &DictionaryHistory, view: &View, event: &PhraseEvent) -> String {
    let PhraseEvent { step, known, read, .. } = event;
    let index = step.index;
    let phrase = quoted(view, known.clone());
    let symbol = quoted(view, known.end..read.end);
    if let Some((new, entry)) =
        event.offered.clone().zip(step.change.new_index()).filter(|_| history.is_late())
    {
        let previous = quoted(view, new.text.start..known.start);
        let sum =
            format!("{previous} + {} = {}", quoted(view, known.start..new.text.end), quoted(view, new.text));
        if event.is_not_yet_defined {
            return format!(
                "Entry {index} is not yet defined. It can only be the last phrase and its own first symbol: {sum}. \
                 Write it."
            );
        }
        return format!(
            "Entry {index} is {phrase}: write it. Its first symbol completes entry {entry}: {sum}."
        );
    }
    let entry = match history.codec {
        DictionaryCodec::Binary => format!("{} is entry {index},", index_digits(*step)),
        _ => format!("Entry {index} is"),
    };
    let written = if !step.has_symbol {
        format!("{entry} {phrase}: write it")
    } else if known.is_empty() {
        format!("Entry {index} is empty: write {symbol} alone")
    } else {
        format!("{entry} {phrase}: write it and {symbol}")
    };
    match learning(view, event) {
        Some(learning) if history.is_late() => {
            format!("{written}. The last phrase makes no entry: {learning}.")
        }
        Some(learning) => format!("{written}; {learning}."),
        None => format!("{written}."),
    }
}
