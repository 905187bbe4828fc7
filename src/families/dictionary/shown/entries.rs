//! The right pane: the dictionary as a list, with the working beside it when the pane is zoomed.

use std::ops::Range;

use super::history::DictionaryHistory;
use super::working;
use crate::algorithms::lz78::Change;
use crate::base::grouped;
use crate::codec::exhibit::{
    Align, Cell, Column, Emphasis, Exhibit, Ink, Line, Row, Selection, Shape, Span, Table, Tone, View,
};

/// The look of the entry whose index is sent.
pub const SENT: Tone = Tone::of(Ink::Accent).bold().with(Emphasis::Lit);
/// The look of what the dictionary learns.
pub const NEW: Tone = Tone::of(Ink::Success).bold();
/// The look of what a decoder does not know yet, and of anything else that is unusual.
pub const UNUSUAL: Tone = Tone::of(Ink::Warning).bold();

/// A wider phrase is shown by its two ends and its length.
const MAX_WIDTH: usize = 12;

pub fn exhibit<'a>(history: &'a DictionaryHistory, view: &'a View) -> Option<Exhibit<'a>> {
    let token = history.shown_token(view)?;
    let table = Shape::Table(EntryRows::new(history, view, token).table());
    let shapes = vec![table, Shape::Aside(working::phrases(history, view).table(view))];
    let footer = history.next_free(token).map_or("full".into(), |index| format!("next free {index}"));
    let count = history.entry_count(token);
    let count = format!("{} {}", grouped(count), if count == 1 { "entry" } else { "entries" });
    Some(Exhibit::new("Dictionary", shapes).detail(count).footer(footer))
}

/// The dictionary after one token.
struct EntryRows<'a> {
    history: &'a DictionaryHistory,
    view: &'a View<'a>,
    token: usize,
    /// The rows of the entry that the token sends and of the one that it makes.
    sent: Option<usize>,
    made: Option<usize>,
    /// The row of the entry that a late decoder has begun.
    open: Option<usize>,
}

impl<'a> EntryRows<'a> {
    fn new(history: &'a DictionaryHistory, view: &'a View, token: usize) -> Self {
        let step = history.steps[token];
        let is_phrase = view.trace.get(token).is_some_and(|token| !token.input.is_empty());
        let sent = is_phrase.then(|| history.row_of(step.index));
        let made = step.change.new_index().map(|index| history.row_of(index));
        let open = history.open_index(view.trace, token).map(|_| history.row_count(token));
        Self { history, view, token, sent, made, open }
    }

    /// Later entries are listed too, unless a step would give them away.
    fn table(self) -> Table<'a> {
        let last = self.history.last_before_reset(self.token).min(self.view.written.saturating_sub(1));
        let row_count =
            self.history.row_count(last.max(self.token)).max(self.open.map_or(0, |open| open + 1));
        let columns = vec![
            Column::fitting(" #", Align::Right),
            Column::fitting("phrase", Align::Left),
            Column::fitting("from", Align::Left).spare(1),
            // The blanks keep the room of the longest remark.
            Column::fitting("    ", Align::Left).spare(0),
        ];
        let (focus, pinned) = (self.open.or(self.made).or(self.sent), self.sent);
        Table { pinned, ..Table::of_columns(columns, row_count, focus, move |row| self.row(row)) }
    }

    fn row(&self, row: usize) -> Row {
        let Self { history, view, token, .. } = *self;
        if self.open == Some(row) {
            return self.open_row().unwrap_or_default();
        }
        let mut remark = Span::plain("");
        // It overrules the symbols' own colours.
        let mut look = None;
        let (index, mut phrase, from, target) = match history.learned(view.trace, row, token) {
            Some((index, new)) => {
                if history.steps[token].change == Change::Reset {
                    look = Some(Tone::PENDING.crossed_out());
                    remark = Span::muted("gone");
                } else if new.token > token {
                    look = Some(Tone::PENDING);
                }
                let from = format!("{}+{}", new.prefix, symbol_label(view, new.text.end - 1));
                (index, spelled(view, new.text), from, Some(Selection::Token(new.token)))
            }
            None => {
                let Some(&(index, symbol)) = history.initial.entries.get(row) else { return Row::default() };
                let phrase = symbol.map_or(Span::muted("(empty)"), |id| view.symbol_span(id));
                (index, vec![phrase], String::new(), symbol.map(Selection::Symbol))
            }
        };
        let mut index = Span::new(index.to_string(), look.unwrap_or(Tone::PLAIN));
        if self.made == Some(row) {
            index.tone = NEW;
            remark = Span::new("new", NEW);
        }
        if self.sent == Some(row) {
            index.tone = SENT;
            remark = match view.is_decoding {
                _ if self.made == Some(row) => Span::new("read", UNUSUAL),
                true => Span::accent("read"),
                false => Span::accent("sent"),
            };
        }
        for span in &mut phrase {
            span.tone = look.unwrap_or(span.tone);
        }
        let cells =
            vec![Cell::Text(index), Cell::Line(phrase), Cell::Text(Span::muted(from)), Cell::Text(remark)];
        let is_pointed_at = self.made.or(self.sent) == Some(row);
        Row { cells, pointer: is_pointed_at.then_some(NEW), target }
    }

    /// The last phrase and a symbol that only the next index will tell.
    fn open_row(&self) -> Option<Row> {
        let Self { history, view, token, .. } = *self;
        let index = history.open_index(view.trace, token)?;
        let mut phrase = spelled(view, view.trace.get(token)?.input);
        phrase.push(Span::new("?", UNUSUAL));
        let from = Span::muted(format!("{}+?", history.steps[token].index));
        let cells = vec![
            Cell::text(index.to_string(), UNUSUAL),
            Cell::Line(phrase),
            Cell::Text(from),
            Cell::text("open", UNUSUAL),
        ];
        let next = Some(token + 1).filter(|&next| next < view.trace.len());
        Some(Row { cells, pointer: None, target: next.map(Selection::Token) })
    }
}

fn symbol_label(view: &View, position: usize) -> String {
    let alphabet = view.input.alphabet;
    alphabet.brief(&alphabet.label(view.input.message.get(position))).to_owned()
}

/// A phrase with each symbol in its colour, and named as in the trie.
pub fn spelled(view: &View, positions: Range<usize>) -> Line {
    let span = |position: usize| {
        Span::new(symbol_label(view, position), Tone::of(Ink::Symbol(view.input.message.get(position))))
    };
    let unit = view.input.alphabet.unit();
    let has_long_labels =
        positions.clone().take(MAX_WIDTH).any(|position| span(position).text.chars().count() > 1);
    let gap = if unit.is_number() || has_long_labels && !unit.is_text() { " " } else { "" };
    let most = if gap.is_empty() { MAX_WIDTH } else { MAX_WIDTH / 3 };
    let is_long = positions.len() > most;
    let mut line = Line::new();
    for position in positions.clone().take(if is_long { most / 2 } else { most }) {
        line.extend([span(position), Span::plain(gap)]);
    }
    line.pop();
    if is_long {
        let length = Span::muted(format!(" ({})", grouped(positions.len())));
        line.extend([Span::muted("…"), span(positions.end - 1), length]);
    }
    line
}
