//! The report without a worked solution: the tables, the coded message and all the figures.

use std::io;

use super::markup::Markup;
use super::worked::{answer, question};
use super::{coded, figures, tables};
use crate::analysis::PrintedNotation;
use crate::export::report::Report;

const USUAL_TOKENS: usize = 1000;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let source = &analysis.source;
    markup.title(&question::title(analysis))?;
    markup.paragraph("", &analysis.how())?;
    question::settings(report, markup)?;
    // How often each shade of a picture occurs says nothing of how it is coded.
    if source.distinct > 0 && !source.has_assumed_weights && source.raster.is_none() {
        markup.captioned_table("Frequencies", &tables::frequencies(report))?;
    }
    match analysis.table() {
        Some(code) if source.distinct > 0 => {
            markup.captioned_tree(report)?;
            markup.captioned_table("Codes", &tables::codes(report, source, code))?;
            answer::questions(report, code, markup)?;
        }
        None if analysis.token_count() > 0 => tokens(report, markup)?,
        _ => {}
    }
    if analysis.token_count() > 0 {
        markup.caption(&answer::size(report))?;
        answer::bits(report, USUAL_TOKENS, markup)?;
    }
    markup.caption("Figures")?;
    markup.figures(&figures::list(analysis))?;
    figures::verdict(analysis).map_or(Ok(()), |verdict| markup.verdict(&verdict))
}

/// For a codec that has no one code table.
fn tokens(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    // The codes of the tokens' fields follow as tables.
    if analysis.codes_at(0).is_none() {
        markup.captioned_tree(report)?;
    }
    markup.captioned_table("Tokens", &tables::tokens(report))?;
    for (caption, table) in tables::of_field_codes(report) {
        markup.captioned_table(&caption, &table)?;
    }
    answer::interval(report, markup)?;
    if analysis.source.message_len() <= report.most(coded::USUAL_MESSAGE) {
        markup.caption("Notation")?;
        markup.verbatim(&PrintedNotation(analysis))?;
    }
    Ok(())
}
