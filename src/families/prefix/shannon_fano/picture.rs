//! The sorted symbols with the cuts so far, and the places at which the next group may be cut.

use super::cuts::sorted;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Line, Row, Selection, Shape, Span, Table, Tone};
use crate::codec::tutoring::Picking;
use crate::families::prefix::tutoring::{symbol_span, tree_rows};
use crate::source::Source;

/// It lies at the foot of a row, and so between two symbols.
const PLACE: &str = "▁▁▁";

struct SortedSymbol {
    branches: Line,
    weight: String,
    /// The choice that cuts beneath this symbol.
    choice: Option<usize>,
}

pub fn cuts_so_far<'a>(code: &CodeTable, source: &Source, done: usize, picking: &Picking) -> Exhibit<'a> {
    let tree = &code.tree;
    let mut rows = Vec::new();
    for group in tree_rows(tree, code.steps[0], done) {
        let is_next = code.steps.get(done) == Some(&group.node);
        let symbols = sorted(source, tree.symbols_under(group.node));
        for (index, &symbol) in symbols.iter().enumerate() {
            let (is_first, is_last) = (index == 0, index + 1 == symbols.len());
            let bracket = match (is_first, is_last) {
                (true, true) => " ",
                (true, false) => "╓ ",
                (false, false) => "║ ",
                (false, true) => "╙ ",
            };
            let mut branches =
                if is_first { group.branches.clone() } else { vec![Span::muted(&group.beneath)] };
            branches.push(Span::new(bracket, if is_next { Tone::ACCENT } else { Tone::MUTED }));
            branches.push(symbol_span(source, symbol));
            let weight = source.weights.brief(source.weights.get(symbol), 8);
            rows.push(SortedSymbol { branches, weight, choice: (is_next && !is_last).then_some(index) });
        }
    }

    let cursor = picking.cursor;
    let focus = rows.iter().position(|row| row.choice == Some(cursor.unwrap_or(0)));
    let columns = vec![
        Column::fitting("sorted", Align::Left),
        Column::fitting("weight", Align::Right),
        Column::fitting("cut", Align::Left),
    ];
    let table = Table::of_columns(columns, rows.len(), focus, move |index| {
        let SortedSymbol { branches, weight, choice } = &rows[index];
        let is_pointed_at = choice.is_some() && *choice == cursor;
        let place = match choice {
            Some(_) if is_pointed_at => Span::accent(format!("{PLACE} ◂")),
            Some(_) => Span::muted(PLACE),
            None => Span::plain(""),
        };
        Row {
            cells: vec![Cell::Line(branches.clone()), Cell::Text(Span::plain(weight)), Cell::Text(place)],
            pointer: is_pointed_at.then_some(Tone::ACCENT),
            target: choice.map(Selection::Choice),
        }
    });
    Exhibit::new("Cuts so far", vec![Shape::Table(table)])
}
