//! The tables that reports make of an analysis.

use num_traits::Zero;

use super::figures::{DASH, decimal};
use super::report_table::{ReportCell, ReportTable};
use crate::base::{SymbolId, grouped, shortened};
use crate::codec::code::questions;
use crate::codec::exhibit::Align;
use crate::codec::{CodeTable, FieldCode, NodeId, exhibit};
use crate::export::report::Report;
use crate::source::Source;

/// Enough for every byte.
pub const USUAL_ROWS: usize = 256;
pub const USUAL_DIGITS: usize = 72;
const USUAL_NAME: usize = 24;

/// A row for each symbol in table order, or for the heaviest if there are too many.
fn by_symbol<'a>(
    report: Report,
    source: &'a Source,
    columns: &[(&'static str, Align)],
    cells: impl Fn(SymbolId) -> Vec<ReportCell> + 'a,
) -> ReportTable<'a> {
    let left_out = source.order.len().saturating_sub(report.most(USUAL_ROWS));
    let symbols = if left_out == 0 { &source.order } else { &source.ranked[..USUAL_ROWS] };
    let longest = report.most(USUAL_NAME);
    let name = move |id| ReportCell::Text(shortened(&source.alphabet.label(id), longest));
    let row =
        move |index: usize| std::iter::once(name(symbols[index])).chain(cells(symbols[index])).collect();
    let columns = [&[(source.noun(), Align::Left)], columns].concat();
    ReportTable::of_rows(columns, symbols.len(), (left_out, "lighter symbol"), row)
}

/// What each token stands for and costs.
pub fn tokens(report: Report<'_>) -> ReportTable<'_> {
    let analysis = report.analysis;
    let count = report.tokens_written().min(report.most(USUAL_ROWS));
    let row = move |row: usize| {
        let index = report.tokens_done().start + row;
        let Some((token, input)) = analysis.token(index).zip(analysis.source.input()) else {
            return Vec::new();
        };
        let written = shortened(&analysis.label(&token), report.most(USUAL_NAME));
        let mut cells = vec![grouped(index + 1), input.excerpt(token.input.clone()), written];
        if analysis.has_ideal_bits() {
            cells.push(analysis.ideal_bits(&token).map_or(String::new(), |bits| decimal(bits, 2)));
        }
        let is_only_ideal = analysis.has_ideal_bits() && token.bit_len() == 0;
        cells.push(if is_only_ideal { String::new() } else { grouped(token.bit_len()) });
        cells.into_iter().map(ReportCell::Text).collect()
    };
    let mut columns = vec![("#", Align::Right), ("text", Align::Left), ("token", Align::Left)];
    if analysis.has_ideal_bits() {
        columns.extend([("−log2 p", Align::Right), ("bits written", Align::Right)]);
    } else {
        columns.push(("bits", Align::Right));
    }
    ReportTable::of_rows(columns, count, report.left_after(count), row)
}

pub fn frequencies(report: Report<'_>) -> ReportTable<'_> {
    let source = &report.analysis.source;
    let heading = if source.weights.are_counts() { "count" } else { "weight" };
    let highest = source.coded_by_weight().first().map_or(1.0, |&id| source.probability(id));
    let columns = [(heading, Align::Right), ("p", Align::Right), ("", Align::Left)];
    by_symbol(report, source, &columns, move |id| {
        let weight = source.weights.brief(source.weights.get(id), report.most(USUAL_NAME));
        let p = source.probability(id);
        vec![ReportCell::Text(weight), ReportCell::Text(decimal(p, 4)), ReportCell::Bar(p / highest)]
    })
}

pub fn codes<'a>(report: Report<'a>, source: &'a Source, code: &'a CodeTable) -> ReportTable<'a> {
    let columns = [
        ("length", Align::Right),
        (if code.radix > 2 { "digits" } else { "bits" }, Align::Right),
        ("codeword", Align::Left),
    ];
    by_symbol(report, source, &columns, move |id| {
        let length = code.length(id);
        let cells = [
            length.map(grouped),
            length.and_then(|length| bits_spent(source, id, length)),
            length.map(|_| code.word_start(id, report.most(USUAL_DIGITS))),
        ];
        cells.map(|cell| ReportCell::Text(cell.unwrap_or_else(|| DASH.to_owned()))).into()
    })
}

/// The codes that the tokens' fields are written in, each with its caption.
pub fn of_field_codes(report: Report<'_>) -> Vec<(String, ReportTable<'_>)> {
    let of = if report.analysis.has_output_blocks() { " of block 1" } else { "" };
    let fields = report.analysis.codes_at(0).map_or(&[][..], |set| set.codes);
    fields.iter().map(|field| (format!("Codes{of}: {}", field.name), field_codes(report, field))).collect()
}

/// A format may give codewords to hundreds of values that the message never takes.
fn field_codes<'a>(report: Report<'a>, field: &'a FieldCode) -> ReportTable<'a> {
    let source = &field.source;
    if report.full || source.distinct > USUAL_ROWS {
        return codes(report, source, &field.code);
    }
    let is_used = |&place: &usize| !source.weights.get(source.order[place]).is_zero();
    let used: Vec<usize> = (0..source.order.len()).filter(is_used).collect();
    let unused = source.order.len() - used.len();
    let mut table = codes(Report { full: true, ..report }, source, &field.code).rows_at(used);
    table.left_out = (unused, "unused codeword");
    table
}

/// Each symbol's share of the average length and of the entropy.
pub fn terms<'a>(report: Report<'a>, code: &'a CodeTable) -> ReportTable<'a> {
    let columns = ["p", "l", "p·l", "−log2 p", "−p·log2 p"].map(|heading| (heading, Align::Right));
    by_symbol(report, &report.analysis.source, &columns, move |id| {
        let p = report.analysis.source.probability(id);
        let cells = match code.length(id).filter(|_| p > 0.0) {
            Some(length) => {
                let [p, spent, surprise, share] =
                    [p, p * f64::from(length), -p.log2(), -p * p.log2()].map(|term| decimal(term, 4));
                [p, grouped(length), spent, surprise, share]
            }
            None => ["0", DASH, "0", DASH, "0"].map(String::from),
        };
        cells.map(ReportCell::Text).into()
    })
}

/// What all occurrences of a symbol take; undefined for probabilities with no message.
fn bits_spent(source: &Source, id: SymbolId, length: u32) -> Option<String> {
    match &source.message {
        Some(message) => Some(grouped(message.counts()[id as usize] * u64::from(length))),
        None => source.weights.are_counts().then(|| grouped(source.weights.get(id) * length)),
    }
}

/// The first `shown` rows of a stage's own table.
pub fn exhibited(table: exhibit::Table<'_>, shown: usize) -> ReportTable<'_> {
    let columns: Vec<_> = table.columns.iter().map(|column| (column.heading.clone(), column.align)).collect();
    let text = |cell| match cell {
        exhibit::Cell::Text(span) => ReportCell::Text(span.text),
        exhibit::Cell::Line(line) => ReportCell::Text(line.into_iter().map(|span| span.text).collect()),
        exhibit::Cell::Bar(share, _) => ReportCell::Bar(share),
    };
    let row = move |index| (table.row)(index).cells.into_iter().map(text).collect();
    ReportTable::of_rows(columns, shown, (table.row_count - shown, "more row"), row)
}

/// Each fork as a question, with the answers that lead to it.
pub fn questions<'a>(report: Report<'a>, code: &'a CodeTable) -> ReportTable<'a> {
    let source = &report.analysis.source;
    let forks: Vec<NodeId> =
        questions::in_order(code).filter(|&node| code.tree[node].symbol.is_none()).collect();
    let shown = forks.len().min(report.most(USUAL_ROWS));
    let left_out = (forks.len() - shown, "more question");
    let row = move |index: usize| {
        let fork = forks[index];
        let outcome = |digit: u8| match code.tree.child(fork, digit) {
            None => DASH.to_owned(),
            Some(child) if code.tree[child].symbol.is_some() => code.tree.members(source, child),
            Some(child) => format!(
                "ask {}",
                index + 1 + forks[index..].iter().take_while(|&&other| other != child).count()
            ),
        };
        [grouped(index + 1), questions::question(code, source, fork), outcome(0), outcome(1)]
            .map(ReportCell::Text)
            .into()
    };
    let columns =
        vec![("#", Align::Right), ("question", Align::Left), ("yes", Align::Left), ("no", Align::Left)];
    ReportTable::of_rows(columns, shown, left_out, row)
}

pub fn grid(grid: &exhibit::Grid) -> ReportTable<'_> {
    let columns = ["x0", "x1", "x2", "x3", "x4", "x5", "x6", "x7"].map(|heading| (heading, Align::Right));
    let row =
        |cells: &[exhibit::Span]| cells.iter().map(|cell| ReportCell::Text(cell.text.clone())).collect();
    ReportTable::whole(
        &columns[..grid.columns.min(columns.len())],
        grid.cells.chunks_exact(grid.columns).map(row).collect(),
    )
}
