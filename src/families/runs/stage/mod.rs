//! What run-length codecs show: the lengths of the runs, each run over its token, and the working.

mod captions;
mod histogram;
mod wording;

use std::sync::{Arc, OnceLock};

pub use captions::action;
use histogram::{RunHistogram, shortest_paying};
pub use wording::RunWording;

use crate::base::{counted, grouped, shortened};
use crate::codec::exhibit::{Align, Bar, Card, Cards, Exhibit, Ink, Shape, Span, Tone, View};
use crate::codec::recording::{Presentation, Stage, Unsuited, Value, Working};
use crate::codec::scheme::{Direction, Run};
use crate::codec::{Token, write_digits};
use crate::source::Input;

/// The working spells a run out if that takes at most so many columns.
const LONGEST_SPELLED: usize = 6;

struct RunRecord<R> {
    rule: R,
    totals: RunTotals,
    histogram: OnceLock<RunHistogram>,
}

#[derive(Default)]
struct RunTotals {
    /// How many tokens take fewer bits than their symbols did, and how many symbols those stand for.
    wins: usize,
    winning_symbols: usize,
    /// How many tokens take more.
    losses: usize,
    plain_bits: u64,
}

pub fn present<R: RunWording>(rule: &R, input: Input, run: Run<()>) -> Presentation {
    let mut totals = RunTotals::default();
    for token in run.trace.iter() {
        let before = token.plain_bits(input);
        if token.bit_len() < before {
            totals.wins += 1;
            totals.winning_symbols += token.input.len();
        }
        totals.losses += usize::from(token.bit_len() > before);
        totals.plain_bits += before;
    }
    let has_few_runs = 4 * totals.winning_symbols < run.trace.covered();
    let is_unsuited =
        run.direction == Direction::Encoding && has_few_runs && run.trace.bit_count() >= totals.plain_bits;
    let unsuited = is_unsuited.then(|| Unsuited::Poor(what_would_suit(rule, input, totals.wins)));
    let record = Arc::new(RunRecord { rule: rule.clone(), totals, histogram: OnceLock::new() });
    let stage = Stage::new("runs")
        .with_left(&record, RunRecord::lengths)
        .with_exhibit(&record, RunRecord::exhibit)
        .with_working(&record, RunRecord::working);
    Presentation::new(&record, RunRecord::caption, vec![stage]).unsuited(unsuited)
}

fn what_would_suit(rule: &impl RunWording, input: Input, wins: usize) -> String {
    let here = match shortest_paying(rule, input) {
        Some(length) if wins == 0 => format!("A run pays from length {length}, and here none is so long."),
        Some(length) => format!("A run pays from length {length}, and here few are so long."),
        None => "With these options no run pays.".to_owned(),
    };
    format!("This codec suits {}. {here}", rule.suited_input())
}

impl<R: RunWording> RunRecord<R> {
    fn lengths<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let histogram =
            self.histogram.get_or_init(|| RunHistogram::new(&self.rule, view.input, view.trace.covered()));
        let token = view.current.and_then(|index| view.trace.get(index));
        let position = token.and_then(|token| token.input.clone().next());
        let is_in_run =
            |&position: &usize| self.rule.counts_runs_of(view.input, view.input.message.get(position));
        Some(histogram.exhibit(view, position.filter(is_in_run)))
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let change = |token: &Token| Card::change(token.plain_bits(view.input), token.bit_len());
        let cards = Shape::Cards(Cards::of_tokens(view, change));
        let mut exhibit = match view.picture_width {
            Some(width) => Exhibit::new("Picture", vec![Shape::Pixels(width), Shape::Gap, cards.spare()]),
            None => Exhibit::new("Runs", vec![cards]).detail("bits saved (−), added (+)"),
        };
        let RunTotals { wins, losses, plain_bits, .. } = self.totals;
        let (before, after) = match view.selected.and_then(|index| view.trace.get(index)) {
            Some(token) => {
                exhibit.footer = format!("token {} {}", grouped(token.index + 1), outcome(view, &token));
                (token.plain_bits(view.input), token.bit_len())
            }
            None if view.written < view.trace.len() => return Some(exhibit),
            None => {
                let tokens = counted(view.trace.len(), "token");
                exhibit.footer = format!("{tokens}: {} save, {} add", grouped(wins), grouped(losses));
                (plain_bits, view.trace.bit_count())
            }
        };
        exhibit.shapes.push(Shape::Bars(vec![
            Bar { name: "before", bits: before, tone: Tone::MUTED },
            Bar { name: "after", bits: after, tone: Card::change(before, after).tone },
        ]));
        Some(exhibit)
    }

    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let keys = if view.is_decoding { ["token", "text"] } else { ["text", "token"] };
        let mut columns = keys.map(|key| (key, Align::Left)).to_vec();
        if self.rule.has_binary_fields() {
            columns.push(("bits", Align::Left));
        }
        let sizes = if view.is_decoding { ["coded", "plain"] } else { ["plain", "coded"] };
        columns.extend(sizes.map(|key| (key, Align::Right)));
        let working = Working::of_tokens("Working", &columns, view, move |token| {
            let text = text_of(view.input, token);
            let bits = view.payload.reader_of(token.bits.clone());
            let notation = self.rule.notation_of(view.input, token, bits);
            let label = Span::plain(shortened(&(view.label)(token), 40));
            let mut row = vec![text, Value::text(notation).shown_as(label)];
            let mut sizes = [token.plain_bits(view.input), token.bit_len()].map(Value::text);
            if view.is_decoding {
                row.reverse();
                sizes.reverse();
            }
            if self.rule.has_binary_fields() {
                row.push(self.fields(view, token));
            }
            row.extend(sizes);
            row
        });
        working.spare(&["plain", "coded", "bits"])
    }

    /// The bits of the count and of the symbol, with a blank between them.
    fn fields(&self, view: &View, token: &Token) -> Value {
        let middle = token.bits.start + u64::from(self.rule.count_bits(token));
        let mut digits = String::new();
        write_digits(view.payload.reader_of(token.bits.start..middle), &mut digits);
        if !digits.is_empty() {
            digits.push(' ');
        }
        write_digits(view.payload.reader_of(middle..token.bits.end), &mut digits);
        Value::text(&digits).shown_as(Span::plain(shortened(&digits, 42)))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        Some(captions::caption(&self.rule, view, &view.trace.get(index)?))
    }
}

/// The token's symbols. A long run is shown by its length.
fn text_of(input: Input, token: &Token) -> Value {
    let text = Value::excerpt(input, token.input.clone());
    let Some(symbol) = token.symbol() else { return text };
    let tone = Tone::of(Ink::Symbol(symbol));
    if input.excerpt(token.input.clone()).chars().count() <= LONGEST_SPELLED || token.input.len() == 1 {
        return text.in_tone(tone);
    }
    text.shown_as(Span::new(
        format!("{} × {}", grouped(token.input.len()), input.alphabet.label(symbol)),
        tone,
    ))
}

fn outcome(view: &View, token: &Token) -> String {
    let before = token.plain_bits(view.input);
    match token.bit_len() {
        after if after < before => format!("saves {}", counted(before - after, "bit")),
        after if after > before => format!("adds {}", counted(after - before, "bit")),
        _ => "breaks even".to_owned(),
    }
}
