//! The four ways to print a run, and to read it back.

use std::fmt::Write;

use super::run::SymbolRun;
use crate::base::{Alphabet, Result, SymbolId};
use crate::codec::notation::pasted::is_dressing;
use crate::codec::{ChoiceOption, Convention, Output, Role, write_symbol};
use crate::families::runs::reader::{GAPS, RunReader, check_count};

pub const FORM: ChoiceOption<RunForm, 4> = ChoiceOption::new(
    "form",
    &["compact", "spaced", "symbol-first", "pairs"],
    [RunForm::Compact, RunForm::Spaced, RunForm::SymbolFirst, RunForm::Pairs],
    "How runs are printed: 2x3y, 2x 3y, x2y3, or (2,x) (3,y). The bits stay the same.",
)
.stated(&[
    "Runs are written as in 2x3y.",
    "Runs are written as in 2x 3y.",
    "Runs are written as in x2y3.",
    "Runs are written as in (2,x) (3,y).",
])
.with_role(Role::Notation);

const BRACKETS: [(char, char); 3] = [('(', ')'), ('<', '>'), ('[', ']')];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RunForm {
    Compact,
    Spaced,
    SymbolFirst,
    Pairs,
}

impl RunForm {
    pub fn separator(self) -> &'static str {
        match self {
            Self::Compact | Self::SymbolFirst => "",
            Self::Spaced | Self::Pairs => " ",
        }
    }

    /// Whether the character means something in this form, and so needs a backslash as a symbol.
    pub fn is_special(self, c: char) -> bool {
        match self {
            Self::Compact => c.is_ascii_digit(),
            Self::Spaced | Self::SymbolFirst => c.is_ascii_digit() || GAPS.contains(&c),
            Self::Pairs => c == '\'' || GAPS.contains(&c),
        }
    }

    /// A pair shows its count even where the bits have none.
    pub fn write(self, run: SymbolRun, alphabet: &Alphabet, text: &mut String) {
        let count = run.length;
        let _ = match self {
            Self::Pairs => write!(text, "({count},"),
            Self::Compact | Self::Spaced if run.has_count => write!(text, "{count}"),
            _ => Ok(()),
        };
        write_symbol(alphabet.bytes(run.symbol), alphabet.unit(), |c| self.is_special(c), text);
        let _ = match self {
            Self::Pairs => write!(text, ")"),
            Self::SymbolFirst if run.has_count => write!(text, "{count}"),
            _ => Ok(()),
        };
    }

    /// Skips what parts two tokens, and says whether another follows.
    #[inline]
    pub fn next_token(self, text: &mut RunReader) -> bool {
        if self != Self::Compact {
            text.skip_gaps();
        }
        text.has_more()
    }

    #[inline]
    pub fn read(self, text: &mut RunReader, out: &mut Output) -> Result<SymbolRun> {
        let (count, symbol) = match self {
            Self::Compact | Self::Spaced => (text.count(), text.symbol(out)?),
            Self::SymbolFirst => {
                let symbol = text.symbol(out)?;
                (text.count(), symbol)
            }
            Self::Pairs => read_pair(text, out)?,
        };
        if let Some(count) = count {
            check_count(count, u64::MAX)?;
        }
        Ok(SymbolRun::found(count, symbol))
    }

    /// The other forms that a text of this look may be in.
    pub fn others(self, notation: &str, min_run: u8) -> Vec<Convention> {
        let has_gaps = notation.trim().contains(GAPS);
        let starts_with_count = notation.starts_with(|c: char| c.is_ascii_digit());
        let has_counts = notation.contains(|c: char| c.is_ascii_digit());
        let is_bracketed = BRACKETS.iter().any(|&(opener, _)| notation.starts_with(opener));
        let has_lone_counts = notation.split(GAPS).any(|group| group.ends_with(|c: char| c.is_ascii_digit()));
        // With the symbol first, a count never starts a cell.
        let mut cells = notation.split(|c| GAPS.contains(&c) || is_dressing(c));
        let has_leading_count = cells.any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        let forms = [
            ("spaced", has_gaps && starts_with_count && !has_lone_counts),
            ("pairs", has_gaps && (starts_with_count || is_bracketed)),
            ("symbol-first", has_counts && !has_leading_count && !is_bracketed && min_run == 1),
        ];
        let likely = forms.into_iter().filter(|&(_, is_likely)| is_likely && self == Self::Compact);
        likely.map(|(form, _)| Convention::with(FORM.spec.key, form)).collect()
    }
}

/// Whether the text is only runs such as `(2,x)` or `(x,2)`. The compact form of a message with such signs has
/// a count before each, unless short runs are written out.
pub fn are_bracketed_pairs(notation: &str) -> bool {
    let is_count = |field: &str| field.trim().parse::<u64>().is_ok();
    let mut rest = notation.trim();
    while !rest.is_empty() {
        let pair = BRACKETS.iter().find_map(|&(open, close)| rest.strip_prefix(open)?.split_once(close));
        let Some((pair, after)) = pair else { return false };
        let Some((first, second)) = pair.split_once(',') else { return false };
        let is_symbol = |field: &str| field.trim().trim_matches('\'').chars().count() == 1;
        if !(is_count(first) && is_symbol(second) || is_symbol(first) && is_count(second)) {
            return false;
        }
        rest = after.trim_start_matches(|c| GAPS.contains(&c) || is_dressing(c));
    }
    !notation.trim().is_empty()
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
