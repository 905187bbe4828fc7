//! Writes and reads the chunks and their words.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::{One, Pow};

use super::number;
use crate::algorithms::arithmetic::{Interval, WordRule, midpoint_length, rescale};
use crate::algorithms::frequencies::Frequencies;
use crate::base::{BitReader, Error, Result, SymbolId, counted, grouped};
use crate::codec::scheme::{Emitter, Notation, Receiver, Scheme};
use crate::codec::{
    Form, Scanner, SideInformation, Spelling, Token, TokenKind, TokenShape, Uses, write_digits,
};
use crate::families::arithmetic::stop::{Stop, StopOptions};
use crate::families::arithmetic::table::{FrequencyTable, push_number, take_number};
use crate::source::{Fraction, Input};

/// The size that the numbers of one chunk may reach. Each symbol takes time in proportion to it.
const MAX_NUMBER_BITS: u64 = 1 << 17;
/// Checkpoints are kept until their scales have so many bits in all, which lasts for 65,536 symbols or more.
const MAX_CHECKPOINT_BITS: u64 = 1 << 27;

#[derive(Debug, Clone)]
pub struct ExactArithmetic {
    pub rule: WordRule,
    pub chunk: usize,
    pub stop: StopOptions,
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
    pub chunks: usize,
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

/// The symbols that a number stands for, and the value that is left. They stop early after the `end` symbol.
fn symbols_of(
    number: Fraction,
    count: usize,
    end: Option<SymbolId>,
    frequencies: &Frequencies<SymbolId>,
) -> (Vec<SymbolId>, Fraction) {
    let (mut numerator, mut denominator) = number.into_raw();
    let mut symbols = Vec::with_capacity(count);
    while symbols.len() < count && !has_ended(&symbols, end) {
        symbols.push(rescale(&mut numerator, &mut denominator, frequencies));
    }
    (symbols, Fraction::new_raw(numerator, denominator))
}

fn has_ended(symbols: &[SymbolId], end: Option<SymbolId>) -> bool {
    end.is_some() && symbols.last().copied() == end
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
    out.model.chunks += 1;
    Ok(state.interval)
}

/// What a decoder has found out about the next word.
struct FoundWord {
    symbols: Vec<SymbolId>,
    length: u64,
    /// The bits that were looked at, which may be more than the word has.
    width: u64,
}

/// Decodes a chunk of at most `count` symbols, looking at `width` bits first. The last word is all that is left.
fn find_word(
    bits: &BitReader,
    mut width: u64,
    count: usize,
    mut is_last: bool,
    end: Option<SymbolId>,
    frequencies: &Frequencies<SymbolId>,
) -> Result<FoundWord> {
    let decode = |width: u64| symbols_of(binary_fraction(bits.clone(), width), count, end, frequencies);
    let scale = frequencies.total().clone().pow(count);
    // An earlier word's length is known only after decoding. So more bits are taken until the number
    // stays in one interval however it goes on, which a midpoint word is sure to do.
    while !is_last {
        let (symbols, rest) = decode(width);
        let is_settled = rest.numer() + &scale <= *rest.denom() || width > scale.bits();
        if !is_settled {
            width *= 2;
        } else if has_ended(&symbols, end) {
            is_last = true;
        } else {
            return Ok(FoundWord {
                symbols,
                length: midpoint_length(&(rest.denom() >> width), &scale),
                width,
            });
        }
    }
    let length = bits.remaining();
    if length == 0 || length > 2 * MAX_NUMBER_BITS {
        return Err(Error::data(format!("{} bits cannot be the last word", grouped(length))));
    }
    Ok(FoundWord { symbols: decode(length).0, length, width: length })
}

impl ExactArithmetic {
    /// The most symbols that a chunk can have. Fails if a message of this length needs more.
    fn longest_chunk(&self, frequencies: &Frequencies<SymbolId>, length: Option<usize>) -> Result<usize> {
        let longest = (MAX_NUMBER_BITS / frequencies.total().bits()) as usize;
        if self.chunk.min(length.unwrap_or(1)) > longest {
            return Err(Error::usage(format!(
                "with these weights the exact numbers grow too long; set chunk to at most {longest}"
            )));
        }
        Ok(self.chunk.min(longest))
    }

    /// `span_of` tells where some bits stand in the coded data.
    fn read_words(
        &self,
        frequencies: &Frequencies<SymbolId>,
        stop: Stop,
        bits: &mut BitReader,
        span_of: impl Fn(Range<u64>) -> Range<u64>,
        out: &mut ExactReceiver,
    ) -> Result<()> {
        let chunk = self.longest_chunk(frequencies, stop.length)?;
        let mut first_width = 64;
        let mut left = stop.most();
        while left > 0 {
            let count = chunk.min(left);
            let FoundWord { symbols, length, width } =
                find_word(bits, first_width, count, count == left, stop.end, frequencies)?;
            left = if has_ended(&symbols, stop.end) { 0 } else { left - count };
            let can_go_on = length < bits.remaining() && chunk == self.chunk;
            if left > 0 && stop.length.is_none() && !can_go_on {
                let how = format!("in {}", counted(out.len() + count, "symbol"));
                return Err(stop.missing_end(out.alphabet(), &how));
            }
            let word = bits.limited_to(length);
            let ahead = binary_fraction(bits.clone(), width);
            bits.skip(length)?;
            let span = span_of(word.position()..bits.position());
            // In bits that no encoder wrote, a word may name its interval only with the bits after it.
            let own = binary_fraction(word.clone(), length);
            let needs_more =
                out.wants_steps() && symbols_of(own.clone(), count, stop.end, frequencies).0 != symbols;
            put_symbols(&symbols, if needs_more { &ahead } else { &own }, span.start, frequencies, out)?;
            out.bits().append(word);
            out.report(
                span.end,
                TokenKind::Overhead,
                ExactStep::Word(needs_more.then(|| Box::new((ahead, None)))),
            );
            first_width = length + length / 4;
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
        let length = input.message.len();
        let table = FrequencyTable::new(input.alphabet, input.weights);
        let frequencies = table.frequencies()?;
        self.longest_chunk(&frequencies, Some(length))?;
        self.stop.write(input, &mut out.table)?;
        table.write(&mut out.table);
        for first in (0..length).step_by(self.chunk) {
            let end = length.min(first + self.chunk);
            let mut state = Narrowed::start(None);
            for (done, symbol) in input.message.slice(first..end).enumerate() {
                let step =
                    if out.wants_steps() { out.model.step(done, &state) } else { ExactStep::Symbol(None) };
                state.advance(symbol, &frequencies)?;
                out.emit(1, TokenKind::Codeword { symbol, updates: 0 }, step)?;
            }
            let rule = if end == length { self.rule } else { WordRule::Midpoint };
            let (word, word_length) = state.interval.binary_fraction(rule);
            push_number(&word, word_length, out.bits());
            out.emit(0, TokenKind::Overhead, ExactStep::Word(None))?;
            out.model.interval = Some(state.interval);
            out.model.chunks += 1;
        }
        Ok(())
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut ExactReceiver) -> Result<()> {
        let stop = self.stop.read(table, out)?;
        let frequencies = FrequencyTable::read(out.alphabet(), table)?.frequencies()?;
        self.read_words(&frequencies, stop, payload, |bits| bits, out)
    }
}

impl Notation for ExactArithmetic {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, "").shaped(TokenShape::Digits).whole()
    }

    fn write_token(&self, _: Input, _: &Token, step: &ExactStep, bits: BitReader, text: &mut String) {
        match step {
            ExactStep::Word(Some(number)) if let Some(typed) = &number.1 => text.push_str(typed),
            _ => write_digits(bits, text),
        }
    }

    fn read(&self, notation: &mut Scanner, side: &SideInformation, out: &mut ExactReceiver) -> Result<()> {
        let stop = self.stop.agreed(side, out)?;
        let frequencies = FrequencyTable::new(out.alphabet(), &side.weights).frequencies()?;
        let text = notation.rest();
        let Some(number) = number::parse(text).transpose()? else {
            let bits = notation.digits()?;
            let mut ends = vec![0];
            ends.extend(text.match_indices(['0', '1']).map(|(at, _)| at as u64 + 1));
            let span_of = |bits: Range<u64>| ends[bits.start as usize]..ends[bits.end as usize];
            return self.read_words(&frequencies, stop, &mut bits.reader(), span_of, out);
        };
        let count = stop.most().min(self.longest_chunk(&frequencies, stop.length)?);
        let (symbols, _) = symbols_of(number.clone(), count, stop.end, &frequencies);
        if !has_ended(&symbols, stop.end) && count < stop.most() {
            return Err(match stop.length {
                Some(length) => Error::usage(format!("one number stands for one chunk; set chunk={length}")),
                None => {
                    let how = format!("in the number's one chunk of {}", counted(count, "symbol"));
                    stop.missing_end(out.alphabet(), &how)
                }
            });
        }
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
