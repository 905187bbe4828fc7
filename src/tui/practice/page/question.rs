//! The question as rows: the task with its conventions, what is given, and the text with the place reached.

use unicode_segmentation::UnicodeSegmentation;

use super::words::{hanging, label, words};
use crate::base::visible;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::layout::wrapping::wrapped_line;
use crate::study::exercises::Given;
use crate::study::practice::Session;
use crate::tui::practice::sitting::Sitting;
use crate::tui::widgets::{columns, spans};

/// A longer piece of the text goes on in the next row, and does not start there.
const LONGEST_PIECE: i32 = 24;
/// In a narrow window, a longer label does not push the other rows aside.
const LONGEST_LABEL: i32 = 14;

/// The rows of the question for one width.
pub struct QuestionRows<'a> {
    sitting: &'a Sitting,
    width: i32,
    /// Where the labels end.
    indent: i32,
}

impl<'a> QuestionRows<'a> {
    pub fn new(sitting: &'a Sitting, width: i32) -> Self {
        let statement = &sitting.statement;
        let mut widest =
            columns(statement.text_label.unwrap_or_default()).max(columns(written_label(&sitting.session)));
        for Given::Text { label, .. } | Given::Table { label, .. } in &statement.given {
            if columns(label) <= LONGEST_LABEL.max(width / 5) {
                widest = widest.max(columns(label));
            }
        }
        Self { sitting, width, indent: widest + 2 }
    }

    pub fn task(&self) -> Vec<Line> {
        wrapped_line(&words(&self.sitting.statement.task, Tone::PLAIN.bold()), self.width)
    }

    /// The task and the conventions as one paragraph.
    pub fn running(&self) -> Vec<Line> {
        let statement = &self.sitting.statement;
        let mut line = words(&format!("{} ", statement.task), Tone::PLAIN.bold());
        line.extend(words(&statement.conventions.join(" "), Tone::PLAIN));
        wrapped_line(&line, self.width)
    }

    /// The task, and each convention in rows of its own.
    pub fn listed(&self) -> Vec<Line> {
        let mut rows = self.task();
        for sentence in &self.sitting.statement.conventions {
            rows.extend(hanging(vec![Span::muted("· ")], &words(sentence, Tone::PLAIN), self.width));
        }
        rows
    }

    /// All that the question says.
    pub fn whole(&self) -> Vec<Line> {
        let mut rows = self.listed();
        rows.push(Line::new());
        rows.extend(self.given());
        rows.extend(self.text(&self.sitting.session, usize::MAX));
        let form = &self.sitting.statement.form;
        if !form.is_empty() {
            rows.push(Line::new());
            rows.extend(wrapped_line(&words(&format!("On paper: {form}"), Tone::MUTED), self.width));
        }
        rows
    }

    pub fn given(&self) -> Vec<Line> {
        let mut rows = Vec::new();
        for given in &self.sitting.statement.given {
            rows.extend(match given {
                Given::Text { label: name, text } => {
                    hanging(label(name, self.indent), &words(text, Tone::PLAIN), self.width)
                }
                Given::Table { label: name, entries } => self.table(name, entries),
            });
        }
        rows
    }

    /// The names have their symbols' colours only if all are symbols, so that none stands out.
    fn table(&self, name: &str, entries: &[(String, String)]) -> Vec<Line> {
        let source = &self.sitting.session.solution().source;
        let symbol =
            |(name, _): &(String, String)| source.alphabet.ids().find(|&id| source.name(id) == *name);
        let symbols: Option<Vec<_>> = entries.iter().map(symbol).collect();
        let mut rows = Vec::new();
        let mut row = label(name, self.indent);
        for (index, (name, value)) in entries.iter().enumerate() {
            let ink = symbols.as_ref().map_or(Ink::Plain, |symbols| Ink::Symbol(symbols[index]));
            let mut entry = vec![
                Span::new(visible(name), Tone::of(ink).bold()),
                Span::muted(": "),
                Span::plain(visible(value)),
            ];
            if index > 0 && spans::width(&row) + 2 + spans::width(&entry) > self.width {
                rows.push(std::mem::replace(&mut row, label("", self.indent)));
            } else if index > 0 {
                entry.insert(0, Span::plain("  "));
            }
            row.extend(entry);
        }
        rows.push(row);
        rows
    }

    /// At most so many rows of the given text, around the place that is reached.
    pub fn text(&self, session: &Session, most: usize) -> Vec<Line> {
        let text = session.text();
        let Some(name) = self.sitting.statement.text_label.filter(|_| !text.given.is_empty()) else {
            return Vec::new();
        };
        let (rows, reached) = self.in_rows(&text.given, text.place);
        let first = reached.saturating_sub(most.saturating_sub(1) / 2).min(rows.len().saturating_sub(most));
        self.labelled(name, rows, first, most)
    }

    /// The last rows of what is written so far.
    pub fn written(&self, session: &Session, most: usize) -> Vec<Line> {
        let (rows, _) = self.in_rows(&session.text().written, None);
        let first = rows.len().saturating_sub(most);
        self.labelled(written_label(session), rows, first, most)
    }

    /// Each piece has a blank in front, or the pointer. Also returns the pointer's row.
    fn in_rows(&self, pieces: &[Span], place: Option<usize>) -> (Vec<Line>, usize) {
        // A column is left for the sign of more rows.
        let room = (self.width - self.indent).max(2);
        let mut rows = Vec::new();
        let mut row = Line::new();
        let mut reached = 0;
        for (index, piece) in pieces.iter().enumerate() {
            let width = columns(&piece.text);
            let least = if width > LONGEST_PIECE { 1 } else { width };
            if !row.is_empty() && spans::width(&row) + 1 + least > room {
                rows.push(std::mem::take(&mut row));
            }
            let mut tone = piece.tone;
            if place == Some(index) {
                reached = rows.len();
                tone = tone.bold();
            }
            row.push(if place == Some(index) { Span::accent("▸") } else { Span::plain(" ") });
            for grapheme in piece.text.graphemes(true) {
                if spans::width(&row) + columns(grapheme) > room {
                    rows.push(std::mem::replace(&mut row, vec![Span::plain(" ")]));
                }
                row.push(Span::new(grapheme, tone));
            }
        }
        rows.push(row);
        (rows, reached)
    }

    /// So many rows from `first` on, with an ellipsis where others are left out.
    fn labelled(&self, name: &str, rows: Vec<Line>, first: usize, most: usize) -> Vec<Line> {
        let count = rows.len();
        let mut shown = Vec::new();
        for (index, row) in rows.into_iter().enumerate().skip(first).take(most) {
            let name = Span::muted(if index == first { name } else { "" });
            let mut line = spans::padded(vec![name], self.indent - 2);
            line.push(Span::muted(if index == first && first > 0 { "…" } else { " " }));
            line.extend(row);
            if index - first + 1 == most && index + 1 < count {
                line.push(Span::muted("…"));
            }
            shown.push(line);
        }
        shown
    }
}

fn written_label(session: &Session) -> &'static str {
    if session.solution().decoding.is_some() { "Decoded" } else { "Written" }
}
