//! LZSS (Storer and Szymanski, 1982): a flag bit tells a literal from a match.

use super::rules::OFFSET;
use crate::codec::Convention;
use crate::codec::field::FieldCutter;
use std::fmt::Write;

use super::matcher::Matcher;
use super::model::Window;
use super::rules::{LONGEST_MATCH, MAX_MATCH, NEAREST_FIRST, OVERLAP, PRELOAD, Rules, WINDOW, read_pair};
use crate::base::{BitReader, Bits, Error, Result, SymbolId, Unit};
use crate::codec::{
    Codec, Emitter, LITERAL, Literals, Match, Method, OptionSpec, Options, Output, SYMBOLS, Scanner, Scheme,
    Stages, StreamMethod, Token, TokenKind, Trace, write_symbol,
};
use crate::source::{Input, Needs};

const MIN_MATCH: OptionSpec = OptionSpec::number(
    "min-match",
    1..=LONGEST_MATCH,
    &["3", "1", "2", "4"],
    "The shortest match that is written as one. Anything shorter goes as literals.",
);

const FLAGS: OptionSpec = OptionSpec::choice(
    "flags",
    &["false", "true"],
    "Whether the notation shows each token's flag: 0'a' 1(2,2).",
);

pub static CODEC: Codec = Codec {
    id: "lzss",
    name: "LZSS",
    summary: "A flag bit, then a literal or (offset,length)",
    how: "As LZ77, but a flag bit says whether a literal or a match follows, and a match too short to pay \
          for itself is written as literals.",
    options: &[
        WINDOW,
        MAX_MATCH,
        MIN_MATCH,
        NEAREST_FIRST,
        OVERLAP,
        FLAGS,
        OFFSET,
        PRELOAD,
        LITERAL,
        SYMBOLS,
    ],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: true }),
};

#[derive(Debug)]
struct Lzss {
    rules: Rules,
    literals: Literals,
    shows_flags: bool,
}

fn prepare(options: &Options, unit: Unit) -> Result<Box<dyn Scheme>> {
    Ok(Box::new(Lzss {
        rules: Rules::new(options, unit)?,
        literals: Literals::new(options, unit),
        shows_flags: options.is(FLAGS.key, "true"),
    }))
}

impl Lzss {
    #[inline]
    fn write(&self, input: Input, covered: usize, kind: TokenKind, out: &mut Emitter) -> Result<()> {
        out.bits().push_bit(matches!(kind, TokenKind::Match(_)));
        if let TokenKind::Match(copy) = kind {
            self.rules.offsets().write(self.rules.search.written_offset(copy), out.bits());
            self.rules.lengths().write(copy.length, out.bits());
        } else if let TokenKind::Literal(symbol) = kind {
            self.literals.write(input.alphabet, symbol, out.bits());
        }
        out.token(covered, kind)
    }

    fn copy(&self, (offset, length): (u32, u32), out: &mut Output) -> Result<TokenKind> {
        if length == 0 {
            return Err(Error::data("a match of length 0 copies nothing"));
        }
        let offset = self.rules.search.distance(offset, length)?;
        self.rules.copy(offset, length, out)?;
        Ok(TokenKind::Match(Match { offset, length, next: None }))
    }

    /// Reads tokens such as `0'a' 1(2,2)`.
    fn read_flagged(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        while notation.next_token() {
            let is_match = notation.eat('1');
            if !is_match && !notation.eat('0') {
                return Err(notation.expected("a flag, 0 or 1"));
            }
            notation.take_while(|c| c == ' ');
            let kind = if is_match {
                let closer = notation.open().ok_or_else(|| notation.expected("a match such as (2,2)"))?;
                let pair = read_pair(notation)?;
                notation.close(closer)?;
                self.copy(pair, out)?
            } else {
                literal(out.id_of(&notation.quoted_symbol(out.unit())?)?, out)?
            };
            out.token(notation.position(), kind);
        }
        Ok(())
    }
}

fn literal(symbol: SymbolId, out: &mut Output) -> Result<TokenKind> {
    out.push(symbol)?;
    Ok(TokenKind::Literal(symbol))
}

impl Scheme for Lzss {
    fn shares_alphabet(&self) -> bool {
        self.literals.needs_alphabet()
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let mut matcher = Matcher::new(&self.rules, input);
        let mut position = 0;
        let end = input.message.len();
        while position < end {
            let (covered, kind) = match matcher.find(position, end - position) {
                Some((offset, length)) => {
                    (length as usize, TokenKind::Match(Match { offset, length, next: None }))
                }
                None => (1, TokenKind::Literal(input.message.get(position))),
            };
            self.write(input, covered, kind, out)?;
            position += covered;
        }
        Ok(())
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        for token in tokens.iter() {
            self.write(input, token.input.len(), token.kind, out)?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        while !payload.is_finished() {
            let kind = if payload.bit()? {
                self.copy((self.rules.offsets().read(payload)?, self.rules.lengths().read(payload)?), out)?
            } else {
                literal(self.literals.read(payload, out)?, out)?
            };
            out.token(payload.position(), kind);
        }
        Ok(())
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        if let TokenKind::Match(copy) = token.kind {
            let flag = if self.shows_flags { "1" } else { "" };
            let _ = write!(text, "{flag}({},{})", self.rules.search.written_offset(copy), copy.length);
        } else if let Some(symbol) = token.symbol().filter(|_| self.shows_flags) {
            text.push_str("0'");
            write_symbol(input.alphabet.bytes(symbol), input.alphabet.unit(), |c| c == '\'', text);
            text.push('\'');
        } else if let Some(symbol) = token.symbol() {
            let opens_match = |c: char| Scanner::new(c.encode_utf8(&mut [0; 4])).open().is_some();
            write_symbol(input.alphabet.bytes(symbol), input.alphabet.unit(), opens_match, text);
        }
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        if self.shows_flags {
            return self.read_flagged(notation, out);
        }
        // Blanks and commas are literals here, unless the symbols are bits or numbers.
        let has_gaps = matches!(out.unit(), Unit::Bit | Unit::Number);
        loop {
            notation.take_while(|c| matches!(c, '\n' | '\r') || has_gaps && matches!(c, ' ' | ','));
            if notation.is_finished() {
                return Ok(());
            }
            let kind = if let Some(closer) = notation.open() {
                let pair = read_pair(notation)?;
                notation.close(closer)?;
                self.copy(pair, out)?
            } else {
                literal(out.id_of(&notation.symbol(out.unit())?)?, out)?
            };
            out.token(notation.position(), kind);
        }
    }

    fn separator(&self) -> &'static str {
        if self.shows_flags { " " } else { "" }
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let mut readings = self.rules.other_readings();
        let opens_with_flag = notation
            .strip_prefix('0')
            .is_some_and(|rest| rest.trim_start().starts_with(['\'', '"', '‘', '«']));
        readings.extend((opens_with_flag && !self.shows_flags).then(|| Convention::with(FLAGS.key, true)));
        readings
    }

    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        match token.kind {
            TokenKind::Literal(symbol) => text = input.alphabet.label(symbol),
            _ => self.write_token(input, token, bits, &mut text),
        }
        text
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        bits.take("flag", 1_u64);
        if let TokenKind::Match(copy) = token.kind {
            self.rules.cut_match(copy, bits);
        }
        bits.take_rest("symbol");
    }

    fn stages(&self, input: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        let Rules { search, preload } = &self.rules;
        Ok(vec![Box::new(Window::new(*search, search.max_match, preload.clone(), input))])
    }
}
