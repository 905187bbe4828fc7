//! Plain text, in which an escape symbol announces each run: `ZGB` is seven Bs.

use std::sync::Arc;

use super::reader::RunReader;
use super::rule::{RunRule, next_token, take_symbols};
use super::scheme::RunScheme;
use super::writer::{RESERVED, RunNotation, RunWriter};
use crate::algorithms::rle;
use crate::base::{Error, Result, SymbolId, Unit, name_of_invisible, quoted};
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, Codec, Condition, FieldCutter, Method, OptionSpec, Options, Output, Prepared, SchemeMethod,
    Token, TokenKind, Variety, uses_quotes,
};
use crate::source::{Input, Needs};

/// The count that Z stands for.
const LONGEST: usize = 26;

const ESCAPE: OptionSpec = OptionSpec::text(
    "escape",
    "Z",
    "The character that announces a run. In the message it always takes the form of a run, so choose a rare one.",
).stated(&["The escape symbol is {}."]).varying(Variety::Rule(&["Z", "Q", "#", "@", "*", "!", "$"]));
const MIN_RUN: OptionSpec = OptionSpec::number(
    "min-run",
    1..=LONGEST as u64,
    &["4", "1", "2", "3", "5"],
    "The shortest run that is escaped. Shorter ones are written out.",
)
.stated(&["A run shorter than {} is written out."])
.only_if(&[Condition::Encoding])
.taught_as(&[3, 5], &[1, 2]);

pub static CODEC: Codec = Codec {
    id: "rle-escape",
    name: "Escape RLE",
    summary: "An escape symbol announces each run",
    how: "Text stays as it is, but a long run becomes the escape, its count as a letter (A=1 to Z=26) and its symbol: ZGB is seven Bs.",
    how_to_decode: "Copy each symbol but the escape. After that, read a count as a letter (A=1 to Z=26) \
                    and a symbol, and write the symbol so many times.",
    options: &[ESCAPE, MIN_RUN],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare,
    }),
};

#[derive(Debug, Clone)]
struct EscapedRuns {
    escape: char,
    /// The symbol of the message that is spelled as the escape is.
    as_symbol: Vec<u8>,
    min_run: u8,
}

fn prepare(options: &Options, unit: Unit) -> Result<Arc<dyn Prepared>> {
    let typed = options.text(&ESCAPE);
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
    prepared(RunScheme(EscapedRuns { escape, as_symbol, min_run: options.whole_number(&MIN_RUN) as u8 }))
}

fn letter(count: usize) -> char {
    char::from(b'A' + (count - 1) as u8)
}

impl EscapedRuns {
    #[inline]
    fn is_escape(&self, input: Input, id: SymbolId) -> bool {
        input.alphabet.bytes(id).iter().eq(&self.as_symbol)
    }
}

impl RunRule for EscapedRuns {
    fn notation(&self) -> RunNotation {
        RunNotation::Text
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let min_run = if self.is_escape(input, input.message.get(start)) { 1 } else { self.min_run };
        let options = rle::Options { min_run, max_count: LONGEST, gathers_literals: false };
        next_token(input, start..input.message.len(), &options)
    }

    #[inline]
    fn write(&self, mut out: RunWriter<impl Fn(usize) -> SymbolId>) {
        if let TokenKind::Run(_) = out.kind {
            out.mark(self.escape);
            out.mark(letter(out.span.len()));
        }
        out.symbols();
    }

    #[inline]
    fn read(&self, text: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        if !text.eat(self.escape) {
            let id = text.symbol(out)?;
            return out.push(id).map(|()| TokenKind::Literal(id));
        }
        let letter = text.take_in(b'A'..=b'Z').ok_or_else(|| text.expected("a count from A to Z"))?;
        let id = text.symbol(out)?;
        out.repeat(id, u64::from(letter - b'A') + 1).map(|()| TokenKind::Run(id))
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        if let TokenKind::Run(_) = token.kind {
            let count = token.input.len();
            bits.take("escape", 8 * self.escape.len_utf8() as u64).showing(self.escape);
            bits.take("count", 8_u64).showing(format!("{} = {count}", letter(count)));
        }
        take_symbols(input, token, ["symbol", "symbols"], bits);
    }

    fn how(&self, input: Input, token: &Token) -> String {
        match token.kind {
            TokenKind::Run(id) if self.is_escape(input, id) => {
                "is the escape itself, so it needs a count".into()
            }
            TokenKind::Run(_) => "is the escape, a count and its symbol".into(),
            _ => format!("starts no run of {}, so it is written out", self.min_run),
        }
    }

    fn token_layout(&self) -> String {
        let Self { escape, min_run, .. } = self;
        format!(
            "A run of {min_run} to {LONGEST}, or any {escape}, is {escape}, its count as a letter (A = 1) and its symbol. Other symbols stay."
        )
    }

    fn example(&self) -> String {
        format!("a run as in {}GX, or the symbols as they are", self.escape)
    }

    fn run_bits(&self, length: usize, symbol_bits: u64) -> Option<u64> {
        let is_escaped = (usize::from(self.min_run)..=LONGEST).contains(&length);
        is_escaped.then_some(8 * self.escape.len_utf8() as u64 + 8 + symbol_bits)
    }

    fn count_sums(&self, _: Input, token: &Token) -> Option<[String; 2]> {
        let TokenKind::Run(_) = token.kind else { return None };
        let count = token.input.len();
        Some([format!("{count} = {}", letter(count)), format!("{} = {count}", letter(count))])
    }
}
