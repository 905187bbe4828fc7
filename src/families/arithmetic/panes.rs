//! What the panes of the three coders share: the token that they are about, their tables, and their sums.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::{SymbolId, counted, shortened};
use crate::codec::exhibit::{Align, Cell, Column, Ink, Line, Row, Selection, Span, Table, Tone, View, Width};
use crate::codec::recording::Unsuited;
use crate::codec::{Token, write_digits};
use crate::source::Input;

/// So many characters of a symbol are shown in a table.
const MAX_NAME: usize = 8;
/// So many of the bits that a decoder reads next are named.
const NEXT_BITS: u64 = 8;
/// A caption may have so many characters, to fit two lines with the name of its step.
const CAPTION_LENGTH: usize = 130;

/// The token of the current step, or else the selected one.
pub fn shown_token(view: &View) -> Option<usize> {
    match view.part {
        Some(_) => Some(view.trace.in_turn(view.written.checked_sub(1)?)),
        None => view.current,
    }
}

/// While stepping, the token that the algorithm comes to next.
pub fn next_token(view: &View) -> Option<Token> {
    let goes_on = view.part.is_some() && view.written < view.trace.len();
    view.trace.get(view.trace.in_turn(view.written)).filter(|_| goes_on)
}

/// When a decoder will stop, as it was told: after the end symbol, or after so many more symbols.
pub fn when_it_stops(view: &View, end: Option<SymbolId>, symbols_left: usize) -> String {
    match end {
        _ if symbols_left == 0 => "no symbol is left".into(),
        Some(end) => format!("stop after {}", name(view, end).text),
        None => format!("{} left, then the end", counted(symbols_left, "symbol")),
    }
}

/// The first few bits from this one on. It is empty past the end.
pub fn bits_from(view: &View, start: u64) -> String {
    let mut digits = String::new();
    write_digits(view.payload.reader_of(start..start + NEXT_BITS + 1), &mut digits);
    shortened(&digits, NEXT_BITS as usize)
}

/// A symbol in its colour, and short enough for a table.
pub fn name(view: &View, symbol: SymbolId) -> Span {
    Span::new(shortened(&view.input.alphabet.label(symbol), MAX_NAME), Tone::of(Ink::Symbol(symbol)))
}

/// Also of a number that no float holds.
pub fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    (number >> dropped).to_f64().unwrap_or(1.0).max(1.0).log2() + dropped as f64
}

/// −log2 of the symbol's probability.
pub fn ideal_bits(frequencies: &Frequencies<SymbolId>, symbol: SymbolId) -> Option<f64> {
    let Slots { start, end, total } = frequencies.slots(symbol).ok()?;
    Some(log2(total) - log2(&(end - start)))
}

/// It is empty for what is no symbol.
pub fn cost_cell(ideal_bits: Option<f64>) -> Span {
    Span::muted(ideal_bits.map_or(String::new(), |bits| format!("{bits:.2}")))
}

/// A column that is at least so wide, so that it holds still as its cells change.
pub fn column(heading: &'static str, align: Align, least: usize) -> Column {
    Column::new(heading, align, Width::AtLeast(least))
}

/// The column gives way in a narrow pane if its numbers are long. The highest rank goes first.
pub fn spare_if(is_long: bool, column: Column, rank: u8) -> Column {
    if is_long { column.spare(rank) } else { column }
}

/// A row for each symbol, in the order of their slots. `row` gives a symbol's cells, and the length of its bar.
/// The row of `featured` is in view, and while stepping so is the one that the next step needs.
pub fn symbol_table<'a>(
    view: &'a View,
    featured: Option<SymbolId>,
    numbers: Vec<Column>,
    row: impl Fn(SymbolId) -> (Vec<String>, f64) + 'a,
) -> Table<'a> {
    let mut columns = vec![column("", Align::Left, 1)];
    columns.extend(numbers);
    columns.push(Column::of_bars().spare(u8::MAX));
    let lit = view.symbol.or_else(|| view.trace.get(shown_token(view)?)?.symbol());
    let make_row = move |index: usize| {
        let symbol = index as SymbolId;
        let colour = Tone::of(Ink::Symbol(symbol));
        let is_lit = lit == Some(symbol);
        let tone = if is_lit { Tone::PLAIN.bold() } else { Tone::PLAIN };
        let (numbers, length) = row(symbol);
        let mut cells = vec![Cell::text(name(view, symbol).text, colour.bold())];
        cells.extend(numbers.into_iter().map(|number| Cell::text(number, tone)));
        cells.push(Cell::Bar(length, colour));
        Row { cells, pointer: is_lit.then_some(colour), target: Some(Selection::Symbol(symbol)) }
    };
    let pinned = next_token(view).and_then(|token| token.symbol()).map(|symbol| symbol as usize);
    let focus = lit.or(featured).map(|symbol| symbol as usize).or(pinned);
    Table { pinned, ..Table::of_columns(columns, view.input.alphabet.len(), focus, make_row) }
}

/// The first row of a sum: its rule in letters.
pub fn rule(name: &str, letters: &str) -> Line {
    vec![Span::new(name, Tone::PLAIN.bold()), Span::plain(format!(" = {letters}"))]
}

/// The row beneath the rule for `name`: the numbers put in, and what they come to.
pub fn worked(name: &str, numbers: &str, result: &str) -> Line {
    let indent = " ".repeat(name.chars().count() + 1);
    vec![Span::plain(format!("{indent}= {numbers}")), Span::accent(format!(" = {result}"))]
}

/// A row of plain text.
pub fn remark(text: impl ToString) -> Line {
    vec![Span::plain(text)]
}

/// The full caption if it fits two lines, and else the short one.
pub fn full_or_short(full: String, short: String) -> String {
    if full.chars().count() <= CAPTION_LENGTH { full } else { short }
}

/// The caption with one more sentence, if it then still fits two lines.
pub fn with_sentence(caption: String, sentence: &str) -> String {
    full_or_short(format!("{caption} {sentence}"), caption)
}

pub fn with_cost(caption: String, ideal_bits: f64) -> String {
    with_sentence(caption, &format!("It costs {ideal_bits:.2} bits."))
}

/// A symbol that is certain leaves these coders nothing to do.
pub fn unsuited(input: Input) -> Option<Unsuited> {
    let sentence = "A lone symbol is certain, so coding it changes nothing. \
                    A message of several symbols, some likelier than others, shows the codec at work.";
    (input.alphabet.len() == 1).then(|| Unsuited::Poor(sentence.into()))
}
