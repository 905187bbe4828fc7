//! The code table, or the tokens, as a bare `tabular` that needs no package.

use std::io::{self, Write};

use super::text::{bare, column_type};
use crate::base::counted;
use crate::codec::exhibit::Align;
use crate::export::content::{ReportCell, ReportTable, tables};
use crate::export::report::Report;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let analysis = report.analysis;
    let parts = match analysis.table().filter(|_| analysis.decoding.is_none()) {
        Some(code) if analysis.source.has_assumed_weights => {
            vec![tables::codes(report, &analysis.source, code)]
        }
        Some(code) => vec![tables::frequencies(report), tables::codes(report, &analysis.source, code)],
        None => vec![tables::tokens(report)],
    };
    let mut aligns = String::new();
    let mut lines: Vec<Vec<String>> = vec![Vec::new(); 1 + parts[0].rows().count()];
    // The tables stand side by side, so only the first keeps its column of symbols. Bars have no heading.
    for (place, table) in parts.iter().enumerate() {
        let columns = table.columns.iter().enumerate().skip(place.min(1));
        for (column, &(ref heading, align)) in columns.filter(|(_, (heading, _))| !heading.is_empty()) {
            aligns.push(column_type(align));
            lines[0].push(bare(heading));
            for (line, cell) in lines[1..].iter_mut().zip(cells(table, column, align)) {
                line.push(cell);
            }
        }
    }
    writeln!(out, "\\begin{{tabular}}{{{aligns}}}\n\\hline\n{} \\\\\n\\hline", lines[0].join(" & "))?;
    for line in &lines[1..] {
        writeln!(out, "{} \\\\", line.join(" & "))?;
    }
    writeln!(out, "\\hline\n\\end{{tabular}}")?;
    match parts[0].left_out {
        (0, _) => Ok(()),
        (count, noun) => writeln!(out, "% Left out: {}; --full gives every row.", counted(count, noun)),
    }
}

fn cells(table: &ReportTable, column: usize, align: Align) -> impl Iterator<Item = String> {
    table.rows().map(move |row| match (row.get(column), align) {
        (Some(ReportCell::Text(text)), Align::Left) => format!("\\texttt{{{}}}", bare(text)),
        (Some(ReportCell::Text(text)), Align::Right) => bare(text),
        _ => String::new(),
    })
}
