//! What window codecs show: the window at one token, and the table of tokens that textbooks print.

use std::ops::Range;
use std::sync::Arc;

use super::model::{EqualMatches, WindowModel};
use crate::base::{counted, grouped, shortened};
use crate::codec::Token;
use crate::codec::exhibit::{
    Align, Anchor, Arrow, Bracket, Cell, Column, Emphasis, Exhibit, Ink, Line, Marks, Row, Selection, Shape,
    Span, Strip, Stroke, Table, Tone, Underline, View, Width,
};
use crate::codec::recording::Stage;

/// The looks of the symbols that are copied, of their copy, and of an equally long match.
const SOURCE: Tone = Tone::of(Ink::Success);
const MATCH: Tone = Tone::of(Ink::Accent);
const EQUAL: Tone = Tone::of(Ink::Warning);

const MAX_SYMBOL_WIDTH: usize = 10;
const MAX_LISTED_OFFSETS: usize = 5;

/// The parts of the window at one token.
struct WindowParts {
    buffer: Range<isize>,
    look_ahead: Range<isize>,
    /// What the token copies, and where to.
    source: Range<isize>,
    matched: Range<isize>,
    /// The symbol that it spells out, if any.
    literal: Range<isize>,
}

impl WindowModel {
    pub fn stage(self: &Arc<Self>) -> Stage {
        Stage::new("window").with_exhibit(self, Self::exhibit)
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.featured()?;
        let token = view.trace.get(index)?;
        let equal = match token.copy() {
            Some(copy) if !view.is_decoding => self.equal_matches(view.input, token.input.start, copy),
            _ => EqualMatches::default(),
        };
        let shapes = vec![
            Shape::Strip(self.strip(view, &token, &equal)),
            Shape::Lines(remarks(view, &token, &equal)),
            Shape::Gap,
            Shape::Table(self.history(view, index)),
        ];
        let mut details = vec![view.place_of(index)];
        if let Some(ahead) = self.window.look_ahead {
            details.push(format!(
                "buffer {} + look-ahead {}",
                grouped(self.window.buffer_size()),
                grouped(ahead)
            ));
        }
        Some(Exhibit { title: "Sliding window".into(), details, footer: String::new(), shapes })
    }

    fn places(&self, view: &View, token: &Token) -> WindowParts {
        let here = token.input.start as isize;
        let offset = token.copy().map_or(0, |copy| copy.offset as isize);
        let length = token.copy().map_or(0, |copy| copy.length as isize);
        // A decoder sees no further than the token itself.
        let seen = if view.is_decoding { token.input.len() } else { self.look_ahead };
        WindowParts {
            buffer: self.buffer_start(token.input.start)..here,
            look_ahead: here..view.input.message.len().min(token.input.start + seen) as isize,
            source: here - offset..here - offset + length,
            matched: here..here + length,
            literal: here + length..token.input.end as isize,
        }
    }

    fn cell(&self, view: &View, place: isize, tone: Tone) -> Span {
        let label = shortened(&self.label(view.input, place), MAX_SYMBOL_WIDTH);
        Span::new(view.input.alphabet.spaced(label), tone)
    }

    /// The text under the search buffer and the look-ahead, with an arrow from the source to the match.
    fn strip<'a>(&'a self, view: &'a View, token: &Token, equal: &EqualMatches) -> Strip<'a> {
        let places = self.places(view, token);
        let shifted =
            |&offset: &usize| places.matched.start - offset as isize..places.matched.end - offset as isize;
        let equal: Vec<Range<isize>> = equal.offsets.iter().map(shifted).collect();
        let anchor = Anchor::Divider(places.buffer.end, Some(Box::new(marks(view, token, &places, &equal))));
        let cell = move |place: isize| {
            let tone = match place {
                _ if places.matched.contains(&place) => MATCH.with(Emphasis::Lit),
                _ if places.literal.contains(&place) => Tone::PLAIN.with(Emphasis::Selected),
                _ if places.source.contains(&place) => SOURCE.with(Emphasis::Lit),
                _ if equal.iter().any(|other| other.contains(&place)) => EQUAL,
                _ if (places.buffer.start..places.look_ahead.end).contains(&place) => Tone::PLAIN,
                _ => Tone::PENDING,
            };
            Span {
                target: usize::try_from(place).ok().map(Selection::Position),
                ..self.cell(view, place, tone)
            }
        };
        Strip { places: self.first_place()..view.known as isize, cell: Box::new(cell), anchor }
    }

    /// A row for each token, with the window as it stood then.
    fn history<'a>(&'a self, view: &'a View, featured: usize) -> Table<'a> {
        let row = move |index: usize| {
            let Some(token) = view.trace.get(index) else { return Row::default() };
            let label = Cell::text((view.label)(&token), Tone::PLAIN.with(view.emphasis(index)));
            Row {
                cells: vec![label, Cell::Strip(self.history_strip(view, &token))],
                pointer: (index == featured).then_some(Tone::PLAIN.bold()),
                target: Some(Selection::Token(index)),
            }
        };
        let ahead = if view.is_decoding { "written" } else { "look-ahead" };
        let columns = vec![
            Column::new("token", Align::Left, Width::AtLeast(9)),
            Column::new("buffer", Align::Divider(ahead), Width::Rest),
        ];
        Table { columns, row_count: view.written, row: Box::new(row), focus: Some(featured), pinned: None }
    }

    fn history_strip<'a>(&'a self, view: &'a View, token: &Token) -> Strip<'a> {
        let WindowParts { buffer, look_ahead, source, matched, literal } = self.places(view, token);
        let cell = move |place: isize| {
            let tone = match place {
                _ if matched.contains(&place) => MATCH.bold().underlined(),
                _ if source.contains(&place) => SOURCE.bold().underlined(),
                _ if literal.contains(&place) => Tone::PLAIN.bold(),
                _ => Tone::PENDING,
            };
            self.cell(view, place, tone)
        };
        Strip {
            places: buffer.start..look_ahead.end,
            cell: Box::new(cell),
            anchor: Anchor::Divider(buffer.end, None),
        }
    }
}

/// Source and match have a row each, so that an overlap shows as one line above the other.
fn marks(view: &View, token: &Token, places: &WindowParts, equal: &[Range<isize>]) -> Marks {
    let underline =
        |places: &Range<isize>, row, stroke, tone| Underline { places: places.clone(), row, stroke, tone };
    let mut underlines: Vec<_> =
        equal.iter().map(|other| underline(other, 0, Stroke::Dashed, EQUAL)).collect();
    underlines.push(underline(&places.source, 0, Stroke::Solid, SOURCE));
    underlines.push(underline(&places.matched, 1, Stroke::Solid, MATCH));
    underlines.push(underline(
        &places.literal,
        token.copy().is_some().into(),
        Stroke::Pointer,
        Tone::PLAIN.bold(),
    ));
    let arrow = token.copy().map(|copy| Arrow {
        from: places.source.clone(),
        label: Span::new(format!("{} back", grouped(copy.offset)), SOURCE),
    });
    let ahead = if view.is_decoding { ["written now", "new"] } else { ["look-ahead", "ahead"] };
    Marks {
        before: Bracket { places: places.buffer.clone(), names: ["search buffer", "buffer"] },
        after: Bracket { places: places.look_ahead.clone(), names: ahead },
        underlines,
        arrow,
    }
}

/// Three lines: the token and its cost, then what the strip cannot say.
fn remarks(view: &View, token: &Token, equal: &EqualMatches) -> Vec<Line> {
    let cost = format!("  {} → {}", grouped(token.plain_bits(view.input)), counted(token.bit_len(), "bit"));
    let mut lines =
        vec![vec![Span::new((view.label)(token), Tone::PLAIN.bold()), Span::new(cost, Tone::MUTED)]];
    match token.copy() {
        None if token.input.is_empty() => lines.push(vec![Span::new("It stands for no data.", Tone::MUTED)]),
        None => lines.push(vec![Span::new("Nothing is copied.", Tone::MUTED)]),
        Some(copy) if copy.overlaps() => {
            let reread = counted(copy.length - copy.offset, "symbol");
            lines.push(vec![Span::new(format!("Overlap: it rereads {reread}."), Tone::PLAIN)]);
        }
        Some(_) => {}
    }
    if !equal.offsets.is_empty() {
        let listed: Vec<String> =
            equal.offsets.iter().take(MAX_LISTED_OFFSETS).map(usize::to_string).collect();
        let more = if listed.len() < equal.offsets.len() || equal.is_partial { " …" } else { "" };
        lines.push(vec![Span::new(format!("┄ also matches {}{more} back", listed.join(", ")), EQUAL)]);
    }
    lines.resize(3, Line::new());
    lines
}
