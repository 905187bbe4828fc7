//! What dictionary codecs show: the phrase that is being read, and the dictionary as it stands then.

use std::ops::Range;

use super::captions;
use super::model::{DictionaryModel, Entry, Event};
use super::phrase::Change;
use crate::base::{counted, grouped, shortened};
use crate::codec::Stage;
use crate::codec::exhibit::{
    Align, Anchor, Cell, Column, Emphasis, Exhibit, Ink, Line, Row, Selection, Shape, Span, Strip, Table,
    Tone, View, Width,
};

/// The look of the entry whose index is sent.
const SENT: Tone = Tone::of(Ink::Accent).bold().with(Emphasis::Lit);
/// The look of what the dictionary learns.
const NEW: Tone = Tone::of(Ink::Success).bold();

/// No pane has room for more symbols of one phrase, or for more phrases in one line.
const MAX_SYMBOLS: usize = 64;
const MAX_PHRASES: usize = 128;

impl Stage for DictionaryModel {
    fn name(&self) -> &'static str {
        "dictionary"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let event = view.current.and_then(|token| self.event(view.trace, token));
        // The dictionary is shown as it stands after this token.
        let token = view.current.or(view.written.checked_sub(1))?;
        let mut shapes = match &event {
            Some(event) => vec![Shape::Strip(reading(view, event)), Shape::Lines(vec![outcome(view, event)])],
            None => vec![Shape::Lines(phrases(view))],
        };
        shapes.push(Shape::Gap);
        shapes.push(Shape::Table(entries(self, view, token, event)));
        let count = self.entry_count(token);
        let details = vec![
            format!("{} {}", grouped(count), if count == 1 { "entry" } else { "entries" }),
            format!("index of {}", counted(self.event(view.trace, token)?.phrase.width, "bit")),
        ];
        Some(Exhibit { title: "Dictionary".into(), details, footer: String::new(), shapes })
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        Some(captions::sending(self, view, &self.event(view.trace, token)?))
    }

    fn decoder_caption(&self, view: &View, token: usize) -> Option<String> {
        Some(captions::receiving(self, view, &self.event(view.trace, token)?))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        let token = view.written.checked_sub(1)?;
        let row = move |row: usize| {
            let cells = match self.entry(view.trace, row, token) {
                Some(Entry::Root(root)) => {
                    let phrase = root
                        .symbol
                        .map_or("(empty)".into(), |id| shortened(&view.input.alphabet.label(id), 16));
                    [root.index.to_string(), phrase, "–".into(), "–".into()]
                }
                Some(Entry::Learned { index, prefix, text, maker }) => {
                    [index.to_string(), view.input.excerpt(text), prefix.to_string(), grouped(maker + 1)]
                }
                None => return Row::default(),
            };
            Row { cells: cells.map(|text| Cell::text(text, Tone::PLAIN)).into(), ..Row::default() }
        };
        let columns = vec![
            Column::new("index", Align::Right, Width::AtLeast(0)),
            Column::new("phrase", Align::Left, Width::Rest),
            Column::new("extends", Align::Right, Width::AtLeast(0)),
            Column::new("from token", Align::Right, Width::AtLeast(0)),
        ];
        let table = Table {
            columns,
            row_count: self.row_count(token),
            row: Box::new(row),
            focus: None,
            pinned: None,
        };
        Some(("Dictionary", table))
    }
}

/// A decoder makes an entry before it knows the last symbol.
fn label(view: &View, position: usize, within: &Range<usize>) -> String {
    if position >= view.known {
        return "?".into();
    }
    view.input.alphabet.spaced(view.input.label_within(position, &(within.start..within.end.min(view.known))))
}

fn text(view: &View, positions: Range<usize>) -> String {
    let mut text: String =
        positions.clone().take(MAX_SYMBOLS).map(|position| label(view, position, &positions)).collect();
    text.truncate(text.trim_end().len());
    if positions.len() > MAX_SYMBOLS {
        text.push('…');
    }
    text
}

/// With nothing selected: how the message falls into phrases.
fn phrases(view: &View) -> Vec<Line> {
    let mut line = Line::new();
    for (index, token) in view.trace.iter().enumerate().take(MAX_PHRASES) {
        if index > 0 {
            line.push(Span::new("│", Tone::MUTED));
        }
        line.push(Span::new(text(view, token.input), Tone::PLAIN).selecting(Selection::Token(index)));
    }
    let summary =
        format!("{} in {}", counted(view.trace.covered(), "symbol"), counted(view.trace.len(), "phrase"));
    vec![line, vec![Span::new(summary, Tone::MUTED)]]
}

/// The message, in which the known phrase is lit and the symbol that ends it stands out.
fn reading<'a>(view: &'a View, event: &Event) -> Strip<'a> {
    let Event { known, read, .. } = event.clone();
    let places = 0..view.known.max(read.end) as isize;
    let anchor = Anchor::Before(read.end as isize);
    let cell = move |place: isize| {
        let position = place as usize;
        let tone = match position {
            _ if known.contains(&position) => SENT,
            _ if read.contains(&position) => NEW.underlined(),
            _ if position < known.start => Tone::PLAIN,
            _ => Tone::PENDING,
        };
        Span::new(label(view, position, &(0..view.known)), tone).selecting(Selection::Position(position))
    };
    Strip { places, cell: Box::new(cell), anchor }
}

/// Such as `3 + b → 5`, with what is unusual about it.
fn outcome(view: &View, event: &Event) -> Line {
    let phrase = event.phrase;
    let mut line = vec![Span::new(phrase.index.to_string(), SENT)];
    if event.read != event.known {
        line.push(Span::new(" + ", Tone::MUTED));
        line.push(Span::new(shortened(&text(view, event.known.end..event.read.end), 8), NEW));
    }
    if let Some(entry) = phrase.made() {
        line.push(Span::new(" → ", Tone::MUTED));
        line.push(Span::new(entry.to_string(), NEW));
    }
    let mut remarks = Vec::new();
    if event.is_not_yet_defined {
        remarks.push(format!("{} not yet defined", phrase.index));
    }
    if let Some(evicted) = event.evicted.clone() {
        remarks.push(format!("evicts {}", shortened(&text(view, evicted), 12)));
    }
    match phrase.change {
        Change::Reset if event.known.is_empty() && event.read.is_empty() => remarks.push("clear code".into()),
        Change::Reset => remarks.push("full: starts afresh".into()),
        Change::Refused => remarks.push("full: not added".into()),
        _ => {}
    }
    if event.is_wider && !event.is_not_yet_defined {
        remarks.push(format!("index now {}", counted(phrase.width, "bit")));
    }
    line.push(Span::new("  ", Tone::PLAIN));
    line.push(match phrase.made() {
        _ if !remarks.is_empty() => Span::new(remarks.join(" · "), Tone::of(Ink::Warning).bold()),
        Some(_) => Span::new("new entry", Tone::MUTED),
        None => Span::new("nothing new", Tone::MUTED),
    });
    line
}

/// The dictionary after `token`. Later entries are listed too, unless a step would give them away.
fn entries<'a>(model: &'a DictionaryModel, view: &'a View, token: usize, event: Option<Event>) -> Table<'a> {
    let last = model.last_before_reset(token);
    let row_count = model.row_count(last.min(view.written.saturating_sub(1)).max(token));
    let sent = event.as_ref().map(|event| model.row_of(event.phrase.index));
    let made = event.as_ref().and_then(|event| event.phrase.made()).map(|index| model.row_of(index));
    let digits = model.entry_count(last).to_string().len().max(2);
    let columns = vec![
        Column::new("#", Align::Right, Width::AtLeast(digits)),
        Column::new("phrase", Align::Left, Width::Between(12, 29)),
        Column::new("from", Align::Left, Width::AtLeast(digits + 3)),
        Column::new("", Align::Right, Width::AtLeast(7)),
    ];
    let row = move |row: usize| match model.entry(view.trace, row, token) {
        Some(entry) => entry_row(model, view, token, event.as_ref(), &entry),
        None => Row::default(),
    };
    Table { columns, row_count, row: Box::new(row), focus: made.or(sent), pinned: sent }
}

fn entry_row<'a>(
    model: &DictionaryModel,
    view: &View,
    token: usize,
    event: Option<&Event>,
    entry: &Entry,
) -> Row<'a> {
    let phrase = event.map(|event| event.phrase);
    let is_new = phrase.is_some_and(|phrase| phrase.made() == Some(entry.index()));
    let (role, tone) = match (entry, phrase) {
        (_, Some(phrase)) if phrase.index == entry.index() => {
            (if view.is_decoding { "read" } else { "sent" }, SENT)
        }
        _ if is_new => ("new", NEW),
        (Entry::Root(root), _) => ("", Tone::of(root.symbol.map_or(Ink::Muted, Ink::Symbol))),
        (_, Some(phrase)) if phrase.change == Change::Reset => ("dropped", Tone::PENDING.crossed_out()),
        (Entry::Learned { maker, .. }, _) if *maker > token => ("", Tone::PENDING),
        (Entry::Learned { .. }, _) => ("", Tone::PLAIN),
    };
    let mut remark = Cell::text(role, tone.with(tone.emphasis.min(Emphasis::Plain)));
    let mut row = Row { pointer: is_new.then_some(tone), ..Row::default() };
    row.cells.push(Cell::text(entry.index().to_string(), tone));
    match entry {
        Entry::Root(root) => {
            row.cells.push(Cell::text(
                root.symbol.map_or("(empty)".into(), |id| view.input.alphabet.label(id)),
                tone,
            ));
            row.cells.push(Cell::text("", Tone::MUTED));
            row.target = root.symbol.map(Selection::Symbol);
        }
        Entry::Learned { index, prefix, text: positions, maker } => {
            let last_symbol = text(view, positions.end - 1..positions.end);
            row.cells.push(Cell::text(text(view, positions.clone()), tone));
            row.cells.push(Cell::text(format!("{prefix}+{}", shortened(&last_symbol, 4)), Tone::MUTED));
            row.target = Some(Selection::Token(*maker));
            if let Some(width) = model.width_from(*index).filter(|_| role.is_empty()) {
                remark = Cell::text(counted(width, "bit"), Tone::MUTED);
            }
        }
    }
    row.cells.push(remark);
    row
}
