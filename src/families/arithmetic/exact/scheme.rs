//! Writes and reads the chunks and their words.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::{One, Pow};

use super::number;
use crate::algorithms::arithmetic::{Interval, WordRule, midpoint_length, rescale};
use crate::algorithms::frequencies::Frequencies;
use crate::base::{BitReader, Error, Result, SymbolId, grouped};
use crate::codec::scheme::{Emitter, Notation, Receiver, Scheme};
use crate::codec::{Form, Scanner, SideInformation, Spelling, Token, TokenKind, Uses, write_digits};
use crate::families::arithmetic::table::{FrequencyTable, push_number, take_number};
use crate::source::{Fraction, Input};

/// The size that the numbers of one chunk may reach. Each symbol takes time in proportion to it.
const MAX_NUMBER_BITS: u64 = 1 << 17;
/// Checkpoints are kept until their scales have so many bits in all, which lasts for 65,536 symbols or more.
const MAX_CHECKPOINT_BITS: u64 = 1 << 27;

#[derive(Debug, Clone, Copy)]
pub struct ExactArithmetic {
    pub rule: WordRule,
    pub chunk: usize,
    pub length: Option<u64>,
}

pub enum ExactStep {
    /// Some symbols keep the numbers from before them.
    Symbol(Option<Box<Narrowed>>),
    /// A decoder's number, unless that is the word's bits. With it comes its text, if it was typed.
    Word(Option<Box<(Fraction, Option<String>)>>),
}

/// How far a chunk has come.
#[derive(Clone)]
pub struct Narrowed {
    pub interval: Interval,
    /// A decoder's number, rescaled to the interval, as a numerator and a denominator.
    pub value: Option<(BigUint, BigUint)>,
}

#[derive(Default)]
pub struct ExactModel {
    /// That of the latest chunk.
    pub interval: Option<Interval>,
    checkpoint_bits: u64,
}

type ExactReceiver<'a> = Receiver<'a, ExactStep, ExactModel>;

impl Narrowed {
    pub fn start(number: Option<Fraction>) -> Self {
        Self { interval: Interval::whole(), value: number.map(Fraction::into_raw) }
    }

    /// One turn. An encoder is given the symbol, and a decoder finds it.
    pub fn advance(&mut self, mut symbol: SymbolId, frequencies: &Frequencies<SymbolId>) -> Result<()> {
        if let Some((numerator, denominator)) = &mut self.value {
            symbol = rescale(numerator, denominator, frequencies);
        }
        self.interval.narrow(frequencies.slots(symbol)?);
        Ok(())
    }
}

impl ExactModel {
    /// The step of the symbol that follows `done` others of its chunk.
    fn step(&mut self, done: usize, state: &Narrowed) -> ExactStep {
        let bits = state.interval.scale.bits();
        // Longer numbers are kept less often.
        let spacing = (bits as usize).div_ceil(2048).next_power_of_two().max(16);
        if done == 0 || !done.is_multiple_of(spacing) || self.checkpoint_bits > MAX_CHECKPOINT_BITS {
            return ExactStep::Symbol(None);
        }
        self.checkpoint_bits += bits.max(2048);
        ExactStep::Symbol(Some(Box::new(state.clone())))
    }
}

/// The next bits, as the digits after the point. Zeros follow the last.
pub fn binary_fraction(mut bits: BitReader, width: u64) -> Fraction {
    Fraction::new_raw(take_number(&mut bits, width), BigUint::one() << width)
}

/// The symbols that a number stands for, and the value that is left.
fn symbols_of(
    number: Fraction,
    count: usize,
    frequencies: &Frequencies<SymbolId>,
) -> (Vec<SymbolId>, Fraction) {
    let (mut numerator, mut denominator) = number.into_raw();
    let symbols = (0..count).map(|_| rescale(&mut numerator, &mut denominator, frequencies)).collect();
    (symbols, Fraction::new_raw(numerator, denominator))
}

/// Writes a chunk's symbols, whose word starts at `start` in the coded data.
fn put_symbols(
    symbols: &[SymbolId],
    number: &Fraction,
    start: u64,
    frequencies: &Frequencies<SymbolId>,
    out: &mut ExactReceiver,
) -> Result<Interval> {
    let mut state = Narrowed::start(Some(number.clone()));
    let is_recorded = out.wants_steps();
    for (done, &symbol) in symbols.iter().enumerate() {
        out.push(symbol)?;
        let mut step = ExactStep::Symbol(None);
        if is_recorded {
            step = out.model.step(done, &state);
            state.advance(symbol, frequencies)?;
        }
        out.report(start, TokenKind::Codeword { symbol, updates: 0 }, step);
    }
    out.model.interval = Some(state.interval.clone());
    Ok(state.interval)
}

impl ExactArithmetic {
    fn frequencies(self, table: &FrequencyTable) -> Result<Frequencies<SymbolId>> {
        let frequencies = table.frequencies()?;
        let longest = MAX_NUMBER_BITS / frequencies.total().bits();
        if self.chunk.min(table.length) as u64 > longest {
            return Err(Error::usage(format!(
                "with these weights the exact numbers grow too long; set chunk to at most {longest}"
            )));
        }
        Ok(frequencies)
    }

    /// `span_of` tells where some bits stand in the coded data.
    fn read_words(
        self,
        table: &FrequencyTable,
        bits: &mut BitReader,
        span_of: impl Fn(Range<u64>) -> Range<u64>,
        out: &mut ExactReceiver,
    ) -> Result<()> {
        let frequencies = self.frequencies(table)?;
        let mut width = 64;
        for first in (0..table.length).step_by(self.chunk) {
            let count = self.chunk.min(table.length - first);
            let is_last = first + count == table.length;
            let scale = frequencies.total().clone().pow(count);
            if is_last {
                width = bits.remaining();
                if width == 0 || width > 2 * MAX_NUMBER_BITS {
                    return Err(Error::data(format!("{} bits cannot be the last word", grouped(width))));
                }
            }
            // An earlier word's length is known only after decoding. So more bits are taken until the number
            // stays in one interval however it goes on, which a midpoint word is sure to do.
            let (symbols, length) = loop {
                let (symbols, rest) = symbols_of(binary_fraction(bits.clone(), width), count, &frequencies);
                if is_last {
                    break (symbols, width);
                } else if rest.numer() + &scale <= *rest.denom() || width > scale.bits() {
                    break (symbols, midpoint_length(&(rest.denom() >> width), &scale));
                }
                width *= 2;
            };
            let word = bits.limited_to(length);
            let ahead = binary_fraction(bits.clone(), width);
            bits.skip(length)?;
            let span = span_of(word.position()..bits.position());
            // In bits that no encoder wrote, a word may name its interval only with the bits after it.
            let own = binary_fraction(word.clone(), length);
            let needs_more = out.wants_steps() && symbols_of(own.clone(), count, &frequencies).0 != symbols;
            put_symbols(&symbols, if needs_more { &ahead } else { &own }, span.start, &frequencies, out)?;
            out.bits().append(word);
            out.report(
                span.end,
                TokenKind::Overhead,
                ExactStep::Word(needs_more.then(|| Box::new((ahead, None)))),
            );
            width = length + length / 4;
        }
        Ok(())
    }
}

impl Scheme for ExactArithmetic {
    type Step = ExactStep;
    type Model = ExactModel;

    fn uses(&self) -> Uses {
        Uses { alphabet: true, weights: true }
    }

    fn encode(&self, input: Input, out: &mut Emitter<ExactStep, ExactModel>) -> Result<()> {
        let table = FrequencyTable::of(input);
        let frequencies = self.frequencies(&table)?;
        table.write(true, &mut out.table);
        for first in (0..table.length).step_by(self.chunk) {
            let end = table.length.min(first + self.chunk);
            let mut state = Narrowed::start(None);
            for (done, symbol) in input.message.slice(first..end).enumerate() {
                let step =
                    if out.wants_steps() { out.model.step(done, &state) } else { ExactStep::Symbol(None) };
                state.advance(symbol, &frequencies)?;
                out.emit(1, TokenKind::Codeword { symbol, updates: 0 }, step)?;
            }
            let rule = if end == table.length { self.rule } else { WordRule::Midpoint };
            let (word, length) = state.interval.binary_fraction(rule);
            push_number(&word, length, out.bits());
            out.emit(0, TokenKind::Overhead, ExactStep::Word(None))?;
            out.model.interval = Some(state.interval);
        }
        Ok(())
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut ExactReceiver) -> Result<()> {
        self.read_words(&FrequencyTable::read(true, table, out)?, payload, |bits| bits, out)
    }
}

impl Notation for ExactArithmetic {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, "").whole()
    }

    fn write_token(&self, _: Input, _: &Token, step: &ExactStep, bits: BitReader, text: &mut String) {
        match step {
            ExactStep::Word(Some(number)) if let Some(typed) = &number.1 => text.push_str(typed),
            _ => write_digits(bits, text),
        }
    }

    fn read(&self, notation: &mut Scanner, side: &SideInformation, out: &mut ExactReceiver) -> Result<()> {
        let table = FrequencyTable::agreed(self.length, side, out)?;
        let text = notation.rest();
        let Some(number) = number::parse(text).transpose()? else {
            let bits = notation.digits()?;
            let mut ends = vec![0];
            ends.extend(text.match_indices(['0', '1']).map(|(at, _)| at as u64 + 1));
            let span_of = |bits: Range<u64>| ends[bits.start as usize]..ends[bits.end as usize];
            return self.read_words(&table, &mut bits.reader(), span_of, out);
        };
        if table.length > self.chunk {
            return Err(Error::usage(format!("one number stands for one chunk; set chunk={}", table.length)));
        }
        let frequencies = self.frequencies(&table)?;
        let (symbols, _) = symbols_of(number.clone(), table.length, &frequencies);
        let interval = put_symbols(&symbols, &number, 0, &frequencies, out)?;
        // A number that is no binary fraction has no bits of its own. It counts as its interval's word.
        let (word, length) = match number.denom().count_ones() {
            1 => (number.numer().clone(), number.denom().bits() - 1),
            _ => interval.binary_fraction(self.rule),
        };
        push_number(&word, length, out.bits());
        let typed = Some(text.split_whitespace().collect());
        out.report(text.len() as u64, TokenKind::Overhead, ExactStep::Word(Some(Box::new((number, typed)))));
        Ok(())
    }
}
