//! Arithmetic coding in exact numbers, after Elias, Pasco and Rissanen.
//!
//! A symbol's token has no bits. The word of each chunk follows as a token of its own.

mod interval;
pub mod number;
mod stage;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::{One, Pow, ToPrimitive};
use serde_json::{Value, json};

use super::table::{LENGTH, Table, push_number, take_number};
use crate::base::{BitReader, Bits, Error, Result, SymbolId, grouped};
use crate::codec::{
    Codec, Emitter, FieldCutter, Method, OptionSpec, Output, Scanner, Scheme, Stages, StreamMethod, Token,
    TokenKind, Trace, write_digits,
};
use crate::source::{Input, Needs, Weight};
use interval::{Interval, WordRule, midpoint_length};
use number::Place;

/// The size that the numbers of one chunk may reach. Each symbol takes time in proportion to it.
const MAX_NUMBER_BITS: u64 = 1 << 17;

pub static CODEC: Codec = Codec {
    id: "arithmetic",
    name: "Arithmetic",
    summary: "Each symbol narrows an interval, in exact numbers",
    how: "Each symbol narrows the interval [low, high) to its own share. One binary fraction inside the last interval stands for the whole message.",
    options: &[
        OptionSpec::choice(
            "word",
            &["midpoint", "shortest", "inside"],
            "The final word: the midpoint's first bits, the shortest fraction in the interval, or the shortest that stays inside however it goes on.",
        ),
        OptionSpec::number(
            "chunk",
            1..=4096,
            &["256", "16", "1024"],
            "The interval starts afresh after so many symbols.",
        ),
        LENGTH,
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            let rule = match options.get("word") {
                Some("shortest") => WordRule::Shortest,
                Some("inside") => WordRule::Inside,
                _ => WordRule::Midpoint,
            };
            Ok(Box::new(Exact {
                rule,
                chunk: options.number("chunk").unwrap_or(1) as usize,
                length: options.number("length"),
            }))
        },
        is_lossless: true,
    }),
};

#[derive(Debug, Clone, Copy)]
struct Exact {
    rule: WordRule,
    chunk: usize,
    length: Option<u64>,
}

/// The token of a word. A short number that was typed for it is kept as its numerator and denominator.
fn word_token(typed: Option<&Ratio<BigUint>>) -> TokenKind {
    let detail = typed.and_then(|number| Some([number.numer().to_u32()?, number.denom().to_u32()?, 0]));
    TokenKind::Framing(detail.unwrap_or_default())
}

impl Exact {
    fn starts(self, table: &Table) -> Result<Vec<Weight>> {
        let starts = table.starts()?;
        let longest = MAX_NUMBER_BITS / starts[starts.len() - 1].bits();
        if self.chunk.min(table.length) as u64 > longest {
            return Err(Error::usage(format!(
                "with these weights the exact numbers grow too long; set chunk to at most {longest}"
            )));
        }
        Ok(starts)
    }

    fn write(self, input: Input, last_word: TokenKind, out: &mut Emitter) -> Result<()> {
        let table = Table::of(input);
        let starts = self.starts(&table)?;
        table.write(true, &mut out.table);
        for first in (0..table.length).step_by(self.chunk) {
            let end = table.length.min(first + self.chunk);
            let mut interval = Interval::whole();
            for symbol in input.message.slice(first..end) {
                interval.narrow(&starts, symbol);
                out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
            }
            let is_last = end == table.length;
            let word = interval.word(if is_last { self.rule } else { WordRule::Midpoint });
            push_number(&word.bits, word.length, out.bits());
            out.token(0, if is_last { last_word } else { word_token(None) })?;
        }
        Ok(())
    }

    /// `place` tells where so many bits end in the coded data.
    fn read(
        self,
        table: &Table,
        bits: &mut BitReader,
        place: impl Fn(u64) -> u64,
        out: &mut Output,
    ) -> Result<()> {
        let starts = self.starts(table)?;
        let mut usual_width = 64;
        for first in (0..table.length).step_by(self.chunk) {
            let count = self.chunk.min(table.length - first);
            let start = place(bits.position());
            if first + count == table.length {
                let width = bits.remaining();
                if width == 0 || width > 2 * MAX_NUMBER_BITS {
                    return Err(Error::data(format!("{} bits cannot be the last word", grouped(width))));
                }
                let (symbols, _) =
                    symbols_of(take_number(bits, width), BigUint::one() << width, count, &starts);
                return put_chunk(&symbols, start..place(bits.position()), word_token(None), out);
            }
            // The word's length is known only after decoding. So more bits are taken until the number stays in
            // one interval however it goes on, which a midpoint word is sure to do.
            let scale = starts[starts.len() - 1].clone().pow(count);
            let mut width = usual_width;
            let (symbols, length) = loop {
                let number = take_number(&mut bits.clone(), width);
                let (symbols, place) = symbols_of(number, BigUint::one() << width, count, &starts);
                if place.above + &scale <= place.below || width > scale.bits() {
                    break (symbols, midpoint_length(&(place.below >> width), &scale));
                }
                width *= 2;
            };
            usual_width = length + length / 4;
            bits.skip(length)?;
            put_chunk(&symbols, start..place(bits.position()), word_token(None), out)?;
        }
        Ok(())
    }
}

/// The first symbols that a number stands for, and its place in their interval.
fn symbols_of(above: BigUint, below: BigUint, count: usize, starts: &[Weight]) -> (Vec<SymbolId>, Place) {
    let mut place = Place { above, below };
    ((0..count).map(|_| place.next_symbol(starts)).collect(), place)
}

fn put_chunk(
    symbols: &[SymbolId],
    word: std::ops::Range<u64>,
    kind: TokenKind,
    out: &mut Output,
) -> Result<()> {
    for &symbol in symbols {
        out.push(symbol)?;
        out.token(word.start, TokenKind::Codeword { symbol, updates: 0 });
    }
    out.token(word.end, kind);
    Ok(())
}

impl Scheme for Exact {
    fn shares_alphabet(&self) -> bool {
        true
    }

    fn uses_weights(&self) -> bool {
        true
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        self.write(input, word_token(None), out)
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        let last = tokens
            .iter()
            .next_back()
            .map(|token| token.kind)
            .filter(|kind| matches!(kind, TokenKind::Framing(_)));
        self.write(input, last.unwrap_or(word_token(None)), out)
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        self.read(&Table::read(true, table, out)?, payload, |bits| bits, out)
    }

    fn write_token(&self, _: Input, _: &Token, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn decodes_in_part(&self) -> bool {
        false
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let table = Table::agreed(self.length, out)?;
        let text = notation.rest();
        let end = text.len() as u64;
        let typed = match number::parse(text) {
            Some(number) => number?,
            None => {
                let bits = notation.digits()?;
                if table.length > self.chunk || !(1..=2 * MAX_NUMBER_BITS).contains(&bits.len()) {
                    let ends: Vec<u64> =
                        text.match_indices(['0', '1']).map(|(at, _)| at as u64 + 1).collect();
                    let place = |bits: u64| ends[..bits as usize].last().copied().unwrap_or(0);
                    return self.read(&table, &mut bits.reader(), place, out);
                }
                Ratio::new_raw(take_number(&mut bits.reader(), bits.len()), BigUint::one() << bits.len())
            }
        };
        if table.length > self.chunk {
            return Err(Error::usage(format!("one number stands for one chunk; set chunk={}", table.length)));
        }
        let (symbols, _) =
            symbols_of(typed.numer().clone(), typed.denom().clone(), table.length, &self.starts(&table)?);
        put_chunk(&symbols, 0..end, word_token(Some(&typed)), out)
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        token.symbol().map_or("word".into(), |symbol| input.alphabet.label(symbol))
    }

    fn fields(&self, _: Input, _: &Token, bits: &mut FieldCutter) {
        bits.take_rest("a binary fraction");
    }

    fn is_entropy_coder(&self) -> bool {
        true
    }

    fn facts(&self, input: Input, _: usize) -> Vec<(&'static str, Value)> {
        let mut interval = Interval::whole();
        if let Ok(starts) = Table::of(input).starts() {
            let length = input.message.len();
            for symbol in input.message.slice(length.saturating_sub(1) / self.chunk * self.chunk..length) {
                interval.narrow(&starts, symbol);
            }
        }
        let [low, high] = [interval.low.clone(), interval.high()]
            .map(|end| Ratio::new(end, interval.scale.clone()).to_string());
        vec![("interval", json!({ "low": low, "high": high }))]
    }

    fn stages(&self, input: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        Ok(vec![Box::new(stage::Narrowing::new(input, self.chunk, self.rule)?)])
    }
}
