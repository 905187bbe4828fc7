//! The report as plain text, 80 columns wide where the content allows.

mod bits;
pub mod layout;
mod steps;
mod tree;

use std::io::{self, Write};

use super::{Report, figures, size, tables};
use crate::engine::error::Result;
use crate::engine::notation::Notation;
use crate::engine::stream::model::Picture;
use crate::engine::wording::{counted, grouped};
use layout::{heading, paragraph};

/// The longest message whose notation is printed unasked.
const USUAL_NOTATION: usize = 400;

/// Refuses a report that is too large to write. Only a full one can be.
pub fn check(report: Report) -> Result<()> {
    if !report.full {
        return Ok(());
    }
    size::check_codewords(report.analysis)?;
    size::check_notation(report.analysis)
}

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let analysis = report.analysis;
    introduction(report, out)?;
    if analysis.source.distinct > 0 {
        heading("Frequencies", out)?;
        layout::table(&tables::frequencies(report), out)?;
        if report.steps && analysis.build_steps() > 0 {
            steps::construction(report, out)?;
        }
        if let Some(code) = analysis.table() {
            heading("Tree", out)?;
            tree::write(report, code, out)?;
            heading("Codes", out)?;
            layout::table(&tables::codes(report, &analysis.source, code), out)?;
        }
    }
    if analysis.token_count() > 0 {
        if report.steps {
            steps::encoding(report, out)?;
        }
        if analysis.table().is_none() {
            heading("Tokens", out)?;
            layout::table(&tables::tokens(report), out)?;
            for field in analysis.picture().into_iter().flat_map(Picture::field_codes) {
                heading(&format!("Codes: {}", field.name), out)?;
                layout::table(&tables::codes(report, &field.source, &field.code), out)?;
            }
            if analysis.source.message_len() <= report.most(USUAL_NOTATION) {
                writeln!(out, "\nNotation\n  {}", Notation(analysis))?;
            }
        }
        heading(
            &format!("Encoded: {}", counted(analysis.stats.payload_bits.unwrap_or(0), analysis.digit_noun())),
            out,
        )?;
        bits::write(report, out)?;
    }
    if report.steps {
        steps::sums(report, out)?;
    }
    closing_figures(report, out)
}

fn introduction(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let analysis = report.analysis;
    let (codec, source) = (analysis.options.codec(), &analysis.source);
    let input = match &source.message {
        Some(message) => {
            let length = source.describe_length();
            let distinct = message.counts().iter().filter(|&&count| count > 0).count();
            format!("{length}, {} distinct", grouped(distinct))
        }
        None => counted(source.order.len(), source.blocks.as_ref().map_or("weight", |_| "block")),
    };
    writeln!(out, "{}: {input}", codec.name)?;
    paragraph("  ", codec.how, out)?;
    let filled = analysis.options.iter().filter(|(_, value)| !value.is_empty());
    let options: Vec<String> = filled.map(|(spec, value)| format!("{}={value}", spec.key)).collect();
    if !options.is_empty() {
        layout::items("  Options: ", &options, " ", out)?;
    }
    report.about.map_or(Ok(()), |about| paragraph("  Sample: ", about, out))
}

fn closing_figures(report: Report, out: &mut dyn Write) -> io::Result<()> {
    heading("Figures", out)?;
    let figures = figures::list(report.analysis);
    let width = figures.iter().map(|figure| figure.value.chars().count()).max().unwrap_or(0);
    for figure in figures {
        writeln!(out, "  {:15}  {:width$}  {}", figure.label, figure.value, figure.meaning)?;
    }
    let Some(verdict) = figures::verdict(report.analysis) else { return Ok(()) };
    writeln!(out)?;
    paragraph("", &verdict, out)
}
