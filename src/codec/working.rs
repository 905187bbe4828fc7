//! The working: the table that a student writes by hand, with a row for each step in the order computed.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};

use crate::base::{Alphabet, SymbolId, shortened};
use crate::codec::exhibit::{Align, Ink, Row, Selection, Span, Table, Tone, View};
use crate::codec::token::Token;
use crate::source::{Fraction, Input};

/// A cell keeps so many symbols. A window or a rotation may have a million, in each of its rows.
const MAX_SYMBOLS: usize = 256;
/// A cell is shown in so many characters.
const MAX_SHOWN: usize = 40;
/// A page shows a cell whole if it has no more characters.
const MAX_ON_PAGE: usize = 128;

/// Rows are made on demand, because there may be millions.
pub struct Working<'a> {
    pub title: &'static str,
    /// Each column's key, which is its heading too.
    pub columns: Vec<(&'static str, Align)>,
    pub row_count: usize,
    pub row: Box<dyn Fn(usize) -> WorkingRow + 'a>,
    /// The row to keep in view.
    pub focus: Option<usize>,
    /// The most rows that are written out exactly unless all are asked for. It is for rows with huge numbers.
    pub usual_rows: usize,
    /// The keys of the columns that a narrow pane drops, in that order.
    pub spare: &'static [&'static str],
    pub kind: WorkingKind,
}

/// The place of a table in a worked solution.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WorkingKind {
    Steps,
    /// What the steps start from, such as the first entries of a dictionary. It goes before them.
    Model,
    /// It says again what other tables or grids show, so only a full solution has it.
    Recap,
}

#[derive(Debug, Default)]
pub struct WorkingRow {
    /// One for each column. Missing ones at the end are empty.
    pub values: Vec<Value>,
    /// The token that the step belongs to.
    pub token: Option<usize>,
}

/// One cell: exact for those who compare it, and brief for those who read it.
#[derive(Debug, Clone)]
pub struct Value {
    exact: Exact,
    shown: Span,
    /// What `shown` was cut from, if it was. A page has more room than a pane.
    uncut: Option<String>,
}

#[derive(Debug, Clone)]
enum Exact {
    Text(String),
    /// It is reduced only when it is asked for, since that takes long.
    Number(Fraction),
}

impl<'a> Working<'a> {
    pub fn new(
        title: &'static str,
        columns: &[(&'static str, Align)],
        row_count: usize,
        row: impl Fn(usize) -> WorkingRow + 'a,
    ) -> Self {
        Self {
            title,
            columns: columns.to_vec(),
            row_count,
            row: Box::new(row),
            focus: None,
            usual_rows: usize::MAX,
            spare: &[],
            kind: WorkingKind::Steps,
        }
    }

    /// With nothing selected, a working of tokens is scrolled to the one that the picture shows.
    pub fn at_featured(self, view: &View) -> Self {
        Self { focus: view.featured(), ..self }
    }

    pub fn of_kind(self, kind: WorkingKind) -> Self {
        Self { kind, ..self }
    }

    /// Names the columns that a narrow pane drops, in the order in which they go.
    pub fn spare(self, keys: &'static [&'static str]) -> Self {
        Self { spare: keys, ..self }
    }

    /// A working with a row for each token that is done, in the algorithm's order.
    pub fn of_tokens(
        title: &'static str,
        columns: &[(&'static str, Align)],
        view: &'a View,
        values: impl Fn(&Token) -> Vec<Value> + 'a,
    ) -> Self {
        let row = move |turn: usize| match view.trace.get(view.trace.in_turn(turn)) {
            Some(token) => WorkingRow { values: values(&token), token: Some(token.index) },
            None => WorkingRow::default(),
        };
        let focus = view.current.map(|token| view.trace.in_turn(token));
        Self { focus, ..Self::new(title, columns, view.written, row) }
    }

    /// A row's exact values, one for each column.
    pub fn exact_row(&self, index: usize) -> Vec<String> {
        let mut cells: Vec<String> = (self.row)(index).values.into_iter().map(Value::exact).collect();
        cells.resize(self.columns.len(), String::new());
        cells
    }

    /// A row as a page shows it, with a cell for each column. `is_roomy` lets long cells be whole.
    pub fn page_row(&self, index: usize, is_roomy: bool) -> Vec<String> {
        let text = |value: Value| value.uncut.filter(|_| is_roomy).unwrap_or(value.shown.text);
        let mut cells: Vec<String> = (self.row)(index).values.into_iter().map(text).collect();
        cells.resize(self.columns.len(), String::new());
        cells
    }

    /// The working as a pane shows it, with a pointer at the rows of the current token.
    pub fn table(self, view: &'a View) -> Table<'a> {
        let column_count = self.columns.len();
        let row = self.row;
        let mut table = Table::new(&self.columns, self.row_count, self.focus, move |index| {
            let WorkingRow { values, token } = row(index);
            let mut spans: Vec<Span> = values.into_iter().map(|value| value.shown).collect();
            spans.resize(column_count, Span::plain(""));
            Row::of_spans(spans, token.is_some() && token == view.current, token.map(Selection::Token))
        });
        for column in &mut table.columns {
            let place = self.spare.iter().rev().position(|&key| key == column.heading);
            column.spare_rank = place.map(|place| place as u8);
        }
        table
    }
}

impl Value {
    fn new(exact: Exact) -> Self {
        Self { exact, shown: Span::plain(""), uncut: None }
    }

    pub fn empty() -> Self {
        Self::text("")
    }

    /// A whole number, digits, or any other text without control characters.
    pub fn text(text: impl ToString) -> Self {
        let text = text.to_string();
        Self::new(Exact::Text(text.clone())).shown_cut(text, MAX_SHOWN)
    }

    /// Empty for `None`.
    pub fn optional(text: Option<impl ToString>) -> Self {
        text.map_or_else(Self::empty, Self::text)
    }

    /// A fraction, which need not be in lowest terms, and how it is shown.
    pub fn number(number: Fraction, shown: impl ToString) -> Self {
        Self::new(Exact::Number(number)).shown_as(Span::plain(shown))
    }

    /// One symbol, in its colour.
    pub fn symbol(alphabet: &Alphabet, symbol: SymbolId) -> Self {
        Self::symbols(alphabet, [symbol]).in_tone(Tone::of(Ink::Symbol(symbol)))
    }

    /// Symbols in a row. An ellipsis stands for all after the first [`MAX_SYMBOLS`].
    pub fn symbols(alphabet: &Alphabet, symbols: impl IntoIterator<Item = SymbolId>) -> Self {
        let mut exact = String::new();
        let mut shown = String::new();
        for (count, symbol) in symbols.into_iter().enumerate() {
            if count == MAX_SYMBOLS {
                exact.push('…');
                break;
            }
            if count > 0 && alphabet.unit().is_number() {
                exact.push(' ');
            }
            exact.push_str(&alphabet.text(symbol));
            if count <= MAX_ON_PAGE {
                shown.push_str(&alphabet.spaced(alphabet.label(symbol)));
            }
        }
        Self::new(Exact::Text(exact)).shown_cut(shown.trim_end().to_owned(), MAX_SHOWN)
    }

    /// A stretch of the message.
    pub fn excerpt(input: Input, positions: Range<usize>) -> Self {
        let shown = Span::plain(input.excerpt(positions.clone()));
        Self::symbols(input.alphabet, input.message.slice(positions)).shown_as(shown)
    }

    pub fn shown_as(self, shown: Span) -> Self {
        Self { shown, uncut: None, ..self }
    }

    /// A pane shows the first `most` characters of `text`, and a page all of it unless it is very long.
    pub fn shown_cut(self, text: String, most: usize) -> Self {
        let shown = Span::plain(shortened(&text, most));
        let fits_page = shown.text != text && text.chars().nth(MAX_ON_PAGE).is_none();
        Self { shown, uncut: fits_page.then_some(text), ..self }
    }

    pub fn in_tone(mut self, tone: Tone) -> Self {
        self.shown.tone = tone;
        self
    }

    pub fn exact(self) -> String {
        match self.exact {
            Exact::Text(text) => text,
            Exact::Number(number) => exact_number(&number),
        }
    }
}

/// A decimal without trailing zeros if that ends, and else a fraction in lowest terms.
fn exact_number(number: &Fraction) -> String {
    let number = number.reduced();
    let twos = number.denom().trailing_zeros().unwrap_or(0);
    let mut rest = number.denom() >> twos;
    let mut fives = 0;
    let five = BigUint::from(5_u8);
    while (&rest % &five).is_zero() {
        rest /= &five;
        fives += 1;
    }
    let decimals = twos.max(fives) as usize;
    if !rest.is_one() || decimals == 0 {
        return number.to_string();
    }
    let scale = BigUint::from(10_u8).pow(decimals);
    let (whole, fraction) = (number.numer() * &scale / number.denom()).div_rem(&scale);
    let fraction = fraction.to_string();
    format!("{whole}.{}{fraction}", "0".repeat(decimals - fraction.len()))
}
