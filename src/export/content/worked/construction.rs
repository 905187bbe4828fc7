//! How a code table is built, in the layout that textbooks have for it.

use super::limits::max_laid_out;
use super::reduction::Carried;
use super::{cuts, reduction};
use crate::base::{SymbolId, counted};
use crate::codec::exhibit::Align;
use crate::codec::{CodeTable, Growth};
use crate::export::content::report_table::{ReportTable, TextColumn};
use crate::export::report::Report;

/// A table of the working, perhaps in several parts, with the words that go before it.
pub struct WorkingTable<'a> {
    pub caption: String,
    /// It may be empty.
    pub legend: String,
    pub parts: Vec<ReportTable<'a>>,
}

/// The tables for a code that merges or cuts. There are none for any other, or for too many symbols.
pub fn laid_out(report: Report, code: &CodeTable, width: usize) -> Vec<WorkingTable<'static>> {
    let source = &report.analysis.source;
    if !has_layout(code) || source.distinct > max_laid_out(report) {
        return Vec::new();
    }
    let done = report.unfinished_build().unwrap_or(code.steps.len());
    let reduced = |code: &CodeTable, merges: usize, carried: Carried| WorkingTable {
        caption: "Reduction".to_owned(),
        legend: reduction::legend(code, carried),
        parts: reduction::tables(code, source, merges, carried, width),
    };
    match (&code.merged, code.growth) {
        (Some(merged), _) => vec![
            reduced(merged, merged.steps.len(), Carried::Lengths),
            counted_words(report, code, merged, done),
        ],
        (None, Growth::Merging) if done < code.steps.len() => vec![reduced(code, done, Carried::Nothing)],
        (None, Growth::Merging) => vec![reduced(code, done, Carried::Codewords)],
        (None, _) => vec![WorkingTable {
            caption: "Cuts".to_owned(),
            legend: cuts::LEGEND.to_owned(),
            parts: cuts::tables(code, source, done, width),
        }],
    }
}

fn has_layout(code: &CodeTable) -> bool {
    match &code.merged {
        Some(merged) => merged.growth == Growth::Merging,
        None => code.growth != Growth::Listing,
    }
}

/// Why a code that has a layout of its own is worked as a plain list, if it is.
pub fn fallback_reason(report: Report, code: &CodeTable) -> Option<String> {
    let source = &report.analysis.source;
    (has_layout(code) && source.distinct > max_laid_out(report)).then(|| {
        let symbols = counted(source.distinct, source.noun());
        format!("With {symbols}, a column for each step would fill pages, so each step is a row.")
    })
}

/// The first `done` words of a code whose lengths were found by merging.
fn counted_words(report: Report, code: &CodeTable, merged: &CodeTable, done: usize) -> WorkingTable<'static> {
    let source = &report.analysis.source;
    let symbols: Vec<SymbolId> = (1..=code.steps.len()).filter_map(|step| code.step_symbol(step)).collect();
    let longest = |code: &CodeTable| symbols.iter().filter_map(|&id| code.length(id)).max().unwrap_or(0);
    let lengths = |heading: &'static str, code: &CodeTable| {
        let cells = symbols.iter().map(|&id| code.length(id).unwrap_or(0).to_string());
        TextColumn::new(heading, Align::Right, cells)
    };
    let mut legend = String::new();
    let mut columns =
        vec![TextColumn::new(source.noun(), Align::Left, symbols.iter().map(|&id| source.name(id)))];
    if longest(merged) > longest(code) {
        legend = format!(
            "Merging reaches length {}, which is too long. Package-merge finds the best lengths within the \
             limit, and those are used. ",
            longest(merged)
        );
        columns.push(lengths("by merging", merged));
    }
    let way = if code.tree.has_swapped_labels() { "downwards" } else { "upwards" };
    legend += &format!(
        "The symbols are sorted by length and then by symbol. The words count {way}, and are padded to their \
         lengths."
    );
    columns.push(lengths("length", code));
    let words = symbols[..done].iter().map(|&id| code.word(id).unwrap_or_default());
    columns.push(TextColumn::new("codeword", Align::Left, words));
    let table = ReportTable::of_columns(columns);
    WorkingTable { caption: "Canonical codewords".to_owned(), legend, parts: vec![table] }
}
