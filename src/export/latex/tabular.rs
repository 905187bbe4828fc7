//! The code table, the tokens or the working as a bare `tabular` that needs no package.

use std::io::{self, Write};

use super::text::{bare, column_type};
use crate::base::counted;
use crate::codec::exhibit::Align;
use crate::export::content::worked::working;
use crate::export::content::{ReportTable, tables};
use crate::export::report::Report;
use crate::export::section::Section;

/// The characters in a line of LaTeX's default page.
const LINE: usize = 68;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let analysis = report.analysis;
    if report.only.contains(&Section::Working) {
        let view = report.view();
        for (place, table) in working::main_tables(report, &view, LINE).into_iter().enumerate() {
            if place > 0 {
                writeln!(out, "\n\\medskip")?;
            }
            side_by_side(&[table], out)?;
        }
        return Ok(());
    }
    let parts = match analysis.table().filter(|_| analysis.decoding.is_none()) {
        Some(code) if analysis.source.has_assumed_weights => {
            vec![tables::codes(report, &analysis.source, code)]
        }
        Some(code) => vec![tables::frequencies(report), tables::codes(report, &analysis.source, code)],
        None => vec![tables::tokens(report)],
    };
    side_by_side(&parts, out)
}

fn side_by_side(parts: &[ReportTable], out: &mut dyn Write) -> io::Result<()> {
    let mut aligns = String::new();
    let mut lines: Vec<Vec<String>> = vec![Vec::new(); 1 + parts[0].row_count()];
    // Only the first table keeps its column of symbols. Bars have no heading.
    for (place, table) in parts.iter().enumerate() {
        let columns = table.columns.iter().enumerate().skip(place.min(1));
        for (column, &(ref heading, align)) in columns.filter(|(_, (heading, _))| !heading.is_empty()) {
            if table.dividers.contains(&column) {
                aligns.push('|');
            }
            aligns.push(column_type(align));
            lines[0].push(bare(heading.trim_end()));
            for (line, cell) in lines[1..].iter_mut().zip(cells(table, column, align)) {
                line.push(cell);
            }
        }
    }
    writeln!(out, "\\begin{{tabular}}{{{aligns}}}\n\\hline\n{} \\\\\n\\hline", lines[0].join(" & "))?;
    for (place, line) in lines.iter().enumerate().skip(1) {
        if place + parts[0].footer_rows == lines.len() {
            writeln!(out, "\\hline")?;
        }
        writeln!(out, "{} \\\\", line.join(" & "))?;
    }
    writeln!(out, "\\hline\n\\end{{tabular}}")?;
    match parts[0].left_out {
        (0, _) => Ok(()),
        (count, noun) => writeln!(out, "% Left out: {}; --full gives every row.", counted(count, noun)),
    }
}

fn cells(table: &ReportTable, column: usize, align: Align) -> impl Iterator<Item = String> {
    table.rows().map(move |row| {
        let text = row.get(column).map_or("", |cell| cell.text());
        match text.strip_suffix(' ') {
            _ if text.is_empty() => String::new(),
            _ if align != Align::Right => format!("\\texttt{{{}}}", bare(text)),
            // The blank keeps a number in line with those that have a bracket.
            Some(number) => bare(number) + r"\hphantom{$\rceil$}",
            None => bare(text),
        }
    })
}
