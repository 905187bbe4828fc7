//! Writes and reads both forms. The symbols' tokens are in the order of the message, whichever way the work goes.
//!
//! The last state is a token too. It stands after the symbols in the textbook form, and before them otherwise.

use num_bigint::BigUint;

use super::state::{BoundedAns, CHUNK, MAX_TOTAL};
use crate::algorithms::ans::{self, Options};
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::{BitReader, Error, Remedy, Result, SymbolId, counted, grouped};
use crate::codec::scheme::{Emitter, Notation, Receiver, Scheme};
use crate::codec::{
    Form, Output, Scanner, SideInformation, Spelling, Token, TokenKind, TokenShape, Uses, write_digits,
};
use crate::families::arithmetic::counts::FixedCounts;
use crate::families::arithmetic::stop::checked_length;
use crate::families::arithmetic::table::{FrequencyTable, push_number, take_number};
use crate::source::Input;

/// The size that the textbook form's state may reach. Each symbol takes time in proportion to it.
const MAX_STATE_BITS: u64 = 1 << 17;
/// So many of the textbook form's states are kept.
const MAX_CHECKPOINTS: usize = 8192;

#[derive(Debug, Clone, Copy)]
pub struct Ans {
    pub options: Options,
    pub length: Option<u64>,
}

/// The state before a symbol's turn, or the state that a token sends.
pub enum AnsState {
    Bounded(u32),
    /// `None` between the checkpoints.
    Textbook(Option<Box<BigUint>>),
}

impl AnsState {
    fn at_turn(state: BigUint, turn: usize, length: usize) -> Self {
        Self::Textbook(turn.is_multiple_of(length.div_ceil(MAX_CHECKPOINTS)).then(|| Box::new(state)))
    }
}

pub fn bounded(table: &FrequencyTable) -> Result<BoundedAns> {
    Ok(BoundedAns::new(FixedCounts::new(&table.weights, MAX_TOTAL)?))
}

/// Fails if the textbook form's state may grow too large with so many symbols.
fn check_length(frequencies: &Frequencies<SymbolId>, length: usize) -> Result<()> {
    let longest = (MAX_STATE_BITS / frequencies.total().bits()) as usize;
    if length > longest {
        return Err(Error::usage(format!(
            "the textbook form takes at most {} symbols with these weights; set renormalise=true",
            grouped(longest)
        )));
    }
    Ok(())
}

/// Fails for a state that no message of the textbook form has. The start adds at most 64 bits.
fn checked_state(state: BigUint) -> Result<BigUint> {
    if state.bits() > MAX_STATE_BITS + 65 { Err(Error::data("the state is too large")) } else { Ok(state) }
}

fn write_bounded(input: Input, table: &FrequencyTable, out: &mut Emitter<AnsState>) -> Result<()> {
    let length = input.message.len();
    let ans = bounded(table)?;
    if ans.counts.is_scaled {
        out.notes.push(format!("The counts are scaled down to a total of {}.", grouped(ans.counts.total())));
    }
    let mut turns = Vec::new();
    for first in (0..length).step_by(CHUNK) {
        let symbols = input.message.slice(first..length.min(first + CHUNK));
        let state = ans.encode(symbols.clone(), &mut turns);
        ans.write_state(state, out.bits());
        out.emit(0, TokenKind::Overhead, AnsState::Bounded(state as u32))?;
        for (symbol, turn) in symbols.zip(&turns) {
            turn.write(out.bits());
            out.emit(1, TokenKind::Codeword { symbol, updates: 0 }, AnsState::Bounded(turn.state))?;
        }
    }
    Ok(())
}

fn read_bounded(
    table: &FrequencyTable,
    length: usize,
    bits: &mut BitReader,
    out: &mut Receiver<AnsState>,
) -> Result<()> {
    let ans = bounded(table)?;
    for first in (0..length).step_by(CHUNK) {
        let mut state = ans.read_state(bits)?;
        out.report(bits.position(), TokenKind::Overhead, AnsState::Bounded(state as u32));
        for _ in first..length.min(first + CHUNK) {
            let before = state as u32;
            let symbol = ans.decode(&mut state, bits)?;
            out.push(symbol)?;
            out.report(
                bits.position(),
                TokenKind::Codeword { symbol, updates: 0 },
                AnsState::Bounded(before),
            );
        }
        if state != ans.floor {
            return Err(Error::data(
                "the state is not back where the encoder started: the bits or the length are wrong",
            ));
        }
    }
    if bits.is_finished() { Ok(()) } else { Err(Error::data("more bits follow the message")) }
}

impl Ans {
    /// The length that goes with a typed notation: the option's, or that of the message at hand.
    fn agreed_length(self, side: &SideInformation, cause: &str, out: &Output) -> Result<usize> {
        match self.length.or(side.length.map(|length| length as u64)) {
            Some(length) => checked_length(length, out),
            None => {
                let cause = format!("{cause}, so the option length is needed");
                Err(Error::usage(cause).remedied_by(Remedy::GiveLength))
            }
        }
    }

    /// Whether every symbol raises the state. The first symbol leaves one below its frequency as it is.
    fn always_grows(self, frequencies: &Frequencies<SymbolId>) -> bool {
        let (_, Slots { end: frequency, total, .. }) = frequencies.owner(&BigUint::ZERO);
        frequency < total && *frequency <= self.options.start.into()
    }

    /// How many symbols come off a state that [`Self::always_grows`], until it is back at the start.
    fn length_of(self, mut state: BigUint, frequencies: &Frequencies<SymbolId>) -> Result<usize> {
        let start = BigUint::from(self.options.start);
        if state < start {
            return Err(Error::data(format!("no state is below start={start}")));
        }
        let mut length = 0;
        while state > start {
            ans::pop(&mut state, &mut std::iter::empty(), frequencies, &self.options)?;
            length += 1;
            check_length(frequencies, length)?;
        }
        if state < start {
            return Err(Error::data(format!(
                "the state is {state} after {}, and so never comes back to start={start}",
                counted(length, "symbol")
            )));
        }
        Ok(length)
    }

    /// `end` is where the state ends in the coded data.
    fn read_textbook(
        self,
        frequencies: &Frequencies<SymbolId>,
        length: usize,
        last: BigUint,
        end: u64,
        out: &mut Receiver<AnsState>,
    ) -> Result<()> {
        check_length(frequencies, length)?;
        let mut state = last.clone();
        let mut turns = Vec::new();
        for turn in 0..length {
            let step = ans::pop(&mut state, &mut std::iter::empty(), frequencies, &self.options)?;
            turns.push((step.symbol, AnsState::at_turn(step.before, turn, length)));
        }
        let start = self.options.start;
        if state != start.into() {
            let mut cause = format!("after {} the state is not back at {start}", counted(length, "symbol"));
            if let Ok(state) = u64::try_from(state) {
                cause += &format!(", but at {state}; if the encoder began there, set start={state}");
            }
            return Err(Error::data(cause));
        }
        // The last symbol has come off first.
        for (symbol, before) in turns.into_iter().rev() {
            out.push(symbol)?;
            out.report(0, TokenKind::Codeword { symbol, updates: 0 }, before);
        }
        push_number(&last, last.bits().max(1), out.bits());
        out.report(end, TokenKind::Overhead, AnsState::Textbook(Some(Box::new(last))));
        Ok(())
    }
}

impl Scheme for Ans {
    type Step = AnsState;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: true, weights: true }
    }

    fn encode(&self, input: Input, out: &mut Emitter<AnsState>) -> Result<()> {
        let length = input.message.len();
        let table = FrequencyTable::new(input.alphabet, input.weights);
        out.table.push_gamma(length as u64);
        table.write(&mut out.table);
        if self.options.renormalises {
            return write_bounded(input, &table, out);
        }
        let frequencies = table.frequencies()?;
        check_length(&frequencies, length)?;
        let mut state = ans::first_state(&frequencies, &self.options);
        for (turn, symbol) in input.message.iter().enumerate() {
            let step = ans::push(&mut state, symbol, &frequencies, &self.options)?;
            out.emit(
                1,
                TokenKind::Codeword { symbol, updates: 0 },
                AnsState::at_turn(step.before, turn, length),
            )?;
        }
        push_number(&state, state.bits().max(1), out.bits());
        out.emit(0, TokenKind::Overhead, AnsState::Textbook(Some(Box::new(state))))
    }

    fn decode(
        &self,
        table: &mut BitReader,
        bits: &mut BitReader,
        out: &mut Receiver<AnsState>,
    ) -> Result<()> {
        let length = checked_length(table.gamma()?, out)?;
        let table = FrequencyTable::read(out.alphabet(), table)?;
        if self.options.renormalises {
            return read_bounded(&table, length, bits, out);
        }
        let state = checked_state(take_number(bits, bits.remaining()))?;
        self.read_textbook(&table.frequencies()?, length, state, bits.position(), out)
    }
}

impl Notation for Ans {
    fn form(&self) -> Form {
        Form::new(if self.options.renormalises { Spelling::BITS } else { Spelling::Tokens }, "")
            .shaped(TokenShape::Digits)
            .whole()
    }

    fn write_token(&self, _: Input, token: &Token, step: &AnsState, bits: BitReader, text: &mut String) {
        match step {
            AnsState::Textbook(Some(state)) if token.symbol().is_none() => text.push_str(&state.to_string()),
            _ => write_digits(bits, text),
        }
    }

    fn read(&self, text: &mut Scanner, side: &SideInformation, out: &mut Receiver<AnsState>) -> Result<()> {
        let table = FrequencyTable::new(out.alphabet(), &side.weights);
        if self.options.renormalises {
            let length = self.agreed_length(side, "the bits do not say where the message ends", out)?;
            return read_bounded(&table, length, &mut text.digits()?.reader(), out);
        }
        text.next_token();
        let digits = text.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() || !text.finish_sentence() {
            return Err(text.expected("the state as one decimal number"));
        } else if digits.len() as u64 > MAX_STATE_BITS {
            return Err(Error::data("the state is too large"));
        }
        let state = checked_state(digits.parse().unwrap_or_default())?;
        let frequencies = table.frequencies()?;
        let length = if self.length.is_none() && self.always_grows(&frequencies) {
            self.length_of(state.clone(), &frequencies)?
        } else {
            let cause = format!("the table's first symbol leaves the state {} as it is", self.options.start);
            self.agreed_length(side, &cause, out)?
        };
        self.read_textbook(&frequencies, length, state, text.position(), out)
    }
}
