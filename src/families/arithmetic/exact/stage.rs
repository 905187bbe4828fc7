//! What exact arithmetic coding shows: the nested intervals of a chunk, and its word within the last.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use super::number::{leading_zeros, show};
use super::scheme::{ExactArithmetic, ExactModel, ExactStep, Narrowed, binary_fraction};
use crate::algorithms::arithmetic::{Interval, WordRule};
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::{BitReader, Result, SymbolId, counted, grouped, shortened};
use crate::codec::exhibit::{Align, Exhibit, IntervalRow, Intervals, Shape, Share, View};
use crate::codec::recording::{LastInterval, OwnFigures, Presentation, Stage, Value, Working, WorkingRow};
use crate::codec::scheme::{Presenter, Run, Steps};
use crate::codec::{FieldCutter, Token, write_digits};
use crate::families::arithmetic::replay::{state_before, usual_rows};
use crate::families::arithmetic::table::FrequencyTable;
use crate::source::{Fraction, Input, quotient};

/// A thinner share is drawn only where it is chosen.
const MIN_SHARE: f64 = 0.002;
/// So many characters of a word or a typed number are shown.
const MAX_SHOWN: usize = 24;

impl Presenter for ExactArithmetic {
    fn present(&self, input: Input, run: Run<ExactStep, ExactModel>) -> Result<Presentation> {
        let frequencies = FrequencyTable::new(input.alphabet, input.weights).frequencies()?;
        let is_wide = |&id: &SymbolId| input.weights.probability(input.weights.get(id)) >= MIN_SHARE;
        let shares =
            input.alphabet.ids().filter(is_wide).filter_map(|id| share(input, &frequencies, id)).collect();
        let end = self.stop.end_in(input.alphabet)?;
        let record =
            Arc::new(Narrowing { options: self.clone(), steps: run.steps, frequencies, shares, end });
        let stage = Stage::new("intervals").wide().with_exhibit(&record, Narrowing::exhibit);
        Ok(Presentation::new(
            &record,
            Narrowing::caption,
            vec![stage.with_working(&record, Narrowing::working)],
        ))
    }

    fn label(&self, input: Input, token: &Token, _: &ExactStep, _: BitReader) -> String {
        token.symbol().map_or("word".into(), |symbol| input.alphabet.label(symbol))
    }

    fn fields(&self, _: Input, _: &Token, _: &ExactStep, bits: &mut FieldCutter) {
        bits.take_rest("a binary fraction");
    }

    fn figures(&self, model: &ExactModel) -> OwnFigures {
        let exact = model.interval.clone().unwrap_or_else(Interval::whole);
        let interval = LastInterval { ends: ends(&exact), exact, follows_others: model.chunks > 1 };
        OwnFigures { interval: Some(interval), ..OwnFigures::default() }
    }
}

fn share(input: Input, frequencies: &Frequencies<SymbolId>, symbol: SymbolId) -> Option<Share> {
    let Slots { start, end, total } = frequencies.slots(symbol).ok()?;
    let name = shortened(&input.alphabet.label(symbol), 12);
    Some(Share { symbol, name, from: quotient(start, total), to: quotient(end, total) })
}

/// A number with three or four digits that are not zero.
fn brief(above: &BigUint, below: &BigUint) -> String {
    show(above, below, leading_zeros(above, below) + 4)
}

/// A number near the interval, with enough digits to tell the interval's ends apart.
fn near(interval: &Interval, above: &BigUint, below: &BigUint) -> String {
    show(above, below, leading_zeros(&interval.width, &interval.scale) + 3)
}

fn ends(interval: &Interval) -> [String; 2] {
    [&interval.low, &(&interval.low + &interval.width)].map(|end| near(interval, end, &interval.scale))
}

struct Narrowing {
    options: ExactArithmetic,
    steps: Steps<ExactStep>,
    frequencies: Frequencies<SymbolId>,
    shares: Vec<Share>,
    end: Option<SymbolId>,
}

impl Narrowing {
    /// The tokens of the chunk that holds this one. The last is its word, unless the run ends before that.
    fn tokens_of_chunk(&self, token: usize) -> Range<usize> {
        let first = token - token % (self.options.chunk + 1);
        first..self.steps.len().min(first + self.options.chunk + 1)
    }

    /// The number that stands for the chunk of this token, and its text if it was typed.
    fn number(&self, view: &View, token: usize) -> Option<(Fraction, Option<String>)> {
        let word = view.trace.get(self.tokens_of_chunk(token).end - 1)?;
        match &self.steps[word.index] {
            ExactStep::Word(Some(number)) => Some(*number.clone()),
            ExactStep::Word(None) => {
                Some((binary_fraction(view.payload.reader_of(word.bits.clone()), word.bit_len()), None))
            }
            ExactStep::Symbol(_) => None,
        }
    }

    fn before(&self, view: &View, token: usize) -> Option<Narrowed> {
        let kept = |index: usize| match &self.steps[index] {
            ExactStep::Symbol(Some(checkpoint)) => Some(*checkpoint.clone()),
            _ if index > self.tokens_of_chunk(token).start => None,
            _ if view.is_decoding => Some(Narrowed::start(Some(self.number(view, index)?.0))),
            _ => Some(Narrowed::start(None)),
        };
        let redo = |state: &mut Narrowed, index| {
            state.advance(view.trace.get(index)?.symbol()?, &self.frequencies).ok()
        };
        state_before(view, token, kept, redo)
    }

    /// The chunk's number as it was typed, or else in decimal.
    fn number_text(&self, view: &View, token: usize, interval: &Interval) -> Option<String> {
        let (number, typed) = self.number(view, token)?;
        Some(typed.map_or_else(
            || near(interval, number.numer(), number.denom()),
            |text| shortened(&text, MAX_SHOWN),
        ))
    }

    fn word_digits(view: &View, token: &Token) -> String {
        let mut digits = String::new();
        write_digits(
            view.payload.reader_of(token.bits.clone()).limited_to(MAX_SHOWN as u64 + 1),
            &mut digits,
        );
        shortened(&digits, MAX_SHOWN)
    }

    fn interval_row(&self, view: &View, index: usize) -> Option<IntervalRow> {
        let token = view.trace.get(index)?;
        let interval = self.before(view, index)?.interval;
        let [low, high] = ends(&interval);
        let mut row = IntervalRow { low, high, chosen: None, mark: None, token: index };
        if !view.is_done(index) {
            return Some(row);
        } else if let Some(symbol) = token.symbol() {
            row.chosen = share(view.input, &self.frequencies, symbol);
            return Some(row);
        }
        let mut name = self.number_text(view, index, &interval)?;
        if !view.is_decoding {
            name = format!("0.{}₂ = {name}", Self::word_digits(view, &token));
        }
        let (above, below) = self.number(view, index)?.0.into_raw();
        let past_low = above * &interval.scale - &interval.low * &below;
        row.mark = Some((quotient(&past_low, &(&interval.width * below)), name));
        Some(row)
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let Range { start: first, end } = self.tokens_of_chunk(view.current_or_first());
        let intervals = Intervals {
            shares: &self.shares,
            row_count: end.min(view.written + 1).saturating_sub(first),
            row: Box::new(move |row| self.interval_row(view, first + row).unwrap_or_default()),
            focus: view.current.map(|current| current - first),
        };
        let chunk = self.options.chunk;
        let detail = match view.input.message.len().div_ceil(chunk) {
            ..=1 => String::new(),
            chunks => format!("chunk {} of {}", grouped(first / (chunk + 1) + 1), grouped(chunks)),
        };
        let footer = self.final_tag(view, end - 1).map_or(String::new(), |tag| format!("tag {tag}"));
        Some(Exhibit::new("Intervals", vec![Shape::Intervals(intervals)]).detail(detail).footer(footer))
    }

    /// The tag of the interval that this token is the word of, once all its symbols are done.
    fn final_tag(&self, view: &View, word: usize) -> Option<String> {
        if view.written < word || view.trace.get(word)?.symbol().is_some() {
            return None;
        }
        Some(shortened(&self.before(view, word)?.interval.tag(), MAX_SHOWN))
    }

    /// A row for each symbol.
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let chunk = self.options.chunk;
        let keys: &[&str] =
            if view.is_decoding { &["value", "symbol"] } else { &["symbol", "width", "low", "high"] };
        let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Left)).collect();
        let row_count = view.trace.get(view.written).map_or(view.trace.covered(), |next| next.input.start);
        let row = move |position: usize| {
            let index = position + position / chunk;
            WorkingRow { values: self.values(view, index).unwrap_or_default(), token: Some(index) }
        };
        let given =
            self.number(view, 0).filter(|_| view.is_decoding).map_or(0, |(number, _)| number.denom().bits());
        let size = |position: usize| given + (position % chunk + 1) as u64 * self.frequencies.total().bits();
        let usual_rows = usual_rows((0..row_count).map(size));
        Working { usual_rows, ..Working::new("Intervals", &columns, row_count, row) }
    }

    fn values(&self, view: &View, index: usize) -> Option<Vec<Value>> {
        let symbol = view.trace.get(index)?.symbol()?;
        let name = Value::symbol(view.input.alphabet, symbol);
        let cell = |above: &BigUint, below: &BigUint, shown| {
            Value::number(Fraction::new_raw(above.clone(), below.clone()), shown)
        };
        let Narrowed { mut interval, value } = self.before(view, index)?;
        if let Some((above, below)) = &value {
            return Some(vec![cell(above, below, brief(above, below)), name]);
        }
        let width = cell(&interval.width, &interval.scale, brief(&interval.width, &interval.scale));
        interval.narrow(self.frequencies.slots(symbol).ok()?);
        let [low, high] = ends(&interval);
        let high = cell(&(&interval.low + &interval.width), &interval.scale, high);
        Some(vec![name, width, cell(&interval.low, &interval.scale, low), high])
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let before = self.before(view, index)?;
        let [low, high] = ends(&before.interval);
        let Some(symbol) = token.symbol() else {
            if view.is_decoding {
                let number = self.number_text(view, index, &before.interval)?;
                let last = index.checked_sub(1).and_then(|last| view.trace.get(last)?.symbol());
                let reason = match self.end {
                    Some(end) if last == Some(end) => "That was the end symbol, so the chunk ends here",
                    _ => "All symbols of the chunk are read",
                };
                return Some(format!("{reason}. {number} lies in its last interval, [{low}, {high})."));
            }
            let is_last = token.input.end == view.input.message.len();
            let rule = match self.options.rule {
                WordRule::Shortest if is_last => "The shortest binary fraction in",
                WordRule::Inside if is_last => "The shortest word that stays inside",
                _ => "The first ⌈−log2 width⌉ + 1 bits of the midpoint of",
            };
            let size = counted(token.bit_len(), "bit");
            let word = Self::word_digits(view, &token);
            let tag = shortened(&before.interval.tag(), MAX_SHOWN);
            return Some(format!(
                "{rule} [{low}, {high}): {word}, {size}. The shortest decimal inside is {tag}."
            ));
        };
        let name = view.input.excerpt(token.input);
        let Slots { start, end, total } = self.frequencies.slots(symbol).ok()?;
        let [from, to, probability] = [start, end, &(end - start)].map(|slots| brief(slots, total));
        let mut after = before.clone();
        after.advance(symbol, &self.frequencies).ok()?;
        if let Some((old, new)) = before.value.zip(after.value) {
            let number = self.number_text(view, index, &before.interval)?;
            let [old, new] = [old, new].map(|(above, below)| brief(&above, &below));
            let divisor = if probability.contains('/') { format!("({probability})") } else { probability };
            return Some(format!(
                "{number} lies {old} of the way through [{low}, {high}), in the share [{from}, {to}): write {name}. \
                 value = ({old} − {from}) / {divisor} = {new}."
            ));
        }
        let width = brief(&before.interval.width, &before.interval.scale);
        let [new_low, new_high] = ends(&after.interval);
        Some(format!(
            "{name} has the share [{from}, {to}): low = {low} + {width} × {from} = {new_low}, \
             high = {low} + {width} × {to} = {new_high}."
        ))
    }
}
