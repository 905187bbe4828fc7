//! The tables that a student writes: a row for each token, and the dictionary.

use super::history::{DictionaryCodec, DictionaryHistory, PhraseEvent};
use crate::algorithms::lz78::Change;
use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{Span, View};
use crate::codec::recording::{Value, Working, WorkingKind, WorkingRow};
use crate::codec::{Token, write_digits};
use crate::families::dictionary::step::write_pair;

pub fn phrases<'a>(history: &'a DictionaryHistory, view: &'a View) -> Working<'a> {
    let is_lzw = history.codec == DictionaryCodec::Lzw;
    let mut columns = match (is_lzw, view.is_decoding) {
        (_, true) => vec![("token", Left), ("phrase", Left)],
        (true, false) => vec![("phrase", Left), ("next", Left), ("token", Left)],
        (false, false) => vec![("phrase", Left), ("token", Left)],
    };
    columns.push(("index", Right));
    columns.extend(is_lzw.then_some(("entry", Left)));
    columns.push(("note", Left));
    Working::of_tokens("Working", &columns, view, move |token| {
        let Some(event) = history.event(view.trace, token.index) else { return Vec::new() };
        let phrase = Value::excerpt(view.input, token.input.clone());
        let notation = notation(history, view, token);
        let mut values = match (is_lzw, view.is_decoding) {
            (_, true) => vec![notation, phrase],
            (true, false) => {
                vec![phrase, Value::excerpt(view.input, event.known.end..event.read.end), notation]
            }
            (false, false) => vec![phrase, notation],
        };
        let index = event.step.change.new_index();
        values.push(Value::optional(index));
        if is_lzw {
            let entry = index.and(event.offered.clone());
            values.push(Value::excerpt(view.input, entry.map_or(0..0, |entry| entry.text)));
        }
        values.push(Value::text(remarks(view, &event)));
        values
    })
    .spare(&["note"])
}

fn notation(history: &DictionaryHistory, view: &View, token: &Token) -> Value {
    let mut text = String::new();
    match history.codec {
        DictionaryCodec::Lzw => Value::text((view.label)(token)),
        DictionaryCodec::Binary => {
            write_digits(view.payload.reader_of(token.bits.clone()), &mut text);
            Value::text(text)
        }
        DictionaryCodec::Lz78 => {
            write_pair(view.input, token, &history.steps[token.index], &mut text);
            Value::text(text).shown_as(Span::plain((view.label)(token)))
        }
    }
}

/// What is unusual about a step, if anything.
fn remarks(view: &View, event: &PhraseEvent) -> String {
    let mut remarks = Vec::new();
    if event.is_not_yet_defined {
        remarks.push(format!("{} not yet defined", event.step.index));
    }
    if let Some(evicted) = event.evicted.clone() {
        remarks.push(format!("evicts {}", shortened(&view.input.excerpt(evicted), 12)));
    }
    match event.step.change {
        Change::Reset if event.read.is_empty() => remarks.push("clear code".into()),
        Change::Nothing if event.read.is_empty() => remarks.push("end code".into()),
        Change::Reset => remarks.push("full: starts afresh".into()),
        Change::Refused => remarks.push("full: not added".into()),
        _ => {}
    }
    if event.is_wider && !event.is_not_yet_defined {
        remarks.push(format!("index now {}", counted(event.step.width, "bit")));
    }
    remarks.join(" · ")
}

pub fn dictionary<'a>(history: &'a DictionaryHistory, view: &'a View) -> Working<'a> {
    let token = view.written.saturating_sub(1);
    let row = move |row: usize| {
        let cells = match (history.initial.entries.get(row), history.learned(view.trace, row, token)) {
            (Some(&(index, symbol)), _) => {
                let phrase =
                    symbol.map_or("(empty)".into(), |id| shortened(&view.input.alphabet.label(id), 16));
                [index.to_string(), phrase, "–".into(), "–".into()]
            }
            (_, Some((index, new))) => [
                index.to_string(),
                view.input.excerpt(new.text),
                new.prefix.to_string(),
                grouped(new.token + 1),
            ],
            (None, None) => return WorkingRow::default(),
        };
        WorkingRow { values: cells.map(Value::text).into(), token: None }
    };
    let columns = [("index", Right), ("phrase", Left), ("extends", Right), ("from token", Right)];
    let row_count = if view.written > 0 { history.row_count(token) } else { history.initial.entries.len() };
    Working::new("Dictionary", &columns, row_count, row).of_kind(WorkingKind::Recap)
}

/// Of all 256 bytes, only those of the message are listed.
pub fn first_entries<'a>(history: &'a DictionaryHistory, view: &'a View) -> Working<'a> {
    let entries = &history.initial.entries;
    let row = move |row: usize| {
        let (index, symbol) = entries[row];
        let phrase =
            symbol.map_or_else(|| Value::text("(empty)"), |id| Value::symbol(view.input.alphabet, id));
        WorkingRow { values: vec![Value::text(index), phrase], token: None }
    };
    Working::new("Dictionary at the start", &[("index", Right), ("phrase", Left)], entries.len(), row)
        .of_kind(WorkingKind::Model)
}
