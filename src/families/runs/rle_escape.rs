//! Plain text, in which an escape symbol announces each run: `ZGB` is seven Bs.

use super::split::run_length;
use super::text::{RESERVED, TextRule, TextScheme, TextWriter};
use super::text_reader::TextReader;
use crate::base::{Error, Result, SymbolId, Unit, name_of_invisible, quoted};
use crate::codec::{
    Codec, Method, OptionSpec, Options, Output, Scheme, StreamMethod, Token, TokenKind, uses_quotes,
};
use crate::source::{Input, Needs};

/// The count that Z stands for.
const LONGEST: usize = 26;

pub static CODEC: Codec = Codec {
    id: "rle-escape",
    name: "Escape RLE",
    summary: "An escape symbol announces each run",
    how: "Text stays as it is, but a long run becomes the escape, its count as a letter (A=1 to Z=26) and its symbol: ZGB is seven Bs.",
    options: &[
        OptionSpec::text(
            "escape",
            "Z",
            "The character that announces a run. In the message it always takes the form of a run, so choose a rare one.",
        ),
        OptionSpec::number(
            "min-run",
            1..=LONGEST as u64,
            &["4", "1", "2", "3", "5"],
            "The shortest run that is escaped. Shorter ones are written out.",
        ),
    ],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: true }),
};

#[derive(Debug, Clone)]
struct Escaped {
    escape: char,
    /// The symbol of the message that is spelled as the escape is.
    as_symbol: Vec<u8>,
    min_run: usize,
}

fn prepare(options: &Options, unit: Unit) -> Result<Box<dyn Scheme>> {
    let typed = options.get("escape").unwrap_or_default();
    let refused = |why: &str| Error::usage(format!("escape cannot be {}: {why}", quoted(typed)));
    let escape: char = typed.parse().map_err(|_| refused("it must be one character"))?;
    if name_of_invisible(typed).is_some() {
        return Err(refused("it must be printable"));
    }
    if RESERVED.contains(&escape) || escape == '"' && uses_quotes(unit) {
        return Err(refused("the notation needs that character to spell symbols"));
    }
    if unit == Unit::Byte && !escape.is_ascii() {
        return Err(refused("among bytes it must be one byte"));
    }
    let as_symbol = match unit {
        Unit::Number | Unit::Bit => typed.parse::<u8>().into_iter().collect(),
        _ => typed.into(),
    };
    let min_run = options.number("min-run").unwrap_or(1) as usize;
    Ok(Box::new(TextScheme(Escaped { escape, as_symbol, min_run })))
}

impl Escaped {
    #[inline]
    fn is_escape(&self, input: Input, id: SymbolId) -> bool {
        input.alphabet.bytes(id).iter().eq(&self.as_symbol)
    }
}

impl TextRule for Escaped {
    fn mark(&self) -> Option<(char, &'static str)> {
        Some((self.escape, "escape"))
    }

    fn is_special(&self, _: char) -> bool {
        false
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let id = input.message.get(start);
        let length = run_length(input.message, start, LONGEST);
        let is_run = length >= self.min_run || self.is_escape(input, id);
        if is_run { (length, TokenKind::Run(id)) } else { (1, TokenKind::Literal(id)) }
    }

    #[inline]
    fn write_head(&self, length: usize, kind: TokenKind, out: &mut impl TextWriter) {
        if let TokenKind::Run(_) = kind {
            out.mark(self.escape);
            out.mark(char::from(b'A' + (length - 1) as u8));
        }
    }

    #[inline]
    fn read(&self, text: &mut impl TextReader, out: &mut Output) -> Result<TokenKind> {
        if !text.eat(self.escape) {
            let id = text.symbol(out)?;
            return out.push(id).map(|()| TokenKind::Literal(id));
        }
        let letter = text.take_in(b'A'..=b'Z').ok_or_else(|| text.expected("a count from A to Z"))?;
        let id = text.symbol(out)?;
        out.repeat(id, u64::from(letter - b'A') + 1).map(|()| TokenKind::Run(id))
    }

    fn how(&self, input: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(id) if self.is_escape(input, id) => {
                "is the escape itself, so it cannot be written out"
            }
            TokenKind::Run(_) => "becomes the escape, its count as a letter, and its symbol",
            _ => "is in no run long enough to escape, so it is written out",
        }
    }
}
