//! The finished code, to look things up in.

use super::tree_rows::symbol_span;
use crate::base::SymbolId;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Align, Column, Exhibit, Row, Shape, Span, Table, View, Width};

/// The columns are measured by so many rows.
const MEASURED_ROWS: usize = 256;

/// The symbols stand in alphabetical order. Table order would tell a decoder how the message starts.
pub fn code_list<'a>(code: &'a CodeTable, view: &'a View) -> Exhibit<'a> {
    let source = view.source;
    let mut symbols: Vec<SymbolId> = source.alphabet.ids().filter(|&id| code.length(id).is_some()).collect();
    symbols.sort_by_key(|&id| source.alphabet.bytes(id));

    let mut name_width = 1;
    let mut word_width = "word".len();
    for &symbol in symbols.iter().take(MEASURED_ROWS) {
        name_width = name_width.max(source.name(symbol).chars().count());
        word_width = word_width.max(code.short_word(symbol).chars().count());
    }
    let columns = vec![
        Column::new("", Align::Left, Width::AtLeast(name_width)),
        Column::new("word", Align::Left, Width::Between(word_width, word_width + 1)),
    ];
    let table = Table::of_columns(columns, symbols.len(), None, move |index| {
        let symbol = symbols[index];
        Row::of_spans(vec![symbol_span(source, symbol), Span::plain(code.short_word(symbol))], false, None)
    });
    Exhibit::new("Code", vec![Shape::Table(table)])
}
