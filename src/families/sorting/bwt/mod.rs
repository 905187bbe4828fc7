//! The Burrows–Wheeler transform as a codec. Its output is text: the row, a colon and the last column.

mod stage;

use super::rotations::{self, Rotations};
use crate::base::{Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit, grouped};
use crate::codec::{
    Codec, Emitter, Literals, Method, OptionSpec, Output, Scanner, Scheme, Stages, StreamMethod, Token,
    TokenKind, Trace, write_field, write_symbol,
};
use crate::source::{Input, Needs, symbol_named};

/// Sorting takes about 20 bytes of memory for each symbol.
const MAX_SYMBOLS: usize = 16 << 20;

pub static CODEC: Codec = Codec {
    id: "bwt",
    name: "Burrows–Wheeler",
    summary: "Sorts the rotations, so that like symbols gather",
    how: "Sort all rotations, and send their last column with the message's row. Nothing shrinks, but symbols that precede the same text come together.",
    options: &[OptionSpec::choice("first", &["0", "1"], "The number of the first row.")],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            Ok(Box::new(Bwt {
                first: options.number("first").unwrap_or(0),
                literals: Literals::new(options, unit),
                unit,
            }))
        },
        is_lossless: true,
    }),
};

#[derive(Debug)]
struct Bwt {
    first: u64,
    literals: Literals,
    unit: Unit,
}

/// The symbols in the order of their code points.
pub fn sorted_symbols(alphabet: &Alphabet) -> Vec<SymbolId> {
    let mut symbols: Vec<SymbolId> = alphabet.ids().collect();
    symbols.sort_by_key(|&id| alphabet.bytes(id));
    symbols
}

/// Each symbol as its place in that order.
fn ranked(alphabet: &Alphabet, symbols: impl Iterator<Item = SymbolId>) -> Vec<u32> {
    let ranks = Rotations::new(sorted_symbols(alphabet)).rows;
    symbols.map(|id| ranks[id as usize]).collect()
}

fn check_length(length: usize) -> Result<()> {
    if length > MAX_SYMBOLS {
        return Err(Error::data(format!(
            "the transform sorts at most {} symbols; bzip2 sorts a longer input in blocks",
            grouped(MAX_SYMBOLS)
        )));
    }
    Ok(())
}

fn sorted_starts(input: Input) -> Result<Vec<u32>> {
    check_length(input.message.len())?;
    Ok(rotations::sort(&ranked(input.alphabet, input.message.iter()), input.alphabet.len()))
}

/// What a decoder has read: the last column, and where the row and each symbol end in the coded data.
#[derive(Default)]
struct Column {
    symbols: Vec<SymbolId>,
    row_end: u64,
    ends: Vec<u64>,
}

impl Column {
    fn push(&mut self, symbol: SymbolId, end: u64) -> Result<()> {
        self.symbols.push(symbol);
        self.ends.push(end);
        check_length(self.symbols.len())
    }
}

impl Bwt {
    fn invert(&self, number: u64, column: &Column, out: &mut Output) -> Result<()> {
        let length = column.symbols.len();
        let Some(row) = number.checked_sub(self.first).filter(|&row| row < length as u64) else {
            return Err(Error::data(format!(
                "there is no row {number} among {} rows counted from {}",
                grouped(length),
                self.first
            )));
        };
        let next = rotations::next_rows(
            &ranked(out.alphabet(), column.symbols.iter().copied()),
            out.alphabet().len(),
        );
        let walk =
            || std::iter::successors(Some(next[row as usize]), |&row| Some(next[row as usize])).take(length);
        // The walk visits every row, unless the message repeats. Then equal rows stand together.
        let period = walk().position(|visited| u64::from(visited) == row).map_or(length, |steps| steps + 1);
        let is_alike = |group: &[SymbolId]| group.iter().all(|&symbol| symbol == group[0]);
        if !length.is_multiple_of(period) || !column.symbols.chunks(length / period).all(is_alike) {
            return Err(Error::data(format!(
                "no message has this last column: the walk is back at its row after {period} of {length} symbols"
            )));
        }
        out.token(column.row_end, TokenKind::Framing([number as u32, 0, 0]));
        for (index, row) in walk().enumerate() {
            out.push(column.symbols[row as usize])?;
            out.token(column.ends[index], TokenKind::Codeword { symbol: column.symbols[index], updates: 0 });
        }
        Ok(())
    }
}

impl Scheme for Bwt {
    fn shares_alphabet(&self) -> bool {
        self.literals.needs_alphabet()
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let starts = sorted_starts(input)?;
        let number = starts.iter().position(|&start| start == 0).unwrap_or(0) as u64 + self.first;
        for byte in format!("{number}:").bytes() {
            out.bits().push(byte.into(), 8);
        }
        out.token(0, TokenKind::Framing([number as u32, 0, 0]))?;
        for &start in &starts {
            let symbol = input.message.get(rotations::last_of(start, starts.len()));
            self.literals.write(input.alphabet, symbol, out.bits());
            out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let mut number: u64 = 0;
        loop {
            match payload.take(8)? as u8 {
                b':' => break,
                digit @ b'0'..=b'9' => {
                    number = number.saturating_mul(10).saturating_add(u64::from(digit - b'0'))
                }
                _ => return Err(Error::data("the row is not a number and a colon")),
            }
        }
        let mut column = Column { row_end: payload.position(), ..Column::default() };
        while !payload.is_finished() {
            column.push(self.literals.read(payload, out)?, payload.position())?;
        }
        self.invert(number, &column, out)
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        match token.kind {
            TokenKind::Codeword { symbol, .. } if self.unit == Unit::Number => {
                write_field(input.alphabet.bytes(symbol), self.unit, text)
            }
            TokenKind::Codeword { symbol, .. } => {
                write_symbol(input.alphabet.bytes(symbol), self.unit, |_| false, text)
            }
            TokenKind::Framing([number, ..]) => *text += &format!("{number}:"),
            _ => {}
        }
    }

    fn separator(&self) -> &'static str {
        if self.unit == Unit::Number { " " } else { "" }
    }

    fn decodes_in_part(&self) -> bool {
        false
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let mut after_row = notation.clone();
        let number = after_row.number("the row").ok().filter(|_| after_row.eat(':'));
        if number.is_some() {
            *notation = after_row;
        }
        let mut column = Column { row_end: notation.position(), ..Column::default() };
        while if self.unit == Unit::Number { notation.next_token() } else { !notation.is_finished() } {
            let symbol = match self.unit {
                Unit::Number => symbol_named(&notation.number("a number")?.to_string(), self.unit)?,
                _ => notation.symbol(self.unit)?,
            };
            column.push(out.id_of(&symbol)?, notation.position())?;
        }
        let mark = out.alphabet().find(b"$");
        let marked: Vec<u64> = (self.first..)
            .zip(&column.symbols)
            .filter(|&(_, &id)| Some(id) == mark)
            .map(|(row, _)| row)
            .collect();
        match (number, &marked[..]) {
            (Some(number), _) | (None, &[number]) => self.invert(number, &column, out),
            _ => Err(Error::data("give the row in front, as in 3:nnbaaa, or end the message in one $")),
        }
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        match token.kind {
            TokenKind::Framing([number, ..]) => format!("row {number}"),
            _ => token.symbol().map(|symbol| input.alphabet.label(symbol)).unwrap_or_default(),
        }
    }

    fn stages(&self, input: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        Ok(stage::stages(Rotations::new(sorted_starts(input)?), self.first as usize))
    }
}
