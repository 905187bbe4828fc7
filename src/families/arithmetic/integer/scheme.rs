//! Codes a message with the tuned registers, and records them before each symbol.
//!
//! A symbol is one token. Its narrowing is the token's first step, and each shift is one more.

use super::registers::{RegisterDecoder, RegisterEncoder};
use crate::algorithms::arithmetic_int::Options;
use crate::algorithms::frequencies::Slots;
use crate::algorithms::registers::Registers;
use crate::base::{BitReader, Error, Result, SymbolId, grouped};
use crate::codec::scheme::{Emitter, Notation, Receiver, Scheme};
use crate::codec::{Form, Output, Scanner, SideInformation, Spelling, Token, TokenKind, Uses, write_digits};
use crate::families::arithmetic::counts::{AdaptiveCounts, FixedCounts};
use crate::families::arithmetic::exact::number;
use crate::families::arithmetic::stop::{Stop, StopOptions};
use crate::families::arithmetic::table::FrequencyTable;
use crate::source::Input;

/// The slots of the last token, which has no symbol and narrows nothing.
const ALL_SLOTS: Slots = Slots { start: 0, end: 1, total: 1 };

#[derive(Debug, Clone)]
pub struct IntegerArithmetic {
    pub options: Options,
    pub is_adaptive: bool,
    pub stop: StopOptions,
}

/// The registers before a token, in few bytes, since there may be millions.
#[derive(Debug, Clone, Copy)]
pub struct RegisterStep {
    pub low: u32,
    pub high: u32,
    /// The encoder's count of pending bits, or the decoder's tag.
    pub pending_or_tag: u32,
    /// How many shifts have been made.
    pub shifts: u32,
    pub slots: Slots,
}

impl RegisterStep {
    #[inline(always)]
    fn new(Registers { low, high, .. }: Registers, pending_or_tag: u64, shifts: u64, slots: Slots) -> Self {
        let [low, high, pending_or_tag, shifts] =
            [low, high, pending_or_tag, shifts].map(|value| value as u32);
        Self { low, high, pending_or_tag, shifts, slots }
    }

    /// The kind of this step's token, after which so many shifts have been made in all.
    #[inline(always)]
    fn token_kind(self, symbol: SymbolId, shifts: u64) -> TokenKind {
        TokenKind::Codeword { symbol, updates: (shifts as u32).wrapping_sub(self.shifts) }
    }
}

enum SymbolCounts {
    Fixed(FixedCounts),
    Adaptive(AdaptiveCounts),
}

impl SymbolCounts {
    /// The symbol's slots. Adaptive counts then count it.
    #[inline(always)]
    fn take(&mut self, symbol: SymbolId) -> Slots {
        match self {
            Self::Fixed(counts) => counts.slots(symbol),
            Self::Adaptive(counts) => {
                let slots = counts.slots(symbol);
                counts.update(symbol);
                slots
            }
        }
    }

    #[inline(always)]
    fn next_symbol(&self, decoder: &RegisterDecoder) -> SymbolId {
        match self {
            Self::Fixed(counts) => counts.owner(decoder.slot(counts.total())),
            Self::Adaptive(counts) => counts.owner(decoder.slot(counts.total())),
        }
    }
}

impl IntegerArithmetic {
    /// Only fixed counts ask for the table.
    fn counts(&self, symbols: usize, table: impl FnOnce() -> Result<FrequencyTable>) -> Result<SymbolCounts> {
        let limit = Registers::new(self.options.precision).quarter() as u32;
        if self.is_adaptive {
            Ok(SymbolCounts::Adaptive(AdaptiveCounts::new(symbols, limit)?))
        } else {
            Ok(SymbolCounts::Fixed(FixedCounts::new(&table()?.weights, limit)?))
        }
    }

    fn read_bits(
        &self,
        mut counts: SymbolCounts,
        stop: Stop,
        bits: BitReader,
        out: &mut Receiver<RegisterStep>,
    ) -> Result<()> {
        let step_of = |decoder: &RegisterDecoder, slots| {
            RegisterStep::new(
                decoder.registers,
                decoder.registers.low + decoder.offset,
                decoder.shifted,
                slots,
            )
        };
        // Only a decoder without a length has to see for itself that the end symbol will not come.
        let ones_end = stop.length.is_none().then(|| end_of_ones(bits.clone()));
        let used_up = |out: &Output| stop.missing_end(out.alphabet(), "before the bits are used up");
        let mut decoder = RegisterDecoder::new(self.options.precision, bits);
        for _ in 0..stop.most() {
            let symbol = counts.next_symbol(&decoder);
            let is_end = Some(symbol) == stop.end;
            if let Some(ones_end) = ones_end
                && !is_end
                && decoder.has_only_zeros(ones_end)
            {
                return Err(used_up(out));
            }
            let step = step_of(&decoder, counts.take(symbol));
            if let Err(error) = decoder.take(step.slots) {
                return Err(if stop.length.is_some() { error } else { used_up(out) });
            }
            out.push(symbol)?;
            out.report(decoder.written, step.token_kind(symbol, decoder.shifted), step);
            if is_end {
                break;
            }
        }
        out.report(decoder.available, TokenKind::Overhead, step_of(&decoder, ALL_SLOTS));
        Ok(())
    }
}

/// How many bits there are up to the last 1.
fn end_of_ones(mut bits: BitReader) -> u64 {
    let mut end = 0;
    let mut read = 0;
    while !bits.is_finished() {
        let word = bits.take_padded(32);
        read += 32;
        if word != 0 {
            end = read - u64::from(word.trailing_zeros());
        }
    }
    end
}

impl Scheme for IntegerArithmetic {
    type Step = RegisterStep;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: true, weights: !self.is_adaptive }
    }

    fn encode(&self, input: Input, out: &mut Emitter<RegisterStep>) -> Result<()> {
        self.stop.write(input, &mut out.table)?;
        let mut counts = self.counts(input.alphabet.len(), || {
            let table = FrequencyTable::new(input.alphabet, input.weights);
            table.write(&mut out.table);
            Ok(table)
        })?;
        if let SymbolCounts::Fixed(counts) = &counts
            && counts.is_scaled
        {
            let total = grouped(counts.total());
            out.notes
                .push(format!("The counts are scaled down to a total of {total}, to fit the registers."));
        }
        // Each shift has written a bit or left one pending.
        let step_of = |encoder: &RegisterEncoder, written: u64, slots| {
            RegisterStep::new(encoder.registers, encoder.pending, written + encoder.pending, slots)
        };
        let mut encoder = RegisterEncoder::new(self.options.precision);
        for symbol in input.message.iter() {
            let step = step_of(&encoder, out.bits().len(), counts.take(symbol));
            encoder.put(step.slots, out.bits());
            let shifts = out.bits().len() + encoder.pending;
            out.emit(1, step.token_kind(symbol, shifts), step)?;
        }
        let step = step_of(&encoder, out.bits().len(), ALL_SLOTS);
        if self.options.ends_with_low {
            encoder.finish_with_low(out.bits());
        } else {
            encoder.finish_with_quarter(out.bits());
        }
        out.emit(0, TokenKind::Overhead, step)
    }

    fn decode(
        &self,
        table: &mut BitReader,
        bits: &mut BitReader,
        out: &mut Receiver<RegisterStep>,
    ) -> Result<()> {
        let stop = self.stop.read(table, out)?;
        let counts = self.counts(out.alphabet().len(), || FrequencyTable::read(out.alphabet(), table))?;
        self.read_bits(counts, stop, bits.clone(), out)
    }
}

impl Notation for IntegerArithmetic {
    fn form(&self) -> Form {
        Form::new(Spelling::BITS, "").whole()
    }

    fn write_token(&self, _: Input, _: &Token, _: &RegisterStep, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn read(
        &self,
        text: &mut Scanner,
        side: &SideInformation,
        out: &mut Receiver<RegisterStep>,
    ) -> Result<()> {
        if let Some(Ok(_)) = number::parse(text.rest()) {
            return Err(Error::data("this codec decodes bits; the codec arithmetic decodes a number"));
        }
        let stop = self.stop.agreed(side, out)?;
        let bits = text.digits()?;
        let alphabet = out.alphabet();
        let counts = self.counts(alphabet.len(), || Ok(FrequencyTable::new(alphabet, &side.weights)))?;
        self.read_bits(counts, stop, bits.reader(), out)
    }
}
