//! Each run as its count and its symbol: `9W3B`.

use std::sync::Arc;

use super::reader::{GAPS, RunReader, check_count};
use super::rule::{RunRule, count_width, next_token};
use super::scheme::RunScheme;
use super::writer::{RunNotation, RunWriter};
use crate::algorithms::rle;
use crate::base::{Result, SymbolId, Unit};
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, ChoiceOption, Codec, Convention, FieldCutter, Method, OptionSpec, Options, Output, Prepared,
    SchemeMethod, Token, TokenKind,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "rle",
    name: "RLE",
    summary: "Each run as a count and a symbol",
    how: "Write each run of one symbol as its count, then the symbol: 9W3B. Long runs shrink, but a lone symbol doubles.",
    options: &[MIN_RUN, FORM.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare,
    }),
};

const MIN_RUN: OptionSpec = OptionSpec::number(
    "min-run",
    1..=255,
    &["1", "2", "3", "4"],
    "The shortest run that gets a count. Shorter ones are written out.",
);
const FORM: ChoiceOption<RunForm, 4> = ChoiceOption::new(
    "form",
    &["compact", "spaced", "symbol-first", "pairs"],
    [RunForm::Compact, RunForm::Spaced, RunForm::SymbolFirst, RunForm::Pairs],
    "How runs are written: 2x3y, 2x 3y, x2y3, or (2,x) (3,y). A pair always has its count.",
);

const BRACKETS: [(char, char); 3] = [('(', ')'), ('<', '>'), ('[', ']')];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum RunForm {
    Compact,
    Spaced,
    SymbolFirst,
    Pairs,
}

impl RunForm {
    fn is_spaced(self) -> bool {
        matches!(self, Self::Spaced | Self::Pairs)
    }
}

#[derive(Debug, Clone)]
struct CountedRuns {
    options: rle::Options,
    form: RunForm,
}

fn prepare(options: &Options, _: Unit) -> Result<Arc<dyn Prepared>> {
    let form = options.choice(&FORM);
    let min_run = if form == RunForm::Pairs { 1 } else { options.whole_number(&MIN_RUN) as u8 };
    prepared(RunScheme(CountedRuns { options: rle::Options { min_run, ..rle::Options::default() }, form }))
}

/// Reads `(2,x)`, `(x,2)` or `2 x`.
fn read_pair(text: &mut RunReader, out: &mut Output) -> Result<(Option<u64>, SymbolId)> {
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

impl RunRule for CountedRuns {
    fn notation(&self) -> RunNotation {
        RunNotation::Text { separator: if self.form.is_spaced() { " " } else { "" } }
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        next_token(input, start..input.message.len(), &self.options)
    }

    #[inline]
    fn write(&self, mut out: RunWriter<impl Fn(usize) -> SymbolId>) {
        let count = out.span.len();
        if out.span.start > 0 && self.form.is_spaced() {
            out.mark(' ');
        }
        match (self.form, out.kind) {
            (RunForm::Pairs, _) => {
                out.mark('(');
                out.count(count);
                out.mark(',');
                out.symbols();
                out.mark(')');
            }
            (_, TokenKind::Literal(_)) => out.symbols(),
            (RunForm::SymbolFirst, _) => {
                out.symbols();
                out.count(count);
            }
            (RunForm::Compact | RunForm::Spaced, _) => {
                out.count(count);
                out.symbols();
            }
        }
    }

    #[inline]
    fn read(&self, text: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        let (count, id) = match self.form {
            RunForm::Compact | RunForm::Spaced => (text.count(), text.symbol(out)?),
            RunForm::SymbolFirst => {
                let id = text.symbol(out)?;
                (text.count(), id)
            }
            RunForm::Pairs => read_pair(text, out)?,
        };
        match count {
            None => out.push(id).map(|()| TokenKind::Literal(id)),
            Some(count) => out.repeat(id, check_count(count, u64::MAX)?).map(|()| TokenKind::Run(id)),
        }
    }

    fn is_special(&self, c: char) -> bool {
        match self.form {
            RunForm::Compact => c.is_ascii_digit(),
            RunForm::Spaced | RunForm::SymbolFirst => c.is_ascii_digit() || GAPS.contains(&c),
            RunForm::Pairs => c == '\'' || GAPS.contains(&c),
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
            ("symbol-first", has_counts && !starts_with_count && !is_bracketed && self.options.min_run == 1),
        ];
        let likely = forms.into_iter().filter(|&(_, is_likely)| is_likely && self.form == RunForm::Compact);
        likely.map(|(form, _)| Convention::with(FORM.spec.key, form)).collect()
    }

    fn fields(&self, token: &Token, bits: &mut FieldCutter) {
        let count = if let TokenKind::Run(_) = token.kind { count_width(token) } else { 0 };
        let (head, tail, tail_name) = match self.form {
            RunForm::Compact | RunForm::Spaced => (count, 0, "count"),
            RunForm::SymbolFirst => (0, count, "count"),
            RunForm::Pairs => (count + 16, 8, "bracket"),
        };
        bits.take("gap", if token.index > 0 && self.form.is_spaced() { 8_u32 } else { 0 });
        bits.take("count", head);
        bits.take_all_but("symbol", tail.into());
        bits.take_rest(tail_name);
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match token.kind {
            TokenKind::Run(_) if self.form == RunForm::SymbolFirst => {
                "is written as its symbol, then its count"
            }
            TokenKind::Run(_) => "is written as its count, then its symbol",
            _ => "is in no run long enough for a count, so it is written out",
        }
    }
}
