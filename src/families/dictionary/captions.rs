//! One sentence on what a token sends, and what the dictionary learns from it.

use std::ops::Range;

use super::Moment;
use super::phrase::Change;
use crate::base::wording::{counted, shortened};
use crate::codec::stream::model::Picture;
use crate::codec::trace::Trace;
use crate::source::input::Input;

/// A caption names up to four phrases, and has two lines for all.
const LONGEST_PHRASE: usize = 12;

pub fn caption(input: Input, trace: &Trace, picture: &Picture, token: usize) -> String {
    let Picture::Dictionary(model) = picture else { return String::new() };
    let Some(moment) = model.moment(trace, token) else { return String::new() };
    let Moment { phrase, known, read, .. } = &moment;
    let text = |span: &Range<usize>| format!("'{}'", shortened(&input.excerpt(span.clone()), LONGEST_PHRASE));
    let (index, entry) = (phrase.index, phrase.entry);
    let width =
        if moment.is_wider { format!(" (now {})", counted(phrase.width, "bit")) } else { String::new() };
    if moment.is_not_yet_defined {
        let (previous, first) = (text(&(known.start..known.end - 1)), text(&(known.start..known.start + 1)));
        return format!(
            "Send {index}{width}, not yet defined for the decoder: it can only be the last phrase, {previous}, \
             plus its own first symbol, {first}."
        );
    }
    let sent = match (text(known), text(&(known.end..read.end))) {
        (known_text, _) if known == read => {
            return format!(
                "The message ends in {known_text}, which is entry {index}: send that index{width} alone."
            );
        }
        (known_text, _) if model.looks_ahead => {
            format!("The longest known phrase is {known_text}: send {index}{width}")
        }
        (_, symbol) if phrase.change == Change::Nothing => {
            return format!(
                "The message ends in {}, which is known: send its prefix, {index}{width}, and {symbol} once more.",
                text(read)
            );
        }
        (_, symbol) if known.is_empty() => {
            format!("No phrase starts with {symbol}: send {index}{width} and the symbol")
        }
        (known_text, symbol) => {
            format!("The longest known phrase is {known_text}: send {index}{width} and {symbol}")
        }
    };
    let learned = match (phrase.change, &moment.evicted) {
        (_, Some(evicted)) => format!("{} evicts {} as entry {entry}", text(read), text(evicted)),
        (Change::Reset, _) => "the dictionary is full, so it starts afresh".into(),
        (Change::Refused, _) => format!("the dictionary has no room for {}", text(read)),
        _ => format!("{} becomes entry {entry}", text(read)),
    };
    format!("{sent}; {learned}.")
}
