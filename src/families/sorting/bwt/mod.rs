//! The Burrows–Wheeler transform as a codec. Its output is text: the row, a colon and the last column.

mod dollar;
mod pair;
mod sorting;
mod tutoring;
mod walking;

use std::sync::Arc;

use dollar::{DOLLAR, DollarPlace, MARK};
use pair::RowAndColumn;

use super::pictures::walk::WalkedColumn;
use super::rotations::{self, Rotations, inverse};
use crate::algorithms::Symbol;
use crate::algorithms::bwt::{self, DecodeStep, last_position};
use crate::base::{Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit, grouped};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Convention, Extent, FieldCutter, Form, Literals, Method, Rewritten,
    Scanner, SchemeMethod, SideInformation, Spelling, Token, TokenKind, TokenShape, Uses, write_field,
    write_symbol,
};
use crate::source::{Input, Needs, symbol_named};

/// Sorting takes about 20 bytes of memory for each symbol.
const MAX_SYMBOLS: usize = 16 << 20;

pub static CODEC: Codec = Codec {
    id: "bwt",
    name: "Burrows–Wheeler",
    summary: "Sorts the rotations, so that like symbols gather",
    how: "Sort all rotations, and send their last column with the message's row. Nothing shrinks, but symbols that precede the same text come together.",
    how_to_decode: "Sort the last column to get the first. From the message's row on, write the row's \
                    first symbol, and go to the row that ends in that very symbol.",
    options: &[FIRST.spec, DOLLAR.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Transform,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            let (first, dollar) = (options.choice(&FIRST), options.choice(&DOLLAR));
            prepared(Bwt { first, dollar, literals: Literals::new(options, unit), unit })
        },
    }),
};

const FIRST: ChoiceOption<usize, 2> =
    ChoiceOption::new("first", &["0", "1"], [0, 1], "The number of the first row.")
        .stated(&["Number the rows from {}."]);

#[derive(Debug)]
struct Bwt {
    first: usize,
    dollar: DollarPlace,
    literals: Literals,
    unit: Unit,
}

enum BwtStep {
    /// The encoder writes the message's row,
    Row(usize),
    /// and then the last symbol of each row.
    Last(SymbolId),
    /// The decoder can do nothing before it has read the row and the whole column,
    Column { row: usize, symbols: Arc<[SymbolId]> },
    /// and then it walks.
    Walk(DecodeStep<SymbolId>),
}

/// A number for each sorted row. An encoder knows where its rotation starts, and a decoder its next row.
type RowLinks = Vec<u32>;

/// Each symbol as its place among the sorted ones.
fn ranked(sorted_symbols: &[SymbolId], symbols: impl Iterator<Item = SymbolId>) -> impl Iterator<Item = u32> {
    let ranks = inverse(sorted_symbols);
    symbols.map(move |id| ranks[id as usize])
}

impl Bwt {
    fn row_text(&self, row: usize) -> String {
        format!("{}:", row + self.first)
    }

    fn write_row(&self, row: usize, bits: &mut Bits) {
        bits.append(BitReader::of_bytes(self.row_text(row).as_bytes()));
    }

    fn write_last(&self, alphabet: &Alphabet, symbol: SymbolId, text: &mut String) {
        match self.unit {
            Unit::Number => write_field(alphabet.bytes(symbol), self.unit, text),
            _ => write_symbol(alphabet.bytes(symbol), self.unit, |_| false, text),
        }
    }

    /// The row that has this number.
    fn row_of(&self, number: u64, length: usize) -> Result<usize> {
        match number.checked_sub(self.first as u64) {
            Some(row) if row < length as u64 => Ok(row as usize),
            _ => Err(Error::data(format!(
                "there is no row {number} among {} rows counted from {}",
                grouped(length),
                self.first
            ))),
        }
    }

    /// Writes the row and the last column. `symbols` are in sorted order, and each one's rank fits a `Rank`.
    fn transform<Rank: Symbol + Into<u32>>(
        &self,
        input: Input,
        symbols: &[SymbolId],
        narrow: impl Fn(u32) -> Rank,
        out: &mut Emitter<BwtStep, RowLinks>,
    ) -> Result<()> {
        let length = input.message.len();
        let ranks: Vec<Rank> = ranked(symbols, input.message.iter()).map(narrow).collect();
        let sorted = bwt::last_column(&ranks, rotations::sort(&ranks, symbols.len(), out.monitor())?);
        out.open_group(1 + length);
        self.write_row(sorted.row, out.bits());
        out.emit_about(None, TokenKind::Overhead, BwtStep::Row(sorted.row))?;
        for step in sorted.steps() {
            let symbol = symbols[step.last.into() as usize];
            let position = last_position(step.start as u32, length);
            self.literals.write(input.alphabet, symbol, out.bits());
            let kind = TokenKind::Codeword { symbol, updates: 0 };
            out.emit_about([Extent::Symbols(position..position + 1)], kind, BwtStep::Last(symbol))?;
            out.advance(1)?;
        }
        out.model = sorted.starts;
        Ok(())
    }

    /// Writes the message. The column ends at `end` in the coded data.
    fn walk(
        &self,
        row: usize,
        column: &[SymbolId],
        end: u64,
        out: &mut Receiver<BwtStep, RowLinks>,
    ) -> Result<()> {
        let symbols = self.dollar.sorted_symbols(out.alphabet());
        let ranks: Vec<u32> = ranked(&symbols, column.iter().copied()).collect();
        let next_rows = rotations::next_rows(&ranks, out.alphabet().len());
        let round = rotations::round_of_rows(&next_rows, row, out.monitor())?;
        if out.wants_steps() {
            out.model = next_rows;
        }
        let steps = bwt::walk(column, round)?;
        out.report(end, TokenKind::Overhead, BwtStep::Column { row, symbols: column.into() });
        for step in steps {
            out.push(step.symbol)?;
            out.report(end, TokenKind::Codeword { symbol: step.symbol, updates: 0 }, BwtStep::Walk(step));
        }
        Ok(())
    }
}

impl Scheme for Bwt {
    type Step = BwtStep;
    type Model = RowLinks;

    fn uses(&self) -> Uses {
        Uses { alphabet: self.literals.needs_alphabet(), weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<BwtStep, RowLinks>) -> Result<()> {
        check_length(input.message.len())?;
        let symbols = self.dollar.sorted_symbols(input.alphabet);
        out.notes.extend(self.dollar.note(input, symbols[0]));
        // Bytes take a quarter of the memory, and so are much quicker to sort.
        match symbols.len() {
            ..=256 => self.transform(input, &symbols, |rank| rank as u8, out),
            _ => self.transform(input, &symbols, |rank| rank, out),
        }
    }

    fn decode(
        &self,
        _: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<BwtStep, RowLinks>,
    ) -> Result<()> {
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
        let mut column = Vec::new();
        while !payload.is_finished() {
            out.monitor().check_sometimes(column.len())?;
            column.push(self.literals.read(payload, out)?);
            check_length(column.len())?;
        }
        self.walk(self.row_of(number, column.len())?, &column, payload.position(), out)
    }
}

impl Notation for Bwt {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, if self.unit == Unit::Number { " " } else { "" })
            .shaped(TokenShape::Text { between_fields: ":" })
            .whole()
    }

    fn write_token(&self, input: Input, _: &Token, step: &BwtStep, _: BitReader, text: &mut String) {
        match step {
            BwtStep::Row(row) => *text += &self.row_text(*row),
            BwtStep::Last(symbol) => self.write_last(input.alphabet, *symbol, text),
            BwtStep::Column { row, symbols } => {
                *text += &self.row_text(*row);
                for &symbol in symbols.iter() {
                    *text += self.form().separator;
                    self.write_last(input.alphabet, symbol, text);
                }
            }
            BwtStep::Walk(_) => {}
        }
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<BwtStep, RowLinks>,
    ) -> Result<()> {
        let mut after_row = notation.clone();
        let number = after_row.number("the row").ok().filter(|_| after_row.eat(':'));
        if number.is_some() {
            *notation = after_row;
        }
        let mut column = Vec::new();
        while if self.unit == Unit::Number { notation.next_token() } else { !notation.is_finished() } {
            let symbol = match self.unit {
                Unit::Number => symbol_named(&notation.number("a number")?.to_string(), self.unit)?,
                _ => notation.symbol(self.unit)?,
            };
            column.push(out.id_of(&symbol)?);
            check_length(column.len())?;
        }
        let mark = out.alphabet().find(MARK);
        let marked: Vec<usize> = (0..column.len()).filter(|&row| Some(column[row]) == mark).collect();
        let row = match (number, &marked[..]) {
            (Some(number), _) => self.row_of(number, column.len())?,
            (None, &[row]) => row,
            _ => {
                return Err(Error::data(
                    "give the row in front, as in 3:nnbaaa, or end the message in one $",
                ));
            }
        };
        let mut bits = Bits::default();
        self.write_row(row, &mut bits);
        for &symbol in &column {
            self.literals.write(out.alphabet(), symbol, &mut bits);
        }
        *out.bits() = bits;
        self.walk(row, &column, notation.position(), out)
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        let pair = RowAndColumn::find(typed, self.unit).filter(RowAndColumn::is_certain);
        Ok(pair.map(|pair| pair.rewritten(typed, None)))
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let mut readings = Vec::new();
        if pair::split_own(notation).is_some() {
            readings.push(Convention::with(FIRST.spec.key, 1 - self.first));
        } else if let Some(pair) = RowAndColumn::find(notation, self.unit) {
            readings.push(Convention::Text(pair.rewritten(notation, Some("as a column and its row".into()))));
        }
        if notation.contains('$') {
            for place in DOLLAR.spec.usual_values() {
                readings.push(Convention::with(DOLLAR.spec.key, place));
            }
        }
        if self.unit != Unit::Number {
            readings.extend(pair::without_blanks(notation).map(Convention::Text));
        }
        readings
    }
}

impl Presenter for Bwt {
    fn present(&self, input: Input, run: Run<BwtStep, RowLinks>) -> Result<Presentation> {
        let order = self.dollar.remark(input.alphabet);
        let sorted = self.dollar.sorted_symbols(input.alphabet);
        let stating_order = |shown: Presentation| shown.with_symbol_order("The sorted symbols are", sorted);
        let BwtStep::Column { symbols, .. } = &run.steps[0] else {
            let rotations = Rotations::of_starts(run.model);
            return Ok(stating_order(sorting::present(input, rotations, self.first, order)));
        };
        let mut rows = Vec::new();
        for step in run.steps.iter() {
            if let BwtStep::Walk(step) = step {
                rows.push(step.row as u32);
            }
        }
        let walked = WalkedColumn::new(Arc::clone(symbols), run.model, rows);
        Ok(stating_order(walking::present(walked, self.first, order)))
    }

    fn label(&self, input: Input, _: &Token, step: &BwtStep, _: BitReader) -> String {
        match step {
            BwtStep::Row(row) => format!("row {}", row + self.first),
            BwtStep::Last(symbol) => input.alphabet.label(*symbol),
            BwtStep::Column { .. } => "column".into(),
            BwtStep::Walk(step) => format!("row {}", step.row + self.first),
        }
    }

    fn fields(&self, input: Input, _: &Token, step: &BwtStep, bits: &mut FieldCutter) {
        match step {
            BwtStep::Row(row) | BwtStep::Column { row, .. } => {
                bits.take("row", 8 * (self.row_text(*row).len() as u64 - 1)).showing(row + self.first);
                bits.take("colon", 8_u64);
                bits.take_rest("last column");
            }
            BwtStep::Last(symbol) => bits.take_rest("last symbol").showing(input.alphabet.label(*symbol)),
            BwtStep::Walk(_) => {}
        }
    }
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
