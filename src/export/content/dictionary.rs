//! A dictionary codec's entries as a table.

use super::figures::DASH;
use super::tables::{Align, Cell, Table, USUAL_ROWS};
use crate::base::wording::grouped;
use crate::codec::stream::model::Picture;
use crate::export::report::Report;
use crate::families::dictionary::Entry;

/// The dictionary after the last token that is written.
pub fn table(report: Report<'_>) -> Option<Table<'_>> {
    let (model, input) = report.analysis.stream().zip(report.analysis.source.input())?;
    let Picture::Dictionary(dictionary) = &model.picture else { return None };
    let token = report.tokens_written().checked_sub(1)?;
    let count = dictionary.row_count(token);
    let shown = count.min(report.most(USUAL_ROWS));
    let row = move |row: usize| {
        let cells = match dictionary.entry(&model.trace, row, token) {
            Some(Entry::Root(root)) => {
                let phrase =
                    root.symbol.map_or_else(|| "(empty)".to_owned(), |id| report.analysis.source.name(id));
                [root.index.to_string(), phrase, DASH.to_owned(), DASH.to_owned()]
            }
            Some(Entry::Learned { index, prefix, text, maker }) => {
                [index.to_string(), input.excerpt(text), prefix.to_string(), grouped(maker + 1)]
            }
            None => [DASH; 4].map(String::from),
        };
        cells.map(Cell::Text).into()
    };
    let columns = vec![
        ("index", Align::Right),
        ("phrase", Align::Left),
        ("extends", Align::Right),
        ("from token", Align::Right),
    ];
    Some(Table::of_rows(columns, shown, (count - shown, "more phrase"), row))
}
