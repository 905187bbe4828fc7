//! What exact arithmetic coding shows: the nested intervals of a chunk, and its word within the last.

use std::ops::Range;
use std::sync::Mutex;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::One;

use super::interval::{Interval, WordRule};
use crate::base::{Result, SymbolId, counted, grouped, shortened};
use crate::codec::exhibit::{self, Align, Exhibit, IntervalRow, Intervals, Shape, Share, Span, View};
use crate::codec::{Stage, TokenKind, write_digits};
use crate::families::arithmetic::table::{Table, take_number};
use crate::source::{Input, Weight, quotient};

/// A thinner share is drawn only where it is chosen.
const MIN_SHARE: f64 = 0.002;

#[derive(Debug)]
pub struct Narrowing {
    starts: Vec<Weight>,
    shares: Vec<Share>,
    chunk: usize,
    rule: WordRule,
    /// The token that was last asked about, and the interval before it. Most questions are about the next.
    last: Mutex<(usize, Interval)>,
}

impl Narrowing {
    pub fn new(input: Input, chunk: usize, rule: WordRule) -> Result<Self> {
        let starts = Table::of(input).starts()?;
        let mut stage =
            Self { starts, shares: Vec::new(), chunk, rule, last: Mutex::new((0, Interval::whole())) };
        let is_wide = |&id: &SymbolId| input.weights.probability(input.weights.get(id)) >= MIN_SHARE;
        stage.shares = input.alphabet.ids().filter(is_wide).map(|id| stage.share(input, id)).collect();
        Ok(stage)
    }

    fn total(&self) -> &Weight {
        &self.starts[self.starts.len() - 1]
    }

    fn share(&self, input: Input, symbol: SymbolId) -> Share {
        let [from, to] = [0, 1].map(|end| quotient(&self.starts[symbol as usize + end], self.total()));
        Share { symbol, name: shortened(&input.alphabet.label(symbol), 12), from, to }
    }

    /// The symbol's share, such as `[0.5, 0.8)`.
    fn share_text(&self, symbol: SymbolId) -> String {
        let mut share = Interval::whole();
        share.narrow(&self.starts, symbol);
        bracketed(&share)
    }

    /// The tokens of the chunk that holds this one. The last is its word.
    fn tokens_of_chunk(&self, view: &View, token: usize) -> Range<usize> {
        let first = token / (self.chunk + 1) * (self.chunk + 1);
        first..view.trace.len().min(first + self.chunk + 1)
    }

    fn before(&self, view: &View, token: usize) -> Interval {
        let first = self.tokens_of_chunk(view, token).start;
        let mut last = self.last.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if !(first..=token).contains(&last.0) {
            *last = (first, Interval::whole());
        }
        for symbol in (last.0..token).filter_map(|index| view.trace.get(index)?.symbol()) {
            last.1.narrow(&self.starts, symbol);
        }
        last.0 = token;
        last.1.clone()
    }

    /// The number that stands for the chunk of this token, as typed or as written.
    fn number(&self, view: &View, token: usize) -> Option<Ratio<BigUint>> {
        let word = view.trace.get(self.tokens_of_chunk(view, token).end - 1)?;
        match word.kind {
            TokenKind::Framing([above, below, _]) if below > 0 => {
                Some(Ratio::new_raw(above.into(), below.into()))
            }
            TokenKind::Framing(_) => {
                let bits = take_number(&mut view.payload.reader_of(word.bits.clone()), word.bit_len());
                Some(Ratio::new_raw(bits, BigUint::one() << word.bit_len()))
            }
            _ => None,
        }
    }

    fn word_digits(view: &View, token: usize) -> String {
        let mut digits = String::new();
        if let Some(word) = view.trace.get(token) {
            write_digits(view.payload.reader_of(word.bits).limited_to(25), &mut digits);
        }
        shortened(&digits, 24)
    }

    fn row(&self, view: &View, token: usize) -> IntervalRow {
        let interval = self.before(view, token);
        let [low, high] = interval.ends();
        let symbol = view.trace.get(token).and_then(|token| token.symbol());
        let is_written = token < view.written;
        let number = self.number(view, token).filter(|_| symbol.is_none() && is_written);
        let mark = number.map(|number| {
            let value = interval.show(number.numer(), number.denom());
            let name = if view.is_decoding {
                value
            } else {
                format!("0.{}₂ = {value}", Self::word_digits(view, token))
            };
            (interval.place_of(&number), name)
        });
        let chosen = symbol.filter(|_| is_written).map(|symbol| self.share(view.input, symbol));
        IntervalRow { low, high, chosen, mark, token }
    }
}

fn bracketed(interval: &Interval) -> String {
    let [low, high] = interval.ends();
    format!("[{low}, {high})")
}

impl Stage for Narrowing {
    fn name(&self) -> &'static str {
        "intervals"
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let tokens = self.tokens_of_chunk(view, view.current_or_first());
        let first = tokens.start;
        let row_count = tokens.end.min(view.written + 1).saturating_sub(first);
        let focus = view.current.map(|current| current - first);
        let intervals = Intervals {
            shares: &self.shares,
            row_count,
            row: Box::new(move |row| self.row(view, first + row)),
            focus,
        };
        let chunks = view.input.message.len().div_ceil(self.chunk);
        let place = format!("chunk {} of {}", grouped(first / (self.chunk + 1) + 1), grouped(chunks));
        Some(Exhibit::new("Intervals", vec![Shape::Intervals(intervals)]).detail(if chunks > 1 {
            place
        } else {
            String::new()
        }))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let mut interval = self.before(view, index);
        let before = bracketed(&interval);
        let Some(symbol) = token.symbol() else {
            let rule = match self.rule {
                WordRule::Shortest if token.input.end == view.input.message.len() => {
                    "The shortest binary fraction in"
                }
                WordRule::Inside if token.input.end == view.input.message.len() => {
                    "The shortest word that stays inside"
                }
                _ => "The first ⌈−log2 width⌉ + 1 bits of the midpoint of",
            };
            return Some(format!(
                "{rule} {before}: {}, {}.",
                Self::word_digits(view, index),
                counted(token.bit_len(), "bit")
            ));
        };
        interval.narrow(&self.starts, symbol);
        let name = view.input.excerpt(token.input);
        Some(format!(
            "{name} has the share {}, so {before} narrows to {}.",
            self.share_text(symbol),
            bracketed(&interval)
        ))
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let interval = self.before(view, index);
        let number = self.number(view, index)?;
        let value = interval.show(number.numer(), number.denom());
        let Some(symbol) = token.symbol() else {
            return Some(format!(
                "All symbols of the chunk are read. {value} lies in its last interval, {}.",
                bracketed(&interval)
            ));
        };
        let name = view.input.excerpt(token.input);
        let place = interval.place_of(&number);
        Some(format!(
            "{value} lies {place:.4} of the way through {}, in the share {} of {name}: write {name}.",
            bracketed(&interval),
            self.share_text(symbol)
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, exhibit::Table<'a>)> {
        let headings =
            [("symbol", Align::Left), ("share", Align::Left), ("low", Align::Left), ("high", Align::Left)];
        let table = view.token_table(&headings, move |index, token| {
            let mut interval = self.before(view, index);
            let Some(symbol) = token.symbol() else {
                return ["word", &Self::word_digits(view, index), "", ""].map(Span::plain).into();
            };
            interval.narrow(&self.starts, symbol);
            let [low, high] = interval.ends().map(Span::plain);
            vec![view.symbol_span(symbol), Span::plain(self.share_text(symbol)), low, high]
        });
        Some(("Intervals", table))
    }
}
