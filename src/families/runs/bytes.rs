//! What the codecs share whose output is whole bytes, printed in hex or as numbers.

use crate::codec::Convention;
use crate::codec::Rewritten;
use crate::codec::field::FieldCutter;
use crate::source::number_list::is_separator;
use std::fmt::{Debug, Write};
use std::ops::Range;

use super::split::past_limit;
use super::stage;
use crate::base::{BitReader, Bits, Error, Result};
use crate::codec::{Emitter, Output, Scanner, Scheme, Stages, Token, TokenKind, Trace, write_hex};
use crate::source::Input;

pub trait ByteRule: Debug + Clone + Send + Sync + 'static {
    /// Whether the notation is hex rather than decimal numbers.
    const IS_HEX: bool;

    /// The length and kind of the token that starts at `start`.
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind);

    /// Writes the token that stands for these positions.
    fn write(&self, input: Input, span: Range<usize>, kind: TokenKind, out: &mut Bits);

    /// Writes what a decoder needs besides the bytes.
    fn write_table(&self, _: Input, _table: &mut Bits) {}

    /// Decodes all the bytes. A notation comes without a table.
    fn read(
        &self,
        table: Option<&mut BitReader>,
        bytes: &mut impl ByteReader,
        out: &mut Output,
    ) -> Result<()>;

    /// As [`Scheme::tidy`].
    fn tidy(&self, _typed: &str) -> Option<Rewritten> {
        None
    }

    fn other_readings(&self, _notation: &str) -> Vec<Convention> {
        Vec::new()
    }

    /// Whether the token opens a line of the notation.
    fn starts_line(&self, _input: Input, _token: &Token) -> bool {
        false
    }

    /// Names the fields of a token's bits.
    fn fields(&self, token: &Token, bits: &mut FieldCutter);

    /// How such a token is written, to follow its subject in a caption.
    fn how(&self, input: Input, token: &Token) -> &'static str;
}

pub trait ByteReader {
    fn position(&self) -> u64;

    fn has_more(&mut self) -> bool;
    /// Whether a line of the notation ends before the next byte.
    fn is_at_line_end(&self) -> bool {
        false
    }

    /// `what` names the byte, should it be missing.
    fn byte(&mut self, what: &str) -> Result<u8>;
}

impl ByteReader for BitReader<'_> {
    fn position(&self) -> u64 {
        BitReader::position(self)
    }

    fn has_more(&mut self) -> bool {
        !self.is_finished()
    }

    #[inline]
    fn byte(&mut self, what: &str) -> Result<u8> {
        let cut = |_| Error::data(format!("it is cut short where {what} should follow"));
        self.take(8).map(|byte| byte as u8).map_err(cut)
    }
}

/// Reads decimal numbers.
impl ByteReader for Scanner<'_> {
    fn position(&self) -> u64 {
        Scanner::position(self)
    }

    fn has_more(&mut self) -> bool {
        self.next_token()
    }

    fn is_at_line_end(&self) -> bool {
        self.clone().take_while(is_separator).contains('\n')
    }

    fn byte(&mut self, what: &str) -> Result<u8> {
        self.next_token();
        let number = self.number(what)?;
        u8::try_from(number).map_err(|_| past_limit("the number", number, u8::MAX.into()))
    }
}

/// Reads hex a byte at a time, so that a wrong digit is blamed on its own token.
struct HexReader<'a, 'b> {
    text: &'a mut Scanner<'b>,
    bits_read: u64,
}

impl ByteReader for HexReader<'_, '_> {
    fn position(&self) -> u64 {
        self.bits_read
    }

    fn has_more(&mut self) -> bool {
        self.text.next_token()
    }

    fn byte(&mut self, what: &str) -> Result<u8> {
        self.text.next_token();
        let mut byte = 0;
        for place in ["in hex", "with a second hex digit"] {
            let digit = self.text.peek().and_then(|c| c.to_digit(16));
            byte = byte << 4 | digit.ok_or_else(|| self.text.expected(&format!("{what} {place}")))? as u8;
            self.text.advance();
        }
        self.bits_read += 8;
        Ok(byte)
    }
}

#[derive(Debug)]
pub struct ByteScheme<R>(pub R);

impl<R: ByteRule> Scheme for ByteScheme<R> {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        self.0.write_table(input, &mut out.table);
        let mut start = 0;
        while start < input.message.len() {
            let (length, kind) = self.0.next(input, start);
            self.0.write(input, start..start + length, kind, out.bits());
            out.token(length, kind)?;
            start += length;
        }
        Ok(())
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        tokens.iter().try_for_each(|token| {
            self.0.write(input, token.input.clone(), token.kind, out.bits());
            out.token(token.input.len(), token.kind)
        })
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        self.0.read(Some(table), payload, out)
    }

    fn write_token(&self, _: Input, _: &Token, mut bits: BitReader, text: &mut String) {
        if R::IS_HEX {
            return write_hex(bits, text);
        }
        let mut gap = "";
        while let Ok(number) = bits.take(8) {
            let _ = write!(text, "{}{number}", std::mem::replace(&mut gap, " "));
        }
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn separator_before(&self, input: Input, token: &Token) -> &'static str {
        if self.0.starts_line(input, token) { "\n" } else { " " }
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        Ok(self.0.tidy(typed))
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.0.other_readings(notation)
    }

    fn digit_bits(&self) -> Option<u32> {
        R::IS_HEX.then_some(4)
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        if R::IS_HEX {
            self.0.read(None, &mut HexReader { text: notation, bits_read: 0 }, out)
        } else {
            self.0.read(None, notation, out)
        }
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        self.0.fields(token, bits);
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        Ok(stage::stages(self.0.clone(), R::how, input, trace))
    }
}
