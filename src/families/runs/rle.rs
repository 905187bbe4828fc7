//! Each run as its count and its symbol: `9W3B`.

use super::split::{run_length, zero_count};
use super::text::{TextRule, TextScheme, TextWriter};
use super::text_reader::GAPS;
use super::text_reader::TextReader;
use crate::base::Result;
use crate::base::SymbolId;
use crate::base::Unit;
use crate::codec::Convention;
use crate::codec::Options;
use crate::codec::Scheme;
use crate::codec::{Codec, Method, OptionSpec, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "rle",
    name: "RLE",
    summary: "Each run as a count and a symbol",
    how: "Write each run of one symbol as its count, then the symbol: 9W3B. Long runs shrink, but a lone symbol doubles.",
    options: &[MIN_RUN, FORM],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: true }),
};

const MIN_RUN: OptionSpec = OptionSpec::number(
    "min-run",
    1..=255,
    &["1", "2", "3", "4"],
    "The shortest run that gets a count. Shorter ones are written out.",
);
const FORM: OptionSpec = OptionSpec::choice(
    "form",
    &["compact", "spaced", "symbol-first", "pairs"],
    "How runs are written: 2x3y, 2x 3y, x2y3, or (2,x) (3,y). A pair always has its count.",
);

const BRACKETS: [(char, char); 3] = [('(', ')'), ('<', '>'), ('[', ']')];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Form {
    Compact,
    Spaced,
    SymbolFirst,
    Pairs,
}

#[derive(Debug, Clone)]
struct Counted {
    min_run: usize,
    form: Form,
}

fn prepare(options: &Options, _: Unit) -> Result<Box<dyn Scheme>> {
    let form = match options.get(FORM.key) {
        Some("spaced") => Form::Spaced,
        Some("symbol-first") => Form::SymbolFirst,
        Some("pairs") => Form::Pairs,
        _ => Form::Compact,
    };
    let min_run = options.number(MIN_RUN.key).filter(|_| form != Form::Pairs).unwrap_or(1) as usize;
    Ok(Box::new(TextScheme(Counted { min_run, form })))
}

/// Reads `(2,x)`, `(x,2)` or `2 x`.
fn read_pair(text: &mut impl TextReader, out: &mut Output) -> Result<(Option<u64>, SymbolId)> {
    let brackets = BRACKETS.iter().find(|&&(opener, _)| text.eat(opener));
    text.skip_gaps();
    let count = text.count();
    text.skip_gaps();
    let is_quoted = text.eat('\'');
    let symbol = text.symbol(out)?;
    if is_quoted && !text.eat('\'') {
        return Err(text.expected("the closing quote"));
    }
    if count.is_none() {
        text.skip_gaps();
    }
    let count = count.or_else(|| text.count()).ok_or_else(|| text.expected("a count"))?;
    if let Some(&(_, closer)) = brackets {
        text.skip_gaps();
        if !text.eat(closer) {
            return Err(text.expected(&format!("'{closer}'")));
        }
    }
    Ok((Some(count), symbol))
}

impl TextRule for Counted {
    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let id = input.message.get(start);
        let length = run_length(input.message, start, usize::MAX);
        if length < self.min_run { (1, TokenKind::Literal(id)) } else { (length, TokenKind::Run(id)) }
    }

    #[inline]
    fn write_head(&self, length: usize, kind: TokenKind, out: &mut impl TextWriter) {
        match (self.form, kind) {
            (Form::Pairs, _) => {
                out.mark('(');
                out.count(length);
                out.mark(',');
            }
            (Form::Compact | Form::Spaced, TokenKind::Run(_)) => out.count(length),
            _ => {}
        }
    }

    #[inline]
    fn write_tail(&self, length: usize, kind: TokenKind, out: &mut impl TextWriter) {
        match (self.form, kind) {
            (Form::Pairs, _) => out.mark(')'),
            (Form::SymbolFirst, TokenKind::Run(_)) => out.count(length),
            _ => {}
        }
    }

    fn separator(&self) -> &'static str {
        if matches!(self.form, Form::Spaced | Form::Pairs) { " " } else { "" }
    }

    fn has_gaps(&self) -> bool {
        self.form != Form::Compact
    }

    fn is_special(&self, c: char) -> bool {
        match self.form {
            Form::Compact => c.is_ascii_digit(),
            Form::Spaced | Form::SymbolFirst => c.is_ascii_digit() || GAPS.contains(&c),
            Form::Pairs => c == '\'' || GAPS.contains(&c),
        }
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let has_gaps = notation.trim().contains(GAPS);
        let starts_with_count = notation.starts_with(|c: char| c.is_ascii_digit());
        let has_counts = notation.contains(|c: char| c.is_ascii_digit());
        let is_bracketed = BRACKETS.iter().any(|&(opener, _)| notation.starts_with(opener));
        let has_lone_counts = notation.split(GAPS).any(|group| group.ends_with(|c: char| c.is_ascii_digit()));
        let forms = [
            ("spaced", has_gaps && starts_with_count && !has_lone_counts),
            ("pairs", has_gaps && (starts_with_count || is_bracketed)),
            ("symbol-first", has_counts && !starts_with_count && !is_bracketed && self.min_run == 1),
        ];
        let likely = forms.into_iter().filter(|&(_, is_likely)| is_likely && self.form == Form::Compact);
        likely.map(|(form, _)| Convention::with(FORM.key, form)).collect()
    }

    #[inline]
    fn read(&self, text: &mut impl TextReader, out: &mut Output) -> Result<TokenKind> {
        let (count, id) = match self.form {
            Form::Compact | Form::Spaced => (text.count(), text.symbol(out)?),
            Form::SymbolFirst => {
                let id = text.symbol(out)?;
                (text.count(), id)
            }
            Form::Pairs => read_pair(text, out)?,
        };
        match count {
            None => out.push(id).map(|()| TokenKind::Literal(id)),
            Some(0) => Err(zero_count()),
            Some(count) => out.repeat(id, count).map(|()| TokenKind::Run(id)),
        }
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) if self.form == Form::SymbolFirst => "is written as its symbol, then its count",
            TokenKind::Run(_) => "is written as its count, then its symbol",
            _ => "is in no run long enough for a count, so it is written out",
        }
    }
}
