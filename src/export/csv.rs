//! The code table as CSV, the tokens of a codec that has none, or the working.

use std::io::{self, Write};

use super::report::Report;
use super::section::Section;
use crate::analysis::Analysis;
use crate::base::{MAX_PRINTED_SYMBOLS, grouped, shortened, visible, visible_symbol};
use crate::codec::CodeTable;
use crate::codec::recording::Working;
use crate::source::typed::name;
use crate::study::marking::sheet::is_month;

/// A spreadsheet rounds a number with more digits than this.
const EXACT_DIGITS: usize = 15;

/// A spreadsheet's cell holds little more.
const LONGEST_TEXT: usize = 32_000;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    if report.only.contains(&Section::Working) {
        return working(report, out);
    }
    match report.analysis.table().filter(|_| report.analysis.decoding.is_none()) {
        Some(code) => table(report.analysis, code, out),
        None => tokens(report.analysis, out),
    }
}

/// Says which rows the file lacks, since it has no place for a remark.
pub fn omissions(report: Report) -> Vec<String> {
    let mut notes =
        Vec::from_iter(report.analysis.detailed_part().map(|part| format!("The tokens cover {part}.")));
    let view = report.view();
    if report.only.contains(&Section::Working)
        && let Some(working) = report.working(&view)
        && written_rows(report, &working) < working.row_count
    {
        let count = grouped(written_rows(report, &working));
        notes.push(format!("The working's rows past {count} are left out; --full gives them all."));
    }
    notes
}

fn written_rows(report: Report, working: &Working) -> usize {
    working.row_count.min(report.most(working.usual_rows.min(MAX_PRINTED_SYMBOLS)))
}

/// The keys and the exact values, as in JSON.
fn working(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let view = report.view();
    let Some(working) = report.working(&view) else { return Ok(()) };
    let keys: Vec<String> = working.columns.iter().map(|(key, _)| text(key)).collect();
    writeln!(out, "{}", keys.join(","))?;
    for row in 0..written_rows(report, &working) {
        let cells: Vec<String> = working.exact_row(row).iter().map(|cell| value(cell)).collect();
        writeln!(out, "{}", cells.join(","))?;
    }
    Ok(())
}

/// A negative number is no formula, and so needs no guard.
fn value(cell: &str) -> String {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match cell.strip_prefix('-') {
        Some(size) if size.splitn(2, '.').all(is_digits) => cell.to_owned(),
        _ if is_digits(cell) => digits(cell),
        _ => text(&visible(cell)),
    }
}

fn table(analysis: &Analysis, code: &CodeTable, out: &mut dyn Write) -> io::Result<()> {
    let source = &analysis.source;
    writeln!(out, "symbol,weight,probability,code,length")?;
    for &id in &source.order {
        let symbol = text(&spelled(&source.alphabet.text(id)));
        let weight = source.weights.exact(source.weights.get(id));
        let p = source.probability(id);
        let word = code.shown_word(id).map_or_else(String::new, |word| digits(&word));
        let length = code.length(id).map_or_else(String::new, |length| length.to_string());
        writeln!(out, "{symbol},{weight},{p},{word},{length}")?;
    }
    Ok(())
}

fn tokens(analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let ideal_heading = if analysis.has_ideal_bits() { ",ideal_bits" } else { "" };
    writeln!(out, "token,text,notation,code,length{ideal_heading}")?;
    let Some(input) = analysis.source.input() else { return Ok(()) };
    for (number, token) in (1..).zip((0..analysis.token_count()).filter_map(|index| analysis.token(index))) {
        let ids = input.message.slice(token.input.clone()).take(LONGEST_TEXT + 1);
        let gap = if input.alphabet.unit().is_text() { "" } else { " " };
        let read: Vec<String> = ids.map(|id| visible_symbol(&input.alphabet.text(id))).collect();
        let read = shortened(&read.join(gap), LONGEST_TEXT);
        let notation = visible(&analysis.notation(&token));
        let word = digits(&analysis.digits(&token));
        let sizes = match analysis.ideal_bits(&token) {
            Some(ideal) if token.bit_len() == 0 => format!(",{ideal}"),
            Some(ideal) => format!("{},{ideal}", token.bit_len()),
            None if analysis.has_ideal_bits() => format!("{},", token.bit_len()),
            None => token.bit_len().to_string(),
        };
        writeln!(out, "{number},{},{},{word},{sizes}", text(&read), text(&notation))?;
    }
    Ok(())
}

/// The symbol as a weight file reads it back: with its blanks shown, or else as a typed table names it.
fn spelled(symbol: &str) -> String {
    let shown = symbol.replace(' ', "␣").replace('\n', "↵").replace('\t', "⇥");
    let is_single = symbol.chars().count() == 1;
    let is_taken = symbol.contains(['␣', '↵', '⇥']) || name::meaning(&shown).is_some();
    if !is_taken && visible(&shown) == shown && (is_single || !symbol.starts_with(['"', '\''])) {
        return shown;
    }
    let typed = name::write(symbol);
    if is_single || typed.starts_with('"') { typed } else { format!("\"{typed}\"") }
}

/// An apostrophe in front keeps a spreadsheet from taking the cell for a formula.
pub fn text(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '|', '"', ' ']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// A cell that a spreadsheet takes for no formula, number, date or truth value. It keeps its line breaks.
pub fn guarded_text(cell: &str) -> String {
    let lines: Vec<String> = cell.split('\n').map(visible).collect();
    let shown = lines.join("\n");
    let mut words = shown.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let starts_as_text = shown.starts_with(|c: char| c.is_alphabetic() || matches!(c, '(' | '['));
    let is_truth = ["true", "false", "истина", "ложь"].contains(&&*shown.to_lowercase());
    // This holds for (12) too, which is a negative number.
    let is_date = shown.contains(|c: char| c.is_ascii_digit()) && words.all(is_month);
    let guard = if shown.is_empty() || starts_as_text && !is_truth && !is_date { "" } else { "'" };
    if shown.contains([',', ';', '|', '"', ' ', '\n']) {
        format!("\"{guard}{}\"", shown.replace('"', "\"\""))
    } else {
        format!("{guard}{shown}")
    }
}

/// Digits that would change as a number are quoted, which a spreadsheet can be told to take as text.
fn digits(word: &str) -> String {
    let is_fragile = word.len() > 1 && word.starts_with('0') || word.len() > EXACT_DIGITS;
    if is_fragile { format!("\"{word}\"") } else { text(word) }
}
