//! What the codecs share whose output is text.
//!
//! The payload is the bytes of that text. The notation differs only in naming what cannot be printed,
//! so each codec states its grammar once, against a [`TextWriter`] and a [`TextReader`].

use crate::codec::Convention;
use crate::codec::field::FieldCutter;
use std::fmt::Debug;

use super::stage;
use super::text_reader::{PayloadReader, TextReader};
use crate::base::{Alphabet, BitReader, Bits, Result, SymbolId, Unit};
use crate::codec::{
    Emitter, Output, Scanner, Scheme, Stages, Token, TokenKind, Trace, uses_quotes, write_symbol,
};
use crate::source::Input;

/// The characters that the notation gives a meaning of its own, whatever the codec.
pub const RESERVED: [char; 4] = ['\\', '↵', '⇥', '‹'];

pub trait TextRule: Debug + Clone + Send + Sync + 'static {
    /// The character that may stand in front of a count, and what it is called.
    fn mark(&self) -> Option<(char, &'static str)> {
        None
    }

    /// The length and kind of the token that starts at `start`.
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind);

    /// Writes what stands in front of a token's symbols.
    fn write_head(&self, length: usize, kind: TokenKind, out: &mut impl TextWriter);

    /// Writes what stands after them.
    fn write_tail(&self, _length: usize, _kind: TokenKind, _out: &mut impl TextWriter) {}

    /// What stands between two tokens.
    fn separator(&self) -> &'static str {
        ""
    }

    /// Whether a decoder skips blanks and commas between tokens.
    fn has_gaps(&self) -> bool {
        false
    }

    /// Whether the character means something here, and so needs a backslash as a symbol.
    fn is_special(&self, c: char) -> bool {
        c.is_ascii_digit()
    }

    fn other_readings(&self, _notation: &str) -> Vec<Convention> {
        Vec::new()
    }

    /// Decodes one token.
    fn read(&self, text: &mut impl TextReader, out: &mut Output) -> Result<TokenKind>;

    /// How such a token is written, to follow its subject in a caption.
    fn how(&self, input: Input, token: &Token) -> &'static str;
}

pub trait TextWriter {
    fn mark(&mut self, mark: char);

    #[inline]
    fn count(&mut self, count: usize) {
        if count > 9 {
            self.count(count / 10);
        }
        self.mark(char::from(b'0' + (count % 10) as u8));
    }
}

impl TextWriter for String {
    fn mark(&mut self, mark: char) {
        self.push(mark);
    }
}

impl TextWriter for Bits {
    #[inline]
    fn mark(&mut self, mark: char) {
        for byte in mark.encode_utf8(&mut [0; 4]).bytes() {
            self.push(byte.into(), 8);
        }
    }
}

#[derive(Debug)]
pub struct TextScheme<R>(pub R);

impl<R: TextRule> TextScheme<R> {
    /// The symbol as the payload holds it.
    fn raw_spelling(&self, alphabet: &Alphabet, id: SymbolId) -> Vec<u8> {
        let unit = alphabet.unit();
        let symbol = alphabet.bytes(id);
        let text = match unit {
            Unit::Byte if !symbol.is_ascii() => return symbol.to_vec(),
            Unit::Byte => String::from_utf8_lossy(symbol),
            _ => alphabet.text(id),
        };
        let quote = text.chars().nth(1).map(|_| '"');
        let mut spelled = String::from_iter(quote);
        for c in text.chars() {
            let is_special = c == '"' && uses_quotes(unit) || quote.is_none() && self.0.is_special(c);
            spelled.extend((is_special || RESERVED.contains(&c)).then_some('\\'));
            spelled.push(c);
        }
        spelled.extend(quote);
        spelled.into_bytes()
    }

    /// Writes tokens, each given by its length and kind.
    fn write_all(
        &self,
        input: Input,
        tokens: impl Iterator<Item = (usize, TokenKind)>,
        out: &mut Emitter,
    ) -> Result<()> {
        let spellings: Vec<_> =
            input.alphabet.ids().map(|id| self.raw_spelling(input.alphabet, id)).collect();
        let mut start = 0;
        for (length, kind) in tokens {
            for mark in self.0.separator().chars().filter(|_| start > 0) {
                out.bits().mark(mark);
            }
            self.0.write_head(length, kind, out.bits());
            for id in input.message.slice(start..start + spelled_count(length, kind)) {
                for &byte in spellings[id as usize].iter() {
                    out.bits().push(byte.into(), 8);
                }
            }
            self.0.write_tail(length, kind, out.bits());
            out.token(length, kind)?;
            start += length;
        }
        Ok(())
    }

    fn read_all(&self, text: &mut impl TextReader, out: &mut Output) -> Result<()> {
        loop {
            if self.0.has_gaps() {
                text.skip_gaps();
            }
            if text.is_finished() {
                return Ok(());
            }
            let kind = self.0.read(text, out)?;
            out.token(text.position(), kind);
        }
    }
}

/// How many of a token's symbols are spelled out after its head.
fn spelled_count(length: usize, kind: TokenKind) -> usize {
    if kind == TokenKind::Literals { length } else { 1 }
}

impl<R: TextRule> Scheme for TextScheme<R> {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let mut start = 0;
        let tokens = std::iter::from_fn(|| {
            (start < input.message.len()).then(|| self.0.next(input, start)).inspect(|token| start += token.0)
        });
        self.write_all(input, tokens, out)
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        self.write_all(input, tokens.iter().map(|token| (token.input.len(), token.kind)), out)
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        self.read_all(&mut PayloadReader::new(payload), out)
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        let start = token.input.start;
        let length = token.input.len();
        self.0.write_head(length, token.kind, text);
        for id in input.message.slice(start..start + spelled_count(length, token.kind)) {
            write_symbol(input.alphabet.bytes(id), input.alphabet.unit(), |c| self.0.is_special(c), text);
        }
        self.0.write_tail(length, token.kind, text);
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        self.read_all(notation, out)
    }

    fn separator(&self) -> &'static str {
        self.0.separator()
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.0.other_readings(notation)
    }

    /// A blank is a symbol here, so it has to be seen.
    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        self.write_token(input, token, bits, &mut text);
        text.replace(' ', "␣")
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        let mut head = String::new();
        let mut tail = String::new();
        self.0.write_head(token.input.len(), token.kind, &mut head);
        self.0.write_tail(token.input.len(), token.kind, &mut tail);
        let width = |text: &str| 8 * text.len() as u64;
        bits.take("gap", if token.input.start > 0 { width(self.0.separator()) } else { 0 });
        if let Some((mark, name)) = self.0.mark().filter(|&(mark, _)| head.starts_with(mark)) {
            bits.take(name, 8 * mark.len_utf8() as u64);
            head.remove(0);
        }
        bits.take("count", width(&head));
        let symbols = if spelled_count(token.input.len(), token.kind) > 1 { "symbols" } else { "symbol" };
        bits.take_all_but(symbols, width(&tail));
        bits.take_rest(if head.is_empty() { "count" } else { "bracket" });
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        Ok(stage::stages(self.0.clone(), R::how, input, trace))
    }
}
