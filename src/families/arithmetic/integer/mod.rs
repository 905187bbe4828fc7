//! Arithmetic coding in integers, with fixed or adaptive counts.

pub mod registers;
mod stage;

use super::counts::{AdaptiveCounts, Counts, FixedCounts};
use super::exact::number;
use super::table::{LENGTH, Table};
use crate::base::{BitReader, Bits, Error, Result, grouped};
use crate::codec::{
    Codec, Emitter, Method, OptionSpec, Output, Scanner, Scheme, Stages, StreamMethod, Token, TokenKind,
    Trace, write_digits,
};
use crate::source::{Input, Needs};
use registers::{Decoder, Encoder, Registers};

pub static CODEC: Codec = Codec {
    id: "arithmetic-int",
    name: "Integer arithmetic",
    summary: "Arithmetic coding in two registers",
    how: "low and high are registers. Leading bits that they share are settled, and shifted out. While they straddle the middle, a bit is held as pending.",
    options: &[
        OptionSpec::number(
            "precision",
            4..=32,
            &["32", "16", "12", "8"],
            "The bits in a register. Counts are scaled to fit a quarter of its range.",
        ),
        OptionSpec::choice(
            "model",
            &["static", "adaptive"],
            "Fixed weights, or counts that start at 1 and grow with the message.",
        ),
        OptionSpec::choice(
            "finish",
            &["quarter", "low"],
            "The last bits: two that name a quarter, or all of low.",
        ),
        LENGTH,
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            Ok(Box::new(Integer {
                precision: options.number("precision").unwrap_or(32) as u32,
                is_adaptive: options.is("model", "adaptive"),
                ends_with_low: options.is("finish", "low"),
                length: options.number("length"),
            }))
        },
        is_lossless: true,
    }),
};

#[derive(Debug, Clone, Copy)]
struct Integer {
    precision: u32,
    is_adaptive: bool,
    ends_with_low: bool,
    length: Option<u64>,
}

impl Integer {
    fn counts(self, table: &Table, notes: &mut Vec<String>) -> Result<Box<dyn Counts>> {
        let limit = Registers::max_total(self.precision);
        if self.is_adaptive {
            return Ok(Box::new(AdaptiveCounts::new(table.weights.len(), limit)?));
        }
        let counts = FixedCounts::new(&table.weights, limit)?;
        if counts.is_scaled {
            notes.push(format!(
                "The counts are scaled down to a total of {}, to fit the registers.",
                grouped(counts.total())
            ));
        }
        Ok(Box::new(counts))
    }

    fn read(self, table: &Table, bits: BitReader, out: &mut Output) -> Result<()> {
        let end = bits.remaining();
        let mut counts = self.counts(table, &mut Vec::new())?;
        if counts.total() == 0 {
            return Err(super::table::no_weights());
        }
        let mut decoder = Decoder::new(self.precision, bits);
        for _ in 0..table.length {
            let symbol = counts.owner(decoder.slot(counts.total()));
            decoder.take(counts.slots(symbol))?;
            counts.update(symbol);
            out.push(symbol)?;
            out.token(decoder.written, TokenKind::Codeword { symbol, updates: 0 });
        }
        out.token(end, TokenKind::Framing([0; 3]));
        Ok(())
    }
}

impl Scheme for Integer {
    fn shares_alphabet(&self) -> bool {
        true
    }

    fn uses_weights(&self) -> bool {
        !self.is_adaptive
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let table = Table::of(input);
        table.write(!self.is_adaptive, &mut out.table);
        let mut counts = self.counts(&table, &mut out.notes)?;
        let mut encoder = Encoder::new(self.precision);
        for symbol in input.message.iter() {
            encoder.put(counts.slots(symbol), out.bits());
            counts.update(symbol);
            out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
        }
        if self.ends_with_low {
            encoder.finish_with_low(out.bits());
        } else {
            encoder.finish_with_quarter(out.bits());
        }
        out.token(0, TokenKind::Framing([0; 3]))
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        self.read(&Table::read(!self.is_adaptive, table, out)?, payload.clone(), out)
    }

    fn write_token(&self, _: Input, _: &Token, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn digit_bits(&self) -> Option<u32> {
        Some(1)
    }

    fn decodes_in_part(&self) -> bool {
        false
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        if let Some(Ok(_)) = number::parse(notation.rest()) {
            return Err(Error::data("this codec decodes bits; the codec arithmetic decodes a number"));
        }
        self.read(&Table::agreed(self.length, out)?, notation.digits()?.reader(), out)
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        token.symbol().map_or("end".into(), |symbol| input.alphabet.label(symbol))
    }

    fn is_entropy_coder(&self) -> bool {
        true
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        let mut counts = self.counts(&Table::of(input), &mut Vec::new())?;
        Ok(vec![Box::new(stage::Shifting::new(&mut *counts, self.precision, self.ends_with_low, trace))])
    }
}
