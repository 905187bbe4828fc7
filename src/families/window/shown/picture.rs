//! The middle pane: the window at one token, with the arrow of its copy.

use std::cmp::Ordering;
use std::ops::Range;

use super::model::{WindowModel, WindowTokens};
use super::rivals::Rivals;
use crate::algorithms::lz77::Match;
use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::{
    Arrow, Bracket, Cards, Echo, Echoes, Emphasis, Exhibit, Ink, Line, Selection, Shape, Span, Tone, View,
    WindowFigure,
};
use crate::codec::{Token, TokenKind};

/// The columns in which both parts of the window have room for their names and sizes.
pub const LEAST_WIDTH: i32 = 38;

const MAX_SYMBOL_WIDTH: usize = 8;
const MAX_TOKEN_WIDTH: usize = 24;
/// No pane or page has rows for more.
const MAX_ECHOES: usize = 6;
const NOTABLE: Tone = Tone::of(Ink::Warning);

impl WindowModel {
    pub fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = view.trace.get(view.featured()?)?;
        let mut shapes = vec![Shape::Window(Box::new(self.figure(view, &token)))];
        let rules = if self.is_decoding() { vec![self.field_names()] } else { self.search_rules() };
        shapes.extend(rules.into_iter().map(Shape::Paragraph));
        shapes.push(Shape::Gap);
        let cards = Cards::of_tokens(view, |token| saving(view, token));
        shapes.push(Shape::Cards(Cards { focus: Some(token.index), ..cards }).spare());
        Some(Exhibit::new("Sliding window", shapes).at_token(view, token.index))
    }

    fn figure<'a>(&'a self, view: &'a View, token: &Token) -> WindowFigure<'a> {
        let here = token.input.start as isize;
        let end = token.input.end as isize;
        let (distance, length) =
            token.copy().map_or((0, 0), |copy| (copy.offset as isize, copy.length as isize));
        let source = here - distance..here - distance + length;
        let size = self.window.buffer_size();
        let before = self.buffer_bracket(token);
        let after = self.ahead_bracket(view, token);
        let window = before.places.start..after.places.end;
        let copied = source.clone();
        let cell = move |place: isize| {
            let own = Tone::of(self.ink(view, place));
            let tone = match place {
                _ if (here..here + length).contains(&place) => Tone::ACCENT.with(Emphasis::Lit),
                _ if copied.contains(&place) => own.bold().underlined(),
                _ if (here..end).contains(&place) => own.with(Emphasis::Selected),
                _ if window.contains(&place) => own,
                _ => Tone::PENDING,
            };
            self.cell(view, place, tone)
        };
        let echoes = match self.is_decoding() {
            _ if token.input.is_empty() => remark("It stands for no data."),
            true => copying(token, &source),
            false => self.searching(view, token),
        };
        let places = self.first_place()..view.input.message.len() as isize;
        WindowFigure {
            most_before: size.min(places.len()),
            most_after: self.look_ahead_size().min(places.len()),
            known: if view.is_decoding { end } else { places.end },
            places,
            cell: Box::new(cell),
            before,
            after,
            number: Box::new(
                move |distance| if self.window.counts_from_left { size - distance } else { distance },
            ),
            number_name: if self.window.counts_from_left { "place" } else { "how far back" },
            arrow: token
                .copy()
                .map(|copy| Arrow { from: source, label: self.offset_name(copy.offset as usize) }),
            pointer: Some(here + length).filter(|&place| place < end),
            result: result(view, token),
            echoes,
        }
    }

    /// A preloaded symbol that the message lacks has no colour.
    fn ink(&self, view: &View, place: isize) -> Ink {
        let symbol = self.symbol(view.input, place);
        if view.input.alphabet.ids().contains(&symbol) { Ink::Symbol(symbol) } else { Ink::Plain }
    }

    pub(super) fn cell(&self, view: &View, place: isize, tone: Tone) -> Span {
        let label = shortened(view.input.alphabet.brief(&self.label(view.input, place)), MAX_SYMBOL_WIDTH);
        Span { target: usize::try_from(place).ok().map(Selection::Position), ..Span::new(label, tone) }
    }

    /// A typed token may point beyond the window that the options state, and then that size is not named.
    fn buffer_bracket(&self, token: &Token) -> Bracket {
        let size = self.window.buffer_size();
        let places = self.buffer(token.input.start);
        match token.copy().map(|copy| copy.offset as isize) {
            Some(distance) if self.is_decoding() && distance as usize > size => Bracket {
                places: places.end - distance..places.end,
                names: ["written before", "before"].map(String::from),
            },
            _ => Bracket {
                places,
                names: ["search buffer", "buffer"].map(|name| format!("{name} {}", grouped(size))),
            },
        }
    }

    /// A decoder sees no further than the token itself.
    fn ahead_bracket(&self, view: &View, token: &Token) -> Bracket {
        let (positions, names) = if self.is_decoding() {
            (token.input.clone(), ["written now", "new"].map(String::from))
        } else {
            let size = grouped(self.look_ahead_size());
            (
                self.look_ahead(view.input, token.input.start),
                ["look-ahead", "ahead"].map(|name| format!("{name} {size}")),
            )
        };
        Bracket { places: positions.start as isize..positions.end as isize, names }
    }

    fn offset_name(&self, distance: usize) -> String {
        if self.window.counts_from_left {
            format!("place {}", grouped(self.window.buffer_size() - distance))
        } else {
            format!("{} back", grouped(distance))
        }
    }

    /// The best of the other matches, each with the reason why it lost.
    fn searching(&self, view: &View, token: &Token) -> Echoes {
        let mut rivals = Rivals::of(self, view.input, token).matches;
        // Matches that are too short matter only where there is no other.
        rivals.retain(|rival| token.copy().is_none() || rival.length >= self.min_match());
        if rivals.is_empty() {
            return remark(if token.copy().is_some() { "no other match" } else { "no match" });
        }
        let taken = token.copy().map_or(0, |copy| copy.length as usize);
        let echo = |&Match { distance, length }: &Match| {
            let offset = self.offset_name(distance);
            let remark = match length.cmp(&taken) {
                Ordering::Equal => Span::new(format!("{offset}: a tie"), NOTABLE),
                // DEFLATE's search is not exact.
                Ordering::Greater if length >= self.min_match() => {
                    Span::new(format!("{offset}: unused"), NOTABLE)
                }
                _ => Span::muted(format!("{offset}, {} long", grouped(length))),
            };
            let start = token.input.start as isize - distance as isize;
            Echo { from: start..start + length as isize, to: None, remark }
        };
        Echoes {
            rows: rivals.iter().take(MAX_ECHOES).map(echo).collect(),
            focus: 0,
            total: Some(rivals.len()),
        }
    }

    /// What the options lay down for the search.
    pub(super) fn search_rules(&self) -> Vec<Line> {
        let longest = grouped(self.window.max_match);
        let lengths = match self.tokens {
            WindowTokens::Flagged { min_match } if min_match <= self.window.max_match => {
                format!("length {min_match}–{longest}")
            }
            _ => format!("length ≤ {longest}"),
        };
        let overlap = match self.window.allows_overlap {
            true => "a match may overlap the look-ahead",
            false => "a match must end inside the buffer",
        };
        let ties = format!(" · ties: the {}", self.tie_winner());
        vec![vec![Span::muted(lengths), Span::muted(ties)], vec![Span::muted(overlap)]]
    }

    /// The names of a token's fields, which are all that a decoder needs to know.
    pub(super) fn field_names(&self) -> Line {
        let offset = if self.window.counts_from_left { "place from left" } else { "how far back" };
        vec![Span::muted(match self.tokens {
            WindowTokens::Triples { .. } => format!("({offset}, length, symbol)"),
            WindowTokens::Flagged { .. } => format!("match: ({offset}, length)"),
        })]
    }
}

fn result(view: &View, token: &Token) -> Span {
    let kind = if matches!(token.kind, TokenKind::Literal(_)) { "literal " } else { "" };
    Span::new(format!("{kind}{}", shortened(&(view.label)(token), MAX_TOKEN_WIDTH)), Tone::PLAIN.bold())
}

fn remark(text: &str) -> Echoes {
    Echoes { rows: vec![Echo { from: 0..0, to: None, remark: Span::muted(text) }], focus: 0, total: None }
}

/// A decoder copies one symbol at a time, and so may read what the same token has written. The first symbol
/// for which it does so stays in view.
fn copying(token: &Token, source: &Range<isize>) -> Echoes {
    let Some(copy) = token.copy() else { return remark("nothing is copied") };
    let (distance, length) = (copy.offset as usize, copy.length as usize);
    let focus = if copy.overlaps() { distance } else { 0 };
    let first = (focus + 1).saturating_sub(MAX_ECHOES);
    let mut rows = Vec::new();
    for done in (first..length).take(MAX_ECHOES) {
        let from = source.start + done as isize;
        let count = format!("{} of {}", grouped(done + 1), grouped(length));
        let remark =
            if done < distance { Span::muted(count) } else { Span::new(count + ": just written", NOTABLE) };
        rows.push(Echo { from: from..from + 1, to: Some(from + distance as isize), remark });
    }
    Echoes { rows, focus: focus - first, total: None }
}

/// The bits that a token saves or wastes.
fn saving(view: &View, token: &Token) -> Span {
    if token.input.is_empty() {
        return Span::muted(counted(token.bit_len(), "bit"));
    }
    let before = token.plain_bits(view.input);
    let ink = match token.bit_len().cmp(&before) {
        Ordering::Less => Ink::Success,
        Ordering::Equal => Ink::Muted,
        Ordering::Greater => Ink::Warning,
    };
    Span::new(format!("{}→{} bits", grouped(before), grouped(token.bit_len())), Tone::of(ink))
}
