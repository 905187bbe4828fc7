//! Writes and reads a message of numbers, one codeword each.

use super::best_divisor::{self, BestDivisor};
use super::code::{CodedNumber, NumberCode};
use crate::algorithms::word_part::WordPart;
use crate::base::{BitReader, Error, MAX_BYTES, Result, grouped};
use crate::codec::scheme::{Emitter, Notation, Receiver, Scheme};
use crate::codec::{
    Convention, Form, Scanner, SideInformation, Spelling, Token, TokenKind, Uses, write_digits,
};
use crate::source::Input;

/// The codeword of each number of the alphabet, unless the result would be too large.
fn codewords(code: NumberCode, input: Input) -> Result<Vec<(u32, Vec<WordPart>)>> {
    let mut words = Vec::new();
    let mut total = 0_u64;
    for (id, &count) in input.alphabet.ids().zip(input.message.counts()) {
        let number = input.alphabet.integer(id) as u32;
        let parts = code.parts(number)?;
        let length: u64 = parts.iter().map(WordPart::length).sum();
        total = total.saturating_add(length.saturating_mul(count));
        // One codeword's notation, a digit for each bit, must keep to the limit too.
        if total > 8 * MAX_BYTES as u64 || length > MAX_BYTES as u64 {
            return Err(Error::data(format!(
                "{} takes {} bits, so the result would pass the limit of 256 MiB; raise m",
                grouped(number),
                grouped(length)
            )));
        }
        words.push((number, parts));
    }
    Ok(words)
}

fn read_all(code: NumberCode, bits: &mut BitReader, out: &mut Receiver<CodedNumber>) -> Result<()> {
    while !bits.is_finished() {
        let number = code.read_number(bits, |_| ())?;
        let symbol = out.push_integer(number.into())?;
        out.report(bits.position(), TokenKind::Codeword { symbol, updates: 0 }, CodedNumber { number, code });
    }
    Ok(())
}

impl Scheme for NumberCode {
    type Step = CodedNumber;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<CodedNumber>) -> Result<()> {
        let has_zero = input.alphabet.find(&[0]).is_some();
        if self.lacks_zero() {
            out.table.push_bit(has_zero);
            if has_zero {
                out.notes.push("The message holds 0, so from=0 is taken. Decode with that too.".into());
            }
        }
        let code = self.fitted(has_zero);
        out.notes.extend(best_divisor::search(code, input).and_then(BestDivisor::note));
        let words = codewords(code, input)?;
        for symbol in input.message.iter() {
            let (number, parts) = &words[symbol as usize];
            for part in parts {
                part.write(out.bits());
            }
            out.emit(1, TokenKind::Codeword { symbol, updates: 0 }, CodedNumber { number: *number, code })?;
        }
        Ok(())
    }

    fn decode(
        &self,
        table: &mut BitReader,
        bits: &mut BitReader,
        out: &mut Receiver<CodedNumber>,
    ) -> Result<()> {
        read_all(self.fitted(self.lacks_zero() && table.bit()?), bits, out)
    }
}

impl Notation for NumberCode {
    fn form(&self) -> Form {
        Form::new(Spelling::BITS, " ")
    }

    fn write_token(&self, _: Input, _: &Token, _: &CodedNumber, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn read(
        &self,
        text: &mut Scanner,
        side: &SideInformation,
        out: &mut Receiver<CodedNumber>,
    ) -> Result<()> {
        read_all(self.fitted(side.has_zero), &mut text.digits()?.reader(), out)
    }

    fn other_readings(&self, _: &str) -> Vec<Convention> {
        let other = |bit: bool| Convention::with("unary", if bit { "zeros" } else { "ones" });
        Vec::from_iter(self.unary_bit().map(other))
    }
}
