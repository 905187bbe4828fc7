//! What ANS shows: the states in the order computed, each with its slot and its bits.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::scheme::{Ans, AnsState, bounded};
use crate::algorithms::ans::{self, Options, Step};
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::bits::digits;
use crate::base::{BitReader, Result, SymbolId, grouped};
use crate::codec::exhibit::{Align, Anchor, Emphasis, Exhibit, Ink, Shape, Span, Strip, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::codec::scheme::{Direction, Presenter, Run, Steps};
use crate::codec::{Order, Token};
use crate::families::arithmetic::replay::{state_before, usual_rows};
use crate::families::arithmetic::table::FrequencyTable;
use crate::source::Input;

impl Presenter for Ans {
    fn present(&self, input: Input, run: Run<AnsState>) -> Result<Presentation> {
        let mut table = FrequencyTable::new(input.alphabet, input.weights);
        if self.options.renormalises {
            let counts = bounded(&table)?.counts;
            let slots = input.alphabet.ids().map(|id| counts.slots(id));
            table.weights = slots.map(|slots| (slots.end - slots.start).into()).collect();
        }
        let record =
            Arc::new(AnsTurns { options: self.options, steps: run.steps, frequencies: table.frequencies()? });
        let stage = Stage::new("states").wide().with_exhibit(&record, AnsTurns::exhibit);
        Ok(Presentation::new(
            &record,
            AnsTurns::caption,
            vec![stage.with_working(&record, AnsTurns::working)],
        ))
    }

    fn label(&self, input: Input, token: &Token, _: &AnsState, _: BitReader) -> String {
        token.symbol().map_or("state".into(), |symbol| input.alphabet.label(symbol))
    }

    fn order(&self, direction: Direction) -> Order {
        let is_encoding = direction == Direction::Encoding;
        if self.options.renormalises == is_encoding { Order::Backwards } else { Order::Forwards }
    }
}

fn brief(number: &BigUint) -> String {
    if number.bits() <= 64 { number.to_string() } else { format!("({} bits)", grouped(number.bits())) }
}

fn cell(number: &BigUint) -> Value {
    Value::number(number.clone().into(), brief(number))
}

struct AnsTurns {
    options: Options,
    steps: Steps<AnsState>,
    frequencies: Frequencies<SymbolId>,
}

impl AnsTurns {
    fn push(&self, view: &View, state: &mut BigUint, index: usize) -> Option<Step<SymbolId>> {
        ans::push(state, view.trace.get(index)?.symbol()?, &self.frequencies, &self.options).ok()
    }

    fn pop(&self, view: &View, state: &mut BigUint, index: usize) -> Option<Step<SymbolId>> {
        let mut reader = view.payload.reader_of(view.trace.get(index)?.bits);
        ans::pop(state, &mut std::iter::from_fn(|| reader.bit().ok()), &self.frequencies, &self.options).ok()
    }

    fn before(&self, view: &View, token: usize) -> Option<BigUint> {
        let kept = |index: usize| match &self.steps[index] {
            AnsState::Bounded(state) => Some((*state).into()),
            AnsState::Textbook(state) => state.as_deref().cloned(),
        };
        let redo = |state: &mut BigUint, index| match view.is_decoding {
            true => self.pop(view, state, index).map(drop),
            false => self.push(view, state, index).map(drop),
        };
        state_before(view, token, kept, redo)
    }

    /// A row for each symbol.
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let [before, slot, after] = ["before", "slot", "after"].map(|key| (key, Align::Right));
        let [symbol, bits] = ["symbol", "bits"].map(|key| (key, Align::Left));
        let columns = if view.is_decoding {
            [before, slot, symbol, after, bits]
        } else {
            [symbol, before, after, slot, bits]
        };
        let length = view.trace.covered();
        let is_backwards = view.trace.order == Order::Backwards;
        // How many symbols the algorithm deals with before this token.
        let row_of = |token: Token| if is_backwards { length - token.input.end } else { token.input.start };
        let row = move |row: usize| {
            let token = view.trace.index_at_position(if is_backwards { length - 1 - row } else { row });
            WorkingRow { values: token.and_then(|token| self.values(view, token)).unwrap_or_default(), token }
        };
        let next =
            view.trace.get(view.trace.in_turn(view.written)).filter(|_| view.written < view.trace.len());
        let mut working = Working::new("States", &columns, next.map_or(length, row_of), row);
        working.focus = view
            .current
            .and_then(|token| view.trace.get(token))
            .map(|token| row_of(token).min(length.saturating_sub(1)));
        if !self.options.renormalises {
            // The state's size changes about evenly from the first row to the last.
            let symbols = |row: usize| if is_backwards { length - row } else { row };
            working.usual_rows =
                usual_rows((0..length).map(|row| view.payload.len() * symbols(row) as u64 / length as u64));
        }
        working
    }

    fn values(&self, view: &View, index: usize) -> Option<Vec<Value>> {
        let mut state = self.before(view, index)?;
        let name = |symbol| Value::symbol(view.input.alphabet, symbol);
        let shifted = |bits: Vec<bool>| Value::text(digits(bits)).in_tone(Tone::ACCENT);
        if view.is_decoding {
            let Step { before, slot, symbol, bits, after } = self.pop(view, &mut state, index)?;
            return Some(vec![cell(&before), cell(&slot), name(symbol), cell(&after), shifted(bits)]);
        }
        let Step { symbol, before, slot, bits, after } = self.push(view, &mut state, index)?;
        Some(vec![name(symbol), cell(&before), cell(&after), cell(&slot), shifted(bits)])
    }

    /// Every slot under the name of its symbol, with one lit.
    fn strip<'a>(&'a self, view: &'a View, lit: &BigUint) -> Option<Strip<'a>> {
        let lit = lit.to_isize()?;
        let alphabet = view.input.alphabet;
        let cell = move |slot: isize| {
            let (symbol, _) = self.frequencies.owner(&slot.unsigned_abs().into());
            let emphasis = if slot == lit { Emphasis::Lit } else { Emphasis::Plain };
            Span::new(alphabet.spaced(alphabet.label(symbol)), Tone::of(Ink::Symbol(symbol)).with(emphasis))
        };
        let places = 0..self.frequencies.total().to_isize()?;
        Some(Strip { places, cell: Box::new(cell), anchor: Anchor::Before(lit + 1) })
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        // The state that holds the current symbol: the decoder's before its turn, and the encoder's after it.
        let index = view.current_or_first();
        let mut state = self.before(view, index)?;
        if !view.is_decoding {
            self.push(view, &mut state, index);
        }
        let total = self.frequencies.total();
        let slot = &state % total;
        let line = vec![
            Span::muted(format!("{} mod {} is slot ", brief(&state), brief(total))),
            Span::accent(brief(&slot)),
        ];
        let mut shapes = vec![Shape::Lines(vec![line])];
        shapes.extend(self.strip(view, &slot).map(Shape::Strip));
        shapes.extend([Shape::Gap, Shape::Table(self.working(view).table(view))]);
        let order =
            if view.trace.order == Order::Backwards { "last symbol first" } else { "first symbol first" };
        Some(Exhibit::new("States", shapes).detail(order))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let mut state = self.before(view, index)?;
        let before = brief(&state);
        let Some(symbol) = token.symbol() else {
            let first = ans::first_state(&self.frequencies, &self.options);
            return Some(match (self.options.renormalises, view.is_decoding) {
                (true, false) => {
                    format!("The last state is sent first, as {before} − {first} = {}.", &state - &first)
                }
                (true, true) => {
                    format!("The first bits give the state: {first} + {} = {before}.", &state - &first)
                }
                (false, false) => format!("The last state, {before}, is the coded message."),
                (false, true) => format!(
                    "The state is {before}. Its symbols come off from the last to the first, and leave {first}."
                ),
            });
        };
        let name = view.input.excerpt(token.input);
        let Slots { start, end, total } = self.frequencies.slots(symbol).ok()?;
        let [frequency, start, total] = [&(end - start), start, total].map(brief);
        if view.is_decoding {
            let Step { slot, bits, after, .. } = self.pop(view, &mut state, index)?;
            let [slot, kept, after] = [&slot, &(&after >> bits.len()), &after].map(brief);
            let shift = if bits.is_empty() {
                String::new()
            } else {
                format!(" Shifting in {} makes it {after}.", digits(bits))
            };
            return Some(format!(
                "slot = {before} mod {total} = {slot}: write {name}. \
                 state = ⌊{before}/{total}⌋ × {frequency} + {slot} − {start} = {kept}.{shift}"
            ));
        }
        let step = self.push(view, &mut state, index)?;
        let [kept, after] = [&(step.before >> step.bits.len()), &step.after].map(brief);
        let shift = if step.bits.is_empty() {
            String::new()
        } else {
            format!("{before} would grow too large, so {} is shifted out. ", digits(step.bits))
        };
        Some(format!(
            "{shift}For {name}, state = ⌊{kept}/{frequency}⌋ × {total} + {start} + {kept} mod {frequency} = {after}."
        ))
    }
}
