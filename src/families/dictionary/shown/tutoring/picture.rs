//! The dictionary so far, with the rules that the next token may need.

use unicode_width::UnicodeWidthStr;

use super::known::{DictionaryRules, EntryText, KnownDictionary, KnownEntry};
use crate::codec::exhibit::{
    Align, Cell, Column, Emphasis, Exhibit, Line, Row, Selection, Shape, Span, Table, Tone, View, Width,
};
use crate::codec::tutoring::Picking;
use crate::families::dictionary::shown::entries::spelled;
use crate::families::dictionary::shown::history::{DictionaryCodec, DictionaryHistory};

/// The room of a phrase, as long as none needs more.
const USUAL_WIDTH: usize = 6;

/// With `picking`, each entry is the choice that has the number of its row.
pub fn exhibit<'a>(
    history: &DictionaryHistory,
    rules: DictionaryRules,
    view: &'a View,
    known: KnownDictionary,
    picking: Option<Picking>,
) -> Exhibit<'a> {
    let mut shapes = Vec::new();
    for rule in stated_rules(history, rules, view) {
        shapes.push(Shape::Paragraph(vec![Span::muted(rule)]));
    }
    let is_full = known.end >= history.initial.limit;
    let footer = if is_full { "full".to_owned() } else { format!("next free {}", known.end) };
    shapes.push(Shape::Table(table(view, known, picking)));
    Exhibit::new("Dictionary", shapes).footer(footer)
}

/// They stand there from the first step, so that they tell nothing.
fn stated_rules(history: &DictionaryHistory, rules: DictionaryRules, view: &View) -> Vec<String> {
    let mut stated = Vec::new();
    if let Some(clear) = rules.clear_code {
        let end = clear + 1;
        stated.push(match view.is_decoding {
            true => format!("{clear} clears · {end} ends"),
            false => format!("{clear} starts each dictionary · {end} ends"),
        });
    }
    if history.codec == DictionaryCodec::Binary {
        stated.push(match history.initial.has_fixed_width {
            true => format!("an index has {} bits", history.steps[0].width),
            false => "an index has ⌈log2 entries⌉ bits; the first bit goes alone".to_owned(),
        });
    }
    if history.codec != DictionaryCodec::Lzw && !view.is_decoding {
        let sent = if rules.ends_in_index { "index alone" } else { "prefix, symbol" };
        stated.push(format!("known last phrase: {sent}"));
    }
    stated
}

fn table<'a>(view: &'a View, known: KnownDictionary, picking: Option<Picking>) -> Table<'a> {
    let width_of = |entry| line(view, entry).iter().map(|span| span.text.width()).sum::<usize>();
    let width = known.entries.iter().map(width_of).fold(USUAL_WIDTH, usize::max);
    let columns = vec![
        Column::new("#", Align::Right, Width::AtLeast(known.end.to_string().len().max(2))),
        Column::new("phrase", Align::Left, Width::Between(width, width + 2)),
    ];
    let row_count = known.entries.len();
    let cursor = picking.as_ref().and_then(|picking| picking.cursor);
    Table::of_columns(columns, row_count, cursor.or(row_count.checked_sub(1)), move |row| {
        let entry = &known.entries[row];
        let emphasis = picking.as_ref().map_or(Emphasis::Plain, |picking| picking.emphasis(row));
        let mut phrase = line(view, entry);
        for span in &mut phrase {
            span.tone = span.tone.with(emphasis);
        }
        Row {
            cells: vec![Cell::text(entry.index.to_string(), Tone::PLAIN.with(emphasis)), Cell::Line(phrase)],
            pointer: (cursor == Some(row)).then_some(Tone::ACCENT),
            target: picking.as_ref().map(|_| Selection::Choice(row)),
        }
    })
}

/// A bit has no colour, since that would tell which of the two comes first.
fn line(view: &View, entry: &KnownEntry) -> Line {
    match &entry.text {
        EntryText::Empty => vec![Span::muted("(empty)")],
        EntryText::Symbol(symbol) => vec![view.symbol_span(*symbol)],
        EntryText::Bit(bit) => vec![Span::plain(bit)],
        EntryText::Learned(new) => spelled(view, new.text.clone()),
    }
}
