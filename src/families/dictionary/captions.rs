//! One sentence on what a token sends, and what the dictionary learns from it.

use std::ops::Range;

use super::history::{DictionaryCodec, DictionaryHistory, PhraseEvent};
use crate::algorithms::lz78::Change;
use crate::base::{counted, shortened};
use crate::codec::exhibit::View;

/// A caption names up to four phrases, and has two lines for all.
const MAX_PHRASE: usize = 12;

fn quoted(view: &View, positions: Range<usize>) -> String {
    format!("'{}'", shortened(&view.input.excerpt(positions), MAX_PHRASE))
}

pub fn caption(history: &DictionaryHistory, view: &View, token: usize, _: usize) -> Option<String> {
    let event = history.event(view.trace, token)?;
    let index = event.step.index;
    let is_first_bit =
        history.codec == DictionaryCodec::Binary && token == 0 && !history.initial.has_fixed_width;
    Some(match event.step.change {
        Change::Reset if event.read.is_empty() => {
            format!("{index} is the clear code: the dictionary starts afresh.")
        }
        _ if event.read.is_empty() => format!("{index} is the end code: no more data follows."),
        _ if view.is_decoding => receiving(history, view, &event),
        _ if is_first_bit => {
            format!("The dictionary starts as 0 and 1, and the first bit, {index}, is sent alone.")
        }
        _ => sending(view, &event),
    })
}

/// What becomes of the phrase that the step offers, if it has one.
fn learning(view: &View, event: &PhraseEvent) -> Option<String> {
    let new = quoted(view, event.offered.clone()?.text);
    Some(match (event.step.change.new_index(), event.evicted.clone()) {
        (Some(index), Some(evicted)) => format!("{new} evicts {} as entry {index}", quoted(view, evicted)),
        (Some(index), None) => format!("{new} becomes entry {index}"),
        _ if event.step.change == Change::Reset => "the dictionary is full, so it starts afresh".into(),
        _ => format!("the dictionary has no room for {new}"),
    })
}

fn sending(view: &View, event: &PhraseEvent) -> String {
    let PhraseEvent { step, known, read, .. } = event;
    let mut index = step.index.to_string();
    if event.is_wider {
        index += &format!(" (now {})", counted(step.width, "bit"));
    }
    if event.is_not_yet_defined {
        let previous = quoted(view, known.start..known.end - 1);
        let first = quoted(view, known.start..known.start + 1);
        return format!(
            "Send {index}, not yet defined for the decoder: it can only be the last phrase, {previous}, \
             plus its own first symbol, {first}."
        );
    }
    let prefix = quoted(view, known.clone());
    let symbol = quoted(view, known.end..read.end);
    match learning(view, event) {
        None if step.has_symbol => {
            let whole = quoted(view, read.clone());
            format!(
                "The message ends in {whole}, which is known: send its prefix, {index}, and {symbol} once more."
            )
        }
        None => format!("The message ends in {prefix}, which is entry {index}: send that index alone."),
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
    let written = if !step.has_symbol {
        format!("Entry {index} is {phrase}: write it")
    } else if known.is_empty() {
        format!("Entry {index} is empty: write {symbol} alone")
    } else {
        format!("Entry {index} is {phrase}: write it and {symbol}")
    };
    match learning(view, event) {
        Some(learning) if history.is_late() => {
            format!("{written}. The last phrase makes no entry: {learning}.")
        }
        Some(learning) => format!("{written}; {learning}."),
        None => format!("{written}."),
    }
}
