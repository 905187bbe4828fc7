//! One sentence on what a token sends, and what the dictionary learns from it.

use std::ops::Range;

use super::model::{DictionaryModel, Event, Variant};
use super::phrase::Change;
use crate::base::{counted, shortened};
use crate::codec::exhibit::View;

/// A caption names up to four phrases, and has two lines for all.
const MAX_PHRASE: usize = 12;

fn quoted(view: &View, positions: Range<usize>) -> String {
    format!("'{}'", shortened(&view.input.excerpt(positions), MAX_PHRASE))
}

/// The sentence for LZW's clear code or end code, which both sides share.
fn mark(model: &DictionaryModel, event: &Event) -> Option<String> {
    let index = event.phrase.index;
    (model.looks_ahead() && event.known.is_empty()).then(|| match event.phrase.change {
        Change::Reset => format!("{index} is the clear code: the dictionary starts afresh."),
        _ => format!("{index} is the end code: no more data follows."),
    })
}

pub fn sending(model: &DictionaryModel, view: &View, event: &Event) -> String {
    if let Some(caption) = mark(model, event) {
        return caption;
    }
    if model.variant == Variant::Binary
        && event.token == 0
        && event.known == event.read
        && event.phrase.width == 1
    {
        let bit = view.input.excerpt(0..1);
        return format!("The dictionary starts as 0 and 1, and the first bit, {bit}, is sent alone.");
    }
    let Event { phrase, known, read, .. } = event;
    let mut index = phrase.index.to_string();
    if event.is_wider {
        index += &format!(" (now {})", counted(phrase.width, "bit"));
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
    let whole = quoted(view, read.clone());
    if known == read {
        return format!("The message ends in {prefix}, which is entry {index}: send that index alone.");
    }
    let sent = if model.looks_ahead() {
        format!("The longest known phrase is {prefix}: send {index}")
    } else if phrase.change == Change::Nothing {
        return format!(
            "The message ends in {whole}, which is known: send its prefix, {index}, and {symbol} once more."
        );
    } else if known.is_empty() {
        format!("No phrase starts with {symbol}: send {index} and the symbol")
    } else {
        format!("The longest known phrase is {prefix}: send {index} and {symbol}")
    };
    let learned = match (phrase.change, event.evicted.clone()) {
        (_, Some(evicted)) => format!("{whole} evicts {} as entry {}", quoted(view, evicted), phrase.entry),
        (Change::Reset, _) => "the dictionary is full, so it starts afresh".into(),
        (Change::Refused, _) => format!("the dictionary has no room for {whole}"),
        _ => format!("{whole} becomes entry {}", phrase.entry),
    };
    format!("{sent}; {learned}.")
}

pub fn receiving(model: &DictionaryModel, view: &View, event: &Event) -> String {
    if let Some(caption) = mark(model, event) {
        return caption;
    }
    let Event { phrase, known, read, .. } = event;
    let index = phrase.index;
    let prefix = quoted(view, known.clone());
    if event.is_not_yet_defined {
        let previous = quoted(view, known.start..known.end - 1);
        return format!(
            "Entry {index} still lacks its last symbol. That can only be its own first: {previous} becomes {prefix}. Write it."
        );
    }
    if model.looks_ahead() {
        let mut caption = format!("Entry {index} is {prefix}: write it.");
        if let Some(before) = event.token.checked_sub(1).and_then(|token| model.event(view.trace, token))
            && let Some(entry) = before.phrase.made()
        {
            caption += &format!(" Its first symbol completes entry {entry}, {}.", quoted(view, before.read));
        }
        return caption;
    }
    let symbol = quoted(view, known.end..read.end);
    let written = if known == read {
        format!("Entry {index} is {prefix}: write it")
    } else if known.is_empty() {
        format!("Entry {index} is empty: write {symbol} alone")
    } else {
        format!("Entry {index} is {prefix}: write it and {symbol}")
    };
    match (phrase.made(), phrase.change) {
        (Some(entry), _) => format!("{written}; {} becomes entry {entry}.", quoted(view, read.clone())),
        (_, Change::Reset) => format!("{written}; the dictionary is full, so it starts afresh."),
        _ => format!("{written}."),
    }
}
