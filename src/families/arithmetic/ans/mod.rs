//! Asymmetric numeral systems: the whole message is one number, the state.

mod stage;
pub mod state;

use num_bigint::BigUint;
use num_integer::Integer;

use super::counts::{Counts, FixedCounts};
use super::table::{LENGTH, Table, push_number, take_number};
use crate::base::{BitReader, Bits, Error, Result, SymbolId, grouped, shortened};
use crate::codec::{
    Codec, Emitter, Method, OptionSpec, Output, Scanner, Scheme, Stages, StreamMethod, Token, TokenKind,
    Trace, write_digits,
};
use crate::source::{Input, Needs, Weight};
use stage::{Record, States};
use state::{Ans, CHUNK, MAX_TOTAL};

/// The size that the textbook form's state may reach. Each symbol takes time in proportion to it.
const MAX_STATE_BITS: u64 = 1 << 17;
const STATE: TokenKind = TokenKind::Framing([0; 3]);

pub static CODEC: Codec = Codec {
    id: "ans",
    name: "ANS",
    summary: "The message is one growing number, the state",
    how: "A symbol with f of the total's slots, from start on, turns the state x into ⌊x/f⌋·total + start + x mod f. A likely symbol grows it little.",
    options: &[
        OptionSpec::choice(
            "renormalise",
            &["true", "false"],
            "Shift bits out to keep the state small, or let it grow from 0 as textbooks do.",
        ),
        LENGTH,
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            Ok(Box::new(Numerals {
                renormalises: options.is("renormalise", "true"),
                length: options.number("length"),
            }))
        },
        is_lossless: true,
    }),
};

#[derive(Debug, Clone, Copy)]
struct Numerals {
    renormalises: bool,
    length: Option<u64>,
}

fn bounded(table: &Table) -> Result<Ans> {
    Ok(Ans::new(FixedCounts::new(&table.weights, MAX_TOTAL)?))
}

fn textbook_starts(table: &Table) -> Result<Vec<Weight>> {
    let starts = table.starts()?;
    let longest = MAX_STATE_BITS / starts[starts.len() - 1].bits();
    if table.length as u64 > longest {
        return Err(Error::usage(format!(
            "the textbook form takes at most {} symbols with these weights; set renormalise=true",
            grouped(longest)
        )));
    }
    Ok(starts)
}

/// The textbook's step.
fn grown(state: &BigUint, starts: &[Weight], symbol: SymbolId) -> BigUint {
    let start = &starts[symbol as usize];
    let (quotient, remainder) = state.div_rem(&(&starts[symbol as usize + 1] - start));
    quotient * &starts[starts.len() - 1] + start + remainder
}

/// `end` is where the state ends in the coded data.
fn read_textbook(table: &Table, mut state: BigUint, end: u64, out: &mut Output) -> Result<()> {
    let starts = textbook_starts(table)?;
    let mut symbols = Vec::new();
    if state.bits() <= MAX_STATE_BITS + 1 {
        for _ in 0..table.length {
            let (quotient, slot) = state.div_rem(&starts[starts.len() - 1]);
            let symbol = starts.partition_point(|start| *start <= slot) - 1;
            state = quotient * &table.weights[symbol] + slot - &starts[symbol];
            symbols.push(symbol as SymbolId);
        }
    }
    if state != BigUint::ZERO {
        return Err(Error::data(format!(
            "after {} symbols the state is not back at 0",
            grouped(table.length)
        )));
    }
    // The last symbol comes off first.
    for symbol in symbols.into_iter().rev() {
        out.push(symbol)?;
        out.token(0, TokenKind::Codeword { symbol, updates: 0 });
    }
    out.token(end, STATE);
    Ok(())
}

fn read_bounded(table: &Table, bits: &mut BitReader, out: &mut Output) -> Result<()> {
    let ans = bounded(table)?;
    for first in (0..table.length).step_by(CHUNK) {
        let mut state = ans.read_state(bits)?;
        out.token(bits.position(), STATE);
        for _ in first..table.length.min(first + CHUNK) {
            let symbol = ans.decode(&mut state, bits)?;
            out.push(symbol)?;
            out.token(bits.position(), TokenKind::Codeword { symbol, updates: 0 });
        }
        if state != ans.floor {
            return Err(Error::data(
                "the state is not back where the encoder started: the bits or the length are wrong",
            ));
        }
    }
    if bits.is_finished() { Ok(()) } else { Err(Error::data("more bits follow the message")) }
}

impl Scheme for Numerals {
    fn shares_alphabet(&self) -> bool {
        true
    }

    fn uses_weights(&self) -> bool {
        true
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let table = Table::of(input);
        table.write(true, &mut out.table);
        if !self.renormalises {
            let starts = textbook_starts(&table)?;
            let mut state = BigUint::ZERO;
            for symbol in input.message.iter() {
                state = grown(&state, &starts, symbol);
                out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
            }
            push_number(&state, state.bits().max(1), out.bits());
            return out.token(0, STATE);
        }
        let ans = bounded(&table)?;
        if ans.counts.is_scaled {
            out.notes
                .push(format!("The counts are scaled down to a total of {}.", grouped(ans.counts.total())));
        }
        let mut shifted = Vec::new();
        for first in (0..table.length).step_by(CHUNK) {
            let symbols = input.message.slice(first..table.length.min(first + CHUNK));
            ans.write_state(ans.encode(symbols.clone(), &mut shifted), out.bits());
            out.token(0, STATE)?;
            for (symbol, shifted) in symbols.zip(&shifted) {
                out.bits().push(shifted.bits.into(), shifted.count);
                out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
            }
        }
        Ok(())
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let table = Table::read(true, table, out)?;
        if self.renormalises {
            return read_bounded(&table, payload, out);
        }
        let state = take_number(payload, payload.remaining());
        read_textbook(&table, state, payload.position(), out)
    }

    fn write_token(&self, _: Input, _: &Token, mut bits: BitReader, text: &mut String) {
        match bits.remaining() {
            width @ 1.. if !self.renormalises => text.push_str(&take_number(&mut bits, width).to_string()),
            _ => write_digits(bits, text),
        }
    }

    fn digit_bits(&self) -> Option<u32> {
        self.renormalises.then_some(1)
    }

    fn decodes_in_part(&self) -> bool {
        false
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let table = Table::agreed(self.length, out)?;
        if self.renormalises {
            return read_bounded(&table, &mut notation.digits()?.reader(), out);
        }
        notation.next_token();
        let digits = notation.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() || !notation.finish_sentence() {
            return Err(notation.expected("the state as one decimal number"));
        } else if digits.len() as u64 > MAX_STATE_BITS {
            return Err(Error::data("the state is too large"));
        }
        read_textbook(&table, digits.parse().unwrap_or_default(), notation.position(), out)
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        token.symbol().map_or("state".into(), |symbol| input.alphabet.label(symbol))
    }

    fn is_entropy_coder(&self) -> bool {
        true
    }

    fn stages(&self, input: Input, trace: &Trace, payload: &Bits) -> Result<Stages> {
        let table = Table::of(input);
        if self.renormalises {
            let ans = bounded(&table)?;
            let mut bits = payload.reader();
            let mut state = ans.floor;
            let mut states = Vec::with_capacity(trace.len());
            for token in trace.iter() {
                match token.symbol() {
                    Some(_) => drop(ans.decode(&mut state, &mut bits)?),
                    None => state = ans.read_state(&mut bits)?,
                }
                states.push(state as u32);
            }
            return Ok(vec![Box::new(States::Bounded { ans, states })]);
        }
        let starts = textbook_starts(&table)?;
        let total = &starts[starts.len() - 1];
        let brief = |number: &BigUint| match number.bits() {
            ..=64 => shortened(&number.to_string(), 20),
            bits => format!("({} bits)", grouped(bits)),
        };
        let mut state = BigUint::ZERO;
        let mut records = Vec::new();
        for token in trace.iter() {
            let mut record = Record { before: brief(&state), total: brief(total), ..Record::default() };
            if let Some(symbol) = token.symbol() {
                state = grown(&state, &starts, symbol);
                record.start = brief(&starts[symbol as usize]);
                record.frequency = brief(&table.weights[symbol as usize]);
                record.slot = brief(&(&state % total));
            }
            records.push(Record { kept: record.before.clone(), after: brief(&state), ..record });
        }
        Ok(vec![Box::new(States::Textbook(records))])
    }
}
