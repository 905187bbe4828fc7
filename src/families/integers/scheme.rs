//! Writes and reads a message of numbers, one codeword each.

use super::stage::Codewords;
use super::word::{NumberCode, Part};
use crate::base::{BitReader, Bits, Error, MAX_BYTES, Result, grouped};
use crate::codec::{
    Emitter, FieldCutter, Output, Scanner, Scheme, Stages, Token, TokenKind, Trace, write_digits,
};
use crate::source::Input;

#[derive(Debug)]
pub struct Numbers<C> {
    pub code: C,
    /// The user has asked that every number be coded plus 1.
    pub is_from_zero: bool,
}

impl<C: NumberCode> Numbers<C> {
    /// Whether the table holds a bit that says if the numbers are coded plus 1.
    fn sends_shift(&self) -> bool {
        C::LACKS_ZERO && !self.is_from_zero
    }

    fn shift(&self, has_zero: bool) -> u64 {
        u64::from(self.is_from_zero || C::LACKS_ZERO && has_zero)
    }

    fn read(&self, has_zero: bool, bits: &mut BitReader, out: &mut Output) -> Result<()> {
        while !bits.is_finished() {
            let number = u32::try_from(self.code.read(bits)? - self.shift(has_zero));
            let symbol =
                out.push_integer(number.map_err(|_| Error::data("the number is not below 2^32"))?.into())?;
            out.token(bits.position(), TokenKind::Codeword { symbol, updates: 0 });
        }
        Ok(())
    }
}

impl<C: NumberCode> Scheme for Numbers<C> {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let has_zero = input.alphabet.find(&[0]).is_some();
        if self.sends_shift() {
            out.table.push_bit(has_zero);
            out.notes.extend(
                has_zero.then(|| "The message holds 0, so from=0 is taken. Decode with that too.".into()),
            );
        }
        out.notes.extend(self.code.advice(input).and_then(|(_, note)| note));
        let parts = |id| self.code.parts(input.alphabet.integer(id) as u64 + self.shift(has_zero));
        let mut total = 0;
        for (id, &count) in (0..).zip(input.message.counts()) {
            let length: u64 = parts(id).iter().map(Part::width).sum();
            total += length.saturating_mul(count).min(u64::MAX >> 32);
            // One codeword's notation, a digit for each bit, must keep to the limit too.
            if total > 8 * MAX_BYTES as u64 || length > MAX_BYTES as u64 {
                let number = grouped(input.alphabet.integer(id));
                return Err(Error::data(format!(
                    "{number} takes {} bits, so the result would pass the limit of 256 MiB; raise m",
                    grouped(length)
                )));
            }
        }
        let words: Vec<_> = input.alphabet.ids().map(parts).collect();
        for symbol in input.message.iter() {
            for part in &words[symbol as usize] {
                part.write(out.bits());
            }
            out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
        }
        Ok(())
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        self.read(self.sends_shift() && table.bit()?, payload, out)
    }

    fn write_token(&self, _: Input, _: &Token, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn digit_bits(&self) -> Option<u32> {
        Some(1)
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let has_zero = out.prior.as_ref().is_some_and(|prior| prior.has_zero);
        self.read(has_zero, &mut notation.digits()?.reader(), out)
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        input.excerpt(token.input.clone())
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        let number = token.symbol().map_or(0, |id| input.alphabet.integer(id) as u64);
        let shift = self.shift(input.alphabet.find(&[0]).is_some());
        for part in self.code.parts(number + shift) {
            bits.take(part.name, part.width());
        }
    }

    fn is_entropy_coder(&self) -> bool {
        true
    }

    fn stages(&self, input: Input, _: &Trace, payload: &Bits) -> Result<Stages> {
        let shift =
            self.code.read(&mut payload.reader())? - input.alphabet.integer(input.message.get(0)) as u64;
        let advice = self.code.advice(input).map(|(brief, _)| brief).unwrap_or_default();
        Ok(vec![Box::new(Codewords { code: self.code.clone(), shift, advice })])
    }
}
