//! One sentence on each token of a window codec, in both directions.

use std::ops::Range;

use super::model::{WindowModel, WindowTokens};
use super::rivals::Rivals;
use super::working::{WindowRun, label};
use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::View;
use crate::codec::{BackReference, Token};
use crate::source::Input;

const MAX_EXCERPT: usize = 12;

fn excerpt(input: Input, positions: Range<usize>) -> String {
    shortened(&input.excerpt(positions), MAX_EXCERPT)
}

pub fn caption(run: &WindowRun, view: &View, index: usize, _: usize) -> Option<String> {
    let token = view.trace.get(index)?;
    let label = label(view, &token);
    let codewords = run.codewords(view, &token);
    let model = &*run.model;
    let flag = u8::from(token.copy().is_some());
    Some(match (view.is_decoding, model.tokens) {
        (false, WindowTokens::Flagged { .. }) => {
            format!(
                "{}: write flag {flag} and {}.",
                finding(model, view.input, &token),
                unflagged(&label, &token)
            )
        }
        (false, _) if codewords.is_empty() => {
            format!("{}: write {label}.", finding(model, view.input, &token))
        }
        (false, _) => format!("{}: write {label} as {codewords}.", finding(model, view.input, &token)),
        (true, WindowTokens::Flagged { .. }) if flag == 0 => {
            format!("Flag 0 is for a literal: write {label}.")
        }
        (true, WindowTokens::Flagged { .. }) => {
            format!(
                "Flag 1 is for a match, {}. {}.",
                unflagged(&label, &token),
                copying(model, view.input, &token)
            )
        }
        (true, _) if codewords.is_empty() => format!("Read {label}. {}.", copying(model, view.input, &token)),
        (true, _) => format!("{codewords} is {label}. {}.", copying(model, view.input, &token)),
    })
}

/// The label of a pointer may start with its flag.
fn unflagged<'a>(label: &'a str, token: &Token) -> &'a str {
    label.strip_prefix('1').filter(|_| token.copy().is_some()).unwrap_or(label)
}

/// What the encoder's search comes to.
fn finding(model: &WindowModel, input: Input, token: &Token) -> String {
    let Range { start, end } = token.input;
    let symbol = excerpt(input, end - 1..end);
    let rivals = Rivals::of(model, input, token);
    if let Some(copy) = token.copy() {
        let matched = excerpt(input, start..start + copy.length as usize);
        let aside = aside(model, input, start, copy, &rivals);
        let then = match (copy.next, model.tokens) {
            (Some(_), _) => format!(", and {symbol} follows"),
            (None, WindowTokens::Triples { .. }) => ", and nothing follows".into(),
            (None, WindowTokens::Flagged { .. }) => String::new(),
        };
        let [length, back] = [copy.length, copy.offset].map(grouped);
        return format!("The longest match, {matched}, is {length} long. It starts {back} back{aside}{then}");
    }
    let is_in_buffer =
        || model.buffer(start).any(|place| model.symbol(input, place) == input.message.get(start));
    match rivals.matches.first() {
        Some(best) => {
            let matched = excerpt(input, start..start + best.length);
            format!("The longest match, {matched}, is {} long, less than {}", best.length, model.min_match())
        }
        None if model.window.max_match == 0 => {
            format!("The look-ahead has room only for {symbol}, and for no match")
        }
        None if end == input.message.len() && is_in_buffer() => {
            format!("The last token needs a symbol, so {symbol} is not matched")
        }
        None if rivals.is_partial => format!("No match of {} or more starts here", model.min_match()),
        None => format!("There is no {symbol} in the search buffer"),
    }
}

/// What is most worth knowing about the match, if anything is. There is room for only one thing.
fn aside(model: &WindowModel, input: Input, position: usize, copy: BackReference, rivals: &Rivals) -> String {
    let window = model.window;
    if window.counts_from_left {
        let place = window.buffer_size() - copy.offset as usize;
        return format!(", at place {} − {} = {place}", window.buffer_size(), copy.offset);
    }
    if model.cuts_match(input, position, copy) {
        let covered = copy.length as usize + usize::from(copy.next.is_some());
        return match window.look_ahead {
            Some(ahead) if ahead == covered => format!(", cut by the look-ahead of {ahead}"),
            _ => format!(", cut by the limit of {}", window.max_match),
        };
    }
    match rivals.count_of_length(copy.length as usize) {
        0 if copy.overlaps() => " and runs on into itself".into(),
        0 => String::new(),
        ties => {
            let more = if rivals.is_partial { " or more" } else { "" };
            format!(" (the {} of {}{more})", model.tie_winner(), grouped(ties + 1))
        }
    }
}

/// What the decoder does with a triple or a pointer.
fn copying(model: &WindowModel, input: Input, token: &Token) -> String {
    let Range { start, end } = token.input;
    let Some(copy) = token.copy() else {
        return format!("Length 0 copies nothing: write {}", excerpt(input, start..end));
    };
    let size = model.window.buffer_size();
    let go = if model.window.counts_from_left {
        let place = size - copy.offset as usize;
        format!("Place {place} is {size} − {place} = {} back; copy", copy.offset)
    } else {
        format!("Go {} back and copy", grouped(copy.offset))
    };
    let middle = start + copy.length as usize;
    let mut count = counted(copy.length, "symbol");
    if copy.overlaps() {
        let reread = grouped(copy.length - copy.offset);
        count += &format!(", the last {reread} from this very copy");
    }
    let then =
        if middle < end { format!("; then write {}", excerpt(input, middle..end)) } else { String::new() };
    format!("{go} {count}: {}{then}", excerpt(input, start..middle))
}
