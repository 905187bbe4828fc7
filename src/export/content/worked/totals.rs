//! The figures that close a solution: the few that an exercise asks for, or all of them.

use std::io;

use crate::export::content::figures::{self, Figure};
use crate::export::content::markup::Markup;
use crate::export::content::{solution, tables};
use crate::export::report::Report;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let source = &analysis.source;
    let code = analysis.table().filter(|_| source.distinct > 0 && !source.has_assumed_weights);
    if let Some(code) = code {
        if report.full {
            markup.captioned_table("Average length and entropy", &tables::terms(report, code))?;
        }
        markup.formulas(&solution::sums(analysis))?;
    }
    if report.full {
        markup.figures(&figures::list(analysis))?;
        return figures::verdict(analysis).map_or(Ok(()), |verdict| markup.verdict(&verdict));
    }
    let mut wanted = vec![Figure::Input, Figure::Payload, Figure::Ratio];
    wanted.extend([Figure::Mse, Figure::Psnr, Figure::MaxError]);
    if analysis.stats.table_bits.is_some_and(|bits| bits > 0) && source.message.is_some() {
        wanted.push(Figure::Table);
    }
    if source.has_assumed_weights {
        wanted.push(Figure::KraftSum);
    }
    // The sums of a code table have given these already.
    if analysis.is_entropy_coder() && code.is_none() {
        wanted.extend([Figure::AverageLength, Figure::Entropy, Figure::Efficiency]);
    }
    let few = figures::those_defined(analysis, &wanted);
    if few.is_empty() { Ok(()) } else { markup.figures(&few) }
}
