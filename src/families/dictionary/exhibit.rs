//! What dictionary codecs show: the phrase that is being read, and the dictionary as it stands then.

use std::ops::Range;
use std::sync::Arc;

use super::history::{DictionaryHistory, PhraseEvent};
use super::{captions, working};
use crate::algorithms::lz78::Change;
use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::{
    Align, Anchor, Column, Emphasis, Exhibit, Ink, Line, Row, Selection, Shape, Span, Strip, Table, Tone,
    View, Width,
};
use crate::codec::recording::{Presentation, Stage};

/// The look of the entry whose index is sent.
const SENT: Tone = Tone::of(Ink::Accent).bold().with(Emphasis::Lit);
/// The look of what the dictionary learns.
const NEW: Tone = Tone::of(Ink::Success).bold();

/// No pane has room for more symbols of one phrase, or for more phrases in one line.
const MAX_SYMBOLS: usize = 64;
const MAX_PHRASES: usize = 128;

pub fn present(history: DictionaryHistory) -> Presentation {
    let history = Arc::new(history);
    let stage = Stage::new("dictionary")
        .with_exhibit(&history, exhibit)
        .with_working(&history, working::phrases)
        .with_working(&history, working::dictionary);
    Presentation::new(&history, captions::caption, vec![stage])
}

fn exhibit<'a>(history: &'a DictionaryHistory, view: &'a View) -> Option<Exhibit<'a>> {
    let event = view.current.and_then(|token| history.event(view.trace, token));
    // The dictionary is shown as it stands after this token.
    let token = view.current.or(view.written.checked_sub(1))?;
    let width = history.steps.get(token)?.width;
    let mut shapes = match &event {
        Some(event) => {
            vec![Shape::Strip(reading(view, event)), Shape::Lines(vec![outcome(history, view, event)])]
        }
        None => vec![Shape::Lines(phrases(view))],
    };
    shapes.push(Shape::Gap);
    shapes.push(Shape::Table(entries(history, view, token, event.is_some())));
    let count = history.entry_count(token);
    let count = format!("{} {}", grouped(count), if count == 1 { "entry" } else { "entries" });
    Some(
        Exhibit::new("Dictionary", shapes)
            .detail(count)
            .detail(format!("index of {}", counted(width, "bit"))),
    )
}

fn label(view: &View, position: usize, within: &Range<usize>) -> String {
    view.input.alphabet.spaced(view.input.label_within(position, within))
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
    for token in view.trace.iter().take(MAX_PHRASES) {
        if token.index > 0 {
            line.push(Span::muted("│"));
        }
        line.push(Span::plain(text(view, token.input)).selecting(Selection::Token(token.index)));
    }
    let summary =
        format!("{} in {}", counted(view.trace.covered(), "symbol"), counted(view.trace.len(), "phrase"));
    vec![line, vec![Span::muted(summary)]]
}

/// The message, in which the known phrase is lit and the symbol that ends it stands out.
fn reading<'a>(view: &'a View, event: &PhraseEvent) -> Strip<'a> {
    let PhraseEvent { known, read, .. } = event.clone();
    let shown = 0..view.known.max(read.end);
    let places = 0..shown.end as isize;
    let anchor = Anchor::Before(read.end as isize);
    let cell = move |place: isize| {
        let position = place as usize;
        let tone = match position {
            _ if known.contains(&position) => SENT,
            _ if read.contains(&position) => NEW.underlined(),
            _ if position < known.start => Tone::PLAIN,
            _ => Tone::PENDING,
        };
        Span::new(label(view, position, &shown), tone).selecting(Selection::Position(position))
    };
    Strip { places, cell: Box::new(cell), anchor }
}

/// Such as `3 + b → 5`, with what is unusual about it.
fn outcome(history: &DictionaryHistory, view: &View, event: &PhraseEvent) -> Line {
    let new_index = event.step.change.new_index();
    let mut line = vec![Span::new(event.step.index.to_string(), SENT)];
    let mut last = event.known.end..event.read.end;
    if let Some(new) = event.offered.as_ref().filter(|_| history.is_late()) {
        line.extend([Span::muted(", and "), Span::plain(new.prefix)]);
        last = new.text.end - 1..new.text.end;
    }
    if !last.is_empty() {
        line.extend([Span::muted(" + "), Span::new(shortened(&text(view, last), 8), NEW)]);
    }
    if let Some(index) = new_index {
        line.extend([Span::muted(" → "), Span::new(index.to_string(), NEW)]);
    }
    line.push(Span::plain("  "));
    line.push(match working::remarks(view, event) {
        remarks if !remarks.is_empty() => Span::new(remarks, Tone::of(Ink::Warning).bold()),
        _ => Span::muted(if new_index.is_some() { "new entry" } else { "nothing new" }),
    });
    line
}

/// The dictionary after `token`. Later entries are listed too, unless a step would give them away.
fn entries<'a>(history: &'a DictionaryHistory, view: &'a View, token: usize, is_selected: bool) -> Table<'a> {
    let last = history.last_before_reset(token);
    let row_count = history.row_count(last.min(view.written.saturating_sub(1)).max(token));
    let step = is_selected.then(|| history.steps[token]);
    let sent = step.map(|step| history.row_of(step.index));
    let made = step.and_then(|step| step.change.new_index()).map(|index| history.row_of(index));
    let is_reset = step.is_some_and(|step| step.change == Change::Reset);
    let digits = history.entry_count(last).to_string().len().max(2);
    let columns = vec![
        Column::new("#", Align::Right, Width::AtLeast(digits)),
        Column::new("phrase", Align::Left, Width::Between(12, 29)),
        Column::new("from", Align::Left, Width::AtLeast(digits + 3)),
        Column::new("", Align::Right, Width::AtLeast(7)),
    ];
    let row = move |row: usize| {
        let (index, phrase, from, target, look) = match history.learned(view.trace, row, token) {
            Some((index, new)) => {
                let from =
                    format!("{}+{}", new.prefix, shortened(&text(view, new.text.end - 1..new.text.end), 4));
                let look = learned_look(history, index, is_reset, new.token > token);
                (index, text(view, new.text), from, Some(Selection::Token(new.token)), look)
            }
            None => {
                let Some(&(index, symbol)) = history.initial.entries.get(row) else { return Row::default() };
                let phrase = symbol.map_or("(empty)".into(), |id| view.input.alphabet.label(id));
                let look = (Tone::of(symbol.map_or(Ink::Muted, Ink::Symbol)), Span::plain(""));
                (index, phrase, String::new(), symbol.map(Selection::Symbol), look)
            }
        };
        let (tone, remark) = match look {
            _ if step.is_some_and(|step| step.index == index) => {
                (SENT, Span::accent(if view.is_decoding { "read" } else { "sent" }))
            }
            _ if made == Some(row) => (NEW, Span::new("new", NEW)),
            look => look,
        };
        let spans =
            vec![Span::new(index.to_string(), tone), Span::new(phrase, tone), Span::muted(from), remark];
        Row { pointer: (made == Some(row)).then_some(tone), ..Row::of_spans(spans, false, target) }
    };
    Table { columns, row_count, row: Box::new(row), focus: made.or(sent), pinned: sent }
}

/// The tone of a learned entry that the step does not use, and the remark on it.
fn learned_look(history: &DictionaryHistory, index: u32, is_dropped: bool, is_later: bool) -> (Tone, Span) {
    if is_dropped {
        return (Tone::PENDING.crossed_out(), Span::new("dropped", Tone::PENDING.crossed_out()));
    }
    let widens = index.is_power_of_two() && !history.initial.has_fixed_width;
    let remark = if widens { counted(index.ilog2() + 1, "bit") } else { String::new() };
    (if is_later { Tone::PENDING } else { Tone::PLAIN }, Span::muted(remark))
}
