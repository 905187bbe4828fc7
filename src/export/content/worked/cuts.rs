//! Shannon–Fano's working, with a row for each symbol and a column for each cut.
//!
//! ```text
//! symbol     weight │ cut 1 │ cut 2 │ codeword
//! a               5 │     0 │       │ 0
//! b               2 │     1 │     0 │ 10
//! c               1 │     1 │     1 │ 11
//! upper sum         │     5 │     2 │
//! lower sum         │     3 │     1 │
//! ```

use crate::codec::CodeTable;
use crate::codec::exhibit::Align;
use crate::export::content::report_table::{ReportTable, TextColumn};
use crate::source::Source;

pub const LEGEND: &str = "Each cut parts a group where its upper and its lower sum are closest, and gives each \
                          part a bit. A symbol's codeword is its row, read from the left.";

/// Beyond so many cuts, a heading is only the number.
const MAX_NAMED_CUTS: usize = 8;

const SUMS: [&str; 2] = ["upper sum", "lower sum"];

/// The first `cut_count` cuts, in tables of at most `width` characters.
pub fn tables(
    code: &CodeTable,
    source: &Source,
    cut_count: usize,
    width: usize,
) -> Vec<ReportTable<'static>> {
    let tree = &code.tree;
    let symbols = tree.symbols_under(code.steps[0]);
    let mut groups = Vec::new();
    for (number, &fork) in (1..).zip(&code.steps[..cut_count]) {
        let parts = &tree[fork].children;
        let mut cells = Vec::new();
        for symbol in symbols {
            let part = parts.iter().find(|&&part| tree.symbols_under(part).contains(symbol));
            cells.push(part.map_or_else(String::new, |&part| tree[part].digit.to_string()));
        }
        cells.extend(parts.iter().map(|&part| source.weights.brief(&tree[part].weight, 16)));
        let is_named = number == 1 || code.steps.len() <= MAX_NAMED_CUTS;
        let heading = if is_named { format!("cut {number}") } else { number.to_string() };
        groups.push(vec![TextColumn::new(heading, Align::Right, cells)]);
    }
    let sums = &SUMS[..if cut_count > 0 { SUMS.len() } else { 0 }];
    let names = symbols.iter().map(|&id| source.name(id)).chain(sums.iter().map(|&sum| sum.to_owned()));
    let weights = symbols.iter().map(|&id| source.weights.brief(source.weights.get(id), 16));
    let mut leading = vec![
        TextColumn::new(source.noun(), Align::Left, names),
        TextColumn::new("weight", Align::Right, weights),
    ];
    let is_whole = cut_count == code.steps.len();
    let words = symbols.iter().map(|&id| code.word(id).unwrap_or_default());
    let words = Vec::from_iter(is_whole.then(|| TextColumn::new("codeword", Align::Left, words)));
    let mut tables =
        ReportTable::of_column_groups(&leading, [groups.clone(), vec![words.clone()]].concat(), width);
    // Where the cuts take several tables, no one of them ends in the codewords, so those stand in front.
    if tables.len() > 1 || !is_whole {
        leading.extend(words);
        tables = ReportTable::of_column_groups(&leading, groups, width);
    }
    for table in &mut tables {
        table.footer_rows = sums.len();
        // With a rule between all the cuts, the digits would be hard to see.
        table.dividers.retain(|&column| column == leading.len() || table.columns[column].1 == Align::Left);
    }
    tables
}
