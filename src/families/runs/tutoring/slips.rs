//! Why a token of a run-length codec is wrong, or what it was decoded to.

use super::reading::{RunsByHand, TypedRun};
use crate::base::{SymbolId, counted, grouped, quoted, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::symbols::{TypedSymbol, agreeing};
use crate::codec::{Token, TokenKind};
use crate::families::runs::stage::action;
use crate::source::Input;

const LONGEST_LABEL: usize = 14;

/// The message at the right token.
pub struct RunAhead<'a, R> {
    rule: &'a R,
    view: &'a View<'a>,
    token: &'a Token,
    symbol: SymbolId,
    /// How often the symbol stands in a row from here on. One token may hold fewer.
    pub length: usize,
}

fn run_length(rule: &impl RunsByHand, input: Input, start: usize) -> usize {
    let symbol = input.message.get(start);
    let goes_on =
        |&position: &usize| input.message.get(position) == symbol && !rule.breaks_run(input, position);
    1 + (start + 1..input.message.len()).take_while(goes_on).count()
}

fn named(label: &str) -> String {
    quoted(&shortened(label, LONGEST_LABEL))
}

impl<'a, R: RunsByHand> RunAhead<'a, R> {
    /// The token must stand for some symbols.
    pub fn new(rule: &'a R, view: &'a View<'a>, token: &'a Token) -> Self {
        let start = token.input.start;
        let symbol = view.input.message.get(start);
        Self { rule, view, token, symbol, length: run_length(rule, view.input, start) }
    }

    fn name_at(&self, position: usize) -> String {
        named(&self.view.input.alphabet.label(self.view.input.message.get(position)))
    }

    pub fn name(&self) -> String {
        self.name_at(self.token.input.start)
    }

    fn goes_on_from_before(&self) -> bool {
        let start = self.token.input.start;
        start > 0
            && self.view.input.message.get(start - 1) == self.symbol
            && !self.rule.breaks_run(self.view.input, start)
    }

    /// Such as "Write 04 41 (5 − 1 = 4).".
    fn correction(&self) -> String {
        let label = shortened(&(self.view.label)(self.token), 2 * LONGEST_LABEL);
        match self.rule.sums(self.view.input, self.token) {
            Some([sum, _]) if !sum.is_empty() => format!("Write {label} ({sum})."),
            _ => format!("Write {label}."),
        }
    }

    /// The reason for tokens that stand in place of the right one and those after it.
    pub fn encoding_slip(&self, written: &[TypedRun]) -> Option<String> {
        let first = written.first()?;
        let symbol = first.symbols().first()?;
        if !symbol.is(self.symbol) {
            return Some(self.other_symbol(symbol));
        }
        let cause = match (self.token.kind, first) {
            (TokenKind::Run(_), TypedRun::Run(count, _)) => self.other_count(*count, written.get(1))?,
            (TokenKind::Run(_), _) => self.missing_count(),
            (TokenKind::Literal(_), TypedRun::Run(..)) => {
                return Some(format!("{} Write it out as it is.", self.too_short()?));
            }
            (_, TypedRun::Run(count @ 2.., _)) if *count == self.token.input.len() as u64 => {
                format!("That announces a run of {count}, and these are {count} symbols to copy.")
            }
            (_, TypedRun::Run(..)) => self.too_short()?,
            (TokenKind::Literals, TypedRun::Literals(symbols)) => self.other_stretch(symbols)?,
            _ => return None,
        };
        Some(format!("{cause} {}", self.correction()))
    }

    fn other_symbol(&self, written: &TypedSymbol) -> String {
        let (name, other) = (self.name(), named(&written.label));
        let start = self.token.input.start;
        if self.rule.takes_turns() {
            return format!(
                "It is the turn of {other}, so that would be a run of {other}. {}",
                action(self.rule, self.view, self.token)
            );
        }
        if self.goes_on_from_before() {
            let left = if self.length == 1 { "is" } else { "are" };
            return format!(
                "The run of {name} is not finished: {} {left} left. {}",
                self.length,
                self.correction()
            );
        }
        if start > 0 && written.is(self.view.input.message.get(start - 1)) {
            return format!("The run of {other} has ended, and {name} comes next. {}", self.correction());
        }
        format!("The next symbol is {name}, not {other}. {}", self.correction())
    }

    /// For a count that would hold the whole of a run that is too long.
    pub fn too_long(&self) -> String {
        let most = self.token.input.len();
        let (name, length) = (self.name(), grouped(self.length));
        format!(
            "A count holds at most {most}, so this run of {length} × {name} is split, and its rest is a new run."
        )
    }

    fn other_count(&self, count: u64, next: Option<&TypedRun>) -> Option<String> {
        let (name, length) = (self.name(), self.length);
        let right = self.token.input.len() as u64;
        let is_split = next.and_then(|next| next.symbols().first()).is_some_and(|next| next.is(self.symbol));
        let is_full = self.token.input.len() < length;
        let run = match self.goes_on_from_before() {
            true => format!("What is left of the run of {name}"),
            false => format!("The run of {name}"),
        };
        Some(if count == right {
            return None;
        } else if is_full && count > right {
            self.too_long()
        } else if is_full {
            format!(
                "{run} is {} long, so the first count takes all that it can hold, which is {right}.",
                grouped(length)
            )
        } else if count < right && is_split {
            format!("{run} is split here, but one count holds all {length}.")
        } else if let Some(between) = self.joined_over(count) {
            format!(
                "{run} ends after {length}, where {between} follows. A later {name} starts a run of its own."
            )
        } else {
            format!("{run} is {length} long, not {}.", grouped(count))
        })
    }

    /// The symbol that ends the run, if the count takes in later runs of the same symbol too.
    fn joined_over(&self, count: u64) -> Option<String> {
        let input = self.view.input;
        let end = self.token.input.end;
        // One more is likelier a slip in counting.
        if end == input.message.len() || count < self.length as u64 + 2 || self.rule.breaks_run(input, end) {
            return None;
        }
        let mut total = self.length as u64;
        let mut position = end;
        while position < input.message.len() && total < count {
            let length = run_length(self.rule, input, position);
            if input.message.get(position) == self.symbol {
                total += length as u64;
            }
            position += length;
        }
        (total == count).then(|| self.name_at(end))
    }

    fn missing_count(&self) -> String {
        match self.length {
            1 if self.least_counted() == Some(1) => {
                format!("A single {} is a run of 1, and gets its count like any other.", self.name())
            }
            1 => format!("Even a single {} needs a count, or it would be misread.", self.name()),
            length => format!(
                "{} stands {} in a row, and such a run gets a count.",
                self.name(),
                counted(length, "time")
            ),
        }
    }

    fn least_counted(&self) -> Option<usize> {
        (1..=usize::from(u8::MAX))
            .find(|&length| self.rule.bits_of_run(self.view.input, self.symbol, length).is_some())
    }

    fn too_short(&self) -> Option<String> {
        let (name, length, least) = (self.name(), self.length, self.least_counted()?);
        let run = if self.goes_on_from_before() { "what is left of this run" } else { "this run" };
        Some(format!("A count needs a run of at least {least}, and {run} of {name} is only {length} long."))
    }

    /// For single symbols that share a token.
    fn other_stretch(&self, written: &[TypedSymbol]) -> Option<String> {
        let input = self.view.input;
        let ahead = self.token.input.start..input.message.len().min(self.token.input.start + written.len());
        let symbols: Vec<SymbolId> = input.message.slice(ahead).collect();
        let (right, end) = (self.token.input.len(), self.token.input.end);
        let place = agreeing(written, &symbols);
        if place < right.min(written.len()) {
            let name = self.name_at(self.token.input.start + place);
            return Some(format!(
                "Symbol {} of the stretch is {name}, not {}.",
                place + 1,
                named(&written[place].label)
            ));
        }
        if written.len() < right {
            return Some(format!(
                "No run starts after {}, so the stretch goes on to {right}.",
                counted(written.len(), "symbol")
            ));
        }
        let starts_run =
            written.len() > right && end < input.message.len() && run_length(self.rule, input, end) > 1;
        starts_run.then(|| {
            format!(
                "The stretch ends after {}, where a run of {} starts.",
                counted(right, "symbol"),
                self.name_at(end)
            )
        })
    }

    /// The reason for symbols that stand in place of those of the token. They may go on beyond it.
    pub fn decoding_slip(&self, written: &[TypedSymbol]) -> Option<String> {
        let first = written.first()?;
        let meaning = action(self.rule, self.view, self.token);
        let before = self.token.index.checked_sub(1).and_then(|index| self.view.trace.get(index));
        if !first.is(self.symbol) {
            let before = before.filter(|before| before.symbol().is_some_and(|symbol| first.is(symbol)))?;
            let (label, count) = (shortened(&(self.view.label)(&before), LONGEST_LABEL), before.input.len());
            return Some(format!(
                "{label} has given its {count} × {} already. {meaning}",
                named(&first.label)
            ));
        }
        let count = written.iter().take_while(|symbol| symbol.is(self.symbol)).count();
        let is_miscounted = self.token.symbol().is_some() && count != self.token.input.len();
        is_miscounted
            .then(|| format!("{} is written {} here. {meaning}", self.name(), counted(count, "time")))
    }
}
